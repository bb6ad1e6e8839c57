//! Splitting and fusing, after the book's treatment of SL inside GL.
//!
//! Let I be the inner group and D = I/S, and let H = I·(S.A). The automorphisms of A permute the I-classes of a
//! coset, and each [`Orbit`] is a class of H. Let x represent it, and let C be the image in Out(S) of its centralizer
//! in H. The classes of S.A within it are the double cosets CtA, with t in D, for which x^t lies in S.A. The
//! centralizer of x^t is the part of its centralizer in H that maps into A.

use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;

use super::special_coset::SpecialCoset;
use crate::algebra::integer::gcd;
use crate::algebra::{Cache, Field};
use crate::api::Group;
use crate::classes::element::ElementOrder;
use crate::error::{Error, Result};
use crate::extensions::coset::{Coset, CosetClass};
use crate::extensions::cosets;
use crate::extensions::outer::{Imaged, Matrices, Outer, OuterGroup, Series, Subgroup};
use crate::groups::{Automorphism, Element};
use crate::interrupt::checkpoint;

/// The classes of cosets whose orbits are remembered have about this many matrix entries together.
const KEPT_ENTRIES: usize = 1 << 19;

/// A class of H.
pub(super) struct Orbit {
    /// The I-class in it whose label is shortest, and then least.
    pub(super) class: CosetClass,
    /// The representative x of that class.
    pub(super) representative: Imaged,
    /// The labels of all its I-classes.
    pub(super) labels: Vec<String>,
    /// Elements that generate the centralizer of x in H, over that in I.
    pub(super) stabilizers: Vec<Imaged>,
    /// The image C of that centralizer. If A holds D, then C is taken to hold it too, which changes no answer.
    pub(super) image: Subgroup,
    pub(super) parts: Vec<Part>,
    coset: Arc<dyn Coset>,
    generators: OnceLock<Result<Vec<Imaged>>>,
    element_order: OnceLock<Result<Option<BigUint>>>,
}

/// A class of S.A within an [`Orbit`].
#[derive(Clone, Copy)]
pub(super) struct Part {
    /// The t for which x^t represents it.
    pub(super) shift: Outer,
    /// The image of x^t, which is the least of its conjugates in A.
    pub(super) coset: Outer,
}

/// A class of S.A.
#[derive(Clone)]
pub(super) struct Found {
    pub(super) orbit: Arc<Orbit>,
    pub(super) part: Part,
}

/// An I-class within an [`Orbit`].
#[derive(Clone)]
pub(super) struct Member {
    pub(super) orbit: Arc<Orbit>,
    /// It conjugates the representative of the I-class to that of the orbit.
    conjugator: Element,
}

/// The class of an element y of S.A.
pub(super) struct Located {
    pub(super) found: Found,
    /// An element z of H with y^z = x.
    pub(super) conjugator: Element,
    /// An element c of C for which z·c·t maps into A.
    pub(super) mend: Outer,
}

/// An I-class that was reached from another.
struct Reached {
    class: CosetClass,
    /// It conjugates the representative of the other class to its own.
    path: Element,
}

/// The group S.A in the standard basis.
pub(super) struct Fusion {
    /// A.
    pub(super) outer: Subgroup,
    pub(super) matrices: Matrices,
    /// D.
    pub(super) inner_image: Subgroup,
    /// One element for each coset of I in H.
    automorphisms: Vec<Element>,
    cosets: Cache<Automorphism, Result<Arc<dyn Coset>>>,
    members: Cache<(Automorphism, String), Member>,
}

impl Orbit {
    /// Generators of the centralizer of x in I.
    pub(super) fn inner_generators(&self, matrices: &Matrices) -> Result<&[Imaged]> {
        let imaged = |g: Element| (matrices.image(&g), g);
        let make = || Ok(self.coset.generators(&self.class)?.into_iter().map(|g| imaged(g.into())).collect());
        self.generators.get_or_init(make).as_deref().map_err(Clone::clone)
    }

    /// The order of the elements, unless it is out of reach.
    pub(super) fn element_order(&self) -> Result<Option<BigUint>> {
        let find = || Ok(self.coset.identify(&self.class.matrix, ElementOrder::Find)?.0.element_order);
        self.element_order.get_or_init(find).clone()
    }

    /// Its classes that meet one coset of S.
    pub(super) fn parts_in(&self, coset: Outer) -> impl Iterator<Item = Part> {
        self.parts.iter().copied().filter(move |part| part.coset == coset)
    }
}

impl Fusion {
    pub(super) fn new(outer: Subgroup) -> Result<Self> {
        let (out, matrices) = (outer.out, Matrices::new(outer.out)?);
        let automorphisms = BTreeSet::from_iter(outer.transversal().map(|x| out.automorphism(x)));
        Ok(Self {
            automorphisms: automorphisms.into_iter().map(|own| matrices.element(Matrices::top(own))).collect(),
            inner_image: Subgroup::of_matrices(out),
            cosets: Cache::new(usize::MAX),
            members: Cache::new((KEPT_ENTRIES / (out.base.dimension() + 4).pow(2)).max(256)),
            outer,
            matrices,
        })
    }

    pub(super) fn out(&self) -> &OuterGroup {
        &self.outer.out
    }

    pub(super) fn field(&self) -> &Field {
        self.matrices.field()
    }

    /// The coset of I with this automorphism.
    pub(super) fn coset(&self, automorphism: Automorphism) -> Result<Arc<dyn Coset>> {
        self.cosets.get_or(&automorphism, || {
            let general = cosets::open(&self.matrices.inner, automorphism)?;
            if !automorphism.is_identity() || self.out().series != Series::Special {
                return Ok(general);
            }
            Ok(Arc::new(SpecialCoset { general, special: Group::new(self.out().base)? }))
        })
    }

    /// The place of an I-class in its orbit.
    pub(super) fn member(&self, automorphism: Automorphism, class: CosetClass) -> Result<Member> {
        if let Some(member) = self.members.get(&(automorphism, class.label.clone())) {
            return Ok(member);
        }
        let (f, known_order) = (self.field(), class.element_order.clone());
        let (reached, stabilizers) = self.images_of(automorphism, class)?;
        let least = reached.iter().min_by_key(|own| (own.class.label.len(), &own.class.label)).expect("there is one");
        let imaged = |x: Element| (self.matrices.image(&x), x);
        let mut orbit = Orbit {
            class: least.class.clone(),
            representative: imaged(Element { matrix: least.class.matrix.clone(), automorphism }),
            labels: reached.iter().map(|own| own.class.label.clone()).collect(),
            stabilizers: stabilizers.iter().map(|g| imaged(g.conjugated_by(&least.path, f))).collect(),
            image: self.inner_image.clone(),
            parts: Vec::new(),
            coset: self.coset(automorphism)?,
            generators: OnceLock::new(),
            element_order: known_order.map_or_else(OnceLock::new, |order| Ok(Some(order)).into()),
        };
        orbit.image = self.centralizer_image(&orbit)?;
        orbit.parts = self.parts(orbit.representative.0, &orbit.image);
        let orbit = Arc::new(orbit);
        let remember = |own: &Reached| {
            let member = || Member { orbit: Arc::clone(&orbit), conjugator: own.path.inverse(f).mul(&least.path, f) };
            self.members.get_or(&(automorphism, own.class.label.clone()), member)
        };
        // The class that was asked for is the first.
        Ok(reached.iter().rev().map(remember).reduce(|_, later| later).expect("there is one"))
    }

    /// The images of a class under the automorphisms of A, starting with itself, and elements that generate the
    /// centralizer of its representative over that in I. Each image costs one identification, and so does each
    /// generator but the first.
    fn images_of(&self, automorphism: Automorphism, class: CosetClass) -> Result<(Vec<Reached>, Vec<Element>)> {
        let (f, coset) = (self.field(), self.coset(automorphism)?);
        let x = Element { matrix: class.matrix.clone(), automorphism };
        let mut reached = vec![Reached { class, path: self.matrices.identity() }];
        let (mut stabilizers, mut fixing) = (Vec::new(), BTreeSet::from([Automorphism::default()]));
        if extend_group(&mut fixing, automorphism, f) {
            stabilizers.push(x.clone());
        }
        for beta in &self.automorphisms {
            let is_known =
                |own: &Reached| fixing.contains(&beta.automorphism.times(own.path.automorphism.inverse(f), f));
            if reached.iter().any(is_known) {
                continue;
            }
            checkpoint();
            let (class, z) = coset.identify(&x.conjugated_by(beta, f).matrix, ElementOrder::Skip)?;
            let path = beta.mul(&z.into(), f);
            match reached.iter().find(|own| own.class.label == class.label) {
                Some(earlier) => {
                    let stabilizer = path.mul(&earlier.path.inverse(f), f);
                    extend_group(&mut fixing, stabilizer.automorphism, f);
                    stabilizers.push(stabilizer);
                }
                None => reached.push(Reached { class, path }),
            }
        }
        Ok((reached, stabilizers))
    }

    /// Whether S.A holds every matrix, so that no class splits.
    pub(super) fn holds_inner_group(&self) -> bool {
        self.inner_image.spanning_set().all(|x| self.outer.contains(x))
    }

    fn centralizer_image(&self, orbit: &Orbit) -> Result<Subgroup> {
        let inner: Vec<Outer> = match self.holds_inner_group() {
            true => self.inner_image.spanning_set().collect(),
            false => orbit.inner_generators(&self.matrices)?.iter().map(|(image, _)| *image).collect(),
        };
        Ok(Subgroup::generated(*self.out(), inner.into_iter().chain(orbit.stabilizers.iter().map(|(image, _)| *image))))
    }

    /// The double cosets CtA for which x^t lies in A, each with its least t in D.
    fn parts(&self, x: Outer, centralizer: &Subgroup) -> Vec<Part> {
        let (out, outer, mut parts) = (self.out(), &self.outer, Vec::<Part>::new());
        let bound = gcd(centralizer.step(), outer.step());
        for top in out.matrix_tops() {
            let Some((first, period)) = outer.rotations_into(out.conjugate(x, top)) else { continue };
            for t in (first..bound).step_by(period as usize).map(|k| out.mul(top, out.rotation(k))) {
                if parts.iter().all(|part| centralizer.element_between(out.inverse(t), part.shift, outer).is_none()) {
                    let (coset, to_least) = outer.least_conjugate(out.conjugate(x, t));
                    parts.push(Part { shift: out.mul(t, to_least), coset });
                }
            }
        }
        parts
    }

    /// The class of an element of S.A.
    pub(super) fn locate(&self, y: &Element) -> Result<Located> {
        let y = self.matrices.normalized(y).expect("the element lies in the group");
        let (class, z) = self.coset(y.automorphism)?.identify(&y.matrix, ElementOrder::Skip)?;
        let Member { orbit, conjugator } = self.member(y.automorphism, class)?;
        let conjugator = Element::from(z).mul(&conjugator, self.field());
        let image = self.matrices.image(&conjugator);
        let mended = |part: &Part| Some((*part, orbit.image.element_between(image, part.shift, &self.outer)?));
        let Some((part, mend)) = orbit.parts.iter().find_map(mended) else {
            return Err(Error::Check(format!(
                "an element lies in no part of {}; please report this",
                orbit.class.label
            )));
        };
        Ok(Located { found: Found { orbit, part }, conjugator, mend })
    }

    /// The representative x^t.
    pub(super) fn representative(&self, Found { orbit, part }: &Found) -> Element {
        match part.shift {
            Outer::ONE => orbit.representative.1.clone(),
            shift => orbit.representative.1.conjugated_by(&self.matrices.element(shift), self.field()),
        }
    }
}

/// Adds a generator to a group of automorphisms, and says whether that grew.
pub(super) fn extend_group(group: &mut BTreeSet<Automorphism>, generator: Automorphism, f: &Field) -> bool {
    let (before, mut power) = (group.clone(), generator);
    while !before.contains(&power) {
        group.extend(before.iter().map(|own| own.times(power, f)));
        power = power.times(generator, f);
    }
    group.len() > before.len()
}
