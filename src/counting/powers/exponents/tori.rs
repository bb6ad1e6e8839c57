//! Powers of one eigenvalue. Its exponent is multiplied, and may then lie in the torus of another stratum.
//!
//! The eigenvalues of a stratum are powers of the variable t of its model. Mostly t is θ. The self-dual eigenvalues for
//! the multiplier ω are a coset γθᵉ, and there t is γ, with θ = γ^(q−1). For that multiplier, ω is a power of t too.

use std::sync::{Arc, OnceLock};

use num_traits::{ToPrimitive, Zero};

use crate::algebra::cyclic::{Logarithms, Multiplication};
use crate::algebra::integer::{divisors, factorize, inverse_mod, mul_mod};
use crate::classes::catalogue::Models;
use crate::classes::catalogue::eigenvalue::TorusModel;
use crate::classes::slots::{Stratum, Torus, free_strata, orbit_count, torus_order};
use crate::groups::{Multiplier, Profile};

/// The group that the variable t of a model generates.
struct Span {
    stratum: Stratum,
    model: Arc<TorusModel>,
    order: u64,
    /// The index of the torus in it.
    cosets: u64,
}

/// The span of a component's eigenvalues, with the other spans inside it.
pub(in crate::counting::powers) struct Nest {
    own: Span,
    /// The primes of its order.
    pub(super) primes: Vec<u64>,
    /// The exponent of the scalar ζ, or of ω for the multiplier ω.
    scalar: u64,
    /// By increasing dimension.
    inner: Vec<Inner>,
}

/// A span inside another. With t′ as its generator, t^`index` is a conjugate of t′^`factor`.
struct Inner {
    span: Span,
    index: u64,
    factor: OnceLock<u64>,
}

/// An eigenvalue in the torus of its own stratum.
#[derive(Clone, Copy)]
pub(super) struct Landing<'a> {
    pub(super) stratum: Stratum,
    /// There is none for a square root of the multiplier.
    pub(super) model: Option<&'a TorusModel>,
    pub(super) exponent: u64,
    /// The least exponent of its component.
    pub(super) least: u64,
}

impl Landing<'_> {
    pub(super) const ROOT: Self = Self { stratum: Stratum::ROOT, model: None, exponent: 0, least: 0 };

    pub(super) fn sign(is_minus: bool) -> Self {
        Self { stratum: Stratum::new(1, if is_minus { Torus::Minus } else { Torus::Plus }), ..Self::ROOT }
    }
}

fn coset_count(stratum: Stratum, group: &Profile) -> u64 {
    if stratum.multiplier == Multiplier::NonSquare && stratum.torus == Torus::Unitary { group.q - 1 } else { 1 }
}

/// The order of the span of a free stratum, if sums of two exponents fit into a word.
pub(super) fn span_order(stratum: Stratum, group: &Profile) -> Option<u64> {
    (torus_order(stratum, group) * coset_count(stratum, group)).to_u64().filter(|order| order >> 63 == 0)
}

impl Span {
    fn new(stratum: Stratum, models: &Models) -> Self {
        let (model, cosets) =
            (models.torus(stratum).expect("the stratum has a model"), coset_count(stratum, models.group()));
        Self { stratum, order: model.orbits.order * cosets, cosets, model }
    }

    /// The power of t that an exponent of the torus stands for.
    fn power_of_variable(&self, exponent: u64) -> u64 {
        if self.cosets == 1 { exponent } else { 1 + exponent * self.cosets }
    }

    /// The eigenvalue t^`power`, unless that lies in another coset.
    fn landing(&self, power: u64) -> Option<Landing<'_>> {
        let exponent =
            if self.cosets == 1 { power } else { (power % self.cosets == 1).then(|| power / self.cosets)? };
        Some(Landing {
            stratum: self.stratum,
            model: Some(&self.model),
            exponent,
            least: self.model.orbits.least(exponent),
        })
    }
}

impl Nest {
    /// For a stratum that has a model and a [`span_order`].
    pub(super) fn new(stratum: Stratum, models: &Models) -> Self {
        let (group, own) = (models.group(), Span::new(stratum, models));
        let multipliers = group.multipliers().iter().filter(|&&multiplier| multiplier <= stratum.multiplier);
        let dimensions = divisors(stratum.dimension);
        let others = dimensions.flat_map(|d| multipliers.clone().flat_map(move |&to| free_strata(d, to, group)));
        let inner =
            others.filter(|&other| other != stratum && !orbit_count(other, group).is_zero()).filter_map(|other| {
                let order = span_order(other, group).filter(|&order| own.order.is_multiple_of(order))?;
                Some(Inner { span: Span::new(other, models), index: own.order / order, factor: OnceLock::new() })
            });
        let scalar = match stratum.multiplier {
            Multiplier::NonSquare => own.order / (group.q - 1),
            Multiplier::One => {
                let inverse = inverse_mod(own.model.scalar_exponent, group.scalars);
                inverse.expect("the torus holds the scalars") * own.model.orbits.per_residue
            }
        };
        let primes = factorize(own.order).into_iter().map(|(prime, _)| prime).collect();
        Self { primes, scalar, inner: inner.collect(), own }
    }

    pub(super) fn model(&self) -> &TorusModel {
        &self.own.model
    }

    /// Where the eigenvalue with this exponent lands in a multiple of a power.
    pub(super) fn landing(&self, exponent: u64, to: &super::ScaledPower, models: &Models) -> Landing<'_> {
        let order = self.own.order;
        let mut power = mul_mod(self.own.power_of_variable(exponent), to.exponent.modulo(order), order);
        if to.scalar != 0 {
            power = (power + mul_mod(to.scalar, self.scalar, order)) % order;
        }
        match to.multiplier.reduced {
            Multiplier::NonSquare if 2 * power % order == self.scalar => return Landing::ROOT,
            Multiplier::One if models.group().is_bilinear() && (power == 0 || 2 * power == order) => {
                return Landing::sign(power != 0);
            }
            _ => {}
        }
        let may_hold = |inner: &&Inner| {
            inner.span.stratum.multiplier == to.multiplier.reduced && power.is_multiple_of(inner.index)
        };
        let lower = self.inner.iter().filter(may_hold).find_map(|inner| {
            let factor = *inner.factor.get_or_init(|| self.factor_for(inner, models));
            inner.span.landing(mul_mod(power / inner.index, factor, inner.span.order))
        });
        lower.or_else(|| self.own.landing(power)).expect("a power keeps its torus or falls into one inside it")
    }

    fn factor_for(&self, inner: &Inner, models: &Models) -> u64 {
        let outside = self.model().field();
        let inside = inner.span.model.field();
        let f = models.field();
        let generator = outside.multiplication_matrix(&outside.power(&outside.variable(), inner.index));
        let (polynomial, _) = generator.characteristic_polynomial(f).factors(f).swap_remove(0);
        Logarithms::new(inside.variable(), inner.span.order).of(&polynomial.root_in(inside), &**inside)
    }
}
