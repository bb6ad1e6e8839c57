//! The name of a group of any kind.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;

use super::affine::AffineName;
use super::kind::NameOfKind;
use super::name::{ExtensionName, Spelling};
use super::outer::{OuterGroup, Subgroup};
use crate::api::ClassQuery;
use crate::counting::orders::{OrderCount, Orders};
use crate::error::{Error, Result, refuse};
use crate::groups::{Choice, GroupName};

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
    /// A simple group, or GL or SL, with outer automorphisms.
    Extension(ExtensionName),
    /// The vectors, extended by GL, SL, Sp or ΓL.
    Affine(AffineName),
}

impl AnyName {
    pub(super) fn kind(&self) -> &dyn NameOfKind {
        match self {
            Self::Classical(name) => name,
            Self::Extension(name) => name,
            Self::Affine(name) => name,
        }
    }

    /// The same name, if the group is classical.
    pub fn as_classical(&self) -> Option<&GroupName> {
        match self {
            Self::Classical(name) => Some(name),
            _ => None,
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

    /// For each class of cosets of the group that is extended, the word that its classes show and the number of
    /// their elements. A group without automorphisms has none.
    pub(crate) fn cosets(&self) -> Vec<(String, BigUint)> {
        self.kind().cosets()
    }

    /// The same as S.A, if it is a simple group S or was named as an extension of one.
    fn almost_simple(&self) -> Option<ExtensionName> {
        match self {
            Self::Classical(name) => {
                Some(ExtensionName { outer: Subgroup::generated(OuterGroup::of_socle(*name).ok()?, []) })
            }
            Self::Extension(name) if name.out().is_projective() => Some(name.clone()),
            _ => None,
        }
    }

    /// The simple group S, if the name is that of a proper extension S.A.
    ///
    /// ```
    /// assert_eq!("Aut(U3(5))".parse::<classdb::AnyName>()?.socle(), Some("PSU(3,5)".parse()?));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn socle(&self) -> Option<GroupName> {
        self.almost_simple().filter(|_| self.as_classical().is_none()).map(|name| name.out().base)
    }

    /// For a simple group S, one group S.A for each conjugacy class of subgroups A of Out(S), by increasing order.
    /// Triality and the graph automorphism of Sp(4,2^f) are left out.
    ///
    /// ```
    /// let extensions = "PSL(2,16)".parse::<classdb::AnyName>()?.extensions()?;
    /// let names = Vec::from_iter(extensions.iter().map(ToString::to_string));
    /// assert_eq!(names, ["PSL(2,16)", "PSL(2,16).<phi^2>", "PSL(2,16).<phi>"]);
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn extensions(&self) -> Result<Vec<AnyName>> {
        let Some(name) = self.as_classical() else {
            let example = self.socle().map_or("PSL(3,4)".into(), |socle| socle.to_string());
            refuse!("{self} is not a socle: extensions are listed for a simple group, such as {example}");
        };
        let subgroups = Subgroup::all_up_to_conjugacy(OuterGroup::of_socle(*name)?);
        Ok(subgroups.into_iter().map(|outer| ExtensionName { outer }.into()).collect())
    }

    /// For a simple group or an extension of one, a name in the manner of the ATLAS that reads as this group or as
    /// one that is conjugate to it, if there is such a name.
    ///
    /// ```
    /// let name: classdb::AnyName = "PSigmaL(3,4)".parse()?;
    /// assert_eq!(name.atlas_name().as_deref(), Some("L3(4).2_2"));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn atlas_name(&self) -> Option<String> {
        self.almost_simple()?.atlas_name()
    }

    /// For the same groups S.A, the structure of A, if it is cyclic, dihedral, or one of those times a cyclic group.
    ///
    /// ```
    /// assert_eq!("Aut(PSU(3,8))".parse::<classdb::AnyName>()?.outer_structure().as_deref(), Some("(S3x3)"));
    /// # Ok::<(), classdb::Error>(())
    /// ```
    pub fn outer_structure(&self) -> Option<String> {
        self.almost_simple()?.outer_structure()
    }

    /// The groups that an ambiguous name may mean. Any other text has none.
    pub(crate) fn choices(text: &str) -> Vec<Choice> {
        Spelling::of(text).map_or_else(|| GroupName::choices(text), |spelling| spelling.choices())
    }
}

impl From<GroupName> for AnyName {
    fn from(name: GroupName) -> Self {
        Self::Classical(name)
    }
}

/// A group without an automorphism has its classical name.
impl From<ExtensionName> for AnyName {
    fn from(name: ExtensionName) -> Self {
        if name.outer.order() == 1 { Self::Classical(name.out().base) } else { Self::Extension(name) }
    }
}

impl FromStr for AnyName {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if let Some(affine) = AffineName::read(text) {
            return affine.map(Self::Affine);
        }
        match Spelling::of(text) {
            Some(spelling) => spelling.name().map(Self::from),
            None => text.parse().map(Self::Classical),
        }
    }
}

impl fmt::Display for AnyName {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.kind().fmt(out)
    }
}
