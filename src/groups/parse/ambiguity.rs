//! Names that mean different groups to different authors. They are refused, with the groups that they may mean.

use crate::error::Error;

/// One reading of an ambiguous name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Choice {
    /// The group, in our spelling; or one for each sign, if the name lacks that too.
    pub(crate) names: Vec<String>,
    /// What it is, such as "the full orthogonal group".
    pub(crate) meaning: String,
}

impl Choice {
    pub(super) fn new(names: impl IntoIterator<Item = String>, meaning: impl Into<String>) -> Self {
        Self { names: Vec::from_iter(names), meaning: meaning.into() }
    }
}

/// A name, as messages quote it, with its readings.
pub(super) struct Ambiguity {
    pub shown: String,
    pub choices: Vec<Choice>,
}

impl From<Ambiguity> for Error {
    fn from(Ambiguity { shown, choices }: Ambiguity) -> Self {
        let mut offers =
            Vec::from_iter(choices.iter().map(|own| format!("{} for {}", own.names.join(" or "), own.meaning)));
        let last = offers.pop().unwrap_or_default();
        Error::Input(format!("{shown} is ambiguous: write {}, or {last}", offers.join(", ")))
    }
}
