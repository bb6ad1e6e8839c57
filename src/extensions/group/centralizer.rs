//! The centralizer of a class of S.A, and elements of S.A that conjugate.
//!
//! The centralizer of x^t is conjugate by t to the part of C_H(x) that maps into K = C ∩ tAt⁻¹. Its matrices are a
//! subgroup of small index in C_I(x), which Schreier's lemma generates. Above them lies a group of automorphisms.

use std::collections::BTreeSet;

use num_bigint::BigUint;

use super::fusion::{Found, Fusion, Located, Orbit, extend_group};
use crate::algebra::Matrix;
use crate::algebra::cyclic::solve_congruence;
use crate::algebra::integer::gcd;
use crate::classes::formula::{Formula, Joint};
use crate::error::Result;
use crate::extensions::outer::{Imaged, Outer, Series, Subgroup, schreier_walk};
use crate::groups::{Automorphism, Element, Target, ValueSpan};

impl Fusion {
    /// K.
    fn kept(&self, Found { orbit, part }: &Found) -> Subgroup {
        orbit.image.intersection(&self.outer.conjugate(self.out().inverse(part.shift)))
    }

    /// The index in C_I(x) of the matrices in the centralizer, and the automorphisms above them.
    fn layers(&self, found: &Found) -> (u64, BTreeSet<Automorphism>) {
        let (kept, inner) = (self.kept(found), &self.inner_image);
        let index = found.orbit.image.intersection(inner).order() / kept.intersection(inner).order();
        (index, kept.transversal().map(|x| self.out().automorphism(x)).collect())
    }

    pub(super) fn centralizer_order(&self, found: &Found) -> BigUint {
        let (index, automorphisms) = self.layers(found);
        &found.orbit.class.centralizer_order / index * automorphisms.len()
    }

    pub(super) fn centralizer_structure(&self, found: &Found) -> String {
        let ((index, automorphisms), inner) = (self.layers(found), &found.orbit.class);
        let is_cyclic =
            automorphisms.len() % 4 != 0 || !automorphisms.contains(&Automorphism { frobenius: 0, graph: true });
        let top = match automorphisms.len() {
            order if is_cyclic => order.to_string(),
            4 => "2^2".into(),
            order => format!("2 x {}", order / 2),
        };
        let top = if automorphisms.len() == 1 { Formula::default() } else { Formula::parse(&top) };
        let matrices = match inner.centralizer_order == index.into() {
            true => Formula::default(),
            false => Formula::parse(&inner.structure).subgroup(Formula::cyclic(index)),
        };
        matrices.extended(Joint::Any, top).or_one().text()
    }

    /// Generators of the centralizer of x, in tS.At⁻¹.
    pub(super) fn unshifted_generators(&self, found: &Found) -> Result<Vec<Element>> {
        let (orbit, inner) = (&found.orbit, found.orbit.inner_generators(&self.matrices)?);
        if self.holds_inner_group() {
            return Ok(inner.iter().chain(&orbit.stabilizers).map(|(_, g)| g.clone()).collect());
        }
        let kept = self.kept(found);
        let mut generators = match self.out().series {
            Series::Special => self.of_determinant_one(inner, orbit.representative.1.automorphism),
            _ => self.schreier_generators(inner, &kept),
        };
        let mut reached = BTreeSet::from([Automorphism::default()]);
        for image in kept.transversal() {
            if extend_group(&mut reached, self.out().automorphism(image), self.field()) {
                generators.push(self.centralizing_element(orbit, image)?);
            }
        }
        Ok(generators)
    }

    fn value_span(&self) -> ValueSpan<'_, Matrix> {
        ValueSpan::new(Target { determinants: self.out().diagonals, spinor_norms: 1 }, self.field())
    }

    /// In GL the index may be large. But the scalars that the automorphism fixes centralize too, and the matrices
    /// that one of them brings into SL have an index of at most n.
    fn of_determinant_one(&self, generators: &[Imaged], automorphism: Automorphism) -> Vec<Element> {
        let (out, f, n) = (self.out(), self.field(), self.out().base.dimension() as u64);
        let units = out.base.characteristic().pow(gcd(automorphism.frobenius.into(), out.degree.into()) as u32) - 1;
        let scalar = f.pow(f.primitive(), out.diagonals / units);
        let of_scalar = out.rotation(n * (out.diagonals / units));
        let scaled = |g: Element| {
            let missing = out.sub(0, self.matrices.image(&g).diagonal);
            let (k, _) = solve_congruence(of_scalar.diagonal, missing, out.diagonals).expect("a scalar has it");
            g.matrix.scaled(f.pow(scalar, k), f)
        };
        let found = self.schreier_generators(generators, &Subgroup::generated(*out, [of_scalar]));
        let central = Matrix::scalar(n as usize, f.pow(scalar, units / gcd(n, units)));
        found.into_iter().map(scaled).chain([central]).filter(|g| !g.is_identity()).map(Element::from).collect()
    }

    /// Generators, modulo scalars, of the subgroup that maps into `kept`.
    fn schreier_generators(&self, generators: &[Imaged], kept: &Subgroup) -> Vec<Element> {
        let (out, f, identity) = (self.out(), self.field(), self.matrices.identity());
        // One element for each right coset, and the inverses.
        let (mut transversal, mut inverses) = (vec![(Outer::ONE, identity.clone())], vec![identity.clone()]);
        let (mut found, mut next) = (Vec::<Element>::new(), 0);
        while next < transversal.len() {
            for (image, g) in generators {
                let (image, product) = (out.mul(transversal[next].0, *image), transversal[next].1.mul(g, f));
                match transversal.iter().position(|(own, _)| kept.contains(out.mul(image, out.inverse(*own)))) {
                    Some(place) => {
                        let new = product.mul(&inverses[place], f);
                        if new.matrix.as_scalar().is_none() && !found.contains(&new) {
                            found.push(new);
                        }
                    }
                    None => {
                        inverses.push(product.inverse(f));
                        transversal.push((image, product));
                    }
                }
            }
            next += 1;
        }
        found
    }

    /// An element of C_H(x) with this image in C.
    fn centralizing_element(&self, orbit: &Orbit, image: Outer) -> Result<Element> {
        let (out, f) = (self.out(), self.field());
        let (mut span, mut step) = (self.value_span(), out.diagonals);
        let generators = orbit.inner_generators(&self.matrices)?.iter().chain(&orbit.stabilizers);
        let generators = Vec::from_iter(generators.filter(|(image, _)| *image != Outer::ONE).cloned());
        let relation = |k: u64, [w, g, v]: [&Element; 3]| {
            if !k.is_multiple_of(step) {
                step = gcd(step, k);
                span.insert(w.mul(g, f).mul(&v.inverse(f), f).matrix, [k, 0]);
            }
        };
        let reached = schreier_walk(out, &generators, self.matrices.identity(), |x, y| x.mul(y, f), relation);
        let (own, element) = reached.iter().find(|(own, _)| own.top() == image.top()).expect("the image lies in C");
        let rotation = span.with_value([out.sub(image.diagonal, own.diagonal), 0], self.matrices.identity().matrix);
        Ok(Element::from(rotation.expect("the image lies in C")).mul(element, f))
    }

    /// An element of S.A that conjugates the element that was located to the representative of its class.
    pub(super) fn conjugator(&self, Located { found, conjugator, mend }: &Located) -> Result<Element> {
        let (f, mut z) = (self.field(), conjugator.clone());
        if *mend != Outer::ONE {
            z = z.mul(&self.centralizing_element(&found.orbit, *mend)?, f);
        }
        Ok(z.mul(&self.matrices.element(found.part.shift), f))
    }
}
