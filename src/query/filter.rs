//! Which classes a question is about. Every front end has all of these selections.

use num_bigint::BigUint;

use crate::algebra::Matrix;
use crate::api::{ClassQuery, Selection};
use crate::counting::orders::Orders;
use crate::error::{Error, Result, refuse};

/// The classes that meet all of some conditions, in some order. The default is all classes, by index.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Filter {
    pub selection: Selection,
    pub orders: Option<Orders>,
    pub centralizer_orders: Option<Orders>,
    /// In a conformal group, the code of the multiplier of some preimage.
    pub multiplier: Option<u64>,
    /// In a group with automorphisms, a word for a coset that the class meets.
    pub coset: Option<String>,
    pub semisimple_part: Option<Matrix>,
    /// Whether to keep only the classes that hold the inverses of their elements.
    pub is_real: bool,
    /// The characteristic polynomial of some preimage, as the user wrote it.
    pub charpoly: Option<String>,
    /// Whether to keep only one class for each class of cyclic subgroups.
    pub is_rational: bool,
    pub sort: Sort,
    pub limit: Limit,
}

/// What classes are sorted by, before their indices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Sort {
    Index,
    /// The element order, and then the index
    Order,
    /// The class size, and then the index
    Size,
}

/// How many classes a listing may go through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// What can be written out in full.
    Default,
    /// Any number, as long as each comes at once: the reader may stop early.
    Lazy,
    Asked(u128),
}

impl Default for Filter {
    fn default() -> Self {
        Self {
            selection: Selection::All,
            orders: None,
            centralizer_orders: None,
            multiplier: None,
            coset: None,
            semisimple_part: None,
            is_real: false,
            charpoly: None,
            is_rational: false,
            sort: Sort::Index,
            limit: Limit::Default,
        }
    }
}

impl Filter {
    /// Adds a condition that a user has typed. The keys are the flags of the command line, with `_` for `-`, and a
    /// flag without a value takes `true` or `false`.
    pub fn set(&mut self, key: &str, text: &str) -> Result<()> {
        let wrong = |expected| Error::Input(format!("{key} must be {expected}, not {text:?}"));
        let flag = || text.parse::<bool>().map_err(|_| wrong("true or false"));
        match key {
            "unipotent" | "semisimple" if !flag()? => {}
            "unipotent" if self.selection != Selection::Semisimple => self.selection = Selection::Unipotent,
            "semisimple" if self.selection != Selection::Unipotent => self.selection = Selection::Semisimple,
            "unipotent" | "semisimple" => {
                refuse!("only the identity is both unipotent and semisimple; ask for one of the two")
            }
            "order" => self.orders = Some(text.parse()?),
            "centralizer_order" => self.centralizer_orders = Some(text.parse()?),
            "multiplier" => self.multiplier = Some(text.trim().parse().map_err(|_| wrong("the code of one element"))?),
            "coset" => self.coset = Some(text.into()),
            "real" => self.is_real = flag()?,
            "charpoly" => self.charpoly = Some(text.into()),
            "rational" => self.is_rational = flag()?,
            "sort" => {
                let keys = [("index", Sort::Index), ("order", Sort::Order), ("size", Sort::Size)];
                self.sort = keys.into_iter().find(|key| key.0 == text).ok_or_else(|| wrong("index, order or size"))?.1;
            }
            "max_classes" => self.limit = Limit::Asked(text.parse().map_err(|_| wrong("a number"))?),
            _ => refuse!("there is no selection of classes by {key:?}"),
        }
        Ok(())
    }

    /// Whether it keeps every class.
    pub fn is_empty(&self) -> bool {
        self.selection == Selection::All && self.conditions().next().is_none()
    }

    /// What it selects by, besides its selection.
    fn conditions(&self) -> impl Iterator<Item = Condition> {
        let all = [
            (Condition::Order, self.orders.is_some()),
            (Condition::CentralizerOrder, self.centralizer_orders.is_some()),
            (Condition::Multiplier, self.multiplier.is_some()),
            (Condition::Coset, self.coset.is_some()),
            (Condition::SemisimplePart, self.semisimple_part.is_some()),
            (Condition::Real, self.is_real),
            (Condition::Charpoly, self.charpoly.is_some()),
            (Condition::Rational, self.is_rational),
        ];
        all.into_iter().filter_map(|(condition, is_given)| is_given.then_some(condition))
    }

    /// Whether it has no other conditions than these.
    pub(super) fn has_only(&self, allowed: &[Condition]) -> bool {
        self.conditions().all(|condition| allowed.contains(&condition))
    }

    /// Refuses any other condition, since none may be passed over in silence.
    pub(super) fn require_only(&self, allowed: &[Condition], why: std::fmt::Arguments) -> Result<()> {
        match self.conditions().find(|condition| !allowed.contains(condition)) {
            Some(condition) => refuse!("a selection by {} {why}", condition.noun()),
            None => Ok(()),
        }
    }

    pub(super) fn admits_centralizer(&self, order: &BigUint) -> bool {
        self.centralizer_orders.as_ref().is_none_or(|orders| orders.contains(order))
    }

    /// The part of it that the mathematics answers without looking at other classes.
    pub(super) fn query(&self) -> ClassQuery {
        ClassQuery {
            selection: self.selection,
            semisimple_part: self.semisimple_part.clone(),
            orders: self.orders.clone(),
            multiplier: self.multiplier,
            coset: self.coset.clone(),
            is_rational: self.is_rational,
            is_sorted_by_order: self.sort == Sort::Order,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Condition {
    Order,
    CentralizerOrder,
    Multiplier,
    Coset,
    SemisimplePart,
    Real,
    Charpoly,
    Rational,
}

impl Condition {
    fn noun(self) -> &'static str {
        match self {
            Self::Order => "element order",
            Self::CentralizerOrder => "centralizer order",
            Self::Multiplier => "multiplier",
            Self::Coset => "coset",
            Self::SemisimplePart => "semisimple part",
            Self::Real => "reality",
            Self::Charpoly => "characteristic polynomial",
            Self::Rational => "cyclic subgroups",
        }
    }
}
