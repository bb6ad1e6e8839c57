//! The reductive part of a centralizer among the isometries, as a list of direct factors.
//!
//! Determinants, Dickson invariants and spinor norms have abelian images. So for each factor it is enough to
//! know generators modulo a *core* on which all three vanish, with their values, and where the scalar ζ lies.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::abelian::Summand;
use crate::classes::slots::{Anatomy, LeviFactor, SlotCentralizer, Torus};
use crate::classes::unipotent::Unipotent;
use crate::groups::forms::FormKind;
use crate::groups::{Classical, Family, GroupKind, Profile, Sign};

/// What a cyclic group is, over a field with Q elements.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Circle {
    /// Of order 2.
    Involution,
    /// Of order Q − 1.
    Split,
    /// Of order Q + 1.
    Unitary,
}

/// The generator of a cyclic group.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cycle {
    pub order: BigUint,
    pub circle: Circle,
    /// The logarithm of its determinant or, in an orthogonal group, of its spinor norm.
    pub value: i64,
    /// Which Dickson invariant is 1 on it, among those that must vanish. A spin group has two.
    pub dickson: Option<usize>,
    /// The coordinate of the scalar.
    pub scalar: BigUint,
}

impl Cycle {
    fn involution(value: i64, dickson: Option<usize>, is_in_scalar: bool) -> Self {
        Self { order: 2u32.into(), circle: Circle::Involution, value, dickson, scalar: is_in_scalar.into() }
    }

    pub fn summand(&self) -> Summand {
        Summand { order: self.order.clone(), marked: &self.scalar % &self.order }
    }

    /// Whether it has a value other than 0, modulo `modulus`.
    pub fn is_tied(&self, modulus: u64) -> bool {
        self.dickson.is_some() || !(BigInt::from(self.value) % modulus).is_zero()
    }
}

/// The name of a classical group over the field with q^`degree` elements.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Name {
    pub dimension: usize,
    pub degree: usize,
    pub family: Family,
    pub sign: Option<Sign>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    /// With the generator of its rotations.
    Dihedral(Cycle),
    Classical(Name),
}

/// A factor that is not cyclic.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Factor {
    pub kind: Kind,
    /// The direct factors of its quotient by its core.
    pub top: Vec<Cycle>,
    /// The order of the scalar's component in it.
    pub scalar_order: u64,
}

impl Factor {
    pub fn is_tied(&self, modulus: u64) -> bool {
        self.top.iter().any(|cycle| cycle.is_tied(modulus))
    }

    pub fn dickson(&self) -> Option<usize> {
        self.top.iter().find_map(|cycle| cycle.dickson)
    }
}

/// A direct product, of which the kernel of the values and the Dickson invariants is meant.
#[derive(Clone, Default)]
pub(super) struct Product {
    pub torus: Vec<Cycle>,
    pub factors: Vec<Factor>,
}

/// The modulus of the values.
pub(super) fn value_modulus(group: &Profile) -> u64 {
    if group.form_kind() == Some(FormKind::Quadratic) { group.target.spinor_norms } else { group.target.determinants }
}

impl Product {
    /// The Levi factors of the slots, with as few Dickson invariants left as can be. The order of the slots
    /// makes no difference.
    pub fn of(anatomy: &Anatomy, group: &Profile) -> Self {
        let mut product = Self::default();
        let cuts_dickson = group.form_kind() == Some(FormKind::Quadratic) && group.target.determinants == 2;
        for (place, own) in anatomy.factors.iter().filter(|own| own.slot.stratum.is_sign()).enumerate() {
            // An element of Omega commutes with a lift of x if its determinant is 1 on each of x's ±1-spaces.
            let dickson = if group.kind == GroupKind::Spin { place } else { 0 };
            product.add_sign_slot(
                own,
                (cuts_dickson && own.slot.stratum.torus != Torus::Root).then_some(dickson),
                group,
            );
        }
        for own in anatomy.factors.iter().filter(|own| !own.slot.stratum.is_sign()) {
            own.levi.iter().for_each(|&levi| product.add_linear(levi, own.slot.stratum.torus, group));
        }
        product.torus.sort_unstable();
        product.factors.sort_unstable();
        (0..2).for_each(|dickson| product.solve_dickson(dickson, group));
        product
    }

    /// Adds GL or GU. Its determinant is a power of a generator whose norm is ω or, in GU, ζ.
    fn add_linear(&mut self, levi: LeviFactor, torus: Torus, group: &Profile) {
        let mut cycle = circle(torus == Torus::Unitary, levi, group);
        // On a dual pair under a hermitian form, the determinant is that norm to the power 1 − q.
        if torus == Torus::Paired && group.form_kind() == Some(FormKind::Hermitian) {
            cycle.value = -cycle.value;
        }
        if levi.dimension == 1 {
            self.torus.push(cycle);
        } else {
            cycle.scalar *= levi.dimension;
            self.add_classical(name_of(levi), vec![cycle], group.scalars);
        }
    }

    fn add_classical(&mut self, name: Name, top: Vec<Cycle>, scalar_order: u64) {
        self.factors.push(Factor { kind: Kind::Classical(name), top, scalar_order });
    }

    fn add_sign_slot(&mut self, own: &SlotCentralizer, dickson: Option<usize>, group: &Profile) {
        // In characteristic 2, x on one V block has Dickson invariant 1, and is trivial in the classical factors.
        self.torus.extend((0..own.two_rank).map(|i| Cycle::involution(0, dickson.filter(|_| i == 0), false)));
        for &levi in &own.levi {
            match levi.classical {
                Classical::Orthogonal { minus } if levi.dimension % 2 == 0 => {
                    self.add_even_orthogonal(levi, minus, dickson, group);
                }
                Classical::Orthogonal { .. } => {
                    // GO is the product of SO and −1.
                    let block = own.slot.unipotent.blocks().iter().filter(|block| block.size == levi.block_size);
                    let values = Unipotent::new(&Vec::from_iter(block.copied())).orthogonal_values(group.squares);
                    self.torus.push(Cycle::involution(values[0][1] as i64, dickson, true));
                    if levi.dimension > 1 {
                        let special = Name { family: Family::SO, ..name_of(levi) };
                        self.add_classical(special, vec![Cycle::involution(1, None, false)], 1);
                    }
                }
                _ => self.add_classical(name_of(levi), Vec::new(), group.scalars),
            }
        }
    }

    /// Adds GO in even dimension. It is generated over its core by a reflection of each spinor norm that counts.
    fn add_even_orthogonal(&mut self, levi: LeviFactor, minus: bool, dickson: Option<usize>, group: &Profile) {
        let norms = value_modulus(group) as i64;
        let minus_one_has_norm = norms == 2 && group.squares.has_sign(levi.dimension / 2) == minus;
        let top = (0..norms).map(|norm| Cycle::involution(norm, dickson, minus_one_has_norm)).collect();
        let kind = match levi.dimension {
            2 => Kind::Dihedral(circle(minus, levi, group)),
            _ => Kind::Classical(name_of(levi)),
        };
        self.factors.push(Factor { kind, top, scalar_order: group.scalars });
    }

    /// Passes to the kernel of one Dickson invariant, if that is again a direct product.
    fn solve_dickson(&mut self, which: usize, group: &Profile) {
        let dickson = Some(which);
        if let Some(place) = self.torus.iter().position(|cycle| cycle.dickson == dickson) {
            // The kernel is isomorphic to the product of the other factors, each multiplied by this one as needed.
            let dropped = self.torus.remove(place);
            let tops = self.factors.iter_mut().flat_map(|factor| &mut factor.top);
            for cycle in self.torus.iter_mut().chain(tops).filter(|cycle| cycle.dickson == dickson) {
                (cycle.dickson, cycle.value) = (None, cycle.value + dropped.value);
            }
        } else if let [place] =
            Vec::from_iter((0..self.factors.len()).filter(|&i| self.factors[i].dickson() == dickson))[..]
        {
            let Factor { kind, top, scalar_order } = self.factors.remove(place);
            match kind {
                Kind::Dihedral(rotation) => self.torus.push(rotation),
                Kind::Classical(name) => {
                    let family = if group.squares.is_even() { Family::Omega } else { Family::SO };
                    let two_reflections = top.into_iter().skip(1).map(|cycle| Cycle { dickson: None, ..cycle });
                    self.add_classical(Name { family, ..name }, two_reflections.collect(), scalar_order);
                }
            }
        }
    }

    /// Moves the dihedral groups of order 2 and 4 to the torus, as a reflection and a rotation.
    pub fn merge_abelian_factors(&mut self, group: &Profile) {
        let is_abelian = |factor: &mut Factor| matches!(&factor.kind, Kind::Dihedral(own) if own.order <= 2u32.into());
        for Factor { kind, top, scalar_order } in Vec::from_iter(self.factors.extract_if(.., is_abelian)) {
            let Kind::Dihedral(rotation) = kind else { continue };
            let reflection = top.first().cloned().unwrap_or(Cycle::involution(0, None, false));
            let scalar = if scalar_order > 1 { rotation.scalar.clone() } else { BigUint::zero() };
            self.torus.extend([Cycle { scalar: BigUint::zero(), ..reflection }, Cycle { scalar, ..rotation }]);
        }
        (0..2).for_each(|dickson| self.solve_dickson(dickson, group));
    }
}

fn name_of(levi: LeviFactor) -> Name {
    let (family, sign) = levi.classical.name(levi.dimension);
    Name { dimension: levi.dimension, degree: levi.degree, family, sign }
}

/// The group of order Q ± 1 over the field of a Levi factor, acting on each layer of its Jordan blocks.
fn circle(is_unitary: bool, levi: LeviFactor, group: &Profile) -> Cycle {
    let size = BigUint::from(group.q).pow(levi.degree as u32);
    let (order, circle) = if is_unitary { (size + 1u32, Circle::Unitary) } else { (size - 1u32, Circle::Split) };
    Cycle { scalar: &order / group.scalars, order, circle, value: levi.block_size as i64, dickson: None }
}
