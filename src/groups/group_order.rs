//! Orders of the classical groups.

use super::{Family, GroupName, Sign};
use num_bigint::BigUint;
use num_traits::One;

/// The order of GL, GU, Sp or GO (whichever contains `family`) in dimension `n`; 1 if `n` is 0.
///
/// The sign matters only for orthogonal groups of even dimension.
pub(crate) fn isometry_group_order(family: Family, sign: Option<Sign>, n: usize, q: &BigUint) -> BigUint {
    if n == 0 {
        return BigUint::one();
    }
    let (n, m) = (n as u32, n as u32 / 2);
    // q^i - ε
    let term = |i: u32, plus: bool| {
        if plus { q.pow(i) - 1u32 } else { q.pow(i) + 1u32 }
    };
    let even_terms = |count: u32| (1..=count).map(|i| term(2 * i, true)).product::<BigUint>();
    match family.isometry_family() {
        linear @ (Family::GL | Family::GU) => {
            let terms = (1..=n).map(|i| term(i, linear == Family::GL || i % 2 == 0));
            q.pow(n * (n - 1) / 2) * terms.product::<BigUint>()
        }
        Family::Sp => q.pow(m * m) * even_terms(m),
        _ if n % 2 == 1 => q.pow(m * m) * even_terms(m) * (1 + u32::from(q.bit(0))),
        _ => q.pow(m * (m - 1)) * even_terms(m - 1) * term(m, sign != Some(Sign::Minus)) * 2u32,
    }
}

impl GroupName {
    /// The order of the group (of the quotient, if it is one).
    pub fn order(&self) -> BigUint {
        let (n, q) = (self.dimension(), self.q());
        let index = match (self.family(), q % 2 == 1) {
            (Family::SO, false) if self.is_conformal() => 2,
            (Family::SL, _) => q - 1,
            (Family::SU, _) => q + 1,
            (Family::Omega, true) if n > 1 => 4,
            (Family::SO | Family::Omega, true) => 2,
            (Family::Omega, false) if n % 2 == 0 => 2,
            _ => 1,
        };
        let extension = if self.is_spin() { 2 } else { self.multiplier_count() };
        isometry_group_order(self.family(), self.sign(), n, &q.into()) * extension / index / self.divisor()
    }

    /// The number of multipliers that the matrices have. In odd dimension, those of a quadratic form are squares.
    pub(crate) fn multiplier_count(&self) -> u64 {
        let only_squares = self.family() == Family::GO && self.dimension() % 2 == 1 && self.q() % 2 == 1;
        match self.is_conformal() {
            true if only_squares => (self.q() - 1) / 2,
            true => self.q() - 1,
            false => 1,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn orders_of_known_groups() {
        let known: [(&str, u64); 22] = [
            // From the ATLAS.
            ("L3(4)", 20_160),
            ("U3(5)", 126_000),
            ("U4(3)", 3_265_920),
            ("S6(2)", 1_451_520),
            ("S4(5)", 4_680_000),
            ("Omega(7,2)", 1_451_520),
            ("Omega(7,3)", 4_585_351_680),
            ("Omega-(8,2)", 197_406_720),
            ("POmega+(8,3)", 4_952_179_814_400),
            // By exceptional isomorphisms.
            ("POmega-(6,3)", 3_265_920),
            ("POmega+(6,3)", 6_065_280),
            ("POmega-(4,3)", 360),
            // Cyclic and dihedral groups.
            ("GU(1,4)", 5),
            ("GL(1,13)/4", 3),
            ("GO(1,2)", 1),
            ("GO(1,3)", 2),
            ("Omega(1,3)", 1),
            ("GO+(2,2)", 2),
            ("Omega-(2,4)", 5),
            ("POmega+(2,7)", 3),
            ("POmega-(2,7)", 2),
            ("PSO+(2,7)", 3),
        ];
        for (name, order) in known {
            assert_eq!(name.parse::<GroupName>().unwrap().order(), order.into(), "{name}");
        }
    }
}
