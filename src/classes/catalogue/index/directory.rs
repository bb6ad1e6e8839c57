//! From a class to its position and index, and from an index to its class.
//!
//! Counting answers one question about a type in about the time that a pass takes for a thousand of its classes.
//! So a type is counted until its questions would have paid for a table of its codes, and then gets that table.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use num_integer::Integer;
use smallvec::SmallVec;

use super::coset_counts::CosetCounts;
use super::orbit_counts::OrbitCounts;
use super::ranks::Ranks;
use super::search::{InType, Place, RunSums, Search};
use crate::algebra::Cache;
use crate::algebra::integer::factorize;
use crate::classes::catalogue::allowance::{Allowance, spend, steps_left};
use crate::classes::catalogue::codes::{Codes, ScaledChoice};
use crate::classes::catalogue::limits::Effort;
use crate::classes::catalogue::plan::ListedType;
use crate::classes::catalogue::quotient::{Chooser, values_with_symmetry};
use crate::classes::catalogue::types::{Run, free_slots, has_unipotent_class};
use crate::classes::catalogue::{Batch, Catalogue, ClassPart, Cursor, Position, Resolved};
use crate::classes::slots::{Slot, Stratum, centralizer_values};
use crate::error::{Error, Result, refuse};
use crate::groups::GroupKind;

/// One question by counting costs as much as tabulating so many classes.
const CLASSES_PER_QUESTION: u64 = 1000;
/// No type with more classes than this is tabulated.
const MOST_TABULATED: u64 = 1 << 26;
/// A type is tabulated only if so many steps are left for each of its classes and their scalar multiples.
const STEPS_PER_TABULATED: u64 = 40;

/// What has been counted in one group.
pub(in crate::classes::catalogue) struct Directory {
    pub(in crate::classes::catalogue) has_codes: OnceLock<bool>,
    pub(in crate::classes::catalogue) name_estimates: [OnceLock<f64>; 3],
    pub(super) runs: [RunSums; 3],
    orbit_counts: Cache<Stratum, Arc<OrbitCounts>>,
    coset_counts: Cache<Stratum, Arc<CosetCounts>>,
    types: Cache<Vec<Slot>, Arc<TypeIndex>>,
}

impl Default for Directory {
    fn default() -> Self {
        let (has_codes, name_estimates, runs) = Default::default();
        Self {
            has_codes,
            name_estimates,
            runs,
            orbit_counts: Cache::new(usize::MAX),
            coset_counts: Cache::new(usize::MAX),
            types: Cache::new(1 << 18),
        }
    }
}

/// Where the classes of one type stand. Keep it for many questions.
pub(crate) struct TypeIndex {
    slots: Vec<Slot>,
    /// Whether its class is unipotent if the scale and all exponents are 0.
    has_unipotent_class: bool,
    /// Its unipotent classes, and its others.
    entries: [OnceLock<Box<Entry>>; 2],
}

/// The classes of one type in one run.
struct Entry {
    run: Run,
    place: Place,
    codes: Codes,
    /// The number of classes of the group before them, and their own number.
    extent: OnceLock<(u64, u64)>,
    /// The number that have been answered by counting.
    questions: AtomicU64,
    /// The code of each class.
    table: OnceLock<Vec<u64>>,
}

impl Catalogue {
    /// Whether whole branches of types are counted at once. If not, they are counted type by type.
    pub(in crate::classes::catalogue) fn has_census(&self) -> bool {
        self.group().kind == GroupKind::Isometry
    }

    fn search(&self, run: Run) -> Search<'_> {
        Search { catalogue: self, run }
    }

    pub(super) fn orbit_counts(&self, stratum: Stratum) -> Arc<OrbitCounts> {
        self.directory.orbit_counts.get_or(&stratum, || Arc::new(OrbitCounts::new(stratum, self.group())))
    }

    pub(super) fn coset_counts(&self, stratum: Stratum) -> Arc<CosetCounts> {
        self.directory.coset_counts.get_or(&stratum, || Arc::new(CosetCounts::new(stratum, self.group())))
    }

    /// The number of types that a run lists.
    pub(in crate::classes::catalogue) fn type_count(&self, run: Run) -> u64 {
        self.search(run).total().types
    }

    /// The number of classes in the runs before this one.
    pub(in crate::classes::catalogue) fn classes_before(&self, run: Run) -> u64 {
        Run::ALL[..run as usize].iter().map(|&earlier| self.search(earlier).total().classes).sum()
    }

    /// The code of each class of a type, by a pass over its choices.
    fn table(&self, slots: &[Slot], codes: &Codes) -> Vec<u64> {
        let (values, mut chooser) = (centralizer_values(slots, self.group()), Chooser::new(slots, &self.models));
        let mut table = Vec::new();
        codes.visit(&codes.all(), |code, exponents| {
            spend(5 + slots.first().map_or(0, |slot| slot.stratum.dimension as u64));
            let parts = match chooser.stabilizer_if_chosen(exponents) {
                None => 0,
                Some(1) => values.index(),
                _ => values_with_symmetry(values, slots[0].stratum.multiplier, self.group()).index(),
            };
            table.extend(std::iter::repeat_n(codes.join(code), parts as usize));
        });
        table
    }

    /// The index of the type with these slots, which are in decreasing order.
    pub(crate) fn type_index(&self, slots: &[Slot]) -> Arc<TypeIndex> {
        let make = || {
            let has_unipotent_class = has_unipotent_class(slots, self.group());
            Arc::new(TypeIndex { slots: slots.to_vec(), has_unipotent_class, entries: Default::default() })
        };
        self.directory.types.get_or(slots, make)
    }

    fn entry<'a>(&self, index: &'a TypeIndex, run: Run, effort: Effort) -> Result<&'a Entry> {
        let entry = &index.entries[usize::from(run != Run::Unipotent)];
        if let Some(entry) = entry.get() {
            return Ok(entry);
        }
        self.require_counts(run, effort)?;
        let (codes, place) = (self.codes(run, &index.slots)?, self.search(run).place_of(&index.slots));
        let (extent, questions, table) = Default::default();
        Ok(entry.get_or_init(|| Box::new(Entry { run, place, codes, extent, questions, table })))
    }

    /// The number of classes before the one with this code.
    fn classes_before_code(&self, slots: &[Slot], entry: &Entry, code: u64, effort: Effort) -> Result<u64> {
        let (before, count) = match entry.extent.get() {
            Some(&extent) => extent,
            None => {
                let classes = |count| self.search(entry.run).classes(count, free_slots(slots), effort);
                let extent = (self.classes_before(entry.run) + classes(entry.place.before)?, classes(entry.place.own)?);
                *entry.extent.get_or_init(|| extent)
            }
        };
        let Entry { codes, .. } = entry;
        if entry.table.get().is_none() {
            let (mut ranks, earlier) = (Ranks::new(slots, &codes.walk, self), entry.questions.load(Relaxed));
            let ScaledChoice { scale, choice } = codes.split(code);
            let pass = ranks.cost_to_reach(ranks.share_before(choice));
            let worth = (earlier + 1) * CLASSES_PER_QUESTION + earlier * (pass / 10.0) as u64;
            let affordable = steps_left() / STEPS_PER_TABULATED / self.group().divisor.min(self.group().n as u64 + 1);
            if count > worth.min(MOST_TABULATED).min(affordable) {
                self.require_pass(pass, effort.steps_for_class(count))?;
                self.require_pass(ranks.preparation_cost(), effort.steps_for_type())?;
                let per_scale = (count + codes.left_out) / codes.scales;
                let in_type = scale * per_scale + ranks.classes_before(choice, per_scale) - codes.left_out;
                entry.questions.fetch_add(1, Relaxed);
                return Ok(before + in_type);
            }
        }
        let table = entry.table.get_or_init(|| self.table(slots, codes));
        Ok(before + table.partition_point(|&other| other < code) as u64)
    }

    /// The index of a part of the class with this scale and these least exponents, one for each free slot. In a quotient it must
    /// be the chosen multiple.
    pub(crate) fn index_in(&self, index: &TypeIndex, scale: u64, exponents: &[u64], part: u64) -> Result<u64> {
        let run = index.run(scale == 0 && exponents.iter().all(|&exponent| exponent == 0));
        let entry = self.entry(index, run, Effort::Full)?;
        let code = entry.codes.join(ScaledChoice { scale, choice: entry.codes.walk.code(exponents.iter().copied()) });
        Ok(self.classes_before_code(&index.slots, entry, code, Effort::Full)? + part + 1)
    }

    /// Calls `then` with the slots, the entry and the code of a class.
    fn locate<T>(
        &self,
        class: &Resolved,
        effort: Effort,
        then: impl FnOnce(&[Slot], &Entry, u64) -> Result<T>,
    ) -> Result<T> {
        let slots: SmallVec<[Slot; 8]> = class.class_type.slots().cloned().collect();
        let index = self.type_index(&slots);
        let scale = class.scale_number();
        let run = index
            .run(scale == 0 && class.eigenvalues.iter().all(|value| value.polynomial.norm(self.models.field()) == 1));
        self.require_counts(run, effort)?;
        let mut exponents = SmallVec::<[u64; 8]>::new();
        for (slot, eigenvalue) in free_slots(&slots).iter().zip(&class.eigenvalues) {
            let torus = self.models.torus(slot.stratum).expect("the limits have been checked");
            if !eigenvalue.has_exponent() && torus.orbits.order >> 24 != 0 {
                let prime = factorize(torus.orbits.order).last().map_or(1, |&(prime, _)| prime);
                if prime > effort.prime() {
                    refuse!(
                        "the index of this class needs a logarithm modulo the prime {prime}, and the limit is 2^48"
                    );
                }
                spend(prime.isqrt() * (30 + 2 * slot.stratum.degree() as u64));
            }
            exponents.push(torus.exponent_of(eigenvalue));
        }
        let entry = self.entry(&index, run, effort)?;
        let choice = entry.codes.walk.code(exponents.into_iter());
        then(&slots, entry, entry.codes.join(ScaledChoice { scale, choice }))
    }

    /// Where a class stands. It must be the chosen multiple, in a quotient.
    pub(crate) fn position(&self, class: &Resolved) -> Result<Position> {
        self.locate(class, Effort::Full, |_, entry, code| Ok(Position::new(entry.run, entry.place.before.types, code)))
    }

    fn index_within(&self, class: &Resolved, part: u64, effort: Effort) -> Result<u64> {
        self.locate(class, effort, |slots, entry, code| {
            Ok(self.classes_before_code(slots, entry, code, effort)? + part + 1)
        })
    }

    /// The index of a part of a class.
    pub(crate) fn index_of(&self, class: &Resolved, part: u64) -> Result<u64> {
        self.index_within(class, part, Effort::Full)
    }

    /// The same, if it takes no more than about a second.
    pub(crate) fn quick_index(&self, class: &Resolved, part: u64) -> Option<u64> {
        Allowance::unasked().run(|| self.index_within(class, part, Effort::Quick).ok())?
    }

    /// The same for one row among many, which share an allowance.
    pub(crate) fn row_index(&self, class: &Resolved, part: u64, allowance: &Allowance) -> Option<u64> {
        allowance.add_row();
        allowance.run(|| self.index_within(class, part, Effort::Row).ok())?
    }

    /// The class with this index, and which part of it, unless that takes more than a second or two.
    pub(crate) fn class_at(&self, index: u64) -> Result<ClassPart> {
        Allowance::asked().run(|| self.class_within(index, Effort::Asked)).unwrap_or_else(|| {
            Err(Error::Input(format!(
                "no formula gives class number {index} of {}, and counting up to it takes more than the limit of {:e} \
                 steps. The class can still be found by its label or from a matrix",
                self.name(),
                Allowance::ASKED
            )))
        })
    }

    /// The same with as much effort as a power map gets.
    pub(crate) fn class_at_any_cost(&self, index: u64) -> Result<ClassPart> {
        self.class_within(index, Effort::Full)
    }

    fn class_within(&self, index: u64, effort: Effort) -> Result<ClassPart> {
        let count = self.name().class_count();
        for run in Run::ALL.into_iter().filter(|_| index > 0 && count >= index.into()) {
            // The search for a unipotent class ends when it is found.
            if run != Run::Unipotent || index as f64 > effort.names() {
                self.require_counts(run, effort)?;
            }
            if let Some(found) = self.search(run).type_at(index - 1 - self.classes_before(run), effort)? {
                return self.class_in_type(run, &found, effort);
            }
        }
        refuse!("{} has no class number {index}: its classes are numbered 1 to {count}", self.name())
    }

    fn class_in_type(&self, run: Run, found: &InType, effort: Effort) -> Result<ClassPart> {
        let InType { ref slots, before, total: count } = *found;
        let codes = self.codes(run, slots)?;
        let per_scale = (count + codes.left_out) / codes.scales;
        let (scale, before) = (before + codes.left_out).div_rem(&per_scale);
        let mut ranks = Ranks::new(slots, &codes.walk, self);
        let steps = ranks.cost_to_reach(before as f64 / per_scale as f64) + ranks.preparation_cost();
        self.require_pass(steps, effort.steps_for_type())?;
        let (choice, part) = ranks.class_at(before, per_scale).expect("the type holds as many classes as were counted");
        let code = codes.join(ScaledChoice { scale, choice });
        drop(ranks);
        // The number of the type serves only for positions.
        let listed = Arc::new(ListedType { run, number: 0, slots: slots.to_vec(), codes });
        let mut cursor = Cursor::new(Batch(vec![(listed, code..code + 1)]));
        let (_, class, _) = cursor.next(&self.models).expect("the code is that of a class");
        Ok(ClassPart { class: class.clone(), part })
    }
}

impl TypeIndex {
    /// The run of a class of this type, given whether its scalar and eigenvalues would be 1 in a unipotent type.
    fn run(&self, are_ones: bool) -> Run {
        if self.has_unipotent_class && are_ones {
            Run::Unipotent
        } else if self.slots.iter().all(|slot| slot.unipotent.is_identity()) {
            Run::Semisimple
        } else {
            Run::Mixed
        }
    }
}
