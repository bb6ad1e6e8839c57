//! The inner group as the coset of the identity.

use std::sync::Arc;

use crate::algebra::Matrix;
use crate::api::{Class, ClassQuery, Detail, Group};
use crate::classes::element::ElementOrder;
use crate::classes::label::Label;
use crate::counting::orders::Orders;
use crate::error::{Error, Result};
use crate::extensions::coset::{Coset, CosetClass, CosetClasses};

pub(super) struct InnerCoset {
    pub(super) group: Group,
    /// SL, if only the classes of GL that lie in it are to be listed. They are far fewer than all.
    pub(super) special: Option<Group>,
}

fn coset_class(class: Class) -> CosetClass {
    CosetClass {
        label: class.label,
        matrix: class.representative,
        element_order: class.element_order,
        centralizer_order: class.centralizer.order.clone(),
        structure: class.centralizer.structure.clone(),
    }
}

impl Coset for InnerCoset {
    fn classes(self: Arc<Self>, orders: Option<&Orders>) -> Result<CosetClasses> {
        let query = ClassQuery { orders: orders.cloned(), ..ClassQuery::default() };
        let Some(special) = &self.special else {
            return Ok(Box::new(
                self.group.classes_where(&query, Detail::default())?.map(|class| class.map(coset_class)),
            ));
        };
        let is_first_part = |class: &Class| Label::parse(&class.label).is_ok_and(|label| label.part.unwrap_or(1) == 1);
        let classes = special.classes_where(&query, Detail::default())?;
        let firsts = classes.filter(move |class| class.as_ref().map_or(true, is_first_part));
        Ok(Box::new(firsts.map(move |class| Ok(self.identify(&class?.representative, ElementOrder::Find)?.0))))
    }

    fn class_by_label(&self, label: &str) -> Result<CosetClass> {
        self.group.class_by_label(label, Detail::default()).map(coset_class)
    }

    fn identify(&self, g: &Matrix, order: ElementOrder) -> Result<(CosetClass, Matrix)> {
        let found = match order {
            ElementOrder::Find => self.group.identify(g)?,
            ElementOrder::Skip => self.group.identify_without_order(g)?,
        };
        Ok((coset_class(found.class), found.conjugator))
    }

    fn generators(&self, class: &CosetClass) -> Result<Vec<Matrix>> {
        let centralizer = self.group.centralizer(&class.matrix)?;
        centralizer.generators.ok_or_else(|| Error::OutOfReach(centralizer.note.unwrap_or_default()))
    }
}
