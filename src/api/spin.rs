//! What ties a spin group to Omega.

use super::Group;
use crate::algebra::Matrix;
use crate::error::{Result, refuse};

impl Group {
    /// The size of its matrices: the n of its name, or 2^⌊n/2⌋ for a spin group.
    pub fn matrix_size(&self) -> usize {
        self.name().matrix_size()
    }

    /// For a spin group, the matrix γ(v) of each basis vector v of its quadratic form. They have γ(v)² = Q(v), and
    /// an element g has the image x in Omega with g⁻¹γ(v)g = γ(vx). For a form of odd dimension that is given by the
    /// caller, γ(v)² may be one fixed multiple of Q(v).
    ///
    /// ```
    /// let group: classdb::Group = "Spin(7,3)".parse()?;
    /// let generators = group.clifford_generators().unwrap();
    /// assert_eq!((generators.len(), generators[0].height()), (7, 8));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn clifford_generators(&self) -> Option<Vec<Matrix>> {
        let clifford = self.realization().group.clifford.as_ref()?;
        Some(self.realization().coordinates.own_basis().rows().map(|v| clifford.matrix_of(v)).collect())
    }

    /// The image in Omega of an element of a spin group.
    ///
    /// ```
    /// let (spin, omega): (classdb::Group, classdb::Group) = ("Spin(5,3)".parse()?, "Omega(5,3)".parse()?);
    /// let class = spin.class_by_index(10, Default::default())?;
    /// let image = spin.image_in_omega(&class.representative)?;
    /// assert_eq!(Some(omega.identify(&image)?.class.label), class.image);
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn image_in_omega(&self, g: &Matrix) -> Result<Matrix> {
        if !self.name().is_spin() {
            refuse!("{} is not a spin group, so its elements have no image in Omega", self.name());
        }
        let own = self.realization().coordinates.import(g, &self.realization().group)?;
        Ok(self
            .realization()
            .coordinates
            .isometry_in_own_basis(self.realization().group.reduced(&own).matrix.into_owned()))
    }
}
