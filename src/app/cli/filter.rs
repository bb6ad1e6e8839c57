//! The flags that choose classes and columns. Every command that has one of them has them all.

use crate::api::Selection;
use crate::error::Result;
use crate::query::{COLUMNS, Column, Filter, Limit};

#[derive(clap::Args)]
pub(super) struct FilterArgs {
    /// Only the unipotent classes
    #[arg(long, conflicts_with = "semisimple")]
    unipotent: bool,
    /// Only the semisimple classes
    #[arg(long)]
    semisimple: bool,
    /// Only the classes of these element orders: 7, a list such as 2,3,15, a range such as 2..4, or prime
    #[arg(long, value_name = "ORDERS", allow_negative_numbers = true)]
    order: Option<String>,
    /// Only the classes whose centralizers have these orders, such as 60 or 10^6..
    #[arg(long, value_name = "ORDERS", allow_negative_numbers = true)]
    centralizer_order: Option<String>,
    /// Only the classes of a conformal group that have the multiplier with this code
    #[arg(long, value_name = "CODE")]
    multiplier: Option<u64>,
    /// Only the classes that meet this coset in a group with automorphisms, such as 'delta*phi'
    #[arg(long, value_name = "WORD")]
    coset: Option<String>,
    /// Only one class for each class of cyclic subgroups
    #[arg(long)]
    rational: bool,
    /// Refuse to go through more classes than this [default: 10^9, or less where they are sieved or sorted]
    #[arg(long, value_name = "N")]
    max_classes: Option<u128>,
}

impl FilterArgs {
    pub fn read(&self) -> Result<Filter> {
        Ok(Filter {
            selection: match (self.unipotent, self.semisimple) {
                (true, _) => Selection::Unipotent,
                (_, true) => Selection::Semisimple,
                _ => Selection::All,
            },
            orders: self.order.as_deref().map(str::parse).transpose()?,
            centralizer_orders: self.centralizer_order.as_deref().map(str::parse).transpose()?,
            multiplier: self.multiplier,
            coset: self.coset.clone(),
            is_rational: self.rational,
            limit: self.max_classes.map_or(Limit::Default, Limit::Asked),
            ..Filter::default()
        })
    }
}

#[derive(clap::Args)]
pub(super) struct ColumnArgs {
    /// Add these columns, with commas between them; --help lists them
    #[arg(long, value_name = "NAMES", long_help = columns_help())]
    columns: Vec<String>,
}

fn columns_help() -> String {
    let lines = COLUMNS.iter().map(|column| format!("\n- {}: {}", column.name, column.meaning));
    format!("Add these columns, with commas between them:{}", String::from_iter(lines))
}

impl ColumnArgs {
    /// The columns that are asked for, each once, unless the answer has them anyway.
    pub fn besides(&self, present: &[&Column]) -> Result<Vec<&'static Column>> {
        let mut added = Vec::new();
        for column in self.columns.iter().flat_map(|text| text.split(',')).map(Column::named) {
            let column = column?;
            if !present.contains(&column) && !added.contains(&column) {
                added.push(column);
            }
        }
        Ok(added)
    }
}
