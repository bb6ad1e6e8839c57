//! Why a question has no answer, and what could be asked in its place.
//!
//! The mathematics gives only the cause. This layer knows the question, and adds the choices. Each front end has its
//! own words for them.

use std::fmt;

use crate::error::Error;

/// An answer, or why there is none.
pub type Answer<T> = Result<T, QueryError>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QueryError {
    /// The cause.
    pub error: Error,
    pub fault: Fault,
    pub choices: Vec<Choice>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// The question makes sense, but is too large.
    Limit,
    /// An element does not lie in the group.
    Outside,
    Other,
}

/// A way to mend a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    HigherLimit,
    Orders,
    FewerOrders,
    Unipotent,
    Semisimple,
    SemisimplePart,
    Multiplier,
    Rational,
    /// Ask for the number of classes.
    Count,
    MaximalOrders,
    /// List the classes, to see their labels.
    Listing,
    /// Give the form that the matrices preserve.
    Form,
    /// Ask which forms the matrices preserve.
    FindForms,
    /// Give a space for the group to act on.
    Space,
    /// Give a group that holds this one.
    Overgroup,
}

impl fmt::Display for Choice {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::HigherLimit => "a higher limit",
            Self::Orders => "some element orders",
            Self::FewerOrders => "fewer element orders",
            Self::Unipotent => "the unipotent classes",
            Self::Semisimple => "the semisimple classes",
            Self::SemisimplePart => "one semisimple part",
            Self::Multiplier => "one multiplier",
            Self::Rational => "one class for each cyclic subgroup",
            Self::Count => "the number of classes",
            Self::MaximalOrders => "the maximal orders",
            Self::Listing => "a listing, which has the labels",
            Self::Form => "giving the form",
            Self::FindForms => "a search for forms of every kind",
            Self::Space => "giving a space",
            Self::Overgroup => "giving a larger group",
        })
    }
}

impl QueryError {
    /// A refusal that the choices may mend. A failed check or a damaged file is none, and stays as it is.
    pub(crate) fn new(error: Error, fault: Fault, choices: impl Into<Vec<Choice>>) -> Self {
        match error {
            Error::Input(_) | Error::OutOfReach(_) => Self { error, fault, choices: choices.into() },
            _ => error.into(),
        }
    }

    /// The cause, followed by the choices for which a front end has words.
    pub fn worded<Words: fmt::Display>(self, words: impl Fn(Choice) -> Option<Words>) -> Error {
        let choices: Vec<String> = self.choices.into_iter().filter_map(words).map(|own| own.to_string()).collect();
        let mut error = self.error;
        let advice = match &choices[..] {
            [] => return error,
            [only] => only.clone(),
            [others @ .., last] => format!("{} or {last}", others.join(", ")),
        };
        let message = message_of(&mut error);
        message.extend([if message.contains('\n') { "\nTry " } else { "; try " }, &advice]);
        error
    }

    /// The same error about one place in the input, such as a file.
    pub fn at(mut self, place: &str) -> Self {
        message_of(&mut self.error).insert_str(0, &format!("{place}: "));
        self
    }
}

fn message_of(error: &mut Error) -> &mut String {
    let (Error::Input(message) | Error::OutOfReach(message) | Error::Check(message) | Error::Io(message)) = error;
    message
}

impl From<Error> for QueryError {
    fn from(error: Error) -> Self {
        Self { error, fault: Fault::Other, choices: Vec::new() }
    }
}

impl From<QueryError> for Error {
    fn from(error: QueryError) -> Self {
        error.worded(Some)
    }
}
