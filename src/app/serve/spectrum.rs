//! The primes of a group's order, and which of them meet in an element order.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use crate::algebra::integer::factorize;
use crate::algebra::integer_factoring::{prime_divisors_of_power_minus_one, prime_divisors_of_power_plus_one};
use crate::error::Result;
use crate::extensions::AnyName;

/// The primes of a group's order, increasing, with their exponents.
pub(super) struct Factorization(pub Vec<(BigUint, u32)>);

impl Factorization {
    /// The order is a product of powers of the characteristic and of divisors of some q^d ± 1 with d ≤ n, and
    /// of the order of a group of field and graph automorphisms.
    pub fn of_order(name: &AnyName) -> Result<Self> {
        let (mut rest, name) = (name.order(), name.base());
        let (q, mut factors) = (name.q(), Vec::new());
        let mut remove = |rest: &mut BigUint, prime: BigUint| {
            let exponent = remove_powers(rest, &prime);
            factors.extend((exponent > 0).then_some((prime, exponent)));
        };
        remove(&mut rest, name.characteristic().into());
        for d in 1..=name.dimension() {
            let power = BigUint::from(q).pow(d as u32);
            let has_new_primes = |rest: &BigUint, term: BigUint| !(rest % &term).gcd(&term).is_one();
            if has_new_primes(&rest, &power - 1u32) {
                prime_divisors_of_power_minus_one(q, d)?.into_iter().for_each(|prime| remove(&mut rest, prime));
            }
            if has_new_primes(&rest, power + 1u32) {
                prime_divisors_of_power_plus_one(q, d)?.into_iter().for_each(|prime| remove(&mut rest, prime));
            }
        }
        factorize(rest.to_u64().unwrap_or(1)).into_iter().for_each(|(prime, _)| remove(&mut rest, prime.into()));
        factors.sort();
        Ok(Self(factors))
    }
}

/// Divides `n` by `prime` as often as it goes, and says how often.
fn remove_powers(n: &mut BigUint, prime: &BigUint) -> u32 {
    if !(&*n % prime).is_zero() {
        return 0;
    }
    *n /= prime;
    // Squaring keeps an exponent in the thousands cheap.
    let exponent = 1 + 2 * remove_powers(n, &(prime * prime));
    let (quotient, remainder) = n.div_rem(prime);
    if remainder.is_zero() {
        *n = quotient;
    }
    exponent + u32::from(remainder.is_zero())
}

/// The graph of Gruenberg and Kegel: the primes of the order, with r and s joined if an element has order rs.
pub(super) struct PrimeGraph {
    pub primes: Vec<BigUint>,
    /// Places in `primes`, the lesser first.
    pub edges: BTreeSet<(usize, usize)>,
}

impl PrimeGraph {
    /// `orders` must include those that divide no other.
    pub fn new<'a>(factorization: &Factorization, orders: impl Iterator<Item = &'a BigUint>) -> Self {
        let primes: Vec<BigUint> = factorization.0.iter().map(|(prime, _)| prime.clone()).collect();
        let mut edges = BTreeSet::new();
        for order in orders {
            let dividing: Vec<usize> = (0..primes.len()).filter(|&i| (order % &primes[i]).is_zero()).collect();
            for (count, &greater) in dividing.iter().enumerate() {
                edges.extend(dividing[..count].iter().map(|&lesser| (lesser, greater)));
            }
        }
        Self { primes, edges }
    }

    /// The connected components, as places in `primes`, ordered by their least primes.
    pub fn components(&self) -> Vec<Vec<usize>> {
        let mut leader: Vec<usize> = (0..self.primes.len()).collect();
        for &(a, b) in &self.edges {
            let (kept, merged) = (leader[a].min(leader[b]), leader[a].max(leader[b]));
            leader.iter_mut().filter(|own| **own == merged).for_each(|own| *own = kept);
        }
        let component = |first| (0..leader.len()).filter(|&i| leader[i] == first).collect::<Vec<_>>();
        (0..leader.len()).filter(|&i| leader[i] == i).map(component).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_factors_multiply_to_the_order() {
        for name in ["GL(1,2)", "GO(1,3)", "GU(1,5)", "PSU(7,4)", "Omega-(2,9)", "POmega+(12,7)", "Sp(16,3)", "GL(9,2)"]
        {
            let name: AnyName = name.parse().unwrap();
            let Factorization(factors) = Factorization::of_order(&name).unwrap();
            assert_eq!(factors.iter().map(|(prime, exponent)| prime.pow(*exponent)).product::<BigUint>(), name.order());
        }
    }

    #[test]
    fn the_prime_graph_of_the_alternating_group_of_degree_eight() {
        let factorization = Factorization::of_order(&"PSL(4,2)".parse().unwrap()).unwrap();
        let graph = PrimeGraph::new(&factorization, [4u32, 6, 7, 15].map(BigUint::from).iter());
        assert_eq!(Vec::from_iter(graph.edges.clone()), [(0, 1), (1, 2)]);
        assert_eq!(graph.components(), [vec![0, 1, 2], vec![3]]);
    }
}
