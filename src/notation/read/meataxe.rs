//! The text files of the MeatAxe, in which the ATLAS gives matrices.
//!
//! A header, `mode q rows columns` or `matrix field=q rows=n cols=n`, is followed by the codes of the entries:
//! digits in mode 1, and numbers in modes 3, 4 and 6. Mode 5 has integers mod p, and mode 2 the column of the 1 in
//! each row of a permutation matrix. One matrix may follow another.

use super::grid::dimension;
use super::integers::decode;
use super::reading::{Matrices, Outline};
use super::scalar::Scalar;
use super::scope::{Generator, Scope};
use super::source::{Fault, Place, Result, quoted, refuse_at};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Digits,
    Codes,
    Residues,
    Columns,
    Permutations,
}

struct Header {
    mode: Mode,
    order: u64,
    rows: usize,
    columns: usize,
}

impl Header {
    fn parse(line: &str) -> Option<Header> {
        let words: Vec<&str> = line.split_whitespace().take(5).collect();
        let value = |key: &str| words.iter().find_map(|word| word.strip_prefix(key));
        let (mode, order, rows, columns) = match words[..] {
            ["permutation", degree] if degree.starts_with("degree=") => ("12", "1", "1", "1"),
            ["matrix", _, _, _] => ("", value("field=")?, value("rows=")?, value("cols=")?),
            [mode, order, rows, columns] => (mode, order, rows, columns),
            _ => return None,
        };
        let order: u64 = order.parse().ok()?;
        let mode = match mode {
            "" | "1" if order < 10 => Mode::Digits,
            "" | "3" | "4" | "6" => Mode::Codes,
            "5" => Mode::Residues,
            "2" => Mode::Columns,
            "12" if order == 1 => Mode::Permutations,
            _ => return None,
        };
        let is_field = mode == Mode::Permutations || crate::algebra::integer::prime_power(order).is_some();
        let (rows, columns) = (rows.parse().ok()?, columns.parse().ok()?);
        (is_field && rows > 0 && columns > 0).then_some(Header { mode, order, rows, columns })
    }
}

/// The lines, without their comments.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines()
        .map(|line| ["#", "//", "% "].iter().fold(line, |code, mark| code.split(mark).next().unwrap_or(code)).trim())
}

/// A header of four numbers could also be the first of four plain rows, and then it is that.
pub(super) fn is_meataxe(text: &str) -> bool {
    let mut lines = lines(text).skip_while(|line| line.is_empty());
    let Some(first) = lines.next() else { return false };
    let Some(header) = Header::parse(first) else { return false };
    let is_numbers = |line: &str| line.bytes().all(|b| b.is_ascii_digit() || b.is_ascii_whitespace() || b == b'-');
    let mut rows = lines.by_ref().filter(|line| !line.is_empty());
    let next: Vec<&str> = rows.by_ref().take(3).collect();
    if first.starts_with(char::is_alphabetic) {
        return true;
    }
    if next.is_empty() || !is_numbers(next[0]) {
        return false;
    }
    let is_row_of_four = |line: &&str| !is_numbers(line) || line.split_whitespace().take(5).count() == 4;
    if next.len() == 3 && next.iter().all(is_row_of_four) {
        return (header.rows, header.columns) == (4, 4)
            && self::lines(text).all(is_numbers)
            && lines.next().is_some_and(|fifth| !fifth.is_empty());
    }
    // Too few rows of four are more likely a matrix that is cut short.
    !next.iter().all(is_row_of_four) || header.rows * header.columns.min(4) == 4 * next.len()
}

pub(super) fn read(text: &str, scope: &mut Scope) -> Result<Matrices> {
    let place = |piece: &str| (piece.as_ptr() as usize - text.as_ptr() as usize) as Place;
    let mut lines = lines(text).filter(|line| !line.is_empty());
    let mut all = Matrices::default();
    while let Some(line) = lines.next() {
        let at = place(line);
        let Some(header) = Header::parse(line) else {
            refuse_at!(at, "expected the header of another MeatAxe matrix, or the end, found {}", quoted(line, 24));
        };
        let mut body = Body::new(&header, scope, at)?;
        while body.count < body.expected {
            let Some(line) = lines.next() else {
                refuse_at!(at, "this MeatAxe header announces {} entries, and {} follow", body.expected, body.count);
            };
            for word in line.split_whitespace() {
                let step = if header.mode == Mode::Digits && word.is_ascii() { 1 } else { word.len() };
                for start in (0..word.len()).step_by(step) {
                    body.push(&word[start..start + step], place(&word[start..]), scope)?;
                }
            }
        }
        all.append(Matrices { entries: body.entries, outlines: vec![Outline::of_size(body.size)] }, at)?;
    }
    Ok(all)
}

/// The entries under one header.
struct Body<'a> {
    header: &'a Header,
    size: u16,
    root: u32,
    entries: Vec<u32>,
    /// The numbers that have been read, and that are to come in all.
    count: usize,
    expected: usize,
}

impl<'a> Body<'a> {
    fn new(header: &'a Header, scope: &mut Scope, at: Place) -> Result<Body<'a>> {
        let &Header { mode, order, rows, columns } = header;
        if mode == Mode::Permutations {
            refuse_at!(at, "this MeatAxe file holds permutations; take a matrix representation");
        }
        if rows != columns {
            refuse_at!(at, "this MeatAxe header announces a {rows} x {columns} matrix, and it must be square");
        }
        let size = dimension(rows, at)?;
        let subfield = scope.enter(order, Generator::Assumed, at)?;
        let expected = if mode == Mode::Columns { rows } else { rows * rows };
        Ok(Body { header, size, root: scope.generator(subfield, at)?, entries: Vec::new(), count: 0, expected })
    }

    fn push(&mut self, word: &str, at: Place, scope: &Scope) -> Result<()> {
        let (f, n, q) = (scope.field, self.header.rows, self.header.order);
        if self.count == self.expected {
            refuse_at!(at, "the MeatAxe header above announces only {} entries", self.expected);
        }
        self.count += 1;
        let expected = |what: String| Fault::new(at, format!("expected {what}, found {}", quoted(word, 24)));
        match self.header.mode {
            Mode::Columns => {
                let column = word.parse().ok().filter(|column| (1..=n).contains(column));
                let column = column.ok_or_else(|| expected(format!("a column from 1 to {n}")))?;
                self.entries.extend((1..=n).map(|j| u32::from(j == column)));
            }
            Mode::Residues => {
                let digits = word.strip_prefix('-');
                let value =
                    Scalar::parse(digits.unwrap_or(word), at, f).ok_or_else(|| expected("an integer".into()))?;
                self.entries.push(if digits.is_some() { f.neg(value.element) } else { value.element });
            }
            _ => {
                let code = word.parse().ok().filter(|&code| u64::from(code) < q);
                self.entries.push(decode(code.ok_or_else(|| expected(format!("a code below {q}")))?, self.root, f));
            }
        }
        Ok(())
    }
}
