//! The commands `classes` and `class`.

use super::answers::Answers;
use super::filter::{ColumnArgs, FilterArgs};
use super::input::{GroupArgs, with_database};
use super::listing::Listing;
use super::output::{Format, Outcome};
use crate::api::Detail;
use crate::error::Result;
use crate::extensions::AnyGroup;
use crate::notation::write::{Datum, export};
use crate::query::{Column, Describer, Filter, Sort, note};
use std::io::Write;
use std::path::PathBuf;

/// The options of `classes` and `class` alike.
#[derive(clap::Args)]
struct Options {
    /// Give generators of each centralizer (`class`, gap and magma have them anyway)
    #[arg(long)]
    generators: bool,
    /// Give the class of the inverse, and of x^p for each prime p dividing the order of x
    #[arg(long)]
    power_maps: bool,
    /// In LaTeX, share the line among the columns and break long cells, so that a wide table fits the page
    #[arg(long)]
    wrap: bool,
    #[command(flatten)]
    columns: ColumnArgs,
    /// Take the answer from this database
    #[arg(long, value_name = "DB")]
    db: Option<PathBuf>,
    /// How to print the answer
    #[arg(long, default_value = "table", ignore_case = true)]
    format: Format,
}

impl Options {
    /// The columns of an answer in this format. What is meant for reading has the shape of a centralizer in place
    /// of its structure, and representatives only on request.
    fn columns(&self, group: &AnyGroup, format: Format, representatives: bool) -> Result<Vec<&'static Column>> {
        let is_for_reading = matches!(format, Format::Table | Format::Latex);
        let mut names =
            vec!["index", "label", "multiplier", "image", "coset", "element_order", "size", "centralizer_order"];
        let optional = [
            ("centralizer_structure", !is_for_reading),
            ("centralizer_shape", format != Format::Csv),
            ("inverse", self.power_maps),
            ("powers", self.power_maps),
            ("representative", representatives || self.generators || !is_for_reading),
            ("generators", self.generators || matches!(format, Format::Gap | Format::Magma)),
            // Programs may read CSV by position.
            ("centralizer_shape", format == Format::Csv),
        ];
        names.extend(optional.into_iter().filter_map(|(name, is_shown)| is_shown.then_some(name)));
        let mut columns = Column::among(&names, group);
        columns.extend(self.columns.besides(&columns)?);
        Ok(columns)
    }
}

#[derive(clap::Args)]
pub(super) struct ClassesArgs {
    #[command(flatten)]
    group: GroupArgs,
    #[command(flatten)]
    filter: FilterArgs,
    /// Only the classes whose semisimple part is conjugate to the matrix in FILE
    #[arg(long, conflicts_with_all = ["unipotent", "semisimple"], value_name = "FILE")]
    semisimple_part: Option<PathBuf>,
    /// What the rows are sorted by
    #[arg(long, value_name = "KEY", default_value = "index", ignore_case = true)]
    sort: Sort,
    /// Show representatives in a table or in LaTeX (the other formats always have them)
    #[arg(long)]
    representatives: bool,
    #[command(flatten)]
    options: Options,
}

pub(super) fn classes(args: ClassesArgs, out: &mut dyn Write) -> Outcome {
    let (part, options) = (args.semisimple_part.as_deref(), &args.options);
    let subject = options.columns.equip(with_database(args.group.open(part.as_slice())?, options.db.as_deref())?)?;
    let mut filter = Filter { sort: args.sort, ..args.filter.read()? };
    if let Some(path) = part {
        filter.semisimple_part = Some(args.group.elements(path, &subject)?.only()?);
    }
    let columns = options.columns(subject.group()?, options.format, args.representatives)?;
    let classes = subject.classes(&filter, Column::detail(&columns, Detail::default()))?;
    Listing::new(&subject, options.format, columns, filter.is_empty())?.wrapped(options.wrap).write(classes, out)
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
    let subject = options.columns.equip(with_database(args.group.open(&[])?, options.db.as_deref())?)?;
    let (group, format) = (subject.group()?, options.format);
    let has_generators = subject.stored().is_none_or(|stored| stored.detail().generators);
    options.generators |= !args.no_generators && format != Format::Latex && has_generators;
    let is_record = matches!(format, Format::Table | Format::Json);
    let columns = options.columns(group, if is_record { Format::Json } else { format }, true)?;
    let class = subject.class(&args.class.parse()?, Column::detail(&columns, Detail::default()))?;
    if !is_record {
        return Listing::new(&subject, format, columns, false)?
            .wrapped(options.wrap)
            .write(Box::new([Ok(class)].into_iter()), out);
    }
    let (name, note) = (group.name().to_string(), note(&class));
    let mut record = vec![("group", Datum::Text(&name))];
    let clifford_generators = group.base().clifford_generators();
    if format == Format::Json {
        record.push(("form", export::form(group)));
        record.extend(clifford_generators.as_deref().map(|all| ("clifford_generators", Datum::Matrices(all))));
    }
    record.extend(Describer::of(&subject)?.record(&columns, &class)?);
    record.extend(note.as_deref().map(|note| ("note", Datum::Text(note))));
    let mut answers = Answers::new(out, format, group);
    answers.push(&record)?;
    answers.finish()
}
