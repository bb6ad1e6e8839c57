//! One case of an answer for every q, and its types.

use std::collections::hash_map::Entry;
use std::hash::BuildHasher;
use std::sync::{Arc, mpsc};
use std::{mem, panic, thread};

use num_traits::{One, Zero};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::centralizer::Centralizers;
use super::congruence::Congruence;
use super::equation::Equation;
use super::{FactoredOrder, GenericName};
use crate::classes::catalogue::Selection;
use crate::classes::formula::Style;
use crate::counting::powers::ClassQuery;
use crate::counting::types::by_order::types_of_orders;
use crate::counting::types::entry::Convention;
use crate::counting::types::search::{Found, Search};
use crate::counting::types::{Shared, selected_classes};
use crate::error::{Error, Result};
use crate::groups::count::{Parameters, PolynomialInQ};
use crate::groups::{GroupName, Profile};
use crate::interrupt::checkpoint;

/// The answer for the prime powers in some residue classes. Its polynomials hold for all of them, however small.
///
/// ```
/// let cases = "Sp(4,q)".parse::<classdb::GenericName>()?.types(classdb::Selection::All)?;
/// assert_eq!(Vec::from_iter(cases.iter().map(classdb::Case::condition)), ["q even", "q odd"]);
/// assert!(cases[1].holds_for(27));
/// assert_eq!(cases[1].class_count.to_string(), "q^2+5*q+10");
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Case {
    /// The least modulus that describes the case. Different cases may have different ones.
    pub modulus: u64,
    /// The residues of q, in increasing order.
    pub residues: Vec<u64>,
    /// The order of the group.
    pub order: FactoredOrder,
    /// The number of the selected classes.
    pub class_count: PolynomialInQ,
    /// Their types, where those were asked for.
    pub types: Vec<GenericType>,
    /// One of the groups, which answers all congruences.
    member: GroupName,
    selection: Selection,
    source: Source,
}

/// Where the types of a case come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Source {
    /// Its groups need not have the same types.
    None,
    /// A search among all types of the groups of this name.
    Search(GenericName),
    /// Its own list.
    Held,
}

/// A type of classes for all q of a [`Case`].
///
/// ```
/// let cases = "Sp(4,q)".parse::<classdb::GenericName>()?.types(classdb::Selection::Unipotent)?;
/// let transvections = &cases[1].types[1];
/// assert_eq!(transvections.name, "(t-1)[V(2)+W(1)]");
/// assert_eq!(transvections.centralizer_structure, "[q^3]:(Sp(2,q) x 2)");
/// assert_eq!(transvections.class_size.to_string(), "(q-1)*(q+1)*(q^2+1)/2");
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct GenericType {
    /// A label with letters for the polynomials. It is unique in the case.
    pub name: String,
    /// The number of classes, which may be 0 for a small q. Types with equal numbers often share it.
    pub class_count: Arc<PolynomialInQ>,
    /// The order of the centralizer of an element.
    pub centralizer_order: FactoredOrder,
    /// The number of elements in each class.
    pub class_size: FactoredOrder,
    /// The structure of the centralizer, such as `[q^3]:(Sp(2,q) x 2)`.
    pub centralizer_structure: String,
}

impl Case {
    /// Whether the case holds the prime power `q`.
    pub fn holds_for(&self, q: u64) -> bool {
        self.residues.contains(&(q % self.modulus))
    }

    /// The condition on q in words: `all q`, `q odd`, `q ≡ 1 mod 3`.
    pub fn condition(&self) -> String {
        self.condition_in(Style::Text)
    }

    /// The same for a paragraph of LaTeX or HTML.
    pub(crate) fn condition_in(&self, style: Style) -> String {
        Congruence { modulus: self.modulus, residues: self.residues.iter().copied().collect() }.words(style)
    }

    /// The case of the groups that answer all congruences as `member` does. Its residues are still to be set.
    pub(super) fn of(member: GroupName, selection: Selection, types_of: Option<GenericName>) -> Self {
        let group = Parameters { name: member, q: PolynomialInQ::q() };
        let (order, class_count) = (Centralizers::new(&group).group_order, selected_classes(&group, selection));
        let source = types_of.map_or(Source::None, Source::Search);
        Self { modulus: 1, residues: Vec::new(), order, class_count, types: Vec::new(), member, selection, source }
    }

    pub(super) fn with_residues(self, Congruence { modulus, residues }: Congruence) -> Self {
        Self { modulus, residues: residues.into_iter().collect(), ..self }
    }

    fn group(&self) -> Parameters<PolynomialInQ> {
        Parameters { name: self.member, q: PolynomialInQ::q() }
    }

    /// Calls `visit` with each type in turn, until it fails. It holds none of them.
    ///
    /// # Errors
    /// Those of `visit`, and if the case is not from [`GenericName::type_cases`] or one of its kin.
    pub fn for_each_type<E: From<Error>>(
        &self,
        mut visit: impl FnMut(GenericType) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        let name = match &self.source {
            Source::Search(name) => name,
            Source::Held => return self.types.iter().cloned().try_for_each(visit),
            Source::None => {
                return Err(Error::Input("a case of class numbers may join several cases of types".into()).into());
            }
        };
        let mut describe = self.describer(name);
        Search::run(self.group(), self.selection, None, Convention::Witt, &mut |found| visit(describe(found)))
    }

    /// What makes the record of a type, in the groups of this name.
    fn describer(&self, name: &GenericName) -> impl FnMut(Found<PolynomialInQ>) -> GenericType {
        let (mut centralizers, group) = (Centralizers::new(&self.group()), Profile::new(&self.member));
        move |found| {
            let order = centralizers.order(found.entries, &found.tally);
            let centralizer_structure = match order == self.order {
                true => name.to_string(),
                false => centralizers.structure(found.entries, &found.tally),
            };
            GenericType {
                name: found.name(&group),
                class_count: found.tally.count,
                class_size: self.order.over(&order),
                centralizer_order: order,
                centralizer_structure,
            }
        }
    }

    /// The case for other classes of the same groups.
    pub(super) fn with_count(self, class_count: PolynomialInQ) -> Self {
        Self { class_count, ..self }
    }

    /// The case for the classes of a query with orders, which holds their types.
    pub(super) fn with_types_of(self, name: &GenericName, query: &ClassQuery) -> Result<Self> {
        let types = types_of_orders(&self.member, query, Convention::Witt, self.describer(name))?;
        let count = types.iter().fold(PolynomialInQ::zero(), |sum, own| sum + PolynomialInQ::clone(&own.class_count));
        Ok(Self { types, source: Source::Held, ..self.with_count(count) })
    }

    /// Checks the types against the generating functions and the class equation. It returns a hash of their
    /// figures, which spares most different cases a comparison.
    pub(super) fn check_types(&self) -> Result<u64> {
        let (n, one) = (self.member.dimension(), FactoredOrder::one());
        let (mut classes, mut elements) = (Equation::for_dimension(n), Equation::for_dimension(n));
        let mut uses = FxHashMap::<Shared<PolynomialInQ>, i64>::default();
        let (mut centralizers, mut outline) = (Centralizers::new(&self.group()), 0u64);
        Search::run(self.group(), self.selection, None, Convention::Witt, &mut |Found { entries, tally, .. }| {
            let size = self.order.over(&centralizers.order(entries, &tally));
            outline = outline.wrapping_add(FxBuildHasher.hash_one((&size, tally.count.numerator().first())));
            if self.selection != Selection::Semisimple {
                elements.add(tally.count.clone(), &size);
            }
            *uses.entry(Shared(tally.count)).or_default() += 1;
            Ok::<(), Error>(())
        })?;
        for (Shared(count), times) in uses {
            classes.add(Arc::new(Arc::unwrap_or_clone(count) * times), &one);
        }
        let negative = |polynomial: PolynomialInQ| Arc::new(polynomial * -1);
        classes.add(negative(self.class_count.clone()), &one);
        match self.selection {
            Selection::All => elements.add(negative(PolynomialInQ::one()), &self.order),
            Selection::Unipotent => elements.add(negative(self.group().unipotent_elements()), &one),
            Selection::Semisimple => {}
        }
        for (what, equation) in [("number of classes", classes), ("class equation", elements)] {
            if !equation.holds() {
                return Err(Error::Check(format!("the types of the groups like {} fail the {what}", self.member)));
            }
        }
        Ok(outline)
    }

    /// Lends the types to `read`, while another thread finds the next ones.
    pub(crate) fn with_types<T>(&self, read: impl FnOnce(&mut dyn Iterator<Item = GenericType>) -> T) -> Result<T> {
        const BATCH: usize = 256;
        thread::scope(|scope| {
            let (sender, receiver) = mpsc::sync_channel(16);
            let finder = scope.spawn(move || {
                let send = |batch| sender.send(batch).map_err(|_| Stop::Early);
                let mut batch = Vec::new();
                self.for_each_type(|class_type| {
                    batch.push(class_type);
                    if batch.len() < BATCH { Ok(()) } else { send(mem::replace(&mut batch, Vec::with_capacity(BATCH))) }
                })?;
                send(batch)
            });
            let answer = read(&mut receiver.into_iter().inspect(|_| checkpoint()).flatten());
            match finder.join().unwrap_or_else(|cause| panic::resume_unwind(cause)) {
                Ok(()) | Err(Stop::Early) => Ok(answer),
                Err(Stop::Failed(error)) => Err(error),
            }
        })
    }

    /// Whether two cases have the same types. Equal cases give them in nearly the same order, so few are held
    /// until their partners come.
    pub(super) fn has_types_of(&self, other: &Self) -> Result<bool> {
        let mut unmatched = FxHashMap::<String, GenericType>::default();
        // A name is unique in its case, so one that is known comes from the other.
        let mut pair_off = |class_type: GenericType| match unmatched.entry(class_type.name.clone()) {
            Entry::Occupied(partner) => (partner.remove() == class_type).then_some(()).ok_or(Stop::Early),
            Entry::Vacant(place) => {
                place.insert(class_type);
                Ok(())
            }
        };
        let outcome = other.with_types(|theirs| {
            self.for_each_type(|own| match theirs.next().ok_or(Stop::Early)? {
                next if next == own => Ok(()),
                next => pair_off(own).and_then(|()| pair_off(next)),
            })?;
            Ok(theirs.next().is_none())
        })?;
        match outcome {
            Ok(are_equally_many) => Ok(are_equally_many && unmatched.is_empty()),
            Err(Stop::Early) => Ok(false),
            Err(Stop::Failed(error)) => Err(error),
        }
    }
}

/// Why a pass over the types ends before the last.
enum Stop {
    /// The others are not needed.
    Early,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cases_are_compared_type_by_type() {
        let have_same_types = |group: &str, fields: [u64; 2]| {
            let name: GenericName = group.parse().unwrap();
            let [first, second] = fields.map(|q| Case::of(name.at(q).unwrap(), Selection::All, Some(name)));
            let types = |case: &Case| case.with_types(|types| rustc_hash::FxHashSet::from_iter(types)).unwrap();
            let answer = first.has_types_of(&second).unwrap();
            assert_eq!(answer, types(&first) == types(&second), "{group} {fields:?}");
            answer
        };
        assert!(have_same_types("SO(9,q)", [3, 5]) && have_same_types("GO-(10,q)", [7, 17]));
        assert!(!have_same_types("PSL(2,q)", [3, 5]) && !have_same_types("Omega+(10,q)", [3, 5]));
        assert!(!have_same_types("Sp(10,q)", [2, 3]) && !have_same_types("Sp(10,q)", [3, 2]));
    }
}
