//! Exact comparisons and sorting. An operand is left as it is wherever that is exact, so that it may use a key.

use super::operand::{Form, Kind, Operand, listed, places, renamed};
use crate::database::store::arithmetic::Doubt;

/// What a comparison asks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    Equality,
    Order,
}

impl Relation {
    /// Whether SQLite, with the collation `exact`, is right about any two values of such kinds.
    fn is_native(self, kind: Kind) -> bool {
        kind <= if self == Relation::Equality { Kind::Integer } else { Kind::Natural }
    }
}

/// The texts of some operands, such that SQLite compares the first exactly with each of the others.
pub(super) fn compared(operands: Vec<Operand>, relation: Relation) -> Vec<String> {
    let mut rows: Vec<Vec<Operand>> = operands.iter().map(components).collect();
    let width = rows[0].len();
    if rows.iter().any(|row| row.len() != width) {
        return operands.into_iter().map(|operand| operand.sql).collect();
    }
    for place in 0..width {
        let column = compared_scalars(rows.iter().map(|row| row[place].clone()).collect(), relation);
        rows.iter_mut().zip(column).for_each(|(row, component)| row[place] = component);
    }
    operands.into_iter().zip(rows).map(|(operand, row)| assembled(operand, &row)).collect()
}

fn components(operand: &Operand) -> Vec<Operand> {
    match &operand.form {
        Form::Row(components) => components.clone(),
        Form::Query(kinds) => {
            places(kinds.len()).into_iter().zip(kinds).map(|(name, &k)| Operand::new(name, k)).collect()
        }
        _ => vec![operand.clone()],
    }
}

/// An operand with these components in place of its own.
fn assembled(operand: Operand, components: &[Operand]) -> String {
    let list = listed(components);
    match operand.form {
        Form::Row(_) => format!("({list})"),
        Form::Query(kinds) => match places(kinds.len()) {
            names if names.join(", ") == list => operand.sql,
            names => format!("(SELECT {list} FROM {})", renamed(&format!("SELECT * FROM {}", operand.sql), &names)),
        },
        _ => list,
    }
}

/// Whether some operands are compared as numbers, at least one of which may be large.
fn involves_orders(operands: &[Operand], relation: Relation) -> bool {
    let is_constant = |operand: &Operand| matches!(operand.form, Form::Constant(_));
    let is_text = |operand: &Operand| matches!(operand.kind, Kind::Null | Kind::Other) && !is_constant(operand);
    let is_any_column = |operand: &Operand| operand.kind == Kind::Any && matches!(operand.form, Form::Column(_));
    let has = |kinds: &[Kind]| operands.iter().any(|operand| kinds.contains(&operand.kind));
    match operands {
        [_, other] if other.kind == Kind::Null => false,
        _ if has(&[Kind::Natural, Kind::Integer]) => true,
        // A join of a user's own tables, or in a recursion, must keep its indexes.
        [a, b] if relation == Relation::Equality && is_any_column(a) && is_any_column(b) => false,
        [first, others @ ..] => has(&[Kind::Any]) && !is_text(first) && !others.iter().all(is_text),
        [] => false,
    }
}

fn compared_scalars(operands: Vec<Operand>, relation: Relation) -> Vec<Operand> {
    let is_small = operands[0].kind == Kind::Small && !matches!(operands[0].form, Form::Constant(_));
    if !is_small && !involves_orders(&operands, relation) {
        return operands;
    }
    let operands: Vec<Operand> = operands.into_iter().map(Operand::beside_order).collect();
    let large_count = operands.iter().filter(|operand| operand.kind.may_be_large()).count();
    if large_count == 0 {
        return operands;
    }
    let is_native = |operand: &Operand| relation.is_native(operand.kind);
    let needs_keys = !is_native(&operands[0]) && !operands[1..].iter().all(is_native);
    let text_count = operands.iter().filter(|operand| operand.kind > Kind::Small).count();
    let converted = |operand: Operand| {
        let meets_large = large_count > usize::from(operand.kind.may_be_large());
        let sql =
            if meets_large && !operand.kind.is_integer() { Doubt::Bound.watch(&operand.sql) } else { operand.sql };
        let sql = match relation {
            _ if needs_keys => return Operand::new(key(&sql), Kind::Any),
            _ if relation.is_native(operand.kind) => sql,
            Relation::Equality => format!("\"exact equal\"({sql})"),
            Relation::Order => format!("\"exact bound\"({sql})"),
        };
        let needs_collation = relation == Relation::Order && operand.kind > Kind::Small && text_count > 1;
        Operand::new(if needs_collation { collated(&sql) } else { sql }, operand.kind)
    };
    operands.into_iter().map(converted).collect()
}

pub(super) fn collated(sql: &str) -> String {
    format!("({sql}) COLLATE exact")
}

pub(super) fn key(sql: &str) -> String {
    format!("\"exact key\"({sql}) COLLATE exact")
}

/// The term by which values of this kind sort exactly.
pub(super) fn sort_term(sql: &str, kind: Kind) -> String {
    match kind {
        Kind::Natural => collated(sql),
        Kind::Integer | Kind::Any => key(sql),
        _ => sql.into(),
    }
}
