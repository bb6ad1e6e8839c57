//! A cursor over the tokens of a file, which passes over comments, prompts and ruled lines.

use super::prompts::{label_length, prompt_length};
use super::source::{Fault, Place, quoted};
use super::system::System;

/// Text that runs to the end of its line and says nothing about a matrix. The last two are from
/// GAP's `Display` over fields of more than 2^16 elements.
const LINE_COMMENTS: [&str; 7] = ["#", "//", "%", "\\\\", "```", "z2 = z^2, etc.", "ZmodnZ matrix:"];

const BLOCK_COMMENTS: [(&str, &str); 2] = [("/*", "*/"), ("(*", "*)")];

/// After these names, Magma's `<` and `>` are brackets.
const CONSTRUCTORS: [&str; 8] = ["ext", "ExtensionField", "quo", "sub", "MatrixGroup", "elt", "rec", "recformat"];

/// Square brackets, and the pieces of tall brackets.
const LEFT_EDGES: [char; 7] = ['[', '⎡', '⎢', '⎣', '⎛', '⎜', '⎝'];
const RIGHT_EDGES: [char; 7] = [']', '⎤', '⎥', '⎦', '⎞', '⎟', '⎠'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Digits, perhaps with a decimal point and an exponent.
    Number,
    Name,
    /// A quoted string, with its quotes.
    Text,
    /// `:=` or `=`.
    Assign,
    /// The `%1 =` or `Out[1]=` before a reply.
    Label,
    Open(u8),
    /// With the opening bracket that it answers.
    Close(u8),
    /// Other ASCII punctuation, or a character that stands for it.
    Mark(u8),
    /// Dots for entries that are left out.
    Ellipsis,
    UnclosedComment,
    Other,
    End,
}

/// What lies between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Space,
    Line,
    BlankLine,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub at: Place,
    pub end: Place,
    pub gap: Gap,
    /// Whether the line begins with a prompt.
    pub prompted: bool,
}

impl Token {
    pub fn is(&self, mark: u8) -> bool {
        self.kind == Kind::Mark(mark) || self.kind == Kind::Open(mark)
    }

    pub fn opens(&self) -> bool {
        matches!(self.kind, Kind::Open(_))
    }

    /// Whether it is a closing bracket or the end of the file.
    pub fn closes(&self) -> bool {
        matches!(self.kind, Kind::Close(_) | Kind::End)
    }

    pub fn is_sign(&self) -> bool {
        self.is(b'+') || self.is(b'-')
    }

    pub fn starts_line(&self) -> bool {
        self.gap >= Gap::Line
    }
}

/// A place among the tokens. A copy is a bookmark.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub source: &'a str,
    system: System,
    /// The next token.
    pub token: Token,
    pub previous: Token,
    /// How many of Magma's angle brackets are open.
    angles: u32,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a str, system: System) -> Cursor<'a> {
        let start = Token { kind: Kind::End, at: 0, end: 0, gap: Gap::Line, prompted: false };
        let mut cursor = Cursor { source, system, token: start, previous: start, angles: 0 };
        cursor.token = cursor.scan();
        cursor
    }

    /// Moves past the next token, and returns it.
    pub fn advance(&mut self) -> Token {
        if self.token.kind == Kind::End {
            return self.token;
        }
        self.previous = self.token;
        self.token = self.scan();
        self.previous
    }

    /// The token so many steps after the next.
    pub fn ahead(&self, steps: usize) -> Token {
        let mut cursor = *self;
        (0..steps).for_each(|_| _ = cursor.advance());
        cursor.token
    }

    pub fn take(&mut self, mark: u8) -> bool {
        let found = self.token.is(mark);
        if found {
            self.advance();
        }
        found
    }

    pub fn text(&self, token: Token) -> &'a str {
        &self.source[token.at as usize..token.end as usize]
    }

    /// A string without its quotes, and any other token as it is.
    pub fn unquoted(&self, token: Token) -> &'a str {
        self.text(token).trim_matches(['"', '\''])
    }

    /// The text from a place to the end of its line.
    pub fn line_from(&self, at: Place) -> &'a str {
        self.source[at as usize..].split('\n').next().unwrap_or_default()
    }

    /// A token as a message shows it.
    pub fn quoted(&self, token: Token) -> String {
        if token.kind == Kind::End { "the end of the file".into() } else { quoted(self.text(token), 24) }
    }

    /// The fault of finding the next token in place of `what`.
    pub fn expected(&self, what: &str) -> Fault {
        let message = match self.token.kind {
            Kind::UnclosedComment => "this comment is never closed".into(),
            Kind::Ellipsis => "entries are left out here; print the matrix in full, in NumPy with tolist()".into(),
            _ => format!("expected {what}, found {}", self.quoted(self.token)),
        };
        Fault::new(self.token.at, message)
    }

    /// The token after `self.previous`.
    fn scan(&mut self) -> Token {
        let mut at = self.previous.end as usize;
        let (mut line_is_empty, mut prompted) = (at == 0, self.previous.prompted);
        let mut gap = if at == 0 { Gap::Line } else { Gap::None };
        while let Some(first) = self.source[at..].chars().next() {
            let rest = &self.source[at..];
            // Outside a session, a `>` at the start of a line may close a bracket.
            let may_be_prompt = line_is_empty && (self.angles == 0 || self.previous.prompted && !prompted);
            at += if first == '\n' {
                gap = gap.max(if line_is_empty { Gap::BlankLine } else { Gap::Line });
                (line_is_empty, prompted) = (true, false);
                1
            } else if first.is_whitespace() || matches!(first, '\u{200B}'..='\u{200F}' | '\u{2060}') {
                gap = gap.max(Gap::Space);
                first.len_utf8()
            } else if let Some(length) = colour_code_length(rest) {
                length
            } else if may_be_prompt && let Some(length) = prompt_length(rest) {
                prompted = true;
                length
            } else if line_is_empty
                && !prompted
                && let Some(length) = rule_length(rest)
            {
                length
            } else if line_is_empty
                && !prompted
                && let Some(length) = label_length(rest)
            {
                return Token { kind: Kind::Label, at: at as Place, end: (at + length) as Place, gap, prompted };
            } else if let Some(length) = comment_length(first, rest, self.system) {
                (line_is_empty, gap) = (false, gap.max(Gap::Space));
                length
            } else {
                let (kind, length) = self.classify(first, rest);
                return Token { kind, at: at as Place, end: (at + length) as Place, gap, prompted };
            };
        }
        let end = self.previous.end;
        Token { kind: Kind::End, at: end, end, gap: Gap::BlankLine, prompted: false }
    }

    /// The kind and the length in bytes of the token at the start of `rest`.
    fn classify(&mut self, first: char, rest: &str) -> (Kind, usize) {
        let kind = match first {
            '0'..='9' => return (Kind::Number, number_length(rest)),
            ',' => Kind::Mark(b','),
            ':' if rest.starts_with(":=") => return (Kind::Assign, 2),
            // The lists of Magma that may hold anything.
            '[' if rest.starts_with("[*") => return (Kind::Open(b'['), 2),
            '*' if rest.starts_with("*]") => return (Kind::Close(b'['), 2),
            '*' if rest.starts_with("**") => return (Kind::Mark(b'^'), 2),
            '/' if rest.starts_with("//") => return (Kind::Mark(b'/'), 2),
            '.' if rest.starts_with("...") => return (Kind::Ellipsis, 3),
            '/' | '(' if rest[1..].starts_with('*') => return (Kind::UnclosedComment, rest.len()),
            '"' | '\'' => match string_length(&rest[1..], first) {
                Some(length) if rest[1 + length..].starts_with(first) => return (Kind::Text, length + 2),
                _ => Kind::Other,
            },
            '=' => Kind::Assign,
            '(' | '{' => Kind::Open(first as u8),
            ')' => Kind::Close(b'('),
            '}' => Kind::Close(b'{'),
            '<' if CONSTRUCTORS.contains(&self.text(self.previous)) => {
                self.angles += 1;
                Kind::Open(b'<')
            }
            '>' if self.angles > 0 => {
                self.angles -= 1;
                Kind::Close(b'<')
            }
            '\u{2212}' | '\u{2010}'..='\u{2013}' | '\u{FE63}' | '\u{FF0D}' => Kind::Mark(b'-'),
            '⋅' if self.system == System::Julia => Kind::Mark(b'.'),
            '×' | '⋅' => Kind::Mark(b'*'),
            '·' => Kind::Mark(b'.'),
            '│' => Kind::Mark(b'|'),
            '…' | '⋯' | '⋮' | '⋱' => Kind::Ellipsis,
            _ if LEFT_EDGES.contains(&first) => Kind::Open(b'['),
            _ if RIGHT_EDGES.contains(&first) => Kind::Close(b'['),
            _ if first.is_alphabetic() || first == '_' => {
                let in_name = |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_';
                return (Kind::Name, rest.find(|c| !in_name(c)).unwrap_or(rest.len()));
            }
            _ if first.is_ascii_punctuation() => Kind::Mark(first as u8),
            _ => Kind::Other,
        };
        (kind, first.len_utf8())
    }
}

/// The length of a string up to its closing quote, or else up to the end of the line.
pub(super) fn string_length(rest: &str, quote: char) -> Option<usize> {
    let mut is_escaped = false;
    rest.find(|c| {
        let ends = c == '\n' || c == quote && !is_escaped;
        is_escaped = c == '\\' && quote == '"' && !is_escaped;
        ends
    })
}

/// A terminal's escape sequence, as in the log of a session with coloured prompts.
fn colour_code_length(rest: &str) -> Option<usize> {
    let parameters = rest.strip_prefix("\u{1B}[")?;
    let end = parameters.trim_start_matches(|c| matches!(c, '0'..='?'));
    (end.starts_with(|c: char| c.is_ascii_alphabetic())).then(|| rest.len() - end.len() + 1)
}

/// A line that only rules or spaces rows: Sage's `[-+---]`, SymPy's `[    ]`, or a table's `|---|---|`.
fn rule_length(rest: &str) -> Option<usize> {
    let inside = rest.strip_prefix(LEFT_EDGES).unwrap_or(rest);
    let after = inside.trim_start_matches(['-', '+', '|', ':', '=', '─', '┼', '│', ' ']);
    let strokes = &inside[..inside.len() - after.len()];
    let is_bracketed = inside.len() < rest.len();
    let after = if is_bracketed { after.strip_prefix(RIGHT_EDGES)?.trim_start_matches(' ') } else { after };
    let is_ruled = ["--", "-+", "==", "─", "|-"].iter().any(|stroke| strokes.contains(stroke));
    let is_spacer = is_bracketed && strokes.len() > 1 && strokes.trim().is_empty();
    ((is_ruled || is_spacer) && (after.is_empty() || after.starts_with('\n'))).then_some(rest.len() - after.len())
}

fn comment_length(first: char, rest: &str, system: System) -> Option<usize> {
    let is_fraction = first == '/' && system == System::Julia;
    if is_fraction || !matches!(first, '#' | '/' | '%' | '\\' | '`' | 'z' | 'Z' | '(') {
        return None;
    }
    if let Some((_, end)) = BLOCK_COMMENTS.iter().find(|(start, _)| rest.starts_with(start)) {
        return rest[2..].find(end).map(|length| length + 4);
    }
    LINE_COMMENTS.iter().any(|start| rest.starts_with(start)).then(|| rest.find('\n').unwrap_or(rest.len()))
}

fn number_length(rest: &str) -> usize {
    let digits = |from: usize| rest[from..].bytes().take_while(u8::is_ascii_digit).count();
    let mut length = digits(0);
    if let Some(fraction) = rest[length..].strip_prefix('.') {
        // NumPy ends a whole number with a point.
        let is_decimal = |c: char| c.is_ascii_digit() || c.is_whitespace() || ",;])e".contains(c);
        if fraction.chars().next().is_none_or(is_decimal) {
            length += 1 + digits(length + 1);
        }
    }
    if let Some(exponent) = rest[length..].strip_prefix(['e', 'E']) {
        let start = length + 1 + usize::from(exponent.starts_with(['+', '-']));
        if digits(start) > 0 {
            length = start + digits(start);
        }
    }
    length
}
