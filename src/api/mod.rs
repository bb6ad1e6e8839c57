//! The public face of the mathematics: a [`Group`] and the questions it answers.

mod classes;
mod elements;
mod forms;
pub(crate) mod invariants;
mod modulus;
mod powers;
mod shapes;
mod spin;

use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use crate::algebra::{Field, Matrix};
use crate::classes::catalogue::Catalogue;
pub(crate) use crate::classes::catalogue::Position;
pub use crate::classes::catalogue::{Centralizer, Class, Detail, PowerMap, Selection};
use crate::classes::element::Elements;
pub use crate::classes::element::{Conjugacy, ElementaryDivisor, Identification, InvariantForm, JordanDecomposition};
pub use crate::counting::powers::{ClassQuery, CyclicConjugacy};
use crate::counting::powers::{PowerTables, Powers};
use crate::error::{Error, Result};
use crate::groups::forms::Form;
use crate::groups::{GroupName, Realization};
pub use modulus::Modulus;
pub(crate) use modulus::least_root;

/// A classical group, or a central quotient of one, as matrices that preserve a form.
///
/// It remembers what it has worked out, so keep one for many questions. Clones share that memory, and
/// can be sent between threads.
///
/// ```
/// use classdb::{Detail, Group, Selection};
///
/// let group: Group = "PSL(3,4)".parse()?;
/// let classes = group.classes(Selection::All, Detail::default())?.collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(classes.len(), 10);
/// assert_eq!(classes[2].label, "(t-1)[3]#1");
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone)]
pub struct Group {
    /// Its matrices and its classes, in their order.
    catalogue: Arc<Catalogue>,
    power_tables: Arc<PowerTables>,
    /// The polynomial over which its matrices are written out, if it is not Conway's.
    modulus: Option<Modulus>,
}

impl Group {
    /// The group with its standard form. Its field must have fewer than 2³² elements.
    pub fn new(name: GroupName) -> Result<Self> {
        Ok(Self::of(Realization::new(name, None)?, None))
    }

    fn of(realization: Realization, modulus: Option<Modulus>) -> Self {
        Self { catalogue: Arc::new(Catalogue::new(realization)), power_tables: Arc::default(), modulus }
    }

    /// The same group for another form of its kind and type. All matrices, in and out, then preserve
    /// that form. Labels and indices stay as they are.
    ///
    /// ```
    /// use classdb::{Group, Matrix};
    ///
    /// let identity = Matrix::from_rows(&[[1, 0, 0], [0, 1, 0], [0, 0, 1]])?;
    /// let group = "SO(3,5)".parse::<Group>()?.with_form(&identity)?;
    /// let cycle = Matrix::from_rows(&[[0, 1, 0], [0, 0, 1], [1, 0, 0]])?;
    /// assert_eq!(group.identify(&cycle)?.class.element_order, Some(3u32.into()));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn with_form(&self, form: &Matrix) -> Result<Self> {
        Ok(Self::of(Realization::new(self.realization().name, Some(form))?, self.modulus.clone()))
    }

    /// Its name, which also gives its order and its number of classes.
    pub fn name(&self) -> &GroupName {
        &self.realization().name
    }

    /// The field of its matrices: GF(q²) for a unitary group, otherwise GF(q).
    pub fn field(&self) -> &Field {
        self.realization().field()
    }

    /// The form that it preserves; `None` for GL and SL.
    pub fn form(&self) -> Option<&Form> {
        self.realization().coordinates.form()
    }

    /// Succeeds if `x` lies in the group, or in its cover for a quotient, and otherwise says why not.
    ///
    /// ```
    /// let x = classdb::Matrix::from_rows(&[[2, 0], [0, 1]])?;
    /// "GL(2,5)".parse::<classdb::Group>()?.check(&x)?;
    /// let error = "SL(2,5)".parse::<classdb::Group>()?.check(&x).unwrap_err();
    /// assert!(error.to_string().contains("determinant"));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn check(&self, x: &Matrix) -> Result<()> {
        self.realization().coordinates.import(x, &self.realization().group).map(drop)
    }

    /// A few matrices that generate the group.
    ///
    /// ```
    /// let group: classdb::Group = "Omega-(6,3)".parse()?;
    /// for generator in group.generators()? {
    ///     group.check(&generator)?;
    /// }
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn generators(&self) -> Result<Vec<Matrix>> {
        let whole = self.centralizer(&Matrix::identity(self.matrix_size()))?;
        whole.generators.ok_or_else(|| Error::OutOfReach(whole.note.unwrap_or_default()))
    }

    pub(crate) fn realization(&self) -> &Realization {
        &self.catalogue.models.realization
    }

    fn powers(&self) -> Powers<'_> {
        Powers { catalogue: &self.catalogue, tables: &self.power_tables }
    }

    fn elements(&self) -> Elements<'_> {
        Elements::new(&self.catalogue.models)
    }

    /// A matrix that preserves the standard form, in the basis of this group's form.
    pub(crate) fn in_own_basis(&self, standard: &Matrix) -> Matrix {
        self.realization().coordinates.in_own_basis(standard.clone())
    }

    /// Whether two matrices are equal up to the scalars divided out.
    pub(crate) fn are_equal(&self, a: &Matrix, b: &Matrix) -> bool {
        self.realization().are_equal(a, b)
    }
}

impl FromStr for Group {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::new(name.parse()?)
    }
}

impl fmt::Debug for Group {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Group({})", self.name())
    }
}
