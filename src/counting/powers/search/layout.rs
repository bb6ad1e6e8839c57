//! The ways to fill the space with components: first their strata and multiplicities, then their Jordan blocks.
//!
//! Elements of order dividing m can be far more numerous than those of order m. So a choice is followed up only
//! if the rest of the space can still supply each prime power in m that is missing, and a long block.

use rustc_hash::FxHashMap;

use super::partitions::{BlockSizes, Partitions};
use crate::classes::slots::Stratum;
use crate::classes::unipotent::{Geometry, Unipotent};
use crate::counting::powers::residues::{Primes, Progression};
use crate::error::Result;
use crate::groups::Profile;
use crate::interrupt::checkpoint;

/// The eigenvalues of one stratum that may join the first one.
pub(super) struct Offer {
    pub(super) stratum: Stratum,
    /// Their ratios to the first, among others of smaller strata.
    pub(super) ratios: Progression,
    /// The number of components that they make, or as many as fit in the space.
    pub(super) capacity: usize,
    /// The primes that all of them miss.
    pub(super) misses: Primes,
}

/// A component without its eigenvalues and its form.
pub(super) struct Place {
    /// The number of its offer.
    pub(super) offer: usize,
    pub(super) partition: Unipotent,
}

/// What a choice of the first components leaves to the others.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Rest {
    dimension: usize,
    primes: Primes,
    needs_long_block: bool,
}

/// A component of which only the offer and the multiplicity are known.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Share {
    offer: usize,
    multiplicity: usize,
}

type Visit<'a> = &'a mut dyn FnMut(&[Place]) -> Result<()>;

pub(super) struct Layouts<'a> {
    group: &'a Profile,
    /// By decreasing stratum. The first holds the first eigenvalue.
    offers: &'a [Offer],
    sizes: BlockSizes,
    can_finish: FxHashMap<(usize, Rest), bool>,
}

impl<'a> Layouts<'a> {
    pub(super) fn new(offers: &'a [Offer], sizes: BlockSizes, group: &'a Profile) -> Self {
        Self { group, offers, sizes, can_finish: FxHashMap::default() }
    }

    /// Calls `visit` with each layout that may supply the primes that the first eigenvalue misses.
    pub(super) fn for_each(&mut self, missed: Primes, visit: Visit) -> Result<()> {
        let whole = Rest { dimension: self.group.n, primes: missed, needs_long_block: true };
        for multiplicity in self.multiplicities(0, whole) {
            let share = Share { offer: 0, multiplicity };
            self.share_out(&mut vec![share], Rest { primes: missed, ..self.after(share, whole) }, visit)?;
        }
        Ok(())
    }

    fn partitions(&self, offer: usize) -> Partitions {
        let stratum = self.offers[offer].stratum;
        Partitions { geometry: stratum.geometry(self.group), squares: stratum.squares(self.group) }
    }

    /// The multiplicities that fit.
    fn multiplicities(&self, offer: usize, rest: Rest) -> impl Iterator<Item = usize> + use<> {
        let Partitions { geometry, squares } = self.partitions(offer);
        let is_alternating = geometry == Geometry::Symplectic || (geometry.is_bilinear() && squares.is_even());
        let step = 1 + usize::from(is_alternating);
        (step..=rest.dimension / self.offers[offer].stratum.dimension).step_by(step)
    }

    /// What is left, at best, after one more component.
    fn after(&self, share: Share, rest: Rest) -> Rest {
        let offer = &self.offers[share.offer];
        Rest {
            dimension: rest.dimension - share.multiplicity * offer.stratum.dimension,
            primes: rest.primes & offer.misses,
            needs_long_block: rest.needs_long_block && share.multiplicity < self.sizes.long,
        }
    }

    /// Whether the offers from this one on can make up the rest.
    fn can_finish(&mut self, offer: usize, rest: Rest) -> bool {
        if rest.dimension == 0 || offer == self.offers.len() {
            return rest == Rest { dimension: 0, primes: 0, needs_long_block: false };
        }
        if let Some(&known) = self.can_finish.get(&(offer, rest)) {
            return known;
        }
        let answer = self.can_finish(offer + 1, rest)
            || (self.multiplicities(offer, rest))
                .any(|multiplicity| self.can_finish(offer + 1, self.after(Share { offer, multiplicity }, rest)));
        self.can_finish.insert((offer, rest), answer);
        answer
    }

    /// Extends `shares` in every way. Within an offer, the multiplicities do not increase.
    fn share_out(&mut self, shares: &mut Vec<Share>, rest: Rest, visit: Visit) -> Result<()> {
        let last = shares[shares.len() - 1];
        let is_used_up =
            shares.iter().filter(|own| own.offer == last.offer).count() >= self.offers[last.offer].capacity;
        let next = last.offer + usize::from(is_used_up);
        if !self.can_finish(next, rest) {
            return Ok(());
        }
        if rest.dimension == 0 {
            return self.add_blocks(shares, &mut Vec::new(), visit);
        }
        checkpoint();
        for offer in next..self.offers.len() {
            let most = if offer == last.offer { last.multiplicity } else { usize::MAX };
            for multiplicity in self.multiplicities(offer, rest).take_while(|&multiplicity| multiplicity <= most) {
                let share = Share { offer, multiplicity };
                shares.push(share);
                self.share_out(shares, self.after(share, rest), visit)?;
                shares.pop();
            }
        }
        Ok(())
    }

    /// Gives Jordan blocks to the shares after `places`. Among equal shares, the partitions do not increase.
    fn add_blocks(&self, shares: &[Share], places: &mut Vec<Place>, visit: Visit) -> Result<()> {
        let Some((&share, later)) = shares[places.len()..].split_first() else { return visit(places) };
        let BlockSizes { long, longest } = self.sizes;
        let is_last_chance = places.iter().all(|place| place.partition.largest_size() < long)
            && later.iter().all(|other| *other == share || other.multiplicity < long);
        let follows_equal = !places.is_empty() && shares[places.len() - 1] == share;
        let bound = places.last().filter(|_| follows_equal).map(|place| place.partition.clone());
        let sizes = [if is_last_chance { long } else { 1 }, bound.as_ref().map_or(longest, Unipotent::largest_size)];
        self.partitions(share.offer).for_each(share.multiplicity, sizes, &mut |partition| {
            if bound.as_ref().is_none_or(|bound| partition <= *bound) {
                places.push(Place { offer: share.offer, partition });
                self.add_blocks(shares, places, visit)?;
                places.pop();
            }
            Ok(())
        })
    }
}
