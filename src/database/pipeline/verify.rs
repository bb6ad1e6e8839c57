//! Rechecks a database from its stored bytes.
//!
//! Checksums catch damage. The rest catches what was wrong when it was written: the cross-checks,
//! and each class's figures against its matrices.

use super::checks::{Tally, all_passed};
use super::commuting::Commuting;
use super::element_order::{Factorization, Orders};
use super::ordered;
use super::publish::Progress;
use crate::algebra::Matrix;
use crate::algebra::schreier_sims::generated_order;
use crate::api::{Centralizer, Class, Detail, Group, Selection};
use crate::database::store::{Chunk, Database, StoredGroup, position_key};
use crate::error::{Error, Result};
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;
use std::sync::{Arc, Mutex, PoisonError};

/// `Depth::Deep` computes generated orders on orbits of up to so many points.
const MOST_POINTS: u64 = 20_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Depth {
    Plain,
    /// Also identifies each representative and its powers, and computes generated orders.
    Deep,
}

/// What was checked in a sound group.
#[derive(Default)]
pub(crate) struct Verified {
    pub(crate) classes: u64,
    /// The stored centralizers that have generators.
    pub(crate) centralizers: u64,
    /// Those among them whose generated order was computed.
    pub(crate) generated_orders: u64,
}

pub(crate) struct Verifier<'a> {
    pub(crate) database: &'a Database,
    pub(crate) depth: Depth,
    pub(crate) threads: usize,
    pub(crate) progress: &'a dyn Progress,
}

/// Returns early with a failed check unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($message:tt)*) => {
        if !$condition {
            return Err(Error::Check(format!($($message)*)));
        }
    };
}

impl Verifier<'_> {
    /// Checks the group with this stored name, up to its first fault.
    pub(crate) fn group(&self, name: &str) -> Result<Verified> {
        let name = self.database.parse(name)?;
        let stored = &self.database.group(&name)?;
        ensure!(stored.has_true_record(), "its order, field or form is wrong");
        self.progress.expect(stored.class_count());
        let inspector = &Inspector {
            stored,
            group: stored.group(),
            order: name.order(),
            depth: self.depth,
            idle: Mutex::default(),
        };
        let tasks = stored.chunks().map(|chunk| {
            let (first_index, chunk) = chunk?;
            Ok(move || inspector.chunk(first_index, chunk))
        });
        let (mut tally, mut verified) = (Tally::default(), Verified::default());
        ordered::run(self.threads, tasks, |result| {
            let (sums, counts) = result?;
            self.progress.advance(&name, sums.classes);
            verified.classes += sums.classes;
            verified.centralizers += counts.centralizers;
            verified.generated_orders += counts.generated_orders;
            tally.add(sums);
            Ok(())
        })?;
        ensure!(!stored.has_stray_rows()?, "it has rows that belong to no chunk");
        let checks = tally.checks(&name);
        all_passed(&checks)?;
        all_passed(stored.checks())?;
        ensure!(
            checks.iter().all(|check| stored.checks().contains(check)),
            "its stored checks are not those of its classes"
        );
        Ok(verified)
    }
}

/// Checks the classes of one group.
struct Inspector<'a> {
    stored: &'a StoredGroup,
    group: &'a Group,
    order: BigUint,
    depth: Depth,
    /// What the threads have worked out, between their chunks.
    idle: Mutex<Vec<Orders>>,
}

impl Inspector<'_> {
    fn chunk(&self, first_index: u64, chunk: Chunk) -> Result<(Tally, Verified)> {
        ensure!(chunk.has_true_logarithms(), "a logarithm near class {first_index} is wrong");
        let tally = Tally::of(std::slice::from_ref(&chunk));
        let position = chunk.position();
        let detail = self.stored.detail();
        let classes = (self.stored).decode(first_index, chunk, Selection::All, detail)?;
        let (_, found) = self.group.locate_label(&classes[0].label)?;
        ensure!(position_key(found) == position, "class {first_index} is out of place");
        let mut counts = Verified::default();
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let (mut orders, mut seen) = (idle().pop().unwrap_or_default(), FxHashMap::default());
        for (index, class) in (first_index..).zip(&classes) {
            let mut inspect = || {
                self.class(index, class, &mut orders)?;
                let commuting = match seen.entry(Arc::as_ptr(&class.centralizer)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(new) => {
                        self.centralizer(&class.centralizer, &mut counts)?;
                        let generators = class.centralizer.generators.as_deref().unwrap_or_default();
                        new.insert(Box::new(Commuting::new(self.group, generators)))
                    }
                };
                ensure!(
                    commuting.admits(&class.representative),
                    "a generator does not commute with the representative"
                );
                Ok(())
            };
            inspect().map_err(|error: Error| Error::Check(format!("class {index}, {}: {error}", class.label)))?;
        }
        idle().push(orders);
        Ok((tally, counts))
    }

    fn class(&self, index: u64, class: &Class, orders: &mut Orders) -> Result<()> {
        let (group, field, x) = (self.group, self.group.field(), &class.representative);
        (group.check(x)).map_err(|e| Error::Check(format!("the representative fails: {e}")))?;
        ensure!((index == 1) == group.is_trivial(x), "class 1 alone is the identity");
        let factors = self.element_order(class, orders)?;
        if self.depth == Depth::Deep {
            let (label, _) = group.locate(x)?;
            ensure!(label == class.label, "the representative lies in {label}");
            let found = self.stored.class_by_label(&label, Detail::default())?.index;
            ensure!(found == Some(index), "a lookup of its label finds another class");
        }
        let Some(map) = &class.power_map else {
            ensure!(!self.stored.detail().power_maps, "its power map is missing");
            return Ok(());
        };
        ensure!(
            map.powers.iter().map(|power| power.0).eq(factors.iter().map(|factor| factor.0)),
            "its power map does not list the primes of its order"
        );
        let order = class.element_order.clone().unwrap_or_default();
        let powers = map.powers.iter().map(|&(p, target)| (p.into(), target));
        for (exponent, target) in powers.chain([(order - 1u32, map.inverse)]) {
            let is_right = match self.depth {
                Depth::Plain => (1..=self.stored.class_count()).contains(&target),
                Depth::Deep => {
                    let power = x.pow(&exponent, field);
                    self.stored.class_of(&power, Detail::default())?.index == Some(target)
                }
            };
            ensure!(is_right, "its power {exponent} is not in class {target}");
        }
        Ok(())
    }

    /// Checks the element order and what follows from it, and returns its factorization.
    fn element_order(&self, class: &Class, orders: &mut Orders) -> Result<Factorization> {
        let (field, x) = (self.group.field(), &class.representative);
        let stated = class.element_order.as_ref().and_then(BigUint::to_u64);
        // The largest order in a group is of the size of its number of classes.
        let Some(order @ 1..) = stated else {
            return Err(Error::Check("its element order is out of range".into()));
        };
        let Some(factors) = orders.confirm(x, order, self.group.name().divisor() as u64, field) else {
            return Err(Error::Check(format!("the representative does not have order {order}")));
        };
        let is_p = |factor: &(u64, u32)| factor.0 == u64::from(field.characteristic());
        ensure!(class.is_semisimple != factors.iter().any(is_p), "is_semisimple is wrong");
        ensure!(class.is_unipotent == factors.iter().all(is_p), "is_unipotent is wrong");
        Ok(factors)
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
        for g in generators {
            (self.group.check(g)).map_err(|e| Error::Check(format!("a generator fails: {e}")))?;
        }
        counts.centralizers += 1;
        if self.depth == Depth::Plain {
            return Ok(());
        }
        // In a quotient, the preimage is measured.
        let (field, name) = (self.group.field(), self.group.name());
        let (n, scalars) = (name.matrix_size(), name.divisor() as u64);
        let mut generators = generators.clone();
        if scalars > 1 {
            let root = field.pow(field.primitive(), (field.order() - 1) / scalars);
            generators.push(Matrix::identity(n).scaled(root, field));
        }
        if let Some(generated) = generated_order(&generators, n, field, MOST_POINTS) {
            let generated = generated / scalars;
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
        let verifier = Verifier { database: &Database::open(&path).unwrap(), depth, threads: 1, progress: &() };
        verifier.group("Sp(4,3)").map(drop)
    }

    fn assert_found(fault: Fault, depth: Depth, words: &str) {
        let message = verdict(fault, depth).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }

    /// These files have true checksums and pass the cross-checks.
    #[test]
    fn wrong_mathematics_is_found() {
        let faults: [(Fault, &str); 11] = [
            (|c| victim(c).representative = Matrix::zero(4, 4), "representative fails"),
            (|c| victim(c).representative = Matrix::identity(4), "class 1 alone"),
            (|c| victim(c).element_order = Some(9u32.into()), "not have order 9"),
            (|c| victim(c).element_order = Some(6u32.into()), "not have order 6"),
            (|c| victim(c).element_order = Some(1u32.into()), "not have order 1"),
            (|c| victim(c).is_semisimple = true, "is_semisimple"),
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
