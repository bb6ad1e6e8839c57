//! The solutions of x^m = z in the linear and unitary groups. For GU, read −q for q: the Frobenius map is α → α^(−q).
//!
//! **Eigenvalues.** They lie in a coset α·μ of the group μ of m-th roots of 1. The fields that meet the coset are
//! the extensions of one, of degree d₀. With α taken there, those of the field of degree d are α times the roots of
//! unity in it. So a determinant is a fixed power of the norm of α, times an element of the group A of scalars in μ.
//!
//! **Determinant 1** is an average over the characters χ of A. Only those with χⁿ = 1 count, since A multiplies
//! the determinant by n-th powers, and the sum of χ over the orbits is an integer that depends only on its order.
//!
//! **Classes.** A class of GL splits in SL into one class for each character of the determinant that is trivial on
//! its centralizer. A character of order e is so if e divides all block sizes. The classes of a quotient are the
//! average number that a scalar fixes. If a scalar of order f fixes a class, its eigenvalues come in full cosets,
//! which are told by their f-th powers; and it fixes each part too. Both leave the same count in dimension n/ef.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::commuting::Commuting;
use super::scalars::{Powers, solve};
use super::sum::{Orbits, Sum, Term};
use super::{Equation, Measure, Roots};
use crate::algebra::integer::{big_gcd, divisors, factorize, gcd, mul_mod};
use crate::groups::Multiplier;

/// Ramanujan's sum of the k-th powers of the roots of unity of this order. For k = 0 it is their number.
fn primitive_power_sum(order: u64, k: u64) -> i64 {
    let of_prime_power = |(prime, exponent): (u64, u32)| {
        let sum_of_all = |n: u64| if k.is_multiple_of(n) { n as i64 } else { 0 };
        sum_of_all(prime.pow(exponent)) - sum_of_all(prime.pow(exponent - 1))
    };
    factorize(order).into_iter().map(of_prime_power).product()
}

/// The m-th roots of 1 in the torus of one degree.
struct RootsOfUnity {
    count: BigUint,
    /// The index of their norms in A.
    norm_index: u64,
}

/// The m-th roots of the scalars, in the tori up to some degree.
struct Eigenvalues<'a> {
    roots: &'a Roots,
    m: BigUint,
    /// The order of A.
    scalar_roots: u64,
    /// By degree, from 1.
    of_unity: Vec<RootsOfUnity>,
}

/// What a product over orbits depends on.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Product {
    least_degree: usize,
    character_order: u64,
}

impl<'a> Eigenvalues<'a> {
    fn new(roots: &'a Roots, m: BigUint, largest_degree: usize) -> Self {
        let small = |n: BigUint| n.to_u64().expect("it divides the number of scalars");
        let scalars = roots.group.scalars;
        let scalar_roots = small(big_gcd(&m, &scalars.into()));
        let of_unity = roots.tori[..largest_degree].iter().map(|(_, order)| {
            let count = big_gcd(&m, order);
            let norm_count = small(&count / big_gcd(&(order / scalars), &count));
            RootsOfUnity { count, norm_index: scalar_roots / norm_count }
        });
        Self { roots, scalar_roots, of_unity: of_unity.collect(), m }
    }

    /// The order of the torus of a degree, and the logarithm of ζ to the base of a generator whose norm is ζ.
    fn torus(&self, degree: usize) -> (&BigUint, BigInt) {
        let ((torus, order), group) = (&self.roots.tori[degree - 1], &self.roots.group);
        let index = BigInt::from(order / group.scalars);
        (order, if group.form_kind().is_some() && !torus.is_unitary { -index } else { index })
    }

    /// The least degree of an m-th root of ζ^log, if it divides `dimension`.
    fn least_degree(&self, log: u64, dimension: usize) -> Option<usize> {
        let has_root = |&d: &usize| (self.torus(d).1.magnitude() * log).is_multiple_of(&self.of_unity[d - 1].count);
        divisors(dimension).find(has_root)
    }

    /// The logarithm of the norm of an m-th root of ζ^log that has this degree.
    fn norm_of_root(&self, log: u64, degree: usize) -> u64 {
        let (order, log_of_zeta) = self.torus(degree);
        let (root, _) = solve(&self.m.clone().into(), &(log_of_zeta * log), &order.clone().into()).expect("it has one");
        (root % self.roots.group.scalars).to_u64().expect("it is below the number of scalars")
    }

    /// The products that count all solutions of x^m = z in a dimension, with their weights times the number of scalars.
    fn with_any_determinant(&self, powers: &Powers, dimension: usize) -> BTreeMap<Product, BigInt> {
        // z matters only modulo m-th powers, and zⁿ is the m-th power of the determinant.
        let (mut weights, cases) = (BTreeMap::<Product, BigInt>::new(), gcd(self.scalar_roots, dimension as u64));
        for log in (0..cases).map(|i| i * (self.scalar_roots / cases)) {
            if let Some(least_degree) = self.least_degree(log, dimension) {
                *weights.entry(Product { least_degree, character_order: 1 }).or_default() +=
                    BigInt::from(powers.count_congruent(log, self.scalar_roots)) * self.roots.group.scalars;
            }
        }
        weights
    }

    /// The same for the solutions whose determinant has one of these logarithms.
    fn with_determinants(&self, powers: &Powers, dimension: usize, determinants: &[u64]) -> BTreeMap<Product, BigInt> {
        let (mut weights, scalars) = (BTreeMap::<Product, BigInt>::new(), self.roots.group.scalars);
        let index = scalars / self.scalar_roots;
        for log in powers.logs() {
            let Some(least_degree) = self.least_degree(log, dimension) else { continue };
            let base = mul_mod(self.norm_of_root(log, least_degree), (dimension / least_degree) as u64, scalars);
            // The sums below are even functions, so the sign of a difference does not matter.
            let differences = determinants.iter().map(|determinant| determinant.abs_diff(base));
            let in_a: Vec<u64> = differences.filter(|log| log % index == 0).map(|log| log / index).collect();
            for character_order in divisors(gcd(self.scalar_roots, dimension as u64)) {
                let sum: i64 = in_a.iter().map(|&log| primitive_power_sum(character_order, log)).sum();
                *weights.entry(Product { least_degree, character_order }).or_default() += BigInt::from(sum) * index;
            }
        }
        weights
    }

    /// The orbits of each degree: all roots in its torus, less those of smaller degree.
    fn orbits(&self, product: &Product, largest_degree: usize) -> Vec<Orbits> {
        let (mut orbits, period) = (Vec::<Orbits>::new(), product.character_order);
        for degree in (product.least_degree..=largest_degree).step_by(product.least_degree) {
            let own = &self.of_unity[degree - 1];
            let power_sum = |j: u64| {
                let is_trivial = own.norm_index.is_multiple_of(period / gcd(period, j));
                let mut sum = if is_trivial { own.count.clone().into() } else { BigInt::ZERO };
                for smaller in orbits.iter().filter(|smaller| degree % smaller.torus.degree == 0) {
                    let power = j as usize * (degree / smaller.torus.degree);
                    sum -= &smaller.power_sums[power % period as usize] * smaller.torus.degree;
                }
                sum / degree
            };
            let power_sums: Vec<BigInt> = (0..period).map(power_sum).collect();
            if !power_sums[0].is_zero() {
                orbits.push(Orbits { torus: self.roots.tori[degree - 1].0, power_sums });
            }
        }
        orbits
    }

    /// The products for the classes of the whole dimension whose determinant has this logarithm, where the eigenvalues
    /// are f-th powers and the block sizes are divided by e.
    fn with_full_determinant(&self, powers: &Powers, [f, e]: [u64; 2], log: u64) -> BTreeMap<Product, BigInt> {
        let (n, scalars) = (self.roots.group.n as u64, self.roots.group.scalars);
        // The product of a coset of f eigenvalues is their f-th power, times −1 if f is even.
        let log = log + if f % 2 == 0 && (n / f) % 2 == 1 { scalars / 2 } else { 0 };
        let logs = (0..e).filter(|_| log.is_multiple_of(e)).map(|i| log % scalars / e + i * (scalars / e));
        self.with_determinants(powers, (n / f / e) as usize, &logs.collect::<Vec<_>>())
    }

    /// The terms for these products, in the dimension that is left of the whole.
    fn terms(
        &self,
        weights: BTreeMap<Product, BigInt>,
        times: BigInt,
        [f, e]: [u64; 2],
        equation: &Equation,
    ) -> Vec<Term> {
        let dimension = self.roots.group.n / (f * e) as usize;
        let term = |(product, weight): (Product, BigInt)| Term {
            weight: weight * &times,
            dimension,
            orbits: self.orbits(&product, dimension),
            stride: 1,
            largest_part: equation.largest_block / e as usize,
            eigenspaces: Vec::new(),
        };
        weights.into_iter().filter(|(_, weight)| !weight.is_zero()).map(term).collect()
    }
}

pub(super) fn sum(roots: &Roots, equation: &Equation) -> Sum {
    let (group, m) = (&roots.group, &equation.exponent);
    let (n, scalars) = (group.n as u64, group.scalars);
    let mut sum = Sum { terms: Vec::new(), denominator: BigUint::from(scalars).pow(2) };
    let Some(powers) = Powers::of(roots, m, Multiplier::One) else { return sum };
    let (fixing_scalars, splitting_characters) = match equation.measure {
        Measure::Classes => (gcd(n, group.divisor), group.target.determinants),
        Measure::Elements => (1, 1),
    };
    for f in divisors(fixing_scalars).filter(|&f| (m % f).is_zero()) {
        let eigenvalues = Eigenvalues::new(roots, m / f, (n / f) as usize);
        for e in divisors(gcd(n / f, splitting_characters)).filter(|&e| e as usize <= equation.largest_block) {
            let weights = if group.target.determinants == 1 {
                eigenvalues.with_any_determinant(&powers, (n / f / e) as usize)
            } else {
                eigenvalues.with_full_determinant(&powers, [f, e], 0)
            };
            let times = &powers.weight * primitive_power_sum(f, 0) * primitive_power_sum(e, 0);
            sum.terms.extend(eigenvalues.terms(weights, times, [f, e], equation));
        }
    }
    sum
}

/// The weighted cells of PGL or PGU. A commutator of order f is a scalar that fixes the class of x, and the determinant
/// of y is prescribed by the characters that split it.
pub(super) fn sum_by_determinants(roots: &Roots, equation: &Equation, pairs: &Commuting) -> Sum {
    let (m, n, d) = (&equation.exponent, roots.group.n as u64, Commuting::determinant_count(&roots.name));
    let (characters, share) = if equation.measure == Measure::Classes { (d, 1) } else { (1, d) };
    let mut sum = Sum { terms: Vec::new(), denominator: BigUint::from(roots.group.scalars) * share };
    let order = |commutator: u64| d / gcd(commutator, d);
    let kinds = BTreeSet::from_iter(pairs.weights.keys().map(|&[a, _, commutator]| (a, order(commutator))));
    for (log, f) in kinds.into_iter().filter(|&(_, f)| (m % f).is_zero()) {
        let Some(powers) = Powers::with_determinant(roots, m, log) else { continue };
        let eigenvalues = Eigenvalues::new(roots, m / f, (n / f) as usize);
        for e in divisors(gcd(n / f, characters)).filter(|&e| e as usize <= equation.largest_block) {
            let times = pairs.transform(|[a, b, c]| i64::from((a, order(c)) == (log, f)) * primitive_power_sum(e, b));
            if times != 0 {
                let weights = eigenvalues.with_full_determinant(&powers, [f, e], log);
                sum.terms.extend(eigenvalues.terms(weights, times.into(), [f, e], equation));
            }
        }
    }
    sum
}
