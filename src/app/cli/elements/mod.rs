//! The commands that take matrices: `identify`, `centralizer`, `conjugate` and `forms`.

mod forms;

use super::answers::Answers;
use super::filter::ColumnArgs;
use super::input::{FILE_HELP, GroupArgs, with_database};
use super::output::{Format, Outcome};
use crate::api::{Class, ElementaryDivisor};
use crate::error::Error;
use crate::notation::write::Datum;
use crate::query::{Column, Comparison, Describer, note};
pub(super) use forms::{FormsArgs, forms};
use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

/// What `centralizer` says, and what `identify` says first.
const OF_CENTRALIZER: [&str; 7] =
    ["multiplier", "image", "coset", "centralizer_order", "centralizer_structure", "centralizer_shape", "generators"];
const OF_CLASS: [&str; 10] = [
    "index",
    "label",
    "multiplier",
    "image",
    "coset",
    "element_order",
    "size",
    "centralizer_order",
    "centralizer_structure",
    "centralizer_shape",
];

#[derive(clap::Args)]
struct FormatArg {
    /// How to print the answers; json has one line for each matrix
    #[arg(long, default_value = "table", ignore_case = true, value_parser = Format::among(&Answers::FORMATS))]
    format: Format,
}

#[derive(clap::Args)]
pub(super) struct IdentifyArgs {
    #[command(flatten)]
    group: GroupArgs,
    #[arg(help = FILE_HELP)]
    file: PathBuf,
    /// Take the class, with its index, from this database
    #[arg(long, value_name = "DB")]
    db: Option<PathBuf>,
    /// Leave out the element order where it needs large integers factored
    #[arg(long)]
    no_order: bool,
    #[command(flatten)]
    columns: ColumnArgs,
    #[command(flatten)]
    output: FormatArg,
}

fn divisor_record(divisor: &ElementaryDivisor) -> Datum<'_> {
    let coefficients = divisor.coefficients.iter().map(|&c| Datum::Number(c.into()));
    Datum::Record(vec![
        ("polynomial", Datum::Formula(&divisor.polynomial)),
        ("coefficients", Datum::List(coefficients.collect())),
        ("exponent", Datum::Number(divisor.exponent as u64)),
        ("multiplicity", Datum::Number(divisor.multiplicity as u64)),
    ])
}

/// As in `(t+1)^2 (3 times)`.
fn divisor_text(divisor: &ElementaryDivisor) -> String {
    let power = match divisor.exponent {
        1 => divisor.polynomial.clone(),
        exponent => format!("({})^{exponent}", divisor.polynomial),
    };
    match divisor.multiplicity {
        1 => power,
        times => format!("{power} ({times} times)"),
    }
}

pub(super) fn identify(args: IdentifyArgs, out: &mut dyn Write) -> Outcome {
    let subject = args.columns.equip(with_database(args.group.open(&[&args.file])?, args.db.as_deref())?)?;
    let (group, file) = (subject.group()?, args.group.elements(&args.file, &subject)?);
    let first = Column::among(&OF_CLASS[usize::from(subject.stored().is_none())..], group);
    let added = args.columns.besides(&[&first[..], &Column::among(&["representative"], group)].concat())?;
    let (mut answers, mut describer) = (Answers::new(out, args.output.format, group), Describer::of(&subject)?);
    for (i, x) in file.iter().enumerate() {
        let (found, jordan) = subject.identify_in_full(&x, !args.no_order).map_err(|error| file.blame(i, error))?;
        let class = subject.with_columns(found.class, &added).map_err(|error| file.blame(i, error))?;
        let mut record = describer.record(&first, &class).map_err(|error| file.blame(i, error))?;
        if let Some(divisors) = jordan.as_ref().map(|jordan| jordan.divisors.iter()) {
            let text = Vec::from_iter(divisors.clone().map(divisor_text)).join(", ");
            let parts = Datum::List(divisors.map(divisor_record).collect());
            record.push(("elementary_divisors", Datum::Summed(text, parts.into())));
        }
        record.push(("representative", Datum::Element(&class.representative, class.automorphism)));
        record.push(("conjugator", Datum::Element(&found.conjugator.matrix, found.conjugator.automorphism)));
        if let Some(jordan) = &jordan {
            record.push(("semisimple_part", Datum::Matrix(&jordan.semisimple)));
            record.push(("unipotent_part", Datum::Matrix(&jordan.unipotent)));
        }
        let note = note(&class);
        record.push(("note", Datum::or_missing(note.as_deref(), Datum::Text)));
        record.extend(describer.record(&added, &class).map_err(|error| file.blame(i, error))?);
        answers.push(&record)?;
    }
    answers.finish()
}

#[derive(clap::Args)]
pub(super) struct CentralizerArgs {
    #[command(flatten)]
    group: GroupArgs,
    #[arg(help = FILE_HELP)]
    file: PathBuf,
    #[command(flatten)]
    output: FormatArg,
}

pub(super) fn centralizer(args: CentralizerArgs, out: &mut dyn Write) -> Outcome {
    let subject = args.group.open(&[&args.file])?;
    let (group, file) = (subject.group()?, args.group.elements(&args.file, &subject)?);
    let columns = Column::among(&OF_CENTRALIZER, group);
    let (mut answers, mut describer) = (Answers::new(out, args.output.format, group), Describer::of(&subject)?);
    for (i, x) in file.iter().enumerate() {
        let centralizer = Arc::new(subject.centralizer(&x).map_err(|error| file.blame(i, error))?);
        let class = Class { centralizer, ..subject.identify(&x, false).map_err(|error| file.blame(i, error))?.class };
        let mut record = describer.record(&columns, &class).map_err(|error| file.blame(i, error))?;
        record.push(("note", Datum::or_missing(class.centralizer.note.as_deref(), Datum::Text)));
        answers.push(&record)?;
    }
    answers.finish()
}

#[derive(clap::Args)]
pub(super) struct ConjugateArgs {
    #[command(flatten)]
    group: GroupArgs,
    #[arg(value_name = "X_FILE", help = FILE_HELP)]
    first: PathBuf,
    /// As many matrices again; the two files are read pairwise
    #[arg(value_name = "Y_FILE")]
    second: PathBuf,
    /// Ask whether the cyclic groups are conjugate: find z, and k prime to the order of x, with (x^k)^z = y
    #[arg(long)]
    cyclic: bool,
    #[command(flatten)]
    output: FormatArg,
}

pub(super) fn conjugate(args: ConjugateArgs, out: &mut dyn Write) -> Outcome {
    let subject = args.group.open(&[&args.first, &args.second])?;
    let xs = args.group.elements(&args.first, &subject)?;
    let ys = args.group.elements(&args.second, &subject)?;
    let (x_count, y_count) = (xs.len(), ys.len());
    if x_count != y_count {
        Err(Error::Input(format!(
            "the files are read pairwise, so they need equally many matrices, but {} has {x_count} \
             and {} has {y_count}",
            xs.name, ys.name
        )))?;
    }
    let mut answers = Answers::new(out, args.output.format, subject.group()?);
    for (i, (x, y)) in xs.iter().zip(ys.iter()).enumerate() {
        let comparison = subject.conjugate(&x, &y, args.cyclic).map_err(|error| xs.blame(i, error))?;
        let (conjugator, exponent, reason) = match &comparison {
            Comparison::Conjugate { conjugator, exponent } => (Some(conjugator), exponent.as_ref(), None),
            Comparison::Different(reason) => (None, None, Some(reason.as_str())),
        };
        let mut record = vec![
            ("conjugate", Datum::Bool(conjugator.is_some())),
            ("conjugator", Datum::or_missing(conjugator, |z| Datum::Element(&z.matrix, z.automorphism))),
            ("reason", Datum::or_missing(reason, Datum::Text)),
        ];
        record.extend(args.cyclic.then(|| ("exponent", Datum::or_missing(exponent, Datum::Order))));
        answers.push(&record)?;
    }
    answers.finish()
}
