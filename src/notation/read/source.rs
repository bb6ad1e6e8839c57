//! The text of a matrix file, and faults and warnings with their line and column in it.

use crate::error::Error;

/// A byte offset into [`Source::text`]. Files are far shorter than 4 GiB.
pub(super) type Place = u32;

/// What is wrong with a file, and where.
#[derive(Debug)]
pub(super) struct Fault {
    pub at: Place,
    pub message: String,
    /// The declaration that is to blame.
    pub see: Option<Place>,
    /// Whether the text is understood, and is over another field than the group's.
    pub is_other_field: bool,
}

pub(super) type Result<T> = std::result::Result<T, Fault>;

impl Fault {
    pub fn new(at: Place, message: impl Into<String>) -> Fault {
        Fault { at, message: message.into(), see: None, is_other_field: false }
    }

    pub fn other_field(at: Place, message: String) -> Fault {
        Fault { is_other_field: true, ..Fault::new(at, message) }
    }
}

/// Returns early with a [`Fault`], formatted as by `format!`.
macro_rules! refuse_at {
    ($at:expr, $($message:tt)*) => {
        return Err($crate::notation::read::source::Fault::new($at, format!($($message)*)))
    };
}
pub(super) use refuse_at;

/// The ways in which a file that is read may yet mean something else.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Doubt {
    Integer,
    Generator,
    OwnPolynomial,
    OtherField,
    Title,
    Command,
    Abbreviation,
    Comment,
    Layout,
    Bullet,
    Factor,
    Name,
    Key,
}

/// The first warning on each doubt, and how many followed it.
#[derive(Default)]
pub(super) struct Warnings(Vec<(Doubt, Fault, usize)>);

impl Warnings {
    pub fn add(&mut self, doubt: Doubt, at: Place, message: impl FnOnce() -> String) {
        match self.0.iter_mut().find(|(known, ..)| *known == doubt) {
            Some((_, first, more)) => *more += usize::from(at > first.at),
            None => self.0.push((doubt, Fault::new(at, message()), 0)),
        }
    }
}

pub(super) struct Source {
    pub text: String,
    /// Where a backslash and a line end were taken out.
    joins: Vec<Place>,
    /// False for a translation, which keeps only the lines of the user's file.
    has_columns: bool,
}

impl Source {
    fn verbatim(text: String) -> Source {
        Source { text, joins: Vec::new(), has_columns: true }
    }

    pub fn translation(text: String) -> Source {
        Source { has_columns: false, ..Source::verbatim(text) }
    }

    /// Joins the lines that GAP and Magma break with a backslash, even inside a number. A comment ends with its line.
    pub fn with_lines_joined(text: String) -> Source {
        if !text.contains('\\') {
            return Source::verbatim(text);
        }
        let (mut bytes, mut joins) = (text.into_bytes(), Vec::new());
        let (mut read, mut written) = (0, 0);
        while let Some(line) = bytes[read..].split_inclusive(|&byte| byte == b'\n').next() {
            let is_comment = || line.contains(&b'#') || line.windows(2).any(|pair| pair == b"//" || pair == b"% ");
            let joined = line.trim_ascii_end().strip_suffix(b"\\").filter(|_| !is_comment()).map(<[u8]>::len);
            let (length, kept) = (line.len(), joined.unwrap_or(line.len()));
            bytes.copy_within(read..read + kept, written);
            (read, written) = (read + length, written + kept);
            joins.extend(joined.map(|_| written as Place));
        }
        bytes.truncate(written);
        Source { text: String::from_utf8(bytes).expect("only ASCII is taken out"), joins, has_columns: true }
    }

    /// The line and the column, as the user's editor counts them.
    fn locate(&self, at: Place) -> (usize, usize) {
        let before = &self.text[..at as usize];
        let joins = &self.joins[..self.joins.partition_point(|&join| join <= at)];
        let after_newline = before.rfind('\n').map_or(0, |newline| newline + 1);
        let line_start = after_newline.max(joins.last().map_or(0, |&join| join as usize));
        (1 + before.matches('\n').count() + joins.len(), 1 + before[line_start..].chars().count())
    }

    fn describe(&self, fault: &Fault) -> String {
        let (line, column) = self.locate(fault.at);
        let column = if self.has_columns { format!(", column {column}") } else { String::new() };
        let see = fault.see.map(|at| format!(" (the declaration is on line {})", self.locate(at).0));
        format!("line {line}{column}: {}{}", fault.message, see.unwrap_or_default())
    }

    pub fn refusal(&self, fault: &Fault) -> Error {
        Error::Input(self.describe(fault))
    }

    pub fn describe_all(&self, warnings: &Warnings) -> Vec<String> {
        let describe = |(doubt, first, more): &(Doubt, Fault, usize)| match (doubt, more) {
            (_, 0) | (Doubt::Generator | Doubt::OwnPolynomial | Doubt::Name, _) => self.describe(first),
            _ => format!("{} (and {more} more like it)", self.describe(first)),
        };
        warnings.0.iter().map(describe).collect()
    }
}

/// A piece of the file as a message shows it.
pub(super) fn quoted(text: &str, longest: usize) -> String {
    if text == "\u{FFFD}" {
        return "a byte that is not UTF-8 (save the file as UTF-8)".into();
    }
    let visible = |c: char| if c.is_control() { c.escape_debug().collect() } else { c.to_string() };
    let cut = if text.chars().nth(longest).is_some() { "..." } else { "" };
    format!("`{}{cut}`", text.chars().take(longest).map(visible).collect::<String>())
}
