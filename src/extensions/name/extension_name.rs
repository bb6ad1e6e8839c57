//! The name of a group with automorphisms.

use std::fmt;

use num_bigint::BigUint;

use crate::error::{Result, refuse};
use crate::extensions::outer::{Outer, OuterGroup, Series, Subgroup};
use crate::groups::{Family, GroupKind, GroupName, Sign};

/// The name of a simple group, or of GL or SL, extended by a group of outer automorphisms. It is read as an
/// [`AnyName`](crate::AnyName), and names are equal exactly if they stand for the same set of elements.
///
/// ```
/// let name: classdb::AnyName = "PGammaL(3,4)".parse()?;
/// assert!(matches!(name, classdb::AnyName::Extension(_)));
/// assert_eq!(name.to_string(), "PSL(3,4).<delta,phi>");
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ExtensionName {
    /// The group A of S.A.
    pub(crate) outer: Subgroup,
}

impl ExtensionName {
    pub(crate) fn out(&self) -> &OuterGroup {
        &self.outer.out
    }

    pub(crate) fn order(&self) -> BigUint {
        self.out().base.order() * self.outer.order()
    }

    /// The least of the cosets that are conjugate to the one with this word.
    pub(crate) fn coset_named(&self, word: &str) -> Result<Outer> {
        let coset = self.out().read(word)?;
        if !self.outer.contains(coset) {
            refuse!("{self} has no coset {}; {}", self.out().word(coset), self.coset_choices());
        }
        Ok(self.outer.least_conjugate(coset).0)
    }

    /// The cosets, for a message.
    pub(crate) fn coset_choices(&self) -> String {
        let words = Vec::from_iter(self.outer.classes().into_iter().map(|(coset, _)| self.out().word(coset)));
        let more = if words.len() > 20 { ", ..." } else { "" };
        format!("up to conjugacy, its cosets are {}{more}", words[..words.len().min(20)].join(", "))
    }
}

impl fmt::Display for ExtensionName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (out, generators) = (self.out(), self.outer.generators());
        let (base, is_phi) = (out.base, generators == [out.phi()]);
        f.pad(&match out.series {
            _ if generators.is_empty() => base.to_string(),
            Series::General if is_phi => format!("GammaL({},{})", base.dimension(), base.q()),
            Series::Special if is_phi => format!("SigmaL({},{})", base.dimension(), base.q()),
            _ => format!("{base}.<{}>", Vec::from_iter(generators.into_iter().map(|x| out.word(x))).join(",")),
        })
    }
}

impl OuterGroup {
    /// The outer automorphisms of a simple group, or the reason why the name is not that of one.
    pub(crate) fn of_socle(name: GroupName) -> Result<Self> {
        let socle = name.synonym().map_or(name, |_| name.projective());
        let (family, n, q) = (socle.family(), socle.dimension(), socle.q());
        let is_derived = matches!(family, Family::SL | Family::SU | Family::Sp | Family::Omega);
        if !is_derived || socle.kind() != GroupKind::Isometry || socle != socle.projective() {
            refuse!(
                "{name} is not a socle: automorphisms are added to PSL, PSU, PSp and POmega, as in PSL(3,4).<phi>, \
                 and the matrix groups with them are GammaL, SigmaL and GL(n,q).<gamma>"
            );
        }
        let is_simple = match (family, socle.sign(), n) {
            (_, _, 1) | (Family::Omega, _, 2) | (Family::Omega, Some(Sign::Plus), 4) => false,
            (_, _, 2) | (Family::Omega, _, 3) => q > 3,
            (Family::SU, _, 3) | (Family::Sp, _, 4) | (Family::Omega, _, 5) => q > 2,
            _ => true,
        };
        if !is_simple {
            refuse!("{socle} is not simple and non-abelian, so it is the socle of no almost simple group");
        }
        if family == Family::SU && n == 2 {
            refuse!("{socle} has automorphisms that act trivially; it is isomorphic to PSL(2,{q}), so extend that");
        }
        Ok(Self::of(socle))
    }

    /// The automorphism of the socle that we lack, if there is one.
    pub(crate) fn missing_automorphism(&self) -> Option<&'static str> {
        match (self.series, self.base.dimension(), self.base.characteristic()) {
            (Series::Plus, 8, _) => Some("triality"),
            (Series::Symplectic, 4, 2) | (Series::OddOrthogonal, 5, 2) => Some("the graph automorphism of Sp(4,2^f)"),
            _ => None,
        }
    }

    /// The subgroup of all that we have.
    pub(crate) fn whole(&self) -> ExtensionName {
        ExtensionName { outer: Subgroup::generated(*self, self.generators()) }
    }
}
