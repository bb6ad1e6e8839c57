//! The arguments that many commands share: the group with its form, and files of matrices.

use super::GROUP_HELP;
use super::output::remark;
use crate::algebra::{Field, Matrix};
use crate::api::Modulus;
use crate::database::store::Database;
use crate::error::{Error, Result, refuse};
use crate::groups::{Element, GroupName};
use crate::notation::MAX_BYTES;
use crate::notation::{Integers, MatrixReader, Reading};
use crate::query::{Answer, QueryError, Subject};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::str::FromStr;

pub(super) const FILE_HELP: &str =
    "One matrix or many, as JSON, rows, LaTeX, MeatAxe text or the output of an algebra system; - is standard input";

/// The most matrices that are looked at together.
const MAX_TOGETHER: usize = 100_000;

/// What the entries of matrices mean.
#[derive(clap::Args)]
pub(super) struct EntryArgs {
    /// Read and write matrices over the field that this polynomial defines, such as 'x^2+1'
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    modulus: Option<String>,
    /// What an integer from p upwards means over GF(p^k): the code of an element, or a multiple of 1
    #[arg(long, value_name = "MEANING", ignore_case = true,
        value_parser = PossibleValuesParser::new(["codes", "mod-p"]).map(integers))]
    integers: Option<Integers>,
}

fn integers(word: String) -> Integers {
    if word.eq_ignore_ascii_case("codes") { Integers::Codes } else { Integers::ModP }
}

impl EntryArgs {
    fn modulus(&self, field: &Field) -> Answer<Option<Modulus>> {
        let modulus = self.modulus.as_deref().map(|text| Modulus::parse(text, field));
        modulus.transpose().map_err(|error| QueryError::from(error).at("--modulus"))
    }

    /// The group with its standard form. Says which root of a modulus is taken.
    pub fn open(&self, name: &str) -> Answer<Subject> {
        let mut subject = Subject::named(group_name(name)?);
        let field = subject.group()?.field().clone();
        if let Some(modulus) = self.modulus(&field)?.filter(|modulus| !modulus.is_conway()) {
            let (root, exponent) = (modulus.root(), field.log(modulus.root()));
            remark(format_args!(
                "note: the root of {modulus} is taken to be ω^{exponent} (Conway code {root}); matrices are over \
                 {modulus}, and all else, such as labels, is in Conway codes"
            ));
            subject = subject.written_over(modulus)?;
        }
        Ok(subject)
    }

    /// Reads a file of matrices, and shows its warnings.
    fn read(&self, path: &Path, field: &Field, size: usize, has_automorphisms: bool) -> Answer<MatrixFile> {
        let name = if is_standard_input(path) { "standard input".to_string() } else { path.display().to_string() };
        let bytes = match read_bounded(path, MAX_BYTES) {
            Err(_) if name.starts_with("[[") => {
                Err(Error::Input("expected the name of a file, found a matrix; pipe it in, and give - as FILE".into()))
            }
            bytes => bytes.map_err(|error| Error::Io(format!("cannot read {name}: {error}"))),
        };
        let reader = MatrixReader::new(field).modulus(self.modulus(field)?).integers(self.integers);
        let reader = reader.size(size).automorphisms(has_automorphisms);
        let reading = reader.read(bytes?).map_err(|error| QueryError::from(error).at(&name))?;
        reading.warnings().iter().for_each(|warning| remark(format_args!("warning: {name}: {warning}")));
        Ok(MatrixFile { name, reading })
    }

    /// Reads a file and checks all of it, so that no answer is printed for a file that is refused.
    pub fn elements(&self, path: &Path, subject: &Subject) -> Answer<MatrixFile> {
        let file =
            self.read(path, subject.group()?.field(), subject.matrix_size(), subject.name().has_automorphisms())?;
        for (i, x) in file.iter().enumerate() {
            subject.check(&x).map_err(|error| file.blame(i, error))?;
        }
        Ok(file)
    }
}

#[derive(clap::Args)]
pub(super) struct GroupArgs {
    #[arg(help = GROUP_HELP)]
    group: String,
    /// Work in the basis in which the group's form has this matrix
    #[arg(long, value_name = "FILE")]
    form: Option<PathBuf>,
    /// The same, for the one form that all matrices in FILE preserve, such as generators of the group
    #[arg(long, value_name = "FILE", conflicts_with = "form")]
    form_of: Option<PathBuf>,
    #[command(flatten)]
    entries: EntryArgs,
}

impl GroupArgs {
    /// The group. `files` are the command's other matrix files.
    pub fn open(&self, files: &[&Path]) -> Answer<Subject> {
        let subject = self.entries.open(&self.group)?;
        let all_files = files.iter().copied().chain(self.form.as_deref()).chain(self.form_of.as_deref());
        if all_files.filter(|file| is_standard_input(file)).count() > 1 {
            Err(Error::Input("standard input (-) can be read only once; give the other matrices in a file".into()))?;
        }
        if let Some(path) = &self.form {
            let file = self.entries.read(path, subject.group()?.field(), subject.name().base().dimension(), false)?;
            subject.with_form(&file.only()?).map_err(|error| file.blame(0, error))
        } else if let Some(path) = &self.form_of {
            let general_linear = Subject::of(subject.group()?.base().general_linear()?.into());
            let file = self.entries.elements(path, &general_linear)?;
            subject.with_form_of(&file.together()?).map_err(|error| error.at(&file.name))
        } else {
            Ok(subject)
        }
    }

    /// A file of elements of the group that [`GroupArgs::open`] gave.
    pub fn elements(&self, path: &Path, subject: &Subject) -> Answer<MatrixFile> {
        self.entries.elements(path, subject)
    }
}

/// With `--db`, classes come from that file and nowhere else.
pub(super) fn with_database(subject: Subject, db: Option<&Path>) -> Result<Subject> {
    match db {
        Some(path) => subject.stored_in(&Database::open(path)?),
        None => Ok(subject),
    }
}

/// Reads a name from the command line, and says so if it means another group elsewhere.
pub(super) fn group_name<Name: FromStr<Err = Error>>(text: &str) -> Result<Name> {
    note_spelling(text);
    text.parse()
}

/// Says which group a name is taken for, if it means another elsewhere.
pub(super) fn note_spelling(text: &str) {
    if let Some(note) = GroupName::spelling(text).ok().and_then(|spelling| spelling.remark()) {
        remark(format_args!("note: {note}"));
    }
}

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// The bytes of a file, or of standard input for `-`. It stops one byte past `limit`, which is enough to
/// have the file refused.
pub(super) fn read_bounded(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let _quiet = is_standard_input(path).then(super::progress::pause);
    let input: Box<dyn Read> =
        if is_standard_input(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    input.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

pub(super) struct MatrixFile {
    pub name: String,
    reading: Reading,
}

impl MatrixFile {
    pub fn len(&self) -> usize {
        self.iter().len()
    }

    /// The elements, each made as it is needed.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Element> {
        self.reading.elements()
    }

    /// All the matrices at once.
    pub fn together(&self) -> Result<Vec<Matrix>> {
        if self.len() > MAX_TOGETHER {
            refuse!("{} is past the limit of {MAX_TOGETHER} matrices with a common form; give generators", self.name);
        }
        Ok(self.reading.matrices().collect())
    }

    pub fn only(&self) -> Result<Matrix> {
        match self.len() {
            1 => Ok(self.together()?.remove(0)),
            count => refuse!("{} holds {count} matrices; give just one", self.name),
        }
    }

    /// An error about the matrix with this index, saying which it is.
    pub fn blame(&self, index: usize, error: impl Into<QueryError>) -> QueryError {
        match self.len() {
            1 => error.into().at(&self.name),
            _ => error.into().at(&format!("{}, matrix {}", self.name, index + 1)),
        }
    }
}
