//! A group of any kind.

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::any_name::AnyName;
use super::kind::{Classes, ElementConjugacy, ElementIdentification, GroupOfKind};
use crate::algebra::{Field, Matrix};
use crate::api::{Centralizer, Class, ClassQuery, Detail, Group};
use crate::error::{Error, Result};
use crate::groups::{Element, GroupName};

/// Any group that classdb knows. It answers as [`Group`] does, with an [`Element`] in place of a matrix.
///
/// ```
/// let group: classdb::AnyGroup = "PSL(2,7)".parse()?;
/// assert_eq!(group.classes(&Default::default(), Default::default())?.count(), 6);
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone)]
pub struct AnyGroup {
    name: AnyName,
    kind: Arc<dyn GroupOfKind>,
}

impl AnyGroup {
    /// The group with its standard form. Its field must have fewer than 2³² elements.
    pub fn new(name: AnyName) -> Result<Self> {
        Ok(Self { kind: name.kind().open()?, name })
    }

    /// The same group for another form of its kind and type, to which it is carried by a change of basis. All
    /// elements, in and out, then keep that form. Labels and indices stay as they are.
    ///
    /// ```
    /// let identity = classdb::Matrix::from_rows(&[[1, 0, 0], [0, 1, 0], [0, 0, 1]])?;
    /// let group = "PSigmaU(3,3)".parse::<classdb::AnyGroup>()?.with_form(&identity)?;
    /// let cycle = classdb::Matrix::from_rows(&[[0, 1, 0], [0, 0, 1], [1, 0, 0]])?;
    /// assert_eq!(group.identify(&cycle.into())?.class.element_order, Some(3u32.into()));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn with_form(&self, form: &Matrix) -> Result<Self> {
        self.over(self.base().with_form(form)?)
    }

    /// The same group over `base`, which is [`base`](Self::base) with another form or modulus.
    pub(crate) fn over(&self, base: Group) -> Result<Self> {
        Ok(Self { name: self.name.clone(), kind: self.kind.over(base)? })
    }

    /// Its name, which also gives its order and its number of classes.
    pub fn name(&self) -> &AnyName {
        &self.name
    }

    /// The classical group that it is built on, which has its field and form. A classical group is its own base.
    pub fn base(&self) -> &Group {
        self.kind.base()
    }

    /// The same group, if it is classical.
    pub fn as_classical(&self) -> Option<&Group> {
        self.name.as_classical().map(|_| self.base())
    }

    /// The field of its matrices.
    pub fn field(&self) -> &Field {
        self.base().field()
    }

    /// The classes that a query asks for. The identity is the first of all classes.
    pub fn classes(
        &self,
        query: &ClassQuery,
        detail: Detail,
    ) -> Result<impl Iterator<Item = Result<Class>> + Send + use<>> {
        self.classes_up_to(u128::MAX, query, detail)
    }

    /// The same, unless they are more than `limit`.
    pub(crate) fn classes_up_to(&self, limit: u128, query: &ClassQuery, detail: Detail) -> Result<Classes> {
        Arc::clone(&self.kind).classes(query, limit, detail)
    }

    /// The class with this label. It has its index where that is cheap.
    pub fn class_by_label(&self, label: &str, detail: Detail) -> Result<Class> {
        self.kind.class_by_label(label, detail)
    }

    /// The class with this index, counted from 1.
    pub fn class_by_index(&self, index: u64, detail: Detail) -> Result<Class> {
        self.kind.class_by_index(index, detail)
    }

    /// Succeeds if `x` lies in the group, up to the scalars divided out, and otherwise says why not.
    pub fn check(&self, x: &Element) -> Result<()> {
        self.kind.check(x)
    }

    /// Whether two elements are equal, up to the scalars divided out.
    pub(crate) fn are_equal(&self, x: &Element, y: &Element) -> bool {
        self.kind.are_equal(x, y)
    }

    /// In a group with automorphisms: the group of its matrices, and `x` in the standard basis of that.
    pub(crate) fn in_inner_coset(&self, x: &Element) -> Result<(GroupName, Element)> {
        self.kind.in_inner_coset(x)
    }

    /// The class of `x`, and an element that conjugates `x` to its representative.
    ///
    /// ```
    /// let x = classdb::Matrix::from_rows(&[[2, 0], [1, 2]])?.into();
    /// assert_eq!("GL(2,5)".parse::<classdb::AnyGroup>()?.identify(&x)?.class.label, "(t+3)[2]");
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn identify(&self, x: &Element) -> Result<ElementIdentification> {
        self.kind.identify(x)
    }

    /// The centralizer of `x`, with generators.
    pub fn centralizer(&self, x: &Element) -> Result<Centralizer> {
        self.kind.centralizer(x)
    }

    /// An element of the group that conjugates `x` to `y`, or the invariant that tells them apart.
    ///
    /// ```
    /// use classdb::{AnyGroup, ElementConjugacy, Matrix};
    ///
    /// let (x, y) = (Matrix::from_rows(&[[1, 1], [0, 1]])?, Matrix::from_rows(&[[1, 2], [0, 1]])?);
    /// let answer = "GL(2,3)".parse::<AnyGroup>()?.conjugate(&x.into(), &y.into())?;
    /// assert!(matches!(answer, ElementConjugacy::Conjugate(_)));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn conjugate(&self, x: &Element, y: &Element) -> Result<ElementConjugacy> {
        self.kind.conjugate(x, y)
    }
}

impl From<Group> for AnyGroup {
    fn from(group: Group) -> Self {
        Self { name: (*group.name()).into(), kind: Arc::new(group) }
    }
}

impl FromStr for AnyGroup {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::new(name.parse()?)
    }
}

impl fmt::Debug for AnyGroup {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "AnyGroup({})", self.name)
    }
}
