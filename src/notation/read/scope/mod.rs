//! What names stand for, and which fields the file has named.

mod generator;

use super::MatrixReader;
use super::hints::fields_in_comments;
use super::integers::{Codes, Rule};
use super::source::{Doubt, Fault, Place, Result, Warnings, refuse_at};
use super::system::System;
use crate::algebra::{Field, Polynomial};
use crate::api::{Group, Modulus, least_root};
use crate::extensions::AnyName;
use generator::PrintedName;
pub(super) use generator::z_suffix;
use rustc_hash::FxHashMap;
use std::cell::OnceCell;

const MAX_NAMES: usize = 1 << 16;
const MAX_POLYNOMIALS: usize = 64;

/// A field that the file names, as a subfield of the group's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Subfield {
    pub order: u64,
    pub generator: Generator,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Generator {
    /// The file says nothing of it.
    Assumed,
    /// The file makes the field with `GF(q)`, which all systems give the Conway polynomial.
    Conway,
    /// The root of the file's own polynomial.
    Root(u32),
    /// The declaration at this place does not tell.
    Unknown(Place),
}

/// A field, or a group or algebra of matrices.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Domain {
    pub field: Option<Subfield>,
    pub dimension: Option<i64>,
}

#[derive(Clone)]
pub(super) enum Binding {
    Scalar(super::scalar::Scalar),
    Generator(Subfield),
    Domain(Domain),
    PolynomialRing,
    Indeterminate,
    Polynomial(Box<Polynomial>),
    /// A matrix that has been read, or a list or a group of such.
    Matrices,
    /// The result of the command at this place, which was passed over.
    Unknown(Place),
}

pub(super) struct Scope<'a> {
    pub field: &'a Field,
    pub system: System,
    pub rule: Rule<'a>,
    pub warnings: Warnings,
    /// The size of the matrices, where a flat list may stand for one.
    pub size: Option<usize>,
    pub has_automorphisms: bool,
    /// The field that the file last named, to which undeclared generators belong.
    pub current: Subfield,
    /// The undeclared name that the file uses for the generator.
    pub generator_name: Option<&'a str>,
    /// Whether a system has printed the statement at hand, in a session.
    pub is_in_reply: bool,
    modulus: Option<&'a Modulus>,
    text: &'a str,
    names: FxHashMap<&'a str, Binding>,
    printed_names: FxHashMap<&'a str, PrintedName>,
    /// The orders of the fields that have been named, but for the prime field.
    named_orders: Vec<u64>,
    roots: Vec<(Polynomial, Option<u32>)>,
    /// The group that a record last named, with the order of its field.
    last_group: (&'a str, Option<u64>),
    has_gap_powers: OnceCell<bool>,
    modulus_hint: OnceCell<Option<Place>>,
}

impl<'a> Scope<'a> {
    pub fn new(reader: &'a MatrixReader, text: &'a str, system: System) -> Scope<'a> {
        let (field, modulus) = (&reader.field, reader.modulus.as_ref().filter(|_| reader.field.degree() > 1));
        Scope {
            field,
            system,
            rule: Rule { field, choice: reader.integers, modulus, codes: None },
            warnings: Warnings::default(),
            // LaTeX sets a matrix in rows.
            size: reader.size.filter(|_| system != System::Latex),
            has_automorphisms: reader.has_automorphisms,
            current: Subfield { order: field.order(), generator: Generator::Assumed },
            generator_name: None,
            is_in_reply: false,
            modulus,
            text,
            names: FxHashMap::default(),
            printed_names: FxHashMap::default(),
            named_orders: Vec::new(),
            roots: Vec::new(),
            last_group: ("", None),
            has_gap_powers: OnceCell::new(),
            modulus_hint: OnceCell::new(),
        }
    }

    /// The order of the field of a group, if the name is as we print it and its matrices have the size expected.
    /// Any other name may stand for an abstract group, in some other representation.
    pub fn field_of_group(&mut self, text: &'a str) -> Option<u64> {
        if self.last_group.0 != text {
            let fits = |name: &AnyName| name.to_string() == text && self.size.is_none_or(|n| n == name.matrix_size());
            let group = text.parse().ok().filter(fits).and_then(|name| Group::new(name.base()).ok());
            self.last_group = (text, group.map(|group| group.field().order()));
        }
        self.last_group.1
    }

    /// The codes of a field whose polynomial the file does not give.
    pub fn codes_of(&self, order: u64, at: Place) -> Result<Codes> {
        let given = self.modulus.filter(|_| order == self.field.order());
        Ok(Codes { order, root: given.map_or(self.conway_root(order, at)?, Modulus::root) })
    }

    /// Warns if the comments name a field, and neither they nor the rest of the file name the group's.
    pub fn warn_of_field_in_comment(&mut self) {
        let mentions = fields_in_comments(self.text);
        let (p, q) = (u64::from(self.field.characteristic()), self.field.order());
        let is_news = |order: &u64| ![p, q].contains(order) && !self.named_orders.contains(order);
        if let Some(&(at, order)) = mentions.first().filter(|_| mentions.iter().all(|(_, order)| is_news(order))) {
            self.warnings.add(Doubt::OtherField, at, || {
                format!("this comment speaks of GF({order}), but the matrices are read over GF({q}); check the group")
            });
        }
    }

    /// Gives a name the meaning that it had before a clause, if any.
    pub fn restore(&mut self, name: &'a str, binding: Option<Binding>) {
        match binding {
            Some(binding) => self.names.insert(name, binding),
            None => self.names.remove(name),
        };
    }

    pub fn get(&self, name: &str) -> Option<&Binding> {
        self.names.get(name)
    }

    /// Once there are very many names, new ones of matrices are forgotten.
    pub fn bind(&mut self, name: &'a str, binding: Binding, at: Place) -> Result<()> {
        if self.names.len() < MAX_NAMES || self.names.contains_key(name) {
            self.names.insert(name, binding);
        } else if !matches!(binding, Binding::Matrices) {
            refuse_at!(at, "past the limit of {MAX_NAMES} variables; split the file");
        }
        Ok(())
    }

    pub fn is_prime(&self, subfield: Subfield) -> bool {
        subfield.order == u64::from(self.field.characteristic())
    }

    /// GAP's `Z(order)`. Conway polynomials are chosen so that it is the power (q - 1)/(order - 1) of ω.
    pub fn conway_root(&self, order: u64, at: Place) -> Result<u32> {
        let (f, p) = (self.field, u64::from(self.field.characteristic()));
        if !(1..=f.degree()).any(|d| f.degree().is_multiple_of(d) && p.pow(d) == order) {
            let message = format!("GF({order}) does not lie in GF({}), the field of the group", f.order());
            return Err(Fault::other_field(at, message));
        }
        Ok(f.pow(f.primitive(), (f.order() - 1) / (order - 1)))
    }

    /// Notes that the file works over this field from here on. That does not clear up an earlier field whose
    /// generator is unknown, and two fields of one order leave it open which of them a generator belongs to.
    pub fn enter(&mut self, order: u64, generator: Generator, at: Place) -> Result<Subfield> {
        let root = |generator, conway| if let Generator::Root(root) = generator { root } else { conway };
        let (conway, subfield) = (self.conway_root(order, at)?, Subfield { order, generator });
        if !self.is_prime(subfield) && !self.named_orders.contains(&order) {
            self.named_orders.push(order);
        }
        let is_own = self.current.order == order && root(self.current.generator, conway) != conway;
        self.current = match self.current.generator {
            Generator::Unknown(_) => self.current,
            earlier if is_own && root(earlier, conway) != root(generator, conway) => self.unknown_field(at),
            _ => subfield,
        };
        Ok(subfield)
    }

    /// The field of a declaration that was not understood.
    pub fn unknown_field(&self, at: Place) -> Subfield {
        Subfield { order: self.field.order(), generator: Generator::Unknown(at) }
    }

    /// The field that a root of `polynomial` generates over GF(`base`).
    pub fn extension(&mut self, base: u64, polynomial: &Polynomial, at: Place) -> Result<Subfield> {
        let (f, degree) = (self.field, polynomial.degree());
        let order = base.saturating_pow(degree as u32);
        self.conway_root(order, at)?;
        if !self.roots.iter().any(|(known, _)| known == polynomial) {
            if self.roots.len() == MAX_POLYNOMIALS {
                refuse_at!(at, "past the limit of {MAX_POLYNOMIALS} defining polynomials; split the file");
            }
            self.roots.push((polynomial.clone(), least_root(&polynomial.clone().monic(f), f)));
        }
        let root = self.roots.iter().find(|(known, _)| known == polynomial).and_then(|(_, root)| *root);
        let is_over_base = polynomial.coefficients().iter().all(|&c| f.pow(c, base) == c);
        let degree_of = |root: u32| (1..=degree as u32).find(|&d| f.pow(root, base.pow(d)) == root);
        match root.filter(|&root| is_over_base && degree_of(root) == Some(degree as u32)) {
            // A Conway polynomial of a subfield keeps the root that fits ω.
            Some(_) if polynomial.at(self.conway_root(order, at)?, f) == 0 => {
                Ok(Subfield { order, generator: Generator::Root(self.conway_root(order, at)?) })
            }
            Some(root) => Ok(Subfield { order, generator: Generator::Root(root) }),
            None => refuse_at!(at, "this polynomial is not irreducible over GF({base}), so it defines no field"),
        }
    }
}
