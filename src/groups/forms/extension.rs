//! The ring E = F[t]/(m) that an element with minimal polynomial m generates, with its involution.
//!
//! If the element preserves a form, taking adjoints sends t to 1/t and acts on F as the form does. Where m
//! is irreducible, E is the field over which a factor of a centralizer is defined (book, Theorem `CentrSem`).

use std::ops::Deref;
use std::sync::OnceLock;

use num_bigint::BigUint;

use super::FormKind;
use crate::activity;
use crate::algebra::cyclic::Multiplication;
use crate::algebra::integer_factoring::{prime_divisors_of_power_minus_one, prime_divisors_of_power_plus_one};
use crate::algebra::{Field, Matrix, Polynomial, Random, Ring, Vector};
use crate::error::Result;

/// A [`Ring`] and, if its modulus is self-dual, the involution a ↦ ā.
#[derive(Debug)]
pub(crate) struct Extension {
    ring: Ring,
    /// The kind of the form, and the matrix of t ↦ τ/t.
    involution: Option<(FormKind, Matrix)>,
    primitive: OnceLock<Result<Vector>>,
}

impl Deref for Extension {
    type Target = Ring;

    fn deref(&self) -> &Ring {
        &self.ring
    }
}

impl Extension {
    /// With `kind`, the modulus must be its own dual for that kind of form.
    pub(crate) fn new(modulus: &Polynomial, kind: Option<FormKind>, f: &Field) -> Self {
        Self::with_multiplier(modulus, kind, 1, f)
    }

    /// The same for a similarity with multiplier τ, whose adjoint is τ/t.
    pub(crate) fn with_multiplier(modulus: &Polynomial, kind: Option<FormKind>, multiplier: u32, f: &Field) -> Self {
        let ring = Ring::new(modulus, f);
        let involution = kind.map(|kind| {
            let (constant, rest) = modulus.coefficients().split_at(1);
            let inverse = ring.add_scaled(&ring.constant(0), rest, f.neg(f.div(multiplier, constant[0])));
            (kind, ring.substitution_matrix(&inverse))
        });
        Self { ring, involution, primitive: OnceLock::new() }
    }

    /// F itself.
    pub(crate) fn of_field(kind: Option<FormKind>, f: &Field) -> Self {
        Self::new(&Polynomial::linear(1, f), kind, f)
    }

    /// The kind of the form that the involution comes from.
    pub(crate) fn form_kind(&self) -> Option<FormKind> {
        self.involution.as_ref().map(|involution| involution.0)
    }

    /// The number of elements.
    pub(crate) fn order(&self) -> BigUint {
        BigUint::from(self.field().order()).pow(self.degree() as u32)
    }

    /// The dimension over the prime field.
    fn prime_degree(&self) -> usize {
        self.degree() * self.field().degree() as usize
    }

    /// The number of elements that a non-trivial involution of a field fixes.
    fn fixed_order(&self) -> BigUint {
        BigUint::from(self.field().characteristic()).pow(self.prime_degree() as u32 / 2)
    }

    pub(crate) fn bar(&self, a: &[u32]) -> Vector {
        let (f, mut a) = (self.field(), Vector::from_slice(a));
        let Some((kind, inversion)) = &self.involution else { return a };
        a.iter_mut().for_each(|c| *c = kind.bar(*c, f));
        inversion.apply(&a, f)
    }

    pub(crate) fn norm(&self, a: &[u32]) -> Vector {
        self.mul(a, &self.bar(a))
    }

    /// An element a for which a − ā is a unit, unless the involution is trivial.
    pub(crate) fn moved(&self) -> Option<Vector> {
        match self.involution {
            Some((FormKind::Hermitian, _)) => Some(self.constant(self.field().primitive())),
            Some(_) if self.degree() > 1 => Some(self.variable()),
            _ => None,
        }
    }

    /// A unit γ = −γ̄, for a non-trivial involution.
    pub(crate) fn skew(&self) -> Vector {
        let a = self.moved().expect("the involution is not trivial");
        self.sub(&a, &self.bar(&a))
    }

    /// An element δ with δ + δ̄ = 1.
    pub(crate) fn trace_one(&self) -> Vector {
        self.moved().map_or_else(|| self.constant(self.field().inv(2)), |a| self.div(&a, &self.skew()))
    }

    pub(crate) fn random_unit(&self, random: &mut Random) -> Vector {
        loop {
            let a = random.vector(self.degree(), self.field());
            if Polynomial::new(&a).gcd(self.modulus(), self.field()).degree() == 0 {
                return a;
            }
        }
    }

    /// The matrix over F of the form Tr(γ·a·b̄) on the field E, where γ makes it of the kind wanted.
    pub(crate) fn trace_form(&self) -> Matrix {
        let (f, d) = (self.field(), self.degree());
        let (kind, inversion) = self.involution.as_ref().expect("there is an involution");
        let gamma = match kind {
            FormKind::Alternating => self.skew(),
            FormKind::Hermitian => self.one(),
            FormKind::Quadratic => self.trace_one(),
        };
        // Newton's identities give the traces of the powers of t.
        let (m, mut traces) = (self.modulus().coefficients(), vec![d as u32 % f.characteristic()]);
        for k in 1..d {
            let first = f.mul(k as u32 % f.characteristic(), m[d - k]);
            traces.push(f.neg((1..k).fold(first, |sum, i| f.add(sum, f.mul(m[d - i], traces[k - i])))));
        }
        let column = |power: &[u32]| self.multiplication_matrix(&self.mul(&gamma, power)).transpose().apply(&traces, f);
        Matrix::stack(d, inversion.rows().map(column)).transpose()
    }

    /// A non-square of the field E, for odd q. It is one whose norm to F is a non-square.
    fn non_square(&self) -> Vector {
        let (f, mut random) = (self.field(), Random::new(1));
        // The norm of a − t is the value of the modulus at a.
        match (0..f.order().min(64) as u32).find(|&a| !f.is_square(self.modulus().at(a, f))) {
            Some(a) => self.element(&[a, f.neg(1)]),
            None => std::iter::repeat_with(|| random.vector(self.degree(), f))
                .find(|a| !f.is_square(self.multiplication_matrix(a).determinant(f)))
                .expect("the candidates never end"),
        }
    }

    /// An r with r·r̄ = c in the field E, for a unit c = c̄. It is the method of Tonelli and Shanks, with norms
    /// in place of squares, and needs no factoring.
    pub(crate) fn solve_norm(&self, c: &[u32]) -> Vector {
        let order = self.fixed_order() - 1u32;
        let (twos, one) = (order.trailing_zeros().unwrap_or(0), self.one());
        let odd = order >> twos;
        // Throughout, the norm of the root is c times an error whose order is a power of 2.
        let half = self.big_power(&Vector::from_slice(c), &(&odd >> 1u32));
        let mut root = self.mul(&half, c);
        let mut error = self.mul(&half, &root);
        if error == one {
            return root;
        }
        let generator = self.big_power(&self.non_square(), &odd);
        while error != one {
            let step = (self.squarings_to_one(&error)..twos).fold(generator.clone(), |x, _| self.mul(&x, &x));
            (root, error) = (self.mul(&root, &step), self.mul(&error, &self.norm(&step)));
        }
        root
    }

    /// A generator of the subgroup of the given order in the field E, whose prime divisors are `primes`.
    pub(crate) fn element_of_order(&self, order: &BigUint, primes: &[BigUint]) -> Vector {
        let (cofactor, mut random) = ((self.order() - 1u32) / order, Random::new(1));
        let mut candidates = std::iter::repeat_with(|| self.big_power(&self.random_unit(&mut random), &cofactor));
        candidates.find(|a| self.generates(a, order, primes)).expect("the candidates never end")
    }

    /// The order of the group in which the eigenvalue t lies (all units, or those of norm 1), and its primes.
    pub(crate) fn torus_order(&self) -> Result<(BigUint, Vec<BigUint>)> {
        let p = self.field().characteristic().into();
        Ok(if self.moved().is_some() {
            (self.fixed_order() + 1u32, prime_divisors_of_power_plus_one(p, self.prime_degree() / 2)?)
        } else {
            (self.order() - 1u32, prime_divisors_of_power_minus_one(p, self.prime_degree())?)
        })
    }

    /// The order of an element of that group.
    pub(crate) fn order_in_torus(&self, a: &Vector) -> Result<BigUint> {
        let _step = activity::begin(|| format!("finding the order of an eigenvalue of degree {}", self.degree()));
        let (order, primes) = self.torus_order()?;
        Ok(self.order_dividing(a, &order, &primes))
    }

    /// A generator of all units of the field E.
    pub(crate) fn primitive(&self) -> Result<Vector> {
        if self.degree() == 1 {
            return Ok(self.constant(self.field().primitive()));
        }
        let search = || {
            let primes = prime_divisors_of_power_minus_one(self.field().characteristic().into(), self.prime_degree())?;
            Ok(self.element_of_order(&(self.order() - 1u32), &primes))
        };
        self.primitive.get_or_init(search).clone()
    }
}
