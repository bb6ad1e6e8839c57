//! The commands `classes` and `class`.

use super::answers::Answers;
use super::input::GroupArgs;
use super::listing::{self, Column, Listing};
use super::output::{Format, Outcome};
use super::source::Source;
use crate::api::{ClassQuery, Detail, Group, Selection};
use crate::classes::shape::Shapes;
use crate::database::pipeline::CLASS_LIMIT;
use crate::error::{Error, Result};
use crate::notation::write::{Datum, export};
use std::io::Write;
use std::path::{Path, PathBuf};

/// The options of `classes` and `class` alike.
#[derive(clap::Args)]
struct Options {
    /// Give generators of each centralizer (`class`, gap and magma have them anyway)
    #[arg(long)]
    generators: bool,
    /// Give the class of the inverse, and of x^p for each prime p dividing the order of x
    #[arg(long)]
    power_maps: bool,
    /// Take the answer from this database
    #[arg(long, value_name = "DB")]
    db: Option<PathBuf>,
    /// How to print the answer
    #[arg(long, default_value = "table", ignore_case = true)]
    format: Format,
}

impl Options {
    fn detail(&self) -> Detail {
        let is_export = matches!(self.format, Format::Gap | Format::Magma);
        Detail::default().generators(self.generators || is_export).power_maps(self.power_maps)
    }

    fn columns(&self, group: &Group, representatives: bool) -> Vec<Column> {
        Column::of_listing(group, self.format, self.detail(), representatives || self.generators)
    }
}

#[derive(clap::Args)]
pub(super) struct ClassesArgs {
    #[command(flatten)]
    group: GroupArgs,
    /// Only the unipotent classes
    #[arg(long, group = "selection")]
    unipotent: bool,
    /// Only the semisimple classes
    #[arg(long, group = "selection")]
    semisimple: bool,
    /// Only the classes whose semisimple part is conjugate to the matrix in FILE
    #[arg(long, group = "selection", value_name = "FILE")]
    semisimple_part: Option<PathBuf>,
    /// Only the classes of these element orders: 7, a list such as 2,3,15, or prime
    #[arg(long, value_name = "ORDERS", allow_negative_numbers = true)]
    order: Option<String>,
    /// Only the classes of a conformal group that have this multiplier
    #[arg(long, value_name = "CODE")]
    multiplier: Option<u32>,
    /// Only one class for each class of cyclic subgroups
    #[arg(long)]
    rational: bool,
    /// What the rows are sorted by
    #[arg(long, value_name = "KEY", default_value = "index", ignore_case = true)]
    sort: SortKey,
    /// Show representatives in a table or in LaTeX (the other formats always have them)
    #[arg(long)]
    representatives: bool,
    #[command(flatten)]
    options: Options,
    /// Refuse to list more classes than this
    #[arg(long, value_name = "N", default_value_t = CLASS_LIMIT.into())]
    max_classes: u128,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum SortKey {
    Index,
    /// The element order, and then the index
    Order,
}

impl ClassesArgs {
    fn query(&self, group: &Group) -> Result<ClassQuery> {
        let selection = match (self.unipotent, self.semisimple) {
            (true, _) => Selection::Unipotent,
            (_, true) => Selection::Semisimple,
            _ => Selection::All,
        };
        let read = |path: &Path| Ok::<_, Error>(self.group.elements(path, group)?.only()?.clone());
        Ok(ClassQuery {
            selection,
            semisimple_part: self.semisimple_part.as_deref().map(read).transpose()?,
            orders: self.order.as_deref().map(str::parse).transpose()?,
            multiplier: self.multiplier,
            coset: None,
            is_rational: self.rational,
            is_sorted_by_order: self.sort == SortKey::Order,
        })
    }
}

pub(super) fn classes(args: ClassesArgs, out: &mut dyn Write) -> Outcome {
    let group = args.group.open(args.semisimple_part.as_deref().as_slice())?;
    let (source, options) = (Source::new(group, args.options.db.as_deref())?, &args.options);
    let query = args.query(&source.group)?;
    let is_complete = query.clone().sort_by_order(false) == ClassQuery::default();
    let columns = options.columns(&source.group, args.representatives);
    let listing = Listing::new(&source.group, options.format, columns, is_complete);
    listing.write(source.classes(&query, args.max_classes, options.detail())?, out)
}

#[derive(clap::Args)]
pub(super) struct ClassArgs {
    #[command(flatten)]
    group: GroupArgs,
    /// The label of the class, or its index (the identity is 1)
    #[arg(value_name = "LABEL|INDEX", allow_negative_numbers = true)]
    class: String,
    /// Leave out the generators of the centralizer
    #[arg(long, conflicts_with = "generators")]
    no_generators: bool,
    #[command(flatten)]
    options: Options,
}

pub(super) fn class(args: ClassArgs, out: &mut dyn Write) -> Outcome {
    let mut options = args.options;
    let source = Source::new(args.group.open(&[])?, options.db.as_deref())?;
    options.generators |= !args.no_generators && options.format != Format::Latex && source.has_generators();
    let (group, wanted) = (&source.group, args.class.trim());
    let class = if wanted.parse::<num_bigint::BigInt>().is_ok() {
        let index = wanted.parse().map_err(|_| {
            Error::Input(format!("there is no class {wanted}: an index counts from 1, and is below 2^64"))
        })?;
        source.by_index(index, options.detail())?
    } else {
        source.by_label(wanted, options.detail())?
    };
    if !matches!(options.format, Format::Table | Format::Json) {
        let listing = Listing::new(group, options.format, options.columns(group, true), false);
        return listing.write(Box::new([Ok(class)].into_iter()), out);
    }
    let (name, note) = (group.name().to_string(), listing::note(&class));
    let mut record = vec![("group", Datum::Text(&name))];
    let clifford_generators = group.clifford_generators();
    if options.format == Format::Json {
        record.push(("form", export::form(group)));
        record.extend(clifford_generators.as_deref().map(|all| ("clifford_generators", Datum::Matrices(all))));
    }
    let mut shapes = Shapes::new(group.name());
    let shape = shapes.of(&class.label, &class.centralizer.order)?;
    let columns = Column::of_listing(group, Format::Json, options.detail(), true);
    record.extend(Column::describe(&columns, &class, listing::shared(&class.centralizer), shape));
    record.extend(note.as_deref().map(|note| ("note", Datum::Text(note))));
    let mut answers = Answers::new(out, options.format, group);
    answers.push(&record)?;
    answers.finish()
}
