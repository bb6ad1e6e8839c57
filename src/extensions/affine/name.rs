//! The name of an affine group, its pieces, and its number of classes.

use std::fmt;

use num_bigint::BigUint;

use super::piece::{Blocks, Piece};
use crate::counting::types::GenericName;
use crate::error::{Error, Result, refuse};
use crate::extensions::name::ExtensionName;
use crate::extensions::outer::{OuterGroup, Subgroup};
use crate::groups::{Family, GroupName, MAX_DIMENSION, Sign};

/// The heads of the names in lower case, each with its linear group and whether it has the field automorphisms.
const HEADS: [(&str, &str, bool); 7] = [
    ("agl", "GL", false),
    ("asl", "SL", false),
    ("asp", "Sp", false),
    ("agammal", "GL", true),
    ("affinegenerallineargroup", "GL", false),
    ("affinespeciallineargroup", "SL", false),
    ("affinegammalineargroup", "GL", true),
];

/// The name of AGL(n,q), ASL(n,q), ASp(n,q) or AΓL(n,q). It is read as an [`AnyName`](crate::AnyName).
///
/// ```
/// let name: classdb::AnyName = "AGL(3,2)".parse()?;
/// assert!(matches!(name, classdb::AnyName::Affine(_)));
/// assert_eq!((name.order(), name.class_count(&Default::default())?), (1344u32.into(), 11u32.into()));
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct AffineName {
    /// GL, SL or Sp.
    pub(super) linear: GroupName,
    pub(super) is_semilinear: bool,
}

/// The pieces that differ only in their value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct PieceFamily {
    /// The one with the value 1, if they have a value.
    pub(super) first: Piece,
    pub(super) length: u64,
}

impl PieceFamily {
    pub(super) fn piece(self, place: u64) -> Piece {
        Piece { value: self.first.value.map(|_| place as u32 + 1), ..self.first }
    }

    pub(super) fn place_of(self, piece: Piece) -> Option<u64> {
        let place = piece.value.map_or(Some(0), |code| u64::from(code).checked_sub(1))?;
        (place < self.length && self.piece(place) == piece).then_some(place)
    }
}

impl AffineName {
    /// The group of a text that is meant as the name of an affine group.
    pub(crate) fn read(text: &str) -> Option<Result<Self>> {
        let text = text.replace('Γ', "gamma").replace("\\mathrm", "").replace("\\operatorname", "");
        let (head, rest) = text.split_at(text.find(|c: char| !c.is_alphabetic() && !"\\{}$ ".contains(c))?);
        let head = String::from_iter(head.chars().filter(char::is_ascii_alphabetic)).to_lowercase();
        let &(_, family, is_semilinear) = HEADS.iter().find(|row| row.0 == head)?;
        let linear = format!("{family}{}", rest.trim_end_matches('$'));
        if GenericName::is_spelled_by(&linear) {
            return Some(Err(Error::Input(format!("an affine group needs a number for q, and {text:?} has a letter"))));
        }
        Some(linear.parse().and_then(|linear| Self::new(linear, is_semilinear)))
    }

    fn new(linear: GroupName, is_semilinear: bool) -> Result<Self> {
        if linear != linear.cover() {
            refuse!("an affine group has no scalars to divide out; leave out the `/`");
        }
        if linear.dimension() >= MAX_DIMENSION {
            refuse!("an affine group has matrices of size n + 1, so its dimension must be below {MAX_DIMENSION}");
        }
        Ok(Self { linear, is_semilinear: is_semilinear && linear.q() != linear.characteristic() })
    }

    pub(super) fn is_symplectic(&self) -> bool {
        self.linear.family() == Family::Sp
    }

    /// Whether a piece and its rest depend on one another.
    pub(super) fn has_twists(&self) -> bool {
        self.is_symplectic() && self.linear.characteristic() == 2
    }

    /// The classical group of the same family in a smaller dimension, which is not 0.
    pub(super) fn linear_of(&self, dimension: usize) -> GroupName {
        GroupName::new(self.linear.family(), None, dimension, self.linear.q())
            .expect("a rest has a dimension of its family")
    }

    /// ΓL in this dimension, if the group is AΓL.
    pub(super) fn semilinear_of(&self, dimension: usize) -> Option<ExtensionName> {
        let out = self.is_semilinear.then(|| OuterGroup::of(self.linear_of(dimension)))?;
        Some(ExtensionName { outer: Subgroup::generated(out, [out.phi()]) })
    }

    /// The number of field automorphisms in the group.
    pub(super) fn field_automorphisms(&self) -> u32 {
        if self.is_semilinear { self.linear.q().ilog(self.linear.characteristic()) } else { 1 }
    }

    pub(super) fn vector_count(&self) -> BigUint {
        BigUint::from(self.linear.q()).pow(self.linear.dimension() as u32)
    }

    /// All pieces, in the order of the classes. The one of size 0 comes first.
    pub(super) fn pieces(&self) -> Vec<PieceFamily> {
        let (n, units) = (self.linear.dimension(), self.linear.q() - 1);
        let alone = |first| PieceFamily { first, length: 1 };
        let valued = |piece| PieceFamily { first: Piece { value: Some(1), ..piece }, length: units };
        let mut families = vec![alone(Piece::plain(Blocks::Cyclic, 0))];
        for size in 1..=n {
            let plain = |blocks| Piece::plain(blocks, size);
            if !self.is_symplectic() {
                let has_determinant = size == n && self.linear.family() == Family::SL && units > 1;
                families.push(if has_determinant {
                    valued(plain(Blocks::Cyclic))
                } else {
                    alone(plain(Blocks::Cyclic))
                });
                continue;
            }
            families.push(alone(plain(Blocks::Hyperbolic)));
            let kinds: &[Blocks] = match (size % 2, self.has_twists()) {
                (0, false) => &[Blocks::Single],
                (0, true) => &[Blocks::Single, Blocks::Double],
                (_, true) if size > 1 => &[Blocks::NonSingular],
                _ => &[],
            };
            for piece in kinds.iter().copied().map(plain) {
                families.push(valued(piece));
                families.extend(
                    (self.has_twists() && piece.can_twist()).then(|| valued(Piece { is_twisted: true, ..piece })),
                );
            }
        }
        families.retain(|family| family.first.dimension() <= n);
        families
    }

    /// For ASp with even q, the number of classes by a route that knows no pieces. By Clifford theory it is that of
    /// Sp and that of the stabilizer of a vector. The characters of the stabilizer are those of the next smaller ASp,
    /// and for each other character of its centre those of GO of both types.
    pub(super) fn even_symplectic_count(&self) -> BigUint {
        let (q, mut count) = (self.linear.q(), BigUint::from(self.linear.q()));
        for n in (2..=self.linear.dimension()).step_by(2) {
            count += self.linear_of(n).class_count();
            for sign in [Sign::Plus, Sign::Minus].into_iter().filter(|_| n < self.linear.dimension()) {
                count += GroupName::new(Family::GO, Some(sign), n, q).expect("n is even").class_count() * (q - 1);
            }
        }
        count
    }
}

impl fmt::Display for AffineName {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&format!(
            "A{}",
            self.semilinear_of(self.linear.dimension()).map_or(self.linear.to_string(), |own| own.to_string())
        ))
    }
}
