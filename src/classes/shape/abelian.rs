//! Finite abelian groups by generators and relations: kernels, quotients and the Smith normal form.
//!
//! One element is *marked*, and is followed through every change of generators. It is the scalar by which
//! the group will be divided.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

/// A cyclic direct factor, with the marked element's coordinate in it.
#[derive(Clone)]
pub(super) struct Summand {
    pub order: BigUint,
    pub marked: BigUint,
}

/// A homomorphism to Z/`modulus`, by its values on the generators.
pub(super) struct Character {
    pub modulus: u64,
    pub values: Vec<BigInt>,
}

/// An element, by its coordinates.
type Element = Vec<BigInt>;

pub(super) struct Abelian {
    relations: Vec<Element>,
    marked: Element,
    /// A multiple of the order of every element.
    exponent: BigInt,
}

/// A 2 × 2 integer matrix of determinant 1 that takes (a, b) to (gcd, 0), for a ≠ 0.
struct Euclid([[BigInt; 2]; 2]);

impl Euclid {
    fn new(a: &BigInt, b: &BigInt) -> Self {
        // If a divides b, the first place must stay as it is, or elimination might never end.
        if b.is_multiple_of(a) {
            return Self([[1.into(), 0.into()], [-(b / a), 1.into()]]);
        }
        let found = a.extended_gcd(b);
        Self([[found.x, found.y], [-(b / &found.gcd), a / &found.gcd]])
    }

    /// What happens to coordinates when this happens to two generators.
    fn on_coordinates(&self) -> Self {
        let [[a, b], [c, d]] = &self.0;
        Self([[d.clone(), -c], [-b, a.clone()]])
    }

    fn apply(&self, x: &BigInt, y: &BigInt) -> [BigInt; 2] {
        self.0.each_ref().map(|[a, b]| a * x + b * y)
    }

    fn apply_at(&self, row: &mut [BigInt], i: usize, j: usize) {
        if !row[i].is_zero() || !row[j].is_zero() {
            [row[i], row[j]] = self.apply(&row[i], &row[j]);
        }
    }
}

impl Abelian {
    pub fn product(summands: &[Summand]) -> Self {
        let relation = |(i, summand): (usize, &Summand)| {
            let mut relation = vec![BigInt::zero(); summands.len()];
            relation[i] = summand.order.clone().into();
            relation
        };
        Self {
            relations: summands.iter().enumerate().map(relation).collect(),
            marked: summands.iter().map(|summand| summand.marked.clone().into()).collect(),
            exponent: summands.iter().fold(BigUint::one(), |all, summand| all.lcm(&summand.order)).into(),
        }
    }

    /// Adds a generator, whose `degree`-th power is `power`. Coordinates that are left out are 0.
    pub fn adjoin_root(&mut self, degree: BigInt, power: Element) {
        self.exponent *= &degree;
        let mut relation: Element = power.into_iter().map(|c| -c).collect();
        relation.resize(self.marked.len(), BigInt::zero());
        relation.push(degree);
        self.elements().for_each(|element| element.push(BigInt::zero()));
        self.relations.push(relation);
    }

    fn elements(&mut self) -> impl Iterator<Item = &mut Element> {
        self.relations.iter_mut().chain([&mut self.marked])
    }

    /// The common kernel of characters, which must all vanish on the marked element.
    pub fn kernel(mut self, mut characters: Vec<Character>) -> Self {
        while let Some(Character { modulus, mut values }) = characters.pop() {
            let modulus = BigInt::from(modulus);
            values.iter_mut().for_each(|value| *value = value.mod_floor(&modulus));
            let Some(pivot) = values.iter().position(|value| !value.is_zero()) else { continue };
            // Change the generators until only the pivot has a value, and then take a power of it.
            for other in pivot + 1..values.len() {
                let step = Euclid::new(&values[pivot], &values[other]);
                let rows = characters.iter_mut().map(|character| &mut character.values);
                rows.chain([&mut values]).for_each(|row| step.apply_at(row, pivot, other));
                let step = step.on_coordinates();
                self.elements().for_each(|element| step.apply_at(element, pivot, other));
            }
            let index = &modulus / modulus.gcd(&values[pivot]);
            characters.iter_mut().for_each(|character| character.values[pivot] *= &index);
            for element in self.elements() {
                debug_assert!(element[pivot].is_multiple_of(&index), "a relation or a scalar is outside the kernel");
                element[pivot] /= &index;
            }
        }
        self
    }

    pub fn modulo(mut self, element: Element) -> Self {
        self.relations.push(element);
        self
    }

    /// The quotient by a power of the marked element.
    pub fn modulo_marked(self, power: u64) -> Self {
        let element = self.marked.iter().map(|c| c * power).collect();
        self.modulo(element)
    }

    /// The group as a product of non-trivial cyclic groups. The relations are made diagonal, modulo the
    /// exponent so that no number grows.
    pub fn summands(mut self) -> Vec<Summand> {
        let (rank, exponent, mut summands) = (self.marked.len(), self.exponent.clone(), Vec::new());
        for i in 0..rank {
            let mut pivot = vec![BigInt::zero(); rank];
            pivot[i] = exponent.clone();
            while self.relations.iter().any(|relation| !relation[i].is_zero()) {
                for relation in self.relations.iter_mut().filter(|relation| !relation[i].is_zero()) {
                    let step = Euclid::new(&pivot[i], &relation[i]);
                    [pivot[i], relation[i]] = step.apply(&pivot[i], &relation[i]);
                    for j in i + 1..rank {
                        [pivot[j], relation[j]] = step.apply(&pivot[j], &relation[j]).map(|c| c % &exponent);
                    }
                }
                for j in i + 1..rank {
                    if !pivot[j].is_zero() {
                        let step = Euclid::new(&pivot[i], &pivot[j]);
                        step.apply_at(&mut pivot, i, j);
                        self.elements().for_each(|element| step.apply_at(element, i, j));
                    }
                }
            }
            let marked = self.marked[i].mod_floor(&pivot[i]).into_parts().1;
            summands.push(Summand { order: pivot[i].magnitude().clone(), marked });
        }
        summands.retain(|summand| !summand.order.is_one());
        summands
    }
}

/// The order of the marked element.
pub(super) fn marked_order(summands: &[Summand]) -> BigUint {
    summands.iter().fold(BigUint::one(), |all, own| all.lcm(&(&own.order / own.order.gcd(&own.marked))))
}

/// Coefficients of a combination of `values` that is `target` modulo `modulus`, if there is one.
pub(super) fn combination(values: &[BigInt], target: &BigInt, modulus: u64) -> Option<Vec<BigInt>> {
    let (mut reached, mut coefficients) = (BigInt::from(modulus), Vec::<BigInt>::new());
    for value in values {
        let step = Euclid::new(&reached, &value.mod_floor(&modulus.into()));
        let [x, y] = &step.0[0];
        coefficients.iter_mut().for_each(|c| *c *= x);
        coefficients.push(y.clone());
        reached = reached.gcd(value);
    }
    let (times, rest) = target.div_rem(&reached);
    rest.is_zero().then(|| coefficients.into_iter().map(|c| c * &times).collect())
}
