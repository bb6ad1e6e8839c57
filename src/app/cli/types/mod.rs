//! The command `types`.

mod generic;

use std::io::Write;

use super::input::{group_name, note_spelling};
use super::output::{Format, Outcome};
use super::sheet::{Part, Sheet};
use crate::classes::catalogue::Selection;
use crate::counting::types::GenericName;
use crate::error::{Result, refuse};
use crate::groups::GroupName;
use crate::notation::write::Datum;
pub(super) use generic::write_counts as write_generic_counts;

const COLUMNS: [&str; 5] = ["type", "class_count", "centralizer_order", "class_size", "centralizer_structure"];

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
    only: Only,
    /// Only the classes of a conformal group that have the multiplier with this code
    #[arg(long, value_name = "CODE")]
    multiplier: Option<u64>,
    /// How to print the answer
    #[arg(long, default_value = "table", ignore_case = true)]
    format: Format,
}

/// The flags that select classes by their Jordan decomposition.
#[derive(clap::Args)]
pub(super) struct Only {
    /// Only the unipotent classes
    #[arg(long, conflicts_with = "semisimple")]
    unipotent: bool,
    /// Only the semisimple classes
    #[arg(long)]
    semisimple: bool,
}

impl Only {
    pub(super) fn selection(&self) -> Selection {
        match (self.unipotent, self.semisimple) {
            (true, _) => Selection::Unipotent,
            (_, true) => Selection::Semisimple,
            _ => Selection::All,
        }
    }
}

/// The name with a letter for q, if that is what the text is. None of the `flags` may then be given.
pub(super) fn generic_name(text: &str, flags: &[(&str, bool)]) -> Result<Option<GenericName>> {
    if !GenericName::is_spelled_by(text) {
        return Ok(None);
    }
    note_spelling(text);
    let name = text.parse()?;
    if let Some((flag, _)) = flags.iter().find(|(_, is_given)| *is_given) {
        refuse!("{flag} needs a number for q in {name}; `count` and `types` answer for every q only without it");
    }
    Ok(Some(name))
}

pub(super) fn run(args: Args, out: &mut dyn Write) -> Outcome {
    let selection = args.only.selection();
    match generic_name(&args.group, &[("--multiplier", args.multiplier.is_some())])? {
        Some(name) => generic::write_types(out, args.format, &name, selection),
        None => write_types(out, args.format, &group_name(&args.group)?, selection, args.multiplier),
    }
}

/// What the classes of a selection are called.
fn classes_text(selection: Selection) -> &'static str {
    match selection {
        Selection::Unipotent => "unipotent classes",
        Selection::Semisimple => "semisimple classes",
        _ => "classes",
    }
}

fn write_types(
    out: &mut dyn Write,
    format: Format,
    name: &GroupName,
    selection: Selection,
    multiplier: Option<u64>,
) -> Outcome {
    name.require_few_types(selection)?;
    let (group, order) = (name.to_string(), name.order());
    let (count, restriction) = match multiplier {
        Some(code) => (name.class_count_with_multiplier(selection, code)?, format!(" with multiplier {code}")),
        None => (name.class_count_of(selection), String::new()),
    };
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
        caption: format!("The types of the {} of {}{restriction}", classes_text(selection), sheet.formula(&group)),
        columns: &columns,
    };
    sheet.part(part, |push| {
        name.for_each_type_with(selection, multiplier, |row| {
            let mut cells = vec![Datum::Formula(&row.name)];
            cells.extend([&row.class_count, &row.centralizer_order, &row.class_size].map(Datum::Order));
            cells.extend(has_structure.then_some(Datum::Formula(&row.centralizer_structure)));
            cells.push(Datum::Formula(&row.centralizer_shape));
            push(cells)
        })
    })?;
    sheet.end()
}
