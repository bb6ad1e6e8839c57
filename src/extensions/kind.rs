//! What every kind of group answers. A new kind implements these two traits, and [`AnyName`] gains a variant.
//! The database and the front ends know nothing more of it.
//!
//! [`AnyName`]: super::AnyName

use std::fmt::Display;
use std::sync::Arc;

use num_bigint::BigUint;

use crate::algebra::Matrix;
use crate::api::{Centralizer, Class, ClassQuery, Conjugacy, Detail, Group};
use crate::counting::orders::{OrderCount, Orders};
use crate::error::{Result, refuse};
use crate::groups::{Element, GroupName};

/// Classes, computed as they are consumed.
pub(crate) type Classes = Box<dyn Iterator<Item = Result<Class>> + Send>;

/// The class of an [`Element`]. See [`AnyGroup::identify`](super::AnyGroup::identify) for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ElementIdentification {
    /// Its class, without generators or power map.
    pub class: Class,
    /// An element z of the group for which z⁻¹xz is the representative, up to the scalars divided out.
    pub conjugator: Element,
}

/// Whether two [`Element`]s are conjugate. See [`AnyGroup::conjugate`](super::AnyGroup::conjugate) for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ElementConjugacy {
    /// An element z of the group with z⁻¹xz = y, up to the scalars divided out.
    Conjugate(Element),
    /// They are not conjugate, and this invariant differs.
    Different(String),
}

/// The questions that need no matrices. Each is described on [`AnyName`](super::AnyName).
pub(crate) trait NameOfKind: Display {
    fn base(&self) -> GroupName;
    fn matrix_size(&self) -> usize;
    fn order(&self) -> BigUint;
    /// Whether elements may have a field or graph automorphism beside their matrix.
    fn has_automorphisms(&self) -> bool;
    fn cosets(&self) -> Vec<(String, BigUint)> {
        Vec::new()
    }
    /// The number of classes in the query's selection, orders, multiplier and coset. The rest of it is ignored.
    fn class_count(&self, query: &ClassQuery) -> Result<BigUint>;
    fn element_orders(&self, orders: Option<&Orders>) -> Result<Vec<OrderCount>>;
    /// The group with its standard form.
    fn open(&self) -> Result<Arc<dyn GroupOfKind>>;
}

/// The questions about classes and elements. Each is described on [`AnyGroup`](super::AnyGroup).
pub(crate) trait GroupOfKind: Send + Sync {
    fn base(&self) -> &Group;
    /// The same group over `base`, which is its own base with another form or modulus.
    fn over(&self, base: Group) -> Result<Arc<dyn GroupOfKind>>;
    /// The classes that a query asks for, unless they are more than `limit`.
    fn classes(self: Arc<Self>, query: &ClassQuery, limit: u128, detail: Detail) -> Result<Classes>;
    fn class_by_label(&self, label: &str, detail: Detail) -> Result<Class>;
    fn class_by_index(&self, index: u64, detail: Detail) -> Result<Class>;
    fn check(&self, x: &Element) -> Result<()>;
    fn are_equal(&self, x: &Element, y: &Element) -> bool {
        x.automorphism == y.automorphism && self.base().are_equal(&x.matrix, &y.matrix)
    }
    fn in_inner_coset(&self, x: &Element) -> Result<(GroupName, Element)> {
        Ok((*self.base().name(), x.clone()))
    }
    fn identify(&self, x: &Element) -> Result<ElementIdentification>;
    fn centralizer(&self, x: &Element) -> Result<Centralizer>;
    fn conjugate(&self, x: &Element, y: &Element) -> Result<ElementConjugacy>;
}

impl NameOfKind for GroupName {
    fn base(&self) -> GroupName {
        *self
    }

    fn matrix_size(&self) -> usize {
        GroupName::matrix_size(self)
    }

    fn order(&self) -> BigUint {
        GroupName::order(self)
    }

    fn has_automorphisms(&self) -> bool {
        false
    }

    fn class_count(&self, query: &ClassQuery) -> Result<BigUint> {
        query.count_in(self)
    }

    fn element_orders(&self, orders: Option<&Orders>) -> Result<Vec<OrderCount>> {
        GroupName::element_orders(self, orders)
    }

    fn open(&self) -> Result<Arc<dyn GroupOfKind>> {
        Ok(Arc::new(Group::new(*self)?))
    }
}

/// The matrix of an element of a group that has no automorphisms.
pub(super) fn matrix_of<'a>(x: &'a Element, group: &dyn Display) -> Result<&'a Matrix> {
    if !x.automorphism.is_identity() {
        refuse!(
            "the element has a field or graph automorphism, and {group} is a matrix group; give a matrix alone, or \
             name a group that has the automorphism"
        );
    }
    Ok(&x.matrix)
}

impl GroupOfKind for Group {
    fn base(&self) -> &Group {
        self
    }

    fn over(&self, base: Group) -> Result<Arc<dyn GroupOfKind>> {
        Ok(Arc::new(base))
    }

    fn classes(self: Arc<Self>, query: &ClassQuery, limit: u128, detail: Detail) -> Result<Classes> {
        self.classes_up_to(limit, query, detail)
    }

    fn class_by_label(&self, label: &str, detail: Detail) -> Result<Class> {
        Group::class_by_label(self, label, detail)
    }

    fn class_by_index(&self, index: u64, detail: Detail) -> Result<Class> {
        Group::class_by_index(self, index, detail)
    }

    fn check(&self, x: &Element) -> Result<()> {
        Group::check(self, matrix_of(x, self.name())?)
    }

    fn identify(&self, x: &Element) -> Result<ElementIdentification> {
        let found = Group::identify(self, matrix_of(x, self.name())?)?;
        Ok(ElementIdentification { class: found.class, conjugator: found.conjugator.into() })
    }

    fn centralizer(&self, x: &Element) -> Result<Centralizer> {
        Group::centralizer(self, matrix_of(x, self.name())?)
    }

    fn conjugate(&self, x: &Element, y: &Element) -> Result<ElementConjugacy> {
        Ok(match Group::conjugate(self, matrix_of(x, self.name())?, matrix_of(y, self.name())?)? {
            Conjugacy::Conjugate(z) => ElementConjugacy::Conjugate(z.into()),
            Conjugacy::Different(reason) => ElementConjugacy::Different(reason),
        })
    }
}
