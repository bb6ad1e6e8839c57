//! The group on the complement of a piece. In dimension 0 it has only the field automorphisms.

use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;

use super::name::AffineName;
use super::piece::Piece;
use crate::algebra::Matrix;
use crate::api::{Centralizer, Class, ClassQuery, Detail, Selection};
use crate::error::{Error, Result};
use crate::extensions::kind::{Classes, ElementConjugacy, ElementIdentification, GroupOfKind, NameOfKind};
use crate::extensions::outer::Outer;
use crate::groups::{Automorphism, Element};

pub(super) enum Rest {
    Group(Arc<dyn GroupOfKind>),
    /// The classes, one for each power of φ.
    Nothing(Vec<Class>),
}

impl AffineName {
    /// The name of the rest in a dimension other than 0.
    pub(super) fn rest_name(&self, dimension: usize) -> Box<dyn NameOfKind> {
        match self.semilinear_of(dimension) {
            Some(name) => Box::new(name),
            None => Box::new(self.linear_of(dimension)),
        }
    }

    /// The classes of the rest of dimension 0 in the selection, orders and coset of a query.
    pub(super) fn classes_of_nothing(&self, query: &ClassQuery) -> Result<Vec<Class>> {
        let (degree, p, semilinear) = (self.field_automorphisms(), self.linear.characteristic(), self.semilinear_of(1));
        let centralizer = Arc::new(Centralizer {
            order: degree.into(),
            class_size: 1u32.into(),
            structure: degree.to_string(),
            generators: Some(vec![Matrix::identity(0); usize::from(degree > 1)]),
            automorphisms: Vec::from_iter((degree > 1).then_some(Automorphism { frobenius: 1, graph: false })),
            note: None,
        });
        let wanted =
            query.coset.as_ref().zip(semilinear.as_ref()).map(|(word, name)| name.coset_named(word)).transpose()?;
        let class = |field: u32| {
            let order = BigUint::from(degree / field.gcd(&degree));
            let coset = semilinear.as_ref().map(|name| name.out().word(Outer { field, ..Outer::ONE }));
            let is_wanted = wanted.is_none_or(|own| own.field == field)
                && query.selection.admits(&order, p)
                && query.orders.as_ref().is_none_or(|orders| orders.contains(&order));
            is_wanted.then(|| Class {
                index: Some(u64::from(field) + 1),
                label: coset.as_ref().filter(|_| field > 0).map_or(String::new(), |word| format!("{word}:")),
                is_semisimple: Selection::Semisimple.admits(&order, p),
                is_unipotent: Selection::Unipotent.admits(&order, p),
                element_order: Some(order),
                multiplier: None,
                image: None,
                coset,
                representative: Matrix::identity(0),
                automorphism: Automorphism { frobenius: field, graph: false },
                centralizer: Arc::clone(&centralizer),
                power_map: None,
                note: None,
            })
        };
        Ok((0..degree).filter_map(class).collect())
    }
}

impl Rest {
    pub(super) fn new(name: &AffineName, dimension: usize) -> Result<Self> {
        match dimension {
            0 => name.classes_of_nothing(&ClassQuery::default()).map(Self::Nothing),
            _ => name.rest_name(dimension).open().map(Self::Group),
        }
    }

    pub(super) fn classes(&self, name: &AffineName, query: &ClassQuery, limit: u128) -> Result<Classes> {
        match self {
            Self::Group(group) => Arc::clone(group).classes(query, limit, Detail::default()),
            Self::Nothing(_) => Ok(Box::new(name.classes_of_nothing(query)?.into_iter().map(Ok))),
        }
    }

    pub(super) fn class_by_label(&self, label: &str) -> Result<Class> {
        match self {
            Self::Group(group) => group.class_by_label(label, Detail::default()),
            Self::Nothing(classes) => (classes.iter().find(|class| class.label == label).cloned())
                .ok_or_else(|| Error::Input(format!("the piece fills the space, so there is no room for {label}"))),
        }
    }

    pub(super) fn class_by_index(&self, index: u64) -> Result<Class> {
        match self {
            Self::Group(group) => group.class_by_index(index, Detail::default()),
            Self::Nothing(classes) => Ok(classes[index as usize - 1].clone()),
        }
    }

    pub(super) fn identify(&self, x: &Element) -> Result<ElementIdentification> {
        match self {
            Self::Group(group) => group.identify(x),
            Self::Nothing(classes) => Ok(ElementIdentification {
                class: classes[x.automorphism.frobenius as usize].clone(),
                conjugator: Matrix::identity(0).into(),
            }),
        }
    }

    /// Generators of the centralizer of `x`.
    pub(super) fn generators(&self, x: &Element) -> Result<Vec<Element>> {
        let centralizer = match self {
            Self::Group(group) => &group.centralizer(x)?,
            Self::Nothing(classes) => &*classes[0].centralizer,
        };
        centralizer.elements().ok_or_else(|| Error::OutOfReach(centralizer.note.clone().unwrap_or_default()))
    }

    pub(super) fn conjugate(&self, x: &Element, y: &Element) -> Result<ElementConjugacy> {
        Ok(match self {
            Self::Group(group) => group.conjugate(x, y)?,
            Self::Nothing(_) if x == y => ElementConjugacy::Conjugate(Matrix::identity(0).into()),
            Self::Nothing(_) => ElementConjugacy::Different("the cosets differ".into()),
        })
    }
}

/// An element in a basis in which it is its rest, and then the model of its piece with the origin last.
#[derive(Clone)]
pub(super) struct Split {
    pub(super) piece: Piece,
    pub(super) rest: Element,
    pub(super) basis: Matrix,
}
