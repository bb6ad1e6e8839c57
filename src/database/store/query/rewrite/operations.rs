//! Exact operators, casts and calls. What cannot be exact is watched for a value that it would round.

use super::comparison::{Relation, collated, compared, key};
use super::operand::{Form, Kind, Operand, listed};
use crate::database::store::arithmetic::Doubt;

/// One of `+ - * / % & | << >>`.
pub(super) fn arithmetic(left: Operand, symbol: &str, right: Operand) -> Operand {
    let (lesser, greater) = (left.kind.min(right.kind), left.kind.max(right.kind));
    let is_bitwise = !"+-*/%".contains(symbol);
    if greater <= Kind::Small && matches!(symbol, "/" | "%" | "&" | "|") {
        return Operand::new(format!("{} {symbol} {}", left.sql, right.sql), Kind::Small);
    }
    if (lesser == Kind::Real || greater == Kind::Real) && !is_bitwise && symbol != "%" {
        let text = |own: &Operand| if own.kind == Kind::Real { own.sql.clone() } else { own.watched(Doubt::Real) };
        return Operand::new(format!("{} {symbol} {}", text(&left), text(&right)), Kind::Real);
    }
    let kind = match greater.is_integer() {
        true if symbol == "%" && right.kind == Kind::Small => Kind::Small,
        false if !is_bitwise => Kind::Any,
        _ => Kind::Integer,
    };
    Operand::new(format!("\"exact {symbol}\"({}, {})", left.sql, right.sql), kind)
}

/// One of `+ - ~`, before its operand.
pub(super) fn prefixed(symbol: &str, operand: Operand) -> Operand {
    let native = format!("{symbol} {}", operand.sql);
    match (symbol, operand.form.clone()) {
        ("+", Form::Constant(_)) => Operand { sql: native, ..operand },
        ("+", _) => Operand::new(native, operand.kind),
        ("-", Form::Constant(n)) if operand.kind.is_integer() => Operand::integer(-n),
        ("-", Form::Constant(n)) if operand.kind == Kind::Real => {
            Operand { sql: native, kind: Kind::Real, form: Form::Constant(-n) }
        }
        ("-", _) if operand.kind == Kind::Real => Operand::new(native, Kind::Real),
        ("-", _) => arithmetic(Operand::integer(0.into()), "-", operand),
        _ if operand.kind <= Kind::Small => Operand::new(native, Kind::Small),
        // ~x is −1 − x, for the whole part of x.
        _ => arithmetic(Operand::integer((-1).into()), "-", arithmetic(operand, "|", Operand::integer(0.into()))),
    }
}

/// What SQLite converts a value to, for a cast to a type or in a column of that type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Affinity {
    Integer,
    Text,
    None,
    Real,
    Numeric,
}

impl Affinity {
    pub(super) fn of(type_name: &str) -> Affinity {
        let name = type_name.to_ascii_uppercase();
        let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
        match () {
            () if has(&["INT"]) => Affinity::Integer,
            () if has(&["CHAR", "CLOB", "TEXT"]) => Affinity::Text,
            () if has(&["BLOB"]) || name.is_empty() => Affinity::None,
            () if has(&["REAL", "FLOA", "DOUB"]) => Affinity::Real,
            () => Affinity::Numeric,
        }
    }
}

pub(super) fn cast(operand: Operand, type_name: &str) -> Operand {
    let cast = |sql: String, kind| Operand::new(format!("CAST({sql} AS {type_name})"), kind);
    match Affinity::of(type_name) {
        Affinity::Integer | Affinity::Numeric if matches!(operand.kind, Kind::Natural | Kind::Integer) => {
            Operand::new(format!("({})", operand.sql), operand.kind)
        }
        Affinity::Integer => cast(operand.watched(Doubt::Integer), Kind::Small),
        Affinity::Real => cast(operand.watched(Doubt::Real), Kind::Real),
        Affinity::Numeric => cast(operand.watched(Doubt::Real), Kind::Other),
        Affinity::Text | Affinity::None => cast(operand.sql, Kind::Other),
    }
}

/// The functions that give an INTEGER.
const SMALL: [&str; 19] = [
    "big_cmp",
    "class_of",
    "count",
    "dense_rank",
    "glob",
    "instr",
    "is_prime",
    "is_prime_power",
    "json_array_length",
    "length",
    "like",
    "multiplier",
    "ntile",
    "octet_length",
    "random",
    "rank",
    "row_number",
    "sign",
    "valuation",
];

/// Those that give a REAL, and are as accurate for a large integer as for any number.
const ACCURATE: [&str; 7] = ["cume_dist", "ln", "log", "log10", "log2", "percent_rank", "pi"];

/// Those that round their arguments to REALs.
const ROUNDING: [&str; 20] = [
    "acos", "acosh", "asin", "asinh", "atan", "atan2", "atanh", "cos", "cosh", "degrees", "exp", "pow", "power",
    "radians", "round", "sin", "sinh", "sqrt", "tan", "tanh",
];

/// A call of a function, whose parts are rewritten.
pub(super) struct Call {
    /// In lower case.
    pub(super) name: String,
    /// `DISTINCT`, `ALL` or `*`, or nothing.
    pub(super) opening: String,
    pub(super) arguments: Vec<Operand>,
    /// An `ORDER BY`, the closing bracket, a `FILTER` and an `OVER`.
    pub(super) closing: String,
}

impl Call {
    pub(super) fn exact(mut self) -> Operand {
        let kinds: Vec<Kind> = self.arguments.iter().map(|argument| argument.kind).collect();
        let any_of = |kinds: &mut dyn Iterator<Item = &Kind>| kinds.copied().fold(Kind::Null, Kind::or);
        let first = kinds.first().copied().unwrap_or(Kind::Null);
        let kind = match self.name.clone().as_str() {
            "min" | "max" => return self.extreme(),
            name @ ("sum" | "abs") if first > Kind::Small && first != Kind::Real => {
                self.name = format!("exact {name}");
                first.or(Kind::Integer)
            }
            "sum" | "abs" | "likely" | "unlikely" | "likelihood" | "first_value" | "last_value" | "nth_value" => first,
            "ceil" | "ceiling" | "floor" | "trunc" if first == Kind::Other => Kind::Any,
            "ceil" | "ceiling" | "floor" | "trunc" => first,
            "coalesce" | "ifnull" => any_of(&mut kinds.iter()),
            "lag" | "lead" => any_of(&mut kinds.iter().step_by(2)),
            // Conditions and values take turns, and a last value has no condition.
            "iif" | "if" => any_of(&mut kinds.chunks(2).filter_map(<[Kind]>::last)),
            "representative" | "generators" => {
                return Operand {
                    sql: self.sql(),
                    kind: Kind::Other,
                    form: Form::Matrices(self.arguments.remove(0).sql),
                };
            }
            "nullif" => return self.null_if_equal(),
            "avg" | "total" => self.watch(Doubt::Average, Kind::Real),
            "mod" if kinds.iter().all(|kind| kind.is_integer()) => Kind::Any,
            "mod" => self.watch(Doubt::Real, Kind::Any),
            "printf" | "format" if !self.formats_only_text() => self.watch(Doubt::Format, Kind::Other),
            "json_extract" | "jsonb_extract" => Kind::Any,
            name if SMALL.contains(&name) => Kind::Small,
            name if name.starts_with("big_") || name == "gcd" => Kind::Integer,
            name if ACCURATE.contains(&name) => Kind::Real,
            name if ROUNDING.contains(&name) => self.watch(Doubt::Real, Kind::Real),
            _ => Kind::Other,
        };
        Operand::new(self.sql(), kind)
    }

    fn sql(&self) -> String {
        format!("\"{}\"({} {} {}", self.name, self.opening, listed(&self.arguments), self.closing)
    }

    /// Watches all arguments, and passes on the kind of the result.
    fn watch(&mut self, doubt: Doubt, result: Kind) -> Kind {
        self.arguments.iter_mut().for_each(|argument| argument.sql = argument.watched(doubt));
        result
    }

    /// Whether the conversions of a `printf` that meet a large integer take it as a text.
    fn formats_only_text(&self) -> bool {
        let Some((format, values)) = self.arguments.split_first() else { return true };
        let is_literal = format.sql.starts_with('\'') && !format.sql.contains(['*', '|']);
        let format = format.sql.replace("%%", "");
        let is_whole_text = |conversion: &str| {
            conversion.trim_start_matches(|c: char| c == '-' || c.is_ascii_digit()).starts_with(['s', 'q', 'Q'])
        };
        let mut conversions = format.split('%').skip(1).zip(values);
        is_literal && conversions.all(|(conversion, value)| is_whole_text(conversion) || !value.kind.may_be_large())
    }

    /// `min` or `max`, of a column or of several arguments. It stays SQLite's own, which also chooses the row from
    /// which an aggregate query takes its bare columns.
    fn extreme(mut self) -> Operand {
        if self.arguments.iter().any(|argument| argument.kind.may_be_large()) {
            self.arguments = self.arguments.into_iter().map(Operand::beside_order).collect();
        }
        let kind = self.arguments.iter().map(|argument| argument.kind).fold(Kind::Null, Kind::or);
        let convert = match kind {
            Kind::Natural => collated,
            Kind::Integer | Kind::Any => key,
            _ => return Operand::new(self.sql(), kind),
        };
        self.arguments.iter_mut().for_each(|argument| argument.sql = convert(&argument.sql));
        let sql = self.sql();
        Operand::new(if kind == Kind::Natural { sql } else { format!("\"exact unkey\"({sql})") }, kind)
    }

    fn null_if_equal(self) -> Operand {
        let (value, kind) = (self.arguments[0].sql.clone(), self.arguments[0].kind);
        let condition = compared(self.arguments.clone(), Relation::Equality);
        match condition[0] == value {
            true => Operand::new(format!("nullif({})", condition.join(", ")), kind),
            false => Operand::new(format!("iif(({}), NULL, {value})", condition.join(") = (")), kind),
        }
    }
}
