//! The user's coordinates: which elements lie in the group, and how they pass to and from the standard basis.
//!
//! For another form, the group is the conjugate of the standard one by the change of basis. So φ is then a matrix
//! times the Frobenius map.

use super::fusion::Fusion;
use crate::api::Group;
use crate::error::{Result, refuse};
use crate::extensions::name::ExtensionName;
use crate::extensions::outer::{Series, Subgroup};
use crate::groups::{Element, Form, Realization, Sign};

pub(super) struct Basis {
    /// The group that is extended, with the user's form.
    pub(super) base: Group,
    /// The element that conjugates from the standard basis to the user's, if they differ.
    change: Option<Element>,
    /// The standard orthogonal group, if its form has a radical to divide out.
    defective: Option<Realization>,
}

impl Basis {
    pub(super) fn new(base: Group, fusion: &Fusion) -> Result<Self> {
        let name = *base.name();
        let is_standard = |form: &Form| {
            let minus = name.sign() == Some(Sign::Minus);
            form.matrix() == Form::standard(form.kind(), name.dimension(), minus, base.field()).matrix()
        };
        let standard_basis =
            |form: &Form| form.standard_basis().expect("a group's form is not degenerate").basis.into();
        let change = base.form().filter(|form| !is_standard(form)).map(standard_basis);
        let has_radical = fusion.matrices.inner.name().dimension() != name.dimension();
        let defective = has_radical.then(|| Realization::new(name, None)).transpose()?;
        Ok(Self { base, change, defective })
    }

    /// An element as the user sees it.
    pub(super) fn export(&self, x: &Element, fusion: &Fusion) -> Element {
        let mut x = fusion.matrices.normalized(x).expect("the element lies in the group");
        if let Some(group) = &self.defective {
            x.matrix = group.coordinates.export(x.matrix);
        }
        match &self.change {
            Some(change) => x.conjugated_by(change, fusion.field()),
            None => x,
        }
    }

    fn check_shape(&self, x: &Element, name: &ExtensionName) -> Result<()> {
        let (f, n, g) = (self.base.field(), self.base.name().dimension(), &x.matrix);
        let (q, degree) = (f.order(), f.degree());
        if (g.height(), g.width()) != (n, n) {
            refuse!("the matrix has the wrong size: it is {} x {}, and {name} needs {n} x {n}", g.height(), g.width());
        }
        if let Some(entry) = g.rows().flatten().find(|&&a| u64::from(a) >= q) {
            refuse!("the matrix has the entry {entry}, which is not in GF({q}): elements are written 0 to {}", q - 1);
        }
        if g.determinant(f) == 0 {
            refuse!("the matrix is singular, so it is not in {name}: check its entries and the field");
        }
        if x.automorphism.frobenius >= degree {
            refuse!("the Frobenius map of GF({q}) has order {degree}, so its exponent must be below {degree}");
        }
        let out = name.out();
        if x.automorphism.graph && !(out.has_graph() && matches!(out.series, Series::General | Series::Linear)) {
            let instead = match out.series {
                Series::Linear => "in dimension 2 it is conjugation by the matrix [[0,1],[-1,0]]",
                Series::Special => "GL(n,q).<gamma> has it",
                _ => "a graph automorphism that keeps a form is a matrix or a power of the Frobenius map",
            };
            refuse!("no element of {name} has the inverse transpose: {instead}");
        }
        Ok(())
    }

    /// The element in the standard basis, if it keeps the form up to a scalar.
    fn standardized(&self, x: &Element, fusion: &Fusion) -> Option<Element> {
        let f = fusion.field();
        let mut x = self.change.as_ref().map_or_else(|| x.clone(), |change| x.conjugated_by(&change.inverse(f), f));
        if let Some(Realization { coordinates, group, .. }) = &self.defective {
            let scalar = f.sqrt(coordinates.form()?.multiplier_of(&x.matrix)?)?;
            x.matrix = coordinates.import(&x.matrix.scaled(f.inv(scalar), f), group).ok()?.into_owned();
        }
        fusion.matrices.normalized(&x)
    }

    /// The element in the standard basis, or the exact reason why it is not in the group.
    pub(super) fn import(&self, x: &Element, name: &ExtensionName, fusion: &Fusion) -> Result<Element> {
        self.check_shape(x, name)?;
        let Some(x) = self.standardized(x, fusion) else {
            let form = self.base.form().expect("without a form, every matrix will do");
            let shown =
                if form.dimension() > 12 { String::new() } else { format!(". The form in use is {:?}", form.matrix()) };
            refuse!("the element does not preserve the {} form of {name}, even up to a multiplier{shown}", form.kind());
        };
        let (out, image) = (*name.out(), fusion.matrices.image(&x));
        if out.series == Series::Special && image.diagonal != 0 {
            refuse!(
                "the matrix has determinant {}, not 1, so it is not in {name}",
                x.matrix.determinant(fusion.field())
            );
        }
        if !name.outer.contains(image) {
            let larger = ExtensionName { outer: Subgroup::generated(out, name.outer.spanning_set().chain([image])) };
            refuse!("the element lies in the coset {}, so it is not in {name}: it lies in {larger}", out.word(image));
        }
        Ok(x)
    }
}
