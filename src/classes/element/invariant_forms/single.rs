//! Which forms one matrix preserves (book, Theorem `elementsofCG`).
//!
//! We look for a class of each group with the elementary divisors of x. If there is one, x is conjugate in GL to
//! its representative, and that carries the standard form to one that x preserves. A scalar brings any other
//! multiplier down to 1 or ω.

use super::multipliers::possible_multipliers;
use super::{Finding, form_kind};
use crate::algebra::{Matrix, Polynomial};
use crate::classes::canonical::{Component, Frame, Spectrum, Stratum, Transport};
use crate::classes::catalogue::Models;
use crate::classes::label::Primary;
use crate::classes::slots::is_type_of;
use crate::classes::unipotent::{Block, Unipotent};
use crate::error::Result;
use crate::groups::{GroupName, MatrixGroup, Multiplier, Realization};

/// The components of a class of `group` with the elementary divisors in `linear`, or why there is none.
fn components_in(
    linear: &[Component],
    has_radical: bool,
    multiplier: Multiplier,
    group: &MatrixGroup,
) -> std::result::Result<Vec<Component>, String> {
    let f = &group.field;
    let mut linear = linear.to_vec();
    let mut components = Vec::new();
    if has_radical {
        // The radical of the polar form splits off as a Jordan block of size 1.
        let ones = linear
            .iter_mut()
            .find(|own| own.polynomial == Polynomial::linear(1, f) && own.slot.unipotent.sizes().any(|size| size == 1));
        let ones =
            &mut ones.ok_or("(t-1) is not an elementary divisor, so no vector can span the radical")?.slot.unipotent;
        let sizes: Vec<usize> = ones.sizes().collect();
        *ones = Unipotent::of_sizes(&sizes[..sizes.len() - 1]);
        linear.retain(|own| own.slot.dimension() > 0);
    }
    for Component { slot, polynomial } in &linear {
        let (stratum, dual) = Stratum::with_multiplier(polynomial, multiplier, group);
        if let Some(dual) = dual {
            if !linear.iter().any(|other| other.polynomial == dual && other.slot == *slot) {
                let [own, dual] = [polynomial, &dual].map(|polynomial| Primary::polynomial_text(polynomial, false, f));
                return Err(format!("the elementary divisors for {own} and for its dual {dual} differ"));
            } else if dual < *polynomial {
                continue;
            }
        }
        // As many V blocks as possible leave the most room for twisting.
        let blocks = slot.unipotent.blocks().iter().map(|&block| {
            match stratum.geometry(group).singles(block.size, block.count, stratum.squares(group)).last() {
                Some(&singles) => Ok(Block { singles, ..block }),
                None => Err(format!(
                    "the elementary divisor {}^{} has odd multiplicity",
                    Primary::polynomial_text(polynomial, false, f),
                    block.size
                )),
            }
        });
        components.push(Component::new(
            polynomial.clone(),
            Unipotent::new(&blocks.collect::<std::result::Result<Vec<_>, _>>()?),
            multiplier,
            group,
        ));
    }
    if !is_type_of(components.iter().map(|own| &own.slot), group) {
        let twisted = components.iter_mut().find_map(|own| {
            let (class, geometry) = (&own.slot.unipotent, own.slot.stratum.geometry(group));
            let squares = own.slot.stratum.squares(group);
            let i = class.blocks().iter().position(|&block| class.can_twist(block, geometry, squares))?;
            own.slot.unipotent = class.with_twist(i);
            Some(())
        });
        twisted.ok_or("its elementary divisors force the other sign")?;
    }
    components.sort_unstable_by(|a, b| b.cmp(a));
    Ok(components)
}

/// For each group, a form on which `x` has the reduced multiplier. `linear` is GL.
pub(super) fn forms(
    x: &Matrix,
    multiplier: Multiplier,
    names: &[GroupName],
    linear: &MatrixGroup,
) -> Result<Vec<Finding>> {
    let spectrum = Spectrum::of(x, &linear.field);
    let frame = Frame::new(x, &spectrum, linear);
    let divisors = frame.components.clone();
    let transport = Transport::new(frame);
    let find = |&name: &GroupName| {
        let other = Models::new(Realization::new(name, None)?);
        let standard = other.realization.coordinates.form().expect("the group has a form");
        Ok(match components_in(&divisors, other.group().n < linear.n, multiplier, other.group()) {
            Ok(components) => {
                let representative =
                    other.realization.coordinates.export(other.representative(&other.resolve(&components, 1), 0));
                let form = standard.in_basis(&transport.to(&Frame::new(&representative, &spectrum, linear)));
                Finding::Found { form, is_unique: false }
            }
            Err(reason) => Finding::None(reason),
        })
    };
    names.iter().map(find).collect()
}

/// A form of this conformal group that `x` multiplies by a scalar, and by 1 if it can.
pub(super) fn conformal_form(x: &Matrix, name: GroupName, linear: &MatrixGroup) -> Result<Finding> {
    let (f, isometries) = (&linear.field, name.isometries());
    let mut failure = Finding::None("no multiplier pairs its eigenvalues".into());
    for (i, multiplier) in possible_multipliers(x, form_kind(name), f).into_iter().enumerate() {
        let (scalar, reduced) = match MatrixGroup::new(&name) {
            Ok(group) => match group.split_multiplier(multiplier) {
                Some(split) => (group.scalar_of_scale(split.scale), split.reduced),
                None => continue,
            },
            // The field is too large for the group, but not for the scalar multiples of its isometries.
            Err(error) => match f.sqrt(multiplier) {
                Some(root) => (root, Multiplier::One),
                None => {
                    failure = Finding::Open(error.to_string());
                    continue;
                }
            },
        };
        let group = if reduced == Multiplier::One { isometries } else { name };
        match forms(&x.scaled(f.inv(scalar), f), reduced, &[group], linear)?.remove(0) {
            Finding::None(reason) if i == 0 => {
                failure = Finding::None(format!("no multiplier will do; for {multiplier}, once x is scaled, {reason}"));
            }
            Finding::None(_) => {}
            found => return Ok(found),
        }
    }
    Ok(failure)
}
