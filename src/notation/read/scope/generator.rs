//! What the generator of the field stands for.
//!
//! A file's generator is some element of the group's field: ω or a power of it if the file's field has the Conway
//! polynomial, a root of the file's own polynomial, or unknown after a declaration that was not understood.

use super::{Binding, Generator, Scope, Subfield};
use crate::api::Modulus;
use crate::notation::GAP_SMALL_FIELD;
use crate::notation::read::hints::{GENERATOR_NAMES, modulus_hint};
use crate::notation::read::lexer::{Cursor, Kind};
use crate::notation::read::source::{Doubt, Fault, Place, Result, refuse_at};
use crate::notation::read::system::System;

/// The 5 of `z5`.
pub fn z_suffix(name: &str) -> Option<u32> {
    name.strip_prefix('z')?.parse().ok().filter(|&k| k != 1)
}

/// The field whose generator a system prints under some name, whatever the variable of that name holds by now.
#[derive(Clone, Copy)]
pub(super) struct PrintedName {
    field: Subfield,
    /// Whether an earlier field prints alike.
    is_shared: bool,
}

impl<'a> Scope<'a> {
    /// Makes `name` the variable for the generator of a field, and the name that it prints as.
    pub fn declare_generator(&mut self, name: &'a str, field: Subfield, at: Place) -> Result<()> {
        self.bind(name, Binding::Generator(field), at)?;
        self.print_generator_as(name, field);
        Ok(())
    }

    pub fn print_generator_as(&mut self, name: &'a str, field: Subfield) {
        if !self.is_prime(field) {
            let earlier = self.printed_names.get(name);
            let is_shared = earlier.is_some_and(|earlier| earlier.is_shared || earlier.field.order != field.order);
            self.printed_names.insert(name, PrintedName { field, is_shared });
        }
    }

    /// Binds a name that is declared as the generator of something other than a field.
    pub fn redeclare(&mut self, name: &'a str, binding: Binding, at: Place) -> Result<()> {
        self.printed_names.remove(name);
        self.bind(name, binding, at)
    }

    /// The generator that prints as `name`, if there is one and this is a session's reply.
    pub fn printed_generator(&mut self, name: &str, at: Place) -> Result<Option<u32>> {
        let is_known = !matches!(self.current.generator, Generator::Unknown(_));
        let printed = self.printed_names.get(name).filter(|_| self.is_in_reply && is_known);
        let Some(&PrintedName { field, is_shared }) = printed else { return Ok(None) };
        let element = self.generator(field, at)?;
        if is_shared || matches!(self.get(name), Some(Binding::Scalar(scalar)) if scalar.element != element) {
            self.warnings.add(Doubt::Name, at, || {
                format!(
                    "`{name}` has several meanings in this session, and is read as the generator of GF({}); if that \
                     is wrong, leave out the commands that do not bear on this matrix",
                    field.order
                )
            });
        }
        Ok(Some(element))
    }

    /// The generator of the field that was named last, for a name such as `$.1` that does not tell its field.
    pub fn current_generator(&mut self, at: Place) -> Result<u32> {
        let (element, order) = (self.generator(self.current, at)?, self.current.order);
        if self.is_in_reply && self.has_several_fields() {
            self.warnings.add(Doubt::Name, at, || {
                format!(
                    "this session has several fields, and this is read as the generator of the last, GF({order}); \
                     if that is wrong, leave out the commands that do not bear on this matrix"
                )
            });
        }
        Ok(element)
    }

    pub fn has_several_fields(&self) -> bool {
        self.named_orders.len() > 1
    }

    /// Warns of a code at `at`, if the file suggests that codes refer to another polynomial than Conway's.
    pub fn warn_of_code(&mut self, at: Place) {
        let (q, Subfield { order, generator }) = (self.field.order(), self.current);
        // GF(4) has only one polynomial.
        if self.modulus.is_some() || q == 4 {
            return;
        }
        let is_conway = match generator {
            Generator::Assumed | Generator::Conway => self.modulus_hint().is_none(),
            Generator::Root(root) => root == self.field.primitive(),
            Generator::Unknown(_) => false,
        };
        if !is_conway || order != q && !self.is_prime(self.current) {
            self.warnings.add(Doubt::Generator, at, || {
                format!(
                    "the file speaks of a polynomial or a field of its own, but this is read as a Conway code of \
                     GF({q}); for the codes of another polynomial, give --modulus"
                )
            });
        }
    }

    fn modulus_hint(&self) -> Option<Place> {
        *self.modulus_hint.get_or_init(|| modulus_hint(self.text))
    }

    /// The element that generates a field, for its use at `at`.
    pub fn generator(&mut self, subfield: Subfield, at: Place) -> Result<u32> {
        let conway = self.conway_root(subfield.order, at)?;
        let given = self.modulus.filter(|_| subfield.order == self.field.order());
        match (subfield.generator, given) {
            (Generator::Root(root), _) => {
                if root != given.map_or(conway, Modulus::root) {
                    self.warn_of_root(root, at);
                }
                Ok(root)
            }
            (generator, Some(modulus)) => {
                if generator == Generator::Conway && !modulus.is_conway() {
                    self.warnings.add(Doubt::Generator, at, || {
                        format!("the file's field has the Conway polynomial, but --modulus {modulus} is taken instead")
                    });
                }
                Ok(modulus.root())
            }
            (Generator::Unknown(declaration), None) => Err(Fault {
                see: Some(declaration),
                ..Fault::new(
                    at,
                    "the polynomial of this generator is not known, as the declaration of its field is not \
                     understood, or is one of several; give the polynomial with --modulus",
                )
            }),
            (Generator::Assumed | Generator::Conway, None) => {
                // GF(4) has only one polynomial.
                if subfield.order > 4 && !self.is_prime(subfield) {
                    self.warn_of_hints(at);
                }
                Ok(conway)
            }
        }
    }

    fn warn_of_root(&mut self, root: u32, at: Place) {
        let (f, modulus) = (self.field, self.modulus);
        self.warnings.add(Doubt::OwnPolynomial, at, || {
            let answers = match modulus {
                Some(modulus) => format!("matrices in the answer are over {modulus}"),
                None => "the answer is in Conway codes, unless you give the polynomial with --modulus too".into(),
            };
            format!("the root of the file's own polynomial is taken to be ω^{} (code {root}); {answers}", f.log(root))
        });
    }

    fn warn_of_hints(&mut self, at: Place) {
        let (at, cause) = match (self.modulus_hint(), self.system) {
            (Some(hint), _) if self.roots.is_empty() => (hint, "the file speaks of a polynomial here"),
            (_, System::Pari) => (at, "PARI chooses other polynomials"),
            _ => return,
        };
        self.warnings.add(Doubt::Generator, at, || {
            format!("{cause}, but the generator is read as the Conway root; if it is another, give --modulus")
        });
    }

    /// Magma's `PrimitiveElement`, which is known only where it is the Conway root.
    pub fn primitive_element(&self, subfield: Subfield, at: Place) -> Result<u32> {
        let conway = self.conway_root(subfield.order, at)?;
        match (subfield.generator, self.modulus.filter(|modulus| !modulus.is_conway())) {
            (Generator::Conway, _) | (Generator::Assumed, None) => Ok(conway),
            _ => refuse_at!(at, "the primitive element of this field is not known; write it in terms of the generator"),
        }
    }

    /// Whether a name that is not declared stands for the generator. With a modulus, any small letter does.
    pub fn is_generator_name(&self, name: &str) -> bool {
        let is_letter = name == "theta" || name.chars().count() == 1 && name.chars().all(char::is_lowercase);
        GENERATOR_NAMES.contains(&name) || self.modulus.is_some() && is_letter
    }

    pub fn undeclared_generator(&mut self, name: &'a str, at: Place) -> Result<u32> {
        let earlier = *self.generator_name.get_or_insert(name);
        if earlier != name {
            refuse_at!(at, "both `{earlier}` and `{name}` occur; use one name for the generator of the field");
        }
        if name != "ω" {
            self.require_extension(self.current, name, at)?;
        }
        self.current_generator(at)
    }

    /// No system prints a generator over a prime field, so one there points to the wrong group.
    pub fn require_extension(&self, subfield: Subfield, name: &str, at: Place) -> Result<()> {
        if self.is_prime(subfield) {
            let p = subfield.order;
            refuse_at!(
                at,
                "`{name}` is ambiguous over the prime field GF({p}); check the field of the group, or write Z({p}) \
                 for its primitive root"
            );
        }
        Ok(())
    }

    /// Sage's `z4` generates GF(p^4). Over a large field, GAP's `z4` is z^4, and its `z0` is 1.
    pub fn z_with_suffix(&mut self, k: u32, at: Place) -> Result<u32> {
        let (f, p) = (self.field, self.field.characteristic());
        if k < f.degree() && f.order() > GAP_SMALL_FIELD {
            if !self.has_gap_powers() {
                refuse_at!(at, "`z{k}` is ambiguous: write z^{k} for GAP's meaning, or Z({p},{k}) for Sage's");
            }
            let z = self.generator(Subfield { order: f.order(), generator: Generator::Assumed }, at)?;
            return Ok(f.pow(z, k.into()));
        }
        if !f.degree().is_multiple_of(k) {
            refuse_at!(
                at,
                "`z{k}` generates GF({p}^{k}), which does not lie in GF({}), the field of the group",
                f.order()
            );
        }
        let order = u64::from(p).pow(k);
        let generator = if order == self.current.order { self.current.generator } else { Generator::Assumed };
        self.generator(Subfield { order, generator }, at)
    }

    /// Whether some name in the file is one that only GAP would print.
    fn has_gap_powers(&self) -> bool {
        *self.has_gap_powers.get_or_init(|| {
            let mut cursor = Cursor::new(self.text, self.system);
            let tokens = std::iter::from_fn(|| Some(cursor.advance()).filter(|token| token.kind != Kind::End));
            tokens.map(|token| &self.text[token.at as usize..token.end as usize]).any(|name| {
                name == "z" || name == "Z" || z_suffix(name).is_some_and(|k| !self.field.degree().is_multiple_of(k))
            })
        })
    }
}
