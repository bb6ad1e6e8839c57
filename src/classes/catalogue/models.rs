//! The models of one group's tori, factors and types, kept for later questions.

use std::sync::{Arc, OnceLock};

use super::change::Transversals;
use super::eigenvalue::{Eigenvalue, TorusModel};
use super::factor::{Factor, SlotModel};
use super::orbits::{MODEL_BITS, Orbits};
use super::type_model::TypeModel;
use crate::algebra::{Cache, Field, Matrix, Polynomial, Rows};
use crate::classes::slots::{Slot, Stratum, Torus};
use crate::groups::forms::Extension;
use crate::groups::{GroupName, MatrixGroup, Realization};

/// The models of the types that are kept hold about this many matrix entries, and those of the factors this many.
const TYPE_ENTRIES: usize = 1 << 20;
const FACTOR_ENTRIES: usize = 3 << 22;

/// Makes the representative and the centralizer of any class. It knows nothing of their order.
pub(crate) struct Models {
    pub(crate) realization: Realization,
    pub(super) identity: Rows,
    tori: Cache<Stratum, Option<Arc<TorusModel>>>,
    /// The eigenvalues of the strata that are signs.
    signs: [OnceLock<Arc<Eigenvalue>>; 3],
    /// By dimension, so that the many large factors do not push out the small ones, which many types share.
    factors: Vec<Cache<Slot, Arc<Factor>>>,
    pub(super) transversals: Transversals,
    types: Cache<Vec<Slot>, Arc<TypeModel>>,
}

impl Models {
    pub(crate) fn new(realization: Realization) -> Self {
        let (n, entries) = (realization.name.dimension(), |dimension: usize| dimension.max(8).pow(2));
        let capacity = TYPE_ENTRIES / entries(n);
        Self {
            identity: Rows::new(&Matrix::identity(realization.group.n), realization.field()),
            realization,
            tori: Cache::new(usize::MAX),
            signs: Default::default(),
            factors: (0..=n).map(|dimension| Cache::new(FACTOR_ENTRIES / (n + 1) / entries(dimension))).collect(),
            transversals: Transversals(Cache::new(capacity)),
            types: Cache::new(capacity),
        }
    }

    pub(crate) fn name(&self) -> &GroupName {
        &self.realization.name
    }

    pub(crate) fn group(&self) -> &MatrixGroup {
        &self.realization.group
    }

    pub(crate) fn field(&self) -> &Field {
        self.realization.field()
    }

    /// Whether the eigenvalues of a stratum always lie in one field, so that its factors can be shared.
    pub(crate) fn has_fixed_field(&self, stratum: Stratum) -> bool {
        let power = self.group().q.checked_pow(stratum.field_degree(self.group()) as u32);
        let order = power.map(|power| if stratum.torus == Torus::Unitary { power + 1 } else { power - 1 });
        stratum.is_sign() || order.is_some_and(|order| order >> MODEL_BITS == 0)
    }

    /// The torus of a stratum, if it has fewer than 2⁶⁴ elements and is not a sign.
    pub(crate) fn torus(&self, stratum: Stratum) -> Option<Arc<TorusModel>> {
        let make = || Some(Arc::new(TorusModel::new(stratum, Orbits::of(stratum, self.group())?, self.group())));
        if stratum.is_sign() { None } else { self.tori.get_or(&stratum, make) }
    }

    /// The eigenvalue of a sign stratum: ±1, or a square root of ω.
    pub(crate) fn sign(&self, stratum: Stratum) -> Arc<Eigenvalue> {
        let make = || Arc::new(Eigenvalue::of_sign(stratum, self.group()));
        self.signs[stratum.torus as usize].get_or_init(make).clone()
    }

    /// The eigenvalue of a component.
    pub(crate) fn eigenvalue_of(&self, stratum: Stratum, polynomial: &Polynomial) -> Arc<Eigenvalue> {
        match self.has_fixed_field(stratum).then(|| self.torus(stratum)) {
            Some(Some(torus)) => torus.eigenvalue_of(polynomial, self.group()),
            Some(None) => self.sign(stratum),
            None => Arc::new(Eigenvalue::in_own_field(stratum, polynomial.clone(), self.group())),
        }
    }

    /// The factor of a slot whose eigenvalue lies in this field.
    fn factor(&self, slot: &Slot, field: &Arc<Extension>) -> Arc<Factor> {
        let make = || {
            let model = match slot.stratum.torus {
                Torus::Minus => {
                    let positive = Slot { stratum: Stratum::new(1, Torus::Plus), ..slot.clone() };
                    self.factor(&positive, field).model.clone()
                }
                _ => Arc::new(SlotModel::new(slot, field, self.group())),
            };
            Arc::new(Factor::new(slot, model, self.group()))
        };
        if self.has_fixed_field(slot.stratum) { self.factors[slot.dimension()].get_or(slot, make) } else { make() }
    }

    /// The type with these slots, over the fields of these eigenvalues.
    pub(crate) fn new_type(&self, slots: &[Slot], eigenvalues: &[Arc<Eigenvalue>]) -> Arc<TypeModel> {
        let factors = slots.iter().zip(eigenvalues).map(|(slot, eigenvalue)| self.factor(slot, &eigenvalue.field));
        Arc::new(TypeModel::new(factors.collect(), self.group()))
    }

    /// The same, kept for later questions where that is possible.
    pub(crate) fn shared_type(&self, slots: Vec<Slot>, eigenvalues: &[Arc<Eigenvalue>]) -> Arc<TypeModel> {
        let make = || self.new_type(&slots, eigenvalues);
        if slots.iter().all(|slot| self.has_fixed_field(slot.stratum)) {
            self.types.get_or(&slots, make)
        } else {
            make()
        }
    }
}
