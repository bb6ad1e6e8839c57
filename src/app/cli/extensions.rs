//! The command `extensions`.

use std::io::Write;

use super::input::group_name;
use super::output::{Format, Outcome};
use super::sheet::{Part, Sheet};
use crate::extensions::AnyName;
use crate::notation::write::Datum;

const COLUMNS: [&str; 5] = ["name", "atlas_name", "quotient", "index", "order"];

#[derive(clap::Args)]
#[command(after_help = "Examples:
  classdb extensions 'PSL(3,4)'
  classdb extensions 'U4(3)' --format json")]
pub(super) struct Args {
    /// A simple group, such as 'PSL(3,4)' or 'POmega-(8,3)'
    socle: String,
    /// How to print the answer
    #[arg(long, default_value = "table", ignore_case = true)]
    format: Format,
}

pub(super) fn run(args: Args, out: &mut dyn Write) -> Outcome {
    let socle: AnyName = group_name(&args.socle)?;
    let (groups, socle_order, socle) = (socle.extensions()?, socle.order(), socle.to_string());
    let mut sheet = Sheet::begin(out, args.format, &format!("The extensions of {socle}"), "extensions", false)?;
    let caption = format!("The extensions of {}", sheet.formula(&socle));
    let part = Part { head: vec![("socle", Datum::Text(&socle))], key: "groups", caption, columns: &COLUMNS };
    sheet.part(part, |push| {
        groups.iter().try_for_each(|group| {
            let order = group.order();
            push(vec![
                Datum::OwnedFormula(group.to_string()),
                Datum::or_missing(group.atlas_name(), Datum::OwnedFormula),
                Datum::or_missing(group.outer_structure(), Datum::OwnedFormula),
                Datum::OwnedOrder(&order / &socle_order),
                Datum::Order(&order),
            ])
        })
    })?;
    sheet.end()
}
