//! Reading the name of a group with automorphisms.

use super::extension_name::ExtensionName;
use crate::error::{Result, refuse};
use crate::extensions::outer::{OuterGroup, Subgroup};
use crate::groups::{Choice, Family, GroupName};

/// The heads of the semilinear groups, in lower case, each with the group that it extends and the words.
const SEMILINEAR: [(&str, &str, &str); 12] = [
    ("gammal", "GL", "phi"),
    ("sigmal", "SL", "phi"),
    ("pgammal", "PSL", "delta,phi"),
    ("pgammau", "PSU", "delta,phi"),
    ("pgammasp", "PSp", "delta,phi"),
    ("psigmal", "PSL", "phi"),
    ("psigmau", "PSU", "phi"),
    ("psigmasp", "PSp", "phi"),
    ("generalsemilineargroup", "GL", "phi"),
    ("specialsemilineargroup", "SL", "phi"),
    ("projectivegeneralsemilineargroup", "PSL", "delta,phi"),
    ("projectivespecialsemilineargroup", "PSL", "phi"),
];

/// How the automorphisms are given.
#[derive(Clone, Debug)]
pub(crate) enum Automorphisms {
    /// As words, with commas between them.
    Words(String),
    /// As what follows the dot in the ATLAS.
    Atlas(String),
    All,
}

/// The two parts of a name, before they are known to mean anything.
#[derive(Clone, Debug)]
pub(crate) struct Spelling {
    pub(crate) base: String,
    pub(crate) automorphisms: Automorphisms,
}

/// The text up to the bracket that closes its first, and the rest.
fn split_after_brackets(text: &str) -> Option<(&str, &str)> {
    let mut depth = 0;
    let closes = |c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == ')' && depth == 0
    };
    text.find(closes).map(|end| text.split_at(end + 1))
}

/// The letters that a name starts with, in lower case and without TeX, and the rest of it.
fn split_head(text: &str) -> (String, &str) {
    let (head, rest) = text.split_at(text.find(|c: char| !c.is_alphabetic() && !"\\{}$ ".contains(c)).unwrap_or(0));
    let head = head.replace('Γ', "gamma").replace('Σ', "sigma").to_lowercase();
    let letters = String::from_iter(head.chars().filter(|c| c.is_alphabetic()));
    (letters.replace("mathrm", "").replace("operatorname", ""), rest)
}

/// The same name, where the ATLAS's `O8+(2)` is the simple group, as it must be before an extension.
fn as_socle(text: &str) -> String {
    match split_head(text) {
        (head, rest) if head == "o" && !rest.contains(',') => format!("POmega{rest}"),
        _ => text.to_owned(),
    }
}

impl Spelling {
    /// The parts of a text that is meant as such a name.
    pub(crate) fn of(text: &str) -> Option<Self> {
        let (first, rest) = split_after_brackets(text.trim().trim_end_matches(';'))?;
        let (head, arguments) = split_head(first);
        let semilinear = SEMILINEAR.iter().find(|row| row.0 == head);
        let (base, words) = match semilinear {
            Some((_, family, words)) => (format!("{family}{arguments}"), Some(*words)),
            None => (as_socle(first), None),
        };
        let rest = rest.trim().trim_end_matches('$');
        if rest.is_empty() && head == "aut" {
            let base = as_socle(arguments.strip_prefix('(')?.strip_suffix(')')?);
            return Some(Self { base, automorphisms: Automorphisms::All });
        }
        if rest.is_empty() {
            return Some(Self { base, automorphisms: Automorphisms::Words(words?.into()) });
        }
        let suffix = rest.strip_prefix('.')?.replace("\\langle", "<").replace("\\rangle", ">");
        let listed = suffix.trim().strip_prefix(['<', '⟨']).and_then(|inside| inside.strip_suffix(['>', '⟩']));
        let automorphisms = match (words, listed) {
            (Some(words), Some(listed)) => Automorphisms::Words(format!("{words},{listed}")),
            (None, Some(listed)) => Automorphisms::Words(listed.into()),
            (Some(_), None) => return None,
            (None, None) => Automorphisms::Atlas(suffix),
        };
        Some(Self { base, automorphisms })
    }

    /// The group that is named. Its group of outer automorphisms may be trivial.
    pub(crate) fn name(&self) -> Result<ExtensionName> {
        self.over(self.base.parse()?, OuterGroup::of_socle)
    }

    /// The groups that an ambiguous name in the manner of the ATLAS may mean.
    pub(crate) fn choices(&self) -> Vec<Choice> {
        let (Automorphisms::Atlas(suffix), Ok(out)) =
            (&self.automorphisms, self.base.parse().and_then(OuterGroup::of_socle))
        else {
            return Vec::new();
        };
        let choice = |outer| {
            let name = ExtensionName { outer };
            Choice {
                names: vec![name.to_string()],
                meaning: name.atlas_name().unwrap_or_else(|| "the group with these automorphisms".into()),
            }
        };
        let choices = Vec::from_iter(out.atlas_meanings(suffix).into_iter().map(choice));
        if choices.len() > 1 { choices } else { Vec::new() }
    }

    /// The group that is named over this base, where `of_socle` admits the socles.
    pub(crate) fn over(&self, base: GroupName, of_socle: fn(GroupName) -> Result<OuterGroup>) -> Result<ExtensionName> {
        match &self.automorphisms {
            Automorphisms::Words(words) => generated(base, words, of_socle),
            Automorphisms::Atlas(suffix) => of_socle(base)?.atlas_group(suffix),
            Automorphisms::All => {
                let out = of_socle(base)?;
                if let Some(missing) = out.missing_automorphism() {
                    refuse!(
                        "Aut({}) needs {missing}, which classdb does not have; the largest group without it is {}",
                        out.base,
                        out.whole()
                    );
                }
                Ok(out.whole())
            }
        }
    }
}

/// The group that `base` and the words generate. PGL and PGU are their socles with δ.
fn generated(base: GroupName, words: &str, of_socle: fn(GroupName) -> Result<OuterGroup>) -> Result<ExtensionName> {
    let special = |family| GroupName::new(family, None, base.dimension(), base.q()).map(|name| name.projective());
    let is_projective = base == base.projective() && !base.is_conformal();
    let (out, has_delta) = match base.family() {
        Family::GL | Family::SL if base == base.cover() => (OuterGroup::of(base), false),
        Family::GL if is_projective => (of_socle(special(Family::SL)?)?, true),
        Family::GU if is_projective => (of_socle(special(Family::SU)?)?, true),
        _ => (of_socle(base)?, false),
    };
    let words = words.split(',').filter(|_| !words.trim().is_empty());
    let generators = words.map(|word| out.read(word)).collect::<Result<Vec<_>>>()?;
    Ok(ExtensionName { outer: Subgroup::generated(out, generators.into_iter().chain(has_delta.then(|| out.delta()))) })
}
