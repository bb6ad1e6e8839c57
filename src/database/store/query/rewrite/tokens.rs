//! The tokens of a statement that SQLite has accepted, and a place among them.

use std::ops::Range;

/// The statement has a form that the rewriter does not follow.
#[derive(Debug)]
pub(crate) struct Lost;

pub(super) type Step<T> = Result<T, Lost>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    /// A keyword or a name.
    Word,
    /// A name in quotes or square brackets.
    Quoted,
    Text,
    Blob,
    Number,
    /// A parameter, with its number from 1.
    Parameter(usize),
    Symbol,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub(crate) class: Class,
    pub(crate) text: &'a str,
    start: usize,
}

impl Token<'_> {
    /// Whether it is one of these keywords or symbols.
    pub(crate) fn is_among(&self, words: &[&str]) -> bool {
        matches!(self.class, Class::Word | Class::Symbol)
            && words.iter().any(|word| word.eq_ignore_ascii_case(self.text))
    }

    /// SQLite takes a text for a name wherever only a name can stand.
    pub(super) fn may_be_name(&self) -> bool {
        matches!(self.class, Class::Word | Class::Quoted | Class::Text)
    }

    /// A name or a text, without its quotes.
    pub(crate) fn content(&self) -> String {
        if !matches!(self.class, Class::Quoted | Class::Text) {
            return self.text.into();
        }
        let (quote, inner) = (&self.text[..1], self.text.get(1..self.text.len() - 1).unwrap_or_default());
        if quote == "[" { inner.into() } else { inner.replace(&quote.repeat(2), quote) }
    }

    /// As it is written again. A parameter gets its number, so that it may be repeated or dropped.
    pub(super) fn sql(&self) -> String {
        match self.class {
            Class::Parameter(number) => format!("?{number}"),
            _ => self.text.into(),
        }
    }
}

/// A name in quotes.
pub(crate) fn quoted(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\""))
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..)
}

/// The length of the quoted token at the start of a text.
fn quoted_length(text: &[u8]) -> usize {
    let closing = if text[0] == b'[' { b']' } else { text[0] };
    let mut at = 1;
    while let Some(offset) = text[at..].iter().position(|&byte| byte == closing) {
        at += offset + 1;
        if closing == b']' || text.get(at) != Some(&closing) {
            return at;
        }
        at += 1;
    }
    text.len()
}

fn number_length(text: &[u8]) -> usize {
    let is_hexadecimal = matches!(text, [b'0', b'x' | b'X', ..]);
    let is_exponent_sign = |at: usize| matches!(text[at - 1..], [b'e' | b'E', b'+' | b'-', ..]) && !is_hexadecimal;
    let belongs = |&at: &usize| is_in_word(text[at]) || text[at] == b'.' || is_exponent_sign(at);
    1 + (1..text.len()).take_while(belongs).count()
}

/// The class and the length of the token at the start of a text. Space and comments have no class.
fn first_token(text: &str) -> (Option<Class>, usize) {
    let bytes = text.as_bytes();
    let word_length = || 1 + bytes[1..].iter().take_while(|&&byte| is_in_word(byte)).count();
    match bytes {
        [first, ..] if first.is_ascii_whitespace() => (None, 1),
        _ if text.starts_with('\u{FEFF}') => (None, '\u{FEFF}'.len_utf8()),
        [b'-', b'-', ..] => (None, text.find('\n').unwrap_or(text.len())),
        [b'/', b'*', ..] => (None, text[2..].find("*/").map_or(text.len(), |at| at + 4)),
        [b'\'', ..] => (Some(Class::Text), quoted_length(bytes)),
        [b'"' | b'`' | b'[', ..] => (Some(Class::Quoted), quoted_length(bytes)),
        [b'x' | b'X', b'\'', ..] => (Some(Class::Blob), 1 + quoted_length(&bytes[1..])),
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (Some(Class::Number), number_length(bytes)),
        [b'?', rest @ ..] => (Some(Class::Parameter(0)), 1 + rest.iter().take_while(|b| b.is_ascii_digit()).count()),
        [b':' | b'@' | b'$' | b'#', ..] => (Some(Class::Parameter(0)), word_length()),
        [first, ..] if is_in_word(*first) => (Some(Class::Word), word_length()),
        _ => {
            let long = ["->>", "->", "||", "<<", ">>", "<=", ">=", "<>", "!=", "=="];
            (Some(Class::Symbol), long.iter().find(|&symbol| text.starts_with(symbol)).map_or(1, |symbol| symbol.len()))
        }
    }
}

pub(crate) fn tokens(statement: &str) -> Vec<Token<'_>> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    let (mut named_parameters, mut parameter_count) = (std::collections::HashMap::new(), 0);
    while start < statement.len() {
        let (mut class, length) = first_token(&statement[start..]);
        let text = &statement[start..start + length];
        if let Some(Class::Parameter(number)) = &mut class {
            *number = match text.strip_prefix('?') {
                Some(digits) => digits.parse().unwrap_or(parameter_count + 1),
                None => *named_parameters.entry(text).or_insert(parameter_count + 1),
            };
            parameter_count = parameter_count.max(*number);
        }
        tokens.extend(class.map(|class| Token { class, text, start }));
        start += length;
    }
    tokens
}

/// A place among the tokens of a statement.
pub(super) struct Cursor<'a> {
    statement: &'a str,
    pub(super) tokens: Vec<Token<'a>>,
    pub(super) at: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(statement: &'a str) -> Self {
        Cursor { statement, tokens: tokens(statement), at: 0 }
    }

    pub(super) fn peek(&self) -> Option<Token<'a>> {
        self.tokens.get(self.at).copied()
    }

    pub(super) fn advance(&mut self) -> Step<Token<'a>> {
        let token = self.peek().ok_or(Lost)?;
        self.at += 1;
        Ok(token)
    }

    /// Whether the token so far ahead is one of these.
    pub(super) fn sees_at(&self, ahead: usize, words: &[&str]) -> bool {
        self.tokens.get(self.at + ahead).is_some_and(|token| token.is_among(words))
    }

    pub(super) fn sees(&self, words: &[&str]) -> bool {
        self.sees_at(0, words)
    }

    /// Passes the next token if it is one of these.
    pub(super) fn eat(&mut self, words: &[&str]) -> bool {
        let is_there = self.sees(words);
        self.at += usize::from(is_there);
        is_there
    }

    pub(super) fn expect(&mut self, word: &str) -> Step<()> {
        if self.eat(&[word]) { Ok(()) } else { Err(Lost) }
    }

    /// Passes the tokens that are among these, and returns them.
    pub(super) fn eat_all(&mut self, words: &[&str]) -> String {
        let start = self.at;
        while self.eat(words) {}
        self.since(start)
    }

    /// Goes to the next of these tokens that is outside all further brackets, to a closing bracket, or to the end.
    pub(super) fn skip_to(&mut self, words: &[&str]) {
        let mut depth = 0;
        while self.peek().is_some() && (depth > 0 || !(self.sees(words) || self.sees(&[")"]))) {
            depth += i32::from(self.sees(&["("])) - i32::from(self.sees(&[")"]));
            self.at += 1;
        }
    }

    /// Names between commas, after an opening bracket. It passes the closing one.
    pub(super) fn names(&mut self) -> Step<Vec<String>> {
        let mut names = vec![self.advance()?.content()];
        while self.eat(&[","]) {
            names.push(self.advance()?.content());
        }
        self.expect(")").map(|()| names)
    }

    /// The tokens from that place to this one, as they are written again.
    pub(super) fn since(&self, start: usize) -> String {
        self.tokens[start..self.at].iter().map(Token::sql).collect::<Vec<_>>().join(" ")
    }

    /// Some tokens, at least one, as the statement has them.
    pub(super) fn original(&self, range: Range<usize>) -> &'a str {
        let last = self.tokens[range.end - 1];
        &self.statement[self.tokens[range.start].start..last.start + last.text.len()]
    }
}
