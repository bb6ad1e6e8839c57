//! What a survey asks about a group: its rank, and the simple group that it is or extends.
//!
//! Each family has one projective derived group S for given n and q, which is simple but for a few small cases. A
//! group of the family is almost simple exactly if no scalar is left in it, and simple if it then has the order of S.
//! The one exception is Sp(4,2), whose simple group is its derived group PSL(2,9).

use crate::extensions::AnyName;
use crate::groups::{Family, GroupName, Sign};

/// The columns that `group_details` adds to `groups`, beside the logarithm of the order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct GroupFacts {
    /// The rank of the root system of its classical group, before any twisting.
    pub(crate) rank: Option<u32>,
    /// Whether it is simple and not abelian.
    pub(crate) is_simple: bool,
    /// If so, the name that it shares with every group isomorphic to it.
    pub(crate) simple_name: Option<String>,
    /// If it is almost simple, that name of its socle.
    pub(crate) socle: Option<String>,
}

impl GroupFacts {
    pub(crate) fn of(name: &AnyName) -> GroupFacts {
        let (socle, simple) = (socle(name), simple_name(name));
        GroupFacts {
            rank: Some(rank(&name.base())),
            is_simple: simple.is_some(),
            simple_name: simple.map(|name| name.to_string()),
            socle: socle.map(|name| name.to_string()),
        }
    }
}

/// The rank of the root system.
pub(crate) fn rank(name: &GroupName) -> u32 {
    let n = name.dimension() as u32;
    match name.family().isometry_family() {
        Family::GL | Family::GU => n - 1,
        _ => n / 2,
    }
}

/// The preferred name of a group, if it is simple and not abelian.
pub(crate) fn simple_name(name: &AnyName) -> Option<GroupName> {
    let is_named = |socle: &GroupName| name.as_classical().is_some_and(|own| own.cover() == socle.cover());
    socle(name).filter(|socle| is_named(socle) || socle.order() == name.order())
}

/// The preferred name of the socle of a group, if it is almost simple.
fn socle(name: &AnyName) -> Option<GroupName> {
    let base = name.base();
    let has_translations = name.matrix_size() != base.matrix_size();
    let has_scalars = base.divisor() != base.scalar_count();
    if has_translations || has_scalars {
        return None;
    }
    simple_section(base.family(), base.sign(), base.dimension(), base.q())
}

/// The simple group of a family, if it has exactly one for this n and q.
///
/// Among isomorphic groups it is the linear one before the unitary, the symplectic and the orthogonal one, and then the
/// one of least n and least q.
fn simple_section(family: Family, sign: Option<Sign>, n: usize, q: u64) -> Option<GroupName> {
    let named = |family, sign| GroupName::new(family, sign, n, q).ok().map(|name| name.projective());
    let same_as = |family, n, q| simple_section(family, None, n, q);
    match (family.isometry_family(), sign, n, q) {
        (_, _, 1, _) | (Family::GL, _, 2, 2 | 3) | (Family::GU, _, 3, 2) => None,
        (Family::GL, _, 2, 5) => same_as(Family::SL, 2, 4),
        (Family::GL, _, 3, 2) => same_as(Family::SL, 2, 7),
        (Family::GL, ..) => named(Family::SL, None),

        (Family::GU | Family::Sp, _, 2, _) => same_as(Family::SL, 2, q),
        (Family::GU, ..) => named(Family::SU, None),
        (Family::Sp, _, 4, 2) => same_as(Family::SL, 2, 9),
        (Family::Sp, _, 4, 3) => same_as(Family::SU, 4, 2),
        (Family::Sp, ..) => named(Family::Sp, None),

        // The orthogonal groups. In dimension 2 they are soluble, and POmega+(4,q) is PSL(2,q) × PSL(2,q).
        (_, _, 2, _) | (_, Some(Sign::Plus), 4, _) => None,
        (_, _, 4, _) if q <= u32::MAX.into() => same_as(Family::SL, 2, q * q),
        (_, Some(Sign::Plus), 6, _) => same_as(Family::SL, 4, q),
        (_, Some(Sign::Minus), 6, _) => same_as(Family::SU, 4, q),
        (_, None, ..) if n <= 5 || q.is_multiple_of(2) => same_as(Family::Sp, n - 1, q),
        _ => named(Family::Omega, sign),
    }
}
