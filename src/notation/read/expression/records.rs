//! GAP's records and JSON's objects.

use super::{Parser, Spacing, Value};
use crate::api::Modulus;
use crate::notation::read::lexer::{Kind, Token};
use crate::notation::read::source::{Doubt, Result, refuse_at};

impl<'a> Parser<'_, 'a> {
    /// The `matrix` of GAP's `rec(matrix := ...)` or of a JSON object, or the representatives in our own JSON.
    /// Other fields are passed over.
    pub(super) fn record(&mut self) -> Result<Value> {
        let open = self.cursor.token;
        let mut matrix = None;
        self.open()?;
        while let Some(key) = self.key()? {
            match self.cursor.unquoted(key) {
                "matrix" | "representative" | "classes" => {
                    if matrix.replace(self.sum(Spacing::Free)?).is_some() {
                        refuse_at!(key.at, "this record has matrices in two fields; give one of them alone");
                    }
                }
                "field" if self.cursor.token.is(b'{') => self.field_record()?,
                _ => self.skip_until(|token| token.is(b','))?,
            }
            self.comma()?;
        }
        match matrix {
            Some(value @ Value::Matrices(_)) => Ok(value),
            _ => refuse_at!(open.at, "this record has no field `matrix` with a matrix in it; give the matrix alone"),
        }
    }

    /// The name of the next field, or `None` once the record is closed.
    fn key(&mut self) -> Result<Option<Token>> {
        let (key, sign) = (self.cursor.token, self.cursor.ahead(1));
        if key.closes() {
            return self.close().map(|()| None);
        }
        if !matches!(key.kind, Kind::Name | Kind::Text) || sign.kind != Kind::Assign && !sign.is(b':') {
            return Err(self.cursor.expected("the name of a field of this record"));
        }
        self.cursor.advance();
        self.cursor.advance();
        Ok(Some(key))
    }

    /// Our own listing says which polynomial its codes refer to.
    fn field_record(&mut self) -> Result<()> {
        self.open()?;
        while let Some(key) = self.key()? {
            let start = self.cursor;
            if self.cursor.unquoted(key) == "polynomial"
                && let Ok(polynomial) = self.polynomial()
            {
                let f = self.scope.field;
                match Modulus::new(polynomial.coefficients(), f) {
                    Ok(modulus) if f.degree() > 1 => self.scope.rule.root = Some(modulus.root()),
                    Ok(modulus) if modulus.polynomial() == f.polynomial() => {}
                    _ => self.scope.warnings.add(Doubt::OtherField, key.at, || {
                        format!(
                            "this listing is over another field, but its codes are read as those of GF({})",
                            f.order()
                        )
                    }),
                }
            }
            self.cursor = start;
            self.skip_until(|token| token.is(b','))?;
            self.comma()?;
        }
        Ok(())
    }
}
