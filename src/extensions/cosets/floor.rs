//! The classes that a descent ends in: those of a classical group, or of its coset of γ.

use std::sync::Arc;

use num_bigint::BigUint;

use crate::algebra::Matrix;
use crate::api::{Class, ClassQuery, Conjugacy, Detail, Group};
use crate::classes::element::ElementOrder;
use crate::counting::orders::Orders;
use crate::error::{Error, Result};
use crate::extensions::coset::{Coset, CosetClass, CosetClasses};

/// A centralizer before the quotient by scalars.
pub(super) struct MatrixCentralizer {
    pub(super) order: BigUint,
    pub(super) generators: Vec<Matrix>,
}

/// A coset that also answers before the quotient by scalars. Each matrix g stands for gα.
pub(super) trait Floor: Coset {
    /// A matrix that conjugates `x` to `y` itself, and not to a multiple of it, if there is one.
    fn matrix_conjugator(&self, x: &Matrix, y: &Matrix) -> Result<Option<Matrix>>;

    fn matrix_centralizer(&self, x: &Matrix) -> Result<MatrixCentralizer>;
}

/// A classical group as its own trivial coset.
pub(super) struct Classical {
    group: Group,
    cover: Group,
}

impl Classical {
    pub(super) fn new(group: Group) -> Result<Self> {
        let name = group.name();
        Ok(Self { cover: if name.divisor() > 1 { Group::new(name.cover())? } else { group.clone() }, group })
    }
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

/// The centralizer of `x`, or the reason why its generators are out of reach.
pub(super) fn generated_centralizer(group: &Group, x: &Matrix) -> Result<MatrixCentralizer> {
    let centralizer = group.centralizer(x)?;
    let generators = centralizer.generators.ok_or_else(|| Error::OutOfReach(centralizer.note.unwrap_or_default()))?;
    Ok(MatrixCentralizer { order: centralizer.order, generators })
}

/// All classes of a group, or those of some orders.
pub(super) fn classes_of(
    group: &Group,
    orders: Option<&Orders>,
) -> Result<impl Iterator<Item = Result<Class>> + Send + use<>> {
    let query = orders.map_or_else(ClassQuery::default, |orders| ClassQuery::default().orders(orders.clone()));
    let classes = (!orders.is_some_and(Orders::is_empty)).then(|| group.classes_where(&query, Detail::default()));
    Ok(classes.transpose()?.into_iter().flatten())
}

/// The class with this label, without the work of finding its index.
pub(super) fn class_named(group: &Group, label: &str) -> Result<Class> {
    group.power(label, 1)
}

/// The class of `x`, and a matrix that conjugates `x` to its representative.
pub(super) fn identified(group: &Group, x: &Matrix, order: ElementOrder) -> Result<(Class, Matrix)> {
    let found = if order == ElementOrder::Find { group.identify(x) } else { group.identify_without_order(x) }?;
    Ok((found.class, found.conjugator))
}

impl Coset for Classical {
    fn classes(self: Arc<Self>, orders: Option<&Orders>) -> Result<CosetClasses> {
        Ok(Box::new(classes_of(&self.group, orders)?.map(|class| class.map(coset_class))))
    }

    fn class_by_label(&self, label: &str) -> Result<CosetClass> {
        class_named(&self.group, label).map(coset_class)
    }

    fn identify(&self, g: &Matrix, order: ElementOrder) -> Result<(CosetClass, Matrix)> {
        identified(&self.group, g, order).map(|(class, conjugator)| (coset_class(class), conjugator))
    }

    fn generators(&self, class: &CosetClass) -> Result<Vec<Matrix>> {
        Ok(generated_centralizer(&self.group, &class.matrix)?.generators)
    }
}

impl Floor for Classical {
    fn matrix_conjugator(&self, x: &Matrix, y: &Matrix) -> Result<Option<Matrix>> {
        Ok(match self.cover.conjugate(x, y)? {
            Conjugacy::Conjugate(z) => Some(z),
            Conjugacy::Different(_) => None,
        })
    }

    fn matrix_centralizer(&self, x: &Matrix) -> Result<MatrixCentralizer> {
        generated_centralizer(&self.cover, x)
    }
}
