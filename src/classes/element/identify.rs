//! The class of a matrix or of a label, and the centralizer of a matrix (book, Section `conprobgen`).
//!
//! The frames of x and of the representative of part 0 give an isometry z from one to the other. The coset
//! of χ(z) tells the part, and z carries the type's centralizer to that of x.

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

use super::{Elements, JordanDecomposition};
use crate::algebra::Matrix;
use crate::classes::canonical::{Frame, Spectrum, Transport};
use crate::classes::catalogue::{Centralizer, Class, ClassPart, Named, Resolved, Scaling};
use crate::classes::label::Lift;
use crate::classes::slots::is_listed_over_its_twist;
use crate::error::{Error, Result};

/// The class of a matrix x.
///
/// ```
/// let group: classdb::Group = "SL(2,5)".parse()?;
/// let found = group.identify(&classdb::Matrix::from_rows(&[[0, 1], [4, 0]])?)?;
/// assert_eq!(found.class.label, "(t+2)(t+3)");
/// group.check(&found.conjugator)?;
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Identification {
    /// Its class, without index, generators or power map.
    pub class: Class,
    /// An element z of the group for which z⁻¹xz is the representative of the class; in a quotient, up to
    /// one of the scalars divided out.
    pub conjugator: Matrix,
}

/// Whether to find the order of an element, which can take seconds of factoring.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ElementOrder {
    Find,
    Skip,
}

/// How an element is related to the scalar multiple of it that stands for its class.
#[derive(Clone, Copy)]
pub(crate) struct Multiple {
    /// The number of scalars that fix the class of the isometry group.
    pub(crate) stabilizer: u64,
    /// In a conformal group, the power of ω that was taken out.
    pub(crate) scale: u64,
}

impl Elements<'_> {
    /// Calls `then` with the frame of the chosen scalar multiple of `x`, and its spectrum. `hint` is a spectrum
    /// that saves factoring, as far as it has the factors of the reduced x.
    pub(crate) fn with_frame<T>(
        &self,
        x: &Matrix,
        hint: Option<&Spectrum>,
        then: impl FnOnce(Frame, &Spectrum, Multiple) -> T,
    ) -> T {
        let (group, f) = (self.group, self.field());
        let reduced = group.reduced(x);
        let (x, spectrum) = (&*reduced.matrix, Spectrum::with_hint(&reduced.matrix, hint, f));
        let frame = Frame::new(x, &spectrum, group);
        let Scaling { scalar, stabilizer } = Scaling::of(&frame.components, group);
        let chosen = Multiple { stabilizer, scale: reduced.scale };
        if scalar == 1 {
            return then(frame, &spectrum, chosen);
        }
        let (multiple, spectrum) = (x.scaled(scalar, f), spectrum.scaled(scalar, f));
        then(Frame::new(&multiple, &spectrum, group), &spectrum, chosen)
    }

    /// The class of the element whose chosen multiple has this frame.
    fn class_of_frame(&self, frame: &Frame, multiple: Multiple) -> Resolved {
        self.models.with_scale(self.models.resolve(&frame.components, multiple.stabilizer), multiple.scale)
    }

    /// An isometry from the element with this frame to the representative of part 0.
    fn isometry_to_base<'a>(&self, frame: Frame<'a>, spectrum: &Spectrum, class: &Resolved) -> (Transport<'a>, Matrix) {
        let transport = Transport::new(frame);
        let z = transport.to(&Frame::new(&self.models.reduced_representative(class, 0), spectrum, self.group));
        (transport, z)
    }

    /// The part of the element that the isometry `z` conjugates to the representative of part 0.
    fn part_of(&self, class: &Resolved, z: &Matrix) -> u64 {
        class.values.coset_of(self.group.target.neg(self.group.invariants(z)))
    }

    /// The class and part of an element of the working group.
    pub(crate) fn classify(&self, x: &Matrix) -> ClassPart {
        self.classify_with_hint(x, None)
    }

    /// The same for one that is likely to have the eigenvalues of a class, up to a few scalars. Then nothing is factored.
    pub(crate) fn classify_like(&self, x: &Matrix, class: &Resolved) -> ClassPart {
        let (group, f, mut likely) = (self.group, self.field(), Vec::new());
        let step = if group.is_bilinear() { 1 } else { group.step() };
        for scalar in (0..group.scalars).step_by(step as usize).take(group.n).map(|log| group.scalar(log)) {
            for (slot, eigenvalue) in class.class_type.slots().zip(&class.eigenvalues) {
                let own = eigenvalue.polynomial.with_roots_scaled(scalar, f);
                likely.extend(group.dual_for(&own, group.value_of(slot.stratum.multiplier)).into_iter().chain([own]));
            }
        }
        self.classify_with_hint(x, Some(&Spectrum::among(&group.reduced(x).matrix, &likely, f)))
    }

    fn classify_with_hint(&self, x: &Matrix, hint: Option<&Spectrum>) -> ClassPart {
        self.with_frame(x, hint, |frame, spectrum, multiple| {
            let class = self.class_of_frame(&frame, multiple);
            if class.lift == Some(Lift::Plus) {
                return self.carry_to_representative(x, frame, spectrum, class).0;
            }
            let part = if class.part_count() == 1 {
                0
            } else {
                self.part_of(&class, &self.isometry_to_base(frame, spectrum, &class).1)
            };
            ClassPart { class, part }
        })
    }

    /// The class of a power of the elements of a class.
    pub(crate) fn power(&self, class: &Resolved, part: u64, exponent: &BigInt) -> ClassPart {
        let (f, x) = (self.field(), self.models.representative(class, part));
        self.classify(&if exponent.is_negative() { x.inverted(f) } else { x }.pow(exponent.magnitude(), f))
    }

    /// The class and part that a label names. In a quotient, the label of any preimage in the cover will do.
    pub(crate) fn class_named(&self, label: &str) -> Result<ClassPart> {
        let Named { components, scale, part: number, lift } = self.models.realization.parse_label(label)?;
        let fail = |cause: &str| Err(self.models.realization.no_such_label(label, cause));
        let scale = scale + u64::from(lift == Lift::Minus);
        let scaling = Scaling::of(&components, self.group);
        let is_listed = scaling.scalar == 1
            && scale < self.group.covering_degree() * self.group.scales()
            && is_listed_over_its_twist(components.iter().map(|own| &own.slot), self.group);
        let class = self
            .models
            .with_scale(self.models.resolve(&components, if is_listed { scaling.stabilizer } else { 1 }), scale);
        if self.group.invariants(&self.models.reduced_representative(&class, 0)) != [0, 0] {
            return fail("its determinant, Dickson invariant or spinor norm is not trivial");
        }
        let part = match (number, class.part_count()) {
            (None, 1) => 0,
            (Some(number), parts @ 2..) if (1..=parts).contains(&number) => number - 1,
            (_, 1) => return fail("that class does not split, so leave out the `#`"),
            (_, parts) => return fail(&format!("that class splits, so end the label with one of #1 to #{parts}")),
        };
        if class.lift.is_some_and(|own| own != lift) {
            return fail(match lift {
                Lift::Only => "that class of Omega has two classes above it, so end the label with `~+` or `~-`",
                _ => "that class of Omega has one class above it, so leave out the `~`",
            });
        }
        Ok(if is_listed { ClassPart { class, part } } else { self.classify(&self.models.representative(&class, part)) })
    }

    /// `z` for the user, after checking that it lies in the group and conjugates `x` to `y`.
    pub(crate) fn verified(&self, z: Matrix, x: &Matrix, y: &Matrix) -> Result<Matrix> {
        let (f, z) = (self.field(), self.coordinates.export(z));
        if self.models.realization.are_equal(&x.mul(&z, f), &z.mul(y, f))
            && self.coordinates.import(&z, self.group).is_ok()
        {
            return Ok(z);
        }
        Err(Error::Check(format!(
            "a conjugating element in {} failed its verification; please report this, with the input",
            self.name
        )))
    }

    /// The class of `x`, and an element of the working group that conjugates x to its representative. `class` is
    /// the one for the frame of x, which does not yet tell the sign in a spin group.
    fn carry_to_representative(
        &self,
        x: &Matrix,
        frame: Frame,
        spectrum: &Spectrum,
        class: Resolved,
    ) -> (ClassPart, Matrix) {
        let (transport, z) = self.isometry_to_base(frame, spectrum, &class);
        let part = self.part_of(&class, &z);
        let tail = (part > 0).then(|| self.group.transversal(class.values.coset(part)));
        let z =
            transport.corrected_up_to(z, class.symmetry.as_ref(), tail.as_ref()).expect("the part was chosen to fit");
        let Some(clifford) = &self.group.clifford else { return (ClassPart { class, part }, z) };
        let lifted = self.lift_conjugator(&z, &transport, [x, &self.models.representative(&class, part)], clifford);
        (ClassPart { class: self.models.with_scale(class, lifted.is_negative.into()), part }, lifted.conjugator)
    }

    /// The order of the semisimple part. If it is skipped, it is still given where no eigenvalue lies in an
    /// extension field, since that costs nothing and tells whether the class is unipotent.
    fn order_if_wanted(&self, class: &Resolved, order: ElementOrder) -> Result<BigUint> {
        if order == ElementOrder::Skip && class.eigenvalues.iter().any(|value| value.polynomial.degree() > 1) {
            return Err(Error::OutOfReach("the element order was skipped, as asked".into()));
        }
        self.models.semisimple_order(class)
    }

    /// The class of `x`, which is `own` in the working group.
    fn identify_imported(
        &self,
        [x, own]: [&Matrix; 2],
        hint: Option<&Spectrum>,
        order: ElementOrder,
    ) -> Result<Identification> {
        self.with_frame(own, hint, |frame, spectrum, multiple| {
            let class = self.class_of_frame(&frame, multiple);
            let (ClassPart { class, part }, z) = self.carry_to_representative(own, frame, spectrum, class);
            let class = self.models.describe_with_order(&class, part, self.order_if_wanted(&class, order), false)?;
            Ok(Identification { conjugator: self.verified(z, x, &class.representative)?, class })
        })
    }

    pub(crate) fn identify(&self, x: &Matrix, order: ElementOrder) -> Result<Identification> {
        self.identify_imported([x, &*self.coordinates.import(x, self.group)?], None, order)
    }

    /// The class of `x` and its Jordan decomposition, from one factorization of its characteristic polynomial.
    pub(crate) fn identify_in_full(
        &self,
        x: &Matrix,
        order: ElementOrder,
    ) -> Result<(Identification, JordanDecomposition)> {
        let (f, own) = (self.field(), self.coordinates.import(x, self.group)?);
        let spectrum = Spectrum::of(x, f);
        let hint = if self.name.is_conformal() {
            let reduced = self.group.reduced(&own).matrix;
            let column = own.row(0).iter().position(|&entry| entry != 0).expect("the matrix is invertible");
            spectrum.scaled(f.div(reduced[(0, column)], own[(0, column)]), f)
        } else {
            spectrum.clone()
        };
        let found = self.identify_imported([x, &own], Some(&hint), order)?;
        Ok((found, self.decomposed(x, self.group.multiplier(&own), &spectrum)))
    }

    pub(crate) fn centralizer(&self, x: &Matrix) -> Result<Centralizer> {
        let (f, own) = (self.field(), self.coordinates.import(x, self.group)?);
        self.with_frame(&own, None, |frame, spectrum, multiple| {
            // The group is normal in the isometry group, so any isometry may do the carrying.
            let class = self.class_of_frame(&frame, multiple);
            let (transport, base) = (Transport::new(frame), self.models.reduced_representative(&class, 0));
            let target = Frame::new(&base, spectrum, self.group);
            // In a quotient, a generator that takes x to a scalar multiple is carried only by a true isometry.
            let z = match class.scalars_reached() {
                1 => transport.carrying_centralizer_to(&target),
                _ => transport.to(&target),
            };
            let inverse = z.inverted(f);
            let generators = self.models.base_generators(&class).map(|all| {
                let all: Vec<Matrix> = all.iter().map(|g| g.between(&z, &inverse, f)).collect();
                match &self.group.clifford {
                    Some(clifford) => self.group.lifted_centralizer(&own, &all, clifford),
                    None => all,
                }
            });
            let Ok(generators) = generators else { return self.models.describe_centralizer(&class, Some(generators)) };
            let generators = Some(generators.into_iter().map(|g| self.coordinates.export(g)).collect());
            Ok(Centralizer { generators, ..Centralizer::clone(&*self.models.centralizer_of_class(&class, 0, false)?) })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Random;
    use crate::classes::catalogue::Models;
    use crate::groups::Realization;

    #[test]
    fn short_cuts_change_no_answer() {
        let mut random = Random::new(8);
        for name in ["PSL(4,5)", "PSU(4,3)", "CSp(4,7)", "PCSp(4,5)", "CGO(5,4)", "Omega(5,2)", "Spin(5,3)"] {
            let models = Models::new(Realization::new(name.parse().unwrap(), None).unwrap());
            let (elements, mut x) = (Elements::new(&models), Matrix::identity(models.realization.name.matrix_size()));
            let generators = elements.centralizer(&x).unwrap().generators.unwrap();
            for _ in 0..60 {
                let found = elements.identify(&x, ElementOrder::Find).unwrap();
                let jordan = elements.jordan_decomposition(&x).unwrap();
                assert_eq!(elements.identify_in_full(&x, ElementOrder::Find).unwrap(), (found.clone(), jordan));
                let skipped = elements.identify(&x, ElementOrder::Skip).unwrap().class;
                assert_eq!(skipped.element_order.is_none(), skipped.note.is_some());
                let element_order = skipped.element_order.clone().or(found.class.element_order.clone());
                assert_eq!(Class { element_order, note: None, ..skipped }, found.class, "{name}");
                for g in elements.centralizer(&x).unwrap().generators.unwrap() {
                    models.realization.coordinates.import(&g, &models.realization.group).unwrap();
                    assert!(
                        models.realization.are_equal(&x.mul(&g, models.field()), &g.mul(&x, models.field())),
                        "{name}"
                    );
                }
                x = x.mul(random.choose(&generators), models.field());
            }
        }
    }
}
