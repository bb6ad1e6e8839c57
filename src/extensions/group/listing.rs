//! The classes of S.A that meet one coset of S. They come as the classes of the inner group's coset do, each orbit
//! where its first class stands.

use std::collections::VecDeque;
use std::sync::Arc;

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use super::fusion::{Found, Fusion};
use crate::algebra::integer::gcd;
use crate::counting::orders::Orders;
use crate::error::{Error, Result};
use crate::extensions::coset::{CosetClass, CosetClasses};
use crate::extensions::outer::Outer;
use crate::groups::Element;
use crate::interrupt::checkpoint;

/// The stream for one coset. If it holds all orders, it ends with a check of the class equation.
pub(super) struct Listing {
    fusion: Arc<Fusion>,
    coset: Outer,
    /// The conjugates of the coset under A.
    conjugates: FxHashSet<Outer>,
    classes: CosetClasses,
    /// The labels that are still to come, but whose orbits have been met.
    met: FxHashSet<String>,
    ready: VecDeque<Found>,
    group_order: BigUint,
    /// The number of elements in the classes so far, if it is to be checked.
    elements: Option<BigUint>,
}

impl Listing {
    /// For a coset that is the least of its conjugates.
    pub(super) fn new(fusion: &Arc<Fusion>, coset: Outer, orders: Option<&Orders>) -> Result<Self> {
        let out = fusion.out();
        Ok(Self {
            conjugates: fusion.outer.elements().map(|t| out.conjugate(coset, t)).collect(),
            classes: fusion.coset(out.automorphism(coset))?.classes(orders)?,
            met: FxHashSet::default(),
            ready: VecDeque::new(),
            group_order: out.base.order() * fusion.outer.order(),
            elements: orders.is_none().then(BigUint::default),
            fusion: Arc::clone(fusion),
            coset,
        })
    }

    /// Whether an I-class with this image meets one of the conjugates.
    fn meets(&self, image: Outer) -> bool {
        let out = self.fusion.out();
        let step = gcd(out.sub(out.action(image), 1 % out.diagonals), out.diagonals);
        out.matrix_tops()
            .into_iter()
            .map(|top| out.conjugate(image, top))
            .any(|x| self.conjugates.iter().any(|own| own.top() == x.top() && own.diagonal % step == x.diagonal % step))
    }

    fn take(&mut self, class: CosetClass) -> Result<()> {
        checkpoint();
        let fusion = &self.fusion;
        let automorphism = fusion.out().automorphism(self.coset);
        let image = || fusion.matrices.image(&Element { matrix: class.matrix.clone(), automorphism });
        if self.met.remove(&class.label) || !self.meets(image()) {
            return Ok(());
        }
        let label = class.label.clone();
        let orbit = fusion.member(automorphism, class)?.orbit;
        self.met.extend(orbit.labels.iter().filter(|own| **own != label).cloned());
        for part in orbit.parts_in(self.coset) {
            let found = Found { orbit: Arc::clone(&orbit), part };
            if let Some(elements) = &mut self.elements {
                *elements += &self.group_order / fusion.centralizer_order(&found);
            }
            self.ready.push_back(found);
        }
        Ok(())
    }

    fn failed_equation(&mut self) -> Option<Error> {
        let (out, elements) = (self.fusion.out(), self.elements.take()?);
        (elements != out.base.order() * self.conjugates.len()).then(|| {
            let word = out.word(self.coset);
            Error::Check(format!(
                "the classes of the coset {word} of {} fail the class equation; please report this",
                out.base
            ))
        })
    }
}

impl Iterator for Listing {
    type Item = Result<Found>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            let Some(class) = self.classes.next() else { return self.failed_equation().map(Err) };
            if let Err(error) = class.and_then(|class| self.take(class)) {
                (self.classes, self.elements) = (Box::new(std::iter::empty()), None);
                return Some(Err(error));
            }
        }
        self.ready.pop_front().map(Ok)
    }
}
