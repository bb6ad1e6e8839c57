//! The command `orders`.

use super::output::{Format, Outcome};
use super::sheet::{Part, Sheet};
use super::{GROUP_HELP, input};
use crate::api::{Detail, Selection};
use crate::counting::orders::{OrderCount, Orders};
use crate::database::store::Database;
use crate::error::Result;
use crate::groups::GroupName;
use crate::notation::write::Datum;
use num_bigint::BigUint;
use num_integer::Integer;
use std::io::Write;
use std::path::{Path, PathBuf};

const COLUMNS: [&str; 3] = ["element_order", "class_count", "element_count"];

#[derive(clap::Args)]
#[command(after_help = "Examples:
  classdb orders 'SL(14,4)'
  classdb orders 'PSU(12,101)' --order prime
  classdb orders 'Omega-(40,7)' --maximal")]
pub(super) struct Args {
    #[arg(help = GROUP_HELP)]
    group: String,
    /// Only these element orders: 7, a list such as 2,3,15, or prime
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

/// All element orders, from one pass over the stored classes.
fn stored_orders(name: &GroupName, db: &Path) -> Result<Vec<OrderCount>> {
    OrderCount::of_classes(Database::open(db)?.group(name)?.classes(Selection::All, Detail::default())?)
}

/// Those of some increasing orders that divide no other.
fn maximal_among(rows: Vec<OrderCount>) -> Vec<BigUint> {
    let mut maximal: Vec<BigUint> = Vec::new();
    for order in rows.into_iter().rev().map(|row| row.element_order) {
        if !maximal.iter().any(|larger| larger.is_multiple_of(&order)) {
            maximal.push(order);
        }
    }
    maximal.reverse();
    maximal
}

pub(super) fn run(args: Args, out: &mut dyn Write) -> Outcome {
    let name = input::group_name(&args.group)?;
    let wanted: Option<Orders> = args.order.as_deref().map(str::parse).transpose()?;
    let is_wanted = |order: &BigUint| wanted.as_ref().is_none_or(|wanted| wanted.contains(order));
    let stored = args.db.as_deref().map(|db| stored_orders(&name, db)).transpose()?;

    let (rows, columns): (Vec<Vec<BigUint>>, _) = if args.maximal {
        let orders = stored.map_or_else(|| name.maximal_orders(), |rows| Ok(maximal_among(rows)))?;
        (orders.into_iter().filter(is_wanted).map(|order| vec![order]).collect(), &COLUMNS[..1])
    } else {
        let counts = stored.map_or_else(|| name.element_orders(wanted.as_ref()), Ok)?;
        let cells = |row: OrderCount| vec![row.element_order, row.class_count, row.element_count];
        (counts.into_iter().filter(|row| is_wanted(&row.element_order)).map(cells).collect(), &COLUMNS[..])
    };

    let (group, article) = (name.to_string(), if wanted.is_some() { "Some" } else { "The" });
    let title = format!("{article} {}element orders of", if args.maximal { "maximal " } else { "" });
    let mut sheet = Sheet::begin(out, args.format, &format!("{title} {group}"), "orders", false)?;
    let caption = format!("{title} {}", sheet.formula(&group));
    let part = Part { head: vec![("group", Datum::Text(&group))], key: "orders", caption, columns };
    sheet.part(part, |push| rows.iter().try_for_each(|row| push(row.iter().map(Datum::Order).collect())))?;
    sheet.end()
}
