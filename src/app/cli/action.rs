//! The command `action`.

use std::io::Write;

use super::answers::Answers;
use super::input::GroupArgs;
use super::output::{Format, Outcome, Rows};
use crate::actions::{Action, CycleIndexTerm, Pattern};
use crate::notation::write::Datum;

pub(super) const SPACE_HELP: &str = "\
The points that are permuted: vectors, points, subspaces:K, singular:K, nondegenerate:K, forms:+, forms:-, flags:K or \
antiflags:K";

const TERM: [&str; 2] = ["cycle_type", "element_count"];

#[derive(clap::Args)]
#[command(after_help = "Examples:
  classdb action 'Sp(8,3)' singular:2
  classdb action 'PSL(2,7)' points --cycle-index
  classdb action 'AGL(6,2)' vectors --colourings 2")]
pub(super) struct Args {
    #[command(flatten)]
    group: GroupArgs,
    #[arg(help = SPACE_HELP)]
    space: String,
    /// Also give each cycle type, with its number of elements
    #[arg(long, group = "question")]
    cycle_index: bool,
    /// Print only the number of orbits on the subsets of this size
    #[arg(long, group = "question", value_name = "K")]
    subsets: Option<u64>,
    /// The same for multisets
    #[arg(long, group = "question", value_name = "K")]
    multisets: Option<u64>,
    /// The same for the colourings of the points with this many colours
    #[arg(long, alias = "colorings", group = "question", value_name = "C")]
    colourings: Option<u64>,
    /// How to print the answer. One integer reads the same in every format
    #[arg(long, default_value = "table", ignore_case = true, value_parser = Format::among(&Answers::FORMATS))]
    format: Format,
}

fn record(term: &CycleIndexTerm) -> Datum<'_> {
    Datum::Record(
        TERM.into_iter().zip([Datum::Cycles(term.cycle_type.clone()), Datum::Order(&term.element_count)]).collect(),
    )
}

pub(super) fn run(args: Args, out: &mut dyn Write) -> Outcome {
    let subject = args.group.open(&[])?;
    let action = Action::new(subject.group()?, args.space.parse()?)?;
    let patterns = [
        args.subsets.map(Pattern::Subsets),
        args.multisets.map(Pattern::Multisets),
        args.colourings.map(Pattern::Colourings),
    ];
    if let Some(pattern) = patterns.into_iter().flatten().next() {
        return Ok(writeln!(out, "{}", action.orbits_on(pattern)?)?);
    }
    let terms = args.cycle_index.then(|| action.cycle_index()).transpose()?;
    // CSV is one table, and that is the cycle index if there is one.
    if terms.is_none() || args.format != Format::Csv {
        let (name, space, summary) = (subject.name().to_string(), action.space().to_string(), action.summary()?);
        let mut answers = Answers::new(out, args.format, subject.group()?);
        let mut fields = vec![
            ("group", Datum::Text(&name)),
            ("space", Datum::Text(&space)),
            ("degree", Datum::Order(&summary.degree)),
            ("orbit_count", Datum::Order(&summary.orbit_count)),
            ("rank", Datum::Order(&summary.rank)),
            ("derangement_count", Datum::Order(&summary.derangement_count)),
        ];
        let listed = terms.as_ref().filter(|_| !answers.is_flat());
        fields.extend(listed.map(|terms| ("cycle_index", Datum::List(terms.iter().map(record).collect()))));
        answers.push(&fields)?;
        answers.finish()?;
    }
    let Some(terms) = terms.filter(|_| matches!(args.format, Format::Table | Format::Csv)) else { return Ok(()) };
    out.write_all(if args.format == Format::Table { b"\n" } else { b"" })?;
    let mut rows = Rows::new(out, args.format, TERM)?;
    terms.iter().try_for_each(|term| rows.push([term.cycle_type.to_string(), term.element_count.to_string()]))?;
    rows.finish()
}
