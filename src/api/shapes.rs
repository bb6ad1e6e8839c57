//! Centralizers that read well.

use super::{Class, Group};
use crate::classes::shape::Shapes;
use crate::error::{Result, refuse};

impl Group {
    /// The structure of a class's centralizer, simplified: a section of a torus is written as a product of cyclic
    /// groups. The class may be computed or stored. Later releases may simplify further.
    ///
    /// ```
    /// let group: classdb::Group = "SL(3,7)".parse()?;
    /// let class = group.class_by_label("(t-1)(t+3)(t+5)", Default::default())?;
    /// assert_eq!(class.centralizer.structure, "1/6(GL(1,7) x GL(1,7) x GL(1,7))");
    /// assert_eq!(group.centralizer_shape(&class)?, "6 x 6");
    /// # Ok::<(), classdb::Error>(())
    /// ```
    ///
    /// # Errors
    /// If its label, size and centralizer order do not fit this group.
    pub fn centralizer_shape(&self, class: &Class) -> Result<String> {
        let (name, centralizer) = (self.name(), &class.centralizer);
        // A group shares its labels with its quotients, so they do not tell whose class it is.
        if &centralizer.order * &centralizer.class_size != name.order() {
            refuse!("this class {} is not one of {name}; ask the group that it came from", class.label);
        }
        Shapes::new(name).of(&class.label, &centralizer.order).map(String::from)
    }
}
