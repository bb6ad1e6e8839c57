//! Job files: which groups to build, by name or as ranges of types, dimensions and fields.

#[cfg(test)]
mod tests;
mod values;

use super::plan::Plan;
use crate::algebra::integer::prime_power;
use crate::api::Detail;
use crate::error::{Error, Result, refuse};
use crate::groups::GroupName;
use serde::Deserialize;
use std::collections::HashSet;
use toml::{Spanned, Value};
use values::{Sizes, class_count, dimensions, family, member, texts};

/// What the command line says about every job.
#[derive(Clone, Copy, Default)]
pub(crate) struct Options {
    pub(crate) power_maps: bool,
    pub(crate) no_generators: bool,
}

impl Options {
    /// The detail of a group that is named outside any job.
    pub(crate) fn detail(self) -> Detail {
        (Detail::default().generators(!self.no_generators)).power_maps(self.power_maps)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(default)]
    job: Vec<Spanned<Job>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a job, under a line [[job]]")]
struct Job {
    groups: Option<Spanned<Value>>,
    types: Option<Spanned<Value>>,
    n: Option<Spanned<Value>>,
    q: Option<Spanned<Value>>,
    p: Option<Spanned<Value>>,
    max_classes: Option<Spanned<Value>>,
    generators: Option<bool>,
    power_maps: Option<bool>,
}

/// Adds the groups of a job file to a plan, and returns remarks: on what is left out, and on unclear names.
pub(crate) fn read_jobs(text: &str, options: Options, plan: &mut Plan) -> Result<Vec<String>> {
    let reader = Reader { text };
    let file: File = toml::from_str(text).map_err(|error| reader.syntax_error(&error))?;
    if file.job.is_empty() {
        refuse!("there is no job; write a line [[job]] and under it groups = [\"SL(3,4)\"]");
    }
    let (mut remarks, mut omissions) = (Vec::new(), Vec::new());
    for spanned in &file.job {
        let (job, start) = (spanned.get_ref(), spanned.span().start);
        let detail = Detail::default()
            .generators(job.generators.unwrap_or(true) && !options.no_generators)
            .power_maps(job.power_maps.unwrap_or(false) || options.power_maps);
        let mut groups = reader.groups(job, start, &mut remarks)?;
        if let Some(most) = &job.max_classes {
            let most = reader.value(most, class_count)?;
            let too_large = groups.extract_if(.., |name| name.class_count() > most.into()).collect();
            omissions.push(Omission { line: reader.line(start), most, groups: too_large });
        }
        groups.into_iter().try_for_each(|name| reader.at(start, plan.add(name, detail)))?;
    }
    let planned: HashSet<GroupName> = plan.groups().map(|(name, _)| name).collect();
    remarks.extend(omissions.into_iter().filter_map(|omission| omission.remark(&planned)));
    Ok(remarks)
}

/// The groups of one job that have more classes than it allows.
struct Omission {
    line: usize,
    most: u64,
    groups: Vec<GroupName>,
}

impl Omission {
    /// One remark on all of them that no other job has taken.
    fn remark(self, planned: &HashSet<GroupName>) -> Option<String> {
        const NAMED: usize = 3;
        let (Self { line, most, mut groups }, mut seen) = (self, HashSet::new());
        groups.retain(|name| !planned.contains(name) && seen.insert(*name));
        match groups[..] {
            [] => None,
            [name] => {
                Some(format!("left out {name}: it has {} classes, and max_classes is {most}", name.class_count()))
            }
            _ => {
                let names: Vec<String> = groups.iter().take(NAMED).map(GroupName::to_string).collect();
                let (count, names) = (groups.len(), names.join(", "));
                let others = if count > NAMED { ", ..." } else { "" };
                Some(format!("line {line}: left out {count} groups with more than {most} classes: {names}{others}"))
            }
        }
    }
}

/// Gives errors their line.
struct Reader<'a> {
    text: &'a str,
}

impl Reader<'_> {
    fn line(&self, offset: usize) -> usize {
        1 + self.text.bytes().take(offset).filter(|&b| b == b'\n').count()
    }

    fn at<T>(&self, offset: usize, result: Result<T>) -> Result<T> {
        result.map_err(|error| Error::Input(format!("line {}: {error}", self.line(offset))))
    }

    fn value<'v, T>(&self, value: &'v Spanned<Value>, f: impl FnOnce(&'v Value) -> Result<T>) -> Result<T> {
        self.at(value.span().start, f(value.get_ref()))
    }

    fn syntax_error(&self, error: &toml::de::Error) -> Error {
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

    /// The groups of the job that starts at this offset: those that it names, and then those of its types.
    fn groups(&self, job: &Job, start: usize, remarks: &mut Vec<String>) -> Result<Vec<GroupName>> {
        let fail = |message: &str| self.at(start, Err(Error::Input(message.into())));
        let has_fields = job.q.is_some() || job.p.is_some();
        let dimensions = job.n.as_ref().map(|n| self.value(n, dimensions)).transpose()?.unwrap_or_default();
        let fields = self.fields(job, dimensions.len())?;

        let (mut groups, mut has_letter) = (Vec::new(), false);
        if let Some(names) = &job.groups {
            let offset = names.span().start;
            for text in self.value(names, texts)? {
                let spelling = self.at(offset, GroupName::spelling(text))?;
                remarks.extend(spelling.remark().map(|note| format!("line {}: {note}", self.line(offset))));
                has_letter |= spelling.letter().is_some();
                groups.extend(self.at(offset, named_groups(text, job, &fields))?);
            }
        }
        match &job.types {
            Some(types) if job.n.is_some() && has_fields => {
                for family in self.value(types, |v| texts(v)?.into_iter().map(family).collect::<Result<Vec<_>>>())? {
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
            true if job.types.is_none() => fail("this job names no group; give it groups, or types, n and q"),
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
fn named_groups(text: &str, job: &Job, fields: &[u64]) -> Result<Vec<GroupName>> {
    let spelling = GroupName::spelling(text)?;
    match (spelling.letter(), job.p.is_some(), job.q.is_some()) {
        (None, ..) => return Ok(vec![spelling.name()?]),
        (Some('p'), true, false) | (Some('q'), _, true) => {}
        (Some('p'), _, true) => {
            refuse!(
                "{text} has the letter p, and this job has the key q; write p for both to get primes, or q for both"
            )
        }
        (Some(letter), ..) => refuse!("{text} needs values for {letter}; add a line such as {letter} = \"2..9\""),
    }
    let groups: Vec<GroupName> = fields.iter().filter_map(|&q| spelling.at(q).ok()).collect();
    match fields.first() {
        // The refusal says why there is none.
        Some(&q) if groups.is_empty() => spelling.at(q).map(|name| vec![name]),
        None => refuse!("{text} has no field, since the list of sizes is empty"),
        Some(_) => Ok(groups),
    }
}
