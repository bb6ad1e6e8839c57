//! Checks the figures of stored classes against their matrices.

use super::batch::streamed_position;
use super::checks::Tally;
use super::commuting::Commuting;
use super::element_order::{Factorization, Orders};
use super::generated::order_generated_by;
use super::stored_types::TypeReader;
use crate::algebra::Matrix;
use crate::algebra::integer::factorize;
use crate::api::{Centralizer, Class, Detail, Selection};
use crate::database::store::{AnyStoredGroup, Chunk, position_key};
use crate::error::{Error, Result};
use crate::extensions::AnyGroup;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Depth {
    Plain,
    /// Also identifies each representative and its powers, and computes generated orders.
    Deep,
}

/// What was checked.
#[derive(Default)]
pub(crate) struct Verified {
    pub(crate) classes: u64,
    pub(super) chunks: u64,
    /// The stored centralizers that have generators.
    pub(crate) centralizers: u64,
    /// Those among them whose generated order was computed.
    pub(crate) generated_orders: u64,
}

impl Verified {
    pub(crate) fn add(&mut self, other: &Verified) {
        self.classes += other.classes;
        self.chunks += other.chunks;
        self.centralizers += other.centralizers;
        self.generated_orders += other.generated_orders;
    }
}

/// Returns early with a failed check unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($message:tt)*) => {
        if !$condition {
            return Err(Error::Check(format!($($message)*)));
        }
    };
}
pub(super) use ensure;

/// Checks the classes of one group.
pub(super) struct Inspector {
    pub(super) stored: AnyStoredGroup,
    order: BigUint,
    depth: Depth,
    types: TypeReader,
    /// What the threads have worked out, between their stretches.
    idle: Mutex<Vec<Orders>>,
}

impl Inspector {
    pub(super) fn new(stored: AnyStoredGroup, depth: Depth) -> Result<Inspector> {
        ensure!(stored.class_count() > 0 && stored.has_true_record()?, "its order, field, form or facts are wrong");
        let (order, types) = (stored.name().order(), TypeReader::new(stored.name())?);
        Ok(Inspector { stored, order, depth, types, idle: Mutex::default() })
    }

    fn group(&self) -> &AnyGroup {
        self.stored.group()
    }

    /// Checks the chunks that start in a stretch, up to the first fault.
    pub(super) fn inspect(&self, stretch: Range<u64>) -> Result<(Tally, Verified)> {
        let chunks = self.stored.chunks_in(stretch)?;
        let rows = || chunks.iter().map(|(_, chunk)| chunk);
        let tally = Tally::of(rows(), self.types.census(rows())?);
        let mut counts = Verified { classes: tally.classes(), chunks: chunks.len() as u64, ..Verified::default() };
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let mut orders = idle().pop().unwrap_or_default();
        for (first_index, chunk) in chunks {
            self.chunk(first_index, chunk, &mut orders, &mut counts)?;
        }
        idle().push(orders);
        Ok((tally, counts))
    }

    fn chunk(&self, first_index: u64, chunk: Chunk, orders: &mut Orders, counts: &mut Verified) -> Result<()> {
        ensure!(chunk.has_true_logarithms(), "a logarithm near class {first_index} is wrong");
        let position = chunk.position();
        let classes = self.stored.decode(first_index, chunk, Selection::All, self.stored.detail())?;
        let found = match self.group().as_classical() {
            Some(group) => group.locate_label(&classes[0].label)?.1,
            None => streamed_position(first_index),
        };
        ensure!(position_key(found) == position, "class {first_index} is out of place");
        let mut seen = FxHashMap::default();
        for (index, class) in (first_index..).zip(&classes) {
            let mut inspect = || {
                self.class(index, class, orders)?;
                let commuting = match seen.entry(Arc::as_ptr(&class.centralizer)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(new) => {
                        self.centralizer(&class.centralizer, counts)?;
                        let generators = class.centralizer.generators.as_deref().unwrap_or_default();
                        new.insert(self.group().as_classical().map(|group| Box::new(Commuting::new(group, generators))))
                    }
                };
                let commutes = match commuting {
                    Some(commuting) => commuting.admits(&class.representative),
                    None => self.commutes(class),
                };
                ensure!(commutes, "a generator does not commute with the representative");
                Ok(())
            };
            inspect().map_err(|error: Error| Error::Check(format!("class {index}, {}: {error}", class.label)))?;
        }
        Ok(())
    }

    fn commutes(&self, class: &Class) -> bool {
        let (x, f) = (class.element(), self.group().field());
        class.centralizer.elements().iter().flatten().all(|g| self.group().are_equal(&x.mul(g, f), &g.mul(&x, f)))
    }

    fn class(&self, index: u64, class: &Class, orders: &mut Orders) -> Result<()> {
        let Some(order @ 1..) = class.element_order.as_ref().and_then(BigUint::to_u64) else {
            return Err(Error::Check("its element order is out of range".into()));
        };
        let factors = self.confirm_order(class, order, orders);
        let factors = factors.map_err(|e| Error::Check(format!("the representative fails: {e}")))?;
        let factors = factors.ok_or_else(|| Error::Check(format!("the representative does not have order {order}")))?;
        ensure!((index == 1) == (order == 1), "class 1 alone is the identity");
        let is_p = |factor: &(u64, u32)| factor.0 == u64::from(self.group().field().characteristic());
        ensure!(class.is_semisimple != factors.iter().any(is_p), "is_semisimple is wrong");
        ensure!(class.is_unipotent == factors.iter().all(is_p), "is_unipotent is wrong");
        if self.depth == Depth::Deep {
            self.identify(index, class)?;
        }
        let Some(map) = &class.power_map else {
            ensure!(!self.stored.detail().power_maps, "its power map is missing");
            return Ok(());
        };
        ensure!(
            map.powers.iter().map(|power| power.0).eq(factors.iter().map(|factor| factor.0)),
            "its power map does not list the primes of its order"
        );
        for &(exponent, target) in map.powers.iter().chain(&[(order - 1, map.inverse)]) {
            let is_right = match self.depth {
                Depth::Plain => (1..=self.stored.class_count()).contains(&target),
                Depth::Deep => {
                    let power = class.element().pow(&exponent.into(), self.group().field());
                    self.stored.class_of(&power, Detail::default())?.index == Some(target)
                }
            };
            ensure!(is_right, "its power {exponent} is not in class {target}");
        }
        Ok(())
    }

    /// The factorization of `order`, if the representative has that order. It is an error if it is not in the group.
    fn confirm_order(&self, class: &Class, order: u64, orders: &mut Orders) -> Result<Option<Factorization>> {
        let field = self.group().field();
        if let Some(group) = self.group().as_classical() {
            group.check(&class.representative)?;
            return Ok(orders.confirm(&class.representative, order, group.name().divisor() as u64, field));
        }
        let (x, factors) = (class.element(), Factorization::from(factorize(order)));
        self.group().check(&x)?;
        let one = Matrix::identity(x.matrix.height()).into();
        let is_trivial = |exponent: u64| self.group().are_equal(&x.pow(&exponent.into(), field), &one);
        Ok((is_trivial(order) && !factors.iter().any(|(prime, _)| is_trivial(order / prime))).then_some(factors))
    }

    fn identify(&self, index: u64, class: &Class) -> Result<()> {
        let (label, coset) = match self.group().as_classical() {
            Some(group) => (group.locate(&class.representative)?.0, None),
            None => self.group().identify(&class.element()).map(|found| (found.class.label, found.class.coset))?,
        };
        ensure!(label == class.label, "the representative lies in {label}");
        ensure!(coset == class.coset, "the representative lies in another coset");
        let found = self.stored.class_by_label(&label, Detail::default())?.index;
        ensure!(found == Some(index), "a lookup of its label finds another class");
        Ok(())
    }

    fn centralizer(&self, centralizer: &Centralizer, counts: &mut Verified) -> Result<()> {
        let Centralizer { order, class_size, .. } = centralizer;
        ensure!(
            order * class_size == self.order,
            "its size times the order of its centralizer is not the order of the group"
        );
        let Some(generators) = &centralizer.generators else {
            let is_excused = !self.stored.detail().generators || centralizer.note.is_some();
            ensure!(is_excused, "its generators are missing");
            return Ok(());
        };
        let checked = match self.group().as_classical() {
            Some(group) => generators.iter().try_for_each(|g| group.check(g)),
            None => centralizer.elements().iter().flatten().try_for_each(|g| self.group().check(g)),
        };
        checked.map_err(|e| Error::Check(format!("a generator fails: {e}")))?;
        counts.centralizers += 1;
        let measured = (self.depth == Depth::Deep).then(|| order_generated_by(centralizer.elements()?, self.group()));
        if let Some(generated) = measured.flatten() {
            ensure!(generated == *order, "its generators give order {generated}, not {order}");
            counts.generated_orders += 1;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::api::Position;
    use crate::database::pipeline::publish::tests::{Fault, build_with};

    type Classes = [(Position, Class)];

    /// A class of order 3, which is not real in Sp(4,3).
    fn victim(classes: &mut Classes) -> &mut Class {
        let is_complex = |c: &Class| {
            let inverse = c.power_map.as_ref().unwrap().inverse as usize;
            c.element_order == Some(3u32.into()) && classes[inverse - 1].1.label != c.label
        };
        let place = classes.iter().position(|c| is_complex(&c.1)).unwrap();
        &mut classes[place].1
    }

    fn generators(classes: &mut Classes) -> &mut Vec<Matrix> {
        let centralizer = Arc::make_mut(&mut victim(classes).centralizer);
        centralizer.generators.as_mut().unwrap()
    }

    fn verdict(fault: Fault, depth: Depth) -> Result<()> {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.db");
        build_with(&path, fault).unwrap();
        crate::Database::open(&path).unwrap().verify(depth == Depth::Deep, Some(1)).map(drop)
    }

    fn assert_found(fault: Fault, depth: Depth, words: &str) {
        let message = verdict(fault, depth).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }

    /// These files have true checksums and pass the cross-checks.
    #[test]
    fn wrong_mathematics_is_found() {
        fn make_trivial(class: &mut Class) {
            class.representative = Matrix::identity(4);
            (class.element_order, class.is_semisimple) = (Some(1u32.into()), true);
        }
        let faults: [(Fault, &str); 11] = [
            (|c| victim(c).representative = Matrix::zero(4, 4), "representative fails"),
            (|c| victim(c).representative = Matrix::identity(4), "not have order 3"),
            (|c| make_trivial(victim(c)), "class 1 alone"),
            (|c| victim(c).element_order = Some(9u32.into()), "not have order 9"),
            (|c| c[33].1.element_order = Some(42u32.into()), "not have order 42"),
            (|c| c[32].1.label = c[1].1.label.clone(), "type_counts of"),
            (|c| generators(c).push(Matrix::zero(4, 4)), "generator fails"),
            (|c| *generators(c) = c[0].1.centralizer.generators.clone().unwrap(), "does not commute"),
            (|c| Arc::make_mut(&mut victim(c).centralizer).order += 1u32, "size times"),
            (|c| victim(c).power_map.as_mut().unwrap().powers.clear(), "primes of its order"),
            (|c| victim(c).power_map.as_mut().unwrap().inverse = 35, "not in class 35"),
        ];
        for (fault, words) in faults {
            assert_found(fault, Depth::Plain, words);
        }
    }

    #[test]
    fn some_faults_are_found_only_in_depth() {
        assert_eq!(verdict(|_| {}, Depth::Deep), Ok(()));
        fn invert(classes: &mut Classes) {
            let field = crate::algebra::Field::new(3).unwrap();
            let x = &mut victim(classes).representative;
            *x = x.inverse(&field).unwrap();
        }
        let faults: [(Fault, &str); 3] = [
            (|c| invert(c), "representative lies in"),
            (|c| generators(c).clear(), "generators give order 1,"),
            (|c| victim(c).power_map.as_mut().unwrap().powers[0].1 = 2, "not in class 2"),
        ];
        for (fault, words) in faults {
            assert_eq!(verdict(fault, Depth::Plain), Ok(()));
            assert_found(fault, Depth::Deep, words);
        }
    }
}
