//! The classes of S.A as they are reported: their labels, their order, their counts and their power maps.
//!
//! A label is `coset:class#part`. The coset is left out for S itself, the class is one of the inner group's coset,
//! and the part is left out unless several classes share the rest. Classes are ordered by coset, and then as they
//! are listed.

use std::sync::{Arc, OnceLock};

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use super::basis::Basis;
use super::fusion::{Found, Fusion, Part};
use super::listing::Listing;
use crate::algebra::Cache;
use crate::algebra::integer::factorize;
use crate::api::{Centralizer, Class, Detail, Group, PowerMap, Selection};
use crate::classes::label::Label;
use crate::counting::orders::Orders;
use crate::error::{Error, Result, refuse};
use crate::extensions::count::Counter;
use crate::extensions::name::ExtensionName;
use crate::extensions::outer::{Outer, Subgroup};
use crate::groups::{Automorphism, Element};

/// No count, index or power map goes through more classes than this.
pub(super) const WALKED: u64 = 2_000_000;
/// Every class is given its index if the number of classes of S, times the order of A, is at most this.
const FEW: u64 = 10_000;

/// Classes of S.A, found as they are consumed.
pub(super) type Stream = Box<dyn Iterator<Item = Result<Found>> + Send>;

/// For the classes of one coset of I, how many have each image in Out(S) and each image of the centralizer in I.
type Census = FxHashMap<(Outer, Subgroup), u64>;

/// A group with automorphisms, in the user's basis.
pub(super) struct Extension {
    pub(super) name: ExtensionName,
    pub(super) fusion: Arc<Fusion>,
    pub(super) basis: Basis,
    order: BigUint,
    censuses: Cache<Automorphism, Result<Arc<Census>>>,
    is_small: OnceLock<bool>,
    indices: OnceLock<Result<FxHashMap<String, u64>>>,
}

impl Extension {
    pub(super) fn new(name: &ExtensionName) -> Result<Self> {
        Self::over(name, Arc::new(Fusion::new(name.outer.clone())?), Group::new(name.out().base)?)
    }

    pub(super) fn over(name: &ExtensionName, fusion: Arc<Fusion>, base: Group) -> Result<Self> {
        Ok(Self {
            name: name.clone(),
            order: name.order(),
            basis: Basis::new(base, &fusion)?,
            fusion,
            censuses: Cache::new(usize::MAX),
            is_small: OnceLock::new(),
            indices: OnceLock::new(),
        })
    }

    pub(super) fn import(&self, x: &Element) -> Result<Element> {
        self.basis.import(x, &self.name, &self.fusion)
    }

    pub(super) fn export(&self, x: &Element) -> Element {
        self.basis.export(x, &self.fusion)
    }

    /// One coset from each conjugacy class of A, in the order of the classes.
    pub(super) fn cosets(&self) -> Vec<Outer> {
        self.name.outer.classes().into_iter().map(|(coset, _)| coset).collect()
    }

    /// The classes that meet these cosets, of all orders or of some.
    pub(super) fn stream(&self, cosets: Vec<Outer>, orders: Option<Orders>) -> Result<Stream> {
        // A coset that is refused must be so before the first class.
        cosets.iter().try_for_each(|&coset| self.fusion.coset(self.name.out().automorphism(coset)).map(drop))?;
        let fusion = Arc::clone(&self.fusion);
        Ok(Box::new(cosets.into_iter().flat_map(move |coset| -> Stream {
            match Listing::new(&fusion, coset, orders.as_ref()) {
                Ok(listing) => Box::new(listing),
                Err(error) => Box::new(std::iter::once(Err(error))),
            }
        })))
    }

    fn census(&self, automorphism: Automorphism) -> Result<Arc<Census>> {
        let (matrices, out) = (&self.fusion.matrices, *self.name.out());
        let degree = automorphism.frobenius.gcd(&out.degree) * out.base.dimension() as u32 / 2;
        if BigUint::from(out.base.characteristic()).pow(degree) > (WALKED / 20).into() {
            refuse!(
                "the classes of {} are counted by listing its outer cosets, and those have too many; the limit is \
                 about {}. The groups that hold delta and its conjugates have no such limit",
                self.name,
                WALKED / 20
            );
        }
        let (coset, mut census) = (self.fusion.coset(automorphism)?, Census::default());
        for class in Arc::clone(&coset).classes(None)? {
            let class = class?;
            let images = coset.generators(&class)?.into_iter().map(|g| matrices.image(&g.into()));
            let centralizer = Subgroup::generated(out, images);
            *census
                .entry((matrices.image(&Element { matrix: class.matrix, automorphism }), centralizer))
                .or_default() += 1;
        }
        Ok(Arc::new(census))
    }

    /// The number of S-classes in the coset `a` that the matrices of the coset `b` fix, from a listing.
    pub(super) fn listed_stable_classes(&self, a: Outer, b: Outer) -> Result<BigInt> {
        let (out, mut count) = (self.name.out(), 0);
        let automorphism = out.automorphism(a);
        for ((image, centralizer), times) in self.censuses.get_or(&automorphism, || self.census(automorphism))?.iter() {
            let fits =
                |&t: &Outer| out.conjugate(*image, t) == a && centralizer.contains(out.conjugate(b, out.inverse(t)));
            count += times * self.fusion.inner_image.elements().filter(fits).count() as u64 / centralizer.order();
        }
        Ok(count.into())
    }

    /// Lends a counter of its classes to `read`.
    pub(super) fn with_counts<T>(&self, read: impl FnOnce(&mut Counter<BigInt>) -> Result<T>) -> Result<T> {
        let listed = |a, b| self.listed_stable_classes(a, b);
        read(&mut Counter::new(&self.name.outer, self.name.out().base.q().into(), &listed))
    }

    /// The class with this index.
    pub(super) fn class_at(&self, index: u64) -> Result<Found> {
        let name = &self.name;
        let place = |counter: &mut Counter<BigInt>| {
            let mut before = BigInt::ZERO;
            for coset in self.cosets() {
                let within = index - &before;
                before += if index == 1 { 1.into() } else { counter.classes_in(coset)? };
                if index > 0 && before >= index.into() {
                    return Ok((coset, within.to_u64().expect("it is at most the index")));
                }
            }
            refuse!("{name} has no class with the index {index}: its classes are numbered 1 to {before}")
        };
        let (coset, within) = self.with_counts(place)?;
        if within > WALKED {
            refuse!(
                "{name} finds an index by listing a coset, and {index} is past the limit of {WALKED} for that; give a label"
            );
        }
        let mut classes = self.stream(vec![coset], None)?.zip(1..);
        let found = classes.find(|(class, number)| class.is_err() || *number == within);
        found.map_or_else(
            || Err(Error::Check(format!("{name} has fewer classes than were counted"))),
            |(class, _)| class,
        )
    }

    /// The index of a class, if that is cheap, or comes with its power map.
    pub(super) fn cheap_index(&self, label: &str, detail: Detail) -> Result<Option<u64>> {
        let is_small = || {
            *self.is_small.get_or_init(|| self.name.out().base.class_count() * self.name.outer.order() <= FEW.into())
        };
        (detail.power_maps || is_small()).then(|| self.index(label)).transpose()
    }

    /// The index of each label.
    pub(super) fn indices(&self) -> Result<&FxHashMap<String, u64>> {
        let list = || {
            let count = self.with_counts(|counter| counter.classes())?;
            if count > WALKED.into() {
                refuse!("a power map needs the indices of all {count} classes of {}; the limit is {WALKED}", self.name);
            }
            self.stream(self.cosets(), None)?.zip(1..).map(|(found, index)| Ok((self.label(&found?), index))).collect()
        };
        self.indices.get_or_init(list).as_ref().map_err(Clone::clone)
    }

    fn index(&self, label: &str) -> Result<u64> {
        let missing = || Error::Check(format!("the class {label} is missing from {}; please report this", self.name));
        self.indices()?.get(label).copied().ok_or_else(missing)
    }

    pub(super) fn label(&self, Found { orbit, part }: &Found) -> String {
        let coset = if part.coset == Outer::ONE { String::new() } else { self.name.out().word(part.coset) + ":" };
        let number = orbit.parts_in(part.coset).take_while(|own| own.shift != part.shift).count() + 1;
        match orbit.parts_in(part.coset).count() {
            1 => format!("{coset}{}", orbit.class.label),
            _ => format!("{coset}{}#{number}", orbit.class.label),
        }
    }

    /// The class with a label. Any conjugate coset will do, and any class of the same orbit if there is no part.
    pub(super) fn class_named(&self, typed: &str) -> Result<Found> {
        let text = Label::tidy(typed);
        let named = || {
            let (word, rest) = text.split_once(':').unwrap_or(("1", &text));
            let (label, number) = rest.split_once('#').map_or((rest, None), |(label, number)| (label, Some(number)));
            let coset = self.name.coset_named(word)?;
            let automorphism = self.name.out().automorphism(coset);
            let class = self.fusion.coset(automorphism)?.class_by_label(label)?;
            let (own_label, orbit) = (class.label.clone(), self.fusion.member(automorphism, class)?.orbit);
            let found = |part: Part| Found { orbit: Arc::clone(&orbit), part };
            let parts = Vec::from_iter(orbit.parts_in(coset));
            let numbered = number.and_then(|number| parts.get(number.parse::<usize>().ok()?.checked_sub(1)?));
            match (&parts[..], numbered) {
                ([only], _) if number.is_none() => Ok(found(*only)),
                ([_, _, ..], Some(part)) if own_label == orbit.class.label => Ok(found(*part)),
                _ if orbit.parts.is_empty() => refuse!("its elements lie in no coset of the group"),
                _ => {
                    let labels = Vec::from_iter(orbit.parts.iter().take(12).map(|part| self.label(&found(*part))));
                    refuse!("such elements make up {}", labels.join(", "))
                }
            }
        };
        named().map_err(|error| match error {
            Error::Input(cause) => Error::Input(format!("{typed:?} is not a class of {}: {cause}", self.name)),
            error => error,
        })
    }

    pub(super) fn class_size(&self, found: &Found) -> BigUint {
        &self.order / self.fusion.centralizer_order(found)
    }

    /// The centralizer of the element to which `carrier` conjugates the representative of the orbit. Without a
    /// carrier, it has no generators.
    pub(super) fn centralizer(&self, found: &Found, carrier: Option<&Element>) -> Result<Centralizer> {
        let (f, order) = (self.fusion.field(), self.fusion.centralizer_order(found));
        let structure =
            if order == self.order { self.name.to_string() } else { self.fusion.centralizer_structure(found) };
        let class_size = &self.order / &order;
        let mut centralizer =
            Centralizer { order, class_size, structure, generators: None, automorphisms: Vec::new(), note: None };
        let Some(carrier) = carrier else { return Ok(centralizer) };
        match self.fusion.unshifted_generators(found) {
            Ok(generators) => {
                let inverse = (*carrier != self.fusion.matrices.identity()).then(|| carrier.inverse(f));
                let carried =
                    |g: Element| inverse.as_ref().map(|inverse| inverse.mul(&g, f).mul(carrier, f)).unwrap_or(g);
                let exported = generators.into_iter().map(|g| self.export(&carried(g)));
                let (matrices, automorphisms) = exported.map(|g| (g.matrix, g.automorphism)).unzip();
                (centralizer.generators, centralizer.automorphisms) = (Some(matrices), automorphisms);
            }
            Err(Error::OutOfReach(note)) => centralizer.note = Some(note),
            Err(error) => return Err(error),
        }
        Ok(centralizer)
    }

    fn power_map(&self, x: &Element, order: Option<&BigUint>) -> Result<PowerMap> {
        let f = self.fusion.field();
        let index = |power: Element| self.index(&self.label(&self.fusion.locate(&power)?.found));
        let inverse = index(x.inverse(f))?;
        let order = order.and_then(BigUint::to_u64).expect("a group that can be listed has small element orders");
        let powers = factorize(order).into_iter().map(|(prime, _)| Ok((prime, index(x.pow(&prime.into(), f))?)));
        Ok(PowerMap { inverse, powers: powers.collect::<Result<_>>()? })
    }

    /// Whether an element whose order is out of reach has no unipotent part.
    fn is_semisimple(&self, x: &Element) -> Result<bool> {
        let (f, mut power, mut exponent) = (self.fusion.field(), x.clone(), 1u32);
        while !power.automorphism.is_identity() {
            (power, exponent) = (power.mul(x, f), exponent + 1);
        }
        let matrix = self.fusion.matrices.normalized(&power).expect("a power lies in the group").matrix;
        let class = self.fusion.matrices.inner.identify_without_order(&matrix)?.class;
        Ok(class.is_semisimple && !exponent.is_multiple_of(f.characteristic()))
    }

    /// What is reported about a class, without its index.
    pub(super) fn record(&self, found: &Found, detail: Detail) -> Result<Class> {
        let (out, x, element_order) =
            (self.name.out(), self.fusion.representative(found), found.orbit.element_order()?);
        let admits = |selection: Selection| {
            element_order.as_ref().map(|order| selection.admits(order, out.base.characteristic()))
        };
        let carrier = detail.generators.then(|| self.fusion.matrices.element(found.part.shift));
        let Element { matrix: representative, automorphism } = self.export(&x);
        Ok(Class {
            index: None,
            label: self.label(found),
            is_semisimple: admits(Selection::Semisimple).map_or_else(|| self.is_semisimple(&x), Ok)?,
            is_unipotent: admits(Selection::Unipotent) == Some(true),
            multiplier: None,
            image: None,
            coset: Some(out.word(found.part.coset)),
            representative,
            automorphism,
            centralizer: Arc::new(self.centralizer(found, carrier.as_ref())?),
            power_map: detail.power_maps.then(|| self.power_map(&x, element_order.as_ref())).transpose()?,
            note: element_order
                .is_none()
                .then(|| "the element order needs a factorization that is out of reach".into()),
            element_order,
        })
    }
}
