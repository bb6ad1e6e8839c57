//! Fixed subspaces and forms, as products over the primary components.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};
use rustc_hash::{FxHashMap, FxHashSet};

use super::module::{Kind, Module, Part};
use super::series::{Grade, Series};
use super::singular::Singular;
use super::submodules::chains;
use super::sums::Sums;
use crate::classes::unipotent::Unipotent;
use crate::groups::Squares;

/// What is counted in a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::actions) enum Objects {
    /// Submodules of this dimension.
    Subspaces(usize),
    /// A submodule of this dimension inside one of this codimension.
    Flags(usize),
    /// A submodule of this dimension with a complement.
    Antiflags(usize),
    Singular(usize),
    /// Non-degenerate submodules, or those whose quadratic form has a given [`Grade::invariant`].
    Nondegenerate(usize, Option<bool>),
    /// For even q, the points on which the quadratic form does not vanish.
    NonSingularPoints,
    /// For even q, the quadratic forms that polarize to the alternating one and have this invariant.
    Forms(bool),
}

/// Counts objects in modules, and remembers the components that it has met.
#[derive(Default)]
pub(in crate::actions) struct Counter {
    /// By the kind of component and the order of its field.
    fields: FxHashMap<(Kind, BigUint), Singular>,
    series: FxHashMap<(Table, u64, Part), Arc<Series>>,
}

/// Which series of a component is meant, and the bound on its dimensions over the ground field.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Table {
    Submodules(usize),
    Chains(usize),
    Singular(usize),
    Summands(usize),
    /// Symplectic summands, each with every quadratic form that is fixed on it.
    SummandsWithForms(usize),
    Forms,
}

/// The dimension over the ground field that a dimension 1 of this part's unipotent class has in a summand.
fn unit(part: &Part) -> usize {
    if part.kind == Kind::Paired { 2 * part.degree } else { part.degree }
}

/// The [`Grade::invariant`] of the quadratic form on a component over GF(q), if it has one.
fn invariant(part: &Part, q: u64) -> bool {
    let (squares, is_odd) = (Squares::of(q), part.class.dimension() % 2 == 1);
    let own = match part.kind {
        Kind::Orthogonal if part.degree == 1 => part.class.form_invariant(squares),
        // A line of GF(q²) with the form a·x² has the discriminant ω·N(a) over GF(q).
        Kind::Orthogonal => part.class.form_invariant(squares.extended()) != is_odd,
        Kind::Paired | Kind::Unitary => {
            let is_minus = part.kind == Kind::Unitary && is_odd;
            is_minus == squares.has_sign(unit(part) * part.class.dimension() / 2)
        }
        Kind::Linear | Kind::Symplectic | Kind::Bilinear => false,
    };
    let is_odd = if squares.is_even() { part.class.sizes().count() % 2 == 1 } else { is_odd };
    (own && !part.ascent.forgets_invariant) != (part.ascent.flips_if_odd && is_odd)
}

impl Counter {
    pub(in crate::actions) fn count(&mut self, module: &Module, objects: Objects) -> BigUint {
        let (q, parts) = (module.q, &module.parts[..]);
        let has = |k| move |grade: Grade| grade.dimension == k;
        match objects {
            Objects::Subspaces(k) => self.product(Table::Submodules(k), q, &module.linear_parts()).total(has(k)),
            Objects::Antiflags(k) => self.product(Table::Summands(k), q, &module.linear_parts()).total(has(k)),
            Objects::Flags(k) => (self.product(Table::Chains(k), q, &module.linear_parts()))
                .total(|grade| grade.dimension == k && grade.codimension == k),
            Objects::Singular(k) => self.product(Table::Singular(k), q, parts).total(has(k)),
            Objects::Nondegenerate(k, wanted) => {
                // A subspace that misses the radical is its image in the quotient, with a quadratic form.
                let table = if module.has_radical { Table::SummandsWithForms(k) } else { Table::Summands(k) };
                let series = self.product(table, q, parts);
                series.total(|grade| grade.dimension == k && wanted.is_none_or(|wanted| grade.invariant == wanted))
            }
            Objects::NonSingularPoints => {
                self.count(module, Objects::Subspaces(1)) - self.count(module, Objects::Singular(1))
            }
            Objects::Forms(wanted) => self.product(Table::Forms, q, parts).total(|grade| grade.invariant == wanted),
        }
    }

    /// In plus type, the fixed maximal singular subspaces in one family, less those in the other. The first family
    /// is that of a fixed subspace which holds Λ = Σ (im Tⁱ ∩ ker Tⁱ), for the nilpotent part T, and all of Λ^⊥ in one
    /// of each two dual components. In a component of a self-dual polynomial of degree above 1, all lie in one family.
    pub(in crate::actions) fn family_difference(&mut self, module: &Module) -> BigInt {
        let mut product = BigInt::one();
        for part in &module.parts {
            let whole = part.degree * part.class.dimension();
            product *= match part.kind {
                Kind::Orthogonal if part.degree == 1 => self.field(module.q, part).family_difference(&part.class),
                Kind::Paired => {
                    let series = self.series(Table::Submodules(whole), module.q, part);
                    let with_parity = |parity| BigInt::from(series.total(|grade| grade.dimension % 2 == parity));
                    let reference = part.degree * part.class.sizes().map(|size| size.div_ceil(2)).sum::<usize>();
                    with_parity(reference % 2) - with_parity(1 - reference % 2)
                }
                _ => self
                    .series(Table::Singular(whole / 2), module.q, part)
                    .total(|own| 2 * own.dimension == whole)
                    .into(),
            };
            if product.is_zero() {
                break;
            }
        }
        product
    }

    fn field(&mut self, q: u64, part: &Part) -> &mut Singular {
        let key = (part.kind, BigUint::from(q).pow(part.degree as u32));
        self.fields.entry(key).or_insert_with_key(|(kind, field)| Singular::new(Sums::new(*kind, field.clone())))
    }

    fn product(&mut self, table: Table, q: u64, parts: &[Part]) -> Series {
        let bound = match table {
            Table::Submodules(k) | Table::Chains(k) | Table::Singular(k) => k,
            Table::Summands(k) | Table::SummandsWithForms(k) => k,
            Table::Forms => 0,
        };
        parts.iter().fold(Series::one(), |product, part| product.times(&self.series(table, q, part), bound))
    }

    fn series(&mut self, table: Table, q: u64, part: &Part) -> Arc<Series> {
        let key = (table, q, part.clone());
        if let Some(known) = self.series.get(&key) {
            return Arc::clone(known);
        }
        let series = Arc::new(self.compute(table, q, part));
        self.series.insert(key, Arc::clone(&series));
        series
    }

    fn compute(&mut self, table: Table, q: u64, part: &Part) -> Series {
        let (degree, class) = (part.degree, &part.class);
        let chains_up_to = |dimension: usize, codimension: usize| {
            let bound = Grade { codimension: codimension / degree, ..Grade::of_dimension(dimension / degree) };
            let over_ground = |(own, count): (Grade, &BigUint)| {
                (
                    Grade { dimension: own.dimension * degree, codimension: own.codimension * degree, ..own },
                    count.clone(),
                )
            };
            Vec::from_iter(chains(class, &BigUint::from(q).pow(degree as u32), bound).terms().map(over_ground))
        };
        match table {
            Table::Submodules(k) => chains_up_to(k, 0).into_iter().collect(),
            Table::Chains(k) => chains_up_to(k, k).into_iter().collect(),
            // A submodule U, and in the dual component the annihilator of some W ≥ U.
            Table::Singular(k) if part.kind == Kind::Paired => (chains_up_to(k, k).into_iter())
                .map(|(own, count)| (Grade::of_dimension(own.dimension + own.codimension), count))
                .collect(),
            Table::Singular(k) => (self.field(q, part).counts(class, k / degree).iter().enumerate())
                .map(|(own, count)| (Grade::of_dimension(own * degree), count.magnitude().clone()))
                .collect(),
            Table::Summands(k) | Table::SummandsWithForms(k) => self.summands(table, k, q, part),
            Table::Forms => self.forms(q, part),
        }
    }

    fn summands(&mut self, table: Table, bound: usize, q: u64, part: &Part) -> Series {
        let mut series = Series::default();
        for (class, count) in self.field(q, part).sums.summands(&part.class, bound / unit(part)) {
            let dimension = unit(part) * self.field(q, part).sums.dimension(&class);
            let summand = Part { class, ..*part };
            if matches!(table, Table::Summands(_)) {
                series.add(Grade { dimension, codimension: 0, invariant: invariant(&summand, q) }, count);
                continue;
            }
            for (grade, forms) in self.series(Table::Forms, q, &summand).terms() {
                series.add(Grade { dimension, ..grade }, &count * forms);
            }
        }
        series
    }

    /// Only for the eigenvalue 1 is there a choice. The forms for which u has a given class of GO are one orbit of its
    /// centralizer in Sp.
    fn forms(&mut self, q: u64, part: &Part) -> Series {
        let grade = |part: &Part| Grade { invariant: invariant(part, q), ..Grade::default() };
        if part.kind != Kind::Symplectic {
            return Series::from_iter([(grade(part), BigUint::one())]);
        }
        let symplectic = &mut self.field(q, part).sums;
        let mut orthogonal = Sums::new(Kind::Orthogonal, symplectic.field.clone());
        let twistings = symplectic.twistings(&part.class, &orthogonal);
        let classes: FxHashSet<Unipotent> = twistings.iter().map(|pieces| orthogonal.sum(pieces)).collect();
        let order = symplectic.centralizer_order(&part.class);
        let orbit = |class: Unipotent| {
            let size = &order / orthogonal.centralizer_order(&class);
            (grade(&Part { kind: Kind::Orthogonal, class, ..*part }), size)
        };
        classes.into_iter().map(orbit).collect()
    }
}
