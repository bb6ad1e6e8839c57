//! Warnings on marks beside a matrix or a row that mean one thing here, and another in some other notation.

use super::Script;
use crate::notation::read::grid::Rows;
use crate::notation::read::lexer::{Gap, Kind, Token};
use crate::notation::read::source::{Doubt, quoted};

/// Whether a comment after a matrix is an operation in another language: `% 5` or `//2`, unless it only reduces mod
/// p, or Mathematica's `// Inverse`, which follows a brace.
fn is_operation(comment: &str, follows_brace: bool, p: u64) -> bool {
    let number = |text: &str| text.trim_end_matches(';').trim().parse::<u64>().ok();
    if let Some(modulus) = comment.strip_prefix('%') {
        return number(modulus).is_some_and(|modulus| modulus != p);
    }
    let acts = |text: &str| {
        let name = text.trim().split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
        let is_function = follows_brace && name.starts_with(char::is_uppercase) && !name.ends_with("Form");
        is_function || number(text).is_some() || ["Transpose", "Inverse"].contains(&text.trim())
    };
    comment.strip_prefix("//").is_some_and(|rest| rest.split("//").any(acts))
}

impl Script<'_, '_> {
    /// Warns of an operation that was read as a comment, after the statement that the parser has passed.
    pub(super) fn warn_of_comment(&mut self) {
        let (cursor, scope) = (&self.parser.cursor, &mut *self.parser.scope);
        if !cursor.token.starts_line() {
            return;
        }
        let comment = cursor.line_from(cursor.previous.end).trim();
        if is_operation(comment, cursor.previous.kind == Kind::Close(b'{'), scope.field.characteristic().into()) {
            scope.warnings.add(Doubt::Comment, cursor.previous.end, || {
                format!("{} is read as a comment; if it is an operation, give its result", quoted(comment, 24))
            });
        }
    }

    /// Warns of a line that starts as an item of YAML or Markdown does.
    pub(super) fn warn_of_bullet(&mut self, first: Token) {
        let is_spaced = || self.parser.cursor.source[first.end as usize..].starts_with([' ', '\t']);
        if first.is(b'-') && first.starts_line() && is_spaced() {
            self.parser.scope.warnings.add(Doubt::Bullet, first.at, || {
                "this is read as a minus sign; if it marks an item of a list, delete it".into()
            });
        }
    }

    /// Warns of a factor that may be meant for all the rows of a matrix.
    pub(super) fn warn_of_row_factor(&mut self, rows: &Rows) {
        if let Some(row) = rows.marks.iter().find(|row| row.is_scaled && !row.is_folded) {
            self.parser.scope.warnings.add(Doubt::Factor, row.at, || {
                "only this row is multiplied by the factor beside it; for all, put the rows in one pair of brackets"
                    .into()
            });
        }
    }

    /// Warns of a sign on the line below the matrix that the parser has passed.
    pub(super) fn warn_of_sum(&mut self) {
        let next = self.parser.cursor.token;
        if next.is_sign() && next.gap == Gap::Line && !next.prompted {
            self.parser.scope.warnings.add(Doubt::Layout, next.at, || {
                "this is read as another matrix, not as part of a sum; end the line above with `;`".into()
            });
        }
    }
}
