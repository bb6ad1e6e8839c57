//! The keys of a job, and the groups that they name.

use super::bounds::Bound;
use super::letters::{group_at, letter_and_remark};
use super::simple::{SIMPLE_TYPES, SimpleNames, simple_members};
use super::values::{Sizes, class_count, dimensions, family, member, order, texts};
use crate::algebra::integer::prime_power;
use crate::error::{Error, Result, refuse};
use crate::extensions::AnyName;
use crate::groups::{GroupName, MAX_DIMENSION};
use serde::Deserialize;
use std::collections::HashSet;
use toml::{Spanned, Value};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct File {
    #[serde(default)]
    pub(super) job: Vec<Spanned<Job>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a job, under a line [[job]]")]
pub(super) struct Job {
    groups: Option<Spanned<Value>>,
    types: Option<Spanned<Value>>,
    n: Option<Spanned<Value>>,
    q: Option<Spanned<Value>>,
    p: Option<Spanned<Value>>,
    max_classes: Option<Spanned<Value>>,
    max_order: Option<Spanned<Value>>,
    #[serde(default)]
    simple: bool,
    #[serde(default)]
    pub(super) extensions: bool,
    pub(super) generators: Option<bool>,
    #[serde(default)]
    pub(super) power_maps: bool,
}

/// Gives errors their line.
pub(super) struct Reader<'a> {
    pub(super) text: &'a str,
}

impl Reader<'_> {
    pub(super) fn line(&self, offset: usize) -> usize {
        1 + self.text.bytes().take(offset).filter(|&b| b == b'\n').count()
    }

    pub(super) fn at<T>(&self, offset: usize, result: Result<T>) -> Result<T> {
        result.map_err(|error| Error::Input(format!("line {}: {error}", self.line(offset))))
    }

    fn value<'v, T>(&self, value: &'v Spanned<Value>, f: impl FnOnce(&'v Value) -> Result<T>) -> Result<T> {
        self.at(value.span().start, f(value.get_ref()))
    }

    pub(super) fn syntax_error(&self, error: &toml::de::Error) -> Error {
        let number = self.line(error.span().map_or(0, |span| span.start));
        let line = self.text.lines().nth(number - 1).unwrap_or_default().trim();
        let message = error.message().trim().replace("unknown field", "unknown key");
        let hint = if line.contains(['“', '”', '‘', '’', '„']) {
            "; use straight quotes (\")"
        } else if line.contains('\u{A0}') {
            "; the line has a no-break space, which should be a plain one"
        } else if line.starts_with("```") {
            "; delete the lines with ```, which belong to Markdown"
        } else if line.starts_with("[job]") || message.ends_with("expected `job`") {
            "; each job starts with a line [[job]]"
        } else if line.contains("..") && !line.contains('"') {
            "; a range goes in quotes, as in \"2..9\""
        } else {
            ""
        };
        let shown: String = line.chars().filter(|c| !c.is_control()).take(80).collect();
        Error::Input(format!("line {number}: {message}{hint}\n    {shown}"))
    }

    pub(super) fn bounds(&self, job: &Job) -> Result<Vec<Bound>> {
        let order = job.max_order.iter().map(|most| self.value(most, order).map(Bound::Order));
        order.chain(job.max_classes.iter().map(|most| self.value(most, class_count).map(Bound::Classes))).collect()
    }

    /// The groups of each job. The jobs with `simple` agree on one name for each simple group.
    pub(super) fn groups_of_all(&self, jobs: &[Spanned<Job>], remarks: &mut Vec<String>) -> Result<Vec<Vec<AnyName>>> {
        let (mut simple_names, mut lists, mut simple_lists) = (SimpleNames::default(), Vec::new(), Vec::new());
        for (place, spanned) in jobs.iter().enumerate() {
            let (job, start) = (spanned.get_ref(), spanned.span().start);
            let mut groups = self.groups(job, start, remarks)?;
            if job.simple {
                let simple: Vec<GroupName> = groups.drain(..).filter_map(|name| simple_names.offer(name)).collect();
                if simple.is_empty() {
                    refuse!("line {}: this job has simple = true, and none of its groups is simple", self.line(start));
                }
                simple_lists.push((place, simple));
            }
            lists.push(groups);
        }
        for (place, simple) in simple_lists {
            lists[place] = simple.iter().map(|preferred| simple_names.chosen(preferred)).collect();
        }
        Ok(lists)
    }

    fn families<'v>(&self, types: &'v Spanned<Value>) -> Result<Vec<&'v str>> {
        self.value(types, |value| texts(value)?.into_iter().map(family).collect())
    }

    /// The simple groups of order up to `most`, in a job that names neither groups nor fields.
    fn simple_groups(&self, job: &Job, most: &Spanned<Value>) -> Result<Vec<AnyName>> {
        let families = job.types.as_ref().map_or(Ok(SIMPLE_TYPES.to_vec()), |types| self.families(types))?;
        let every_dimension = || Ok((2..=MAX_DIMENSION as u64).collect());
        let dimensions = job.n.as_ref().map_or_else(every_dimension, |n| self.value(n, dimensions))?;
        self.value(most, |most| {
            let (most, mut groups) = (order(most)?, Vec::new());
            for family in families {
                for &n in &dimensions {
                    groups.extend(simple_members(family, n, &most)?);
                }
            }
            if groups.is_empty() {
                refuse!("no simple group of this job has an order of at most {most}");
            }
            Ok(groups)
        })
    }

    /// The groups of the job that starts at this offset: those that it names, and then those of its types.
    fn groups(&self, job: &Job, start: usize, remarks: &mut Vec<String>) -> Result<Vec<AnyName>> {
        let fail = |message: &str| self.at(start, Err(Error::Input(message.into())));
        let has_fields = job.q.is_some() || job.p.is_some();
        if let Some(most) = job.max_order.as_ref().filter(|_| job.simple && job.groups.is_none() && !has_fields) {
            return self.simple_groups(job, most);
        }
        let dimensions = job.n.as_ref().map(|n| self.value(n, dimensions)).transpose()?.unwrap_or_default();
        let fields = self.fields(job, dimensions.len())?;

        let (mut groups, mut has_letter) = (Vec::new(), false);
        if let Some(names) = &job.groups {
            let offset = names.span().start;
            for text in self.value(names, texts)? {
                let (letter, remark) = letter_and_remark(text);
                remarks.extend(remark.map(|note| format!("line {}: {note}", self.line(offset))));
                has_letter |= letter.is_some();
                groups.extend(self.at(offset, named_groups(text, letter, job, &fields))?);
            }
        }
        match &job.types {
            Some(types) if job.n.is_some() && has_fields => {
                for family in self.families(types)? {
                    let before = groups.len();
                    for &n in &dimensions {
                        groups.extend(fields.iter().filter_map(|&q| member(family, n, q)));
                    }
                    if groups.len() == before {
                        remarks.push(format!("line {}: there is no {family} for these n and q", self.line(start)));
                    }
                }
            }
            None if job.n.is_none() && has_fields == has_letter => {}
            _ => {
                return fail(
                    "types, n and q go together; give this job all three, with p in place of q for primes alone. \
                     Without types and n, q is for names with that letter, such as \"Sp(4,q)\"",
                );
            }
        }
        match groups.is_empty() {
            true if job.types.is_none() => {
                fail("this job names no group; give it groups, or types, n and q, or simple = true and max_order")
            }
            true => fail(
                "no group has these types, n and q; Sp, CSp and the types with a sign need an even n, \
                 and the orthogonal types without one need an odd n",
            ),
            false => Ok(groups),
        }
    }

    /// The prime powers of q, or the primes of p. Both keys together give those q that are powers of some p.
    fn fields(&self, job: &Job, dimension_count: usize) -> Result<Vec<u64>> {
        let sizes = |key, sizes: Sizes, pairs| self.value(key, |value| sizes.within(value, pairs));
        match (&job.q, &job.p) {
            (None, None) => Ok(Vec::new()),
            (Some(q), None) => sizes(q, Sizes::PrimePowers, dimension_count),
            (None, Some(p)) => sizes(p, Sizes::Primes, dimension_count),
            (Some(q), Some(p)) => {
                let primes: HashSet<u64> = sizes(p, Sizes::Primes, 1)?.into_iter().collect();
                let mut fields = sizes(q, Sizes::PrimePowers, dimension_count)?;
                fields.retain(|&q| prime_power(q).is_some_and(|(prime, _)| primes.contains(&prime)));
                self.value(p, |_| match fields.is_empty() {
                    true => refuse!("beside q, p is the characteristic, and no q is a power of these p"),
                    false => Ok(fields),
                })
            }
        }
    }
}

/// The group of a name; or, if the name has a letter for the field size, its groups over the job's fields.
fn named_groups(text: &str, letter: Option<char>, job: &Job, fields: &[u64]) -> Result<Vec<AnyName>> {
    match (letter, job.p.is_some(), job.q.is_some()) {
        (None, ..) => return Ok(vec![text.parse()?]),
        (Some('p'), true, false) | (Some('q'), _, true) => {}
        (Some('p'), _, true) => {
            refuse!(
                "{text} has the letter p, and this job has the key q; write p for both to get primes, or q for both"
            )
        }
        (Some(letter), ..) => refuse!("{text} needs values for {letter}; add a line such as {letter} = \"2..9\""),
    }
    let groups: Vec<AnyName> = fields.iter().filter_map(|&q| group_at(text, q).ok()).collect();
    match fields.first() {
        // The refusal says why there is none.
        Some(&q) if groups.is_empty() => group_at(text, q).map(|name| vec![name]),
        None => refuse!("{text} has no field, since the list of sizes is empty"),
        Some(_) => Ok(groups),
    }
}
