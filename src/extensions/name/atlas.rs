//! The names of the ATLAS and of GAP's Character Table Library, such as `U4(3).D8` and `L3(4).2_1`.
//!
//! After the dot comes the structure of A, and the name stands for the one class of subgroups of Out(S) that have it.
//! Where there are several, the ATLAS numbers the cyclic ones, by no rule: 2₁ is the field automorphism of L2(9) and
//! the diagonal one of L2(25). So those numbers are a table, with the facts taken from the library (Breuer).
//! `(2^2)_{122}` lists the numbers of the three involutions, and `3.2_2` is the group 3 extended by the group 2₂.

use std::collections::BTreeMap;

use num_integer::Integer;

use super::extension_name::ExtensionName;
use crate::error::{Error, Result, refuse};
use crate::extensions::outer::{Outer, OuterGroup, Series, Subgroup};

/// For a socle and an order, the generators of the cyclic groups with the subscripts 1, 2, ….
const NUMBERED: [(&str, u64, &[&str]); 15] = [
    ("L2(9)", 2, &["phi", "delta", "delta*phi"]),
    ("L2(25)", 2, &["delta", "phi", "delta*phi"]),
    ("L2(49)", 2, &["delta", "phi", "delta*phi"]),
    ("L2(81)", 2, &["phi^2", "delta", "delta*phi^2"]),
    ("L2(81)", 4, &["phi", "delta*phi"]),
    ("L3(4)", 2, &["phi*gamma", "phi", "gamma"]),
    ("L3(9)", 2, &["gamma", "phi", "phi*gamma"]),
    ("L4(3)", 2, &["delta", "gamma", "delta*gamma"]),
    ("L4(4)", 2, &["phi", "gamma", "phi*gamma"]),
    ("U3(8)", 3, &["phi^2", "delta", "delta*phi^2"]),
    ("U4(3)", 2, &["delta^2", "phi", "delta*phi"]),
    ("U4(5)", 2, &["phi", "delta", "delta*phi"]),
    ("S4(9)", 2, &["phi", "delta", "delta*phi"]),
    ("O8+(3)", 2, &["(delta*gamma)^2", "gamma"]),
    ("O8-(3)", 2, &["gamma", "delta", "delta*gamma"]),
];

/// The number of elements of each order. It tells apart the structures that have names here.
type Census = BTreeMap<u64, u64>;

fn cyclic(order: u64) -> Census {
    let mut census = Census::new();
    (0..order).for_each(|k| *census.entry(order / order.gcd(&k)).or_default() += 1);
    census
}

fn direct_product(first: &Census, second: &Census) -> Census {
    let mut census = Census::new();
    for (a, times) in first {
        second.iter().for_each(|(b, other_times)| *census.entry(a.lcm(b)).or_default() += times * other_times);
    }
    census
}

/// The census of `6`, `2^2`, `S3`, `D8` or a product such as `(S3x3)`, if its order is at most `limit`.
fn census_of_structure(text: &str, limit: u64) -> Option<Census> {
    let number = |digits: &str| digits.parse().ok().filter(|k| (1..=limit).contains(k));
    let times = |product: Census, factor: &Census| {
        Some(direct_product(&product, factor)).filter(|census| census.values().sum::<u64>() <= limit)
    };
    if let Some(inside) = text.strip_prefix('(').and_then(|text| text.strip_suffix(')')) {
        let mut factors = inside.split('x').map(|factor| Some(factor).filter(|factor| !factor.starts_with('(')));
        return factors.try_fold(cyclic(1), |product, factor| times(product, &census_of_structure(factor?, limit)?));
    }
    if let Some((base, exponent)) = text.split_once('^') {
        let factor = cyclic(number(base)?);
        return (0..number(exponent)?).try_fold(cyclic(1), |product, _| times(product, &factor));
    }
    let Some(dihedral) = (if text == "S3" { Some("6") } else { text.strip_prefix('D') }) else {
        return number(text).map(cyclic);
    };
    let rotations = number(dihedral).filter(u64::is_even)? / 2;
    let mut census = cyclic(rotations);
    *census.entry(2).or_default() += rotations;
    Some(census)
}

fn census(group: &Subgroup) -> Census {
    let (out, mut census) = (group.out, Census::new());
    for x in group.elements() {
        let powers = std::iter::successors(Some(x), |&power| (power != Outer::ONE).then(|| out.mul(power, x)));
        *census.entry(powers.count() as u64).or_default() += 1;
    }
    census
}

fn has_structure(group: &Subgroup, wanted: &Census) -> bool {
    wanted.values().sum::<u64>() == group.order() && census(group) == *wanted
}

/// What follows the dot, without TeX, and without the primes that mark conjugate groups.
fn tidy(suffix: &str) -> String {
    let plain = suffix.chars().filter(|&c| !c.is_whitespace() && !c.is_control() && !"{}$'".contains(c)).take(60);
    let spellings = [("²", "^2"), ("₁", "_1"), ("₂", "_2"), ("₃", "_3"), ("×", "x"), ("D_", "D"), ("S_", "S")];
    spellings.iter().fold(String::from_iter(plain), |text, (other, own)| text.replace(other, own))
}

impl OuterGroup {
    /// The ATLAS's name of the socle.
    fn atlas_socle(&self) -> String {
        let (letter, sign) = match self.series {
            Series::Unitary => ('U', ""),
            Series::Symplectic => ('S', ""),
            Series::OddOrthogonal => ('O', ""),
            Series::Plus => ('O', "+"),
            Series::Minus => ('O', "-"),
            _ => ('L', ""),
        };
        format!("{letter}{}{sign}({})", self.base.dimension(), self.base.q())
    }

    /// The cyclic groups that have a subscript, each after its name.
    fn numbered(&self) -> Vec<(String, Subgroup)> {
        let (socle, mut found) = (self.atlas_socle(), Vec::new());
        for (_, order, words) in NUMBERED.iter().filter(|row| row.0 == socle) {
            let group = |word: &str| Subgroup::generated(*self, self.read(word));
            found.extend(words.iter().zip(1..).map(|(word, i)| (format!("{order}_{i}"), group(word))));
        }
        found
    }

    /// The subscript of an involution.
    fn subscript(&self, x: Outer) -> Option<char> {
        // Triality makes δ conjugate to the central involution.
        let whole = self.whole().outer;
        let is_delta = self.has_improper_rotation() && whole.least_conjugate(x).0 == self.delta();
        let x = whole.least_conjugate(if is_delta { self.rotation(2) } else { x }).0;
        let is_own = |group: &Subgroup| group.order() == 2 && group.elements().any(|y| whole.least_conjugate(y).0 == x);
        self.numbered().into_iter().find(|(_, group)| is_own(group))?.0.pop()
    }

    /// The name `(2^2)_122` of a four-group whose involutions have subscripts.
    fn four_group_name(&self, group: &Subgroup) -> Option<String> {
        if group.order() != 4 {
            return None;
        }
        let mut subscripts = group.elements().skip(1).map(|x| self.subscript(x)).collect::<Option<Vec<_>>>()?;
        subscripts.sort_unstable();
        Some(format!("(2^2)_{}", String::from_iter(subscripts)))
    }

    /// Those of the subgroups, which are one from each class, that a text without a dot may mean.
    fn meanings(&self, text: &str, subgroups: &[Subgroup]) -> Vec<Subgroup> {
        if let Some((_, group)) = self.numbered().into_iter().find(|(name, _)| name == text) {
            return vec![group];
        }
        let wanted = census_of_structure(text, self.whole().outer.order());
        let fits = |group: &&Subgroup| match &wanted {
            Some(wanted) => has_structure(group, wanted),
            None => self.four_group_name(group).is_some_and(|name| name == text),
        };
        subgroups.iter().filter(fits).cloned().collect()
    }

    /// The subgroups that are a normal subgroup `lower` extended by a subgroup `upper`.
    fn meanings_of_two(&self, lower: &str, upper: &str, subgroups: &[Subgroup]) -> Vec<Subgroup> {
        let (mut found, uppers) = (Vec::new(), self.meanings(upper, subgroups));
        let is_normal = |group: &Subgroup| self.generators().into_iter().all(|t| group.conjugate(t) == *group);
        for lower in self.meanings(lower, subgroups).into_iter().filter(is_normal) {
            for upper in &uppers {
                let both = Subgroup::generated(*self, lower.spanning_set().chain(upper.spanning_set()));
                if both.order() == lower.order() * upper.order() && !found.contains(&both) {
                    found.push(both);
                }
            }
        }
        found
    }

    /// The groups that may be meant by what follows the dot.
    pub(super) fn atlas_meanings(&self, suffix: &str) -> Vec<Subgroup> {
        let (text, subgroups) = (tidy(suffix), Subgroup::all_up_to_conjugacy(*self));
        match text.split_once('.') {
            Some((lower, upper)) => self.meanings_of_two(lower, upper, &subgroups),
            None => self.meanings(&text, &subgroups),
        }
    }

    /// The one group that is meant by it.
    pub(super) fn atlas_group(&self, suffix: &str) -> Result<ExtensionName> {
        let (text, subgroups, mut found) =
            (tidy(suffix), Subgroup::all_up_to_conjugacy(*self), self.atlas_meanings(suffix));
        let shown = format!("{}.{text}", self.atlas_socle());
        let may_have_triality = self.series == Series::Plus && found.iter().any(|own| own.order().is_multiple_of(3));
        if let Some(missing) = self.missing_automorphism().filter(|_| found.is_empty() || may_have_triality) {
            refuse!(
                "{shown} names no group, or may need {missing}, which classdb does not have; the extensions without \
                 it are {}",
                choices(&subgroups[1..])
            );
        }
        match found.len() {
            1 => Ok(ExtensionName { outer: found.remove(0) }),
            0 if subgroups.len() == 1 => refuse!("{shown} names no group, as {} has no outer automorphism", self.base),
            0 => refuse!("{shown} names no almost simple group; the extensions are {}", choices(&subgroups[1..])),
            _ => Err(Error::Input(format!("{shown} is ambiguous: write one of {}", choices(&found)))),
        }
    }
}

/// The names of some groups, for a message.
fn choices(groups: &[Subgroup]) -> String {
    const SHOWN: usize = 12;
    let shown = groups.iter().take(SHOWN).map(|group| {
        let name = ExtensionName { outer: group.clone() };
        name.atlas_name().map_or_else(|| name.to_string(), |atlas| format!("{name} (that is, {atlas})"))
    });
    Vec::from_iter(shown).join(", ") + if groups.len() > SHOWN { ", ..." } else { "" }
}

impl ExtensionName {
    /// The structure of A, if it is cyclic, dihedral, or one of those times a cyclic group.
    pub(crate) fn outer_structure(&self) -> Option<String> {
        let (order, own) = (self.outer.order(), census(&self.outer));
        let dihedral = |k: u64| if k == 6 { "S3".to_owned() } else { format!("D{k}") };
        let factors = || (2..order).filter(|k| order.is_multiple_of(*k));
        let abelian = factors().map(|k| if k * k == order { format!("{k}^2") } else { format!("({k}x{})", order / k) });
        let mixed = factors().filter(|&k| order / k >= 6).map(|k| format!("({}x{k})", dihedral(order / k)));
        let mut names = [order.to_string()].into_iter().chain(abelian).chain([dihedral(order)]).chain(mixed);
        names.find(|name| census_of_structure(name, order).as_ref() == Some(&own))
    }

    /// A name in the manner of the ATLAS that reads as this group or as a conjugate of it.
    pub(crate) fn atlas_name(&self) -> Option<String> {
        let out = self.out();
        if !out.is_projective() {
            return None;
        }
        let (socle, numbered) = (out.atlas_socle(), out.numbered());
        if self.outer.order() == 1 {
            return Some(socle);
        }
        let whole = out.whole().outer;
        let is_own = |group: &Subgroup| {
            group.order() == self.outer.order() && whole.elements().any(|t| group.conjugate(t) == self.outer)
        };
        let subgroups = Subgroup::all_up_to_conjugacy(*out);
        let is_clear = |found: Vec<Subgroup>| matches!(&found[..], [only] if is_own(only));
        let may_have_triality = out.series == Series::Plus && self.outer.order().is_multiple_of(3);
        if may_have_triality && out.missing_automorphism().is_some() {
            return None;
        }
        let names = self.outer_structure().into_iter().chain(out.four_group_name(&self.outer));
        let mut names = names.chain(numbered.iter().map(|(name, _)| name.clone()));
        let suffix = names.find(|name| is_clear(out.meanings(name, &subgroups))).or_else(|| {
            let lower = out.diagonals.to_string();
            let is_upper = |upper: &&String| is_clear(out.meanings_of_two(&lower, upper, &subgroups));
            numbered.iter().map(|(name, _)| name).find(is_upper).map(|upper| format!("{lower}.{upper}"))
        })?;
        Some(match suffix.strip_prefix("(2^2)_") {
            Some(subscripts) => format!("{socle}.(2^2)_{{{subscripts}}}"),
            None => format!("{socle}.{suffix}"),
        })
    }
}
