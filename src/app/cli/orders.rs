//! The command `orders`.

use super::output::{Format, Outcome};
use super::sheet::{Part, Sheet};
use super::{GROUP_HELP, input};
use crate::counting::orders::{OrderCount, Orders};
use crate::notation::write::Datum;
use crate::query::Subject;
use num_bigint::BigUint;
use std::io::Write;
use std::path::PathBuf;

const COLUMNS: [&str; 3] = ["element_order", "class_count", "element_count"];

#[derive(clap::Args)]
#[command(after_help = "Examples:
  classdb orders 'SL(14,4)'
  classdb orders 'PSU(12,101)' --order prime
  classdb orders 'Omega-(40,7)' --maximal")]
pub(super) struct Args {
    #[arg(help = GROUP_HELP)]
    group: String,
    /// Only these element orders: 7, a list such as 2,3,15, a range such as 2..4, or prime
    #[arg(long, value_name = "ORDERS", allow_negative_numbers = true)]
    order: Option<String>,
    /// Only the orders that divide no other element order of the group, and without counts
    #[arg(long)]
    maximal: bool,
    /// Take the answer from the classes in this database
    #[arg(long, value_name = "DB")]
    db: Option<PathBuf>,
    /// How to print the answer
    #[arg(long, default_value = "table", ignore_case = true)]
    format: Format,
}

pub(super) fn run(args: Args, out: &mut dyn Write) -> Outcome {
    let subject = input::with_database(Subject::named(input::group_name(&args.group)?), args.db.as_deref())?;
    let wanted: Option<Orders> = args.order.as_deref().map(str::parse).transpose()?;
    let is_wanted = |order: &BigUint| wanted.as_ref().is_none_or(|wanted| wanted.contains(order));

    let (rows, columns): (Vec<Vec<BigUint>>, _) = if args.maximal {
        (subject.maximal_orders()?.into_iter().filter(is_wanted).map(|order| vec![order]).collect(), &COLUMNS[..1])
    } else {
        let cells = |row: OrderCount| vec![row.element_order, row.class_count, row.element_count];
        (subject.orders(wanted.as_ref())?.into_iter().map(cells).collect(), &COLUMNS[..])
    };

    let (group, article) = (subject.name().to_string(), if wanted.is_some() { "Some" } else { "The" });
    let title = format!("{article} {}element orders of", if args.maximal { "maximal " } else { "" });
    let mut sheet = Sheet::begin(out, args.format, &format!("{title} {group}"), "orders", false)?;
    let caption = format!("{title} {}", sheet.formula(&group));
    let part = Part { head: vec![("group", Datum::Text(&group))], key: "orders", caption, columns };
    sheet.part(part, |push| rows.iter().try_for_each(|row| push(row.iter().map(Datum::Order).collect())))?;
    sheet.end()
}
