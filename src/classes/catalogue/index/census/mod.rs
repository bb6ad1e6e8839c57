//! The number of types, and of classes, that begin with a stem, without going through them.
//!
//! Whether a type is listed, and how its classes split, depends on a few *traits* that combine slot by slot. Its
//! choices of eigenvalues are a product over its fillings. So all that can follow a stem is summed once, by traits,
//! for each largest stratum and each dimension. Neither fillings nor the `names` in them are gone through.
//!
//! A scalar moves the determinant by an n-th power, so the residues matter only modulo gcd(n, c). The classes of a
//! quotient are orbits of its scalars, and are counted by the Cauchy–Frobenius lemma: a scalar fixes a choice if
//! each of its cycles of components goes to equal slots.

mod partial;

use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Sub};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::names::{Alike, Names, Traits};
use super::orbit_counts::OrbitCounts;
use super::residues::{Counts, Pool, Residues, Taker, distinct_choices, factorial};
use crate::algebra::Cache;
use crate::algebra::integer::{divisors, gcd};
use crate::classes::catalogue::allowance::spend;
use crate::classes::catalogue::quotient::{leads_by_signs, values_with_symmetry};
use crate::classes::catalogue::types::{Run, Stem, TypeTree, residue_sum, stratum_of_one};
use crate::classes::slots::{Slot, Stratum, Torus, centralizer_values};
use crate::classes::unipotent::{Geometry, Room, Unipotents};
use crate::groups::Multiplier;
pub(super) use partial::Siblings;

/// A number of types, and their number of classes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Count {
    pub(super) types: u64,
    pub(super) classes: u64,
    /// Where −1 changes the spinor norm of a stem's free slots, no formula tells how many of their choices of
    /// spinor norm 1 are the chosen multiple. That number, times this one, must be added to the classes.
    pub(super) undecided: i64,
}

impl Add for Count {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            types: self.types + other.types,
            classes: self.classes + other.classes,
            undecided: self.undecided + other.undecided,
        }
    }
}

impl AddAssign for Count {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Count {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self {
            types: self.types - other.types,
            classes: self.classes - other.classes,
            undecided: self.undecided - other.undecided,
        }
    }
}

impl Sum for Count {
    fn sum<I: Iterator<Item = Self>>(counts: I) -> Self {
        counts.fold(Self::default(), Self::add)
    }
}

/// Lists of slots with the same traits: their number, and their choices of eigenvalues.
#[derive(Clone)]
pub(crate) struct Summary {
    traits: Traits,
    lists: u64,
    /// For each order of a scalar in turn, the choices that it fixes, by residue.
    choices: Choices,
}

type Choices = SmallVec<[u128; 4]>;

/// Any lists of slots, by their traits.
type Tally = Vec<Summary>;

fn list_count(tally: &Tally) -> u64 {
    tally.iter().map(|summary| summary.lists).sum()
}

fn add(tally: &mut Tally, more: Summary) {
    match tally.iter_mut().find(|own| own.traits == more.traits) {
        Some(own) => {
            own.lists += more.lists;
            own.choices.iter_mut().zip(more.choices).for_each(|(own, more)| *own += more);
        }
        None => tally.push(more),
    }
}

/// Equal slots of a filling.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Equal {
    multiplicity: u64,
    count: usize,
}

/// The runs of equal slots in a filling, sorted. Its choices of eigenvalues depend on nothing else.
type Runs = SmallVec<[Equal; 4]>;

/// The ways to give whole cycles, of these lengths and from these pools, to the runs of equal slots.
fn choices_of_cycles(runs: &[Equal], cycles: &[(usize, Pool)], modulus: u64) -> Residues {
    let Some(((length, pool), shorter)) = cycles.split_last() else {
        return if runs.iter().all(|run| run.count == 0) { Residues::one(modulus) } else { Residues::zero(modulus) };
    };
    let fewest = |run: &Equal| if shorter.is_empty() { run.count / length } else { 0 };
    let (mut sum, mut taken) = (Residues::zero(modulus), runs.iter().map(fewest).collect::<Vec<_>>());
    loop {
        spend(15);
        let mut rest = runs.to_vec();
        let mut takers = Vec::new();
        let mut orders = 1u64;
        for (run, &taken) in rest.iter_mut().zip(&taken) {
            run.count -= taken * length;
            takers.extend(std::iter::repeat_n(Taker { pool: 0, multiplicity: run.multiplicity }, taken));
            orders = orders.saturating_mul(factorial(taken));
        }
        let others = choices_of_cycles(&rest, shorter, modulus);
        if !others.is_zero() {
            sum.add_multiple(&distinct_choices(&takers, &[pool], &others).divided(orders), 1);
        }
        // The numbers taken go on like the digits of a counter.
        let Some(place) = rest.iter().position(|run| run.count >= *length) else { return sum };
        taken[place] += 1;
        taken[..place].iter_mut().zip(runs).for_each(|(taken, run)| *taken = fewest(run));
    }
}

/// A stratum's cycles of components, for each order of a scalar.
type Cycles = Vec<Vec<(usize, Pool)>>;

pub(crate) struct Census {
    tree: Arc<TypeTree>,
    modulus: u64,
    /// The orders of the scalars that may fix a class, each with the number of scalars that have it.
    scalars: Vec<(u64, u64)>,
    /// The form invariant of the whole space.
    form_invariant: bool,
    /// One for each supply of the tree.
    cycles: Vec<Cycles>,
    choices: Cache<(usize, Runs), Choices>,
    /// The slots for the eigenvalue 1, by dimension.
    ones: Vec<Tally>,
    /// Entry [i][d] is the number of fillings from supply i that have at most the dimension d.
    filling_counts: Vec<Vec<u64>>,
    /// Entry [i][d] is all that has the dimension d, and no free stratum but those of the first i supplies.
    rests: Vec<Vec<Tally>>,
}

impl Census {
    /// The census of a run. `identity` is the type of the identity.
    pub(super) fn new(tree: &Arc<TypeTree>, identity: &[Slot], counts: impl Fn(Stratum) -> Arc<OrbitCounts>) -> Self {
        let (group, n) = (&tree.group, tree.group.n as u64);
        let modulus = if group.is_bilinear() { group.target.spinor_norms } else { gcd(n, group.target.determinants) };
        // In odd dimension −1 fixes no class of GO, but it may fix the free slots of one.
        let fixing = if group.is_bilinear() { group.divisor } else { gcd(n, group.divisor) };
        let scalars: Vec<_> =
            divisors(fixing).map(|k| (k, (1..=k).filter(|&i| gcd(i, k) == 1).count() as u64)).collect();
        let cycles = |stratum| scalars.iter().map(|&(order, _)| counts(stratum).cycles(order, modulus)).collect();
        let mut census = Self {
            tree: tree.clone(),
            modulus,
            form_invariant: Traits::of(identity, group).form_invariant,
            cycles: tree.supplies.iter().map(|supply| cycles(supply.stratum)).collect(),
            scalars,
            choices: Cache::new(1 << 18),
            ones: Vec::new(),
            filling_counts: Vec::new(),
            rests: Vec::new(),
        };
        let empty = census.stem(&[]);
        let has_ones = group.is_bilinear() || tree.run == Run::Unipotent;
        census.ones =
            census.signs(&census.names(stratum_of_one(group)).counted(if has_ones { group.n } else { 0 }, None));
        census.ones[0].push(empty.clone());
        census.rests.push(census.all_signs());
        for supply in &tree.supplies {
            let names = census.names(supply.stratum).counted(group.n / supply.stratum.dimension, None);
            let mut own = census.fillings(supply.stratum, &[], &names, group.n);
            let running = own.iter().scan(0, |sum, tally| {
                *sum += list_count(tally);
                Some(*sum)
            });
            census.filling_counts.push(running.collect());
            own[0].push(empty.clone());
            census.rests.push(census.product(&own, &census.rests[census.rests.len() - 1]));
        }
        census
    }

    pub(super) fn names(&self, stratum: Stratum) -> Names<'_> {
        Names { tree: &self.tree, stratum }
    }

    /// Lists of slots that have no eigenvalues to choose, and that the scalars of just these orders fix.
    fn without_choices(&self, traits: Traits, lists: u64, is_fixed: impl Fn(u64) -> bool) -> Summary {
        let of_order = |&(order, _): &(u64, u64)| {
            let fixed = if is_fixed(order) { lists.into() } else { 0 };
            (0..self.modulus).map(move |residue| if residue == 0 { fixed } else { 0 })
        };
        Summary { traits, lists, choices: self.scalars.iter().flat_map(of_order).collect() }
    }

    /// One such list, which all scalars fix.
    fn fixed_list(&self, slots: &[Slot]) -> Summary {
        self.without_choices(Traits::of(slots, &self.tree.group), 1, |_| true)
    }

    /// The slots with these names for one of the eigenvalues ±1, by dimension.
    fn signs(&self, names: &[Alike]) -> Vec<Tally> {
        let mut tallies = vec![Tally::new(); self.tree.group.n + 1];
        for alike in names {
            tallies[alike.dimension].push(self.without_choices(alike.traits, alike.count, |order| order == 1));
        }
        tallies
    }

    /// Whether types of the run may have the eigenvalue −1.
    fn has_minus_one(&self) -> bool {
        let group = &self.tree.group;
        group.is_bilinear() && !group.squares.is_even() && self.tree.run != Run::Unipotent
    }

    /// All that the eigenvalues ±1 can be, for each dimension.
    fn all_signs(&self) -> Vec<Tally> {
        let n = self.tree.group.n;
        let names = self.names(Stratum::new(1, Torus::Minus)).counted(if self.has_minus_one() { n } else { 0 }, None);
        let mut minus = self.signs(&names);
        minus[0].push(self.stem(&[]));
        let mut both = self.product(&minus, &self.ones);
        // −1 fixes the pairs of slots that have one name.
        for alike in names.iter().filter(|alike| self.scalars.len() > 1 && 2 * alike.dimension <= n) {
            // The two have the same form, and only the slot for −1 has a determinant and a spinor norm.
            let traits = Traits { form_invariant: false, ..alike.traits };
            let pairs = self.without_choices(traits, alike.count, |order| order == 2);
            add(&mut both[2 * alike.dimension], Summary { lists: 0, ..pairs });
        }
        both
    }

    fn runs_of(&self, slots: &[Slot]) -> Runs {
        let equal =
            |run: &[Slot]| Equal { multiplicity: run[0].unipotent.dimension() as u64 % self.modulus, count: run.len() };
        let mut runs: Runs = slots.chunk_by(|a, b| a == b).map(equal).collect();
        runs.sort_unstable();
        runs
    }

    /// The choices of eigenvalues for one filling of this stratum.
    fn choices(&self, stratum: Stratum, runs: Runs) -> Choices {
        let key = (self.supplies_below(stratum), runs);
        let fixed = |cycles: &Vec<_>| choices_of_cycles(&key.1, cycles, self.modulus).0.into_iter().map(u128::from);
        self.choices.get_or(&key, || self.cycles[key.0].iter().flat_map(fixed).collect())
    }

    fn filling(&self, slots: &[Slot]) -> Summary {
        let choices = self.choices(slots[0].stratum, self.runs_of(slots));
        Summary { traits: Traits::of(slots, &self.tree.group), lists: 1, choices }
    }

    /// The ways to give up to `most` slots some of these names, without their choices of eigenvalues.
    fn takings(&self, names: &Alike, most: usize) -> impl Iterator<Item = (usize, Runs, Summary)> {
        // The lengths of the runs are a partition of the number of slots.
        Unipotents::new(Room::AtMost(most), most, Geometry::Linear, self.tree.group.squares).filter_map(|lengths| {
            let (mut lists, mut unused) = (1u128, names.count);
            for i in lengths.blocks().iter().flat_map(|equally_long| 1..=equally_long.count as u128) {
                lists = lists * u128::from(unused) / i;
                unused = unused.checked_sub(1)?;
            }
            let (slots, multiplicity) = (lengths.dimension(), names.dimension as u64 % self.modulus);
            let traits = std::iter::repeat_n(names.traits, slots).reduce(Traits::and)?;
            let runs = lengths.sizes().map(|count| Equal { multiplicity, count }).collect();
            Some((slots, runs, Summary { traits, lists: lists as u64, choices: Choices::new() }))
        })
    }

    /// The fillings that add one or more slots with these names to the `chosen` ones, by the dimension that they add,
    /// which is at most `room`. No chosen slot may have one of the names.
    fn fillings(&self, stratum: Stratum, chosen: &[Slot], names: &[Alike], room: usize) -> Vec<Tally> {
        let available = self.tree.supplies[self.supplies_below(stratum)].available;
        let start = Summary { traits: Traits::of(chosen, &self.tree.group), lists: 1, choices: Choices::new() };
        // By dimension and runs.
        let mut lists = FxHashMap::from_iter([((0, self.runs_of(chosen)), vec![start])]);
        for alike in names {
            let each = alike.dimension * stratum.dimension;
            let takings = Vec::from_iter(self.takings(alike, (available - chosen.len()).min(room / each)));
            let open = lists.iter().filter(|((dimension, _), _)| dimension + each <= room);
            for ((dimension, runs), tally) in Vec::from_iter(open.map(|(key, tally)| (key.clone(), tally.clone()))) {
                let most = (available - runs.iter().map(|run| run.count).sum::<usize>()).min((room - dimension) / each);
                spend(15 + takings.len() as u64 / 8);
                for (slots, more, taken) in takings.iter().filter(|taking| taking.0 <= most) {
                    let mut runs: Runs = runs.iter().chain(more).copied().collect();
                    runs.sort_unstable();
                    let sum = lists.entry((dimension + slots * each, runs)).or_default();
                    tally.iter().for_each(|own| add(sum, self.times(own, taken)));
                }
            }
        }
        let mut tallies = vec![Tally::new(); room + 1];
        for ((dimension, runs), tally) in lists.into_iter().filter(|((dimension, _), _)| *dimension > 0) {
            let of_one = self.choices(stratum, runs);
            for own in tally {
                let choices = of_one.iter().map(|count| count * u128::from(own.lists)).collect();
                add(&mut tallies[dimension], Summary { choices, ..own });
            }
        }
        tallies
    }

    /// The number of supplies whose strata are less than this one.
    pub(super) fn supplies_below(&self, stratum: Stratum) -> usize {
        self.tree.supplies.partition_point(|supply| supply.stratum < stratum)
    }

    /// Each list of `a` followed by each list of `b`.
    fn times(&self, a: &Summary, b: &Summary) -> Summary {
        let (m, mut choices) = (self.modulus as usize, Choices::from_elem(0, a.choices.len()));
        spend(6 + (m * a.choices.len() / 8) as u64);
        for ((sums, a), b) in choices.chunks_mut(m).zip(a.choices.chunks(m)).zip(b.choices.chunks(m)) {
            for (i, a) in a.iter().enumerate().filter(|(_, a)| **a > 0) {
                let (low, high) = sums.split_at_mut(i);
                high.iter_mut().chain(low).zip(b).for_each(|(sum, b)| *sum += a * b);
            }
        }
        Summary { traits: a.traits.and(b.traits), lists: a.lists * b.lists, choices }
    }

    fn product(&self, first: &[Tally], second: &[Tally]) -> Vec<Tally> {
        let mut product = vec![Tally::new(); first.len()];
        for (dimension, a) in
            first.iter().enumerate().flat_map(|(dimension, own)| own.iter().map(move |a| (dimension, a)))
        {
            for (sum, tally) in product[dimension..].iter_mut().zip(second) {
                tally.iter().for_each(|b| add(sum, self.times(a, b)));
            }
        }
        product
    }

    /// The one list that is these free slots.
    pub(super) fn stem(&self, slots: &[Slot]) -> Summary {
        let fillings = slots.chunk_by(|a, b| a.stratum == b.stratum);
        fillings.fold(self.fixed_list(&[]), |stem, filling| self.times(&stem, &self.filling(filling)))
    }

    /// The choices with the right sum of residues that the scalars of the i-th order fix.
    fn fixed(&self, summary: &Summary, i: usize, spinor_norm: bool) -> u128 {
        summary.choices[i * self.modulus as usize + usize::from(spinor_norm)]
    }

    fn is_in_run(&self, traits: Traits) -> bool {
        self.tree.run == Run::Unipotent || traits.has_unipotent_part == (self.tree.run == Run::Mixed)
    }

    /// The types among a stem followed by each of `rests`, which the scalars must permute.
    fn count(&self, stem: &Summary, rests: &[Summary]) -> Count {
        let group = &self.tree.group;
        let mut types = 0;
        let mut fixed_classes = 0;
        let mut unipotent_classes = 0;
        for whole in rests.iter().map(|rest| self.times(stem, rest)) {
            let Traits { values, spinor_norm, .. } = whole.traits;
            if !self.is_in_run(whole.traits)
                || whole.traits.form_invariant != self.form_invariant
                || whole.traits.dickson_invariant
                || (spinor_norm && !whole.traits.has_free_slot)
            {
                continue;
            }
            types += whole.lists;
            if self.tree.run == Run::Unipotent {
                unipotent_classes += whole.lists * values.index();
                continue;
            }
            // A scalar that fixes a class of the isometry group fixes all its parts, or none.
            let fixes_parts = values_with_symmetry(values, Multiplier::One, group).index() == values.index();
            for (i, &(_, scalars)) in self.scalars.iter().enumerate().filter(|(i, _)| *i == 0 || fixes_parts) {
                fixed_classes += self.fixed(&whole, i, spinor_norm) * u128::from(scalars * values.index());
            }
        }
        let sums_alike = if group.is_bilinear() { 1 } else { group.target.determinants / self.modulus };
        let classes = fixed_classes / u128::from(sums_alike) / u128::from(group.divisor);
        Count { types, classes: classes as u64 + unipotent_classes, undecided: 0 }
    }

    /// The types below a stem that have no further stratum but those of so many first supplies. For the empty stem, that
    /// includes the unipotent classes of the same kind, and in Sp and GO their types.
    pub(super) fn up_to(&self, stem: &Stem, summary: &Summary, supplies: usize) -> Count {
        self.count(summary, &self.rests[supplies][stem.left])
    }

    /// All the types below a branch, whose stem has so many slots and this summary.
    pub(super) fn branch(&self, branch: &Stem, stem_length: usize, summary: &Summary) -> Count {
        let filling = &branch.slots[stem_length..];
        let rests = &self.rests[self.supplies_below(filling[0].stratum)][branch.left];
        let mut count = self.count(&self.times(summary, &self.filling(filling)), rests);
        if matches!(&branch.slots[..], [only] if only.stratum.dimension == 1) && count.types > 0 {
            // The classes with the eigenvalue 1 are in the unipotent run.
            count.classes -= centralizer_values(filling, &self.tree.group).index();
        }
        count
    }

    /// One ending of a stem, whose slots after the stem are `signs`.
    pub(super) fn ending(&self, slots: &[Slot], signs: &[Slot], summary: &Summary) -> Count {
        let group = &self.tree.group;
        let order = if group.divisor == 1 { Ordering::Equal } else { leads_by_signs(signs, group) };
        if order.is_eq() {
            return self.count(summary, &[self.fixed_list(signs)]);
        }
        // −1 sends these classes to those of another type.
        let parts = centralizer_values(slots, group).index();
        let spinor_norm = residue_sum(slots, group).flatten() == Some(1);
        let all = self.fixed(summary, 0, spinor_norm) as u64;
        let flips = self.modulus == 2 && signs.iter().filter(|slot| slot.form_invariant(group)).count() == 1;
        let (chosen, undecided) = match (flips, spinor_norm) {
            (true, false) => (0, 1),
            (true, true) => (all, -1),
            (false, _) => {
                let tied = self.fixed(summary, 1, spinor_norm) as u64;
                ((all - tied) / 2 + if order.is_gt() { tied } else { 0 }, 0)
            }
        };
        Count { types: 1, classes: chosen * parts, undecided: undecided * parts as i64 }
    }
}
