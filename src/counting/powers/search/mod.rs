//! The eigenvalues and Jordan blocks of the elements of one order, up to scalars and up to some powers.
//!
//! Each list of eigenvalues is made once, in its least pointing, and a beginning that is not least is dropped
//! (orderly generation). The first eigenvalue α and the multiplier come first. They fix the scalar αᵐ, and so
//! the few eigenvalues of each stratum that may follow: an arithmetic progression of ratios to α. The layouts
//! that these allow are then filled, one orbit of the remaining powers at a time. In SL and SU the last
//! eigenvalue is found from the determinant by a congruence.

mod layout;
mod partitions;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::pointing::{Marked, Pointed};
use super::residues::{Primes, Progression};
use super::roots::{RootsOfUnity, field_size};
use crate::algebra::integer::{big_gcd, divisors};
use crate::classes::slots::{Slot, Stratum, Torus, free_strata, torus_order};
use crate::error::Result;
use crate::groups::Multiplier;
use crate::interrupt::checkpoint;
use layout::{Layouts, Offer, Place};
use partitions::BlockSizes;
pub(super) use partitions::Partitions;

/// The eigenvalues and Jordan blocks of some classes.
pub(super) struct Found<'a> {
    /// One for each component, with a plain partition and a stratum as [`RootsOfUnity::component`] gives it.
    pub(super) slots: &'a [Slot],
    pub(super) eigenvalues: &'a Pointed,
    /// Generators of the powers that fix them.
    pub(super) stabilizer: &'a [BigUint],
}

type Visit<'a> = &'a mut dyn FnMut(Found) -> Result<()>;

/// The equation `factor`·x = 0, or `factor`·x = t, that the eigenvalues of a stratum satisfy.
struct Equation {
    stratum: Stratum,
    factor: BigUint,
    gives_multiplier: bool,
}

pub(super) struct Search<'a> {
    roots: &'a RootsOfUnity<'a>,
    sizes: BlockSizes,
    /// The multipliers that are wanted.
    multipliers: Progression,
    /// Lists count as one if they differ by a power that is 1 modulo this.
    settled: BigUint,
    /// By decreasing stratum.
    equations: Vec<Equation>,
}

/// The places of a layout, of which the first ones have their eigenvalues.
struct Filling<'a> {
    offers: &'a [Offer],
    places: &'a [Place],
    slots: &'a [Slot],
    list: &'a mut Pointed,
}

impl<'a> Search<'a> {
    /// The search for elements whose unipotent part has the order given, which is a power of p.
    pub(super) fn new(
        roots: &'a RootsOfUnity,
        unipotent_order: u64,
        multipliers: Progression,
        settled: BigUint,
    ) -> Self {
        let group = roots.group;
        let fitting = |size: u64| size.min(group.n as u64 + 1) as usize;
        let sizes =
            BlockSizes { long: fitting(unipotent_order / group.characteristic + 1), longest: fitting(unipotent_order) };
        let mut strata: Vec<Stratum> = (1..=group.n).flat_map(|d| free_strata(d, Multiplier::One, group)).collect();
        strata.extend(group.is_bilinear().then_some(Stratum::new(1, Torus::Plus)));
        strata.extend((group.multipliers().len() > 1).then_some(Stratum::new(2, Torus::Root)));
        strata.sort_unstable_by(|a, b| b.cmp(a));
        let equation = |stratum: Stratum| Equation {
            stratum,
            factor: if stratum.is_sign() { 2u32.into() } else { torus_order(stratum, group) % &roots.modulus },
            gives_multiplier: stratum.is_sign() || stratum.torus == Torus::Unitary,
        };
        // The Frobenius map has the degree of a polynomial as its order on the roots of unity in its field.
        let size = BigUint::from(field_size(group));
        let has_roots = |stratum: &Stratum| {
            let count = |degree: usize| {
                big_gcd(&(size.modpow(&degree.into(), &roots.modulus) + &roots.modulus - 1u32), &roots.modulus)
            };
            let (degree, all) = (stratum.degree(), count(stratum.degree()));
            divisors(degree).all(|d| d == degree || count(d) != all)
        };
        Self {
            roots,
            sizes,
            multipliers,
            settled,
            equations: strata.into_iter().filter(has_roots).map(equation).collect(),
        }
    }

    pub(super) fn run(&self, visit: Visit) -> Result<()> {
        let (roots, cyclic) = (self.roots, &self.roots.cyclic);
        if roots.group.n == 0 {
            return self.multipliers_alone(visit);
        }
        for (i, equation) in self.equations.iter().enumerate() {
            let all = if equation.gives_multiplier {
                self.multipliers.preimage(&equation.factor, &BigUint::ZERO)
            } else {
                Some(roots.killed_by(&equation.factor))
            };
            let Some(all) = all else { continue };
            cyclic.for_each_orbit(&all, &self.settled, &mut |first, settled| {
                let norm = &first * roots.norm_factor();
                let own = Progression::new(&(&first * &equation.factor), &roots.modulus);
                let multipliers = if equation.gives_multiplier { &own } else { &self.multipliers };
                let Some(ratios) = multipliers.preimage(&roots.scalars, &norm) else { return Ok(()) };
                cyclic.for_each_orbit(&ratios, settled, &mut |ratio, settled| {
                    let missed = cyclic.primes_missed(&big_gcd(&first, &ratio));
                    let multiplier = (ratio * &roots.scalars + &norm) % &roots.modulus;
                    self.start(&self.equations[i..], &first, multiplier, (settled, missed), visit)
                })
            })?;
        }
        Ok(())
    }

    /// An orthogonal group of dimension 1 and even q is worked with in dimension 0, where only the multiplier is left.
    fn multipliers_alone(&self, visit: Visit) -> Result<()> {
        let cyclic = &self.roots.cyclic;
        let all = Progression::new(&self.multipliers.first, &big_gcd(&self.multipliers.step, &cyclic.order));
        cyclic.for_each_orbit(&all, &self.settled, &mut |multiplier, _| match cyclic.primes_missed(&multiplier) {
            0 => visit(Found {
                slots: &[],
                eigenvalues: &Pointed { multiplier, components: Vec::new() },
                stabilizer: &[],
            }),
            _ => Ok(()),
        })
    }

    /// Finds the lists with this multiplier and this first eigenvalue, if it has the first of these strata.
    fn start(
        &self,
        equations: &[Equation],
        first: &BigUint,
        multiplier: BigUint,
        (settled, missed): (&BigUint, Primes),
        visit: Visit,
    ) -> Result<()> {
        checkpoint();
        let (group, (stratum, conjugates)) = (self.roots.group, self.roots.component(first.clone(), &multiplier));
        let mut list = Pointed { multiplier, components: vec![Marked { kind: 0, conjugates }] };
        if stratum != equations[0].stratum || self.roots.stabilizer_if_least(&list, &self.settled).is_none() {
            return Ok(());
        }
        let fitting = equations
            .iter()
            .filter(|own| own.stratum == stratum || own.stratum.dimension + stratum.dimension <= group.n);
        let offers: Vec<Offer> = fitting.filter_map(|own| self.offer(own, first, &list.multiplier)).collect();
        Layouts::new(&offers, self.sizes, group).for_each(missed, &mut |places| {
            let slot =
                |place: &Place| Slot { stratum: offers[place.offer].stratum, unipotent: place.partition.clone() };
            let slots: Vec<Slot> = places.iter().map(slot).collect();
            self.fill(&mut Filling { offers: &offers, places, slots: &slots, list: &mut list }, settled, missed, visit)
        })
    }

    /// The eigenvalue with this ratio to the first.
    fn at_ratio(&self, ratio: &BigUint, first: &BigUint) -> BigUint {
        (ratio * &self.roots.scalars + first) % &self.roots.modulus
    }

    fn offer(&self, equation: &Equation, first: &BigUint, multiplier: &BigUint) -> Option<Offer> {
        /// The eigenvalues of smaller strata make up at most seven progressions. If those cover 2⁷ terms in a
        /// row, they cover all (Crittenden and Vanden Eynden).
        const LONGEST_GAP: usize = 128;
        let (roots, stratum) = (self.roots, equation.stratum);
        let value =
            Progression::new(if equation.gives_multiplier { multiplier } else { &BigUint::ZERO }, &roots.modulus);
        let ratios = value.preimage(&(&equation.factor * &roots.scalars), &(&equation.factor * first))?;
        let (mut count, mut gap) = (0usize, 0);
        for ratio in ratios.below(&roots.cyclic.order) {
            let has_stratum = roots.component(self.at_ratio(&ratio, first), multiplier).0 == stratum;
            (count, gap) = if has_stratum { (count + 1, 0) } else { (count, gap + 1) };
            if gap == LONGEST_GAP || count.div_ceil(stratum.dimension) == roots.group.n / stratum.dimension {
                break;
            }
        }
        let misses = roots.cyclic.primes_missed(&big_gcd(&ratios.first, &ratios.step));
        (count > 0).then(|| Offer { stratum, ratios, capacity: count.div_ceil(stratum.dimension), misses })
    }

    /// In SL and SU, the logarithm of the determinant on the components that are filled.
    fn determinant(&self, filling: &Filling) -> Option<BigUint> {
        let group = self.roots.group;
        let terms = filling.slots.iter().zip(&filling.list.components).map(|(slot, own)| {
            self.roots.determinant_factor(slot.stratum) * slot.unipotent.dimension() * &own.conjugates[0]
        });
        (group.target.order() > 1 && !group.is_bilinear()).then(|| terms.sum::<BigUint>() % &self.roots.modulus)
    }

    /// The ratios that are open to the next place.
    fn next_ratios(&self, filling: &Filling) -> Option<Progression> {
        let (roots, next) = (self.roots, filling.list.components.len());
        let (ratios, slot) = (&filling.offers[filling.places[next].offer].ratios, &filling.slots[next]);
        let Some(so_far) = (next + 1 == filling.slots.len()).then(|| self.determinant(filling)).flatten() else {
            return Some(ratios.clone());
        };
        let factor = roots.determinant_factor(slot.stratum) * slot.unipotent.dimension();
        let offset = &factor * &filling.list.components[0].conjugates[0] + so_far;
        roots.killed_by(&BigUint::one()).preimage(&(factor * &roots.scalars), &offset)?.meet(ratios)
    }

    /// Fills the other places in every way. The powers that fix the filled ones are 1 modulo `settled`.
    fn fill(&self, filling: &mut Filling, settled: &BigUint, missed: Primes, visit: Visit) -> Result<()> {
        let next = filling.list.components.len();
        if filling.places[next..].iter().fold(missed, |missed, place| missed & filling.offers[place.offer].misses) != 0
        {
            return Ok(());
        }
        let Some(stabilizer) = self.roots.stabilizer_if_least(filling.list, &self.settled) else { return Ok(()) };
        let Some(slot) = filling.slots.get(next) else {
            if next > 1 || self.determinant(filling).is_none_or(|log| log.is_zero()) {
                visit(Found { slots: filling.slots, eigenvalues: filling.list, stabilizer: &stabilizer })?;
            }
            return Ok(());
        };
        let Some(ratios) = self.next_ratios(filling) else { return Ok(()) };
        let kind = filling.slots.iter().position(|other| other == slot).unwrap_or(next);
        self.roots.cyclic.for_each_orbit(&ratios, settled, &mut |ratio, settled| {
            checkpoint();
            let list = &mut *filling.list;
            let x = self.at_ratio(&ratio, &list.components[0].conjugates[0]);
            let (stratum, conjugates) = self.roots.component(x, &list.multiplier);
            if stratum == slot.stratum && list.components.iter().all(|other| !other.conjugates.contains(&conjugates[0]))
            {
                list.components.push(Marked { kind, conjugates });
                self.fill(filling, settled, missed & self.roots.cyclic.primes_missed(&ratio), visit)?;
                filling.list.components.pop();
            }
            Ok(())
        })
    }
}
