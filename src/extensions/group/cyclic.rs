//! Classes of cyclic subgroups: the orbits on the classes of the powers that are prime to the element order.

use num_traits::ToPrimitive;
use rustc_hash::FxHashSet;

use super::extension::Extension;
use super::fusion::Found;
use crate::algebra::integer::{factorize, inverse_mod, mul_mod, pow_mod};
use crate::error::{Result, refuse};

/// Generators of the units modulo `modulus`.
fn unit_generators(modulus: u64) -> Vec<u64> {
    let mut generators = Vec::new();
    for (prime, exponent) in factorize(modulus) {
        let (power, rest) = (prime.pow(exponent), modulus / prime.pow(exponent));
        let units = power - power / prime;
        let primes = factorize(units);
        let is_primitive = |&g: &u64| g % prime != 0 && primes.iter().all(|(r, _)| pow_mod(g, units / r, power) != 1);
        let local = if prime == 2 { vec![power - 1, 5 % power] } else { Vec::from_iter((2..).find(is_primitive)) };
        let inverse = inverse_mod(rest % power, power).expect("the two are coprime");
        generators.extend(local.into_iter().filter(|&g| g != 1).map(|g| 1 + rest * mul_mod(g - 1, inverse, power)));
    }
    generators
}

impl Extension {
    /// Whether a class is the first to come of those that generate conjugate subgroups. Their labels are then
    /// added to those `seen`.
    pub(super) fn is_first_generator(&self, found: &Found, seen: &mut FxHashSet<String>) -> Result<bool> {
        if !seen.insert(self.label(found)) {
            return Ok(false);
        }
        let Some(order) = found.orbit.element_order()?.and_then(|order| order.to_u64()) else {
            refuse!("the cyclic subgroups of {} are told apart only for element orders below 2^64", self.name);
        };
        let (exponents, mut pending) = (unit_generators(order), vec![found.clone()]);
        while let Some(class) = pending.pop() {
            let x = self.fusion.representative(&class);
            for &exponent in &exponents {
                let power = self.fusion.locate(&x.pow(&exponent.into(), self.fusion.field()))?.found;
                if seen.insert(self.label(&power)) {
                    pending.push(power);
                }
            }
        }
        Ok(true)
    }
}
