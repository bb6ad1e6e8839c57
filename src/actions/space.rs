//! The sets on which the groups act, by name.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result, refuse};
use crate::groups::Sign;

const CHOICES: &str = "vectors, points, subspaces:K, singular:K (or Ka, Kb), nondegenerate:K (or K+, K-), forms:+, \
                       forms:-, flags:K or antiflags:K, with a dimension for K";

/// One of the two families of maximal totally singular subspaces in plus type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Half {
    /// That of the span of the first half of the basis.
    A,
    B,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Points {
    Vectors,
    Subspaces(usize),
    Singular(usize, Option<Half>),
    Nondegenerate(usize, Option<Sign>),
    Forms(Sign),
    Flags(usize),
    Antiflags(usize),
}

/// A set of vectors, subspaces or forms on which a group may act.
///
/// | Name | Its points |
/// |---|---|
/// | `vectors` | All vectors; for an affine group, the affine space |
/// | `subspaces:k`, `points` | The subspaces of dimension k, or 1 |
/// | `singular:k`, `singular:ka`, `singular:kb` | The totally singular ones, or one family of the maximal ones |
/// | `nondegenerate:k`, `nondegenerate:k+`, `nondegenerate:k-` | The non-degenerate ones, or those of one sign |
/// | `forms:+`, `forms:-` | The quadratic forms of one sign that polarize to a symplectic form |
/// | `flags:k`, `antiflags:k` | Incident or complementary pairs of subspaces of dimensions k and n − k |
///
/// ```
/// let space: classdb::Space = "Nondegenerate: 2-".parse()?;
/// assert_eq!(space.to_string(), "nondegenerate:2-");
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Space(pub(super) Points);

impl FromStr for Space {
    type Err = Error;

    fn from_str(typed: &str) -> Result<Self> {
        let text = typed.replace('−', "-").split_whitespace().collect::<String>().to_lowercase();
        let (word, rest) = text.split_once(':').unwrap_or((&text, ""));
        let (digits, suffix) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
        let sign = [("+", Sign::Plus), ("-", Sign::Minus)].into_iter().find(|own| own.0 == suffix).map(|own| own.1);
        Ok(Self(match (word, digits.parse().ok(), suffix, sign) {
            ("vectors", ..) if rest.is_empty() => Points::Vectors,
            ("points", ..) if rest.is_empty() => Points::Subspaces(1),
            ("subspaces", Some(k), "", _) => Points::Subspaces(k),
            ("singular", Some(k), "", _) => Points::Singular(k, None),
            ("singular", Some(k), "a", _) => Points::Singular(k, Some(Half::A)),
            ("singular", Some(k), "b", _) => Points::Singular(k, Some(Half::B)),
            ("nondegenerate" | "non-degenerate", Some(k), "" | "+" | "-", sign) => Points::Nondegenerate(k, sign),
            ("forms", _, _, Some(sign)) if digits.is_empty() => Points::Forms(sign),
            ("flags", Some(k), "", _) => Points::Flags(k),
            ("antiflags", Some(k), "", _) => Points::Antiflags(k),
            _ => refuse!("there is no space {typed:?}; write {CHOICES}"),
        }))
    }
}

impl fmt::Display for Space {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&match self.0 {
            Points::Vectors => "vectors".into(),
            Points::Subspaces(1) => "points".into(),
            Points::Subspaces(k) => format!("subspaces:{k}"),
            Points::Singular(k, None) => format!("singular:{k}"),
            Points::Singular(k, Some(Half::A)) => format!("singular:{k}a"),
            Points::Singular(k, Some(Half::B)) => format!("singular:{k}b"),
            Points::Nondegenerate(k, None) => format!("nondegenerate:{k}"),
            Points::Nondegenerate(k, Some(sign)) => format!("nondegenerate:{k}{sign}"),
            Points::Forms(sign) => format!("forms:{sign}"),
            Points::Flags(k) => format!("flags:{k}"),
            Points::Antiflags(k) => format!("antiflags:{k}"),
        })
    }
}
