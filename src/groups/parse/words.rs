//! The words that name a family, and what to say to those that name something else.

use super::ambiguity::Choice;
use super::head::{Head, Size};
use crate::error::{Error, Result, refuse};
use crate::groups::name::Series;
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

/// The numbers and the sign of a name, with which other names are offered.
pub(super) struct Figures {
    pub sign: Option<Sign>,
    pub n: usize,
    pub size: Size,
}

impl Figures {
    fn after(&self, stem: &str) -> String {
        format!("{stem}({},{})", self.n, self.size)
    }

    /// The name of an orthogonal group, with both signs if it needs one and has none.
    fn after_orthogonal(&self, stem: &str) -> Vec<String> {
        match self.sign {
            _ if self.n % 2 == 1 => vec![self.after(stem)],
            Some(sign) => vec![self.after(&format!("{stem}{sign}"))],
            None => vec![self.after(&format!("{stem}+")), self.after(&format!("{stem}-"))],
        }
    }
}

/// The readings of a word that has several.
pub(super) fn readings(head: &Head, figures: &Figures) -> Option<Vec<Choice>> {
    let word = shortened(&head.word);
    let (p, stem) = word.strip_prefix('p').map_or(("", &word[..]), |stem| ("P", stem));
    let unitary = |stem: &str, meaning| Choice::new([figures.after(&format!("{p}{stem}"))], meaning);
    let orthogonal = |stem: &str, meaning| Choice::new(figures.after_orthogonal(&format!("{p}{stem}")), meaning);
    Some(match (head.word.as_str(), head.subscript.is_some(), stem) {
        ("o", true, _) => {
            vec![orthogonal("POmega", "the ATLAS's simple group"), orthogonal("GO", "the full orthogonal group")]
        }
        ("u", false, _) => vec![unitary("PSU", "the ATLAS's simple group"), unitary("GU", "the full unitary group")],
        (.., "cso") => {
            let special =
                figures.n.is_multiple_of(2).then(|| orthogonal("GSO", "the similarities of determinant τ^(n/2)"));
            let others = [orthogonal("CGO", "all similarities"), orthogonal("SO", "the isometries of determinant 1")];
            special.into_iter().chain(others).collect()
        }
        (.., "csu") => vec![
            unitary("CGU", "all similarities"),
            unitary("GU", "the isometries"),
            unitary("SU", "those of determinant 1"),
        ],
        _ => return None,
    })
}

impl Series {
    /// The series of a word that has no other [`readings`].
    pub(super) fn named(head: &Head, shown: &str, figures: &Figures) -> Result<Series> {
        use GroupKind::{Conformal, Isometry, Spin};
        let simple = |family| Ok(Series { kind: Isometry, family, is_projective: true });
        match (head.word.as_str(), head.subscript.is_some()) {
            ("l", _) => return simple(Family::SL),
            ("u", true) => return simple(Family::SU),
            ("s", true) => return simple(Family::Sp),
            _ => {}
        }
        let word = shortened(&head.word);
        let is_projective = word.starts_with('p');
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
            "spin" if is_projective => {
                refuse!("{shown}: a spin group takes no P; write {}", figures.after_orthogonal("POmega").join(" or "))
            }
            "spin" => (Spin, Family::Omega),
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
