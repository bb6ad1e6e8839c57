//! The classes of the generators of one cyclic subgroup.
//!
//! A power that is prime to the order of x = su acts on s and on u independently. On u only its residue
//! modulo p matters, and only whether that is a square: for odd p, an SL₂ or its torus in the centralizer of s
//! conjugates u to u^(k²). For p = 2 it does not matter at all.
//!
//! In a spin group, s may have twice the order m of its eigenvalues, and then the power m + 1 takes it to −s.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;
use rustc_hash::FxHashSet;

use super::Powers;
use super::residues::{Cyclic, Progression, difference};
use crate::algebra::integer::{big_lcm, pow_mod};
use crate::classes::catalogue::ClassPart;
use crate::groups::forms::FormKind;
use crate::groups::{GroupKind, Profile};
use crate::interrupt::checkpoint;

/// The exponents that are prime to an element order, which is the product of these two.
pub(super) struct Exponents {
    pub(super) semisimple_order: BigUint,
    pub(super) unipotent_order: u64,
}

impl Exponents {
    /// For an element order. There are none if no element can have it.
    pub(super) fn new(order: &BigUint, group: &Profile) -> Option<Self> {
        let mut semisimple_order = order.clone();
        let mut unipotent_order = 1u64;
        let p = group.characteristic;
        while (&semisimple_order % p).bits() == 0 {
            semisimple_order /= p;
            unipotent_order = unipotent_order.checked_mul(p)?;
        }
        Some(Self { semisimple_order, unipotent_order })
    }

    /// The orders that the eigenvalues may have together, modulo the scalars divided out.
    pub(super) fn orders_of_eigenvalues(&self, group: &Profile) -> impl Iterator<Item = BigUint> + use<> {
        let half =
            (group.kind == GroupKind::Spin && self.semisimple_order.is_even()).then(|| &self.semisimple_order / 2u32);
        half.into_iter().chain([self.semisimple_order.clone()])
    }

    /// The exponent that acts as these two on the semisimple and the unipotent part.
    pub(super) fn joined(&self, semisimple: &BigUint, unipotent: u64) -> BigUint {
        let on_unipotent = Progression::new(&unipotent.into(), &self.unipotent_order.into());
        Progression::new(semisimple, &self.semisimple_order).meet(&on_unipotent).expect("the orders are coprime").first
    }

    /// Enough exponents to reach every class that has the eigenvalues of x and holds a generator of ⟨x⟩, given
    /// generators of the powers that fix those eigenvalues among the units of `cyclic`.
    pub(super) fn generators(&self, stabilizer: &[BigUint], cyclic: &Cyclic, group: &Profile) -> Vec<BigUint> {
        let (order, p) = (&self.semisimple_order, group.characteristic);
        let fixing = stabilizer.iter().map(|power| Progression::new(power, &cyclic.order).least_unit(order));
        let negating = (group.kind == GroupKind::Spin && order.trailing_zeros() > Some(1)).then(|| order / 2u32 + 1u32);
        let non_square = (2..p).find(|&k| pow_mod(k, p / 2, p) != 1).filter(|_| self.unipotent_order > 1);
        let on_unipotent = non_square.map(|k| self.joined(&BigUint::one(), k));
        fixing.chain(negating).map(|power| self.joined(&power, 1)).chain(on_unipotent).collect()
    }
}

/// The order of a unit of Z/m that permutes the eigenvalues of an element of order m. Modulo each prime power
/// it is at most the number of those, or twice that in a spin group.
fn period(unit: &BigUint, cyclic: &Cyclic, group: &Profile) -> BigUint {
    let modulo = |prime: &BigUint| {
        let modulus = cyclic.primary_part(prime);
        let powers = std::iter::successors(Some(unit % &modulus), |power| Some(power * unit % &modulus));
        1 + powers.take(4 * group.n).position(|power| power.is_one()).unwrap_or(0)
    };
    cyclic.primes.iter().map(modulo).fold(BigUint::one(), |all, period| big_lcm(&all, &period.into()))
}

/// How many units of Z/m keep the eigenvalues of every semisimple element of order m. They are the powers of the
/// Frobenius map and, if the form pairs each eigenvalue with a scalar that is divided out over it, their negatives.
fn units_that_keep_eigenvalues(cyclic: &Cyclic, pairs_inverses: bool, group: &Profile) -> BigUint {
    let (m, q) = (&cyclic.order, BigUint::from(group.q));
    let negative = |unit: &BigUint| difference(&BigUint::ZERO, unit, m);
    let frobenius = match group.form_kind() {
        Some(FormKind::Hermitian) if pairs_inverses => negative(&q),
        Some(FormKind::Hermitian) => &q * &q,
        _ => q,
    };
    let period = period(&frobenius, cyclic, group);
    let reaches_minus_one = frobenius.modpow(&(&period / 2u32), m) == negative(&BigUint::one());
    if group.is_bilinear() && pairs_inverses && !reaches_minus_one { period * 2u32 } else { period }
}

/// About how many classes of cyclic subgroups hold these classes, given by order. If they all have one multiplier,
/// `multiplier_order` is its order in the quotient.
///
/// The units modulo an order act on its classes, and few classes are fixed by more of them than all are. So the
/// true number is mostly between half of this and a quarter more.
pub(super) fn estimate_of_subgroups(
    counted: &[(Cyclic, BigUint)],
    multiplier_order: Option<u64>,
    group: &Profile,
) -> BigUint {
    let pairs_inverses = multiplier_order.map_or(group.scales() == 1, |order| order == 1);
    // The generators of the subgroups have all multipliers of this order.
    let multipliers = multiplier_order.map_or(BigUint::one(), |order| Cyclic::of_order(order).totient());
    let mut estimate = BigUint::ZERO;
    for (order, count) in counted {
        let Some(exponents) = Exponents::new(&order.order, group) else { continue };
        let cyclic = order.subgroup(exponents.semisimple_order);
        let fixing = units_that_keep_eigenvalues(&cyclic, pairs_inverses, group);
        estimate += (count * &multipliers * fixing).div_ceil(&cyclic.totient());
    }
    estimate
}

impl Powers<'_> {
    /// The labels of the classes that products of `generators` take a class to, each with such a product.
    pub(super) fn orbit(&self, start: ClassPart, generators: &[BigUint]) -> Vec<(String, BigUint)> {
        let label = start.label().text();
        let (mut seen, mut orbit) = (FxHashSet::from_iter([label.clone()]), vec![(label, BigUint::one())]);
        let mut pending = vec![(start, BigUint::one())];
        while let Some((ClassPart { class, part }, exponent)) = pending.pop() {
            for generator in generators {
                checkpoint();
                let power = self.power(&class, part, generator);
                let label = power.label().text();
                if seen.insert(label.clone()) {
                    orbit.push((label, &exponent * generator));
                    pending.push((power, &exponent * generator));
                }
            }
        }
        orbit
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::api::{ClassQuery, Detail, Group};
    use crate::counting::orders::Orders;

    #[test]
    fn the_estimate_is_near_the_number_of_cyclic_subgroups() {
        for (group, order, code) in [
            ("GL(18,3)", Some(32u32), None),
            ("Sp(20,3)", Some(16), None),
            ("GU(10,3)", Some(16), None),
            ("GL(32,2)", Some(27), None),
            ("PSU(4,11)", None, None),
            ("Sp(4,101)", None, None),
            ("PCSp(4,101)", None, Some(2)),
            ("Spin(5,31)", None, None),
            ("CSp(4,23)", None, None),
            ("CSp(4,23)", None, Some(5)),
            ("CSp(4,23)", None, Some(1)),
            ("CGU(3,13)", None, Some(2)),
        ] {
            let (group, orders) = (group.parse::<Group>().unwrap(), order.map(|order| Orders::from_iter([order])));
            let name = group.name();
            let in_cover = code.map(|code| name.multiplier_order(code).unwrap());
            let in_quotient = code.map(|code| name.multiplier_order_in_quotient(code).unwrap());
            let counts = name.class_counts_by_order(orders.as_ref(), in_cover).unwrap().into_iter();
            let counted = Vec::from_iter(counts.map(|(m, count)| (Cyclic::of_order(m.try_into().unwrap()), count)));
            let estimate = estimate_of_subgroups(&counted, in_quotient, &Profile::new(name));

            let query = ClassQuery { orders, multiplier: code, is_rational: true, ..ClassQuery::default() };
            let found = BigUint::from(group.classes_where(&query, Detail::default()).unwrap().count());
            assert!(estimate <= &found * 2u32 && &found * 2u32 <= &estimate * 3u32, "{name}: {estimate} for {found}");
        }
    }
}
