//! Types and class numbers for all q at once.
//!
//! The counts of one q run unchanged over Q[q], once for each congruence class on which they are polynomials.
//! Nothing is interpolated. Classes that give the same answer are then joined into one case.

mod by_order;
mod case;
mod centralizer;
mod congruence;
mod equation;
mod order;
mod structure;

use std::fmt;
use std::panic::resume_unwind;
use std::str::FromStr;
use std::thread;
use std::time::Duration;

use crate::classes::catalogue::Selection;
use crate::error::{Error, Result, refuse};
use crate::groups::GroupName;
use crate::groups::count::{Parameters, PolynomialInQ};
use crate::interrupt::{Interrupt, checkpoint, is_raised};
pub use case::{Case, GenericType};
use congruence::Congruence;
pub use order::FactoredOrder;

/// The largest dimension for class numbers.
const COUNT_LIMIT: usize = 64;
/// The largest dimension for all types, and for those of the unipotent or semisimple classes.
const TYPE_LIMIT: usize = 20;
const SELECTED_TYPE_LIMIT: usize = 30;
/// So many types of all cases together are held in memory.
const HELD_LIMIT: usize = 2_000_000;
/// From this dimension on, the cases are checked at the same time.
const PARALLEL_FROM: usize = 14;

/// A prime that stands for q while a name is read and written.
const STAND_IN: u64 = 1_000_000_007;

/// The name of a matrix group or a projective group with the letter q, or p, for the size of the field.
///
/// ```
/// let name: classdb::GenericName = "PSL(3,q)".parse()?;
/// let cases = name.class_counts(classdb::Selection::All)?;
/// assert_eq!((cases[1].condition(), cases[1].class_count.to_string()), ("q ≡ 1 mod 3".into(), "(q^2+q+10)/3".into()));
/// assert_eq!(name.at(4)?.class_count(), 10u32.into());
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GenericName(GroupName);

fn with_letter(text: impl fmt::Display) -> String {
    text.to_string().replace(&STAND_IN.to_string(), "q")
}

impl FromStr for GenericName {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let spelling = GroupName::spelling(text)?;
        if spelling.letter().is_none() {
            refuse!("{} has a number for the size of the field; write the letter q there", spelling.name()?);
        }
        if text.rsplit_once(')').is_some_and(|(_, end)| end.contains('/')) {
            refuse!(
                "a quotient by a fixed number of scalars exists only for some q: give a number for q, or write P \
                 before the name to divide by all scalars"
            );
        }
        spelling.at(STAND_IN).map(Self).map_err(|error| Error::Input(with_letter(error)))
    }
}

impl fmt::Display for GenericName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&with_letter(self.0))
    }
}

impl GenericName {
    /// Whether a text is meant as such a name: it has a letter for the size of the field.
    pub fn is_spelled_by(text: &str) -> bool {
        GroupName::spelling(text).is_ok_and(|spelling| spelling.letter().is_some())
    }

    /// The group for one prime power.
    pub fn at(&self, q: u64) -> Result<GroupName> {
        let name = self.0;
        let cover = GroupName::of_kind(name.kind(), name.family(), name.sign(), name.dimension(), q)?;
        Ok(if name == name.cover() { cover } else { cover.projective() })
    }

    /// The order and the number of selected classes, in as few cases as possible, from generating functions.
    ///
    /// # Errors
    /// If the dimension is past 64.
    pub fn class_counts(&self, selection: Selection) -> Result<Vec<Case>> {
        self.counts_by(1, |member| Ok(Case::of(member, selection, None)))
    }

    /// The same for the classes whose elements are conjugate to their inverses.
    ///
    /// ```
    /// let cases = "GL(2,q)".parse::<classdb::GenericName>()?.real_class_counts()?;
    /// assert_eq!((cases[1].condition(), cases[1].class_count.to_string()), ("q odd".into(), "q+3".into()));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn real_class_counts(&self) -> Result<Vec<Case>> {
        self.counts_by(4, |member| {
            let real = Parameters { name: member, q: PolynomialInQ::q() }.real_classes();
            Ok(Case::of(member, Selection::All, None).with_count(real))
        })
    }

    /// The same for a group that holds ours. For one q of each congruence class, `extension` gives the index and the
    /// number of classes.
    pub(crate) fn extended_counts(
        &self,
        extension: impl Fn(GroupName) -> Result<(u64, PolynomialInQ)>,
    ) -> Result<Vec<Case>> {
        self.counts_by(2, |member| {
            let mut case = Case::of(member, Selection::All, None);
            let index;
            (index, case.class_count) = extension(member)?;
            case.order.scale(index, 1);
            Ok(case)
        })
    }

    /// The cases of a count that also depends on q modulo `finer`.
    fn counts_by(&self, finer: u64, case_of: impl Fn(GroupName) -> Result<Case>) -> Result<Vec<Case>> {
        if self.0.dimension() > COUNT_LIMIT {
            refuse!("{self}: class numbers for every q are limited to dimension {COUNT_LIMIT}; give a number for q");
        }
        let candidate = |(congruence, member)| Ok(Candidate { congruence, case: case_of(member)?, outline: None });
        merged(self.congruences(finer).into_iter().map(candidate).collect::<Result<_>>()?)
    }

    fn congruences(&self, finer: u64) -> Vec<(Congruence, GroupName)> {
        Congruence::all(|q| self.at(q).expect("q is a prime power"), finer)
    }

    /// The types of the selected classes, in as few cases as possible. The class equation of each case is checked.
    ///
    /// # Errors
    /// If the dimension is past 20 (30 for the unipotent or the semisimple classes), or the cases have more than two
    /// million types together.
    pub fn types(&self, selection: Selection) -> Result<Vec<Case>> {
        let (mut cases, mut held) = (self.type_cases(selection)?, 0);
        for case in &mut cases {
            let mut types = Vec::new();
            case.for_each_type(|class_type| {
                held += 1;
                if held > HELD_LIMIT {
                    refuse!("{self} has too many types to hold in memory; `type_cases` gives them one at a time");
                }
                types.push(class_type);
                Ok(())
            })?;
            case.types = types;
        }
        Ok(cases)
    }

    /// The checked cases of [`Self::types`] without their types, which [`Case::for_each_type`] then gives.
    pub fn type_cases(&self, selection: Selection) -> Result<Vec<Case>> {
        if self.0.dimension() > if selection == Selection::All { TYPE_LIMIT } else { SELECTED_TYPE_LIMIT } {
            refuse!(
                "{self}: types for every q are limited to dimension {TYPE_LIMIT}, and to {SELECTED_TYPE_LIMIT} for \
                 the unipotent or the semisimple classes; class counts reach {COUNT_LIMIT}"
            );
        }
        let (congruences, members): (Vec<Congruence>, Vec<GroupName>) = self.congruences(1).into_iter().unzip();
        let cases = Vec::from_iter(members.into_iter().map(|member| Case::of(member, selection, Some(*self))));
        let outlines = match self.0.dimension() {
            ..PARALLEL_FROM => cases.iter().map(Case::check_types).collect::<Result<_>>()?,
            _ => check_in_parallel(&cases)?,
        };
        let candidate = |((congruence, case), outline)| Candidate { congruence, case, outline: Some(outline) };
        merged(congruences.into_iter().zip(cases).zip(outlines).map(candidate).collect())
    }
}

/// One case for all congruence classes that have the same answer.
fn merged(candidates: Vec<Candidate>) -> Result<Vec<Case>> {
    let mut found: Vec<Candidate> = Vec::new();
    'classes: for new in candidates {
        for earlier in &mut found {
            if earlier.has_answer_of(&new)? {
                earlier.congruence.residues.extend(new.congruence.residues);
                continue 'classes;
            }
        }
        found.push(new);
    }
    Ok(found.into_iter().map(|own| own.case.with_residues(own.congruence.reduced())).collect())
}

/// Checks each case on a thread of its own. This thread passes an interrupt on to them.
fn check_in_parallel(cases: &[Case]) -> Result<Vec<u64>> {
    let stop = Interrupt::default();
    let outlines = thread::scope(|scope| {
        let threads = Vec::from_iter(cases.iter().map(|case| scope.spawn(|| stop.run(|| case.check_types()))));
        while !threads.iter().all(|thread| thread.is_finished()) {
            if is_raised() {
                stop.raise();
            }
            thread::sleep(Duration::from_millis(5));
        }
        let outcomes = threads.into_iter().map(|thread| thread.join().unwrap_or_else(|cause| resume_unwind(cause)));
        outcomes.flatten().collect()
    });
    checkpoint();
    outlines
}

/// A case that further congruence classes may join.
struct Candidate {
    congruence: Congruence,
    case: Case,
    /// The hash from [`Case::check_types`], if the types are wanted.
    outline: Option<u64>,
}

impl Candidate {
    fn has_answer_of(&self, other: &Self) -> Result<bool> {
        let (own, theirs) = (&self.case, &other.case);
        let agree = own.order == theirs.order && own.class_count == theirs.class_count && self.outline == other.outline;
        Ok(agree && own.types == theirs.types && (self.outline.is_none() || own.has_types_of(theirs)?))
    }
}
