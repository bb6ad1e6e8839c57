//! Names of the classical groups and their central quotients. A name that exists is valid.

use crate::algebra::integer::{gcd, prime_power};
use crate::error::{Result, refuse};
use std::fmt;

/// The largest dimension of any group.
pub(crate) const MAX_DIMENSION: usize = 256;

/// A family of classical matrix groups.
///
/// ```
/// let name: classdb::GroupName = "PSU(4,3)".parse()?;
/// assert_eq!(name.family(), classdb::Family::SU);
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[allow(clippy::upper_case_acronyms)]
pub enum Family {
    /// All invertible matrices.
    GL,
    /// The matrices of determinant 1.
    SL,
    /// The isometries of a hermitian form over GF(q²).
    GU,
    /// The elements of GU of determinant 1.
    SU,
    /// The isometries of an alternating form.
    Sp,
    /// The isometries of a quadratic form.
    GO,
    /// The elements of GO of determinant 1: all of GO if q is even.
    SO,
    /// The kernel in SO of the spinor norm (q odd) or the Dickson invariant (q and n even).
    /// If q is even and n odd, it is all of GO.
    Omega,
}

impl Family {
    /// The letters of its name.
    pub(crate) fn word(self) -> &'static str {
        ["GL", "SL", "GU", "SU", "Sp", "GO", "SO", "Omega"][self as usize]
    }

    /// Whether this is GO, SO or Omega.
    pub(crate) fn is_orthogonal(self) -> bool {
        self.isometry_family() == Family::GO
    }

    /// The family of all isometries of the same form: GL, GU, Sp or GO.
    pub(crate) fn isometry_family(self) -> Family {
        match self {
            Family::GL | Family::SL => Family::GL,
            Family::GU | Family::SU => Family::GU,
            Family::Sp => Family::Sp,
            Family::GO | Family::SO | Family::Omega => Family::GO,
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.word())
    }
}

/// The type of a quadratic form in dimension 2m.
///
/// ```
/// let name: classdb::GroupName = "OmegaMinus(8,2)".parse()?;
/// assert_eq!(name.sign(), Some(classdb::Sign::Minus));
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sign {
    /// Witt index m.
    Plus,
    /// Witt index m - 1.
    Minus,
}

impl fmt::Display for Sign {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Sign::Plus => "+",
            Sign::Minus => "-",
        })
    }
}

/// How a group is related to the matrix group of its [`Family`].
///
/// ```
/// use classdb::{Family, GroupKind, GroupName};
///
/// let name: GroupName = "GSp(4,7)".parse()?;
/// assert_eq!((name.family(), name.kind()), (Family::Sp, GroupKind::Conformal));
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum GroupKind {
    /// The group of the family itself.
    Isometry,
    /// The matrices that preserve the form up to a multiplier: CSp, CGU, CGO or, in the family SO, GSO.
    Conformal,
    /// The double cover of Omega, for odd q.
    Spin,
}

impl GroupKind {
    /// The word that names the group of this kind in a family, if there is one.
    pub(crate) fn word(self, family: Family) -> Option<String> {
        match (self, family) {
            (Self::Isometry, _) => Some(family.to_string()),
            (Self::Conformal, Family::Sp | Family::GU | Family::GO) => Some(format!("C{family}")),
            (Self::Conformal, Family::SO) => Some("GSO".into()),
            (Self::Spin, Family::Omega) => Some("Spin".into()),
            _ => None,
        }
    }
}

/// All of a name but its sign and its numbers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Series {
    pub kind: GroupKind,
    pub family: Family,
    pub is_projective: bool,
}

/// The scalars that a group is divided by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Quotient {
    None,
    /// All of them, even if there is only the identity.
    Projective,
    /// A proper subgroup of this order, above 1.
    By(u64),
}

/// The name of a classical group or of a central quotient of one.
///
/// It parses from the spellings of GAP, Magma and the ATLAS, and prints in one canonical way.
///
/// ```
/// use classdb::GroupName;
///
/// let name: GroupName = "L3(4)".parse()?;
/// assert_eq!(name.to_string(), "PSL(3,4)");
/// assert_eq!(name.order(), 20160u32.into());
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GroupName {
    family: Family,
    kind: GroupKind,
    sign: Option<Sign>,
    n: usize,
    q: u64,
    p: u64,
    quotient: Quotient,
}

impl GroupName {
    /// The matrix group of dimension `n` (1 to 256) for the prime power `q`.
    ///
    /// Orthogonal groups of even dimension need a sign, and no others take one.
    ///
    /// ```
    /// use classdb::{Family, GroupName, Sign};
    ///
    /// let name = GroupName::new(Family::Omega, Some(Sign::Plus), 8, 3)?;
    /// assert_eq!(name.projective().to_string(), "POmega+(8,3)");
    /// assert!(GroupName::new(Family::Omega, None, 8, 3).is_err());
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn new(family: Family, sign: Option<Sign>, n: usize, q: u64) -> Result<GroupName> {
        Self::of_kind(GroupKind::Isometry, family, sign, n, q)
    }

    /// The same for a conformal or a spin group. For even q, the spin group is Omega itself.
    ///
    /// ```
    /// use classdb::{Family, GroupKind, GroupName};
    ///
    /// assert_eq!(GroupName::of_kind(GroupKind::Spin, Family::Omega, None, 7, 3)?.to_string(), "Spin(7,3)");
    /// assert_eq!(GroupName::of_kind(GroupKind::Conformal, Family::Sp, None, 4, 3)?.to_string(), "CSp(4,3)");
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn of_kind(kind: GroupKind, family: Family, sign: Option<Sign>, n: usize, q: u64) -> Result<GroupName> {
        GroupName { family, kind, sign, n, q, p: 0, quotient: Quotient::None }.checked()
    }

    /// The same with a P before it or a `/k` after it, which the refusals show too.
    pub(super) fn of_series(series: Series, sign: Option<Sign>, n: usize, q: u64, k: Option<u64>) -> Result<GroupName> {
        let Series { kind, family, is_projective } = series;
        let quotient = if is_projective { Quotient::Projective } else { k.map_or(Quotient::None, Quotient::By) };
        let cover = GroupName { family, kind, sign, n, q, p: 0, quotient }.checked()?.cover();
        let name = if is_projective { cover.projective() } else { cover };
        k.map_or(Ok(name), |k| name.modulo(k))
    }

    /// The name with its characteristic, if there is such a group.
    fn checked(self) -> Result<GroupName> {
        let (name, GroupName { family, kind, sign, n, q, .. }) = (self, self);
        if kind.word(family).is_none() {
            refuse!(
                "the family {family} has no such group: the conformal groups belong to Sp, GU, GO and SO, \
                 and the spin groups to Omega"
            );
        }
        if n == 0 {
            refuse!("{name}: the dimension must be at least 1");
        }
        if n > MAX_DIMENSION {
            refuse!("{name}: the dimension is past the limit of {MAX_DIMENSION}");
        }
        let Some((p, _)) = prime_power(q) else {
            refuse!(
                "{name}: {q} is not a prime power, so no field has that many elements; {}",
                nearest_prime_powers(q)
            );
        };
        let even = n.is_multiple_of(2);
        match (sign, family.is_orthogonal()) {
            _ if kind == GroupKind::Conformal && family == Family::SO && !even => refuse!(
                "{name}: GSO needs an even dimension. In odd dimension every similarity is a scalar multiple \
                 of an element of SO: write {}",
                GroupName { family: Family::GO, sign: None, ..name }
            ),
            (Some(_), false) => {
                refuse!("{name}: only orthogonal groups have a sign; write {}", name.with_sign(None))
            }
            (Some(_), true) if !even => {
                refuse!("{name}: an orthogonal group of odd dimension has no sign; write {}", name.with_sign(None))
            }
            (None, true) if even => refuse!(
                "{name}: an orthogonal group of even dimension needs a sign; \
                 write {} or {}",
                name.with_sign(Some(Sign::Plus)),
                name.with_sign(Some(Sign::Minus))
            ),
            _ if family == Family::Sp && !even => refuse!(
                "{name}: the dimension of a symplectic group must be even, as in {}; \
                 the first number is the size of the matrices, not the rank",
                GroupName { n: n + 1, ..name }
            ),
            _ if kind == GroupKind::Spin && p == 2 => Ok(GroupName { p, ..name.isometries() }),
            // No form is left on the space modulo its radical.
            _ if kind == GroupKind::Conformal && family == Family::GO && p == 2 && n == 1 => {
                GroupName::new(Family::GL, None, n, q)
            }
            _ => Ok(GroupName { p, ..name }),
        }
    }

    /// The quotient of the matrix group by all its scalars. For a spin group, it is POmega.
    #[must_use]
    pub fn projective(&self) -> GroupName {
        if self.is_spin() { self.isometries() } else { *self }.with(Quotient::Projective)
    }

    /// The quotient of a matrix group by its subgroup of `k` scalars.
    ///
    /// For `k` = 1 this is the group itself, and for all the scalars it is [`Self::projective`].
    ///
    /// ```
    /// let name: classdb::GroupName = "SL(4,5)".parse()?;
    /// assert_eq!(name.modulo(2)?.to_string(), "SL(4,5)/2");
    /// assert_eq!(name.modulo(4)?, name.projective());
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn modulo(&self, k: u64) -> Result<GroupName> {
        let (cover, scalars) = (self.cover(), self.scalar_count());
        if *self != cover {
            refuse!("{self} is a quotient already; divide the matrix group, as in {cover}/{k}");
        }
        if self.is_spin() && k != 1 {
            let omega = self.isometries();
            refuse!("{self}/{k}: a spin group takes no quotient; write {omega} or {}", omega.projective());
        }
        if k == 0 || !scalars.is_multiple_of(k.into()) {
            refuse!(
                "{self}/{k}: the scalars in {self} form a group of order {scalars}; \
                 the number after / must divide {scalars}"
            );
        }
        Ok(self.with(match k {
            1 => Quotient::None,
            _ if u128::from(k) == scalars => Quotient::Projective,
            _ => Quotient::By(k),
        }))
    }

    /// The family of the matrix group.
    pub fn family(&self) -> Family {
        self.family
    }

    /// Whether it is the group of its family, a conformal group or a spin group.
    pub fn kind(&self) -> GroupKind {
        self.kind
    }

    pub(crate) fn is_conformal(&self) -> bool {
        self.kind == GroupKind::Conformal
    }

    pub(crate) fn is_spin(&self) -> bool {
        self.kind == GroupKind::Spin
    }

    /// The matrix group of the family itself: Sp for PCSp, and Omega for Spin.
    pub(crate) fn isometries(&self) -> GroupName {
        GroupName { kind: GroupKind::Isometry, ..self.cover() }
    }

    /// The group of all similarities of the form, for a group that has one.
    pub(crate) fn similarities(&self) -> GroupName {
        GroupName { kind: GroupKind::Conformal, family: self.family.isometry_family(), ..self.cover() }
    }

    /// The sign of an orthogonal group of even dimension.
    pub fn sign(&self) -> Option<Sign> {
        self.sign
    }

    /// The n in the name. It is the size of the matrices, except in a spin group, where that is 2^⌊n/2⌋.
    pub fn dimension(&self) -> usize {
        self.n
    }

    /// The size of the matrices. It saturates for a spin group that is too large to have them.
    pub(crate) fn matrix_size(&self) -> usize {
        if self.is_spin() { 2usize.saturating_pow(self.n as u32 / 2) } else { self.n }
    }

    /// The word that the name starts with, less its P and its sign.
    pub(crate) fn word(&self) -> String {
        self.kind.word(self.family).unwrap_or_default()
    }

    /// The q in the name. Unitary matrices are over GF(q²), all others over GF(q).
    pub fn q(&self) -> u64 {
        self.q
    }

    pub(crate) fn characteristic(&self) -> u64 {
        self.p
    }

    /// The matrix group, with nothing divided out.
    pub(crate) fn cover(&self) -> GroupName {
        self.with(Quotient::None)
    }

    /// The other name of a group with no scalar but 1: `SL(2,4)` for `PSL(2,4)`, and back.
    /// A lookup by name must try both.
    pub(crate) fn synonym(&self) -> Option<GroupName> {
        (self.scalar_count() == 1).then(|| match self.quotient {
            Quotient::None => self.projective(),
            _ => self.cover(),
        })
    }

    /// The number of scalar matrices in the cover. A spin group counts ±1 alone.
    pub(crate) fn scalar_count(&self) -> u128 {
        let (n, q) = (self.n as u64, self.q);
        let count = match self.family {
            Family::GU if self.is_conformal() => return u128::from(q).pow(2) - 1,
            _ if self.is_conformal() => q - 1,
            _ if self.is_spin() => 2,
            Family::GL => q - 1,
            Family::SL => gcd(n, q - 1),
            Family::GU => q + 1,
            Family::SU => gcd(n, q + 1),
            _ if self.p == 2 => 1,
            Family::Sp | Family::GO => 2,
            Family::SO => gcd(n, 2),
            Family::Omega => {
                // -1 has the discriminant as its spinor norm: a square if q^(n/2) ≡ ε mod 4.
                let power_is_one = q % 4 == 1 || n.is_multiple_of(4);
                let square = if power_is_one { Sign::Plus } else { Sign::Minus };
                1 + u64::from(self.sign == Some(square))
            }
        };
        count.into()
    }

    /// The order of the group of scalars that is divided out: 1 for a matrix group.
    pub(crate) fn divisor(&self) -> u128 {
        match self.quotient {
            Quotient::None => 1,
            Quotient::Projective => self.scalar_count(),
            Quotient::By(k) => k.into(),
        }
    }

    fn with_sign(&self, sign: Option<Sign>) -> GroupName {
        GroupName { sign, ..*self }
    }

    fn with(&self, quotient: Quotient) -> GroupName {
        GroupName { quotient, ..*self }
    }
}

impl fmt::Display for GroupName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = self.sign.map(|s| s.to_string()).unwrap_or_default();
        let word = self.word();
        let cover = format!("{word}{sign}({},{})", self.n, self.q);
        f.pad(&match self.quotient {
            Quotient::None => cover,
            Quotient::Projective => format!("P{cover}"),
            Quotient::By(k) => format!("{cover}/{k}"),
        })
    }
}

fn nearest_prime_powers(q: u64) -> String {
    let is_prime_power = |&r: &u64| prime_power(r).is_some();
    let below = (2..q).rev().find(is_prime_power);
    match (below, (q..u64::MAX).find(is_prime_power)) {
        (Some(a), Some(b)) => format!("the nearest are {a} and {b}"),
        (a, b) => format!("the nearest is {}", a.or(b).unwrap_or(2)),
    }
}
