//! The invariants of one class.

use std::fmt;

use super::atlas::AtlasNames;
use crate::algebra::{Field, Matrix, Polynomial};
use crate::api::invariants::{determinant, matrix};
use crate::api::{Class, Detail, Group};
use crate::classes::canonical::Spectrum;
use crate::classes::label::Primary;
use crate::classes::shape::Shapes;
use crate::error::{Error, Result};
use crate::extensions::any_group::AnyGroup;
use crate::groups::{Element, Family, GroupName};

/// The Jordan blocks that each root of one irreducible polynomial has over the algebraic closure. It prints as
/// `(t^2+1)[2,1,1]`. See [`Invariants`] for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct JordanBlocks {
    /// The polynomial as a label writes it, such as `t^2+1`.
    pub polynomial: String,
    /// Its coefficients, constant term first.
    pub coefficients: Vec<u32>,
    /// The sizes of the blocks, decreasing.
    pub sizes: Vec<usize>,
}

impl fmt::Display for JordanBlocks {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "({})[{}]", self.polynomial, Vec::from_iter(self.sizes.iter().map(usize::to_string)).join(","))
    }
}

fn jordan_form(x: &Matrix, f: &Field) -> Vec<JordanBlocks> {
    let spectrum = Spectrum::of(x, f);
    let primaries = spectrum.decompose(x, f).into_iter().map(|primary| JordanBlocks {
        polynomial: Primary::polynomial_text(primary.polynomial, false, f).trim_matches(['(', ')']).into(),
        coefficients: primary.polynomial.coefficients().to_vec(),
        sizes: primary.jordan_type.sizes().collect(),
    });
    primaries.collect()
}

/// Answers questions about the classes of one group, computed or stored. It remembers some of its work, so keep it for
/// a whole listing. An answer that needs a matrix is `None` for an element with a field or graph automorphism.
///
/// ```
/// let group: classdb::AnyGroup = "GL(3,2)".parse()?;
/// let (class, mut ask) = (group.class_by_label("(t-1)[2,1]", Default::default())?, classdb::Invariants::new(&group));
/// assert_eq!(ask.minimal_polynomial(&class), Some(vec![1, 0, 1]));
/// assert_eq!(ask.jordan_blocks(&class).unwrap()[0].to_string(), "(t-1)[2,1]");
/// assert_eq!((ask.support(&class)?, ask.dimension(&class)?), (Some(1), Some(4)));
/// assert_eq!((ask.is_real(&class)?, ask.has_abelian_centralizer(&class)?), (true, Some(false)));
/// assert_eq!(ask.atlas_name(&class)?.unwrap(), "2A");
/// # Ok::<(), classdb::Error>(())
/// ```
pub struct Invariants {
    group: AnyGroup,
    /// In a group with automorphisms, the group of all similarities, once it is needed.
    similarities: Option<Group>,
    atlas: AtlasNames,
}

impl Invariants {
    /// For the classes of this group.
    pub fn new(group: &AnyGroup) -> Self {
        Self { group: group.clone(), similarities: None, atlas: AtlasNames::default() }
    }

    /// The code of the determinant of the representative.
    pub fn determinant(&self, class: &Class) -> Option<u32> {
        determinant(class, self.group.field())
    }

    /// The code of the trace of the representative.
    pub fn trace(&self, class: &Class) -> Option<u32> {
        matrix(class).map(|x| (0..x.height()).fold(0, |sum, i| self.group.field().add(sum, x[(i, i)])))
    }

    /// The characteristic polynomial of the representative, constant term first.
    pub fn characteristic_polynomial(&self, class: &Class) -> Option<Vec<u32>> {
        matrix(class).map(|x| x.characteristic_polynomial(self.group.field()).coefficients().to_vec())
    }

    /// The minimal polynomial of the representative, constant term first.
    pub fn minimal_polynomial(&self, class: &Class) -> Option<Vec<u32>> {
        let f = self.group.field();
        let powers =
            self.jordan_blocks(class)?.into_iter().map(|own| Polynomial::new(&own.coefficients).pow(own.sizes[0], f));
        Some(powers.fold(Polynomial::one(), |product, power| product.mul(&power, f)).coefficients().to_vec())
    }

    /// The Jordan form of the representative, by increasing polynomials.
    pub fn jordan_blocks(&self, class: &Class) -> Option<Vec<JordanBlocks>> {
        matrix(class).map(|x| jordan_form(x, self.group.field()))
    }

    /// The codimension of the largest eigenspace on the natural module, over the algebraic closure.
    pub fn support(&self, class: &Class) -> Result<Option<usize>> {
        let (base, Some(x)) = (self.group.base(), matrix(class)) else { return Ok(None) };
        let x = if base.name().is_spin() { &base.image_in_omega(x)? } else { x };
        Ok(jordan_form(x, base.field()).iter().map(|own| x.height() - own.sizes.len()).min())
    }

    /// The dimension of the class in the algebraic group. It is `None` in an affine group.
    pub fn dimension(&mut self, class: &Class) -> Result<Option<usize>> {
        if let Some(name) = self.group.name().as_classical() {
            return class_dimension(name, &class.label).map(Some);
        }
        let base = self.group.base();
        let Some(x) = matrix(class).filter(|x| x.height() == base.name().dimension()) else { return Ok(None) };
        let whole = match &self.similarities {
            Some(whole) => whole,
            None => self.similarities.insert(all_similarities(base)?),
        };
        class_dimension(whole.name(), &whole.label_of(x)?).map(Some)
    }

    /// Whether the elements are conjugate to their inverses.
    pub fn is_real(&self, class: &Class) -> Result<bool> {
        Ok(self.group.label_of(&class.element().inverse(self.group.field()))? == class.label)
    }

    /// Whether the centralizer in this very group is abelian. It is `None` if that needs generators which are out of
    /// reach.
    pub fn has_abelian_centralizer(&self, class: &Class) -> Result<Option<bool>> {
        let by_type = |name| Shapes::new(name).is_abelian(&class.label, &class.centralizer.order);
        if let Some(is_abelian) = self.group.name().as_classical().and_then(by_type) {
            return Ok(Some(is_abelian));
        }
        let generators = match class.centralizer.elements() {
            None => self.group.class_by_label(&class.label, Detail::default().generators(true))?.centralizer.elements(),
            known => known,
        };
        let f = self.group.field();
        let commute = |a: &Element, b: &Element| self.group.are_equal(&a.mul(b, f), &b.mul(a, f));
        Ok(generators.map(|all| all.iter().enumerate().all(|(i, a)| all[..i].iter().all(|b| commute(a, b)))))
    }

    /// The element order with a letter, such as `4B`, or with the letters of all classes that the orders of their
    /// centralizers do not tell apart, such as `7AB`. It is `None` if the element order is missing.
    ///
    /// # Errors
    /// If more than a million classes have that order.
    pub fn atlas_name(&mut self, class: &Class) -> Result<Option<String>> {
        self.atlas.name(&self.group, class)
    }
}

fn class_dimension(name: &GroupName, label: &str) -> Result<usize> {
    let foreign = || Error::Input(format!("{label} is no class of {name}; ask the group that it came from"));
    Shapes::new(name).class_dimension(label).ok_or_else(foreign)
}

/// GL, or the group of all similarities of the form of `base`.
fn all_similarities(base: &Group) -> Result<Group> {
    let name = base.name();
    match base.form() {
        None => Group::new(GroupName::new(Family::GL, None, name.dimension(), name.q())?),
        Some(form) => Group::new(name.similarities())?.with_form(form.matrix()),
    }
}

impl AnyGroup {
    /// The label of the class of `x`.
    pub(crate) fn label_of(&self, x: &Element) -> Result<String> {
        match self.as_classical().filter(|_| x.automorphism.is_identity()) {
            Some(group) => group.label_of(&x.matrix),
            None => Ok(self.identify(x)?.class.label),
        }
    }

    /// Whether every scalar matrix stands for the identity.
    pub(super) fn is_projective(&self) -> bool {
        *self.base().name() == self.base().name().projective()
    }
}
