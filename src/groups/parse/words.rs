//! The words that name a family, and what to say to those that name something else.

use super::{Head, Size};
use crate::error::{Error, Result, refuse};
use crate::groups::{Family, GroupKind, Sign};

const FAMILIES: &str = "the families are GL, SL, GU, SU, Sp, GO, SO, Omega, CSp, CGU, CGO, GSO and Spin, \
                        with a leading P for the projective group";

/// The long names of GAP, Magma and OSCAR, cut down part by part in this order.
const LONG_PARTS: [(&str, &str); 10] = [
    ("group", ""),
    ("projective", "p"),
    ("conformal", "c"),
    ("general", "g"),
    ("special", "s"),
    ("linear", "l"),
    ("unitary", "u"),
    ("symplectic", "sp"),
    ("orthogonal", "o"),
    ("ω", "omega"),
];

fn shortened(word: &str) -> String {
    LONG_PARTS.iter().fold(word.to_owned(), |word, (long, short)| word.replace(long, short))
}

/// All of a name but its sign and its numbers.
#[derive(Clone, Copy, Debug)]
pub(super) struct Series {
    pub kind: GroupKind,
    pub family: Family,
    pub is_projective: bool,
}

impl Series {
    /// The sign, n and the size serve the messages.
    pub fn named(head: &Head, shown: &str, sign: Option<Sign>, n: usize, size: Size) -> Result<Series> {
        use GroupKind::{Conformal, Isometry, Spin};
        let arguments = format!("({n},{size})");
        let orthogonal = |stem: &str| match sign {
            _ if n % 2 == 1 => format!("{stem}{arguments}"),
            Some(sign) => format!("{stem}{sign}{arguments}"),
            None => format!("{stem}+{arguments} or {stem}-{arguments}"),
        };
        let simple = |family| Ok(Series { kind: Isometry, family, is_projective: true });
        match (head.word.as_str(), head.subscript.is_some()) {
            ("l", _) => return simple(Family::SL),
            ("u", true) => return simple(Family::SU),
            ("s", true) => return simple(Family::Sp),
            ("o", true) => refuse!(
                "{shown} is ambiguous: write {} for the ATLAS's simple group, or {} for the full orthogonal group",
                orthogonal("POmega"),
                orthogonal("GO")
            ),
            ("u", false) => refuse!(
                "{shown} is ambiguous: write PSU{arguments} for the ATLAS's simple group, \
                 or GU{arguments} for the full unitary group"
            ),
            _ => {}
        }
        let word = shortened(&head.word);
        let is_projective = word.starts_with('p');
        let p = if is_projective { "P" } else { "" };
        let (kind, family) = match word.strip_prefix('p').unwrap_or(&word) {
            "gl" => (Isometry, Family::GL),
            "sl" => (Isometry, Family::SL),
            "gu" | "u" => (Isometry, Family::GU),
            "su" => (Isometry, Family::SU),
            "sp" => (Isometry, Family::Sp),
            "go" | "o" => (Isometry, Family::GO),
            "so" => (Isometry, Family::SO),
            "omega" => (Isometry, Family::Omega),
            "csp" | "gsp" => (Conformal, Family::Sp),
            "cgu" | "cu" => (Conformal, Family::GU),
            "cgo" | "co" => (Conformal, Family::GO),
            "gso" => (Conformal, Family::SO),
            "spin" if is_projective => refuse!("{shown}: a spin group takes no P; write {}", orthogonal("POmega")),
            "spin" => (Spin, Family::Omega),
            "cso" => {
                let [special, conformal, isometries] =
                    ["GSO", "CGO", "SO"].map(|stem| orthogonal(&format!("{p}{stem}")));
                let special = match n % 2 {
                    0 => format!("{special} for the similarities of determinant τ^(n/2), "),
                    _ => String::new(),
                };
                refuse!(
                    "{shown} means different groups to different authors: write {special}{conformal} for all \
                     similarities, or {isometries} for the isometries of determinant 1"
                )
            }
            "csu" => refuse!(
                "{shown} means different groups to different authors: write {p}CGU{arguments} for all \
                 similarities, {p}GU{arguments} for the isometries, or {p}SU{arguments}"
            ),
            _ => refuse!("{shown} is of no known family: {FAMILIES}"),
        };
        Ok(Series { kind, family, is_projective })
    }
}

fn is_semilinear_or_affine(word: &str) -> bool {
    ["gamma", "γ", "sigma", "σ"].iter().any(|letter| word.contains(letter)) || ["agl", "asl", "asp"].contains(&word)
}

/// Whether the word names groups that are not ours, or ours in Lie's notation.
pub(super) fn is_foreign(word: &str) -> bool {
    ["a", "b", "c", "d", "e", "f", "g", "sz", "ree", "alt"].contains(&word) || is_semilinear_or_affine(word)
}

/// The refusal of such a name, whose bracket holds `q`.
pub(super) fn foreign(shown: &str, head: &Head, q: Option<String>) -> Error {
    let rank = head.subscript.map(u128::from);
    let classical = |universal: &str, simple: &str, n: u128| {
        let q = q.as_deref().unwrap_or("q");
        format!(
            "{shown} names a Lie type, which several groups share: write {universal}({n},{q}) or {simple}({n},{q}), \
             for the simply connected group or the simple one"
        )
    };
    Error::Input(match (head.twist, head.word.as_str(), rank) {
        (None, "a" | "alt", _) if q.is_none() || rank.is_none() => format!(
            "{shown} is of no known family; the alternating groups that are classical are A5 = PSL(2,4), \
             A6 = PSL(2,9) and A8 = PSL(4,2)"
        ),
        (None, "a", Some(rank)) => classical("SL", "PSL", rank + 1),
        (Some(2), "a", Some(rank)) => classical("SU", "PSU", rank + 1),
        (None, "b", Some(rank)) => classical("Spin", "Omega", 2 * rank + 1),
        (None, "c", Some(rank)) => classical("Sp", "PSp", 2 * rank),
        (None, "d", Some(rank)) => classical("Spin+", "POmega+", 2 * rank),
        (Some(2), "d", Some(rank)) => classical("Spin-", "POmega-", 2 * rank),
        (_, "sz" | "ree", _) | (_, "b" | "d" | "e" | "f" | "g", Some(_)) => {
            format!("{shown} is an exceptional group, and so of no known family: {FAMILIES}")
        }
        (_, word, _) if is_semilinear_or_affine(word) => {
            format!("{shown} is a semilinear or affine group, and so of no known family: {FAMILIES}")
        }
        _ => format!("{shown} is of no known family: {FAMILIES}"),
    })
}
