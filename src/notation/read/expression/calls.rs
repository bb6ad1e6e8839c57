//! Calls that give an element, a matrix, or a space of matrices.

use super::{Function, Gathered, Items, Parser, Spacing, Value};
use crate::notation::read::grid::{Grids, Rows, dimension};
use crate::notation::read::integers::{Convention, Entries, decode};
use crate::notation::read::lexer::{Kind, Token};
use crate::notation::read::reading::Outline;
use crate::notation::read::scalar::Scalar;
use crate::notation::read::scope::{Binding, Domain, Generator, Subfield};
use crate::notation::read::source::{Fault, Place, Result, refuse_at};
use crate::notation::read::system::System;

/// No function takes more, if matrices that follow one another count as one.
const MAX_ARGUMENTS: usize = 8;

/// Keyword arguments that change no entry.
const IDLE_KEYWORDS: [&str; 5] = ["dtype", "shape", "sparse", "immutable", "cached"];

#[derive(Default)]
struct Arguments {
    values: Vec<Value>,
    /// A string among them, which names a generator or an indeterminate.
    name: Option<Token>,
}

fn integer(value: &Value) -> Option<i64> {
    if let Value::Scalar(scalar) = value { scalar.integer } else { None }
}

fn natural(value: &Value) -> Option<u64> {
    integer(value)?.try_into().ok()
}

/// The order given by the arguments `(q)` or `(p, k)`.
pub(super) fn field_order(arguments: &[Value]) -> Option<u64> {
    match arguments {
        [q] => natural(q),
        [p, k] => natural(p)?.checked_pow(natural(k)?.try_into().ok()?),
        _ => None,
    }
}

impl Parser<'_, '_> {
    /// Reads `key=` if it comes next, and returns the key.
    pub(super) fn keyword(&mut self) -> Option<Token> {
        let key = self.cursor.token;
        (key.kind == Kind::Name && self.cursor.ahead(1).kind == Kind::Assign).then(|| {
            self.cursor.advance();
            self.cursor.advance();
            key
        })
    }

    fn arguments(&mut self) -> Result<Arguments> {
        let mut arguments = Arguments::default();
        self.open()?;
        while !self.cursor.token.closes() && !self.cursor.token.is(b'|') {
            let key = self.keyword();
            self.cursor.take(b':');
            let first = self.cursor.token;
            match key.map(|key| self.cursor.text(key)) {
                Some(key) if IDLE_KEYWORDS.contains(&key) => self.skip_until(|token| token.is(b','))?,
                None if self.cursor.previous.is(b':') => arguments.name = Some(self.cursor.advance()),
                None | Some("var" | "name" | "names") => {
                    match (self.sum(Spacing::Free)?, arguments.values.last_mut()) {
                        (Value::Remark, _) => {
                            arguments.name = arguments.name.or((first.kind == Kind::Text).then_some(first))
                        }
                        (Value::Matrices(grids), Some(Value::Matrices(all))) => all.append(grids, &self.scope.rule)?,
                        (Value::Recalled, Some(Value::Matrices(_) | Value::Recalled)) => {}
                        (value, Some(last @ Value::Recalled)) if matches!(value, Value::Matrices(_)) => *last = value,
                        (value, _) => arguments.values.push(value),
                    }
                }
                Some(key) => refuse_at!(first.at, "the argument `{key}` is not evaluated here"),
            }
            if arguments.values.len() > MAX_ARGUMENTS {
                refuse_at!(first.at, "too many arguments");
            }
            if !self.cursor.token.is(b'|') {
                self.comma()?;
            }
        }
        Ok(arguments)
    }

    /// Evaluates a call, with the parser at its opening bracket.
    pub(super) fn call(&mut self, function: Function, name: Token) -> Result<Value> {
        match function {
            Function::Record => return self.record(),
            Function::Field | Function::FieldGenerator => return self.field(None, name),
            Function::Mod => return self.residue_class(name.at),
            Function::Cambridge => return self.cambridge_matrix(name),
            Function::Matrix if self.cursor.text(name) == "Mat" && self.has_columns()? => return self.columns(name),
            _ => {}
        }
        let (before, size) = (self.scope.current, self.scope.size);
        // These take a list of lists for rows, however long they are.
        self.scope.size = size.filter(|_| !matches!(function, Function::Matrix | Function::Array));
        let arguments = self.arguments();
        self.scope.size = size;
        let arguments = arguments?;
        let value = match function {
            Function::Group | Function::Subgroup | Function::Element if self.cursor.take(b'|') => {
                self.members(function, &arguments.values, name.at)?
            }
            Function::PolynomialRing | Function::Indeterminate => {
                self.scope.current = before;
                if let Some(variable) = arguments.name {
                    self.scope.bind(self.cursor.unquoted(variable), Binding::Indeterminate, variable.at)?;
                }
                Some(if function == Function::Indeterminate { Value::Indeterminate } else { Value::PolynomialRing })
            }
            _ => self.evaluate(function, arguments, name)?,
        };
        self.close()?;
        value.ok_or_else(|| self.senseless(name))
    }

    pub(super) fn senseless(&self, function: Token) -> Fault {
        let (name, q) = (self.cursor.text(function), self.scope.field.order());
        Fault::new(function.at, format!("these arguments of `{name}` make no sense over GF({q})"))
    }

    /// Refuses the integers modulo anything but the characteristic.
    pub fn require_characteristic(&self, modulus: Option<u64>, at: Place) -> Result<()> {
        let p = self.scope.field.characteristic();
        match modulus == Some(p.into()) {
            true => Ok(()),
            false => Err(Fault::other_field(at, format!("expected the modulus {p}, the characteristic of the group"))),
        }
    }

    fn evaluate(&mut self, function: Function, mut arguments: Arguments, name: Token) -> Result<Option<Value>> {
        let at = name.at;
        let element = |element| Some(Value::Scalar(Scalar::element(element, at)));
        Ok(match (function, arguments.values.as_slice()) {
            (Function::Root, values) => match field_order(values) {
                Some(order) => element(self.scope.conway_root(order, at)?),
                None => None,
            },
            (Function::Residues, []) => Some(Value::Remark),
            (Function::Residues, [modulus]) => {
                self.require_characteristic(natural(modulus), at)?;
                let prime = Subfield { order: self.scope.field.characteristic().into(), generator: Generator::Conway };
                Some(Value::Domain(Domain { field: Some(prime), dimension: None }))
            }
            (Function::Residue, [Value::Scalar(residue), modulus]) => {
                self.require_characteristic(natural(modulus), at)?;
                element(residue.element)
            }
            (Function::Zero | Function::One, [Value::Scalar(_) | Value::Domain(Domain { dimension: None, .. })]) => {
                element(u32::from(function == Function::One))
            }
            (Function::Primitive, [Value::Domain(domain)]) => {
                element(self.scope.primitive_element(domain.field.unwrap_or(self.scope.current), at)?)
            }
            (Function::Generator, [Value::Domain(domain)]) => {
                Some(Value::Generator(domain.field.unwrap_or(self.scope.current)))
            }
            (Function::Generator, [Value::PolynomialRing]) => Some(Value::Indeterminate),
            (Function::Transparent | Function::Group, [Value::Matrices(_) | Value::Recalled])
            | (Function::Transparent, [Value::Scalar(_)]) => arguments.values.pop(),
            (Function::Array, [Value::Matrices(_)]) => arguments.values.pop().map(|mut array| {
                if let Value::Matrices(grids) = &mut array {
                    grids.convention = Convention::Unclear;
                }
                array
            }),
            (Function::Space { is_unitary }, _) => self.space(&arguments, is_unitary, at)?,
            (Function::Group, _) => self.space(&arguments, false, at)?,
            (Function::Matrix, _) => self.matrix(arguments.values, name)?,
            _ => None,
        })
    }

    /// `GL(n,q)`, `GL(n,F)`, GAP's `GO(-1,n,q)`, Sage's `GO(n,q,-1)`, `MatrixAlgebra(F,n)` or `MatrixSpace(F,n,n)`.
    fn space(&mut self, arguments: &Arguments, is_unitary: bool, at: Place) -> Result<Option<Value>> {
        let (n, field) = match arguments.values.as_slice() {
            [field @ Value::Domain(_), .., n] => (n, field),
            [n, field, sign] if matches!(integer(sign), Some(-1..=1)) => (n, field),
            [_, n, field] | [n, field] => (n, field),
            _ => return Ok(None),
        };
        let is_new_field = is_unitary || natural(field).is_some();
        let field = match (field, natural(field).and_then(|q| q.checked_pow(1 + u32::from(is_unitary)))) {
            (Value::Domain(Domain { field: Some(field), .. }), _) if is_unitary => {
                Some(self.unitary_field(*field, at)?)
            }
            (Value::Domain(domain), _) => domain.field,
            (_, Some(order)) => Some(self.scope.enter(order, Generator::Assumed, at)?),
            _ => return Ok(None),
        };
        match (field, arguments.name) {
            (Some(field), Some(name)) => self.scope.declare_generator(self.cursor.unquoted(name), field, at)?,
            (Some(field), None) if is_new_field && self.scope.system == System::Sage => {
                self.scope.print_generator_as("a", field)
            }
            _ => {}
        }
        Ok(integer(n).map(|n| Value::Domain(Domain { field, dimension: Some(n) })))
    }

    /// The field of the matrices of `GU(n, F)`: F in Magma, and a new field of the square order in Sage.
    fn unitary_field(&mut self, given: Subfield, at: Place) -> Result<Subfield> {
        let square = given.order * given.order;
        match self.scope.system {
            System::Magma => Ok(given),
            System::Sage => self.scope.enter(square, Generator::Conway, at),
            _ => self.scope.enter(square, Generator::Conway, at).or(Ok(given)),
        }
    }

    /// The rest of Magma's `MatrixGroup<n, F | ...>`, `sub<G | ...>` or `elt<G | ...>`. Matrices may be flat lists.
    fn members(&mut self, function: Function, arguments: &[Value], at: Place) -> Result<Option<Value>> {
        let domain = match (function, arguments) {
            (Function::Group, [n, Value::Domain(domain)]) => Domain { dimension: integer(n), ..*domain },
            (Function::Subgroup | Function::Element, [Value::Domain(domain)]) => *domain,
            (Function::Subgroup | Function::Element, [Value::Recalled]) => Domain::default(),
            _ => return Ok(None),
        };
        let mut items = Items::new(Spacing::Free);
        let Some(first) = self.item(&mut items)? else { return Ok(None) };
        let start = first.first;
        let generators = match self.gather(first, &mut items)? {
            Gathered::Rows(rows) => Value::Row(rows),
            Gathered::Matrices(grids) => grids.map_or(Value::Recalled, Value::Matrices),
            Gathered::Cells(cells) if function == Function::Element => Value::Row(cells.into_row(start)),
            Gathered::Cells(_) => return Ok(None),
        };
        self.coerce(domain, generators, at).map(Some)
    }

    /// Whether the arguments that come next are a list of lists, with PARI's mark of a column somewhere.
    fn has_columns(&mut self) -> Result<bool> {
        let start = self.cursor;
        self.skip()?;
        let end = std::mem::replace(&mut self.cursor, start).previous.end;
        let is_nested = start.ahead(1).is(b'[') && start.ahead(2).is(b'[');
        Ok(is_nested && start.source[start.token.at as usize..end as usize].contains('~'))
    }

    /// PARI's `Mat([[1,2]~,[3,4]~])`, a row of columns, or `Mat([[1,3],[2,4]]~)`, a column of rows.
    fn columns(&mut self, name: Token) -> Result<Value> {
        let (mut lists, mut columns) = (Rows::default(), 0);
        self.open().and_then(|_| self.open())?;
        while !self.cursor.token.closes() {
            let Value::Row(list) = self.primary()? else { return Err(self.senseless(name)) };
            lists.append(list, &self.scope.rule)?;
            columns += usize::from(self.cursor.take(b'~'));
            self.comma()?;
        }
        self.close()?;
        let mut grids = match (columns, self.cursor.take(b'~')) {
            (0, true) => lists.square(Convention::Codes)?,
            (_, false) if columns == lists.marks.len() => lists.transposed(Convention::Codes)?,
            _ => refuse_at!(name.at, "expected a row of columns or a column of rows; write the matrix as [1,2;3,4]"),
        };
        self.scope.rule.reduce(&mut grids.entries);
        self.close().map(|()| Value::Matrices(grids))
    }

    /// `Matrix([field,] [height, [width,]] entries)`, or GAP's `ImmutableMatrix(q, rows)`.
    fn matrix(&mut self, mut arguments: Vec<Value>, name: Token) -> Result<Option<Value>> {
        let space =
            arguments.iter().find_map(|value| if let Value::Domain(domain) = value { domain.dimension } else { None });
        let mut has_field = arguments.iter().any(|value| matches!(value, Value::Domain(_)));
        arguments.retain(|value| !matches!(value, Value::Domain(_)));
        let Some(entries) = arguments.pop() else { return Ok(None) };
        if self.cursor.text(name) == "ImmutableMatrix"
            && let Some(order) = field_order(&arguments)
        {
            self.scope.enter(order, Generator::Assumed, name.at)?;
            (has_field, arguments) = (true, Vec::new());
        }
        let dimension = match arguments.iter().map(integer).collect::<Option<Vec<_>>>().as_deref() {
            Some([]) => space,
            Some(&[n]) => Some(n),
            Some(&[height, width]) if height == width => Some(width),
            Some([height, width]) => refuse_at!(name.at, "this matrix is {height} x {width}, and must be square"),
            _ => return Ok(None),
        };
        if matches!(&entries, Value::Matrices(grids) if grids.outlines.len() > 1) {
            refuse_at!(name.at, "the entries of this matrix are lists or blocks; write each as a field element");
        }
        if let (Value::Row(list), None) = (&entries, dimension)
            && let Some(row) = list.marks.first().filter(|row| row.length > 1 && !row.is_folded)
        {
            refuse_at!(
                name.at,
                "this is one row or one column of {} entries, and a matrix must be square; put each row in brackets",
                row.length
            );
        }
        if has_field {
            return self.coerce(Domain { field: None, dimension }, entries, name.at).map(Some);
        }
        let mut grids = Self::shaped(entries, dimension, name.at)?;
        self.scope.rule.reduce(&mut grids.entries);
        Ok(Some(Value::Matrices(grids)))
    }

    /// Magma's `CambridgeMatrix(t, F, n, [...])`: codes in F, as strings of digits or as integers.
    fn cambridge_matrix(&mut self, name: Token) -> Result<Value> {
        self.open()?;
        let mut argument = || self.sum(Spacing::Free).and_then(|value| self.comma().map(|()| value));
        let (_, Value::Domain(domain), n) = (argument()?, argument()?, argument()?) else {
            return Err(self.senseless(name));
        };
        let n = natural(&n).filter(|&n| n > 0).ok_or_else(|| self.senseless(name))? as usize;
        let (size, subfield) = (dimension(n, name.at)?, domain.field.unwrap_or(self.scope.current));
        let root = self.scope.generator(subfield, name.at)?;
        let mut values = Vec::new();
        self.cursor.take(b'\\');
        self.open()?;
        while !self.cursor.token.closes() && values.len() <= n * n {
            let token = self.cursor.token;
            let text = self.cursor.unquoted(token);
            let codes: Vec<Option<u32>> = match token.kind {
                Kind::Text => text.chars().take(n * n + 1).map(|digit| digit.to_digit(10)).collect(),
                _ => vec![text.parse().ok()],
            };
            for code in codes {
                let code = code.filter(|&code| u64::from(code) < subfield.order);
                let code = code.ok_or_else(|| self.cursor.expected(&format!("codes below {}", subfield.order)))?;
                values.push(decode(code, root, self.scope.field));
            }
            self.cursor.advance();
            self.comma()?;
        }
        if values.len() != n * n {
            refuse_at!(name.at, "the entries of this matrix do not fill {n} rows of {n}");
        }
        self.close().and_then(|()| self.close())?;
        let (entries, outlines) = (Entries::of_elements(values), vec![Outline::of_size(size)]);
        Ok(Value::Matrices(Grids { entries, outlines, convention: Convention::Codes, at: name.at }))
    }
}
