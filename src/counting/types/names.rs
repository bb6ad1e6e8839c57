//! The name of a type: a label with letters for the free polynomials, such as `(t-1)[V(2)](a_2)[2](b)*/2`.

use std::fmt::Write;

use super::entry::{Convention, Entry};
use crate::classes::slots::Torus;
use crate::classes::unipotent::Geometry;
use crate::groups::{GroupKind, Multiplier, Profile};

/// The letters for polynomials. The others have a meaning of their own.
const LETTERS: &[u8] = b"abcdefghijklmnouvwyz";

fn push_letter(name: &mut String, number: usize) {
    name.push(LETTERS[number % LETTERS.len()].into());
    name.extend(std::iter::repeat_n('\'', number / LETTERS.len()));
}

/// The name of the type with these slots, in increasing order, whose classes `stabilizer` scalars fix.
pub(super) fn type_name(entries: &[&Entry], stabilizer: u64, convention: Convention, group: &Profile) -> String {
    let (mut name, mut letters) = (String::with_capacity(16 * entries.len()), 0);
    let mut determined = convention == Convention::Witt && !group.squares.is_even();
    let root = if group.kind == GroupKind::Conformal { 's' } else { '1' };
    for entry in entries {
        let stratum = entry.slot().stratum;
        name.push('(');
        match stratum.torus {
            Torus::Plus => name.extend(['t', '-', root]),
            Torus::Minus => name.extend(['t', '+', root]),
            Torus::Root => name.push_str("t^2-r"),
            _ => {
                push_letter(&mut name, letters);
                letters += 1;
                if stratum.degree() > 1 {
                    name.extend(["_", itoa::Buffer::new().format(stratum.degree())]);
                }
            }
        }
        name.push_str(if stratum.torus == Torus::Paired { ")*" } else { ")" });
        if determined && stratum.geometry(group) == Geometry::Orthogonal && entry.text.contains('V') {
            name.push_str(&with_determined_twist(&entry.text));
            determined = false;
        } else {
            name.push_str(&entry.text);
        }
    }
    match entries.first().map(|entry| entry.slot().stratum.multiplier) {
        None => name.push('1'),
        Some(_) if !group.similarities.has_non_square => {}
        Some(Multiplier::One) => name.push_str("@s^2"),
        Some(Multiplier::NonSquare) => name.push_str("@r"),
    }
    if stabilizer > 1 {
        _ = write!(name, "/{stabilizer}");
    }
    name
}

/// The name of a type of unipotent classes.
pub(super) fn unipotent_name(entries: &[&Entry], convention: Convention, group: &Profile) -> String {
    let name = type_name(entries, 1, convention, group);
    match name.split_once(')') {
        Some((_, blocks)) => format!("(t-1){}", blocks.trim_end_matches("@s^2")),
        None => name,
    }
}

/// The quadratic form of the group decides the twist of one V block, in a way that depends on q. We write `Vb` for
/// the last V block of the first component that has one.
fn with_determined_twist(text: &str) -> String {
    let (before, after) = text.rsplit_once('V').expect("the text has a V block");
    format!("{before}Vb{}", after.trim_start_matches('a'))
}
