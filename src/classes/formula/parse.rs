//! Reads our own notation. Any text is a formula: what has no meaning stays a symbol.

use super::tree::{Formula, Node, Operator};
use crate::groups::Sign;

/// Brackets that lie deeper than this are mere symbols.
const DEPTH_LIMIT: usize = 64;

/// Takes the characters that belong off the start of the text.
fn take_run<'a>(text: &mut &'a str, belongs: fn(&u8) -> bool) -> &'a str {
    let run;
    (run, *text) = text.split_at(text.bytes().take_while(belongs).count());
    run
}

fn eat(text: &mut &str, start: &str) -> bool {
    text.strip_prefix(start).map(|rest| *text = rest).is_some()
}

impl<'a> Formula<'a> {
    /// The formula that prints as this text.
    pub(crate) fn parse(mut text: &'a str) -> Self {
        let mut row = Self::default();
        row.read(&mut text, None, 0);
        row
    }

    /// Appends nodes up to the closing bracket, and tells whether that came.
    fn read(&mut self, text: &mut &'a str, closing: Option<char>, depth: usize) -> bool {
        while let Some(first) = text.chars().next() {
            if Some(first) == closing {
                *text = &text[1..];
                return true;
            }
            self.read_node(first, text, depth);
        }
        false
    }

    /// Appends the node that begins the text, whose `first` character is given.
    fn read_node(&mut self, first: char, text: &mut &'a str, depth: usize) {
        let node = match first {
            '0'..='9' => match take_run(text, u8::is_ascii_digit) {
                "1" if depth < DEPTH_LIMIT && (text.starts_with("/(") || starts_with_digit(text, '/')) => {
                    *text = &text[1..];
                    let mut index = Self::default();
                    index.read_node(text.as_bytes()[0].into(), text, depth + 1);
                    Node::Index(index)
                }
                digits => Node::Digits(digits.into()),
            },
            'a'..='z' | 'A'..='Z' => match take_run(text, u8::is_ascii_alphabetic) {
                "D" if text.starts_with(|c: char| c.is_ascii_digit()) => {
                    Node::Dihedral(take_run(text, u8::is_ascii_digit).into())
                }
                letters => Node::word(letters),
            },
            ' ' if eat(text, " x ") => Node::Operator(Operator::Direct),
            '(' | '[' if depth < DEPTH_LIMIT => return self.read_brackets(first, text, depth),
            _ => {
                *text = &text[first.len_utf8()..];
                self.read_after(first, text)
            }
        };
        self.0.push(node);
    }

    fn read_brackets(&mut self, opening: char, text: &mut &'a str, depth: usize) {
        *text = &text[1..];
        let mut inside = Self::default();
        match (inside.read(text, Some(if opening == '(' { ')' } else { ']' }), depth + 1), opening) {
            (true, '(') => self.0.push(Node::Round(inside)),
            (true, _) => self.0.push(Node::Square(inside)),
            (false, _) => self.0.extend(std::iter::once(Node::Symbol(opening)).chain(inside.0)),
        }
    }

    /// The node that begins with a mark, which has been taken off the text.
    fn read_after(&self, mark: char, text: &mut &'a str) -> Node<'a> {
        let follows_family =
            || matches!(self.0.last(), Some(Node::Word(word)) if word.starts_with(|c: char| c.is_ascii_uppercase()));
        let mut rest = *text;
        match (mark, take_run(&mut rest, u8::is_ascii_digit).parse()) {
            ('^' | '_', Ok(number)) => {
                *text = rest;
                if mark == '^' { Node::Exponent(number) } else { Node::Subscript(number) }
            }
            ('^', _) if eat(text, "q") => Node::Raised('q'),
            ('+' | '-', _) if text.starts_with('(') && follows_family() => {
                Node::Sign(if mark == '+' { Sign::Plus } else { Sign::Minus })
            }
            // After a polynomial in parentheses, a star marks a dual pair.
            ('*', _) if !matches!(self.0.last(), Some(Node::Round(_))) => Node::Operator(Operator::Times),
            (':', _) => Node::Operator(Operator::Split),
            ('.', _) => Node::Operator(Operator::Extension),
            ('/', _) => Node::Operator(Operator::Quotient),
            _ => Node::Symbol(mark),
        }
    }
}

/// Whether the text begins with this mark and a digit.
fn starts_with_digit(text: &str, mark: char) -> bool {
    text.strip_prefix(mark).is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}
