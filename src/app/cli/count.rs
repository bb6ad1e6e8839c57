//! The command `count`.

use std::io::Write;
use std::path::{Path, PathBuf};

use num_bigint::BigUint;

use super::input::group_name;
use super::output::{Format, Outcome};
use super::types::{GROUP_HELP, Only, generic_name, write_generic_counts};
use crate::classes::catalogue::{Detail, Selection};
use crate::counting::orders::Orders;
use crate::database::store::Database;
use crate::error::Result;
use crate::groups::GroupName;

const EXAMPLES: &str = "\
Examples:
  classdb count 'PSL(6,7)'
  classdb count 'Sp(100,2)' --order 2
  classdb count 'SU(5,q)'";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Args {
    #[arg(help = GROUP_HELP)]
    group: String,
    #[command(flatten)]
    only: Only,
    /// Only the classes of these element orders: 7, a list such as 2,3,15, or prime
    #[arg(long, value_name = "ORDERS", allow_negative_numbers = true, conflicts_with_all = ["unipotent", "semisimple"])]
    order: Option<String>,
    /// Only the classes of a conformal group that have the multiplier with this code
    #[arg(long, value_name = "CODE")]
    multiplier: Option<u64>,
    /// Count the classes that this database holds
    #[arg(long)]
    db: Option<PathBuf>,
    /// How to write the cases for every q. One integer reads the same in every format
    #[arg(long, default_value = "table", ignore_case = true)]
    format: Format,
}

pub(super) fn run(args: Args, out: &mut dyn Write) -> Outcome {
    let selection = args.only.selection();
    let flags =
        [("--order", args.order.is_some()), ("--multiplier", args.multiplier.is_some()), ("--db", args.db.is_some())];
    if let Some(name) = generic_name(&args.group, &flags)? {
        return write_generic_counts(out, args.format, &name, selection);
    }
    let name = group_name(&args.group)?;
    let orders: Option<Orders> = args.order.as_deref().map(str::parse).transpose()?;
    let count = match (&args.db, &orders, args.multiplier) {
        (Some(path), ..) => stored_count(path, &name, selection, orders.as_ref(), args.multiplier)?,
        (None, None, None) => name.class_count_of(selection),
        (None, None, Some(code)) => name.class_count_with_multiplier(selection, code)?,
        (None, Some(orders), None) => name.class_count_of_orders(orders)?,
        (None, Some(orders), Some(code)) => {
            name.class_count_of_orders_and_multiplier(orders, name.multiplier_order(code)?)?
        }
    };
    Ok(writeln!(out, "{count}")?)
}

/// The same from a database and nowhere else.
fn stored_count(
    path: &Path,
    name: &GroupName,
    selection: Selection,
    orders: Option<&Orders>,
    multiplier: Option<u64>,
) -> Result<BigUint> {
    let stored = Database::open(path)?.group(name)?;
    if (selection, orders.is_some(), multiplier) == (Selection::All, false, None) {
        return Ok(stored.class_count().into());
    }
    let has_multiplier = multiplier.map(|code| name.multiplier_test(code, stored.group().field())).transpose()?;
    let mut count = 0u64;
    for class in stored.classes(selection, Detail::default())? {
        let class = class?;
        let has_order = orders.is_none_or(|orders| class.element_order.is_some_and(|order| orders.contains(&order)));
        count += u64::from(has_order && has_multiplier.as_ref().is_none_or(|test| class.multiplier.is_some_and(test)));
    }
    Ok(count.into())
}
