//! Generators of the centralizer in characteristic 2, with a proof that they generate no less than Theorem `uni` says.
//!
//! Refining any arranged generators of the model to a normal basis gives an element of its centralizer C.
//! Starting from the standard generators of Sp or GO on the W blocks of each size, we get lifts of them.
//! Starting from random generators that are right modulo the radical, we get random elements of the kernel
//! U of that action. We sift products and conjugates of the generators so far, and add a generator when that
//! stalls, until the order is the one in Theorem `uni`. Falling short of it, or passing it, is an error.
//!
//! All this is done with at most two plain W blocks of each size. One cycle of the blocks of a size then gives
//! the rest of its classical group, and counting the places that it reaches proves that it gives the rest of U.

use super::capped::Capped;
use super::normal_basis::Splitter;
use super::sieve::{Place, Sieve};
use super::{Chains, model};
use crate::algebra::{Field, Matrix, Operator, Random};
use crate::classes::unipotent::{Geometry, Unipotent};
use crate::error::{Error, Result};
use crate::groups::Generators;
use crate::groups::forms::{Extension, Form, FormKind};

/// The fewest plain W blocks of one size that hold an exchange of two of them.
const CAP: usize = 2;
/// After this many products in a row that are nothing new, we take a new generator.
const STALL: usize = 6;
/// After this many random elements in a row that are nothing new, we have all of U but for odds of 2⁻¹⁰⁰.
const EXHAUSTED: usize = 100;
/// This many random elements are tried when U should be complete, to see that it is no larger.
const CONFIRMATIONS: usize = 3;

/// The model of a class, as a source of elements of its centralizer.
struct Source<'a> {
    f: &'a Field,
    form: &'a Form,
    chains: Chains<'a>,
    splitter: Splitter<'a>,
    /// In GO, u on a single V block: an element of U outside Omega. It moves everything else into Omega.
    outside: Option<Matrix>,
}

/// Whether U has elements outside Omega.
fn leaves_omega(class: &Unipotent, geometry: Geometry) -> bool {
    geometry == Geometry::Orthogonal && class.blocks().iter().any(|block| block.singles > 0)
}

/// The order of U, or in GO of its intersection with Omega, is 2 to this power.
fn radical_bits(class: &Unipotent, geometry: Geometry, f: &Field) -> usize {
    class.radical_dimension(geometry, f.into()) * f.degree() as usize + class.two_rank(geometry, f.into())
        - usize::from(leaves_omega(class, geometry))
}

fn wrong_order(found: usize, bits: usize) -> Error {
    Error::Check(format!(
        "the unipotent part of a centralizer has order 2^{found} as constructed, but 2^{bits} in theory; please report this, with the group"
    ))
}

impl Source<'_> {
    /// The element that takes the generators to near these images, and lies in Omega if it can be moved there.
    fn lift(&self, images: Matrix) -> Matrix {
        let g = self.splitter.refine(images, &mut self.chains.blocks.to_vec());
        match &self.outside {
            Some(outside) if self.form.dickson_invariant(&g) == 1 => g.mul(outside, self.f),
            _ => g,
        }
    }

    /// A lift of an isometry `g` of the W generators that begin with generator number `first`.
    fn lift_levi(&self, first: usize, g: &Matrix) -> Matrix {
        let mut images = self.chains.generators();
        for (i, row) in g.rows().enumerate() {
            row.iter().zip(&self.chains.starts[first..]).for_each(|(&entry, &at)| images[(first + i, at)] = entry);
        }
        self.lift(images)
    }

    /// An element of U that has a new place in the sieve, if one of so many random ones has.
    fn new_element(&self, sieve: &mut Sieve, tries: usize, random: &mut Random) -> Option<Matrix> {
        (0..tries).map(|_| self.random_element(random)).find(|g| sieve.insert(self.chains.images(g)))
    }

    /// A random element of U.
    fn random_element(&self, random: &mut Random) -> Matrix {
        let (mut images, mut i) = (self.chains.generators(), 0);
        for (block, own) in self.chains.by_size() {
            let singles = &own[2 * block.pairs()..];
            let shared = random.element(self.f);
            for at in own {
                let image = images.row_mut(i);
                for (other, starts) in self.chains.by_size() {
                    let least = if other.size == block.size { 1 } else { other.size.saturating_sub(block.size) };
                    for start in starts {
                        image[start + least..start + other.size].fill_with(|| random.element(self.f));
                    }
                }
                if singles.len() == 2 {
                    let c = if singles.contains(at) { shared } else { random.element(self.f) };
                    singles.iter().for_each(|&single| image[single] ^= c);
                }
                i += 1;
            }
        }
        self.lift(images)
    }
}

/// Random elements of U in the group that the generators so far generate.
struct Walk<'a> {
    f: &'a Field,
    chains: &'a Chains<'a>,
    levi: Vec<Operator>,
    radical: Vec<Operator>,
    /// The last element, as the images of the generators.
    element: Matrix,
    conjugator: Matrix,
    /// The images of the generators under the inverse of the conjugator.
    inverse: Matrix,
}

impl<'a> Walk<'a> {
    /// A walk that has these lifts of the reductive part, and no element of U yet.
    fn new(source: &'a Source, levi: &[Matrix]) -> Self {
        let (f, chains) = (source.f, &source.chains);
        Self {
            f,
            chains,
            levi: levi.iter().map(|g| Operator::new(g, f)).collect(),
            radical: Vec::new(),
            element: chains.generators(),
            conjugator: Matrix::identity(chains.dimension),
            inverse: chains.generators(),
        }
    }

    /// Sifts its elements until the sieve has `bits` places, or until it stalls.
    fn fill(&mut self, sieve: &mut Sieve, bits: usize, random: &mut Random) {
        let mut stalled = 0;
        while stalled < STALL && sieve.places().len() < bits {
            if stalled > 0 {
                self.move_conjugator(2 * stalled, random);
            }
            stalled = if sieve.insert(self.next(sieve, random)) { 0 } else { stalled + 1 };
        }
    }

    /// Moves the conjugator through the group. A single generator too often normalizes what is known.
    fn move_conjugator(&mut self, steps: usize, random: &mut Random) {
        let mut images = self.chains.images(&self.conjugator);
        for _ in 0..steps {
            for generators in [&self.levi, &self.radical].into_iter().filter(|generators| !generators.is_empty()) {
                random.choose(generators).act(&mut images, 0, self.f);
            }
        }
        self.conjugator = self.chains.whole(&images);
        self.inverse = self.chains.images(&self.conjugator.inverted(self.f));
    }

    fn next(&mut self, sieve: &Sieve, random: &mut Random) -> Matrix {
        random.choose(&self.radical).act(&mut self.element, 0, self.f);
        self.element = self.chains.whole(&self.element).between(&self.inverse, &self.conjugator, self.f);
        sieve.random_element(random).act(&mut self.element, 0, self.f);
        self.element.clone()
    }
}

/// Adds elements of U to the `generators` until they generate 2^bits of them, and gives the places that show it.
fn add_radical(source: &Source, generators: &mut Vec<Matrix>, bits: usize) -> Result<Vec<Place>> {
    let mut random = Random::new(1);
    let mut walk = Walk::new(source, generators);
    let mut sieve = Sieve::new(&source.chains, source.f);
    loop {
        let tries = if sieve.places().len() < bits { EXHAUSTED } else { CONFIRMATIONS };
        let Some(g) = source.new_element(&mut sieve, tries, &mut random) else { break };
        walk.radical.push(Operator::new(&g, source.f));
        generators.push(g);
        walk.fill(&mut sieve, bits, &mut random);
    }
    let found = sieve.places().len();
    if found == bits { Ok(sieve.places().to_vec()) } else { Err(wrong_order(found, bits)) }
}

/// Generators of the centralizer, and the places that prove their order.
fn by_sifting(class: &Unipotent, geometry: Geometry, e: &Extension) -> Result<(Generators, Vec<Place>)> {
    let (f, chains, model) = (e.field(), Chains::new(class.blocks()), model(class, geometry, e.field()));
    let kind = if geometry == Geometry::Orthogonal { FormKind::Quadratic } else { FormKind::Alternating };
    let form = &Form::new(kind, model.form.expect("the geometry has a form"), f);
    let single = chains.by_size().find(|(block, _)| block.singles > 0 && leaves_omega(class, geometry));
    let outside = single.map(|(block, starts)| {
        let (mut g, at) = (Matrix::identity(chains.dimension), starts[block.count - 1]);
        (at..at + block.size - 1).for_each(|i| g[(i, i + 1)] = 1);
        g
    });
    let source = Source { f, form, chains, splitter: Splitter::new(&model.matrix, form), outside };
    let (mut generators, mut first) = (Generators::default(), 0);
    for &block in class.blocks() {
        let (classical, dimension) = class.levi_factor(block, geometry, f.into());
        generators.extend(Generators::of(classical, dimension, e)?.map(|g| source.lift_levi(first, g)));
        first += block.count;
    }
    if let Some(outside) = &source.outside {
        generators.kernel.append(&mut generators.top);
        generators.top.push(outside.clone());
    }
    let places = add_radical(&source, &mut generators.kernel, radical_bits(class, geometry, f))?;
    Ok((generators, places))
}

pub(in crate::classes::unipotent) fn centralizer(
    class: &Unipotent,
    geometry: Geometry,
    e: &Extension,
) -> Result<Generators> {
    let capped = Capped::new(class, CAP);
    if !capped.cycles.is_empty() {
        let (generators, places) = by_sifting(&capped.class, geometry, e)?;
        if capped.count_images(&places) == radical_bits(class, geometry, e.field()) {
            let mut generators = generators.map(|g| capped.embed(g));
            generators.kernel.extend(capped.cycles);
            return Ok(generators);
        }
    }
    // Either nothing was capped, or the count proves nothing. No class of the second sort is known.
    Ok(by_sifting(class, geometry, e)?.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn two_blocks_of_each_size_reach_every_place() {
        for (q, dimension) in [(2, 16), (4, 14)] {
            let f = &Field::new(q).unwrap();
            let e = &Extension::of_field(None, f);
            for geometry in [Geometry::Symplectic, Geometry::Orthogonal] {
                for class in Unipotent::all(dimension, geometry, f.into()) {
                    let capped = Capped::new(&class, CAP);
                    if !capped.cycles.is_empty() {
                        let places = by_sifting(&capped.class, geometry, e).unwrap().1;
                        assert_eq!(capped.count_images(&places), radical_bits(&class, geometry, f), "{class:?}");
                    }
                }
            }
        }
    }
}
