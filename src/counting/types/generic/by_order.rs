//! The classes of some element orders, for every q.
//!
//! An element of order r has a preimage whose eigenvalues are, up to one scalar, roots of unity of a bounded order.
//! Its type, its determinant and its spinor norm depend only on how the Frobenius map permutes those, and so on a
//! residue of q. For each residue the number of classes of a type is therefore a constant, and one q gives it.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::congruence::{Congruence, powers_repeat_below};
use super::{Candidate, Case, GenericName, SELECTED_TYPE_LIMIT, merged};
use crate::classes::catalogue::Selection;
use crate::counting::orders::Orders;
use crate::counting::powers::ClassQuery;
use crate::error::{Result, refuse};
use crate::groups::count::Parameters;
use crate::groups::{Family, GroupKind};

/// The cases may part q by its residues modulo a number up to this.
const MODULUS_LIMIT: u64 = 2000;

impl GenericName {
    /// The order of the group and the number of the selected classes of some element orders, in as few cases as
    /// possible.
    ///
    /// ```
    /// let name: classdb::GenericName = "PSL(2,q)".parse()?;
    /// let cases = name.class_counts_of_orders(classdb::Selection::All, &"5".parse()?)?;
    /// assert_eq!(cases.iter().find(|case| case.holds_for(11)).unwrap().class_count.to_string(), "2");
    /// # Ok::<(), classdb::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the orders have no end, or are so large that the cases would be too many.
    pub fn class_counts_of_orders(&self, selection: Selection, orders: &Orders) -> Result<Vec<Case>> {
        let query = ClassQuery::default().selection(selection).orders(orders.clone());
        self.counts_by(self.modulus_for(orders, u64::MAX)?, |member| {
            Ok(Case::of(member, selection, None).with_count(BigInt::from(query.count_in(&member)?).into()))
        })
    }

    /// The same with the types of those classes.
    ///
    /// ```
    /// let name: classdb::GenericName = "PSp(6,q)".parse()?;
    /// let cases = name.types_of_orders(classdb::Selection::All, &"2".parse()?)?;
    /// assert_eq!(Vec::from_iter(cases.iter().map(|case| case.condition())), ["q even", "q ≡ 1 mod 4", "q ≡ 3 mod 4"]);
    /// assert_eq!(cases[2].types[1].centralizer_structure, "(GU(3,q)/2).2");
    /// # Ok::<(), classdb::Error>(())
    /// ```
    ///
    /// # Errors
    /// The same, and if the dimension is past 30.
    pub fn types_of_orders(&self, selection: Selection, orders: &Orders) -> Result<Vec<Case>> {
        if self.0.dimension() > SELECTED_TYPE_LIMIT {
            refuse!("{self}: types of given orders for every q are limited to dimension {SELECTED_TYPE_LIMIT}");
        }
        // One q of each case must be small enough for matrices.
        let needs_square = self.0.family().isometry_family() == Family::GU || self.0.is_conformal();
        let finer = self.modulus_for(orders, if needs_square { 1 << 16 } else { 1 << 32 })?;
        let query = ClassQuery::default().selection(selection).orders(orders.clone());
        let candidate = |(congruence, member)| {
            Ok(Candidate {
                congruence,
                case: Case::of(member, selection, None).with_types_of(self, &query)?,
                outline: None,
            })
        };
        merged(self.congruences(finer).into_iter().map(candidate).collect::<Result<_>>()?)
    }

    /// The number modulo which q decides the classes of these orders, if each residue has a q below `bound`.
    fn modulus_for(&self, orders: &Orders, bound: u64) -> Result<u64> {
        let name = self.0;
        let Some(greatest) = orders.greatest() else {
            refuse!("{self}: for every q at once the element orders must have an end, as in 2,3 or 2..4");
        };
        let (group, is_projective) = (Parameters::of(&name), name == name.projective());
        // The scalars divided out raise the order of a preimage. Spinor norms and multipliers ask for square roots.
        let factor = match name.family().isometry_family() {
            _ if group.is_special_linear() && is_projective => name.dimension() as u64,
            Family::GL | Family::GU => 1,
            _ => {
                1 << (u8::from(is_projective)
                    + u8::from(name.family() == Family::Omega || name.kind() == GroupKind::Conformal))
            }
        };
        let small = greatest.to_u64().filter(|&greatest| greatest <= MODULUS_LIMIT);
        let finer = small.and_then(|greatest| {
            let mut wanted = (1..=greatest).filter(|&order| orders.contains(&order.into()));
            wanted.try_fold(1, |all: u64, order| Some(all.lcm(&(order * factor))).filter(|&all| all <= MODULUS_LIMIT))
        });
        match finer.filter(|finer| powers_repeat_below(finer.lcm(&Congruence::modulus_of(&name)), bound)) {
            Some(finer) => Ok(finer),
            None => refuse!(
                "{self}: the orders {orders} would part q into too many cases; ask for fewer or smaller orders, or give a number for q"
            ),
        }
    }
}
