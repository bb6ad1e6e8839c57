//! The classes of a coset with a field automorphism, from those that they descend to. A class keeps its label and
//! its centralizer, and its element order is multiplied by a constant.
//!
//! The descent is one of matrices, and it commutes with scalars. If ζ generates the scalars above, then ζx descends to
//! the class of ζ₀x₀, where ζ₀ generates those below. So it is a descent of projective classes as well.

use std::sync::Arc;

use num_traits::ToPrimitive;

use super::bilinear::Forms;
use super::descent::{Below, Descended, Descent, ratio};
use super::floor::{Classical, Floor};
use crate::algebra::Matrix;
use crate::algebra::cyclic::solve_congruence;
use crate::api::Group;
use crate::classes::element::ElementOrder;
use crate::counting::orders::Orders;
use crate::error::{Error, Result, refuse};
use crate::extensions::coset::{Coset, CosetClass, CosetClasses};
use crate::groups::{Automorphism, Element, GroupName};

/// The scalars that are divided out, and how they act below.
struct Scalars {
    /// Their generator ζ.
    zeta: u32,
    /// The logarithm of ζ₀.
    log_below: u64,
    /// Logarithms below matter to a class only modulo this.
    modulus: u64,
}

impl Scalars {
    fn new(inner: &GroupName, descent: &Descent) -> Self {
        let (f, fixed) = (&descent.galois.field, &descent.galois.fixed);
        let zeta = f.pow(f.primitive(), (f.order() - 1) / inner.divisor() as u64);
        if descent.route.ends_in_forms() {
            // A bilinear form is congruent to its multiples by squares.
            return Self { zeta, log_below: 1, modulus: if f.is_even() { 1 } else { 2 } };
        }
        let scalar = Element { matrix: Matrix::scalar(1, zeta), automorphism: descent.alpha };
        let below = fixed.restrict(scalar.pow(&descent.route.field_order.into(), f).matrix[(0, 0)]);
        Self { zeta, log_below: fixed.field.log(below), modulus: fixed.field.order() - 1 }
    }
}

/// A coset that descends.
pub(super) struct Shintani {
    inner: GroupName,
    descent: Descent,
    scalars: Scalars,
    /// One for each target of the route.
    floors: Vec<Arc<dyn Floor>>,
}

impl Shintani {
    pub(super) fn new(inner: &Group, alpha: Automorphism) -> Result<Self> {
        let descent = Descent::new(inner, alpha)?;
        let floor = |name: GroupName| -> Result<Arc<dyn Floor>> {
            Ok(match descent.route.ends_in_forms() {
                true => Arc::new(Forms::new(name, &descent.galois.fixed.field)),
                false => Arc::new(Classical::new(Group::new(name)?)?),
            })
        };
        let floors = descent.route.targets.iter().map(|target| floor(target.name)).collect::<Result<_>>()?;
        Ok(Self { inner: *inner.name(), scalars: Scalars::new(inner.name(), &descent), descent, floors })
    }

    /// The class above a class of a target, with the basis of its lift, if the route reaches it.
    fn above(&self, target: usize, class: CosetClass) -> Option<(CosetClass, Matrix)> {
        let below = Below { target, matrix: class.matrix };
        let lifted = self.descent.reaches(&below).then(|| self.descent.lift(&below))?;
        let element_order = class.element_order.map(|order| order * self.descent.route.order_ratio());
        Some((CosetClass { matrix: lifted.matrix, element_order, ..class }, lifted.basis))
    }

    fn fault(&self) -> Error {
        Error::Check(format!(
            "the descent of a coset of {} failed a check; please report this, with the input",
            self.inner
        ))
    }

    /// The least k for which ζᵏx descends to the class of c·x₀.
    fn exponent_for(&self, c: u32) -> Result<u64> {
        let Scalars { log_below, modulus, .. } = self.scalars;
        let log = self.descent.galois.fixed.field.log(c) % modulus;
        Ok(solve_congruence(log_below, log, modulus).ok_or_else(|| self.fault())?.0)
    }

    /// A matrix that conjugates ζᵏ·gα to the lift of `wanted`, before that is brought to a standard basis.
    fn conjugator_of_multiple(&self, g: &Matrix, k: u64, wanted: &Matrix) -> Result<Matrix> {
        let f = &self.descent.galois.field;
        let Descended { below, basis } = self.descent.descend(&g.scaled(f.pow(self.scalars.zeta, k), f));
        let z = self.floors[below.target].matrix_conjugator(&below.matrix, wanted)?.ok_or_else(|| self.fault())?;
        Ok(basis.inverted(f).mul(&self.descent.galois.fixed.embed_matrix(&z), f))
    }
}

impl Coset for Shintani {
    fn classes(self: Arc<Self>, orders: Option<&Orders>) -> Result<CosetClasses> {
        let orders = orders.map(|orders| orders.rescaled(&[[1, self.descent.route.order_ratio().into()]]));
        let lists = self.floors.iter().map(|floor| Arc::clone(floor).classes(orders.as_ref()));
        let lists = lists.collect::<Result<Vec<_>>>()?.into_iter().enumerate();
        let classes = lists.flat_map(|(target, classes)| classes.map(move |class| (target, class)));
        Ok(Box::new(classes.filter_map(move |(target, class)| {
            class.map(|class| self.above(target, class).map(|(class, _)| class)).transpose()
        })))
    }

    fn class_by_label(&self, label: &str) -> Result<CosetClass> {
        let mut found: Vec<Result<CosetClass>> = self.floors.iter().map(|floor| floor.class_by_label(label)).collect();
        let target = found.iter().position(Result::is_ok).unwrap_or(0);
        let Some((class, _)) = self.above(target, found.swap_remove(target)?) else {
            let target = self.descent.route.targets[target];
            let kind = if target.is_proper == Some(true) { "proper" } else { "improper" };
            refuse!(
                "{label:?} is not a class of this coset: of the classes of {}, it has only the {kind} ones",
                target.name
            );
        };
        Ok(class)
    }

    fn identify(&self, g: &Matrix, order: ElementOrder) -> Result<(CosetClass, Matrix)> {
        let (f, fixed) = (&self.descent.galois.field, &self.descent.galois.fixed);
        let Descended { below, basis } = self.descent.descend(g);
        let (class, z) = self.floors[below.target].identify(&below.matrix, order)?;
        let automorphism = Automorphism { frobenius: 0, graph: self.descent.route.ends_in_forms() };
        let moved = Element { matrix: below.matrix, automorphism }.conjugated_by(&z.clone().into(), &fixed.field);
        let conjugator = match ratio(&class.matrix, &moved.matrix, &fixed.field) {
            1 => basis.inverted(f).mul(&fixed.embed_matrix(&z), f),
            c => self.conjugator_of_multiple(g, self.exponent_for(c)?, &class.matrix)?,
        };
        let (class, basis) = self.above(below.target, class).ok_or_else(|| self.fault())?;
        Ok((class, conjugator.mul(&basis.inverted(f), f)))
    }

    fn generators(&self, class: &CosetClass) -> Result<Vec<Matrix>> {
        let (f, fixed) = (&self.descent.galois.field, &self.descent.galois.fixed);
        let Descended { below, basis } = self.descent.descend(&class.matrix);
        let (centralizer, inverse) = (self.floors[below.target].matrix_centralizer(&below.matrix)?, basis.inverted(f));
        let lift = |h: &Matrix| fixed.embed_matrix(h).between(&inverse, &basis, f);
        let mut generators: Vec<Matrix> = centralizer.generators.iter().map(lift).collect();
        // The centralizers with and without scalars tell how many classes the multiples of the element lie in.
        let multiples = (centralizer.order / &class.centralizer_order).to_u64().ok_or_else(|| self.fault())?;
        if !(multiples * self.scalars.log_below).is_multiple_of(self.scalars.modulus) {
            generators.push(self.conjugator_of_multiple(&class.matrix, multiples, &below.matrix)?.mul(&basis, f));
        }
        Ok(generators)
    }
}
