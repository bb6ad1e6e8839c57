//! The values of a query as text, and in the notations of GAP, Magma and LaTeX.

use crate::algebra::Field;
use crate::database::store::SqlValue;
use crate::error::Result;
use crate::extensions::AnyGroup;
use crate::notation::write::export::magma_field;
use crate::notation::write::{Datum, Notation, Syntax};
use rusqlite::types::Value;

/// The columns whose texts LaTeX sets as mathematics.
const FORMULAS: [&str; 9] = [
    "name",
    "group_name",
    "family",
    "simple_name",
    "socle",
    "label",
    "centralizer_structure",
    "centralizer_shape",
    "factor",
];

/// Spells the cells of rows for GAP, Magma or LaTeX.
pub(super) struct Cells<'a> {
    columns: &'a [String],
    matrix_columns: &'a [usize],
    /// For all but matrices.
    pub(super) plain: Notation,
    /// The last group whose matrices were written, as the query spelt it.
    group: Option<(String, AnyGroup)>,
    /// The size of the field that Magma now calls `F`.
    magma_field: u64,
}

impl<'a> Cells<'a> {
    pub(super) fn new(columns: &'a [String], matrix_columns: &'a [usize], syntax: Syntax) -> Result<Self> {
        Ok(Cells {
            columns,
            matrix_columns,
            plain: Notation::new(syntax, &Field::new(2)?),
            group: None,
            magma_field: 0,
        })
    }

    /// The statements that must come before a row, and its cells. `None` is NULL.
    pub(super) fn of(&mut self, mut row: Vec<Value>) -> Result<(String, Vec<Option<String>>)> {
        let groups = row.split_off(self.columns.len());
        let mut texts = Vec::from_iter(row.iter().zip(self.columns).map(|(value, column)| self.cell(value, column)));
        let (mut definitions, mut row_field) = (String::new(), None);
        for (&place, name) in self.matrix_columns.iter().zip(groups) {
            let Value::Text(name) = name else { continue };
            let group = self.group(name)?;
            if self.plain.syntax == Syntax::Magma {
                // One statement has one field `F`, so matrices over another stay text.
                let field = group.field().order();
                if *row_field.get_or_insert(field) != field {
                    continue;
                }
                if std::mem::replace(&mut self.magma_field, field) != field {
                    definitions = magma_field(&group);
                }
            }
            let notation = Notation::new(self.plain.syntax, &group);
            texts[place] = matrices(SqlValue::of(row[place].clone()), &notation).or(texts[place].take());
        }
        Ok((definitions, texts))
    }

    fn group(&mut self, name: String) -> Result<AnyGroup> {
        let group = match self.group.take() {
            Some((known, group)) if known == name => group,
            _ => name.parse()?,
        };
        Ok(self.group.insert((name, group)).1.clone())
    }

    fn cell(&self, value: &Value, column: &str) -> Option<String> {
        let function_or_name = column.split('(').next().unwrap_or_default();
        match number(value, self.plain.syntax) {
            _ if *value == Value::Null => None,
            Some(number) => Some(number),
            None if FORMULAS.contains(&function_or_name) => {
                let formula = text(value.clone());
                let formula = if self.plain.syntax == Syntax::Latex { formula.replace(" * ", " x ") } else { formula };
                Some(self.plain.to_string(&Datum::Formula(&formula)))
            }
            None => Some(self.plain.to_string(&Datum::Text(&text(value.clone())))),
        }
    }
}

/// What `representative` or `generators` has given, in another notation.
fn matrices(value: SqlValue, notation: &Notation) -> Option<String> {
    let Some(elements) = value.elements() else {
        return value.element().map(|x| notation.to_string(&Datum::Element(&x.matrix, x.automorphism)));
    };
    let (matrices, automorphisms): (Vec<_>, Vec<_>) = elements.into_iter().map(|x| (x.matrix, x.automorphism)).unzip();
    Some(notation.to_string(&Datum::Elements(&matrices, &automorphisms)))
}

/// A REAL, or an integer of any size.
pub(super) fn number(value: &Value, syntax: Syntax) -> Option<String> {
    let digits = match value {
        Value::Real(x) if x.is_infinite() => {
            let infinity = match syntax {
                Syntax::Gap => "infinity",
                Syntax::Magma => "Infinity()",
                _ => r"\infty",
            };
            format!("{}{infinity}", if *x < 0.0 { "-" } else { "" })
        }
        Value::Real(x) => match format!("{x:?}").split_once('e') {
            Some((mantissa, exponent)) if syntax == Syntax::Latex => format!(r"{mantissa}\cdot 10^{{{exponent}}}"),
            Some((mantissa, exponent)) if !mantissa.contains('.') => format!("{mantissa}.0e{exponent}"),
            _ => format!("{x:?}"),
        },
        _ => SqlValue::of(value.clone()).integer()?.to_string(),
    };
    let is_formula = syntax == Syntax::Latex && digits.contains(['-', '\\']);
    Some(if is_formula { format!("${digits}$") } else { digits })
}

/// NULL is empty, and a blob is hexadecimal.
pub(super) fn text(value: Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::Integer(n) => n.to_string(),
        Value::Real(x) => format!("{x:?}"),
        Value::Text(text) => text,
        Value::Blob(bytes) => bytes.iter().map(|byte| format!("{byte:02x}")).collect(),
    }
}
