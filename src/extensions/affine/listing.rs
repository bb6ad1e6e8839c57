//! The order of the classes: by the family of the piece, then by its value, and then as in the group of the rest.

use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::group::{Affine, Found};
use super::name::{AffineName, PieceFamily};
use crate::api::{ClassQuery, Selection};
use crate::error::{Error, Result, refuse};

/// A question that has to go through more classes of the smaller groups than this is refused.
pub(super) const WALKED: u64 = 5_000_000;
/// An index that nobody needs is found only if that takes no more than this many.
const WALKED_FOR_AN_INDEX: u64 = 20_000;

pub(super) type Stream = Box<dyn Iterator<Item = Result<Found>> + Send>;

/// The classes that have one piece of a family.
enum Members {
    /// All those of the rest.
    All(u64),
    /// Those of the rest that have these indices.
    Some(Vec<u64>),
}

impl Members {
    fn count(&self) -> u64 {
        match self {
            Self::All(count) => *count,
            Self::Some(indices) => indices.len() as u64,
        }
    }
}

pub(super) struct Listing {
    pub(super) group: Affine,
    families: Vec<PieceFamily>,
    members: OnceLock<Result<Vec<Members>>>,
}

impl AffineName {
    /// The number of classes of the rest of a family in the selection, orders and coset of a query.
    pub(super) fn rest_count(&self, family: PieceFamily, query: &ClassQuery) -> Result<BigUint> {
        match self.linear.dimension() - family.first.dimension() {
            0 => Ok(self.classes_of_nothing(query)?.len().into()),
            dimension => self.rest_name(dimension).class_count(query),
        }
    }

    /// The families that a selection allows.
    pub(super) fn selected_pieces(&self, selection: Selection) -> Vec<PieceFamily> {
        self.pieces()
            .into_iter()
            .filter(|family| selection != Selection::Semisimple || family.first.size == 0)
            .collect()
    }
}

impl Listing {
    pub(super) fn new(group: Affine) -> Self {
        Self { families: group.name.pieces(), group, members: OnceLock::new() }
    }

    /// What to ask of the rest of a family. The order of an element is that of its rest times a power of p.
    pub(super) fn query_for(&self, family: PieceFamily, query: &ClassQuery) -> ClassQuery {
        let (p, most) = (self.group.name.linear.characteristic(), self.group.unipotent_order(family.first));
        let powers = std::iter::successors(Some(1), |&power| (power < most).then(|| power * p));
        let ratios = Vec::from_iter(powers.map(|power| [1, power]));
        let orders = query.orders.as_ref().map(|orders| orders.rescaled(&ratios));
        ClassQuery { selection: query.selection, coset: query.coset.clone(), orders, ..ClassQuery::default() }
    }

    /// The classes with the piece at one place in a family, in the selection, orders and coset of a query.
    pub(super) fn with_piece(
        self: &Arc<Self>,
        family: PieceFamily,
        place: u64,
        query: &ClassQuery,
        limit: u128,
    ) -> Result<Stream> {
        let (own, piece, orders) = (Arc::clone(self), family.piece(place), query.orders.clone());
        let of_rest = self.query_for(family, query);
        if of_rest.orders.as_ref().is_some_and(|orders| orders.is_empty()) {
            return Ok(Box::new(std::iter::empty()));
        }
        let classes = self.group.rest(piece)?.classes(&self.group.name, &of_rest, limit)?;
        Ok(Box::new(classes.map(move |rest| Ok(Found { piece, rest: rest? })).filter(move |found| {
            let has_order = |found| {
                orders
                    .as_ref()
                    .is_none_or(|orders| own.group.element_order(found).is_some_and(|order| orders.contains(&order)))
            };
            found.as_ref().map_or(true, |found| own.group.is_listed(found) && has_order(found))
        })))
    }

    /// The same for all pieces.
    pub(super) fn stream(self: &Arc<Self>, query: &ClassQuery, limit: u128) -> Result<Stream> {
        let mut occupied = Vec::new();
        for family in self.group.name.selected_pieces(query.selection) {
            occupied.extend(self.with_piece(family, 0, query, limit)?.next().map(|_| family));
        }
        let (own, query) = (Arc::clone(self), query.clone());
        let pieces = occupied.into_iter().flat_map(|family| (0..family.length).map(move |place| (family, place)));
        Ok(Box::new(pieces.flat_map(move |(family, place)| {
            own.with_piece(family, place, &query, limit).unwrap_or_else(|error| Box::new(std::iter::once(Err(error))))
        })))
    }

    /// The number of classes of the rests that have to be gone through before any index is known.
    fn cost_of_indices(&self) -> Result<BigUint> {
        let filtered =
            self.families.iter().filter(|family| self.group.name.has_twists() && family.first.passes_twists());
        filtered.map(|&family| self.group.name.rest_count(family, &ClassQuery::default())).sum()
    }

    fn members(self: &Arc<Self>) -> Result<&[Members]> {
        let (name, all) = (&self.group.name, ClassQuery::default());
        let too_many =
            || Error::Input(format!("{name} has too many classes to find their indices; give a class by its label"));
        let of_family = |&family: &PieceFamily| {
            if !name.has_twists() || !family.first.passes_twists() {
                return Ok(Members::All(name.rest_count(family, &all)?.to_u64().ok_or_else(too_many)?));
            }
            let indices =
                self.with_piece(family, 0, &all, u128::MAX)?.map(|found| found?.rest.index.ok_or_else(too_many));
            Ok(Members::Some(indices.collect::<Result<_>>()?))
        };
        let find = || {
            if self.cost_of_indices()? > WALKED.into() {
                return Err(too_many());
            }
            let members = self.families.iter().map(of_family).collect::<Result<Vec<_>>>()?;
            let total: BigUint = members
                .iter()
                .zip(&self.families)
                .map(|(own, family)| BigUint::from(own.count()) * family.length)
                .sum();
            total.to_u64().map(|_| members).ok_or_else(too_many)
        };
        self.members.get_or_init(find).as_deref().map_err(Error::clone)
    }

    pub(super) fn require_indices(self: &Arc<Self>) -> Result<()> {
        self.members().map(drop)
    }

    /// The index of a class whose rest has one.
    fn index_from_rest(self: &Arc<Self>, found: &Found, of_rest: u64) -> Result<u64> {
        let mut before = 0;
        for (family, members) in self.families.iter().zip(self.members()?) {
            let Some(place) = family.place_of(found.piece) else {
                before += family.length * members.count();
                continue;
            };
            return Ok(before
                + place * members.count()
                + match members {
                    Members::All(_) => of_rest,
                    Members::Some(indices) => indices.partition_point(|&own| own <= of_rest) as u64,
                });
        }
        unreachable!("every piece is in a family")
    }

    pub(super) fn index(self: &Arc<Self>, found: &Found) -> Result<u64> {
        let by_label = || Ok::<_, Error>(self.group.rest(found.piece)?.class_by_label(&found.rest.label)?.index);
        match found.rest.index.map_or_else(by_label, |known| Ok(Some(known)))? {
            Some(of_rest) => self.index_from_rest(found, of_rest),
            None => refuse!("the index of {} in {} is too costly to find", found.label(), self.group.name),
        }
    }

    /// The index, if it comes at little cost.
    pub(super) fn cheap_index(self: &Arc<Self>, found: &Found) -> Option<u64> {
        let is_cheap = self.members.get().is_some() || self.cost_of_indices().ok()? <= WALKED_FOR_AN_INDEX.into();
        self.index_from_rest(found, found.rest.index.filter(|_| is_cheap)?).ok()
    }

    pub(super) fn class_at(self: &Arc<Self>, index: u64) -> Result<Found> {
        let mut left = index.wrapping_sub(1);
        // The classes with a fixed point come first, and need no counting.
        if BigUint::from(left) < self.group.name.rest_count(self.families[0], &ClassQuery::default())? && index > 0 {
            let piece = self.families[0].first;
            return Ok(Found { piece, rest: self.group.rest(piece)?.class_by_index(index)? });
        }
        for (family, members) in self.families.iter().zip(self.members()?) {
            if left >= family.length * members.count() {
                left -= family.length * members.count();
                continue;
            }
            let (piece, place) = (family.piece(left / members.count()), left % members.count());
            let of_rest = if let Members::Some(indices) = members { indices[place as usize] } else { place + 1 };
            return Ok(Found { piece, rest: self.group.rest(piece)?.class_by_index(of_rest)? });
        }
        refuse!(
            "there is no class {index}: those of {} count from 1 to {}",
            self.group.name,
            index.wrapping_sub(1) - left
        )
    }
}
