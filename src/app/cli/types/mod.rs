//! The command `types`.

mod generic;

use std::io::Write;

use super::filter::FilterArgs;
use super::input::group_name;
use super::output::{Format, Outcome};
use super::sheet::{Part, Sheet};
use crate::counting::types::ClassType;
use crate::notation::write::Datum;
use crate::query::{Filter, Named, Subject};
pub(super) use generic::write_counts as write_generic_counts;
use generic::{COLUMNS, classes_text};

pub(super) const GROUP_HELP: &str = "The group, such as 'Sp(6,3)', or with the letter q for every q, as in 'PSL(3,q)'";

const EXAMPLES: &str = "\
Examples:
  classdb types 'PSU(4,1000003)'
  classdb types 'Sp(8,q)' --unipotent
  classdb types 'POmega+(8,q)' --format latex";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[arg(help = GROUP_HELP)]
    group: String,
    #[command(flatten)]
    filter: FilterArgs,
    /// How to print the answer
    #[arg(long, default_value = "table", ignore_case = true)]
    format: Format,
}

pub(super) fn run(args: Args, out: &mut dyn Write) -> Outcome {
    let (name, filter) = (group_name(&args.group)?, args.filter.read()?);
    match name {
        Named::Group(name) => write_types(out, args.format, &Subject::named(name), &filter),
        name => generic::write_types(out, args.format, name.generic("a table of types")?, &filter),
    }
}

fn write_types(out: &mut dyn Write, format: Format, subject: &Subject, filter: &Filter) -> Outcome {
    let name = subject.require_types(filter)?;
    // Those of some orders are found together, so a refusal comes before any output.
    let held = filter.orders.is_some().then(|| subject.types(filter)).transpose()?;
    let count = match &held {
        Some(types) => types.iter().map(|own| &own.class_count).sum(),
        None => subject.count(filter)?,
    };
    let (group, order) = (name.to_string(), name.order());
    let restriction = filter.multiplier.map(|code| format!(" with multiplier {code}")).unwrap_or_default();
    // People get the shape of a centralizer, and programs its structure too.
    let has_structure = !matches!(format, Format::Table | Format::Latex);
    let mut columns = COLUMNS[..if has_structure { 5 } else { 4 }].to_vec();
    columns.push("centralizer_shape");
    let mut sheet = Sheet::begin(out, format, &format!("The class types of {name}"), "types", false)?;
    let part = Part {
        head: vec![
            ("group", Datum::Text(&group)),
            ("order", Datum::Order(&order)),
            ("class_count", Datum::Order(&count)),
        ],
        key: "types",
        caption: format!("The types of the {} of {}{restriction}", classes_text(filter), sheet.formula(&group)),
        columns: &columns,
    };
    sheet.part(part, |push| {
        let visit = |row: ClassType| {
            let mut cells = vec![Datum::Formula(&row.name)];
            cells.extend([&row.class_count, &row.centralizer_order, &row.class_size].map(Datum::Order));
            cells.extend(has_structure.then_some(Datum::Formula(&row.centralizer_structure)));
            cells.push(Datum::Formula(&row.centralizer_shape));
            push(cells)
        };
        match held {
            Some(types) => types.into_iter().try_for_each(visit),
            None => subject.for_each_type(filter, visit),
        }
    })?;
    sheet.end()
}
