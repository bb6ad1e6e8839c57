//! What Lang's theorem gives, found without leaving the field of the matrices.
//!
//! Let σ be an automorphism of K = GF(q), of order e and with the fixed field K₀. For a polynomial m over K₀, it acts
//! on the coefficients of A = K\[t\]/(m). The norm is onto the units of K₀\[t\]/(m), and its kernel consists of the
//! quotients s/σ(s) (Hilbert 90). A σ-semilinear map of order e fixes a basis. We write θ for σ⁻¹, which is
//! how x = gσ acts on the polynomials a in a matrix that it commutes with: xax⁻¹ = θ(a).

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::subfield::Subfield;
use crate::algebra::cyclic::{Logarithms, Multiplication};
use crate::algebra::integer::factorize;
use crate::algebra::{Echelon, Field, Matrix, Polynomial, Random, Ring, Vector};
use crate::error::Result;
use crate::groups::Automorphism;

/// A field with an automorphism σ = φ^j.
pub(super) struct Galois {
    pub(super) field: Field,
    pub(super) fixed: Subfield,
    pub(super) sigma: Automorphism,
    /// The order e of σ.
    pub(super) order: u32,
    /// θ raises to this power.
    theta_exponent: u64,
}

impl Galois {
    pub(super) fn new(field: &Field, frobenius: u32) -> Result<Self> {
        let sigma = Automorphism { frobenius: frobenius % field.degree(), graph: false };
        let fixed_degree = sigma.frobenius.gcd(&field.degree());
        Ok(Self {
            field: field.clone(),
            fixed: Subfield::new(field, fixed_degree)?,
            sigma,
            order: field.degree() / fixed_degree,
            theta_exponent: u64::from(field.characteristic()).pow(sigma.inverse(field).frobenius),
        })
    }

    pub(super) fn theta(&self, a: u32) -> u32 {
        self.field.pow(a, self.theta_exponent)
    }

    /// a, θ(a), θ²(a), ….
    pub(super) fn conjugates(&self, a: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(a), |&a| Some(self.theta(a)))
    }

    fn theta_in_ring(&self, a: &[u32]) -> Vector {
        a.iter().map(|&c| self.theta(c)).collect()
    }

    fn norm(&self, a: &Vector, ring: &Ring) -> Vector {
        (1..self.order).fold(a.clone(), |product, _| ring.mul(a, &self.theta_in_ring(&product)))
    }

    /// An element of K with trace 1.
    fn trace_one(&self) -> u32 {
        let f = &self.field;
        let trace = |a: u32| self.conjugates(a).take(self.order as usize).fold(0, |sum, b| f.add(sum, b));
        let a = f.prime_basis().find(|&a| trace(a) != 0).expect("the trace is not zero");
        f.div(a, trace(a))
    }

    /// A unit of `ring` whose norm is the unit `target`. Both the modulus and the target lie over K₀.
    ///
    /// It is found modulo each irreducible factor, and then lifted by Newton's method.
    pub(super) fn norm_root(&self, target: &[u32], ring: &Ring) -> Vector {
        let f = &self.field;
        let (mut root, mut radical) = (Polynomial::new(&[]), Polynomial::one());
        for (factor, _) in self.fixed.restrict_polynomial(ring.modulus()).factors(&self.fixed.field) {
            let residues = Ring::new(&self.fixed.embed_polynomial(&factor), f);
            let wanted = self.norm_root_of_residue(&residues.element(target), &residues);
            let missing = residues.sub(&wanted, &residues.element(root.coefficients()));
            let step = residues.div(&missing, &residues.element(radical.coefficients()));
            root = root.plus_scaled(&radical.mul(&Polynomial::new(&step), f), 1, f);
            radical = radical.mul(residues.modulus(), f);
        }
        let mut root = ring.element(root.coefficients());
        loop {
            let norm = self.norm(&root, ring);
            if norm[..] == *target {
                return root;
            }
            let error = ring.sub(&ring.div(target, &norm), &[1]);
            root = ring.mul(&root, &ring.add_scaled(&ring.one(), &error, self.trace_one()));
        }
    }

    /// The same for a modulus that is irreducible over K₀. On the units over K₀ the norm is the e-th power, so only
    /// the primes of e need a logarithm, and nothing is factored.
    fn norm_root_of_residue(&self, target: &Vector, ring: &Ring) -> Vector {
        let units = BigUint::from(self.fixed.field.order()).pow(ring.degree() as u32) - 1u32;
        let primes = factorize(self.order.into()).into_iter().map(|(prime, _)| BigUint::from(prime));
        let primes: Vec<BigUint> = primes.filter(|prime| units.is_multiple_of(prime)).collect();
        let mut coprime = units.clone();
        for prime in &primes {
            while coprime.is_multiple_of(prime) {
                coprime /= prime;
            }
        }
        let root = ring.big_power(target, &BigUint::from(self.order).modinv(&coprime).unwrap_or_default());
        let error = ring.div(target, &ring.power(&root, self.order.into()));
        if error == ring.one() {
            return root;
        }
        let (smooth, mut random) = (units / &coprime, Random::new(1));
        loop {
            let candidate = ring.big_power(&random.vector(ring.degree(), &self.field), &coprime);
            let norm = self.norm(&candidate, ring);
            if norm.iter().any(|&c| c != 0) && ring.generates(&norm, &smooth, &primes) {
                let smooth = smooth.to_u64().expect("the part for the primes of e is below q times the degree");
                return ring.mul(&root, &ring.power(&candidate, Logarithms::new(norm, smooth).of(&error, ring)));
            }
        }
    }

    /// The sum of the (cθ)ⁱ(a) over i < e, for c of norm 1. As a varies, these are all the s with s = c·θ(s).
    pub(super) fn twisted_trace(&self, a: &Vector, c: &[u32], ring: &Ring) -> Vector {
        (1..self.order).fold(a.clone(), |sum, _| ring.add(a, &ring.mul(c, &self.theta_in_ring(&sum))))
    }

    /// A basis that gσ fixes, if it has order e: its rows are traces of random vectors.
    pub(super) fn fixed_basis(&self, g: &Matrix) -> Matrix {
        let (f, n, mut random) = (&self.field, g.height(), Random::new(1));
        let (mut span, mut basis) = (Echelon::new(n, 0, f), Matrix::with_capacity(n, n));
        while basis.height() < n {
            let vectors = random.matrix(n + 2 - basis.height(), n, f);
            let add_image = |sum: Matrix, _| self.sigma.image(&sum.mul(g, f), f).plus(&vectors, f);
            let traces = (1..self.order).fold(vectors.clone(), add_image);
            traces.rows().filter(|v| span.insert(v)).for_each(|v| basis.push(v));
        }
        basis
    }
}
