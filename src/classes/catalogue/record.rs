//! What is reported about a class.

use std::sync::Arc;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use crate::algebra::Matrix;
use crate::groups::{Automorphism, Element};

/// One conjugacy class. In a central quotient, matrices are preimages and orders are the quotient's own.
///
/// ```
/// use classdb::{Detail, Group};
///
/// let class = "GL(3,2)".parse::<Group>()?.class_by_label("(t^3+t+1)", Detail::default())?;
/// assert_eq!(class.element_order, Some(7u32.into()));
/// assert_eq!(class.centralizer.structure, "GL(1,8)");
/// assert_eq!(class.centralizer.class_size, 24u32.into());
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Class {
    /// The place in the list of all classes, from 1. It is `None` where the class was found without listing.
    pub index: Option<u64>,
    /// The name of the class within its group.
    pub label: String,
    /// The order of the elements. It is `None` only if it needs a factorization that is out of reach.
    pub element_order: Option<BigUint>,
    /// Whether the element order is prime to the characteristic.
    pub is_semisimple: bool,
    /// Whether the element order is a power of the characteristic.
    pub is_unipotent: bool,
    /// In a conformal group, the code of the multiplier of the representative.
    pub multiplier: Option<u32>,
    /// In a spin group, the label of the class of Omega below it.
    pub image: Option<String>,
    /// In a group with automorphisms, a word for the coset of the representative, such as `delta*phi`.
    pub coset: Option<String>,
    /// An element of the class. In a group with automorphisms it is only the matrix of [`Class::element`].
    pub representative: Matrix,
    pub(crate) automorphism: Automorphism,
    /// The centralizer of the representative. Classes of one type share it.
    pub centralizer: Arc<Centralizer>,
    /// The classes of the inverse and of the prime powers, if they were asked for.
    pub power_map: Option<PowerMap>,
    /// Why the element order is missing, if it is.
    pub note: Option<String>,
}

impl Class {
    /// The representative, with its field and graph automorphism.
    pub fn element(&self) -> Element {
        Element { matrix: self.representative.clone(), automorphism: self.automorphism }
    }
}

/// The centralizer of an element.
///
/// ```
/// let group: classdb::Group = "SL(2,5)".parse()?;
/// let centralizer = group.centralizer(&classdb::Matrix::from_rows(&[[1, 1], [0, 1]])?)?;
/// assert_eq!((centralizer.order, centralizer.class_size), (10u32.into(), 12u32.into()));
/// assert_eq!(centralizer.structure, "[5]:2");
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Centralizer {
    /// Its order.
    pub order: BigUint,
    /// Its index in the group, which is the size of the class.
    pub class_size: BigUint,
    /// Its structure, such as `[3^7]:(Sp(2,3) x GO-(2,3))`.
    pub structure: String,
    /// Matrices that generate it, if they were asked for and are within reach. In a group with automorphisms they
    /// are only the matrices of [`Centralizer::elements`].
    pub generators: Option<Vec<Matrix>>,
    /// One for each generator, or none at all in a matrix group.
    pub(crate) automorphisms: Vec<Automorphism>,
    /// Why generators that were asked for are missing, if they are.
    pub note: Option<String>,
}

impl Centralizer {
    /// The generators, each with its field and graph automorphism.
    pub fn elements(&self) -> Option<Vec<Element>> {
        let automorphisms = self.automorphisms.iter().copied().chain(std::iter::repeat(Automorphism::default()));
        let generators = self.generators.as_ref()?.iter().cloned().zip(automorphisms);
        Some(generators.map(|(matrix, automorphism)| Element { matrix, automorphism }).collect())
    }
}

/// The classes of some powers of an element x, by index.
///
/// ```
/// let group: classdb::Group = "SL(2,5)".parse()?;
/// let class = group.class_by_label("(t+1)[2]#1", classdb::Detail::default().power_maps(true))?;
/// let map = class.power_map.unwrap();
/// assert_eq!(Some(map.inverse), class.index);
/// assert_eq!(map.powers, [(2, 3), (5, 5)]);
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PowerMap {
    /// The class of the inverse of x.
    pub inverse: u64,
    /// Each prime p that divides the order of x, in increasing order, with the class of x^p.
    pub powers: Vec<(u64, u64)>,
}

/// The costly parts of a [`Class`] that are wanted. The default is none of them.
///
/// ```
/// let detail = classdb::Detail::default().generators(true);
/// assert!(detail.generators && !detail.power_maps);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Detail {
    /// Generators of the centralizer.
    pub generators: bool,
    /// The power map.
    pub power_maps: bool,
}

impl Detail {
    /// The same, with or without generators.
    #[must_use]
    pub fn generators(self, generators: bool) -> Self {
        Self { generators, ..self }
    }

    /// The same, with or without power maps.
    #[must_use]
    pub fn power_maps(self, power_maps: bool) -> Self {
        Self { power_maps, ..self }
    }
}

/// Which classes to list.
///
/// ```
/// use classdb::{Detail, Group, Selection};
///
/// let group: Group = "SL(3,4)".parse()?;
/// assert_eq!(group.classes(Selection::Semisimple, Detail::default())?.count(), 16);
/// # Ok::<(), classdb::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Selection {
    /// Every class.
    All,
    /// Those whose element order is a power of the characteristic.
    Unipotent,
    /// Those whose element order is prime to the characteristic.
    Semisimple,
}

impl Selection {
    /// Whether it holds the classes of this element order, in characteristic `p`.
    pub(crate) fn admits(self, order: &BigUint, p: u64) -> bool {
        let mut prime_to_p = order.clone();
        while (&prime_to_p % p).is_zero() {
            prime_to_p /= p;
        }
        match self {
            Self::All => true,
            Self::Unipotent => prime_to_p.is_one(),
            Self::Semisimple => prime_to_p == *order,
        }
    }
}

/// Where a class stands in the order of classes. The parts of a split class share one. Databases store
/// positions, so their meaning is fixed for good.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Position {
    /// The section times 2²⁸, plus the number of the type within it.
    pub(crate) type_key: u64,
    /// The ordinals of the eigenvalues, as the digits of one number.
    pub(crate) code: u64,
}
