//! Cycle types. The points that x^d fixes are those in the cycles whose length divides d, so Möbius inversion over
//! the divisors of the order of x leaves the points in the cycles of each length.

use std::fmt;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::fixer::Fixer;
use crate::algebra::integer::factorize;
use crate::api::Class;
use crate::counting::orders::Factored;
use crate::error::{Error, Result, refuse};
use crate::extensions::AnyGroup;
use crate::interrupt::checkpoint;

/// An element order with more divisors is refused.
const MOST_DIVISORS: usize = 100_000;

/// How many cycles of each length a permutation has. It prints as `1^2 3^4`.
///
/// ```
/// let group: classdb::AnyGroup = "PSL(2,7)".parse()?;
/// let action = classdb::Action::new(&group, "points".parse()?)?;
/// let cycles = action.cycle_type(&group.class_by_label("(t+2)(t+4)", Default::default())?)?;
/// assert_eq!(cycles.to_string(), "1^2 3^2");
/// assert_eq!(cycles.cycle_count(), 4u32.into());
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CycleType(pub(super) Vec<(BigUint, BigUint)>);

impl CycleType {
    /// Each length that occurs, in increasing order, with its number of cycles.
    pub fn cycles(&self) -> &[(BigUint, BigUint)] {
        &self.0
    }

    /// The number of all cycles.
    pub fn cycle_count(&self) -> BigUint {
        self.0.iter().map(|(_, count)| count).sum()
    }
}

impl fmt::Display for CycleType {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&Vec::from_iter(self.0.iter().map(|(length, count)| format!("{length}^{count}"))).join(" "))
    }
}

/// The primes of an element order, with their exponents.
fn prime_powers(order: &BigUint, group: &AnyGroup) -> Result<Vec<(BigUint, u32)>> {
    if let Some(small) = order.to_u64() {
        return Ok(factorize(small).into_iter().map(|(prime, exponent)| (prime.into(), exponent)).collect());
    }
    let with_exponent = |prime: BigUint| {
        let exponent = (1..).take_while(|&exponent| order.is_multiple_of(&prime.pow(exponent))).count();
        (prime, exponent as u32)
    };
    Ok(Factored::in_group(order, &group.name().base())?.primes.into_iter().map(with_exponent).collect())
}

pub(super) fn cycle_type(class: &Class, group: &AnyGroup, fixer: &mut Fixer) -> Result<CycleType> {
    let order =
        class.element_order.as_ref().ok_or_else(|| Error::OutOfReach(class.note.clone().unwrap_or_default()))?;
    let prime_powers = prime_powers(order, group)?;
    if prime_powers.iter().map(|&(_, exponent)| f64::from(exponent + 1)).product::<f64>() > MOST_DIVISORS as f64 {
        refuse!("the order of {} has more than {MOST_DIVISORS} divisors, the limit for a cycle type", class.label);
    }
    // The exponents of the primes in a divisor are the digits of its place, the first prime's the least significant.
    let mut powers = vec![(BigUint::one(), fixer.acting_element(class)?)];
    for (prime, exponent) in &prime_powers {
        for earlier in 0..powers.len() * *exponent as usize {
            let (divisor, power) = &powers[earlier];
            powers.push((divisor * prime, power.pow(prime, group.field())));
        }
    }
    let mut points = vec![fixer.of_class(class)?];
    for (_, power) in &powers[1..] {
        checkpoint();
        points.push(fixer.of_element(power)?);
    }
    let failed = || {
        Error::Check(format!("{}: the powers of {} fit no cycle type; please report this", group.name(), class.label))
    };
    let mut stride = 1;
    for &(_, exponent) in &prime_powers {
        let digits = exponent as usize + 1;
        for place in (0..points.len()).rev().filter(|place| !(place / stride).is_multiple_of(digits)) {
            points[place] =
                num_traits::CheckedSub::checked_sub(&points[place], &points[place - stride]).ok_or_else(failed)?;
        }
        stride *= digits;
    }
    let mut cycles = Vec::new();
    for ((length, _), points) in powers.into_iter().zip(points).filter(|(_, points)| !points.is_zero()) {
        let count = points.is_multiple_of(&length).then(|| points / &length).ok_or_else(failed)?;
        cycles.push((length, count));
    }
    cycles.sort_unstable();
    Ok(CycleType(cycles))
}
