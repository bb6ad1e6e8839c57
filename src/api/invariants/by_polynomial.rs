//! The classes with a given characteristic polynomial, and the real classes by their polynomials.
//!
//! The factors of the polynomial are the components. What is left to choose is the multiplier, which has at most n
//! values, and a unipotent class for each component.

use std::collections::HashSet;

use super::polynomial::roots_of;
use crate::algebra::{Field, Polynomial};
use crate::api::{Class, ClassQuery, Detail, Group};
use crate::classes::canonical::Component;
use crate::classes::catalogue::{Allowance, ClassPart, partition_count};
use crate::classes::slots::{Stratum, is_type_of};
use crate::classes::unipotent::Unipotent;
use crate::error::{Result, refuse};
use crate::groups::forms::FormKind;
use crate::groups::{Family, GroupKind, ScaledMultiplier};
use crate::interrupt::checkpoint;

/// These classes are held in memory together, and so are limited in number.
pub(crate) const HELD_LIMIT: u32 = 1_000_000;

/// All lists that take one item from each of these.
fn combinations<T: Clone>(options: &[Vec<T>]) -> impl Iterator<Item = Vec<T>> {
    (0..options.iter().map(Vec::len).product()).map(|mut number: usize| {
        let digit = |own: &Vec<T>| {
            let item = own[number % own.len()].clone();
            number /= own.len();
            item
        };
        options.iter().map(digit).collect()
    })
}

/// The monic polynomial t^k·u(t + z/t), where u is monic of degree k with these further coefficients from the top.
fn reciprocal_polynomial(coefficients: &[u32], z: u32, f: &Field) -> Polynomial {
    let (t, trace) = (Polynomial::new(&[0, 1]), Polynomial::new(&[z, 0, 1]));
    let step = |sum: Polynomial, (j, &c): (usize, &u32)| sum.mul(&trace, f).plus_scaled(&t.pow(j + 1, f), c, f);
    coefficients.iter().enumerate().fold(Polynomial::one(), step)
}

impl Group {
    /// The classes of a query's selection, orders and multiplier that have a preimage with one of these characteristic
    /// polynomials on the natural module, and that pass a test.
    pub(crate) fn classes_with_polynomials(
        &self,
        polynomials: impl IntoIterator<Item = Polynomial>,
        query: &ClassQuery,
        detail: Detail,
        keep: impl Fn(&Class) -> Result<bool>,
    ) -> Result<Vec<Class>> {
        query.refuse_coset(self.name())?;
        let (mut seen, mut classes) = (HashSet::new(), Vec::new());
        let allowance = Allowance::unasked();
        for polynomial in polynomials {
            for ClassPart { class, part } in self.classes_over(&polynomial)? {
                if seen.insert(class.label(part).text()) {
                    let record = self.powers().row_record(&class, part, detail, &allowance)?;
                    if self.powers().admits(query, &record)? && keep(&record)? {
                        classes.push(record);
                    }
                }
            }
        }
        Ok(classes)
    }

    /// The same for one polynomial and no other condition. In a quotient or a conformal group, a class may come twice.
    fn classes_over(&self, polynomial: &Polynomial) -> Result<Vec<ClassPart>> {
        let (group, f, models) = (&self.realization().group, self.field(), &self.catalogue.models);
        let determinant = polynomial.norm(f);
        if determinant == 0 || determinant != 1 && matches!(self.name().family(), Family::SL | Family::SU) {
            return Ok(Vec::new());
        }
        // The n-th power of the multiplier is the norm of the determinant.
        let multipliers = match (group.kind, group.form_kind()) {
            (GroupKind::Conformal, Some(kind)) => {
                roots_of(f.mul(determinant, kind.bar(determinant, f)), polynomial.degree(), f)
            }
            _ => vec![1],
        };
        let mut classes = Vec::new();
        for multiplier in multipliers.into_iter().filter_map(|code| group.split_multiplier(code)) {
            let Some(options) = self.components_over(polynomial, multiplier)? else { continue };
            for mut choice in
                combinations(&options).filter(|choice| is_type_of(choice.iter().map(|own| &own.slot), group))
            {
                checkpoint();
                choice.sort_unstable_by(|a, b| b.cmp(a));
                let reduced = models.resolve(&choice, 1);
                if group.invariants(&models.reduced_representative(&reduced, 0)) != [0, 0] {
                    continue;
                }
                for lift in 0..group.covering_degree() {
                    let class = models.with_scale(reduced.clone(), multiplier.scale + lift);
                    let parts = (0..class.part_count()).map(|part| models.representative(&class, part));
                    classes.extend(parts.map(|x| self.elements().classify(&x)));
                }
            }
        }
        Ok(classes)
    }

    /// For each factor of a polynomial, or dual pair of them, the components that it can have in a reduced similarity.
    /// It is `None` if no similarity with this multiplier has the polynomial.
    fn components_over(
        &self,
        polynomial: &Polynomial,
        multiplier: ScaledMultiplier,
    ) -> Result<Option<Vec<Vec<Component>>>> {
        let (group, f) = (&self.realization().group, self.field());
        let mut reduced = polynomial.with_roots_scaled(f.inv(group.scalar_of_scale(multiplier.scale)), f);
        if reduced.degree() > group.n {
            // The radical of the polar form has the eigenvalue 1.
            let remainder;
            (reduced, remainder) = reduced.divide(&Polynomial::linear(1, f), f);
            if !remainder.is_zero() {
                return Ok(None);
            }
        }
        if group.dual_for(&reduced, group.value_of(multiplier.reduced)).is_some_and(|dual| dual != reduced) {
            return Ok(None);
        }
        let (mut options, mut estimate) = (Vec::new(), 1.0);
        for (factor, multiplicity) in if group.n == 0 { Vec::new() } else { reduced.factors(f) } {
            let (stratum, dual) = Stratum::with_multiplier(&factor, multiplier.reduced, group);
            if dual.is_some_and(|dual| dual < factor) {
                continue;
            }
            let mut classes = Unipotent::all(multiplicity, stratum.geometry(group), stratum.squares(group));
            let least = if stratum.is_sign() { 1.0 } else { partition_count(multiplicity) };
            let room = (f64::from(HELD_LIMIT) / estimate) as usize;
            let own = if least > room as f64 { Vec::new() } else { Vec::from_iter(classes.by_ref().take(room)) };
            if classes.next().is_some() {
                refuse!(
                    "too many classes of {} have this characteristic polynomial: the limit is about {HELD_LIMIT}",
                    self.name()
                );
            }
            estimate *= own.len().max(1) as f64;
            let component = |unipotent| Component::new(factor.clone(), unipotent, multiplier.reduced, group);
            options.push(Vec::from_iter(own.into_iter().map(component)));
        }
        Ok(Some(options))
    }

    /// In a linear or unitary group, polynomials among which each real class has that of some preimage. They are
    /// about as many as the real classes.
    ///
    /// A preimage x is conjugate to zx⁻¹, where z is 1 or the generator of the scalars divided out. So it is λ times an
    /// isometry whose eigenvalues come in pairs α and w/α, where w is 1 or ζ, and z = λ²w.
    pub(crate) fn reciprocal_polynomials(&self) -> Vec<Polynomial> {
        let (group, f, n) = (&self.realization().group, self.field(), self.name().dimension());
        let generator = f.pow(f.primitive(), group.conformal_step());
        let is_unitary = group.form_kind() == Some(FormKind::Hermitian);
        let unit = f.pow(f.primitive(), if is_unitary { group.q + 1 } else { 1 });
        let mut polynomials = HashSet::new();
        for (w, is_zeta) in [(1, false), (group.zeta, true)] {
            let scalars = Vec::from_iter([1, generator].into_iter().flat_map(|z| roots_of(f.div(z, w), 2, f)));
            // In a unitary group, coefficient j lies in β^j·GF(q), where β divided by its conjugate is w.
            let beta = if is_unitary && is_zeta { f.inv(f.primitive()) } else { 1 };
            let line = |j: usize| {
                let multiples = std::iter::successors(Some(f.pow(beta, j as u64)), |&c| Some(f.mul(c, unit)));
                Vec::from_iter(multiples.take(group.q as usize - 1).chain([0]))
            };
            let roots = match n % 2 {
                0 => vec![Polynomial::one(), Polynomial::new(&[f.neg(w), 0, 1])],
                _ => Vec::from_iter(roots_of(w, 2, f).into_iter().map(|root| Polynomial::linear(root, f))),
            };
            for root in roots.iter().filter(|_| !scalars.is_empty()) {
                for coefficients in combinations(&Vec::from_iter((1..=(n - root.degree()) / 2).map(line))) {
                    let isometry = reciprocal_polynomial(&coefficients, w, f).mul(root, f);
                    polynomials.extend(scalars.iter().map(|&scalar| isometry.with_roots_scaled(scalar, f)));
                }
            }
        }
        let mut polynomials = Vec::from_iter(polynomials);
        polynomials.sort_unstable();
        polynomials
    }
}
