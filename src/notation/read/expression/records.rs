//! JSON's objects, and the records of GAP and Magma.
//!
//! The fields of a record may come in any order, and some say what the others mean. So all are looked over before
//! any is evaluated.

use super::{Parser, Spacing, Value};
use crate::algebra::Polynomial;
use crate::notation::read::grid::Grids;
use crate::notation::read::hints::field_order;
use crate::notation::read::integers::Codes;
use crate::notation::read::lexer::{Cursor, Kind, Token};
use crate::notation::read::scope::Generator;
use crate::notation::read::source::{Doubt, Place, Result, refuse_at};

/// What other programs may call an automorphism.
const AUTOMORPHISM_KEYS: [&str; 6] = ["frob", "automorphism", "phi", "gamma", "sigma", "semilinear"];

/// How sure it is that a field holds the matrices that are meant. The surest is taken.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Claim {
    /// Its value looks like matrices.
    Value,
    /// It is named after the SQL function `representative`.
    Column,
    Key,
}

/// The fields that matter, each as a cursor at its value.
#[derive(Default)]
struct Contents<'a> {
    matrices: Option<(Claim, Cursor<'a>)>,
    /// Another field with as good a claim.
    rival: Option<Token>,
    field: Option<Cursor<'a>>,
    group: Option<Cursor<'a>>,
    frobenius: Option<Cursor<'a>>,
    graph: Option<Cursor<'a>>,
}

impl<'a> Contents<'a> {
    fn note(&mut self, key: Token, value: Cursor<'a>) {
        let claim = match value.unquoted(key) {
            "matrix" | "representative" | "classes" => Claim::Key,
            "field" => return self.field = Some(value),
            "group" | "group_name" => return self.group = Some(value),
            "frobenius" => return self.frobenius = Some(value),
            "graph" if !value.token.opens() => return self.graph = Some(value),
            name if name.starts_with("representative") => Claim::Column,
            _ if starts_matrices(value) => Claim::Value,
            _ => return,
        };
        match self.matrices {
            Some((best, _)) if best > claim => {}
            Some((best, _)) if best == claim => self.rival = Some(key),
            _ => (self.matrices, self.rival) = (Some((claim, value)), None),
        }
    }
}

/// Whether a matrix, an element or a list of them comes next, as we print those.
fn starts_matrices(mut cursor: Cursor) -> bool {
    if cursor.take(b'[') && cursor.token.is(b'[') {
        return true;
    }
    cursor.text(cursor.token) == "Matrix" || (1..=4).any(|steps| cursor.unquoted(cursor.ahead(steps)) == "matrix")
}

impl<'a> Parser<'_, 'a> {
    /// The matrices of a record, over the field that it names, with any automorphism beside them.
    pub(super) fn record(&mut self) -> Result<Value> {
        let open = self.cursor.token;
        let contents = self.contents()?;
        if let Some(key) = contents.rival {
            refuse_at!(key.at, "there are matrices in two fields or columns here; give one of them alone");
        }
        let (end, outer_codes) = (self.cursor, self.scope.rule.codes);
        let grids = self.named_codes(&contents).and_then(|codes| {
            self.scope.rule.codes = codes.or(outer_codes);
            self.matrices_of_record(&contents, open.at)
        });
        (self.cursor, self.scope.rule.codes) = (end, outer_codes);
        grids.map(Value::Matrices)
    }

    fn contents(&mut self) -> Result<Contents<'a>> {
        let (is_magma, mut contents) = (self.cursor.token.is(b'<'), Contents::default());
        self.open()?;
        if is_magma {
            self.skip_until(|token| token.is(b'|'))?;
            self.cursor.take(b'|');
        }
        while let Some(key) = self.key()? {
            contents.note(key, self.cursor);
            self.warn_of_field(key);
            self.skip_until(|token| token.is(b','))?;
            self.comma()?;
        }
        Ok(contents)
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

    /// Warns of a field that is passed over, though it may change the meaning of the matrix. Its value comes next.
    fn warn_of_field(&mut self, key: Token) {
        let (name, value, f) = (self.cursor.unquoted(key), self.cursor.unquoted(self.cursor.token), self.scope.field);
        let is_other = |own: &[u64]| value.parse().is_ok_and(|number| !own.contains(&number));
        let mend = match name {
            "frobenius" => return,
            "p" | "characteristic" if is_other(&[f.characteristic().into()]) => "name the field as \"field\": q",
            // The matrices of a unitary group are over GF(q²).
            "q" if is_other(&[f.order(), f.order().isqrt()]) => "name the field as \"field\": q",
            _ if ["0", "false", "null"].contains(&value) => return,
            _ if AUTOMORPHISM_KEYS
                .iter()
                .any(|word| name.to_ascii_lowercase().split('_').any(|own| own.starts_with(word))) =>
            {
                "an automorphism is given by the fields `frobenius` and `graph`"
            }
            _ => return,
        };
        self.scope.warnings.add(Doubt::Key, key.at, || format!("the field `{name}` is passed over; {mend}"));
    }

    fn matrices_of_record(&mut self, contents: &Contents<'a>, at: Place) -> Result<Grids> {
        let value = contents.matrices.map(|(_, cursor)| {
            self.cursor = cursor;
            self.sum(Spacing::Free).and_then(|value| self.comma().map(|()| value))
        });
        let mut grids = match value.transpose()? {
            Some(Value::Matrices(grids)) => grids,
            Some(Value::Row(list)) if list.are_flat(self.scope.size) => list.flat_matrices()?,
            _ => refuse_at!(at, "this record has no field `matrix` with a matrix in it; give the matrix alone"),
        };
        if let Some((codes, at)) = self.scope.rule.codes.zip(self.scope.rule.first_beyond(&grids.entries)) {
            refuse_at!(at, "this integer is not the code of an element of GF({}), which the file names", codes.order);
        }
        let frobenius = contents.frobenius.map_or(Ok(0), |value| self.frobenius(value))?;
        let graph = contents.graph.map_or(Ok(0), |value| self.exponent_of_automorphism(value))? % 2 != 0;
        if frobenius > 0 || graph {
            if grids.outlines.iter().any(|outline| outline.frobenius > 0 || outline.graph) {
                refuse_at!(at, "this record gives an automorphism to an element that has one; give the product");
            }
            grids.outlines.iter_mut().for_each(|outline| (outline.frobenius, outline.graph) = (frobenius, graph));
        }
        Ok(grids)
    }

    fn frobenius(&mut self, value: Cursor<'a>) -> Result<u8> {
        let (exponent, f) = (self.exponent_of_automorphism(value)?, self.scope.field);
        if let Some(codes) = self.scope.rule.codes.filter(|codes| exponent != 0 && codes.order != f.order()) {
            let (own, q) = (codes.order, f.order());
            refuse_at!(
                value.token.at,
                "this automorphism of GF({own}) extends to GF({q}) in several ways; write the element over GF({q})"
            );
        }
        Ok(exponent.rem_euclid(f.degree().into()) as u8)
    }

    /// The j or the e of an element g·φ^j·γ^e.
    fn exponent_of_automorphism(&mut self, value: Cursor<'a>) -> Result<i64> {
        self.cursor = value;
        let exponent = match value.unquoted(value.token).to_ascii_lowercase().as_str() {
            "false" => 0,
            "true" => 1,
            _ => self.exponent().and_then(|n| self.comma().map(|()| n)).map_err(|_| value.expected("an integer"))?,
        };
        if exponent != 0 && !self.scope.has_automorphisms {
            refuse_at!(
                value.token.at,
                "this element has a field or graph automorphism, where a plain matrix is wanted; give a matrix alone, \
                 or name a group that has the automorphism, such as GammaL(n,q) or Aut(PSL(n,q))"
            );
        }
        Ok(exponent)
    }

    /// The codes of the field that a record names, itself or by its group. That field must lie in ours.
    fn named_codes(&mut self, contents: &Contents<'a>) -> Result<Option<Codes>> {
        let Some(place) = contents.field.or(contents.group) else { return Ok(None) };
        let at = place.token.at;
        let (order, polynomial) = contents.field.map_or(Ok((None, None)), |value| self.field_value(value))?;
        if let Some(polynomial) = polynomial {
            let subfield = self.scope.extension(self.scope.field.characteristic().into(), &polynomial, at)?;
            let Generator::Root(root) = subfield.generator else { return Ok(None) };
            return Ok(Some(Codes { order: subfield.order, root }));
        }
        let of_group = || contents.group.and_then(|name| self.scope.field_of_group(name.unquoted(name.token)));
        order.or_else(of_group).map(|order| self.scope.codes_of(order, at)).transpose()
    }

    /// The order of a field that is written `4`, `"GF(4)"` or as in our own listings, and its polynomial if it has one.
    fn field_value(&mut self, value: Cursor<'a>) -> Result<(Option<u64>, Option<Polynomial>)> {
        self.cursor = value;
        if !value.token.is(b'{') {
            self.skip_until(|token| token.is(b','))?;
            let text = value.source.get(value.token.at as usize..self.cursor.previous.end as usize);
            return Ok((text.and_then(field_order), None));
        }
        let (mut p, mut degree, mut coefficients) = (None, None, None);
        self.open()?;
        while let Some(key) = self.key()? {
            let number = self.cursor.unquoted(self.cursor.token).parse::<u32>().ok();
            match self.cursor.unquoted(key) {
                "p" | "characteristic" => p = number,
                "degree" => degree = number,
                "polynomial" => coefficients = Some(self.cursor),
                _ => {}
            }
            self.skip_until(|token| token.is(b','))?;
            self.comma()?;
        }
        let polynomial = coefficients.and_then(|cursor| {
            self.cursor = cursor;
            self.polynomial().ok().filter(|polynomial| polynomial.degree() > 1)
        });
        let degree = degree.or(polynomial.as_ref().map(|polynomial| polynomial.degree() as u32));
        let order = p.map(|p| u64::from(p).saturating_pow(degree.unwrap_or(1)));
        order.map(|order| self.scope.conway_root(order, value.token.at)).transpose()?;
        Ok((order, polynomial))
    }
}
