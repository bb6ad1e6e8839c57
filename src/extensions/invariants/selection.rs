//! The real classes, and the classes with a given characteristic polynomial.
//!
//! In a classical group they are made from their polynomials, or taken from the few multipliers that can have them, so
//! that the time follows their number. Where that does not apply, or gains little, every class is looked at.

use std::collections::HashSet;

use super::of_class::Invariants;
use crate::algebra::Polynomial;
use crate::api::invariants::{HELD_LIMIT, matrix, parse_polynomial, roots_of};
use crate::api::{Class, ClassQuery, Detail, Group, Selection};
use crate::error::{Result, refuse};
use crate::extensions::any_group::AnyGroup;
use crate::extensions::kind::Classes;
use crate::groups::Family;

/// So many classes are looked at one by one, unless the caller sets a limit.
const SIEVE_LIMIT: u128 = 10_000_000;
/// All classes are looked at if they are at most this many times the real ones.
const SIEVE_RATIO: u32 = 10;

/// Conditions on a class besides those of a [`ClassQuery`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sought {
    pub(crate) is_real: bool,
    /// The characteristic polynomial of some preimage, as the user wrote it.
    pub(crate) polynomial: Option<String>,
}

/// The same, ready to be put to classes.
struct Test {
    group: AnyGroup,
    reality: Option<Invariants>,
    polynomial: Option<Polynomial>,
}

impl Test {
    fn new(group: &AnyGroup, sought: &Sought) -> Result<Self> {
        let mut degrees = vec![group.name().matrix_size()];
        // A spin group also takes the polynomial of the image in Omega.
        degrees.extend(group.name().as_classical().map(|name| name.dimension()).filter(|&n| n != degrees[0]));
        let polynomial = sought.polynomial.as_deref().map(|text| parse_polynomial(text, &degrees, group.field()));
        let is_all_real =
            || group.name().as_classical().is_some_and(|name| name.real_class_count() == name.class_count());
        let reality = (sought.is_real && !is_all_real()).then(|| Invariants::new(group));
        Ok(Self { group: group.clone(), reality, polynomial: polynomial.transpose()? })
    }

    fn is_real(&self, class: &Class) -> Result<bool> {
        self.reality.as_ref().map_or(Ok(true), |invariants| invariants.is_real(class))
    }

    fn has_polynomial(&self, class: &Class) -> Result<bool> {
        let Some(wanted) = &self.polynomial else { return Ok(true) };
        let (base, f, Some(x)) = (self.group.base(), self.group.field(), matrix(class)) else { return Ok(false) };
        let own = if x.height() == wanted.degree() {
            x.characteristic_polynomial(f)
        } else {
            base.image_in_omega(x)?.characteristic_polynomial(f)
        };
        let is_whole = self.group.as_classical().is_none() && self.group.is_projective();
        if own == *wanted || wanted.norm(f) == 0 || !is_whole && base.name().divisor() == 1 {
            return Ok(own == *wanted);
        }
        let mut scalars = roots_of(f.div(wanted.norm(f), own.norm(f)), own.degree(), f).into_iter();
        let is_divided_out = |c| is_whole || f.pow(c, base.name().divisor() as u64) == 1;
        Ok(scalars.any(|c| is_divided_out(c) && own.with_roots_scaled(c, f) == *wanted))
    }

    /// The classes that pass, in no order, if they can be found without looking at all others.
    fn direct(&self, group: &Group, query: &ClassQuery, detail: Detail) -> Result<Option<Vec<Class>>> {
        let name = group.name();
        if query.semisimple_part.is_some() || query.is_rational {
            return Ok(None);
        }
        if let Some(polynomial) = &self.polynomial {
            // The polynomial of a spin matrix does not show that of its image.
            let is_natural = !name.is_spin() || polynomial.degree() != name.matrix_size();
            let find =
                || group.classes_with_polynomials([polynomial.clone()], query, detail, |class| self.is_real(class));
            return is_natural.then(find).transpose();
        }
        let real = name.real_class_count();
        let is_narrow = query.orders.is_some() || query.selection == Selection::Unipotent;
        if is_narrow || real > HELD_LIMIT.into() || name.class_count() <= real * SIEVE_RATIO {
            return Ok(None);
        }
        match name.family().isometry_family() {
            Family::GL | Family::GU => group
                .classes_with_polynomials(group.reciprocal_polynomials(), query, detail, |class| self.is_real(class))
                .map(Some),
            _ if name.is_conformal() && query.multiplier.is_none() => {
                self.by_multipliers(group, query, detail).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// A real class has a preimage with the multiplier ±1, or ± the generator of the scalars divided out.
    fn by_multipliers(&self, group: &Group, query: &ClassQuery, detail: Detail) -> Result<Vec<Class>> {
        let f = group.field();
        let generator = f.pow(f.primitive(), (f.order() - 1) / group.name().divisor() as u64);
        let (mut seen, mut classes) = (HashSet::new(), Vec::new());
        let codes = HashSet::from([1, f.neg(1), generator, f.neg(generator)]);
        for code in codes.into_iter().filter(|&code| group.name().multiplier_order(code.into()).is_ok()) {
            for class in group.classes_up_to(SIEVE_LIMIT, &query.clone().multiplier(code), detail)? {
                let class = class?;
                if seen.insert(class.label.clone()) && self.is_real(&class)? {
                    classes.push(class);
                }
            }
        }
        Ok(classes)
    }
}

impl AnyGroup {
    /// The classes of a query whose elements are conjugate to their inverses.
    ///
    /// ```
    /// let group: classdb::AnyGroup = "GL(3,101)".parse()?;
    /// assert_eq!(group.real_classes(&Default::default(), Default::default())?.count(), 208);
    /// # Ok::<(), classdb::Error>(())
    /// ```
    ///
    /// # Errors
    /// If more than ten million classes would have to be looked at.
    pub fn real_classes(
        &self,
        query: &ClassQuery,
        detail: Detail,
    ) -> Result<impl Iterator<Item = Result<Class>> + Send + use<>> {
        self.sought_classes(&Sought { is_real: true, polynomial: None }, None, query, detail)
    }

    /// The classes of a query that have a preimage with this characteristic polynomial. It is written in t or x, with
    /// codes as coefficients.
    ///
    /// ```
    /// let group: classdb::AnyGroup = "Sp(4,1009)".parse()?;
    /// let classes = group.classes_with_characteristic_polynomial("(t^2+1)^2", &Default::default(), Default::default())?;
    /// assert_eq!(classes.count(), 2);
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn classes_with_characteristic_polynomial(
        &self,
        polynomial: &str,
        query: &ClassQuery,
        detail: Detail,
    ) -> Result<impl Iterator<Item = Result<Class>> + Send + use<>> {
        self.sought_classes(&Sought { is_real: false, polynomial: Some(polynomial.into()) }, None, query, detail)
    }

    /// The classes of a query that meet further conditions, unless more than `limit` would have to be looked at.
    pub(crate) fn sought_classes(
        &self,
        sought: &Sought,
        limit: Option<u128>,
        query: &ClassQuery,
        detail: Detail,
    ) -> Result<Classes> {
        let test = Test::new(self, sought)?;
        if let Some(mut classes) =
            self.as_classical().map(|group| test.direct(group, query, detail)).transpose()?.flatten()
        {
            if let Some(limit) = limit.filter(|&limit| classes.len() as u128 > limit) {
                refuse!(
                    "{} has {} such classes, more than the limit of {limit} for a listing",
                    self.name(),
                    classes.len()
                );
            }
            classes.sort_by(|a, b| (a.index.is_none(), a.index, &a.label).cmp(&(b.index.is_none(), b.index, &b.label)));
            if query.is_sorted_by_order {
                classes.sort_by(|a, b| a.element_order.cmp(&b.element_order));
            }
            return Ok(Box::new(classes.into_iter().map(Ok)));
        }
        let classes = self.classes_up_to(limit.unwrap_or(SIEVE_LIMIT), query, detail)?;
        let kept = move |class: Class| Ok((test.has_polynomial(&class)? && test.is_real(&class)?).then_some(class));
        Ok(Box::new(classes.filter_map(move |class| class.and_then(&kept).transpose())))
    }
}
