//! A lower bound for the order of a group of unitriangular elements of the centralizer.
//!
//! Such an element g is known by the images of the generators v of the Jordan blocks. Its *place* is the first
//! v that it moves, the first coordinate of vg − v that is not 0 in the triangular basis, and the lowest bit of
//! that coordinate. On the elements whose place is no earlier than a given one, that bit is a homomorphism to
//! Z/2. So a group that has elements in L distinct places has order at least 2^L.

use super::Chains;
use crate::algebra::{Field, Matrix, Operator, Random};

/// The place of an element. Vectors and coordinates are named by their positions in the model's basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub(super) generator: usize,
    pub(super) column: usize,
    pub(super) bit: u32,
}

/// A coordinate in the triangular basis: that of the model in `column`, plus that in `also`.
#[derive(Clone, Copy)]
struct Coordinate {
    column: usize,
    also: Option<usize>,
}

/// Elements of U in distinct places.
pub(super) struct Sieve<'a> {
    f: &'a Field,
    chains: &'a Chains<'a>,
    flag: Vec<Coordinate>,
    /// For each generator, coordinate and bit, the number of the element in that place.
    numbers: Vec<Option<u32>>,
    elements: Vec<Operator>,
    places: Vec<Place>,
}

/// The coordinates for a basis in which U is upper unitriangular: the vectors vTʲ by increasing weight
/// 2j − m. Among the generators of one size, the first V comes first, then the W generators, then the sum of
/// the two V generators, which the centralizer fixes modulo the radical.
fn flag(chains: &Chains) -> Vec<Coordinate> {
    let mut weighted = Vec::with_capacity(chains.dimension);
    for (block, starts) in chains.by_size() {
        let (paired, singles) = starts.split_at(2 * block.pairs());
        let first = singles.first().map(|&first| (first, singles.get(1)));
        for (start, also) in first.into_iter().chain(paired.iter().chain(singles.get(1)).map(|&start| (start, None))) {
            for j in 0..block.size {
                let weight = (2 * j as isize - block.size as isize, block.size);
                weighted.push((weight, Coordinate { column: start + j, also: also.map(|start| start + j) }));
            }
        }
    }
    weighted.sort_by_key(|(weight, _)| *weight);
    weighted.into_iter().map(|(_, coordinate)| coordinate).collect()
}

/// Whether `v` is the basis vector at this position.
fn is_unit(v: &[u32], position: usize) -> bool {
    v[position] == 1 && v.iter().map(|&entry| u32::from(entry != 0)).sum::<u32>() == 1
}

impl<'a> Sieve<'a> {
    pub(super) fn new(chains: &'a Chains<'a>, f: &'a Field) -> Self {
        let numbers = vec![None; chains.starts.len() * chains.dimension * f.degree() as usize];
        Self { f, chains, flag: flag(chains), numbers, elements: Vec::new(), places: Vec::new() }
    }

    pub(super) fn places(&self) -> &[Place] {
        &self.places
    }

    /// Multiplies the element with these images by known ones until its place is new, and keeps it. Says
    /// whether that happened before it became 1.
    pub(super) fn insert(&mut self, mut images: Matrix) -> bool {
        let bits = self.f.degree() as usize;
        for (i, &generator) in self.chains.starts.iter().enumerate() {
            if is_unit(images.row(i), generator) {
                continue;
            }
            for &Coordinate { column, also } in &self.flag {
                loop {
                    let moved = |column: usize| images[(i, column)] ^ u32::from(column == generator);
                    let value = moved(column) ^ also.map_or(0, moved);
                    if value == 0 {
                        break;
                    }
                    let bit = value.trailing_zeros();
                    let number = &mut self.numbers[(i * self.flag.len() + column) * bits + bit as usize];
                    let Some(known) = *number else {
                        *number = Some(self.elements.len() as u32);
                        self.elements.push(Operator::new(&self.chains.whole(&images), self.f));
                        self.places.push(Place { generator, column, bit });
                        return true;
                    };
                    self.elements[known as usize].act(&mut images, i, self.f);
                }
            }
            assert!(is_unit(images.row(i), generator), "the elements of U are unitriangular");
        }
        false
    }

    pub(super) fn random_element(&self, random: &mut Random) -> &Operator {
        random.choose(&self.elements)
    }
}
