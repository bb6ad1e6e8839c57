//! The questions that every kind of group answers, for a group with automorphisms.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive};
use rustc_hash::FxHashSet;

use super::extension::{Extension, Stream, WALKED};
use super::fusion::{Found, Located};
use crate::api::{Centralizer, Class, ClassQuery, Detail, Group, Selection};
use crate::counting::orders::{OrderCount, Orders};
use crate::error::{Error, Result, refuse};
use crate::extensions::count::Counter;
use crate::extensions::kind::{Classes, ElementConjugacy, ElementIdentification, GroupOfKind, NameOfKind};
use crate::extensions::name::ExtensionName;
use crate::extensions::orders::OrderCounter;
use crate::extensions::outer::Outer;
use crate::groups::count::natural;
use crate::groups::{Element, GroupName};

impl ExtensionName {
    /// The one coset that a query asks for, if it does.
    fn coset_of(&self, query: &ClassQuery) -> Result<Option<Outer>> {
        if query.multiplier.is_some() {
            refuse!("{self} is not a conformal group, so its classes have no multiplier; ask for a coset instead");
        }
        query.coset.as_deref().map(|word| self.coset_named(word)).transpose()
    }

    /// The orders that a query allows, unless they are all, or all that are prime to p.
    fn orders_of(&self, query: &ClassQuery) -> Option<Orders> {
        if query.selection != Selection::Unipotent {
            return query.orders.clone();
        }
        let (out, p) = (self.out(), BigUint::from(self.out().base.characteristic()));
        let bound = &p * out.base.dimension() * out.fields() * 2u32;
        let powers =
            std::iter::successors(Some(BigUint::one()), |power| Some(power * &p)).take_while(|power| *power <= bound);
        Some(powers.filter(|power| query.orders.as_ref().is_none_or(|orders| orders.contains(power))).collect())
    }
}

fn count_of(counter: &mut Counter<BigInt>, coset: Option<Outer>) -> Result<BigUint> {
    Ok(natural(match coset {
        Some(coset) => counter.classes_in(coset)?,
        None => counter.classes()?,
    }))
}

fn known_order(found: &Found) -> Result<BigUint> {
    let missing = || Error::OutOfReach("an element order needs a factorization that is out of reach".into());
    found.orbit.element_order()?.ok_or_else(missing)
}

impl Extension {
    /// The classes of a query's coset, orders and selection. It is refused, mostly at once, if it has to go through
    /// more than `limit`, which `purpose` explains.
    fn selected(&self, query: &ClassQuery, limit: u128, purpose: &str) -> Result<Stream> {
        let (name, coset, orders) = (&self.name, self.name.coset_of(query)?, self.name.orders_of(query));
        let (shown, purpose) = (name.clone(), purpose.to_owned());
        let too_many =
            move |count: String| Error::Input(format!("{shown} has {count}, more than the limit of {limit} {purpose}"));
        match &orders {
            _ if limit == u128::MAX => {}
            None => {
                let count = self.with_counts(|counter| count_of(counter, coset))?;
                if count > limit.into() {
                    return Err(too_many(format!(
                        "{count} classes{}",
                        if coset.is_some() { " in that coset" } else { "" }
                    )));
                }
            }
            Some(orders) if coset.is_none_or(|coset| coset == Outer::ONE) => {
                let least = name.out().base.class_count_of_orders(orders)? / name.outer.order();
                if least > limit.into() {
                    return Err(too_many(format!("at least {least} such classes")));
                }
            }
            Some(_) => {}
        }
        let classes = self.stream(coset.map_or_else(|| self.cosets(), |coset| vec![coset]), orders)?;
        let bounded = classes.zip(1..).map(move |(found, number): (_, u128)| match number > limit {
            true => Err(too_many(format!("at least {number} such classes"))),
            false => found,
        });
        if query.selection != Selection::Semisimple {
            return Ok(Box::new(bounded));
        }
        let p = name.out().base.characteristic();
        let kept = move |found: Found| Ok(Selection::Semisimple.admits(&known_order(&found)?, p).then_some(found));
        Ok(Box::new(bounded.filter_map(move |found| found.and_then(kept).transpose())))
    }

    /// The same for a count, which keeps none of them.
    fn counted(&self, query: &ClassQuery) -> Result<Stream> {
        self.selected(query, WALKED.into(), "that are gone through to tell them apart by order")
    }

    /// The number of classes before those of a coset, if it can be counted.
    fn offset(&self, coset: Outer) -> Option<u64> {
        let mut earlier = self.cosets().into_iter().take_while(|&own| own != coset);
        let sum = |counter: &mut Counter<BigInt>| {
            earlier.try_fold(BigInt::ZERO, |sum, own| Ok(sum + counter.classes_in(own)?))
        };
        self.with_counts(sum).ok()?.to_u64().filter(|&offset| offset < u64::MAX / 2)
    }

    fn locate(&self, x: &Element) -> Result<Located> {
        self.fusion.locate(&self.import(x)?)
    }

    /// `z` for the user, after checking that it lies in the group and conjugates `x` to `y`.
    fn verified(&self, z: &Element, x: &Element, y: &Element) -> Result<Element> {
        let (f, z) = (self.fusion.field(), self.export(z));
        if self.are_equal(&x.mul(&z, f), &z.mul(y, f)) && self.import(&z).is_ok() {
            return Ok(z);
        }
        Err(Error::Check(format!(
            "a conjugating element in {} failed its verification; please report this, with the input",
            self.name
        )))
    }
}

impl NameOfKind for ExtensionName {
    fn base(&self) -> GroupName {
        self.out().base
    }

    fn matrix_size(&self) -> usize {
        self.out().base.dimension()
    }

    fn order(&self) -> BigUint {
        ExtensionName::order(self)
    }

    fn has_automorphisms(&self) -> bool {
        true
    }

    fn cosets(&self) -> Vec<(String, BigUint)> {
        let (out, socle_order) = (self.out(), self.out().base.order());
        self.outer.classes().into_iter().map(|(coset, size)| (out.word(coset), &socle_order * size)).collect()
    }

    fn class_count(&self, query: &ClassQuery) -> Result<BigUint> {
        if query.orders.is_some() || query.selection != Selection::All {
            if let Some(counter) = OrderCounter::new(&self.outer, self.coset_of(query)?) {
                let (counts, p) = (counter.class_counts(self.orders_of(query).as_ref())?, self.base().characteristic());
                return Ok(counts.iter().filter(|(order, _)| query.selection.admits(order, p)).map(|row| row.1).sum());
            }
            return Extension::new(self)?
                .counted(query)?
                .try_fold(BigUint::ZERO, |count, found| found.map(|_| count + 1u32));
        }
        let group = OnceCell::new();
        let listed = |a, b| {
            group.get_or_init(|| Extension::new(self)).as_ref().map_err(Clone::clone)?.listed_stable_classes(a, b)
        };
        count_of(&mut Counter::new(&self.outer, self.out().base.q().into(), &listed), self.coset_of(query)?)
    }

    fn element_orders(&self, orders: Option<&Orders>) -> Result<Vec<OrderCount>> {
        if let Some(counter) = OrderCounter::new(&self.outer, None) {
            return counter.rows(orders);
        }
        let (group, mut rows) = (Extension::new(self)?, BTreeMap::new());
        for found in group.counted(&ClassQuery { orders: orders.cloned(), ..ClassQuery::default() })? {
            let found = found?;
            let element_order = known_order(&found)?;
            let empty = OrderCount {
                element_order: element_order.clone(),
                class_count: BigUint::ZERO,
                element_count: BigUint::ZERO,
            };
            let row = rows.entry(element_order).or_insert(empty);
            row.class_count += 1u32;
            row.element_count += group.class_size(&found);
        }
        Ok(rows.into_values().collect())
    }

    fn open(&self) -> Result<Arc<dyn GroupOfKind>> {
        Ok(Arc::new(Extension::new(self)?))
    }
}

impl GroupOfKind for Extension {
    fn base(&self) -> &Group {
        &self.basis.base
    }

    fn over(&self, base: Group) -> Result<Arc<dyn GroupOfKind>> {
        Ok(Arc::new(Extension::over(&self.name, Arc::clone(&self.fusion), base)?))
    }

    fn classes(self: Arc<Self>, query: &ClassQuery, limit: u128, detail: Detail) -> Result<Classes> {
        if query.semisimple_part.is_some() {
            refuse!(
                "the classes of {} are not selected by semisimple part; select them by order or by coset",
                self.name
            );
        }
        if detail.power_maps {
            self.indices()?;
        }
        let is_whole = query.orders.is_none() && query.selection == Selection::All;
        if is_whole && !query.is_sorted_by_order && !query.is_rational {
            let classes = self.selected(query, limit, "for a listing")?;
            let offset = self.name.coset_of(query)?.map_or(Some(0), |coset| self.offset(coset));
            return Ok(Box::new(classes.zip(1..).map(move |(found, number)| {
                Ok(Class { index: offset.map(|offset| offset + number), ..self.record(&found?, detail)? })
            })));
        }
        // These are held, so that a refusal comes before the first class.
        let (mut held, mut seen) = (Vec::new(), FxHashSet::default());
        for found in self.selected(query, limit.min(WALKED.into()), "for a listing")? {
            let found = found?;
            if query.is_rational && !self.is_first_generator(&found, &mut seen)? {
                continue;
            }
            let order = query.is_sorted_by_order.then(|| known_order(&found)).transpose()?;
            held.push(((order, self.cheap_index(&self.label(&found), detail)?), found));
        }
        held.sort_by(|(a, _), (b, _)| a.cmp(b));
        Ok(Box::new(
            held.into_iter().map(move |((_, index), found)| Ok(Class { index, ..self.record(&found, detail)? })),
        ))
    }

    fn class_by_label(&self, label: &str, detail: Detail) -> Result<Class> {
        let found = self.class_named(label)?;
        Ok(Class { index: self.cheap_index(&self.label(&found), detail)?, ..self.record(&found, detail)? })
    }

    fn class_by_index(&self, index: u64, detail: Detail) -> Result<Class> {
        Ok(Class { index: Some(index), ..self.record(&self.class_at(index)?, detail)? })
    }

    fn check(&self, x: &Element) -> Result<()> {
        self.import(x).map(drop)
    }

    fn are_equal(&self, x: &Element, y: &Element) -> bool {
        self.fusion.matrices.are_equal(x, y)
    }

    fn in_inner_coset(&self, x: &Element) -> Result<(GroupName, Element)> {
        Ok((self.name.out().inner_group(), self.import(x)?))
    }

    fn identify(&self, x: &Element) -> Result<ElementIdentification> {
        let located = self.locate(x)?;
        let class = self.record(&located.found, Detail::default())?;
        let conjugator = self.verified(&self.fusion.conjugator(&located)?, x, &class.element())?;
        Ok(ElementIdentification { class, conjugator })
    }

    fn centralizer(&self, x: &Element) -> Result<Centralizer> {
        let (f, located) = (self.fusion.field(), self.locate(x)?);
        let to_representative = self.fusion.matrices.element(located.found.part.shift);
        let carrier = to_representative.mul(&self.fusion.conjugator(&located)?.inverse(f), f);
        Extension::centralizer(self, &located.found, Some(&carrier))
    }

    fn conjugate(&self, x: &Element, y: &Element) -> Result<ElementConjugacy> {
        let (f, out) = (self.fusion.field(), self.name.out());
        let [own_x, own_y] = [self.import(x)?, self.import(y)?];
        let [a, b] = [&own_x, &own_y].map(|own| self.name.outer.least_conjugate(self.fusion.matrices.image(own)).0);
        if a != b {
            return Ok(ElementConjugacy::Different(format!(
                "the cosets differ: {} against {}",
                out.word(a),
                out.word(b)
            )));
        }
        let [from, to] = [self.fusion.locate(&own_x)?, self.fusion.locate(&own_y)?];
        let [a, b] = [&from, &to].map(|own| self.label(&own.found));
        if a != b {
            return Ok(ElementConjugacy::Different(format!("the classes differ: {a} against {b}")));
        }
        let z = self.fusion.conjugator(&from)?.mul(&self.fusion.conjugator(&to)?.inverse(f), f);
        Ok(ElementConjugacy::Conjugate(self.verified(&z, x, y)?))
    }
}
