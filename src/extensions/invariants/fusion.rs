//! The class in a larger group of each class of a subgroup.
//!
//! One group lies in another on the same space if its generators do, and if both divide out the same scalars of it. No
//! table of inclusions is needed. In a projective group, a scalar multiple of a matrix will do.

use num_integer::Integer;

use crate::algebra::Matrix;
use crate::api::invariants::roots_of;
use crate::api::{Class, Detail};
use crate::error::{Error, Result, refuse};
use crate::extensions::any_group::AnyGroup;
use crate::extensions::any_name::AnyName;
use crate::groups::Element;
use crate::groups::forms::FormKind;

/// An inclusion of one of our groups in another.
///
/// ```
/// let subgroup: classdb::AnyGroup = "PSL(2,7)".parse()?;
/// let fusion = classdb::Fusion::new(&subgroup, &"PGL(2,7)".parse()?)?;
/// let class = subgroup.class_by_label("(t-1)[2]#2", Default::default())?;
/// assert_eq!(fusion.label(&class)?, "(t-1)[2]");
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Fusion {
    group: AnyGroup,
}

impl Fusion {
    /// The inclusion of `subgroup` in the group of this name, which takes the form of the subgroup if it needs one.
    ///
    /// # Errors
    /// If the matrices of the subgroup do not give a subgroup of that group.
    pub fn new(subgroup: &AnyGroup, name: &AnyName) -> Result<Self> {
        let (own, group) = (subgroup.name(), AnyGroup::new(name.clone())?);
        let outside = |cause: String| Error::Input(format!("{own} is not a subgroup of {name}: {cause}"));
        let space = |group: &AnyGroup| format!("GF({})^{}", group.field().order(), group.name().matrix_size());
        if space(subgroup) != space(&group) {
            refuse!(
                "{own} and {name} do not act on one space: their matrices act on {} and {}",
                space(subgroup),
                space(&group)
            );
        }
        require_same_kernel(subgroup, &group).map_err(outside)?;
        let whole = subgroup.class_by_index(1, Detail::default().generators(true))?.centralizer;
        let generators = whole.elements().ok_or_else(|| Error::OutOfReach(whole.note.clone().unwrap_or_default()))?;
        let holds_all = |fusion: Self| generators.iter().try_for_each(|g| fusion.image(g).map(drop)).map(|()| fusion);
        let with_own_form =
            form_for(subgroup, &group).and_then(|form| group.over(group.base().with_form(&form).ok()?).ok());
        match (holds_all(Self { group }), with_own_form) {
            (Err(_), Some(group)) => holds_all(Self { group }),
            (with_standard_form, _) => with_standard_form,
        }
        .map_err(|error| {
            let cause = error.to_string();
            outside(format!(
                "of one of its generators, {}",
                cause.lines().next().unwrap_or_default().trim_end_matches('.')
            ))
        })
    }

    /// The larger group, with the form in use.
    pub fn group(&self) -> &AnyGroup {
        &self.group
    }

    /// The label of the class of the larger group that holds a class of the subgroup.
    pub fn label(&self, class: &Class) -> Result<String> {
        self.group.label_of(&self.image(&class.element())?)
    }

    /// The element itself or, in a projective group, a scalar multiple of it that passes the group's test.
    fn image(&self, x: &Element) -> Result<Element> {
        let Err(error) = self.group.check(x) else { return Ok(x.clone()) };
        if !self.group.is_projective() || !x.automorphism.is_identity() {
            return Err(error);
        }
        // The multiple has the determinant ±1, or else it is any one that keeps a hermitian form.
        let (f, n) = (self.group.field(), x.matrix.height());
        let inverse = f.inv(x.matrix.determinant(f));
        let hermitian = self.group.base().form().filter(|form| form.kind() == FormKind::Hermitian);
        let of_norm = |multiplier| f.pow(f.primitive(), f.log(f.inv(multiplier)) / (self.group.name().base().q() + 1));
        let isometric = hermitian.and_then(|form| form.multiplier_of(&x.matrix)).map(of_norm);
        let scalars = [inverse, f.neg(inverse)].into_iter().flat_map(|power| roots_of(power, n, f)).chain(isometric);
        scalars.map(|c| Element::from(x.matrix.scaled(c, f))).find(|y| self.group.check(y).is_ok()).ok_or(error)
    }
}

/// The subgroup's form as one for the larger group: itself, or its polar form for a symplectic group.
fn form_for(subgroup: &AnyGroup, group: &AnyGroup) -> Option<Matrix> {
    let (own, wanted) = (subgroup.base().form()?, group.base().form()?);
    Some(if wanted.kind() == FormKind::Alternating { own.polar() } else { own.matrix() }.clone())
}

/// Succeeds if the scalars of the subgroup that the larger group divides out are those that it divides out itself.
fn require_same_kernel(subgroup: &AnyGroup, group: &AnyGroup) -> std::result::Result<(), String> {
    let (own, larger) = (subgroup.name().base(), group.name().base());
    let all = u128::from(group.field().order() - 1);
    let scalars = match subgroup.name() {
        // An affine group has no scalars.
        name if name.matrix_size() != own.matrix_size() => 1,
        AnyName::Classical(_) => own.scalar_count(),
        _ if subgroup.is_projective() => all,
        _ => own.scalar_count(),
    };
    let divided = if subgroup.is_projective() { scalars } else { own.divisor() };
    let in_larger = scalars.gcd(&if group.is_projective() { all } else { larger.divisor() });
    if in_larger == divided {
        return Ok(());
    }
    Err(format!("it is divided by {divided} of its scalars, and that group by {in_larger} of them"))
}
