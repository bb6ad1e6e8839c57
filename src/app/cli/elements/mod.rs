//! The commands that take matrices: `identify`, `centralizer`, `conjugate` and `forms`.

mod forms;

use super::answers::Answers;
use super::input::{FILE_HELP, GroupArgs};
use super::listing;
use super::output::{Format, Outcome};
use super::source::Source;
use crate::algebra::Matrix;
use crate::api::{
    Class, Conjugacy, CyclicConjugacy, Detail, ElementaryDivisor, Group, Identification, JordanDecomposition,
};
use crate::classes::element::ElementOrder;
use crate::error::{Error, Result};
use crate::notation::write::{Datum, Record};
pub(super) use forms::{FormsArgs, forms};
use num_bigint::BigUint;
use std::io::Write;
use std::path::PathBuf;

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
    output: FormatArg,
}

fn identification(source: &Source, x: &Matrix, order: ElementOrder) -> Result<(Identification, JordanDecomposition)> {
    let (mut found, jordan) = source.group.identify_in_full(x, order)?;
    if source.is_stored() {
        let stored = source.by_label(&found.class.label, Detail::default())?;
        if stored.representative != found.class.representative {
            return Err(Error::Check(format!(
                "the database has a wrong representative for class {}; run `classdb verify` on it",
                stored.label
            )));
        }
        found.class = stored;
    }
    Ok((found, jordan))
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

/// The fields that only a conformal or a spin group gives its classes.
fn family_fields(class: &Class) -> impl Iterator<Item = (&'static str, Datum<'_>)> {
    let multiplier = class.multiplier.map(|code| ("multiplier", Datum::Number(code.into())));
    multiplier.into_iter().chain(class.image.as_deref().map(|label| ("image", Datum::Formula(label))))
}

pub(super) fn identify(args: IdentifyArgs, out: &mut dyn Write) -> Outcome {
    let source = Source::new(args.group.open(&[&args.file])?, args.db.as_deref())?;
    let group = &source.group;
    let file = args.group.elements(&args.file, group)?;
    let mut answers = Answers::new(out, args.output.format, group);
    for (i, x) in file.iter().enumerate() {
        let blame = |error| file.blame(i, error);
        let order = if args.no_order { ElementOrder::Skip } else { ElementOrder::Find };
        let (Identification { class, conjugator, .. }, jordan) = identification(&source, &x, order).map_err(blame)?;
        let shape = group.centralizer_shape(&class).map_err(blame)?;
        let texts: Vec<_> = jordan.divisors.iter().map(divisor_text).collect();
        let (text, note) = (texts.join(", "), listing::note(&class));
        let divisors = match answers.is_flat() {
            true => Datum::Formula(&text),
            false => Datum::List(jordan.divisors.iter().map(divisor_record).collect()),
        };
        let [size, order, structure, _] = listing::shared(&class.centralizer);
        let mut record: Record = Vec::new();
        if source.is_stored() {
            record.push(("index", Datum::or_missing(class.index, Datum::Number)));
        }
        record.push(("label", Datum::Formula(&class.label)));
        record.extend(family_fields(&class));
        record.extend([
            ("element_order", Datum::or_missing(class.element_order.as_ref(), Datum::Order)),
            ("size", size),
            ("centralizer_order", order),
            ("centralizer_structure", structure),
            ("centralizer_shape", Datum::Formula(&shape)),
            ("elementary_divisors", divisors),
            ("representative", Datum::Matrix(&class.representative)),
            ("conjugator", Datum::Matrix(&conjugator)),
            ("semisimple_part", Datum::Matrix(&jordan.semisimple)),
            ("unipotent_part", Datum::Matrix(&jordan.unipotent)),
            ("note", Datum::or_missing(note.as_deref(), Datum::Text)),
        ]);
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
    let group = args.group.open(&[&args.file])?;
    let file = args.group.elements(&args.file, &group)?;
    let mut answers = Answers::new(out, args.output.format, &group);
    for (i, x) in file.iter().enumerate() {
        let blame = |error| file.blame(i, error);
        let centralizer = group.centralizer(&x).map_err(blame)?;
        let class = group.identify_without_order(&x).map_err(blame)?.class;
        let shape = group.centralizer_shape(&class).map_err(blame)?;
        let [_, order, structure, generators] = listing::shared(&centralizer);
        let mut record: Record = family_fields(&class).collect();
        record.extend([
            ("centralizer_order", order),
            ("centralizer_structure", structure),
            ("centralizer_shape", Datum::Formula(&shape)),
            ("generators", generators),
            ("note", Datum::or_missing(centralizer.note.as_deref(), Datum::Text)),
        ]);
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

/// A conjugator, or the reason why there is none; and with `--cyclic`, the exponent that goes with it.
fn conjugacy(group: &Group, x: &Matrix, y: &Matrix, is_cyclic: bool) -> Result<(Conjugacy, Option<BigUint>)> {
    if !is_cyclic {
        return Ok((group.conjugate(x, y)?, None));
    }
    Ok(match group.conjugate_cyclic(x, y)? {
        CyclicConjugacy::Conjugate { exponent, conjugator } => (Conjugacy::Conjugate(conjugator), Some(exponent)),
        CyclicConjugacy::Different(reason) => (Conjugacy::Different(reason), None),
    })
}

pub(super) fn conjugate(args: ConjugateArgs, out: &mut dyn Write) -> Outcome {
    let group = args.group.open(&[&args.first, &args.second])?;
    let xs = args.group.elements(&args.first, &group)?;
    let ys = args.group.elements(&args.second, &group)?;
    let (x_count, y_count) = (xs.len(), ys.len());
    if x_count != y_count {
        Err(Error::Input(format!(
            "the files are read pairwise, so they need equally many matrices, but {} has {x_count} \
             and {} has {y_count}",
            xs.name, ys.name
        )))?;
    }
    let mut answers = Answers::new(out, args.output.format, &group);
    for (i, (x, y)) in xs.iter().zip(ys.iter()).enumerate() {
        let (conjugacy, exponent) = conjugacy(&group, &x, &y, args.cyclic).map_err(|error| xs.blame(i, error))?;
        let (conjugator, reason) = match &conjugacy {
            Conjugacy::Conjugate(z) => (Some(z), None),
            Conjugacy::Different(reason) => (None, Some(reason.as_str())),
        };
        let mut record = vec![
            ("conjugate", Datum::Bool(conjugator.is_some())),
            ("conjugator", Datum::or_missing(conjugator, Datum::Matrix)),
            ("reason", Datum::or_missing(reason, Datum::Text)),
        ];
        record.extend(args.cyclic.then(|| ("exponent", Datum::or_missing(exponent.as_ref(), Datum::Order))));
        answers.push(&record)?;
    }
    answers.finish()
}
