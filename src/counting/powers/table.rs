//! The classes of given orders, held in few bytes and in the order of a listing.
//!
//! The search finds eigenvalues and Jordan blocks. The classes over them differ in the forms on the blocks for
//! ±√τ, and in their parts. They are few, so the powers that fix the eigenvalues are simply applied to them.

use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};
use rustc_hash::FxHashSet;

use super::Powers;
use super::embedding::{Embedding, Root};
use super::galois::Exponents;
use super::residues::{Cyclic, Primes, Progression};
use super::roots::RootsOfUnity;
use super::search::{Found, Partitions, Search};
use crate::algebra::integer::big_gcd;
use crate::classes::canonical::Component;
use crate::classes::catalogue::quotient::{Chooser, Multiple};
use crate::classes::catalogue::types::{Run, residue_sum};
use crate::classes::catalogue::{ClassPart, Models};
use crate::classes::slots::{
    Slot, Stratum, Torus, centralizer_values, is_listed_over_its_twist, is_type_of, scale_count,
};
use crate::error::{Result, refuse};
use crate::groups::GroupKind;

/// The classes of a type that have the same eigenvalues.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Row {
    /// In a spin group, the sign.
    scale: u64,
    /// One for each slot. Among equal slots, they increase.
    roots: Box<[Root]>,
    /// The one part that is kept, if not all are.
    part: Option<u64>,
    /// The number of scalars that fix the class.
    stabilizer: u64,
}

/// A row with the slots of its type.
type TypedRow = (Arc<[Slot]>, Row);

/// What the rows of a type are sorted under.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Heading {
    /// The element order, if the table is sorted by it.
    order: Option<BigUint>,
    run: Run,
    slots: Arc<[Slot]>,
}

#[derive(Default)]
pub(crate) struct Table {
    types: BTreeMap<Heading, Vec<Row>>,
    row_count: u64,
}

/// Which classes of an order go into a table.
pub(super) struct Wanted<'a> {
    /// Whether one class is enough for each class of cyclic subgroups.
    pub(super) is_rational: bool,
    pub(super) is_sorted_by_order: bool,
    pub(super) multiplier: Option<u64>,
    /// Is told the number of rows as it grows, and may end the search with an error.
    pub(super) on_rows: &'a dyn Fn(u64) -> Result<()>,
}

/// A component whose eigenvalue is still an exponent.
#[derive(Clone)]
struct Piece {
    slot: Slot,
    exponent: BigUint,
}

/// Turns what a search finds into rows.
struct Collector<'a> {
    powers: Powers<'a>,
    roots: &'a RootsOfUnity<'a>,
    embedding: Embedding<'a>,
}

impl Table {
    /// Adds the classes of one order.
    pub(super) fn add(&mut self, order: &Cyclic, wanted: &Wanted, powers: Powers) -> Result<()> {
        let group = powers.group();
        let Some(exponents) = Exponents::new(&order.order, group) else { return Ok(()) };
        if order.primes.len() > Primes::BITS as usize {
            refuse!("the classes of an order with more than {} primes cannot be sought", Primes::BITS);
        }
        for of_eigenvalues in exponents.orders_of_eigenvalues(group) {
            let roots = RootsOfUnity::new(order.subgroup(of_eigenvalues), group);
            self.add_with_roots(&roots, &exponents, wanted, powers)?;
        }
        Ok(())
    }

    /// Adds those whose eigenvalues have together the order of these roots.
    fn add_with_roots(
        &mut self,
        roots: &RootsOfUnity,
        exponents: &Exponents,
        wanted: &Wanted,
        powers: Powers,
    ) -> Result<()> {
        let models = powers.models();
        let group = roots.group;
        let Exponents { semisimple_order, unipotent_order } = exponents;
        let Some(multipliers) = multipliers(roots, wanted.multiplier, models) else { return Ok(()) };
        // A power may take a class out of those with the multiplier wanted, and is then of no use.
        let multiplier_order = &multipliers.step / big_gcd(&multipliers.first, &multipliers.step);
        let settled = big_gcd(&roots.cyclic.order, if wanted.is_rational { &multiplier_order } else { &BigUint::ZERO });
        let run = match unipotent_order {
            _ if semisimple_order.is_one() => Run::Unipotent,
            1 => Run::Semisimple,
            _ => Run::Mixed,
        };
        let order = wanted.is_sorted_by_order.then(|| semisimple_order * *unipotent_order);

        let mut collector = Collector { powers, roots, embedding: Embedding::new(&roots.all(), models) };
        Search::new(roots, *unipotent_order, multipliers, settled).run(&mut |found| {
            let mut rows = collector.rows_over(&found);
            if group.kind == GroupKind::Spin {
                rows = collector.lifts(rows, &found, semisimple_order);
            }
            if wanted.is_rational {
                rows =
                    collector.one_for_each_orbit(rows, &exponents.generators(found.stabilizer, &roots.cyclic, group));
            }
            self.row_count += rows.len() as u64;
            for (slots, row) in rows {
                self.types.entry(Heading { order: order.clone(), run, slots }).or_default().push(row);
            }
            (wanted.on_rows)(self.row_count)
        })
    }

    pub(crate) fn into_rows(self) -> impl Iterator<Item = TypedRow> {
        self.types.into_iter().flat_map(|(Heading { slots, .. }, mut rows)| {
            rows.sort_unstable();
            rows.into_iter().map(move |row| (slots.clone(), row))
        })
    }
}

/// The multipliers of the group, or those of the scalar multiples of a similarity with the one given.
fn multipliers(roots: &RootsOfUnity, wanted: Option<u64>, models: &Models) -> Option<Progression> {
    let Some(code) = wanted else { return Some(roots.killed_by(&models.name().multiplier_count().into())) };
    let f = models.field();
    let (exponent, rest) = (&roots.modulus * f.log(code as u32)).div_rem(&(f.order() - 1).into());
    let of_scalars = big_gcd(&(&roots.cyclic.order * roots.norm_factor()), &roots.modulus);
    rest.is_zero().then(|| Progression::new(&exponent, &of_scalars))
}

impl Row {
    /// The classes that the row stands for.
    pub(crate) fn classes(&self, slots: &[Slot], powers: Powers) -> Vec<ClassPart> {
        let eigenvalues =
            slots.iter().zip(&self.roots).map(|(slot, root)| root.eigenvalue(slot.stratum, powers.models()));
        let class = powers.resolve(slots, eigenvalues.collect(), self.stabilizer, self.scale);
        let parts = self.part.map_or(0..class.part_count(), |part| part..part + 1);
        parts.map(|part| ClassPart { class: class.clone(), part }).collect()
    }
}

impl Piece {
    /// The piece with the eigenvalue η^`exponent`, which is a scalar multiple of its own.
    fn with_exponent(mut self, exponent: BigUint) -> Self {
        if matches!(self.slot.stratum.torus, Torus::Plus | Torus::Minus) {
            self.slot.stratum.torus = if exponent.is_zero() { Torus::Plus } else { Torus::Minus };
        }
        Self { exponent, ..self }
    }
}

/// The pieces after conjugation by a similarity with multiplier ω, if their type is listed in that form.
fn as_listed(mut pieces: Vec<Piece>, models: &Models) -> Vec<Piece> {
    pieces.sort_unstable_by(|a, b| b.slot.cmp(&a.slot));
    if !is_listed_over_its_twist(pieces.iter().map(|piece| &piece.slot), models.group()) {
        pieces.iter_mut().for_each(|piece| piece.slot = piece.slot.moved_by_non_square());
    }
    pieces
}

/// The scalar multiple that stands for the class with these slots and roots. Exponents spare it all logarithms.
fn multiple_of(components: &[(Slot, Root)], models: &Models) -> Multiple {
    if models.group().divisor == 1 {
        return Multiple { logarithm: 0, stabilizer: 1 };
    }
    let free = components.iter().filter(|(slot, _)| !slot.stratum.is_sign());
    if let Some(exponents) = free.map(|(slot, root)| root.exponent(slot.stratum, models)).collect::<Option<Vec<_>>>() {
        let slots = Vec::from_iter(components.iter().map(|(slot, _)| slot.clone()));
        return Chooser::new(&slots, models).multiple(&exponents);
    }
    let component = |(slot, root): &(Slot, Root)| Component {
        slot: slot.clone(),
        polynomial: root.polynomial(slot.stratum, models),
    };
    Multiple::of(&Vec::from_iter(components.iter().map(component)), models.group())
}

impl Collector<'_> {
    /// The rows with these eigenvalues and Jordan blocks, in order.
    fn rows_over(&mut self, found: &Found) -> Vec<TypedRow> {
        let models = self.powers.models();
        let roots = self.roots;
        let list = found.eigenvalues;
        let (group, units) = (models.group(), models.field().order() - 1);
        let log = (&list.multiplier * units / &roots.modulus).to_u64().expect("a multiplier lies in the field");
        let reduction = group.reduction(log);
        let (multiplier, scalar_log) = (reduction.multiplier, reduction.scalar_log);

        let (mut choices, mut spinor_norm) = (vec![Vec::new()], 0);
        for (slot, own) in found.slots.iter().zip(&list.components) {
            let (stratum, x) = (Stratum { multiplier: multiplier.reduced, ..slot.stratum }, &own.conjugates[0]);
            let exponent = self.embedding.divided(&(self.embedding.order() / &roots.modulus * x), scalar_log);
            if group.target.spinor_norms == 2 && !stratum.is_sign() {
                spinor_norm += roots.spinor_norm(stratum, x) * slot.unipotent.dimension() as u64;
            }
            let partitions = Partitions { geometry: stratum.geometry(group), squares: stratum.squares(group) };
            let piece = |unipotent| Piece { slot: Slot { stratum, unipotent }, exponent: BigUint::ZERO };
            let classes = partitions.classes_over(&slot.unipotent).into_iter();
            let pieces: Vec<Piece> = classes.map(|class| piece(class).with_exponent(exponent.clone())).collect();
            choices = (choices.iter())
                .flat_map(|chosen| pieces.iter().map(move |piece| [chosen, std::slice::from_ref(piece)].concat()))
                .collect();
        }
        let lies_in_group = |pieces: &Vec<Piece>| {
            let slots: Vec<Slot> = pieces.iter().map(|piece| piece.slot.clone()).collect();
            is_type_of(&slots, group)
                && residue_sum(&slots, group).is_some_and(|sum| sum.unwrap_or(0) == spinor_norm % 2)
        };
        let in_group = choices.into_iter().map(|pieces| as_listed(pieces, models)).filter(lies_in_group);
        let mut rows: Vec<_> = in_group.map(|pieces| self.chosen_multiple(pieces, multiplier.scale)).collect();
        rows.sort_unstable();
        rows.dedup();
        rows
    }

    /// The rows of a spin group above those of Omega, where their semisimple parts have the order given.
    ///
    /// An element of odd order has one lift of the same order, and one of twice that. An involution that moves a
    /// space of dimension 2k lifts to elements whose square is (−1)^k.
    fn lifts(&self, rows: Vec<TypedRow>, found: &Found, order: &BigUint) -> Vec<TypedRow> {
        let (below, group) = (&self.roots.cyclic.order, self.roots.group);
        let components = found.slots.iter().zip(&found.eigenvalues.components);
        let moved: usize =
            components.filter(|(_, own)| own.conjugates[0].is_odd()).map(|(slot, _)| slot.dimension()).sum();
        let is_doubled = order != below;
        let lifts = |(slots, row): TypedRow| {
            let signs = match below.is_odd() {
                true => u64::from(is_doubled)..u64::from(is_doubled) + 1,
                false if is_doubled == (moved % 4 == 2) => 0..scale_count(&slots[..], group),
                false => 0..0,
            };
            signs.map(move |scale| (slots.clone(), Row { scale, ..row.clone() }))
        };
        rows.into_iter().flat_map(lifts).collect()
    }

    /// The slots and roots of some pieces, as a row orders them.
    fn roots_of(&mut self, pieces: &[Piece]) -> Vec<(Slot, Root)> {
        let with_root = |piece: &Piece| (piece.slot.clone(), self.embedding.root(piece.slot.stratum, &piece.exponent));
        let mut all: Vec<(Slot, Root)> = pieces.iter().map(with_root).collect();
        all.sort_unstable_by(|a, b| b.0.cmp(&a.0).then_with(|| a.1.cmp(&b.1)));
        all
    }

    /// The row of the scalar multiple that stands for a class.
    fn chosen_multiple(&mut self, pieces: Vec<Piece>, scale: u64) -> TypedRow {
        let (models, mut all) = (self.powers.models(), self.roots_of(&pieces));
        let Multiple { logarithm, stabilizer } = multiple_of(&all, models);
        if logarithm != 0 {
            let units = models.field().order() - 1;
            let log = units - logarithm * (units / models.group().scalars);
            let scaled = pieces.into_iter().map(|piece| {
                let exponent = self.embedding.divided(&piece.exponent, log);
                piece.with_exponent(exponent)
            });
            let scaled = as_listed(scaled.collect(), models);
            all = self.roots_of(&scaled);
        }
        let (slots, roots): (Vec<Slot>, Vec<Root>) = all.into_iter().unzip();
        (slots.into(), Row { roots: roots.into(), scale, part: None, stabilizer })
    }

    /// The first class of each orbit that the powers given have on the classes of some rows.
    fn one_for_each_orbit(&self, rows: Vec<TypedRow>, generators: &[BigUint]) -> Vec<TypedRow> {
        let models = self.powers.models();
        if matches!(&rows[..], [(slots, _)] if centralizer_values(&slots[..], models.group()).index() == 1) {
            return rows;
        }
        let (mut seen, mut kept) = (FxHashSet::default(), Vec::new());
        for (slots, row) in rows {
            for class in row.classes(&slots, self.powers) {
                if !seen.contains(&class.label().text()) {
                    kept.push((slots.clone(), Row { part: Some(class.part), ..row.clone() }));
                    seen.extend(self.powers.orbit(class, generators).into_iter().map(|(label, _)| label));
                }
            }
        }
        kept
    }
}
