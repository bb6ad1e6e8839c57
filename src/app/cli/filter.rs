//! The flags that choose classes and columns. Every command that has one of them has them all.

use super::action::SPACE_HELP;
use super::input::group_name;
use crate::api::Selection;
use crate::error::Result;
use crate::query::{Answer, COLUMNS, Column, Filter, Limit, Subject};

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
    /// Only the classes that hold the inverses of their elements
    #[arg(long)]
    real: bool,
    /// Only the classes with this characteristic polynomial, such as '(t^2+1)^2'; in a quotient, that of any preimage
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    charpoly: Option<String>,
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
            is_real: self.real,
            charpoly: self.charpoly.clone(),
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
    /// Add the number of fixed points on this space, such as points or singular:2
    #[arg(long, value_name = "SPACE", long_help = format!("Add the number of fixed points. {SPACE_HELP}"))]
    on: Option<String>,
    /// Add the cycle type on that space too
    #[arg(long, requires = "on")]
    cycles: bool,
    /// Add the label of the class of this larger group that holds the class
    #[arg(long = "in", value_name = "GROUP")]
    overgroup: Option<String>,
}

fn columns_help() -> String {
    let lines = COLUMNS.iter().map(|column| format!("\n- {}: {}", column.name, column.meaning));
    format!("Add these columns, with commas between them:{}", String::from_iter(lines))
}

impl ColumnArgs {
    /// The subject with what the columns need of it.
    pub fn equip(&self, mut subject: Subject) -> Answer<Subject> {
        if let Some(space) = &self.on {
            subject = subject.acting_on(space.parse()?)?;
        }
        if let Some(name) = &self.overgroup {
            subject = subject.inside(&group_name(name)?)?;
        }
        subject.require_columns(&self.besides(&[])?)?;
        Ok(subject)
    }

    /// The columns that are asked for, each once, unless the answer has them anyway.
    pub fn besides(&self, present: &[&Column]) -> Result<Vec<&'static Column>> {
        let implied =
            [("fixed_points", self.on.is_some()), ("cycle_type", self.cycles), ("fuses_to", self.overgroup.is_some())];
        let implied = implied.into_iter().filter_map(|(name, is_asked)| is_asked.then_some(name));
        let mut added = Vec::new();
        for name in implied.chain(self.columns.iter().flat_map(|text| text.split(','))) {
            let column = Column::named(name)?;
            if !present.contains(&column) && !added.contains(&column) {
                added.push(column);
            }
        }
        Ok(added)
    }
}
