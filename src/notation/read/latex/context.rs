//! What stands beside a matrix.
//!
//! A paper's own macros may mean anything, so a matrix is read only between neighbours that are known to leave it
//! alone: punctuation, a relation, a word of prose, or the edge of a formula.

use crate::notation::read::prompts::prompt_length;
use crate::notation::read::source::{Doubt, Fault, Place, Result, Warnings, quoted, refuse_at};

/// Commands that put a little space, or choose a size. Those that start with `big` or `Big` size a bracket.
const PADDING: &str = ", ; : ! > left right displaystyle textstyle scriptstyle tiny scriptsize footnotesize small";

/// Commands that end a formula, or part it.
const SEPARATORS: &str = "\\ [ ] ( ) { } langle rangle quad qquad hfill item par newline noindent centering nonumber \
                          notag dots ldots cdots in notin mapsto longmapsto to rightarrow equiv sim cong neq ne \
                          coloneqq colon mid";

/// The same, for commands whose arguments are no part of the formula.
const STRUCTURE: &str = "begin end label tag hspace vspace caption section subsection setlength renewcommand";

/// Commands that set words in a formula.
const WORDS: &str = "text textrm mbox hbox";

/// Separators past which a formula may go on, as in `\right.^T` or on the next line of an alignment.
const BREAKS: &str = ". & } quad qquad rangle nonumber notag";

/// Separators that only put a wide space, which may or may not part a factor from its matrix.
const SPACES: &str = "quad qquad hspace hfill";

/// What follows the name of the next matrix.
const RELATIONS: &str = "= : coloneqq mapsto longmapsto to";

const OPERATORS: &str = "^ + times cdot otimes oplus";

const FIRST_GREEK: char = '\u{370}';

const MODULI: &str = "pmod bmod mod modulo";

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    /// Space, or a size.
    Padding,
    Opening,
    Closing,
    Separator,
    /// Whatever may be a factor, an operator or a function.
    Operand,
}

#[derive(Clone, Copy)]
struct Piece<'a> {
    text: &'a str,
    role: Role,
}

impl Piece<'_> {
    fn name(&self) -> &str {
        self.text.trim_start_matches('\\')
    }

    fn is_wide_space(&self) -> bool {
        self.text.starts_with('\\') && is_among(SPACES, self.name().split(['{', '*']).next().unwrap_or_default())
    }
}

fn run_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

/// The length of the plain groups, such as `{tabular}{cc}`, at the start of `text`.
fn arguments_length(text: &str) -> usize {
    let mut rest = text.strip_prefix('*').unwrap_or(text);
    while let Some(inside) = rest.strip_prefix('{')
        && let Some(after) = inside[run_length(inside, |c| c != '{' && c != '}')..].strip_prefix('}')
    {
        rest = after;
    }
    text.len() - rest.len()
}

/// The length and the role of the command that `rest` holds after its backslash.
fn command(rest: &str) -> (usize, Role) {
    let Some(first) = rest.chars().next() else { return (0, Role::Separator) };
    let length = run_length(rest, |c| c.is_ascii_alphabetic()).max(first.len_utf8());
    let name = &rest[..length];
    let size = name.strip_prefix(['b', 'B']).and_then(|tail| tail.strip_prefix("ig"));
    if first.is_whitespace() || is_among(PADDING, name) || size.is_some_and(|tail| is_among(" l r g gl gr", tail)) {
        (length, Role::Padding)
    } else if is_among(STRUCTURE, name) {
        (length + arguments_length(&rest[length..]), Role::Separator)
    } else {
        (length, if is_among(SEPARATORS, name) { Role::Separator } else { Role::Operand })
    }
}

/// The length and the role of the letters and digits at the start of `rest`. Prose is not `AB`, `2w` or `inv(`.
fn word(rest: &str) -> (usize, Role) {
    let (word, after) = rest.split_at(run_length(rest, char::is_alphanumeric));
    let is_spelt = word.len() > 1
        && word.starts_with(|c: char| c.is_ascii_alphabetic())
        && word.chars().skip(1).all(|c| c.is_lowercase() && c < FIRST_GREEK);
    let is_prose = is_spelt && after.starts_with(|c: char| c.is_whitespace() || ",.:;~".contains(c));
    (word.len(), if is_prose { Role::Separator } else { Role::Operand })
}

/// The length of a whole line of a session, such as `sage: latex(A)`.
fn prompted_line(rest: &str) -> Option<usize> {
    prompt_length(rest).and_then(|_| rest.find('\n'))
}

fn pieces(text: &str) -> impl Iterator<Item = Piece<'_>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let (before, rest) = text.split_at(at);
        let first = rest.chars().next()?;
        let session_line = if at == 0 || before.ends_with('\n') { prompted_line(rest) } else { None };
        let (length, role) = match (session_line, first) {
            (Some(length), _) => (length, Role::Separator),
            (_, '\n') if before.ends_with('\n') => (1, Role::Separator),
            (_, '\\') => {
                let (length, role) = command(&rest[1..]);
                (1 + length, role)
            }
            (_, '(' | '[' | '{') => (1, Role::Opening),
            (_, ')' | ']' | '}') => (1, Role::Closing),
            (_, '=' | '<' | '>' | '$' | '&' | ',' | ';' | ':' | '.' | '?' | '"' | '`') => (1, Role::Separator),
            _ if first.is_whitespace() || first == '~' => (first.len_utf8(), Role::Padding),
            _ if first.is_alphanumeric() => word(rest),
            _ => (first.len_utf8(), Role::Operand),
        };
        at += length;
        Some(Piece { text: &rest[..length], role })
    })
}

/// The pieces but for space and brackets.
fn substance(text: &str) -> impl Iterator<Item = Piece<'_>> {
    pieces(text).filter(|piece| matches!(piece.role, Role::Separator | Role::Operand))
}

/// The last of these pieces, unless it is known to leave a matrix after it alone.
fn last_operand<'a>(pieces: impl Iterator<Item = Piece<'a>>) -> Option<Piece<'a>> {
    let (mut nearest, mut is_in_words) = (None, false);
    for piece in pieces.filter(|piece| !matches!(piece.role, Role::Padding | Role::Opening)) {
        // `\text{ and }` ends in prose, and `\text{inv}` does not.
        let ends_prose = is_in_words && piece.text == "}" && nearest.is_some_and(|n: Piece| n.role == Role::Separator);
        is_in_words = is_among(WORDS, piece.name()) || is_in_words && piece.text != "}";
        nearest = if ends_prose { nearest } else { Some(piece) };
    }
    nearest.filter(|piece| piece.role != Role::Separator)
}

/// Refuses the text before the matrix at `at`, if it may act on that, and warns if it may across a space or a break.
pub(super) fn check_before(before: &str, at: Place, warnings: &mut Warnings) -> Result<()> {
    if let Some(piece) = last_operand(pieces(before)) {
        return Err(neighbour(piece, "before", at));
    }
    let past_spaces = || pieces(before).filter(|piece| !piece.is_wide_space());
    let past_breaks = last_operand(past_spaces().filter(|piece| !["&", r"\\"].contains(&piece.text)));
    let is_operator = |piece: &Piece| piece.text == "-" || is_among(OPERATORS, piece.name());
    // A closing bracket may be that of words, or of the matrix before.
    let ends_words = WORDS.split(' ').any(|command| before.contains(&format!("\\{command}{{")));
    let has_operand = substance(before).any(|piece| piece.role == Role::Operand);
    let is_factor = |piece: &Piece| has_operand && !(piece.text == "}" && ends_words);
    if let Some(piece) = last_operand(past_spaces()).filter(is_factor).or(past_breaks.filter(is_operator)) {
        warn_of_neighbour(piece, "before", at, warnings);
    }
    Ok(())
}

fn warn_of_neighbour(piece: Piece, side: &str, at: Place, warnings: &mut Warnings) {
    warnings.add(Doubt::Factor, at, || {
        let shown = quoted(piece.text, 24);
        format!("what stands {side} this matrix, with {shown}, is passed over; if it is a factor, give the product")
    });
}

/// Refuses the text after the matrix that ends at `at`, if it may act on that.
pub(super) fn check_after(after: &str, matrix_follows: bool, at: Place, warnings: &mut Warnings) -> Result<()> {
    let mut past_spaces = substance(after).skip_while(Piece::is_wide_space);
    if let Some(piece) =
        past_spaces.next().filter(|piece| piece.role == Role::Operand && !is_among(WORDS, piece.name()))
        && !past_spaces.find(|piece| piece.role == Role::Separator).is_some_and(|end| is_among(RELATIONS, end.name()))
        && modulus(after).is_none()
    {
        warn_of_neighbour(piece, "after", at, warnings);
    }
    let past_breaks = substance(after).find(|piece| piece.text != r"\\" && !is_among(BREAKS, piece.name()));
    if let Some(operator) = past_breaks.filter(|piece| is_among(OPERATORS, piece.name())) {
        return Err(neighbour(operator, "after", at));
    }
    match substance(after).next() {
        None if matrix_follows => refuse_at!(
            at,
            "these matrices stand as a product; give the product itself, or put a comma or a blank line between"
        ),
        Some(piece) if piece.role == Role::Operand && !is_among(WORDS, piece.name()) && modulus(after).is_none() => {
            Err(neighbour(piece, "after", at))
        }
        _ => Ok(()),
    }
}

fn neighbour(piece: Piece, side: &str, at: Place) -> Fault {
    let shown = quoted(piece.text, 24);
    let mend = "give the result itself, or the matrix alone";
    Fault::new(at, format!("{shown} {side} this matrix may change it, and is not evaluated here; {mend}"))
}

/// The 5 of `\pmod{5}` or `\quad (\text{mod } 5)`, if that follows a matrix. A letter in its place gives `""`.
pub(super) fn modulus(after: &str) -> Option<&str> {
    let is_setting = |piece: &Piece| [WORDS, "quad qquad mathrm"].iter().any(|list| is_among(list, piece.name()));
    let mut pieces = substance(after).filter(|piece| !is_setting(piece));
    pieces.next().filter(|piece| is_among(MODULI, piece.name()))?;
    pieces.next().map(|piece| &piece.text[..run_length(piece.text, |c| c.is_ascii_digit())])
}
