//! Job files: which groups to build, by name or as ranges of types, dimensions and fields.

mod bounds;
mod letters;
mod reader;
mod simple;
#[cfg(test)]
mod tests;
mod values;

use super::plan::Plan;
use crate::api::Detail;
use crate::error::{Result, refuse};
use crate::extensions::AnyName;
use bounds::Omission;
use reader::{File, Reader};
use simple::with_extensions;
use std::collections::HashSet;

/// What the caller says about every job.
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

/// Adds the groups of a job file to a plan, and returns remarks: on what is left out, and on unclear names.
pub(crate) fn read_jobs(text: &str, options: Options, plan: &mut Plan) -> Result<Vec<String>> {
    let reader = Reader { text };
    let file: File = toml::from_str(text).map_err(|error| reader.syntax_error(&error))?;
    if file.job.is_empty() {
        refuse!("there is no job; write a line [[job]] and under it groups = [\"SL(3,4)\"]");
    }
    let (mut remarks, mut omissions) = (Vec::new(), Vec::new());
    for (spanned, mut groups) in file.job.iter().zip(reader.groups_of_all(&file.job, &mut remarks)?) {
        let (job, start) = (spanned.get_ref(), spanned.span().start);
        let bounds = reader.bounds(job)?;
        if job.extensions {
            let extended = |name: AnyName| match bounds.iter().any(|bound| bound.is_far_below(&name.base(), true)) {
                true => Ok(vec![name]),
                false => with_extensions(name),
            };
            groups = reader.at(start, groups.into_iter().map(extended).collect::<Result<Vec<_>>>())?.concat();
        }
        for bound in bounds {
            let mut left_out = Vec::new();
            for name in std::mem::take(&mut groups) {
                match reader.at(start, bound.admits(&name))? {
                    true => groups.push(name),
                    false => left_out.push(name),
                }
            }
            left_out.iter().for_each(|name| plan.leave_out(name.clone()));
            omissions.push(Omission { line: reader.line(start), bound, groups: left_out });
        }
        let detail = Detail::default()
            .generators(job.generators.unwrap_or(true) && !options.no_generators)
            .power_maps(job.power_maps || options.power_maps);
        groups.into_iter().try_for_each(|name| reader.at(start, plan.add(name, detail)))?;
    }
    let planned: HashSet<&AnyName> = plan.all_groups().map(|(name, _)| name).collect();
    remarks.extend(omissions.into_iter().filter_map(|omission| omission.remark(&planned)));
    Ok(remarks)
}
