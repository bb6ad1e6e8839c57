//! The classes of forms in order: by the dimension of the middle part, then by its class, then by the ends.

use std::sync::Arc;

use super::class::{Ends, Middle};
use super::forms::Forms;
use super::names::{Eigenvalue, End};
use crate::counting::orders::Orders;
use crate::error::Result;
use crate::extensions::coset::{CosetClass, CosetClasses};
use crate::extensions::cosets::floor::classes_of;

/// What some element orders ask of the parts of a form.
struct Bounds {
    orders: Orders,
    /// The largest size of a Jordan block for the eigenvalues ±1.
    largest_size: usize,
    /// It holds the order of the square on the middle part.
    middle_orders: Orders,
}

/// A listing of all classes, or of those of some orders.
pub(super) struct Listing {
    forms: Arc<Forms>,
    bounds: Option<Bounds>,
}

impl Listing {
    pub(super) fn new(forms: Arc<Forms>, orders: Option<&Orders>) -> Self {
        let (n, p) = (forms.name.dimension() as u64, forms.name.characteristic());
        let bounds = orders.map(|orders| {
            let of_square = orders.rescaled(&[[1, 2]]);
            let powers = std::iter::successors(Some(1), |&power| (power < n).then(|| power * p));
            let powers: Vec<u64> = powers.filter(|&power| !of_square.rescaled(&[[1, power]]).is_empty()).collect();
            // The ends may supply a power of p and a factor 2, and the scalars may take a factor 2 away.
            let ratios = powers.iter().flat_map(|&power| [[1, power], [1, 2 * power], [2, power]]);
            let ratios: Vec<[u64; 2]> = ratios.filter(|&[a, _]| a == 1 || forms.fuses_multiples()).collect();
            let largest_size = powers.last().map_or(0, |&power| power.min(n) as usize);
            Bounds { orders: orders.clone(), largest_size, middle_orders: of_square.rescaled(&ratios) }
        });
        Self { forms, bounds }
    }

    /// The ends of this dimension.
    fn ends(&self, dimension: usize) -> Vec<Ends> {
        let largest = self.bounds.as_ref().map_or(dimension, |bounds| bounds.largest_size);
        let all = |eigenvalue, dimension| End::all(eigenvalue, dimension, largest, (&self.forms.field).into());
        let mut ends = Vec::new();
        for on_minus in 0..=dimension {
            let pluses = all(Eigenvalue::Plus, dimension - on_minus);
            for minus in if pluses.is_empty() { Vec::new() } else { all(Eigenvalue::Minus, on_minus) } {
                ends.extend(pluses.iter().map(|plus| Ends([plus.clone(), minus.clone()])));
            }
        }
        ends.retain(|ends| !self.forms.fuses_multiples() || ends.is_listed_over_its_multiple());
        ends
    }

    /// The classes with this middle part.
    fn around(self: Arc<Self>, middle: Option<Middle>, ends: Arc<[Ends]>) -> impl Iterator<Item = Result<CosetClass>> {
        (0..ends.len()).filter_map(move |i| {
            crate::interrupt::checkpoint();
            let class = self.forms.class(&ends[i], middle.as_ref());
            let order = || class.element_order(self.forms.fuses_multiples());
            let is_wanted = self.bounds.as_ref().is_none_or(|own| order().is_some_and(|k| own.orders.contains(&k)));
            is_wanted.then(|| Ok(self.forms.record(class)))
        })
    }

    /// The classes whose middle part has this dimension.
    fn with_middle(self: Arc<Self>, dimension: usize) -> Result<CosetClasses> {
        let left = self.forms.name.dimension() - dimension;
        if dimension == 0 {
            let ends = self.ends(left).into();
            return Ok(Box::new(self.around(None, ends)));
        }
        let orders = self.bounds.as_ref().map(|bounds| &bounds.middle_orders);
        let (classes, mut ends) = (classes_of(self.forms.symplectic(dimension)?, orders)?, None::<Arc<[Ends]>>);
        Ok(Box::new(classes.flat_map(move |class| -> CosetClasses {
            match class.map(|class| Middle::new(class, &self.forms.field)) {
                Ok(None) => Box::new(std::iter::empty()),
                Ok(middle) => {
                    let ends = Arc::clone(ends.get_or_insert_with(|| self.ends(left).into()));
                    Box::new(Arc::clone(&self).around(middle, ends))
                }
                Err(error) => Box::new(std::iter::once(Err(error))),
            }
        })))
    }

    pub(super) fn classes(self) -> CosetClasses {
        let (n, listing) = (self.forms.name.dimension(), Arc::new(self));
        Box::new((0..=n).step_by(2).flat_map(move |dimension| {
            Arc::clone(&listing).with_middle(dimension).unwrap_or_else(|error| Box::new(std::iter::once(Err(error))))
        }))
    }
}
