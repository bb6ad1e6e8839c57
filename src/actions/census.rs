//! How many elements have each number of fixed points. By Burnside's lemma, the mean of that number is the number of
//! orbits, and the mean of its square is the rank.
//!
//! For a classical group the sum runs over types. Only the proportions matter, so it is taken in the matrix group.

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use super::fixed::{Module, gaussian_binomial};
use super::fixer::{Fixer, TypeCount};
use crate::classes::slots::{Slot, Torus};
use crate::error::{Error, Result};
use crate::groups::{Family, GroupName, Profile, isometry_group_order};

/// What the fixed points of all elements say of an action. See [`Action`](super::Action) for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ActionSummary {
    /// The number of points.
    pub degree: BigUint,
    /// The number of orbits.
    pub orbit_count: BigUint,
    /// The number of orbits on ordered pairs of points.
    pub rank: BigUint,
    /// The number of elements of the group that fix no point.
    pub derangement_count: BigUint,
}

/// For each number of fixed points, a weight in proportion to the elements that have it.
#[derive(Default)]
pub(super) struct Census(BTreeMap<BigUint, BigUint>);

/// A quotient that the theory says is exact.
pub(super) fn exactly(sum: BigUint, divisor: &BigUint) -> Result<BigUint> {
    match sum.div_rem(divisor) {
        (quotient, remainder) if remainder.is_zero() => Ok(quotient),
        _ => Err(Error::Check("a sum over the group gives no whole number of orbits; please report this".into())),
    }
}

impl Census {
    pub(super) fn add(&mut self, fixed_points: BigUint, weight: BigUint) {
        *self.0.entry(fixed_points).or_default() += weight;
    }

    pub(super) fn summary(&self, degree: BigUint, group_order: &BigUint) -> Result<ActionSummary> {
        let total: BigUint = self.0.values().sum();
        let mean = |power| exactly(self.0.iter().map(|(fixed, weight)| fixed.pow(power) * weight).sum(), &total);
        let derangements = self.0.get(&BigUint::ZERO).cloned().unwrap_or_default();
        let derangement_count = exactly(derangements * group_order, &total)?;
        Ok(ActionSummary { degree, orbit_count: mean(1)?, rank: mean(2)?, derangement_count })
    }

    /// For a classical group, on a space other than the vectors.
    pub(super) fn by_types(name: &GroupName, fixer: &mut Fixer) -> Result<Self> {
        let name = if name.is_spin() { name.isometries() } else { name.cover() };
        let (profile, mut census) = (Profile::new(&name), Self::default());
        name.for_each_type_with_size(|slots, elements| {
            let TypeCount { total, difference } =
                fixer.of_module(&Module::of_slots(slots.iter().copied(), &name, &profile));
            // A reflection exchanges the families, and keeps the type. So either difference is as common as the other.
            match difference {
                None => census.add(total, elements),
                Some(difference) => [-&difference, difference].into_iter().for_each(|difference| {
                    census.add((BigInt::from(total.clone()) + difference).magnitude() / 2u32, elements.clone());
                }),
            }
        })?;
        Ok(census)
    }

    /// For a matrix group on its vectors. It is `None` for SU in dimension below 5, and in higher dimension it is that
    /// of GU, which has the same orbits on pairs of vectors and no derangement either.
    pub(super) fn on_vectors(name: &GroupName) -> Result<Option<Self>> {
        let (n, q) = (name.dimension(), name.q());
        Ok(match name.family() {
            Family::GL | Family::SL => Some(Self::of_linear_group(name)),
            Family::SU if n < 5 => None,
            Family::SU => Some(Self::by_eigenspaces(&GroupName::new(Family::GU, None, n, q)?)?),
            _ => Some(Self::by_eigenspaces(&name.cover())?),
        })
    }

    /// The elements that fix a given subspace of dimension k pointwise are known in number, and Möbius inversion
    /// leaves those that fix no more.
    fn of_linear_group(name: &GroupName) -> Self {
        let (n, q, mut census) = (name.dimension(), BigUint::from(name.q()), Self::default());
        let mut exact = vec![BigUint::ZERO; n + 1];
        for k in (0..=n).rev() {
            let index = if name.family() == Family::SL && k < n { name.q() - 1 } else { 1 };
            let stabilizer = q.pow((k * (n - k)) as u32) * isometry_group_order(Family::GL, None, n - k, &q) / index;
            let fix_more: BigUint = (k + 1..=n).map(|more| gaussian_binomial(n - k, more - k, &q) * &exact[more]).sum();
            exact[k] = stabilizer - fix_more;
            census.add(q.pow(k as u32), gaussian_binomial(n, k, &q) * &exact[k]);
        }
        census
    }

    /// A type does not say which of its eigenvalues is 1. But multiplying by a scalar permutes the group, so each
    /// scalar of a unitary or conformal group is an eigenvalue as often as 1 is.
    fn by_eigenspaces(name: &GroupName) -> Result<Self> {
        let (profile, mut census) = (Profile::new(name), Self::default());
        let knows_one = profile.is_bilinear() && !name.is_conformal();
        let scalars = if knows_one { 1 } else { name.scalar_count() };
        let is_scalar = |slot: &&Slot| match slot.stratum.torus {
            torus if knows_one => torus == Torus::Plus,
            torus => slot.stratum.degree() == 1 && (torus != Torus::Paired || name.is_conformal()),
        };
        name.for_each_type_with_size(|slots, elements| {
            let module = Module::of_slots(slots.iter().copied().filter(is_scalar), name, &profile);
            let eigenspaces = module.linear_parts();
            for part in &eigenspaces {
                census.add(BigUint::from(module.q).pow(part.class.sizes().count() as u32), elements.clone());
            }
            census.add(1u32.into(), elements * (scalars - eigenspaces.len() as u128));
        })?;
        Ok(census)
    }

    /// From a linear group on the vectors to its affine group. If g fixes k vectors, then one in k of the maps
    /// w ↦ wg + v fixes k points, and the others none.
    pub(super) fn with_translations(self, degree: &BigUint) -> Self {
        let mut census = Self::default();
        for (fixed, weight) in self.0 {
            let with_fixed_point = degree / &fixed;
            census.add(BigUint::ZERO, &weight * (degree - &with_fixed_point));
            census.add(fixed, weight * with_fixed_point);
        }
        census
    }
}
