//! The arguments that many commands share: the group with its form, and files of matrices.

use super::GROUP_HELP;
use super::output::remark;
use crate::algebra::Matrix;
use crate::api::{Group, Modulus};
use crate::error::{Error, Result, refuse};
use crate::groups::GroupName;
use crate::notation::MAX_BYTES;
use crate::notation::{Integers, MatrixReader, Reading};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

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
    fn modulus(&self, group: &Group) -> Result<Option<Modulus>> {
        let modulus = self.modulus.as_deref().map(|text| Modulus::parse(text, group.field()));
        modulus.transpose().map_err(|error| prefixed("--modulus", error))
    }

    /// The group with its standard form. Says which root of a modulus is taken.
    pub fn open(&self, name: GroupName) -> Result<Group> {
        let group = Group::new(name)?;
        let modulus = self.modulus(&group)?;
        let group = group.written_over(modulus);
        if let Some(modulus) = group.modulus() {
            let (root, exponent) = (modulus.root(), group.field().log(modulus.root()));
            remark(format_args!(
                "note: the root of {modulus} is taken to be ω^{exponent} (Conway code {root}); matrices are over \
                 {modulus}, and all else, such as labels, is in Conway codes"
            ));
        }
        Ok(group)
    }

    /// Reads a file of matrices over the group's field, and shows its warnings.
    fn read(&self, path: &Path, group: &Group) -> Result<MatrixFile> {
        let name = if is_standard_input(path) { "standard input".to_string() } else { path.display().to_string() };
        let bytes = match read_bounded(path, MAX_BYTES) {
            Err(_) if name.starts_with("[[") => {
                refuse!("expected the name of a file, found a matrix; pipe it in, and give - as FILE")
            }
            bytes => bytes.map_err(|error| Error::Io(format!("cannot read {name}: {error}")))?,
        };
        let reader = MatrixReader::new(group.field()).modulus(self.modulus(group)?).integers(self.integers);
        let reading = reader.read(bytes).map_err(|error| prefixed(&name, error))?;
        reading.warnings().iter().for_each(|warning| remark(format_args!("warning: {name}: {warning}")));
        let first = reading.matrices().next().expect("a reading has a matrix");
        Ok(MatrixFile { name, reading, first })
    }

    /// Reads a file and checks all of it, so that no answer is printed for a file that is refused.
    pub fn elements(&self, path: &Path, group: &Group) -> Result<MatrixFile> {
        let file = self.read(path, group)?;
        for (i, matrix) in file.iter().enumerate() {
            group.check(&matrix).map_err(|error| file.blame(i, error))?;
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
    pub fn open(&self, files: &[&Path]) -> Result<Group> {
        let group = self.entries.open(group_name(&self.group)?)?;
        let all_files = files.iter().copied().chain(self.form.as_deref()).chain(self.form_of.as_deref());
        if all_files.filter(|file| is_standard_input(file)).count() > 1 {
            refuse!("standard input (-) can be read only once; give the other matrices in a file");
        }
        if let Some(path) = &self.form {
            let file = self.entries.read(path, &group)?;
            group.with_form(file.only()?).map_err(|error| file.blame(0, error))
        } else if let Some(path) = &self.form_of {
            let file = self.entries.elements(path, &group.general_linear()?)?;
            group.with_form_of(&file.together()?).map_err(|error| prefixed(&file.name, error))
        } else {
            Ok(group)
        }
    }

    /// A file of elements of the group that [`GroupArgs::open`] gave.
    pub fn elements(&self, path: &Path, group: &Group) -> Result<MatrixFile> {
        self.entries.elements(path, group)
    }
}

/// Reads a name from the command line, and says so if it means another group elsewhere.
pub(super) fn group_name(text: &str) -> Result<GroupName> {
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
    first: Matrix,
}

impl MatrixFile {
    pub fn len(&self) -> usize {
        self.iter().len()
    }

    /// The matrices, each made as it is needed.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Matrix> {
        self.reading.matrices()
    }

    /// All the matrices at once.
    pub fn together(&self) -> Result<Vec<Matrix>> {
        if self.len() > MAX_TOGETHER {
            refuse!("{} is past the limit of {MAX_TOGETHER} matrices with a common form; give generators", self.name);
        }
        Ok(self.iter().collect())
    }

    pub fn only(&self) -> Result<&Matrix> {
        match self.len() {
            1 => Ok(&self.first),
            count => refuse!("{} holds {count} matrices; give just one", self.name),
        }
    }

    /// An error about the matrix with this index, saying which it is.
    pub fn blame(&self, index: usize, error: Error) -> Error {
        match self.len() {
            1 => prefixed(&self.name, error),
            _ => prefixed(&format!("{}, matrix {}", self.name, index + 1), error),
        }
    }
}

fn prefixed(place: &str, mut error: Error) -> Error {
    let (Error::Input(message) | Error::OutOfReach(message) | Error::Check(message) | Error::Io(message)) = &mut error;
    *message = format!("{place}: {message}");
    error
}
