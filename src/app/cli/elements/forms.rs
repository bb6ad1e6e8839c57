//! `classdb forms`

use super::FormatArg;
use crate::algebra::Matrix;
use crate::api::{Group, InvariantForm};
use crate::app::cli::answers::Answers;
use crate::app::cli::input::{EntryArgs, FILE_HELP};
use crate::app::cli::output::{Outcome, remark};
use crate::error::{Error, Result};
use crate::groups::Family;
use crate::notation::write::{Datum, Record};
use std::io::Write;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(in crate::app::cli) struct FormsArgs {
    /// The general linear group that holds the matrices, such as 'GL(4,9)'
    group: String,
    #[arg(help = FILE_HELP)]
    file: PathBuf,
    /// Give one answer for all the matrices together
    #[arg(long)]
    common: bool,
    #[command(flatten)]
    entries: EntryArgs,
    #[command(flatten)]
    output: FormatArg,
}

/// The forms of one matrix, or of several together. Both lists have the same kinds in the same order.
struct Forms {
    exact: Vec<InvariantForm>,
    conformal: Vec<InvariantForm>,
}

impl Forms {
    fn of(matrices: &[Matrix], group: &Group) -> Result<Forms> {
        Ok(Forms { exact: group.common_forms(matrices)?, conformal: group.conformal_forms(matrices)? })
    }

    /// The exact forms, and the conformal ones that add to them.
    fn shown(&self) -> impl Iterator<Item = &InvariantForm> {
        let pairs = self.exact.iter().zip(&self.conformal);
        let added = pairs.filter(|(exact, conformal)| exact.form.is_err() && conformal.form.is_ok());
        self.exact.iter().chain(added.map(|(_, conformal)| conformal))
    }

    /// `element` is the number of the matrix in its file.
    fn print(&self, element: Option<usize>, answers: &mut Answers) -> Outcome {
        if !answers.is_flat() {
            let names = |forms: &[InvariantForm]| forms.iter().map(|form| form.group.to_string()).collect::<Vec<_>>();
            let (exact, conformal) = (names(&self.exact), names(&self.conformal));
            return answers
                .push(&[("forms", list(&self.exact, &exact)), ("conformal_forms", list(&self.conformal, &conformal))]);
        }
        for form in self.shown() {
            let name = form.group.to_string();
            let element = element.map(|number| ("element", Datum::Number(number as u64)));
            answers.push(&element.into_iter().chain(record(form, &name)).collect::<Record>())?;
        }
        Ok(())
    }
}

fn list<'a>(forms: &'a [InvariantForm], names: &'a [String]) -> Datum<'a> {
    Datum::List(forms.iter().zip(names).map(|(form, name)| Datum::Record(record(form, name))).collect())
}

fn record<'a>(form: &'a InvariantForm, group: &'a str) -> Record<'a> {
    let outcome = form.form.as_ref();
    let multipliers = || Datum::List(form.multipliers.iter().map(|&code| Datum::Number(code.into())).collect());
    vec![
        ("group", Datum::Text(group)),
        ("kind", Datum::Text(form.kind.word())),
        ("preserved", Datum::or_missing(form.is_decided.then_some(outcome.is_ok()), Datum::Bool)),
        ("matrix", Datum::or_missing(outcome.ok(), Datum::Matrix)),
        ("reason", Datum::or_missing(outcome.err(), |why| Datum::Text(why))),
        ("unique", Datum::or_missing(outcome.ok(), |_| Datum::Bool(form.is_unique))),
        ("multipliers", Datum::or_missing(outcome.ok().filter(|_| form.group.is_conformal()), |_| multipliers())),
    ]
}

pub(in crate::app::cli) fn forms(args: FormsArgs, out: &mut dyn Write) -> Outcome {
    let subject = args.entries.open(&args.group)?;
    let group = subject.classical_group("`forms`")?;
    let name = group.name();
    if name.family() != Family::GL || name.divisor() > 1 {
        let (n, q) = (name.matrix_size(), group.field().order());
        Err(Error::Input(format!(
            "`forms` asks about a matrix that is not yet tied to a form; write GL({n},{q}) for {name}"
        )))?;
    }
    let file = args.entries.elements(&args.file, &subject)?;
    let mut answers = Answers::new(out, args.output.format, subject.group()?);
    let mut first_choice = None;
    let mut answer = |forms: Forms, element| {
        first_choice =
            first_choice.or(forms.shown().find(|form| form.form.is_ok() && !form.is_unique).map(|f| f.group));
        forms.print(element, &mut answers)
    };
    if args.common {
        answer(Forms::of(&file.together()?, group)?, None)?;
    } else {
        for (i, x) in file.iter().enumerate() {
            answer(Forms::of(&[x.matrix], group).map_err(|error| file.blame(i, error))?, Some(i + 1))?;
        }
    }
    if let Some(name) = first_choice {
        remark(format_args!(
            "warning: the form for {name} is not unique, and the class of a matrix can depend on the choice; for the \
             form of a whole group, give all its generators to `forms --common` or to --form-of"
        ));
    }
    answers.finish()
}
