//! Eigenvalues as matrices.
//!
//! A small torus has one model: the field F[t]/(m), where m is the minimal polynomial of its generator θ.
//! A component's eigenvalue is the least root there of its polynomial. In a larger torus each polynomial f
//! gets the field F[t]/(f) with the root t, and θ serves only to put the polynomials in order.
//!
//! For the multiplier ω, the self-dual eigenvalues are a coset γ⟨θ⟩ of the torus, and t is γ.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::orbits::Orbits;
use crate::algebra::cyclic::{Logarithms, Multiplication};
use crate::algebra::integer::{factorize, gcd, inverse_mod, mul_mod};
use crate::algebra::{Cache, Matrix, Polynomial, Random, Vector};
use crate::classes::canonical::{Stratum, Torus};
use crate::classes::label::Primary;
use crate::error::Result;
use crate::groups::forms::Extension;
use crate::groups::{MatrixGroup, Multiplier};

/// All eigenvalues of a torus up to this order are kept once they are made.
const KEPT: u64 = 1 << 16;
/// A torus up to this order gets a table of its polynomials, once it has been asked for enough roots.
const TABULATED: u64 = 1 << 22;
/// So many consecutive exponents of one residue share the costly part of their traces.
const TRACE_BLOCK: u64 = 256;

/// A power of θ that is kept between traces.
#[derive(Default)]
pub(super) struct TraceBase(Option<(u64, Vector)>);

/// An irreducible polynomial with a root of it.
pub(crate) struct Eigenvalue {
    pub(crate) polynomial: Polynomial,
    /// How a label spells it.
    pub(crate) text: String,
    /// The field that holds the root.
    pub(crate) field: Arc<Extension>,
    /// Multiplication by the root, and for a dual pair the action on the dual space.
    pub(crate) matrix: Matrix,
    pub(crate) dual: Option<Matrix>,
    multiplier: Multiplier,
    /// The least exponent, if the torus has a model and it has been found.
    exponent: OnceLock<u64>,
    /// The exponent of the root itself, once it has been asked for.
    root_exponent: OnceLock<u64>,
    /// The least k for which the k-th power is a scalar ζ^j, with j; known at once from an exponent.
    /// For the multiplier ω, it is that of α²/ω.
    pub(crate) small_period: Option<(u64, u64)>,
}

impl Eigenvalue {
    fn new(
        stratum: Stratum,
        polynomial: Polynomial,
        field: &Arc<Extension>,
        root: &[u32],
        group: &MatrixGroup,
    ) -> Self {
        let (f, matrix) = (&group.field, field.multiplication_matrix(root));
        let dual =
            group.form_kind().filter(|_| stratum.torus == Torus::Paired).map(|kind| kind.star(&matrix.inverted(f), f));
        let multiplier = stratum.multiplier;
        let dual = if multiplier == Multiplier::One { dual } else { dual.map(|dual| dual.scaled(f.primitive(), f)) };
        let small_period = stratum.is_sign().then_some((1, u64::from(stratum.torus == Torus::Minus)));
        let text = Primary::polynomial_text(&polynomial, stratum.torus == Torus::Paired, f);
        Self {
            polynomial,
            text,
            field: field.clone(),
            matrix,
            dual,
            multiplier,
            exponent: OnceLock::new(),
            root_exponent: OnceLock::new(),
            small_period,
        }
    }

    /// The eigenvalue of a sign stratum: ±1, or a square root of ω.
    pub(super) fn of_sign(stratum: Stratum, group: &MatrixGroup) -> Self {
        let f = &group.field;
        if stratum.torus == Torus::Root {
            let polynomial = Polynomial::new(&[f.neg(f.primitive()), 0, 1]);
            let field = Arc::new(Extension::new(&polynomial, None, f));
            return Self::new(stratum, polynomial, &field, &field.variable(), group);
        }
        let (field, root) =
            (Extension::of_field(group.form_kind(), f), f.sign(usize::from(stratum.torus == Torus::Minus)));
        let root_in_field = field.constant(root);
        Self::new(stratum, Polynomial::linear(root, f), &Arc::new(field), &root_in_field, group)
    }

    /// The root t of F[t]/(`polynomial`).
    pub(super) fn in_own_field(stratum: Stratum, polynomial: Polynomial, group: &MatrixGroup) -> Self {
        let field = field_of(&polynomial, stratum, group);
        Self::new(stratum, polynomial, &field, &field.variable(), group)
    }

    /// Whether the exponent is known, so that it needs no logarithm.
    pub(crate) fn has_exponent(&self) -> bool {
        self.exponent.get().is_some()
    }

    /// The least k for which the k-th power is a scalar ζ^j, with j.
    pub(crate) fn period(&self, group: &MatrixGroup) -> Result<(BigUint, u64)> {
        if let Some((k, j)) = self.small_period {
            return Ok((k.into(), j));
        }
        let (e, mut root) = (&self.field, Vector::from_slice(self.matrix.row(0)));
        if self.multiplier == Multiplier::NonSquare {
            root = e.div(&e.mul(&root, &root), &e.constant(group.field.primitive()));
        }
        let k = e.order_in_torus(&e.power(&root, group.scalars))?;
        let j = group.scalar_log(e.big_power(&root, &k)[0]);
        Ok((k, j))
    }
}

/// The logarithm of the determinant of a component with this polynomial and multiplicity 1, in GL or GU.
pub(crate) fn residue(polynomial: &Polynomial, stratum: Stratum, group: &MatrixGroup) -> u64 {
    let (f, norm) = (&group.field, polynomial.norm(&group.field));
    group.scalar_log(if stratum.torus == Torus::Paired { f.div(norm, f.conjugate(norm)) } else { norm })
}

fn field_of(polynomial: &Polynomial, stratum: Stratum, group: &MatrixGroup) -> Arc<Extension> {
    let kind = group.form_kind().filter(|_| stratum.torus == Torus::Unitary);
    Arc::new(Extension::with_multiplier(polynomial, kind, group.value_of(stratum.multiplier), &group.field))
}

/// The minimal polynomial of θ: a power, with the right determinant, of the first generator that a seeded
/// search finds. Representatives depend on this choice, so it is fixed for good.
fn generator_polynomial(stratum: Stratum, orbits: &Orbits, group: &MatrixGroup) -> Polynomial {
    let (f, mut random) = (&group.field, Random::new(1));
    let mut monic =
        std::iter::repeat_with(|| Polynomial::new(&[&random.vector(stratum.degree(), f)[..], &[1]].concat()));
    let e = Extension::new(&monic.find(|m| m.is_irreducible(f)).expect("the candidates never end"), None, f);
    if stratum.multiplier == Multiplier::NonSquare {
        return e.minimal_polynomial(&generator_of_norm_omega(&e, stratum, orbits, group));
    }
    let primes: Vec<BigUint> = factorize(orbits.order).into_iter().map(|(prime, _)| prime.into()).collect();
    let generator = e.element_of_order(&orbits.order.into(), &primes);
    let polynomial = e.minimal_polynomial(&generator);
    if group.is_bilinear() {
        return polynomial;
    }
    let first = inverse_mod(residue(&polynomial, stratum, group), orbits.residues).expect("the determinant is onto");
    let power = (0..).map(|i| first + i * orbits.residues).find(|&j| gcd(j, orbits.order) == 1);
    e.minimal_polynomial(&e.power(&generator, power.expect("a unit lifts to a unit")))
}

/// For the multiplier ω: a generator of norm ω of the torus of a dual pair, or of the elements whose norm to the
/// fixed field of the involution lies in GF(q).
fn generator_of_norm_omega(e: &Extension, stratum: Stratum, orbits: &Orbits, group: &MatrixGroup) -> Vector {
    let (f, units) = (&group.field, group.q - 1);
    let norm_degree = if stratum.torus == Torus::Unitary { orbits.order } else { orbits.order / units };
    let mut primes: Vec<u64> = [norm_degree, units].into_iter().flat_map(factorize).map(|(prime, _)| prime).collect();
    primes.sort_unstable();
    primes.dedup();
    let big_primes: Vec<BigUint> = primes.iter().map(|&prime| prime.into()).collect();
    let generator = e.element_of_order(&(BigUint::from(norm_degree) * units), &big_primes);
    let first = inverse_mod(f.log(e.power(&generator, norm_degree)[0]), units).expect("the norm is onto");
    let power = (0..).map(|i| first + i * units).find(|&j| gcd(j, norm_degree) == 1);
    e.power(&generator, power.expect("a unit lifts to a unit"))
}

/// The powers of θ, for a torus of fewer than 2⁶⁴ elements.
pub(crate) struct TorusModel {
    stratum: Stratum,
    pub(crate) orbits: Orbits,
    field: Arc<Extension>,
    frobenius: Matrix,
    theta: Vector,
    /// γ, where the eigenvalues are a coset of the torus.
    origin: Option<Vector>,
    /// θ^(order/c) = ζ^this.
    pub(crate) scalar_exponent: u64,
    /// θ^(j·256^i), at place 256i + j.
    powers: OnceLock<Vec<Vector>>,
    /// For the first [`TRACE_BLOCK`] values of j, the linear form a ↦ Tr(a·θ^(jc)).
    trace_forms: OnceLock<Vec<Vector>>,
    by_exponent: OnceLock<Vec<OnceLock<Arc<Eigenvalue>>>>,
    by_polynomial: Cache<Polynomial, Arc<Eigenvalue>>,
    roots_found: AtomicU64,
    /// The least exponent for each polynomial, read as a number to the base |F|.
    table: OnceLock<FxHashMap<u64, u32>>,
    logarithms: Logarithms<Vector>,
}

impl TorusModel {
    pub(super) fn new(stratum: Stratum, orbits: Orbits, group: &MatrixGroup) -> Self {
        let field = field_of(&generator_polynomial(stratum, &orbits, group), stratum, group);
        let origin =
            (stratum.multiplier == Multiplier::NonSquare && stratum.torus == Torus::Unitary).then(|| field.variable());
        let theta = origin.as_ref().map_or_else(|| field.variable(), |gamma| field.power(gamma, group.q - 1));
        Self {
            stratum,
            orbits,
            frobenius: field.frobenius_matrix(),
            scalar_exponent: group.scalar_log(field.power(&theta, orbits.per_residue)[0]),
            powers: OnceLock::new(),
            trace_forms: OnceLock::new(),
            by_exponent: OnceLock::new(),
            by_polynomial: Cache::new(1 << 12),
            roots_found: AtomicU64::new(0),
            table: OnceLock::new(),
            logarithms: Logarithms::new(theta.clone(), orbits.order),
            theta,
            origin,
            field,
        }
    }

    /// The field that holds the torus.
    pub(crate) fn field(&self) -> &Extension {
        &self.field
    }

    /// The eigenvalue with this exponent, as an element of the field.
    fn root(&self, exponent: u64) -> Vector {
        self.origin.iter().fold(self.power(exponent), |root, gamma| self.field.mul(&root, gamma))
    }

    /// θ^exponent.
    fn power(&self, exponent: u64) -> Vector {
        let e = &self.field;
        if self.orbits.order < 1 << 10 {
            return e.power(&self.theta, exponent);
        }
        let powers = self.powers.get_or_init(|| {
            let steps = (0..=self.orbits.order.ilog2() / 8).map(|i| e.power(&self.theta, 1 << (8 * i)));
            steps
                .flat_map(|step| std::iter::successors(Some(e.one()), move |a| Some(e.mul(a, &step))).take(256))
                .collect()
        });
        let mut factors =
            powers.chunks(256).zip(exponent.to_le_bytes()).map(|(powers, digit)| &powers[usize::from(digit)]);
        let first = Vector::from_slice(factors.next().expect("there is a lowest digit"));
        factors.fold(first, |product, factor| e.mul(&product, factor))
    }

    /// The polynomial of the component that holds θ^exponent, and a root of it.
    fn polynomial_and_root(&self, exponent: u64, group: &MatrixGroup) -> (Polynomial, Vector) {
        let root = self.root(exponent);
        let polynomial = self.field.minimal_polynomial(&root);
        match group.dual_for(&polynomial, group.value_of(self.stratum.multiplier)).filter(|dual| *dual < polynomial) {
            Some(dual) => {
                let inverse = self.orbits.negative(exponent);
                (
                    dual,
                    self.power(if group.is_bilinear() {
                        inverse
                    } else {
                        mul_mod(inverse, group.q, self.orbits.order)
                    }),
                )
            }
            None => (polynomial, root),
        }
    }

    /// The polynomial of the component with this least exponent.
    pub(crate) fn polynomial(&self, exponent: u64, group: &MatrixGroup) -> Polynomial {
        match self.orbits.order {
            ..=KEPT => self.eigenvalue(exponent, group).polynomial.clone(),
            _ => self.polynomial_and_root(exponent, group).0,
        }
    }

    /// The trace of an eigenvalue. It is quickest for exponents that come in the order of their ordinals.
    pub(super) fn trace(&self, exponent: u64, base: &mut TraceBase) -> u32 {
        let (e, f, c) = (&self.field, self.field.field(), self.orbits.residues);
        let forms = self.trace_forms.get_or_init(|| {
            let trace =
                |a: &[u32]| (e.multiplication_matrix(a).rows().enumerate()).fold(0, |sum, (i, row)| f.add(sum, row[i]));
            let of_basis: Vector = e.multiplication_matrix(&e.one()).rows().map(trace).collect();
            let step = self.power(c % self.orbits.order);
            let powers = std::iter::successors(Some(e.one()), |a| Some(e.mul(a, &step)));
            let form = |a: Vector| e.multiplication_matrix(&a).rows().map(|row| f.dot(row, &of_basis)).collect();
            powers.take(TRACE_BLOCK.min(self.orbits.per_residue) as usize).map(form).collect()
        });
        let steps = exponent / c % TRACE_BLOCK;
        let start = exponent - steps * c;
        base.0.take_if(|(known, _)| *known != start);
        f.dot(&base.0.get_or_insert_with(|| (start, self.root(start))).1, &forms[steps as usize])
    }

    /// The exponent of the very root that the eigenvalue with this least exponent multiplies by. The torus
    /// must have a model.
    pub(crate) fn root_exponent(&self, exponent: u64, group: &MatrixGroup) -> u64 {
        let eigenvalue = self.eigenvalue(exponent, group);
        let mut conjugates = self.orbits.conjugates(exponent);
        *eigenvalue.root_exponent.get_or_init(|| {
            conjugates
                .find(|&other| self.root(other)[..] == *eigenvalue.matrix.row(0))
                .expect("the root is a conjugate")
        })
    }

    fn with_root(&self, polynomial: Polynomial, root: &[u32], group: &MatrixGroup) -> Eigenvalue {
        if !self.orbits.has_model() {
            return Eigenvalue::in_own_field(self.stratum, polynomial, group);
        }
        let conjugates = self.frobenius.krylov(root, self.stratum.degree(), &group.field);
        Eigenvalue::new(self.stratum, polynomial, &self.field, conjugates.rows().fold(root, Ord::min), group)
    }

    /// The eigenvalue with this least exponent.
    pub(crate) fn eigenvalue(&self, exponent: u64, group: &MatrixGroup) -> Arc<Eigenvalue> {
        let make = || {
            let (polynomial, root) = self.polynomial_and_root(exponent, group);
            let isometric = match self.stratum.multiplier {
                Multiplier::One => exponent,
                Multiplier::NonSquare => self.orbits.of_isometric_square(exponent),
            };
            let common = gcd(isometric, self.orbits.per_residue);
            let period =
                (self.orbits.per_residue / common, mul_mod(isometric / common, self.scalar_exponent, group.scalars));
            Arc::new(Eigenvalue {
                exponent: exponent.into(),
                small_period: Some(period),
                ..self.with_root(polynomial, &root, group)
            })
        };
        if self.orbits.order > KEPT {
            return make();
        }
        let kept = self.by_exponent.get_or_init(|| (0..self.orbits.order).map(|_| OnceLock::new()).collect());
        kept[exponent as usize].get_or_init(make).clone()
    }

    /// The eigenvalue with this polynomial. Finding a root costs as much as tabulating some dozens, so
    /// the table is made when the roots found so far would have paid for it.
    pub(super) fn eigenvalue_of(&self, polynomial: &Polynomial, group: &MatrixGroup) -> Arc<Eigenvalue> {
        let key = |m: &Polynomial| {
            m.coefficients()[..m.degree()].iter().fold(0, |key, &c| key * group.field.order() + u64::from(c))
        };
        let order = self.orbits.order;
        if order <= TABULATED && self.roots_found.load(Ordering::Relaxed) > order / 32 / self.stratum.dimension as u64 {
            let table = self.table.get_or_init(|| {
                let least = (0..order).filter(|&exponent| self.orbits.is_least(exponent));
                least.map(|exponent| (key(&self.polynomial_and_root(exponent, group).0), exponent as u32)).collect()
            });
            return self.eigenvalue(table[&key(polynomial)].into(), group);
        }
        self.roots_found.fetch_add(1, Ordering::Relaxed);
        self.by_polynomial.get_or(polynomial, || {
            Arc::new(self.with_root(polynomial.clone(), &polynomial.root_in(&self.field), group))
        })
    }

    /// The least exponent of an eigenvalue of this torus.
    pub(crate) fn exponent_of(&self, eigenvalue: &Eigenvalue) -> u64 {
        *eigenvalue.exponent.get_or_init(|| {
            let root = match self.orbits.has_model() {
                true => Vector::from_slice(eigenvalue.matrix.row(0)),
                false => eigenvalue.polynomial.root_in(&self.field),
            };
            let in_torus = self.origin.iter().fold(root, |root, gamma| self.field.div(&root, gamma));
            self.orbits.least(self.logarithms.of(&in_torus, &**self.field))
        })
    }
}
