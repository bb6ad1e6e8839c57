//! The congruence classes of q on which all counts are polynomials.
//!
//! A count asks only a few things of q besides its size. In SL, SU, PGL and PGU it asks which divisors of n divide
//! the number q ∓ 1 of scalars. In PSL and PSU it also needs the value at −1 of a character of such an order, so
//! divisors of 2n if n is even. In Sp it asks whether q is even and whether −1 is a square, and in GO also whether 2 is one.
//! So it is enough to count for one prime power with each set of answers.

use std::collections::{BTreeMap, BTreeSet};

use num_integer::Integer;

use crate::algebra::integer::{divisors, factorize, is_prime};
use crate::classes::formula::{Formula, Node, Style};
use crate::groups::count::Parameters;
use crate::groups::{Family, GroupName};

/// A set of prime powers: those with some residues.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Congruence {
    pub(super) modulus: u64,
    /// Each of them is the residue of a prime power.
    pub(super) residues: BTreeSet<u64>,
}

/// For each residue that a prime power has, one that has it. For the moduli that we use, the powers of a prime
/// divisor repeat before they reach 2⁶⁴.
pub(super) fn prime_powers_by_residue(modulus: u64) -> BTreeMap<u64, u64> {
    let mut samples = BTreeMap::new();
    for unit in (0..modulus).filter(|residue| residue.gcd(&modulus) == 1) {
        samples.extend((unit..).step_by(modulus as usize).find(|&q| is_prime(q)).map(|prime| (unit, prime)));
    }
    for (prime, _) in factorize(modulus) {
        for q in std::iter::successors(Some(prime), |q| q.checked_mul(prime)) {
            samples.entry(q % modulus).or_insert(q);
        }
    }
    samples
}

/// Whether each residue that a power of a prime divisor has is that of one below `bound`.
pub(super) fn powers_repeat_below(modulus: u64, bound: u64) -> bool {
    factorize(modulus).into_iter().all(|(prime, _)| {
        let powers = std::iter::successors(Some(prime), |q| q.checked_mul(prime)).take_while(|&q| q < bound);
        let residues = Vec::from_iter(powers.map(|q| q % modulus));
        residues.last().is_some_and(|last| residues.contains(&(last * prime % modulus)))
    })
}

impl Congruence {
    /// The modulus of all that the types of a group ask of q.
    pub(super) fn modulus_of(name: &GroupName) -> u64 {
        let n = name.dimension() as u64;
        let (is_special, is_projective) = (Parameters::of(name).is_special_linear(), *name == name.projective());
        match name.family().isometry_family() {
            Family::Sp => 4,
            Family::GO => 8,
            _ if is_special && is_projective && n.is_multiple_of(2) => 2 * n,
            _ if is_special || is_projective => n,
            _ => 1,
        }
    }

    /// Classes of q that give the same answers, each with the group `at` one of its members. The members of a
    /// class also agree modulo `finer`.
    pub(super) fn all(at: impl Fn(u64) -> GroupName, finer: u64) -> Vec<(Self, GroupName)> {
        let name = at(3);
        let modulus = Self::modulus_of(&name);
        let is_linear = matches!(name.family().isometry_family(), Family::GL | Family::GU);
        let mut classes = BTreeMap::new();
        for (residue, q) in prime_powers_by_residue(modulus.lcm(&finer)) {
            let answers =
                if is_linear { Parameters::of(&at(q)).common_with_scalars(modulus) } else { q % modulus * (q % 2) };
            let new = || (Self { modulus: modulus.lcm(&finer), residues: BTreeSet::new() }, at(q));
            classes.entry((answers, q % finer)).or_insert_with(new).0.residues.insert(residue);
        }
        classes.into_values().collect()
    }

    /// The prime powers that are congruent to a member modulo a divisor of the modulus.
    fn modulo(&self, modulus: u64) -> Self {
        Self { modulus, residues: self.residues.iter().map(|residue| residue % modulus).collect() }
    }

    pub(super) fn contains(&self, q: u64) -> bool {
        self.residues.contains(&(q % self.modulus))
    }

    /// Whether the members are the prime powers that satisfy all these conditions.
    fn is_intersection_of(&self, conditions: &[Self]) -> bool {
        let satisfies_all = |residue| conditions.iter().all(|condition| condition.contains(residue));
        prime_powers_by_residue(self.modulus)
            .into_keys()
            .all(|residue| satisfies_all(residue) == self.contains(residue))
    }

    /// The same set with the least modulus.
    pub(super) fn reduced(&self) -> Self {
        let coarser = divisors(self.modulus).map(|modulus| self.modulo(modulus));
        coarser
            .into_iter()
            .find(|other| self.is_intersection_of(std::slice::from_ref(other)))
            .unwrap_or_else(|| self.clone())
    }

    /// The set in words, such as `q odd` or `q ≡ 1 mod 4, q ≢ 1 mod 5`. The modulus must be the least.
    pub(super) fn words(&self, style: Style) -> String {
        let local = |(prime, exponent): (u64, u32)| self.modulo(prime.pow(exponent)).reduced();
        let conditions: Vec<Self> =
            factorize(self.modulus).into_iter().map(local).filter(|own| own.modulus > 1).collect();
        let is_one_progression = self.residues.len() == 1 && self.residues.iter().all(|r| r.gcd(&self.modulus) == 1);
        if !is_one_progression && conditions.len() > 1 && self.is_intersection_of(&conditions) {
            return Vec::from_iter(conditions.iter().map(|own| own.words(style))).join(" and ");
        }
        let others = Vec::from_iter(prime_powers_by_residue(self.modulus).into_keys().filter(|&r| !self.contains(r)));
        let (q, modulus) = (Formula::from(Node::word("q")).printed(style), self.modulus);
        let is_negated = others.len() < self.residues.len();
        let listed = if is_negated { others } else { Vec::from_iter(self.residues.iter().copied()) };
        let listed = Vec::from_iter(listed.iter().map(u64::to_string)).join(", ");
        match (modulus, style) {
            (1, _) => format!("all {q}"),
            (2, _) => format!("{q} {}", if self.contains(0) { "even" } else { "odd" }),
            (_, Style::Latex) => {
                format!(r"$q {}\equiv {listed} \pmod{{{modulus}}}$", if is_negated { r"\not" } else { "" })
            }
            _ => format!("{q} {} {listed} mod {modulus}", if is_negated { '≢' } else { '≡' }),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_powers_of_each_prime_divisor_repeat_in_time() {
        for modulus in (1..=super::super::COUNT_LIMIT as u64).flat_map(|n| [n, 2 * n, n.lcm(&4)]) {
            assert!(powers_repeat_below(modulus, u64::MAX), "{modulus}");
        }
        assert!(!powers_repeat_below(2 * 67, u64::MAX));
    }

    #[test]
    fn conditions_read_as_in_a_paper() {
        for (modulus, residues, words) in [
            (8, &[1, 3, 5, 7][..], "q odd"),
            (8, &[0, 2, 4], "q even"),
            (8, &[3, 7], "q ≡ 3 mod 4"),
            (6, &[2, 3, 5], "q ≢ 1 mod 3"),
            (6, &[4], "q even and q ≡ 1 mod 3"),
            (6, &[5], "q ≡ 5 mod 6"),
            (6, &[3, 5], "q odd and q ≢ 1 mod 3"),
            (6, &[1, 2, 3, 4, 5], "all q"),
        ] {
            let congruence = Congruence { modulus, residues: residues.iter().copied().collect() };
            assert_eq!(congruence.reduced().words(Style::Text), words);
        }
    }
}
