//! Power maps: by exponents where that is possible, and otherwise by identifying the power of the representative.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::Powers;
use super::exponents::Exponent;
use crate::algebra::integer::factorize;
use crate::classes::catalogue::{Allowance, Class, ClassPart, Detail, PowerMap, Resolved};
use crate::error::{Result, refuse};

impl Powers<'_> {
    /// The class of a power, from the representative. This serves every group and class.
    pub(super) fn matrix_power(&self, class: &Resolved, part: u64, exponent: Exponent) -> ClassPart {
        let (f, x) = (self.field(), self.models().representative(class, part));
        match exponent {
            Exponent::Inverse => self.elements().classify(&x.inverted(f)),
            Exponent::Prime(prime) => self.elements().classify(&x.pow(&prime.into(), f)),
            // Such a power is mostly asked for because it fixes the eigenvalues.
            Exponent::Coprime(exponent) => self.elements().classify_like(&x.pow(exponent, f), class),
        }
    }

    /// The class of a power whose exponent is prime to the element order.
    pub(super) fn power(&self, class: &Resolved, part: u64, exponent: &BigUint) -> ClassPart {
        // A logarithm may cost far more than a matrix.
        let has_exponents = class.class_type.slots().zip(&class.eigenvalues);
        let is_ready = has_exponents.into_iter().all(|(slot, value)| slot.stratum.is_sign() || value.has_exponent());
        let exponent = Exponent::Coprime(exponent);
        match is_ready.then(|| self.base(class)?.power(part, exponent)).flatten() {
            Some(power) => power.class(*self),
            None => self.matrix_power(class, part, exponent),
        }
    }

    fn power_map(&self, class: &Resolved, part: u64, order: Option<&BigUint>) -> Result<PowerMap> {
        let Some(order) = order.and_then(BigUint::to_u64) else {
            refuse!("power maps are given by index, and {} has too many classes to index", self.name());
        };
        let base = self.base(class);
        let index = |exponent| match base.as_ref().and_then(|base| base.power(part, exponent)) {
            Some(power) => power.index(*self),
            None => {
                let power = self.matrix_power(class, part, exponent);
                self.catalogue.index_of(&power.class, power.part)
            }
        };
        let mut powers: Vec<(u64, u64)> = match &base {
            Some(base) => base.primes().iter().filter(|&&prime| order.is_multiple_of(prime)).map(|&p| (p, 0)).collect(),
            None => factorize(order).into_iter().map(|(prime, _)| (prime, 0)).collect(),
        };
        for (prime, power) in &mut powers {
            *power = index(Exponent::Prime(*prime))?;
        }
        Ok(PowerMap { inverse: index(Exponent::Inverse)?, powers })
    }

    /// The record of a class with the detail wanted, but without its index.
    pub(crate) fn record(&self, class: &Resolved, part: u64, detail: Detail) -> Result<Class> {
        let mut record = self.models().describe(class, part, detail.generators)?;
        if detail.power_maps {
            record.power_map = Some(self.power_map(class, part, record.element_order.as_ref())?);
        }
        Ok(record)
    }

    /// The record of one class among many. It has its index where that costs about as much as the rest, and always
    /// with a power map.
    pub(crate) fn row_record(
        &self,
        class: &Resolved,
        part: u64,
        detail: Detail,
        allowance: &Allowance,
    ) -> Result<Class> {
        if detail.power_maps {
            return self.indexed_record(class, part, detail);
        }
        Ok(Class { index: self.catalogue.row_index(class, part, allowance), ..self.record(class, part, detail)? })
    }

    /// The record of a single class, with its index where that is cheap.
    pub(crate) fn indexed_record(&self, class: &Resolved, part: u64, detail: Detail) -> Result<Class> {
        if detail.power_maps {
            self.catalogue.require_indices("a power map")?;
        }
        let index = if detail.power_maps {
            Some(self.catalogue.index_of(class, part)?)
        } else {
            self.catalogue.quick_index(class, part)
        };
        Ok(Class { index, ..self.record(class, part, detail)? })
    }
}
