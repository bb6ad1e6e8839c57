//! Types and class numbers for one q.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::by_order::types_of_orders;
use super::entry::Convention;
use super::mirror::{Share, Signs, has_irregular_labels};
use super::search::{Found, Search};
use super::size::type_estimate;
use super::tally::{Counter, is_in_group};
use crate::classes::catalogue::Selection;
use crate::classes::shape::centralizer_shape;
use crate::classes::slots::{Anatomy, Slot, is_listed_over_its_twist};
use crate::counting::orders::Orders;
use crate::counting::powers::ClassQuery;
use crate::error::{Error, Result, refuse};
use crate::groups::count::{Parameters, natural};
use crate::groups::{GroupName, Profile};

/// A group with more types than about this is refused.
const TYPE_LIMIT: f64 = 5e6;
/// A list of types that would take more bytes than about this is refused.
const MEMORY_LIMIT: f64 = 1e9;

/// The classes that differ only in their eigenvalues, and so have centralizers of one order and structure.
///
/// ```
/// let types = "GL(2,5)".parse::<classdb::GroupName>()?.types(classdb::Selection::All)?;
/// assert_eq!(types[2].name, "(a)(b)");
/// assert_eq!((&types[2].class_count, &types[2].centralizer_order), (&6u32.into(), &16u32.into()));
/// assert_eq!(types[2].centralizer_structure, "GL(1,5) x GL(1,5)");
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClassType {
    /// A label with letters for the polynomials. It is unique in the group.
    pub name: String,
    /// The number of classes of this type. It is never 0.
    pub class_count: BigUint,
    /// The order of the centralizer of an element.
    pub centralizer_order: BigUint,
    /// The number of elements in each class.
    pub class_size: BigUint,
    /// The structure of the centralizer, as in [`Centralizer`](crate::Centralizer).
    pub centralizer_structure: String,
    /// The same in a form that reads more easily, and that may change between releases.
    pub centralizer_shape: String,
}

impl GroupName {
    /// The number of all classes, of the unipotent ones or of the semisimple ones. It is immediate for every group.
    ///
    /// ```
    /// let name: classdb::GroupName = "Sp(100,3)".parse()?;
    /// assert_eq!(name.class_count_of(classdb::Selection::Semisimple), num_bigint::BigUint::from(3u32).pow(50));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn class_count_of(&self, selection: Selection) -> BigUint {
        natural(super::selected_classes(&Parameters::of(self), selection))
    }

    /// The types of the selected classes. The time follows their number, whatever q is.
    ///
    /// # Errors
    /// If the group has more than about five million types, or if they would fill a gigabyte.
    pub fn types(&self, selection: Selection) -> Result<Vec<ClassType>> {
        self.held_types(selection, None)
    }

    /// The same for the classes that [`Self::class_count_with_multiplier`] counts.
    ///
    /// ```
    /// let name: classdb::GroupName = "CSp(2,5)".parse()?;
    /// let types = name.types_with_multiplier(classdb::Selection::All, 2)?;
    /// assert_eq!((types[0].name.as_str(), &types[0].class_count), ("(a_2)@r", &3u32.into()));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn types_with_multiplier(&self, selection: Selection, code: u64) -> Result<Vec<ClassType>> {
        self.held_types(selection, Some(code))
    }

    fn held_types(&self, selection: Selection, code: Option<u64>) -> Result<Vec<ClassType>> {
        let bytes_each = 300.0 + self.order().bits() as f64 / 8.0;
        if self.require_few_types(selection)? * bytes_each > MEMORY_LIMIT {
            refuse!("the types of {self} are too many to hold in memory; `for_each_type` gives them one at a time");
        }
        let mut types = Vec::new();
        self.for_each_type_with(selection, code, |class_type| {
            types.push(class_type);
            Ok::<(), Error>(())
        })?;
        Ok(types)
    }

    /// Calls `visit` with each type in turn, until it fails. It holds none of them.
    ///
    /// ```
    /// let mut total = num_bigint::BigUint::ZERO;
    /// let name: classdb::GroupName = "PSU(6,1000003)".parse()?;
    /// name.for_each_type(classdb::Selection::All, |class_type| {
    ///     total += class_type.class_count * class_type.class_size;
    ///     Ok::<(), classdb::Error>(())
    /// })?;
    /// assert_eq!(total, name.order());
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn for_each_type<E: From<Error>>(
        &self,
        selection: Selection,
        visit: impl FnMut(ClassType) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        self.for_each_type_with(selection, None, visit)
    }

    /// The same for the classes with the multiplier of this code, if one is given.
    pub(crate) fn for_each_type_with<E: From<Error>>(
        &self,
        selection: Selection,
        code: Option<u64>,
        mut visit: impl FnMut(ClassType) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        self.require_few_types(selection)?;
        let (group, group_order) = (Profile::new(self), self.order());
        let only = match code.map(|code| self.reduced_multiplier(selection, code)).transpose()? {
            Some(None) => return Ok(()),
            only => only.flatten(),
        };
        // The classes of a type are shared equally by its scales.
        let scales = if only.is_some() && selection != Selection::Unipotent { group.scales() } else { 1 };
        Search::run(Parameters::of(self), selection, only, Convention::Labels, &mut |found| {
            let own = self.class_type(&found, &group, &group_order);
            visit(ClassType { class_count: own.class_count / scales, ..own })
        })
    }

    /// Calls `visit` with the slots of each type, and the number of its elements.
    pub(crate) fn for_each_type_with_size(&self, mut visit: impl FnMut(&[&Slot], BigUint)) -> Result<()> {
        self.require_few_types(Selection::All)?;
        let (group, group_order) = (Profile::new(self), self.order());
        Search::run(
            Parameters::of(self),
            Selection::All,
            None,
            Convention::Labels,
            &mut |Found { entries, tally, .. }| {
                let factors = entries.iter().rev().map(|entry| &entry.centralizer).collect();
                let order =
                    Anatomy { factors, index: tally.values.order(), conjugate_multiples: tally.conjugate_multiples }
                        .order(&group);
                let slots = Vec::from_iter(entries.iter().map(|entry| entry.slot()));
                visit(&slots, natural(BigInt::clone(&tally.count)) * (&group_order / order));
                Ok(())
            },
        )
    }

    /// The types of the selected classes of some element orders, each with the number of its classes that have them.
    ///
    /// ```
    /// let name: classdb::GroupName = "PSp(6,7)".parse()?;
    /// let involutions = name.types_of_orders(classdb::Selection::All, &"2".parse()?)?;
    /// assert_eq!(involutions[1].centralizer_structure, "(GU(3,7)/2).2");
    /// # Ok::<(), classdb::Error>(())
    /// ```
    ///
    /// # Errors
    /// If those classes are more than two million, or the group is too large for matrices.
    pub fn types_of_orders(&self, selection: Selection, orders: &Orders) -> Result<Vec<ClassType>> {
        self.types_of_query(&ClassQuery::default().selection(selection).orders(orders.clone()))
    }

    /// The same for the selection, the orders and the multiplier of a query, which must have orders.
    pub(crate) fn types_of_query(&self, query: &ClassQuery) -> Result<Vec<ClassType>> {
        let (group, order) = (Profile::new(self), self.order());
        types_of_orders(self, query, Convention::Labels, |found| self.class_type(&found, &group, &order))
    }

    fn class_type(&self, found: &Found<BigInt>, group: &Profile, group_order: &BigUint) -> ClassType {
        let Found { entries, tally, .. } = found;
        let factors = entries.iter().rev().map(|entry| &entry.centralizer).collect();
        let anatomy = Anatomy { factors, index: tally.values.order(), conjugate_multiples: tally.conjugate_multiples };
        let order = anatomy.order(group);
        ClassType {
            name: found.name(group),
            class_count: natural(BigInt::clone(&tally.count)),
            class_size: group_order / &order,
            centralizer_structure: if order == *group_order {
                self.to_string()
            } else {
                anatomy.structure(&order, group)
            },
            centralizer_shape: centralizer_shape(&anatomy, self, group),
            centralizer_order: order,
        }
    }

    /// About how many types there are, unless they are past the limit.
    pub(crate) fn require_few_types(&self, selection: Selection) -> Result<f64> {
        let estimate = match selection {
            Selection::Unipotent => self.class_count_of(selection).to_f64().unwrap_or(f64::INFINITY),
            _ => type_estimate(selection, &Profile::new(self)),
        };
        if estimate > TYPE_LIMIT {
            let which = match selection {
                Selection::Unipotent => "unipotent ",
                Selection::Semisimple => "semisimple ",
                _ => "",
            };
            refuse!("{self} has about {estimate:.0e} types of {which}classes, and the limit is {TYPE_LIMIT:.0e}");
        }
        Ok(estimate)
    }
}

/// Counts the classes of a group that have given slots.
pub(crate) struct SlotCounter(Counter<BigInt>);

impl SlotCounter {
    pub(crate) fn new(name: &GroupName) -> Self {
        Self(Counter::new(Parameters::of(name)))
    }

    /// The number of classes whose label has these slots, which are in decreasing order. It is `None` for the
    /// types of POmega whose classes no formula tells from those of the mirror.
    pub(crate) fn classes(&mut self, slots: &[Slot]) -> Option<BigUint> {
        let slots = Vec::from_iter(slots.iter().rev());
        match self.mirror(&slots) {
            None => Some(self.total(&slots, Share::Own)),
            Some(_) if has_irregular_labels(&slots, self.0.profile()) => None,
            Some(mirror) => {
                Some(self.total(&slots, Share::Labelled { wins_ties: Signs::of(&slots).wins_ties(&mirror) }))
            }
        }
    }

    /// The number of classes whose label has these slots or, if −1 is divided out of Sp or GO, their mirror.
    pub(crate) fn classes_up_to_sign(&mut self, slots: &[Slot]) -> BigUint {
        let slots = Vec::from_iter(slots.iter().rev());
        self.total(&slots, if self.mirror(&slots).is_some() { Share::Both } else { Share::Own })
    }

    /// The signs of −x, if it is the same element as x and they are not its own.
    fn mirror(&self, slots: &[&Slot]) -> Option<Signs> {
        let group = self.0.profile();
        (group.divisor == 2).then(|| Signs::of_mirror(slots, group)).filter(|mirror| *mirror != Signs::of(slots))
    }

    fn total(&mut self, slots: &[&Slot], share: Share) -> BigUint {
        let group = self.0.profile();
        if !is_in_group(slots, group) || !is_listed_over_its_twist(slots.iter().rev().copied(), group) {
            return BigUint::ZERO;
        }
        natural(self.0.classes(slots, share).iter().map(|tally| &*tally.count).sum())
    }
}
