//! The classes of GL that lie in SL, as the coset of the identity. They are far fewer than all.

use std::sync::Arc;

use crate::algebra::Matrix;
use crate::api::{Class, ClassQuery, Detail, Group};
use crate::classes::element::ElementOrder;
use crate::classes::label::Label;
use crate::counting::orders::Orders;
use crate::error::Result;
use crate::extensions::coset::{Coset, CosetClass, CosetClasses};

pub(super) struct SpecialCoset {
    /// All of GL.
    pub(super) general: Arc<dyn Coset>,
    pub(super) special: Group,
}

impl Coset for SpecialCoset {
    fn classes(self: Arc<Self>, orders: Option<&Orders>) -> Result<CosetClasses> {
        let query = ClassQuery { orders: orders.cloned(), ..ClassQuery::default() };
        let is_first_part = |class: &Class| Label::parse(&class.label).is_ok_and(|label| label.part.unwrap_or(1) == 1);
        let classes = self.special.classes_where(&query, Detail::default())?;
        let firsts = classes.filter(move |class| class.as_ref().map_or(true, is_first_part));
        Ok(Box::new(firsts.map(move |class| Ok(self.identify(&class?.representative, ElementOrder::Find)?.0))))
    }

    fn class_by_label(&self, label: &str) -> Result<CosetClass> {
        self.general.class_by_label(label)
    }

    fn identify(&self, g: &Matrix, order: ElementOrder) -> Result<(CosetClass, Matrix)> {
        self.general.identify(g, order)
    }

    fn generators(&self, class: &CosetClass) -> Result<Vec<Matrix>> {
        self.general.generators(class)
    }
}
