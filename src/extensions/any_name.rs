//! The name of a group of any kind.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;

use super::kind::NameOfKind;
use crate::api::ClassQuery;
use crate::counting::orders::{OrderCount, Orders};
use crate::error::{Error, Result};
use crate::groups::GroupName;

/// The name of any group that classdb knows. It parses from every spelling, and prints in one.
///
/// ```
/// let name: classdb::AnyName = "L2(7)".parse()?;
/// assert_eq!((name.to_string(), name.order()), ("PSL(2,7)".into(), 168u32.into()));
/// assert_eq!(name.class_count(&Default::default())?, 6u32.into());
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AnyName {
    /// A classical group, or a central quotient of one.
    Classical(GroupName),
}

impl AnyName {
    pub(super) fn kind(&self) -> &dyn NameOfKind {
        match self {
            Self::Classical(name) => name,
        }
    }

    /// The same name, if the group is classical.
    pub fn as_classical(&self) -> Option<&GroupName> {
        match self {
            Self::Classical(name) => Some(name),
        }
    }

    /// The classical group that it is built on, which has its n, q and form. A classical group is its own base.
    pub fn base(&self) -> GroupName {
        self.kind().base()
    }

    /// The number of rows of its matrices.
    pub(crate) fn matrix_size(&self) -> usize {
        self.kind().matrix_size()
    }

    /// The order of the group.
    pub fn order(&self) -> BigUint {
        self.kind().order()
    }

    /// Whether its elements are written with a field and a graph automorphism beside the matrix.
    pub fn has_automorphisms(&self) -> bool {
        self.kind().has_automorphisms()
    }

    /// The number of classes in the selection, orders, multiplier and coset of a query, without listing them.
    pub fn class_count(&self, query: &ClassQuery) -> Result<BigUint> {
        self.kind().class_count(query)
    }

    /// The numbers of classes and elements of each order, or of the given orders, by increasing order.
    pub fn element_orders(&self, orders: Option<&Orders>) -> Result<Vec<OrderCount>> {
        self.kind().element_orders(orders)
    }
}

impl From<GroupName> for AnyName {
    fn from(name: GroupName) -> Self {
        Self::Classical(name)
    }
}

impl FromStr for AnyName {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse().map(Self::Classical)
    }
}

impl fmt::Display for AnyName {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.kind().fmt(out)
    }
}
