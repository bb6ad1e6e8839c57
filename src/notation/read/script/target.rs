//! The left side of an assignment.

use crate::notation::read::lexer::{Cursor, Kind};
use crate::notation::read::scope::{Binding, Domain, Scope};
use crate::notation::read::source::{Place, Result};

/// More generators than this are not named in one statement.
const MAX_GENERATORS: usize = 256;

/// `x :=`, `F<w> :=`, `F.<a> =`, OSCAR's `F, a =`, or the label of a reply, which has no name.
#[derive(Clone)]
pub(super) struct Target<'a> {
    pub name: &'a str,
    pub generators: Vec<&'a str>,
    pub at: Place,
}

impl<'a> Target<'a> {
    /// Reads a target with its sign, if one comes next.
    pub fn read(cursor: &mut Cursor<'a>) -> Option<Target<'a>> {
        let mut ahead = *cursor;
        let mut target = Target { name: "", generators: Vec::new(), at: cursor.token.at };
        match ahead.token.kind {
            Kind::Label => {}
            Kind::Name => {
                let name = ahead.advance();
                target.name = ahead.text(name);
                let is_angled = ahead.take(b'<') || ahead.take(b'.') && ahead.take(b'<');
                if !is_angled && ahead.previous.at != name.at {
                    return None;
                }
                while (is_angled && target.generators.is_empty() || ahead.take(b','))
                    && target.generators.len() < MAX_GENERATORS
                {
                    let generator =
                        Some(ahead.advance()).filter(|token| token.kind == Kind::Name && !token.starts_line())?;
                    target.generators.push(ahead.text(generator));
                }
                if is_angled && !ahead.take(b'>') || ahead.token.kind != Kind::Assign {
                    return None;
                }
            }
            _ => return None,
        }
        ahead.advance();
        *cursor = ahead;
        Some(target)
    }

    /// Gives the name its value, and each generator what follows from that.
    pub fn bind(&self, value: Binding, scope: &mut Scope<'a>) -> Result<()> {
        for name in &self.generators {
            match &value {
                Binding::Domain(Domain { field, dimension: None }) => {
                    scope.declare_generator(name, field.unwrap_or(scope.current), self.at)
                }
                Binding::PolynomialRing => scope.redeclare(name, Binding::Indeterminate, self.at),
                Binding::Matrices => scope.redeclare(name, Binding::Matrices, self.at),
                _ => scope.redeclare(name, Binding::Unknown(self.at), self.at),
            }?;
        }
        scope.bind(self.name, value, self.at)
    }
}
