//! Class numbers of an extension for every q at once.

use std::fmt;
use std::str::FromStr;

use super::spelling::{Automorphisms, Spelling};
use crate::counting::types::{Case, GenericName, PolynomialInQ};
use crate::error::{Error, Result, refuse};
use crate::extensions::count::Counter;
use crate::extensions::outer::OuterGroup;
use crate::groups::Family;

/// A prime for which every socle is as simple as for any q.
const LARGE_PRIME: u64 = 1_000_000_007;

/// The name of an extension by words in `delta` and `gamma`, with the letter q for the size of the field.
///
/// ```
/// let name: classdb::GenericExtension = "PSL(3,q).<gamma>".parse()?;
/// let cases = name.class_counts()?;
/// let case = cases.iter().find(|case| case.holds_for(5)).unwrap();
/// assert_eq!(case.class_count.at(5), Some(27.into()));
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GenericExtension {
    base: GenericName,
    words: String,
}

impl GenericExtension {
    /// Whether a text is meant as such a name: it has automorphisms, and a letter for the size of the field.
    pub fn is_spelled_by(text: &str) -> bool {
        Spelling::of(text).is_some_and(|spelling| GenericName::is_spelled_by(&spelling.base))
    }

    fn spelling(&self) -> Spelling {
        Spelling { base: self.base.to_string(), automorphisms: Automorphisms::Words(self.words.clone()) }
    }

    /// The order and the number of classes, in as few cases as possible. They also hold for the few small q for
    /// which the socle is not simple.
    ///
    /// # Errors
    /// If the dimension is past 64.
    pub fn class_counts(&self) -> Result<Vec<Case>> {
        let spelling = self.spelling();
        let never_listed = |_, _| unreachable!("no word has a field automorphism");
        self.base.extended_counts(|member| {
            let outer = spelling.over(member, |socle| Ok(OuterGroup::of(socle.projective())))?.outer;
            let index = outer.out.base.order() * outer.order() / member.order();
            let count = Counter::new(&outer, PolynomialInQ::q(), &never_listed).classes()?;
            Ok((index.try_into().expect("it divides the order of A"), count))
        })
    }
}

impl FromStr for GenericExtension {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let Some(spelling) = Spelling::of(text) else {
            refuse!("this is not the name of an extension for every q, such as PSL(4,q).<delta,gamma>");
        };
        let base: GenericName = spelling.base.parse()?;
        let words = match &spelling.automorphisms {
            Automorphisms::Words(words) if !OuterGroup::mentions_phi(words) => words.split_whitespace().collect(),
            _ => refuse!(
                "the field automorphisms of {base} depend on q; give a number for q, or only words in delta and \
                 gamma, as in PSL(4,q).<delta,gamma>"
            ),
        };
        let sample = base.at(LARGE_PRIME)?;
        // For some q a matrix group is its own quotient, but not for all.
        if sample.family() == Family::SU && sample == sample.cover() {
            refuse!("{base} is not a socle for every q; write P{base}");
        }
        let with_letter = |error: Error| Error::Input(error.to_string().replace(&LARGE_PRIME.to_string(), "q"));
        spelling.over(sample, OuterGroup::of_socle).map_err(with_letter)?;
        Ok(Self { base, words })
    }
}

impl fmt::Display for GenericExtension {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}.<{}>", self.base, self.words))
    }
}
