//! A group with a space that it acts on.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError};

use num_bigint::BigUint;

use super::admission::Habits;
use super::census::{ActionSummary, Census};
use super::cycles::{CycleType, cycle_type};
use super::fixer::Fixer;
use super::polya::{Pattern, PolyaSum};
use super::space::{Points, Space};
use super::vector_index::VectorIndex;
use crate::activity;
use crate::algebra::Matrix;
use crate::api::{Class, ClassQuery, Detail};
use crate::error::{Result, refuse};
use crate::extensions::AnyGroup;

/// A sum that has to run over the classes is refused for a group with more.
const MOST_CLASSES: u32 = 1_000_000;
/// A sum over the cycle index of GL or AGL on vectors is refused if that has more terms.
const MOST_TERMS_SUMMED: f64 = 5e7;
/// That cycle index itself is refused if it has more.
const MOST_TERMS_HELD: f64 = 1e6;

/// The action of a group on a [`Space`]. It counts by formula, so the space may be of any size.
///
/// It remembers what it has worked out, so keep one for many classes.
///
/// ```
/// use classdb::{Action, AnyGroup};
///
/// let group: AnyGroup = "Sp(6,2)".parse()?;
/// let action = Action::new(&group, "forms:-".parse()?)?;
/// let transvections = group.class_by_label("(t-1)[V(2)+W(1)^2]", Default::default())?;
/// assert_eq!(action.fixed_points(&transvections)?, 16u32.into());
///
/// let summary = action.summary()?;
/// assert_eq!((summary.degree, summary.rank), (28u32.into(), 2u32.into()));
/// # Ok::<(), classdb::Error>(())
/// ```
pub struct Action {
    group: AnyGroup,
    group_order: BigUint,
    space: Space,
    degree: BigUint,
    fixer: Mutex<Fixer>,
}

/// The elements that have one cycle type. See [`Action::cycle_index`] for an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CycleIndexTerm {
    /// Their cycle type.
    pub cycle_type: CycleType,
    /// How many they are.
    pub element_count: BigUint,
}

impl Action {
    /// A space on which the group does not act is refused, with one on which it does.
    pub fn new(group: &AnyGroup, space: Space) -> Result<Self> {
        let mut fixer = Fixer::new(group, space)?;
        let size = group.name().base().dimension() + usize::from(fixer.is_affine());
        let degree = fixer.of_element(&Matrix::identity(size).into())?;
        Ok(Self { group: group.clone(), group_order: group.name().order(), space, degree, fixer: Mutex::new(fixer) })
    }

    /// The natural spaces of a group, on which it is mostly transitive. It acts on others too, such as their unions.
    ///
    /// ```
    /// let spaces = classdb::Action::spaces(&"PSp(4,3)".parse()?)?;
    /// assert_eq!(Vec::from_iter(spaces.iter().map(ToString::to_string)), ["singular:1", "singular:2", "nondegenerate:2"]);
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn spaces(group: &AnyGroup) -> Result<Vec<Space>> {
        Ok(Habits::of(group)?.spaces())
    }

    /// The space.
    pub fn space(&self) -> Space {
        self.space
    }

    /// The number of points.
    pub fn degree(&self) -> &BigUint {
        &self.degree
    }

    /// What is remembered is complete or absent, so it stays usable after an interruption.
    fn fixer(&self) -> MutexGuard<'_, Fixer> {
        self.fixer.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A group shares its labels with its quotients, so they do not tell whose class it is.
    fn require_own(&self, class: &Class) -> Result<()> {
        let has_size = class.representative.height() == self.group.name().matrix_size();
        if !has_size || &class.centralizer.order * &class.centralizer.class_size != self.group_order {
            refuse!("this class {} is not one of {}; ask the group that it came from", class.label, self.group.name());
        }
        Ok(())
    }

    /// The number of points that an element of a class fixes. The class may be computed or stored.
    pub fn fixed_points(&self, class: &Class) -> Result<BigUint> {
        self.require_own(class)?;
        self.fixer().of_class(class)
    }

    /// The cycle type of an element of a class. The time follows the number of divisors of its order.
    pub fn cycle_type(&self, class: &Class) -> Result<CycleType> {
        self.require_own(class)?;
        cycle_type(class, &self.group, &mut self.fixer())
    }

    /// The degree, the numbers of orbits on points and on pairs, and the number of derangements.
    ///
    /// For a classical or affine group the time follows the number of types, whatever q is. A group with automorphisms
    /// is refused if it has more than a million classes.
    pub fn summary(&self) -> Result<ActionSummary> {
        let (name, is_affine) = (self.group.name(), self.fixer().is_affine());
        let _step = activity::begin(|| format!("summing fixed points over {name}"));
        let by_formula = match self.space.0 {
            _ if name.has_automorphisms() => None,
            Points::Vectors if is_affine => {
                Census::on_vectors(&name.base())?.map(|own| own.with_translations(&self.degree))
            }
            Points::Vectors => Census::on_vectors(&name.base())?,
            _ => Some(Census::by_types(&name.base(), &mut self.fixer())?),
        };
        let census = by_formula.map_or_else(|| self.census_by_classes(), Ok)?;
        census.summary(self.degree.clone(), &self.group_order)
    }

    fn census_by_classes(&self) -> Result<Census> {
        let mut census = Census::default();
        for class in self.classes()? {
            let class = class?;
            census.add(self.fixer().of_class(&class)?, class.centralizer.class_size.clone());
        }
        Ok(census)
    }

    fn classes(&self) -> Result<impl Iterator<Item = Result<Class>>> {
        let (name, all) = (self.group.name(), ClassQuery::default());
        let count = name.class_count(&all)?;
        if count > MOST_CLASSES.into() {
            refuse!(
                "this sum runs over the {count} classes of {name}, and the limit is {MOST_CLASSES}; ask for the fixed \
                 points or the cycles of the classes of some orders"
            );
        }
        self.group.classes(&all, Detail::default())
    }

    /// Calls `visit` with cycle types and numbers of elements that add up to the cycle index.
    fn for_each_term(&self, most_terms: f64, visit: &mut dyn FnMut(CycleType, BigUint)) -> Result<()> {
        let (name, is_affine) = (self.group.name(), self.fixer().is_affine());
        let _step = activity::begin(|| format!("summing cycle types over {name}"));
        let is_linear = self.space.0 == Points::Vectors && !name.has_automorphisms();
        if let Some(index) = is_linear.then(|| VectorIndex::new(&name.base(), is_affine)).flatten() {
            if index.length() > most_terms {
                refuse!(
                    "the cycle index of {name} has about {:.1e} terms, and the limit is {most_terms:.0e}",
                    index.length()
                );
            }
            index.for_each_term(visit);
            return Ok(());
        }
        for class in self.classes()? {
            let class = class?;
            visit(cycle_type(&class, &self.group, &mut self.fixer())?, class.centralizer.class_size.clone());
        }
        Ok(())
    }

    /// Each cycle type that occurs, with its number of elements. The identity's comes first.
    ///
    /// A group with more than a million classes is refused, but for GL and AGL on the vectors.
    ///
    /// ```
    /// let index = classdb::Action::new(&"PSL(2,5)".parse()?, "points".parse()?)?.cycle_index()?;
    /// let terms = Vec::from_iter(index.iter().map(|term| format!("{}: {}", term.cycle_type, term.element_count)));
    /// assert_eq!(terms, ["1^6: 1", "1^2 2^2: 15", "3^2: 20", "1^1 5^1: 24"]);
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn cycle_index(&self) -> Result<Vec<CycleIndexTerm>> {
        let mut counts = BTreeMap::<CycleType, BigUint>::new();
        self.for_each_term(MOST_TERMS_HELD, &mut |cycle_type, count| *counts.entry(cycle_type).or_default() += count)?;
        let term = |(cycle_type, element_count)| CycleIndexTerm { cycle_type, element_count };
        let mut terms = Vec::from_iter(counts.into_iter().map(term));
        terms.sort_by(|a, b| a.cycle_type.0.iter().rev().cmp(b.cycle_type.0.iter().rev()));
        Ok(terms)
    }

    /// The number of orbits on subsets, multisets or colourings of the points. It has the limits of
    /// [`cycle_index`](Self::cycle_index), and an answer of more than three million digits is refused.
    pub fn orbits_on(&self, pattern: Pattern) -> Result<BigUint> {
        if let Some(count) = pattern.trivial_count(&self.degree) {
            return Ok(count.into());
        }
        let mut sum = PolyaSum::new(pattern, &self.degree)?;
        self.for_each_term(MOST_TERMS_SUMMED, &mut |cycle_type, count| sum.add(cycle_type, count))?;
        sum.orbit_count(&self.group_order)
    }
}

impl fmt::Debug for Action {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Action({} on {})", self.group.name(), self.space)
    }
}
