//! The number of types, and of classes, that begin with a stem, without going through them.
//!
//! Whether a type is listed, and how its classes split, depends on a few *traits* that combine slot by slot. Its
//! choices of eigenvalues are a product over its fillings. So all that can follow a stem is summed once, by traits,
//! for each largest shape and each dimension.
//!
//! A scalar moves the determinant by an n-th power, so the residues matter only modulo gcd(n, c). The classes of a
//! quotient are orbits of its scalars, and are counted by the Cauchy–Frobenius lemma: a scalar fixes a choice if
//! each of its cycles of components goes to equal slots.

use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{AddAssign, Sub};
use std::sync::Arc;

use smallvec::SmallVec;

use super::orbit_counts::OrbitCounts;
use super::residues::{Pool, Residues, Taker, distinct_choices, factorial};
use crate::algebra::Cache;
use crate::algebra::integer::{divisors, gcd};
use crate::classes::catalogue::quotient::{leads_by_signs, values_with_symmetry};
use crate::classes::catalogue::types::{Run, Stem, TypeTree, residue_sum};
use crate::classes::slots::{Shape, Slot, Torus, centralizer_values};
use crate::classes::unipotent::Room;
use crate::groups::forms::FormKind;
use crate::groups::{Multiplier, Profile, Subgroup};

/// A number of types, and their number of classes.
#[derive(Clone, Copy, Default)]
pub(super) struct Count {
    pub(super) types: u64,
    pub(super) classes: u64,
    /// Where −1 changes the spinor norm of a stem's free slots, no formula tells how many of their choices of
    /// spinor norm 1 are the chosen multiple. That number, times this one, must be added to the classes.
    pub(super) undecided: i64,
}

impl AddAssign for Count {
    fn add_assign(&mut self, other: Self) {
        self.types += other.types;
        self.classes += other.classes;
        self.undecided += other.undecided;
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
        let mut sum = Self::default();
        counts.for_each(|count| sum += count);
        sum
    }
}

/// What some slots add to the conditions on a type. A trait that the group does not ask about is always false.
#[derive(Clone, Copy, PartialEq)]
struct Traits {
    values: Subgroup,
    has_unipotent_part: bool,
    form_invariant: bool,
    dickson_invariant: bool,
    /// The spinor norm on the eigenspace of −1, and whether a free slot can make up for it.
    spinor_norm: bool,
    has_free_slot: bool,
}

impl Traits {
    fn of(slots: &[Slot], group: &Profile) -> Self {
        let is_quadratic = group.kind() == Some(FormKind::Quadratic);
        let is_odd =
            |property: &dyn Fn(&Slot) -> bool| is_quadratic && slots.iter().filter(|s| property(s)).count() % 2 == 1;
        let in_omega = group.target.spinor_norms == 2;
        let dickson = |slot: &Slot| match slot.shape.torus {
            Torus::Minus => slot.dimension() % 2 == 1,
            Torus::Plus => slot.unipotent.dickson_invariant(group.squares) == 1,
            _ => false,
        };
        Self {
            values: centralizer_values(slots, group),
            has_unipotent_part: slots.iter().any(|slot| !slot.unipotent.is_identity()),
            form_invariant: is_odd(&|slot| slot.form_invariant(group)),
            dickson_invariant: group.target.order() > 1 && is_odd(&dickson),
            spinor_norm: in_omega && is_odd(&|slot| slot.shape.torus == Torus::Minus && slot.form_invariant(group)),
            has_free_slot: in_omega && slots.iter().any(|slot| !slot.shape.is_sign()),
        }
    }

    fn and(self, other: Self) -> Self {
        Self {
            values: self.values.join(other.values),
            has_unipotent_part: self.has_unipotent_part || other.has_unipotent_part,
            form_invariant: self.form_invariant != other.form_invariant,
            dickson_invariant: self.dickson_invariant != other.dickson_invariant,
            spinor_norm: self.spinor_norm != other.spinor_norm,
            has_free_slot: self.has_free_slot || other.has_free_slot,
        }
    }
}

/// Lists of slots with the same traits: their number, and their choices of eigenvalues.
#[derive(Clone)]
pub(super) struct Summary {
    traits: Traits,
    lists: u64,
    /// For each order of a scalar in turn, the choices that it fixes, by residue.
    choices: Choices,
}

type Choices = SmallVec<[u128; 4]>;

/// Any lists of slots, by their traits.
type Tally = Vec<Summary>;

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

/// The ways to give whole cycles, of these lengths and from these pools, to the runs of equal slots.
fn choices_of_cycles(runs: &[Equal], cycles: &[(usize, Pool)], modulus: u64) -> Residues {
    let Some(((length, pool), shorter)) = cycles.split_last() else {
        return if runs.iter().all(|run| run.count == 0) { Residues::one(modulus) } else { Residues::zero(modulus) };
    };
    let fewest = |run: &Equal| if shorter.is_empty() { run.count / length } else { 0 };
    let (mut sum, mut taken) = (Residues::zero(modulus), runs.iter().map(fewest).collect::<Vec<_>>());
    loop {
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

/// A shape's cycles of components, for each order of a scalar.
type Cycles = Vec<Vec<(usize, Pool)>>;

pub(super) struct Census {
    tree: Arc<TypeTree>,
    modulus: u64,
    /// The orders of the scalars that may fix a class, each with the number of scalars that have it.
    scalars: Vec<(u64, u64)>,
    /// The form invariant of the whole space.
    form_invariant: bool,
    /// One for each supply of the tree.
    cycles: Vec<Cycles>,
    fillings: Cache<(usize, SmallVec<[Equal; 4]>), Choices>,
    /// Entry [i][d] is all that has the dimension d, and no free shape but those of the first i supplies.
    rests: Vec<Vec<Tally>>,
}

impl Census {
    /// The census of a run that is not the unipotent one. `identity` is the type of the identity.
    pub(super) fn new(tree: &Arc<TypeTree>, identity: &[Slot], counts: impl Fn(Shape) -> Arc<OrbitCounts>) -> Self {
        let (group, n) = (&tree.group, tree.group.n as u64);
        let modulus = if group.is_bilinear() { group.target.spinor_norms } else { gcd(n, group.target.determinants) };
        // In odd dimension −1 fixes no class of GO, but it may fix the free slots of one.
        let fixing = if group.is_bilinear() { group.divisor } else { gcd(n, group.divisor) };
        let scalars: Vec<_> =
            divisors(fixing).map(|k| (k, (1..=k).filter(|&i| gcd(i, k) == 1).count() as u64)).collect();
        let cycles = |shape| scalars.iter().map(|&(order, _)| counts(shape).cycles(order, modulus)).collect();
        let mut census = Self {
            tree: tree.clone(),
            modulus,
            form_invariant: Traits::of(identity, group).form_invariant,
            cycles: tree.supplies.iter().map(|supply| cycles(supply.shape)).collect(),
            scalars,
            fillings: Cache::new(usize::MAX),
            rests: Vec::new(),
        };
        census.rests.push(census.signs());
        for &supply in &tree.supplies {
            let fillings = tree.fillings(&tree.roots()[0], supply, false);
            let own = census.by_dimension(fillings.map(|stem| (group.n - stem.left, census.filling(&stem.slots))));
            census.rests.push(census.product(&own, &census.rests[census.rests.len() - 1]));
        }
        census
    }

    /// One list of slots that has no eigenvalues to choose, and that the scalars of just these orders fix.
    fn without_choices(&self, slots: &[Slot], is_fixed: impl Fn(u64) -> bool) -> Summary {
        let of_order = |&(order, _): &(u64, u64)| {
            let is_fixed = is_fixed(order);
            (0..self.modulus).map(move |residue| u128::from(residue == 0 && is_fixed))
        };
        Summary {
            traits: Traits::of(slots, &self.tree.group),
            lists: 1,
            choices: self.scalars.iter().flat_map(of_order).collect(),
        }
    }

    /// The tallies of some lists, and of the empty one, for each dimension.
    fn by_dimension(&self, lists: impl Iterator<Item = (usize, Summary)>) -> Vec<Tally> {
        let mut tallies = vec![Tally::new(); self.tree.group.n + 1];
        tallies[0].push(self.stem(&[]));
        lists.for_each(|(dimension, list)| add(&mut tallies[dimension], list));
        tallies
    }

    /// All that the eigenvalues ±1 can be, for each dimension.
    fn signs(&self) -> Vec<Tally> {
        let (group, shape) = (&self.tree.group, |torus| Shape::new(1, torus));
        let slots =
            |torus, room| self.tree.slots(shape(torus), Room::AtMost(if group.is_bilinear() { room } else { 0 }));
        let tallies = |torus, room| {
            let alone = |slot: Slot| (slot.dimension(), self.without_choices(&[slot], |order| order == 1));
            self.by_dimension(slots(torus, room).map(alone))
        };
        let minus_room = if group.squares.is_even() { 0 } else { group.n };
        let mut both = self.product(&tallies(Torus::Minus, minus_room), &tallies(Torus::Plus, group.n));
        for minus in slots(Torus::Minus, if self.scalars.len() > 1 { group.n / 2 } else { 0 }) {
            let (dimension, plus) = (2 * minus.dimension(), Slot { shape: shape(Torus::Plus), ..minus.clone() });
            add(&mut both[dimension], Summary { lists: 0, ..self.without_choices(&[minus, plus], |order| order == 2) });
        }
        both
    }

    fn filling(&self, slots: &[Slot]) -> Summary {
        let supply = self.supplies_below(slots[0].shape);
        let equal =
            |run: &[Slot]| Equal { multiplicity: run[0].unipotent.dimension() as u64 % self.modulus, count: run.len() };
        let mut runs: SmallVec<[Equal; 4]> = slots.chunk_by(|a, b| a == b).map(equal).collect();
        runs.sort_unstable();
        let key = (supply, runs);
        let fixed = |cycles: &Vec<_>| choices_of_cycles(&key.1, cycles, self.modulus).0.into_iter().map(u128::from);
        let choices = self.fillings.get_or(&key, || self.cycles[supply].iter().flat_map(fixed).collect());
        Summary { traits: Traits::of(slots, &self.tree.group), lists: 1, choices }
    }

    fn supplies_below(&self, shape: Shape) -> usize {
        self.tree.supplies.partition_point(|supply| supply.shape < shape)
    }

    /// Each list of `a` followed by each list of `b`.
    fn times(&self, a: &Summary, b: &Summary) -> Summary {
        let (m, mut choices) = (self.modulus as usize, Choices::from_elem(0, a.choices.len()));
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
        let fillings = slots.chunk_by(|a, b| a.shape == b.shape);
        fillings.fold(self.without_choices(&[], |_| true), |stem, filling| self.times(&stem, &self.filling(filling)))
    }

    /// The choices with the right sum of residues that the scalars of the i-th order fix.
    fn fixed(&self, summary: &Summary, i: usize, spinor_norm: bool) -> u128 {
        summary.choices[i * self.modulus as usize + usize::from(spinor_norm)]
    }

    /// The types among a stem followed by each of `rests`, which the scalars must permute.
    fn count(&self, stem: &Summary, rests: &[Summary]) -> Count {
        let group = &self.tree.group;
        let mut types = 0;
        let mut fixed_classes = 0;
        for whole in rests.iter().map(|rest| self.times(stem, rest)) {
            let Traits { values, spinor_norm, .. } = whole.traits;
            if whole.traits.has_unipotent_part != (self.tree.run == Run::Mixed)
                || whole.traits.form_invariant != self.form_invariant
                || whole.traits.dickson_invariant
                || (spinor_norm && !whole.traits.has_free_slot)
            {
                continue;
            }
            types += whole.lists;
            // A scalar that fixes a class of the isometry group fixes all its parts, or none.
            let fixes_parts = values_with_symmetry(values, Multiplier::One, group).index() == values.index();
            for (i, &(_, scalars)) in self.scalars.iter().enumerate().filter(|(i, _)| *i == 0 || fixes_parts) {
                fixed_classes += self.fixed(&whole, i, spinor_norm) * u128::from(scalars * values.index());
            }
        }
        let sums_alike = if group.is_bilinear() { 1 } else { group.target.determinants / self.modulus };
        let classes = fixed_classes / u128::from(sums_alike) / u128::from(group.divisor);
        Count { types, classes: classes as u64, undecided: 0 }
    }

    /// All the endings of a stem. For the empty stem in Sp and GO, that includes the unipotent types.
    pub(super) fn all_endings(&self, stem: &Stem, summary: &Summary) -> Count {
        self.count(summary, &self.rests[0][stem.left])
    }

    /// All the types below a branch, whose stem has so many slots and this summary.
    pub(super) fn branch(&self, branch: &Stem, stem_length: usize, summary: &Summary) -> Count {
        let filling = &branch.slots[stem_length..];
        let rests = &self.rests[self.supplies_below(filling[0].shape)][branch.left];
        let mut count = self.count(&self.times(summary, &self.filling(filling)), rests);
        if matches!(&branch.slots[..], [only] if only.shape.dimension == 1) && count.types > 0 {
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
            return self.count(summary, &[self.without_choices(signs, |_| true)]);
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
