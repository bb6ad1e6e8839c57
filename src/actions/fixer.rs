//! The fixed points of a class, or of any element, on one space.

use std::collections::hash_map::Entry;

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use rustc_hash::FxHashMap;

use super::admission::{Habits, are_in_one_family, reference_subspace};
use super::decomposer::Decomposer;
use super::descent::Descents;
use super::fixed::{Counter, Module, Objects};
use super::space::{Half, Points, Space};
use super::vectors::fixed_vectors;
use crate::algebra::Matrix;
use crate::api::Class;
use crate::classes::label::Label;
use crate::error::{Error, Result};
use crate::extensions::AnyGroup;
use crate::groups::{Element, Family, GroupName, Profile, Sign};

/// The counts of this many types are remembered at one time.
const REMEMBERED: usize = 1 << 18;

/// What the type of an element says of its fixed points.
#[derive(Clone)]
pub(super) struct TypeCount {
    /// On a family of maximal singular subspaces, the fixed ones of both families.
    pub(super) total: BigUint,
    /// On such a family, [`Counter::family_difference`].
    pub(super) difference: Option<BigInt>,
}

/// Counts fixed points, and remembers the types that it has met.
pub(super) struct Fixer {
    group: AnyGroup,
    points: Points,
    profile: Profile,
    is_affine: bool,
    decomposer: Decomposer,
    descents: FxHashMap<GroupName, Descents>,
    counter: Counter,
    /// By the label without its polynomials.
    types: FxHashMap<String, TypeCount>,
}

impl Fixer {
    /// Refuses a space on which the group does not act.
    pub(super) fn new(group: &AnyGroup, space: Space) -> Result<Self> {
        let (habits, base) = (Habits::of(group)?, group.base());
        habits.admit(group, space)?;
        Ok(Self {
            group: group.clone(),
            points: space.0,
            profile: Profile::new(base.name()),
            is_affine: habits.is_affine(),
            decomposer: Decomposer::new(base.name(), base.form())?,
            descents: FxHashMap::default(),
            counter: Counter::default(),
            types: FxHashMap::default(),
        })
    }

    pub(super) fn is_affine(&self) -> bool {
        self.is_affine
    }

    /// The representative as it acts: for a spin group, its image in Omega.
    pub(super) fn acting_element(&self, class: &Class) -> Result<Element> {
        match self.group.as_classical().filter(|group| group.name().is_spin()) {
            Some(spin) => Ok(spin.image_in_omega(&class.representative)?.into()),
            None => Ok(class.element()),
        }
    }

    pub(super) fn of_class(&mut self, class: &Class) -> Result<BigUint> {
        let Some(name) = self.group.name().as_classical().copied().filter(|_| self.points != Points::Vectors) else {
            return self.of_element(&class.element());
        };
        let foreign = || Error::Input(format!("{} is not the label of a class of {name}", class.label));
        let label = Label::parse(&class.label).map_err(|_| foreign())?;
        let mut key = String::with_capacity(class.label.len());
        for primary in &label.components {
            key.push_str(itoa::Buffer::new().format(primary.degree().ok_or_else(foreign)?));
            key.extend([if primary.has_dual() { "*" } else { " " }, primary.blocks]);
        }
        let count = match self.types.get(&key) {
            Some(known) => known.clone(),
            None => {
                let count = self.of_module(&Module::of_label(&label, &name, &self.profile).ok_or_else(foreign)?);
                if self.types.len() == REMEMBERED {
                    self.types.clear();
                }
                self.types.entry(key).or_insert(count).clone()
            }
        };
        self.in_own_family(count, |own| own.decomposer.fixed_maximal_subspace(&own.acting_element(class)?.matrix))
    }

    pub(super) fn of_element(&mut self, x: &Element) -> Result<BigUint> {
        if self.points == Points::Vectors {
            return Ok(fixed_vectors(x, self.is_affine, self.group.field()));
        }
        if !x.automorphism.is_identity() {
            return self.of_outer_element(x);
        }
        let count = self.of_module(&self.decomposer.module_of(&self.decomposer.components(&x.matrix)?));
        self.in_own_family(count, |own| own.decomposer.fixed_maximal_subspace(&x.matrix))
    }

    fn of_outer_element(&mut self, x: &Element) -> Result<BigUint> {
        let base = self.group.name().base();
        let general = GroupName::new(Family::GL, None, base.dimension(), self.group.field().order())?;
        let objects = match self.points {
            Points::Subspaces(k) | Points::Flags(k) if x.automorphism.graph => Objects::Singular(k),
            Points::Antiflags(k) if x.automorphism.graph => Objects::Nondegenerate(k, None),
            _ => self.objects(),
        };
        if !matches!(self.points, Points::Singular(..) | Points::Nondegenerate(..) | Points::Forms(_)) {
            let module = self.descents(general)?.module(x)?;
            return Ok(self.counter.count(&module, objects));
        }
        let (inner, standard) = self.group.in_inner_coset(x)?;
        let mut module = self.descents(inner)?.module(&standard)?;
        module.has_radical = inner.dimension() < base.dimension();
        let count = self.of_module(&module);
        self.in_own_family(count, |own| {
            let subspace = own.descents(inner)?.fixed_maximal_subspace(&standard)?;
            Ok(own.decomposer.in_own_basis(&subspace))
        })
    }

    fn descents(&mut self, inner: GroupName) -> Result<&mut Descents> {
        Ok(match self.descents.entry(inner) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(Descents::new(inner)?),
        })
    }

    /// The number of fixed points. Where the two families have different numbers, one fixed subspace tells which.
    fn in_own_family(
        &mut self,
        count: TypeCount,
        fixed_subspace: impl FnOnce(&mut Self) -> Result<Matrix>,
    ) -> Result<BigUint> {
        let (Points::Singular(_, Some(half)), Some(difference)) = (self.points, count.difference) else {
            return Ok(count.total);
        };
        if difference.is_zero() {
            return Ok(count.total / 2u32);
        }
        let (subspace, form) = (fixed_subspace(self)?, self.group.base().form().expect("the group is orthogonal"));
        let is_first = are_in_one_family(&subspace, &reference_subspace(form), form) == (half == Half::A);
        let twice = BigInt::from(count.total) + if is_first { difference } else { -difference };
        Ok(twice.magnitude() / 2u32)
    }

    /// The count for a module, on a space other than the vectors.
    pub(super) fn of_module(&mut self, module: &Module) -> TypeCount {
        let has_families = matches!(self.points, Points::Singular(_, Some(_)));
        let difference = has_families.then(|| self.counter.family_difference(module));
        TypeCount { total: self.counter.count(module, self.objects()), difference }
    }

    fn objects(&self) -> Objects {
        let n = self.group.name().base().dimension();
        match self.points {
            Points::Vectors => unreachable!("a module has forgotten its eigenvalues"),
            Points::Subspaces(k) => Objects::Subspaces(k.min(n - k)),
            Points::Flags(k) => Objects::Flags(k),
            Points::Antiflags(k) => Objects::Antiflags(k),
            Points::Singular(k, _) => Objects::Singular(k),
            Points::Forms(sign) => Objects::Forms(sign == Sign::Minus),
            Points::Nondegenerate(1, _) if self.profile.squares.is_even() && self.profile.is_bilinear() => {
                Objects::NonSingularPoints
            }
            Points::Nondegenerate(k, sign) => self.nondegenerate(k, sign),
        }
    }

    /// The non-degenerate subspaces of a dimension and sign, or their complements if those are smaller.
    fn nondegenerate(&self, k: usize, sign: Option<Sign>) -> Objects {
        let (name, squares) = (self.group.name().base(), self.profile.squares);
        let n = name.dimension();
        // The invariant of a quadratic space of this dimension and sign, or of odd dimension and determinant ±.
        let invariant = |dimension: usize, sign: Sign| {
            let is_plus_square =
                if dimension.is_multiple_of(2) { squares.has_sign(dimension / 2) } else { squares.has_two() };
            is_plus_square == (sign == Sign::Minus)
        };
        // The standard form of odd dimension has the determinant (−1)^⌊n/2⌋.
        let whole = invariant(n, name.sign().unwrap_or(if squares.has_sign(n / 2) { Sign::Plus } else { Sign::Minus }));
        let own = sign
            .map(|sign| if k % 2 == 1 && n % 2 == 1 { invariant(n - k, sign) != whole } else { invariant(k, sign) });
        if 2 * k <= n || self.profile.n < n {
            return Objects::Nondegenerate(k, own);
        }
        Objects::Nondegenerate(n - k, own.map(|own| own != whole))
    }
}
