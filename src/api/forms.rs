//! Forms that several matrices preserve together.

use super::{Group, InvariantForm};
use crate::algebra::Matrix;
use crate::error::{Result, refuse};
use crate::groups::{Family, GroupName};

impl Group {
    /// For matrices in GL(n,q): for each kind and type of form on their space, one that they all preserve or the
    /// reason why there is none. Generators of an irreducible group take O(n⁴) field operations.
    ///
    /// ```
    /// let symplectic: classdb::Group = "Sp(4,3)".parse()?;
    /// let forms = "GL(4,3)".parse::<classdb::Group>()?.common_forms(&symplectic.generators()?)?;
    /// assert_eq!(forms[0].form.as_ref().ok(), symplectic.form().map(|form| form.matrix()));
    /// assert!(forms[0].is_unique && forms[1].form.is_err());
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn common_forms(&self, matrices: &[Matrix]) -> Result<Vec<InvariantForm>> {
        self.elements().common_forms(matrices, &self.elements().isometry_groups()?)
    }

    /// The same, where each matrix may multiply the form by a scalar.
    ///
    /// ```
    /// let x = classdb::Matrix::from_rows(&[[2, 1], [0, 1]])?;
    /// let forms = "GL(2,5)".parse::<classdb::Group>()?.conformal_forms(&[x])?;
    /// assert_eq!((forms[0].group.to_string().as_str(), &forms[0].multipliers[..]), ("CSp(2,5)", &[2][..]));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn conformal_forms(&self, matrices: &[Matrix]) -> Result<Vec<InvariantForm>> {
        let names: Vec<_> = self.elements().isometry_groups()?.iter().map(GroupName::similarities).collect();
        self.elements().common_forms(matrices, &names)
    }

    /// As [`Group::with_form`], for the form that all these matrices preserve; in a conformal group, up to
    /// multipliers. It is refused if there is none, or more than one up to scalars.
    ///
    /// ```
    /// use classdb::{Group, Matrix};
    ///
    /// let generators = [[[0, 1, 0], [0, 0, 1], [1, 0, 0]], [[0, 1, 0], [4, 0, 0], [0, 0, 1]]];
    /// let generators = generators.map(|rows| Matrix::from_rows(&rows).unwrap());
    /// let group = "SO(3,5)".parse::<Group>()?.with_form_of(&generators)?;
    /// assert_eq!(group.form().unwrap().matrix().to_rows(), [[1, 0, 0], [0, 1, 0], [0, 0, 1]]);
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn with_form_of(&self, matrices: &[Matrix]) -> Result<Group> {
        let name = self.name();
        let Some(kind) = self.form().map(|form| form.kind()) else {
            refuse!("{name} preserves no form: leave the form out, or name a unitary, symplectic or orthogonal group");
        };
        let isometries = GroupName::new(name.family().isometry_family(), name.sign(), name.dimension(), name.q())?;
        let wanted = if name.is_conformal() { isometries.similarities() } else { isometries };
        let found = self.general_linear()?.elements().common_forms(matrices, &[wanted])?.remove(0);
        match found.form {
            Ok(form) if found.is_unique => self.with_form(&form),
            Ok(_) => refuse!(
                "the matrices do not determine one {kind} form up to scalars, and classes depend on the choice; \
                 give generators of the whole group, or the form itself"
            ),
            Err(reason) => refuse!("the matrices give no form for {name}: {reason}"),
        }
    }

    /// GL on the space of the form.
    pub(crate) fn general_linear(&self) -> Result<Group> {
        Group::new(GroupName::new(Family::GL, None, self.name().dimension(), self.field().order())?)
    }
}
