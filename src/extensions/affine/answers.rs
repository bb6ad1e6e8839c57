//! The questions that every kind of group answers, for an affine group.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::group::{Affine, Found};
use super::listing::{Listing, WALKED};
use super::name::{AffineName, PieceFamily};
use crate::algebra::integer::factorize;
use crate::api::{Centralizer, Class, ClassQuery, Detail, Group, PowerMap, Selection};
use crate::counting::orders::{OrderCount, Orders};
use crate::error::{Error, Result, refuse};
use crate::extensions::kind::{Classes, ElementConjugacy, ElementIdentification, GroupOfKind, NameOfKind};
use crate::groups::{Element, GroupName};

/// An affine group with the order of its classes.
struct Answers(Arc<Listing>);

impl AffineName {
    fn listing(&self) -> Result<Arc<Listing>> {
        Ok(Arc::new(Listing::new(Affine::new(self, Group::new(self.linear)?))))
    }

    fn admit(&self, query: &ClassQuery) -> Result<()> {
        if query.multiplier.is_some() {
            refuse!("{self} is not a conformal group, so its classes have no multiplier");
        }
        if self.is_semilinear { Ok(()) } else { query.refuse_coset(self) }
    }

    /// The number of classes, where it comes from those of the smaller groups alone.
    fn count_by_formula(&self, query: &ClassQuery) -> Result<Option<BigUint>> {
        let of_family = |family: PieceFamily| Ok(self.rest_count(family, query)? * family.length);
        match query.selection {
            _ if query.orders.is_some() => Ok(None),
            Selection::All if self.has_twists() => Ok(Some(self.even_symplectic_count())),
            Selection::Unipotent if self.has_twists() => Ok(None),
            selection => self.selected_pieces(selection).into_iter().map(of_family).sum::<Result<_>>().map(Some),
        }
    }
}

impl Listing {
    /// Calls `visit` with each selected class that has the first piece of a family, and the length of the family. The
    /// other pieces give the same orders and sizes.
    fn for_each_kind(
        self: &Arc<Self>,
        query: &ClassQuery,
        mut visit: impl FnMut(Found, u64) -> Result<()>,
    ) -> Result<()> {
        let (name, mut walked) = (&self.group.name, BigUint::ZERO);
        let families = name.selected_pieces(query.selection);
        for &family in &families {
            walked += name.rest_count(family, &self.query_for(family, query))?;
            if walked > WALKED.into() {
                refuse!(
                    "this goes through more than {WALKED} classes of {name}, which is the limit; ask for fewer orders"
                );
            }
        }
        let of_family = |family: PieceFamily| {
            self.with_piece(family, 0, query, u128::MAX)?.try_for_each(|found| visit(found?, family.length))
        };
        families.into_iter().try_for_each(of_family)
    }

    fn count(self: &Arc<Self>, query: &ClassQuery) -> Result<BigUint> {
        if let Some(count) = self.group.name.count_by_formula(query)? {
            return Ok(count);
        }
        let mut count = BigUint::ZERO;
        self.for_each_kind(query, |_, length| {
            count += length;
            Ok(())
        })?;
        Ok(count)
    }

    fn known_order(&self, found: &Found) -> Result<BigUint> {
        self.group.element_order(found).ok_or_else(|| Error::OutOfReach(found.rest.note.clone().unwrap_or_default()))
    }

    fn power_map(self: &Arc<Self>, found: &Found) -> Result<PowerMap> {
        let (x, f) = (self.group.representative(found), self.group.field());
        let index = |power: Element| self.index(&self.group.locate(&power)?.0);
        let Some(order) = self.known_order(found)?.to_u64() else {
            refuse!("the order of {} is past 2^64, which is the limit for a power map", found.label());
        };
        let powers = factorize(order).into_iter().map(|(prime, _)| Ok((prime, index(x.pow(&prime.into(), f))?)));
        Ok(PowerMap { inverse: index(x.inverse(f))?, powers: powers.collect::<Result<_>>()? })
    }

    fn record(self: &Arc<Self>, found: &Found, index: Option<u64>, detail: Detail) -> Result<Class> {
        let index = match index {
            None if detail.power_maps => Some(self.index(found)?),
            _ => index.or_else(|| self.cheap_index(found)),
        };
        let power_map = detail.power_maps.then(|| self.power_map(found)).transpose()?;
        Ok(Class { index, power_map, ..self.group.record(found, detail.generators)? })
    }
}

impl NameOfKind for AffineName {
    fn base(&self) -> GroupName {
        self.linear
    }

    fn matrix_size(&self) -> usize {
        self.linear.dimension() + 1
    }

    fn order(&self) -> BigUint {
        self.rest_name(self.linear.dimension()).order() * self.vector_count()
    }

    fn has_automorphisms(&self) -> bool {
        self.is_semilinear
    }

    fn cosets(&self) -> Vec<(String, BigUint)> {
        let linear = self.rest_name(self.linear.dimension()).cosets();
        linear.into_iter().map(|(word, size)| (word, size * self.vector_count())).collect()
    }

    fn class_count(&self, query: &ClassQuery) -> Result<BigUint> {
        self.admit(query)?;
        self.count_by_formula(query)?.map_or_else(|| self.listing()?.count(query), Ok)
    }

    fn element_orders(&self, orders: Option<&Orders>) -> Result<Vec<OrderCount>> {
        let (listing, mut rows) = (self.listing()?, BTreeMap::<BigUint, [BigUint; 2]>::new());
        listing.for_each_kind(&ClassQuery { orders: orders.cloned(), ..ClassQuery::default() }, |found, length| {
            let [classes, elements] = rows.entry(listing.known_order(&found)?).or_default();
            *classes += length;
            *elements += listing.group.centralizer(&found, None)?.class_size * length;
            Ok(())
        })?;
        let row = |(element_order, [class_count, element_count]): (_, [_; 2])| OrderCount {
            element_order,
            class_count,
            element_count,
        };
        Ok(rows.into_iter().map(row).collect())
    }

    fn open(&self) -> Result<Arc<dyn GroupOfKind>> {
        Ok(Arc::new(Answers(self.listing()?)))
    }
}

impl Answers {
    /// `z` for the user, after checking that it lies in the group and conjugates `x` to `y`.
    fn verified(&self, z: &Element, x: &Element, y: &Element) -> Result<Element> {
        let (group, z) = (&self.0.group, self.0.group.export(z));
        if group.import(&z).is_ok() && x.conjugated_by(&z, group.field()) == *y {
            return Ok(z);
        }
        Err(Error::Check(format!(
            "a conjugating element in {} failed its verification; please report this",
            group.name
        )))
    }

    fn locate(&self, x: &Element) -> Result<(Found, Element)> {
        self.0.group.locate(&self.0.group.import(x)?)
    }
}

impl GroupOfKind for Answers {
    fn base(&self) -> &Group {
        &self.0.group.base
    }

    fn over(&self, base: Group) -> Result<Arc<dyn GroupOfKind>> {
        Ok(Arc::new(Self(Arc::new(Listing::new(Affine::new(&self.0.group.name, base))))))
    }

    fn classes(self: Arc<Self>, query: &ClassQuery, limit: u128, detail: Detail) -> Result<Classes> {
        let (listing, name) = (Arc::clone(&self.0), &self.0.group.name);
        name.admit(query)?;
        if query.is_rational || query.semisimple_part.is_some() {
            let what = if query.is_rational { "by cyclic subgroup" } else { "by semisimple part" };
            refuse!("the classes of {name} are not selected {what}; select them by order");
        }
        let limit = if query.is_sorted_by_order { limit.min(WALKED.into()) } else { limit };
        let count = listing.count(query)?;
        if count > limit.into() {
            refuse!("{name} has {count} such classes, more than the limit of {limit} for a listing");
        }
        if detail.power_maps {
            listing.require_indices()?;
        }
        let is_whole = query.orders.is_none() && query.coset.is_none() && query.selection == Selection::All;
        let numbered = listing
            .stream(query, u128::MAX)?
            .zip(1..)
            .map(move |(found, number)| Ok((found?, is_whole.then_some(number))));
        let numbered: Box<dyn Iterator<Item = Result<_>> + Send> = if query.is_sorted_by_order {
            let mut held = numbered.collect::<Result<Vec<_>>>()?;
            held.sort_by_cached_key(|(found, _)| listing.group.element_order(found));
            Box::new(held.into_iter().map(Ok))
        } else {
            Box::new(numbered)
        };
        Ok(Box::new(numbered.map(move |row| row.and_then(|(found, index)| listing.record(&found, index, detail)))))
    }

    fn class_by_label(&self, label: &str, detail: Detail) -> Result<Class> {
        self.0.record(&self.0.group.class_named(label)?, None, detail)
    }

    fn class_by_index(&self, index: u64, detail: Detail) -> Result<Class> {
        self.0.record(&self.0.class_at(index)?, Some(index), detail)
    }

    fn check(&self, x: &Element) -> Result<()> {
        self.0.group.import(x).map(drop)
    }

    fn identify(&self, x: &Element) -> Result<ElementIdentification> {
        let (found, z) = self.locate(x)?;
        let class = self.0.group.record(&found, false)?;
        Ok(ElementIdentification { conjugator: self.verified(&z, x, &class.element())?, class })
    }

    fn centralizer(&self, x: &Element) -> Result<Centralizer> {
        self.0.group.centralizer(&self.locate(x)?.0, Some(&self.0.group.import(x)?))
    }

    fn conjugate(&self, x: &Element, y: &Element) -> Result<ElementConjugacy> {
        let ((first, from), (second, to), f) = (self.locate(x)?, self.locate(y)?, self.0.group.field());
        if first.label() != second.label() {
            return Ok(ElementConjugacy::Different(format!(
                "the classes differ: {} against {}",
                first.label(),
                second.label()
            )));
        }
        Ok(ElementConjugacy::Conjugate(self.verified(&from.mul(&to.inverse(f), f), x, y)?))
    }
}
