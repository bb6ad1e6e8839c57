//! Class numbers for one multiplier. They depend only on its order in GF(q)*.

use num_bigint::BigUint;

use crate::algebra::Field;
use crate::algebra::integer::{factorize, pow_mod};
use crate::classes::catalogue::Selection;
use crate::error::{Result, refuse};
use crate::groups::count::{Parameters, natural};
use crate::groups::{Family, GroupName, Multiplier};

impl GroupName {
    /// The number of classes in a selection that have the multiplier with this code. In a quotient, it counts those
    /// that have a preimage with that multiplier.
    ///
    /// ```
    /// let name: classdb::GroupName = "CSp(4,7)".parse()?;
    /// assert_eq!(name.class_count_with_multiplier(classdb::Selection::All, 3)?, 58u32.into());
    /// # Ok::<(), classdb::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the group is not conformal, or none of its elements has that multiplier.
    pub fn class_count_with_multiplier(&self, selection: Selection, code: u64) -> Result<BigUint> {
        let (Some(reduced), group) = (self.reduced_multiplier(selection, code)?, Parameters::of(self)) else {
            return Ok(BigUint::ZERO);
        };
        Ok(natural(match selection {
            Selection::All => group.classes_with(reduced),
            Selection::Semisimple => group.semisimple_classes_with(reduced),
            Selection::Unipotent => group.unipotent_classes(),
        }))
    }

    /// What is left of a multiplier when scalars are taken out, or `None` if no class of the selection has it.
    pub(super) fn reduced_multiplier(&self, selection: Selection, code: u64) -> Result<Option<Multiplier>> {
        let order = self.multiplier_order(code)?;
        let is_of_a_scalar = |scalars: u128| self.multipliers_of(scalars).is_multiple_of(order);
        Ok(match selection {
            Selection::Unipotent => is_of_a_scalar(self.divisor()).then_some(Multiplier::One),
            _ if is_of_a_scalar(self.scalar_count()) => Some(Multiplier::One),
            _ => Some(Multiplier::NonSquare),
        })
    }

    /// The number of multipliers that a group of so many scalars has.
    fn multipliers_of(&self, scalars: u128) -> u64 {
        let in_isometries = if self.family() == Family::GU { self.q() + 1 } else { 2 };
        (scalars / num_integer::gcd(scalars, in_isometries.into())) as u64
    }

    /// The order of the multiplier with this code, modulo the multipliers of the scalars that are divided out.
    pub(crate) fn multiplier_order_in_quotient(&self, code: u64) -> Result<u64> {
        let order = self.multiplier_order(code)?;
        Ok(order / num_integer::gcd(order, self.multipliers_of(self.divisor())))
    }

    /// Tells from the multiplier of a matrix over `field` whether its element has a preimage with the multiplier `code`.
    pub(crate) fn multiplier_test(&self, code: u64, field: &Field) -> Result<impl Fn(u32) -> bool + use<>> {
        self.multiplier_order(code)?;
        let (field, exponent) = (field.clone(), self.multipliers_of(self.divisor()));
        Ok(move |multiplier| field.pow(multiplier, exponent) == field.pow(code as u32, exponent))
    }

    /// The multiplicative order of the multiplier with this code.
    pub(crate) fn multiplier_order(&self, code: u64) -> Result<u64> {
        if !self.is_conformal() {
            refuse!("{self} has no multipliers: the conformal groups are CSp, CGU, CGO and GSO");
        }
        let (p, q, is_unitary) = (self.characteristic(), self.q(), self.family() == Family::GU);
        let size = u128::from(q).pow(1 + u32::from(is_unitary));
        if code == 0 || u128::from(code) >= size {
            refuse!("{code} is no multiplier in {self}: the codes of the units of GF({size}) are 1 to {}", size - 1);
        }
        // Codes below p are the prime field, and only the others need the Conway polynomial.
        let field = match u32::try_from(size) {
            _ if code < p => None,
            Ok(size) => Some(Field::new(size.into())?),
            Err(_) => refuse!(
                "codes from {p} on need a field of fewer than 2^32 elements, and {self} has matrices over GF({size})"
            ),
        };
        let is_root_of_one = |exponent: u64| match &field {
            Some(field) => field.pow(code as u32, exponent) == 1,
            None => pow_mod(code, exponent, p) == 1,
        };
        let mut order = self.multiplier_count();
        if !is_root_of_one(order) {
            let rule =
                if is_unitary { format!("lie in GF({q})") } else { "are squares, as the dimension is odd".into() };
            refuse!("no element of {self} has the multiplier {code}: its multipliers {rule}");
        }
        for (prime, _) in factorize(order) {
            while order.is_multiple_of(prime) && is_root_of_one(order / prime) {
                order /= prime;
            }
        }
        Ok(order)
    }
}
