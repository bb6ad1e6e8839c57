//! Questions about elements. Each refuses an element outside the group, with the reason.

use num_bigint::BigUint;

use super::classes::Key;
use super::columns::Column;
use super::error::{Answer, Choice, Fault, QueryError};
use super::subject::Subject;
use crate::api::{Centralizer, Class, CyclicConjugacy, Detail, Identification, JordanDecomposition};
use crate::classes::element::ElementOrder;
use crate::error::{Error, Result};
use crate::extensions::{ElementConjugacy, ElementIdentification};
use crate::groups::Element;

/// Whether x, or a generator of its cyclic group, is conjugate to y.
pub enum Comparison {
    /// z⁻¹xᵏz = y for this z, and this k if one was asked for.
    Conjugate { conjugator: Element, exponent: Option<BigUint> },
    /// This invariant differs.
    Different(String),
}

fn of_matrix(found: Identification) -> ElementIdentification {
    ElementIdentification { class: found.class, conjugator: found.conjugator.into() }
}

impl Subject {
    /// Succeeds if `x` lies in the group.
    pub fn check(&self, x: &Element) -> Answer<()> {
        let group = self.group()?;
        group.check(x).map_err(|error| {
            let breaks_form = group.base().form().filter(|_| !self.name().base().is_spin()).is_some_and(|form| {
                let (g, n) = (&x.matrix, form.dimension());
                (g.height(), g.width()) == (n, n) && g.is_over(group.field()) && form.multiplier_of(g).is_none()
            });
            let may_be_inside = self.name().has_automorphisms() || x.automorphism.is_identity();
            QueryError::new(
                error,
                Fault::Outside,
                Vec::from_iter((breaks_form && may_be_inside).then_some(Choice::Form)),
            )
        })
    }

    /// An answer about these elements. A failure is put down to the first of them that lies outside.
    fn about<T>(&self, elements: &[&Element], answer: Result<T>) -> Answer<T> {
        answer.map_err(|error| elements.iter().find_map(|x| self.check(x).err()).unwrap_or_else(|| error.into()))
    }

    /// The class of `x`, and an element that conjugates `x` to its representative. Without `with_order`, the
    /// element order is left out where it needs large integers factored.
    pub fn identify(&self, x: &Element, with_order: bool) -> Answer<ElementIdentification> {
        let group = self.group()?;
        let found = match group.as_classical().filter(|_| !with_order && x.automorphism.is_identity()) {
            Some(group) => group.identify_without_order(&x.matrix).map(of_matrix),
            None => group.identify(x),
        };
        self.as_stored(self.about(&[x], found)?)
    }

    /// The same, and in a classical group the Jordan decomposition of `x`.
    pub fn identify_in_full(
        &self,
        x: &Element,
        with_order: bool,
    ) -> Answer<(ElementIdentification, Option<JordanDecomposition>)> {
        let Some(group) = self.group()?.as_classical().filter(|_| x.automorphism.is_identity()) else {
            return Ok((self.identify(x, with_order)?, None));
        };
        let order = if with_order { ElementOrder::Find } else { ElementOrder::Skip };
        let (found, jordan) = self.about(&[x], group.identify_in_full(&x.matrix, order))?;
        Ok((self.as_stored(of_matrix(found))?, Some(jordan)))
    }

    fn as_stored(&self, found: ElementIdentification) -> Answer<ElementIdentification> {
        if self.stored().is_none() {
            return Ok(found);
        }
        let class = self.class(&Key::Label(found.class.label.clone()), Detail::default())?;
        if class.element() != found.class.element() {
            let label = class.label;
            let fault =
                format!("the database has a wrong representative for class {label}; run `classdb verify` on it");
            return Err(Error::Check(fault).into());
        }
        Ok(ElementIdentification { class, ..found })
    }

    /// An identified class with its index, generators or power map, if these columns ask for them.
    pub fn with_columns(&self, class: Class, columns: &[&Column]) -> Answer<Class> {
        let detail = Column::detail(columns, Detail::default());
        if detail == Detail::default() && columns.iter().all(|column| column.name != "index") {
            return Ok(class);
        }
        self.class(&Key::Label(class.label), detail)
    }

    /// The centralizer of `x`, with generators.
    pub fn centralizer(&self, x: &Element) -> Answer<Centralizer> {
        self.about(&[x], self.group()?.centralizer(x))
    }

    /// Compares `x`, or if `is_cyclic` every generator of its cyclic group, with `y`.
    pub fn conjugate(&self, x: &Element, y: &Element, is_cyclic: bool) -> Answer<Comparison> {
        if !is_cyclic {
            return Ok(match self.about(&[x, y], self.group()?.conjugate(x, y))? {
                ElementConjugacy::Conjugate(conjugator) => Comparison::Conjugate { conjugator, exponent: None },
                ElementConjugacy::Different(reason) => Comparison::Different(reason),
            });
        }
        let group = self.classical_group("the conjugacy of cyclic subgroups")?;
        self.check(x).and_then(|()| self.check(y))?;
        Ok(match group.conjugate_cyclic(&x.matrix, &y.matrix)? {
            CyclicConjugacy::Conjugate { exponent, conjugator } => {
                Comparison::Conjugate { conjugator: conjugator.into(), exponent: Some(exponent) }
            }
            CyclicConjugacy::Different(reason) => Comparison::Different(reason),
        })
    }
}
