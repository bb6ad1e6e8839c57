//! Arithmetic progressions in Z/m, and the action of the units of Z/m on it.
//!
//! The units that fix some elements of Z/m are those that are 1 modulo D, the least common multiple of
//! their orders. An element of order d is (m/d)·u for a unit u modulo d, and its orbit under those units is
//! told by u modulo gcd(D, d). The least such u gives the *normal* element of the orbit.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use crate::algebra::integer;
use crate::algebra::integer::{big_gcd, big_lcm};
use crate::counting::orders::Orders;
use crate::error::Result;
use crate::groups::GroupName;

/// The inverse of a unit.
pub(super) fn inverse(unit: &BigUint, modulus: &BigUint) -> BigUint {
    let inverse = match unit.to_u64().zip(modulus.to_u64()) {
        Some((unit, modulus)) => integer::inverse_mod(unit, modulus).map(BigUint::from),
        None => unit.modinv(modulus),
    };
    inverse.expect("it is a unit")
}

/// `a − b` modulo `modulus`.
pub(super) fn difference(a: &BigUint, b: &BigUint, modulus: &BigUint) -> BigUint {
    if a >= b { (a - b) % modulus } else { (modulus - (b - a) % modulus) % modulus }
}

/// The integers that are `first` modulo `step`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Progression {
    /// The least of them.
    pub(super) first: BigUint,
    pub(super) step: BigUint,
}

impl Progression {
    pub(super) fn new(member: &BigUint, step: &BigUint) -> Self {
        Self { first: member % step, step: step.clone() }
    }

    pub(super) fn multiples_of(step: BigUint) -> Self {
        Self { first: BigUint::ZERO, step }
    }

    /// The x for which `factor`·x + `offset` is a member.
    pub(super) fn preimage(&self, factor: &BigUint, offset: &BigUint) -> Option<Self> {
        let (common, wanted) = (big_gcd(factor, &self.step), difference(&self.first, offset, &self.step));
        let step = &self.step / &common;
        if wanted.is_zero() {
            return Some(Self::multiples_of(step));
        }
        let first = || &wanted / &common * inverse(&(factor / &common), &step) % &step;
        wanted.is_multiple_of(&common).then(first).map(|first| Self { first, step })
    }

    /// The members of both.
    pub(super) fn meet(&self, other: &Self) -> Option<Self> {
        let steps = other.preimage(&self.step, &self.first)?;
        Some(Self { first: &self.first + &self.step * steps.first, step: &self.step * steps.step })
    }

    pub(super) fn below<'a>(&'a self, bound: &'a BigUint) -> impl Iterator<Item = BigUint> + 'a {
        std::iter::successors(Some(self.first.clone()), |x| Some(x + &self.step)).take_while(move |x| x < bound)
    }

    /// The least member that is prime to `modulus`. The members must be prime to `step`.
    pub(super) fn least_unit(&self, modulus: &BigUint) -> BigUint {
        let mut member = self.first.clone();
        while !big_gcd(&member, modulus).is_one() {
            member += &self.step;
        }
        member
    }
}

/// A set of the primes of a [`Cyclic`], by their places in its list.
pub(super) type Primes = u128;

/// The group Z/m.
#[derive(Clone)]
pub(crate) struct Cyclic {
    pub(super) order: BigUint,
    /// At most [`Primes::BITS`] of them, where sets are used.
    pub(super) primes: Vec<BigUint>,
}

/// The units of Z/m that are congruent to `unit` modulo `settled`, a divisor of m.
#[derive(Clone)]
pub(super) struct Units {
    pub(super) unit: BigUint,
    pub(super) settled: BigUint,
}

impl Cyclic {
    /// One for each of these orders that divides the order of a group.
    pub(super) fn of_orders(orders: &Orders, name: &GroupName) -> Result<Vec<Self>> {
        Ok(orders.in_group(name)?.into_iter().map(|own| Self { order: own.value, primes: own.primes }).collect())
    }

    pub(super) fn of_order(order: u64) -> Self {
        let primes = integer::factorize(order).into_iter().map(|(prime, _)| prime.into()).collect();
        Self { order: order.into(), primes }
    }

    /// The largest power of a prime that divides its order.
    pub(super) fn primary_part(&self, prime: &BigUint) -> BigUint {
        let powers = std::iter::successors(Some(prime.clone()), |power| Some(power * prime));
        powers.take_while(|power| self.order.is_multiple_of(power)).last().unwrap_or_else(BigUint::one)
    }

    /// The number of its generators.
    pub(super) fn totient(&self) -> BigUint {
        self.primes.iter().fold(self.order.clone(), |count, prime| count / prime * (prime - 1u32))
    }

    /// The least cyclic group that holds this one and one of the order given.
    pub(super) fn joined_with(&self, order: u64) -> Self {
        let mut primes = self.primes.clone();
        primes.extend(Self::of_order(order).primes);
        primes.sort_unstable();
        primes.dedup();
        Self { order: big_lcm(&self.order, &order.into()), primes }
    }

    /// Its subgroup of the order given.
    pub(super) fn subgroup(&self, order: BigUint) -> Self {
        Self { primes: self.primes.iter().filter(|prime| order.is_multiple_of(prime)).cloned().collect(), order }
    }

    fn order_of(&self, element: &BigUint) -> BigUint {
        &self.order / big_gcd(element, &self.order)
    }

    /// The primes at which the order of an element falls short of m.
    pub(super) fn primes_missed(&self, element: &BigUint) -> Primes {
        let missed = self.primes.iter().enumerate().filter(|(_, prime)| element.is_multiple_of(prime));
        missed.fold(0, |set, (place, _)| set | 1 << place)
    }

    fn divisors_of(&self, divisor: &BigUint) -> Vec<BigUint> {
        let mut all = vec![BigUint::one()];
        for prime in &self.primes {
            let (known, mut power) = (all.len(), prime.clone());
            while divisor.is_multiple_of(&power) {
                (0..known).for_each(|i| all.push(&all[i] * &power));
                power *= prime;
            }
        }
        all
    }

    /// The normal one among the multiples of `element` by `units`, which shrink to those that give it.
    pub(super) fn normalize(&self, element: BigUint, units: &mut Units) -> BigUint {
        let element = if units.unit.is_one() { element } else { element * &units.unit % &self.order };
        if units.settled == self.order || (&element * &units.settled).is_multiple_of(&self.order) {
            return element;
        }
        let order = self.order_of(&element);
        let cofactor = &self.order / &order;
        let own = element / &cofactor;
        let least = Progression::new(&own, &big_gcd(&units.settled, &order)).least_unit(&order);
        let ratio = Progression::new(&(&least * inverse(&own, &order)), &order);
        let change = ratio.meet(&Progression::new(&BigUint::one(), &units.settled)).expect("they agree on the gcd");
        *units = Units { unit: &units.unit * change.least_unit(&self.order) % &self.order, settled: change.step };
        least * cofactor
    }

    /// Calls `visit` with the normal element of each orbit, on a progression, of the units that are 1 modulo
    /// `settled`, and with the modulus of the units that fix it too. They must preserve the progression.
    pub(super) fn for_each_orbit(
        &self,
        elements: &Progression,
        settled: &BigUint,
        visit: &mut dyn FnMut(BigUint, &BigUint) -> Result<()>,
    ) -> Result<()> {
        let largest_order = self.order_of(&big_gcd(&elements.first, &elements.step));
        if settled.is_multiple_of(&largest_order) {
            return elements.below(&self.order).try_for_each(|element| visit(element, settled));
        }
        for order in self.divisors_of(&largest_order) {
            let cofactor = &self.order / &order;
            let Some(units) = elements.preimage(&cofactor, &BigUint::ZERO) else { continue };
            let (common, now_settled) = (big_gcd(settled, &order), big_lcm(settled, &order));
            let residues = Progression::new(&units.first, &big_gcd(&units.step, &common));
            for residue in residues.below(&common).filter(|residue| big_gcd(residue, &common).is_one()) {
                let least = Progression::new(&residue, &common).least_unit(&order);
                if &least % &units.step == units.first {
                    visit(least * &cofactor, &now_settled)?;
                }
            }
        }
        Ok(())
    }
}
