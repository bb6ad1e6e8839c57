//! The section of a reductive group that our group takes: the kernel of the values, modulo scalars.
//!
//! Write T for the product of the cyclic factors. Another factor N is *tied* if it has values. The rules:
//!
//! 1. If the values of N lift to a homomorphism φ from N to T, then (t, n) ↦ (tφ(n), n) unties it.
//! 2. If none is tied, the kernel is that on T, times the factors.
//! 3. If only dihedral groups are tied, their rotations join T, with an elementary abelian group on top.
//! 4. Otherwise the cores of the tied factors make up a normal subgroup, with a section of a torus on top.
//!
//! Dually to 1, if a homomorphism from T to the centre of N takes the scalar's component in T to that in N,
//! then the scalar can be moved out of N, which becomes a direct factor of the quotient.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::abelian::{Abelian, Character, Summand, combination, marked_order};
use super::factors::{Cycle, Factor, Kind, Name, Product, value_modulus};
use super::term::Term;
use crate::classes::formula::{Formula, Joint, Node};
use crate::groups::{Family, Profile};

/// The kernel in `product`, modulo those scalars of the isometry group that are divided out.
pub(super) fn section(mut product: Product, group: &Profile) -> Term {
    product.merge_abelian_factors(group);
    product.raise_scalar(group.step());
    product.lift_values(value_modulus(group));
    product.kernel_modulo_scalar(group)
}

/// The kernel of the values on a product of cyclic groups.
fn kernel(cycles: &[Cycle], modulus: u64) -> Vec<Summand> {
    let values = Character { modulus, values: cycles.iter().map(|cycle| cycle.value.into()).collect() };
    let dickson = |which| Character {
        modulus: 2,
        values: cycles.iter().map(|cycle| (cycle.dickson == Some(which)).into()).collect(),
    };
    let product = Abelian::product(&Vec::from_iter(cycles.iter().map(Cycle::summand)));
    product.kernel(vec![values, dickson(0), dickson(1)]).summands()
}

pub(super) fn abelian(summands: Vec<Summand>) -> Term {
    Term::cyclic(summands.into_iter().map(|summand| summand.order))
}

impl Product {
    /// Replaces the scalar by its k-th power.
    fn raise_scalar(&mut self, k: u64) {
        for factor in &mut self.factors {
            factor.scalar_order /= factor.scalar_order.gcd(&k);
            if let Kind::Dihedral(rotation) = &mut factor.kind {
                rotation.scalar *= k;
            }
        }
        let tops = self.factors.iter_mut().flat_map(|factor| &mut factor.top);
        self.torus.iter_mut().chain(tops).for_each(|cycle| cycle.scalar *= k);
    }

    /// Rule 1.
    fn lift_values(&mut self, modulus: u64) {
        for factor in self.factors.iter_mut().filter(|factor| factor.dickson().is_none()) {
            // Of two reflections, only one has a value.
            let Some(generator) = factor.top.iter_mut().find(|cycle| cycle.is_tied(modulus)) else { continue };
            // Its image must be a combination of these multiples, whose orders divide its own.
            let steps = Vec::from_iter(self.torus.iter().map(|own| &own.order / own.order.gcd(&generator.order)));
            let values = self.torus.iter().zip(&steps).map(|(own, step)| BigInt::from(step.clone()) * own.value);
            let Some(image) = combination(&Vec::from_iter(values), &generator.value.into(), modulus) else { continue };
            for ((own, step), times) in self.torus.iter_mut().zip(steps).zip(image) {
                own.scalar += times.mod_floor(&own.order.clone().into()).magnitude() * step * &generator.scalar;
            }
            generator.value = 0;
        }
    }

    fn kernel_modulo_scalar(self, group: &Profile) -> Term {
        let (Product { mut torus, factors }, modulus) = (self, value_modulus(group));
        let (tied, free): (Vec<Factor>, Vec<Factor>) = factors.into_iter().partition(|own| own.is_tied(modulus));
        let rotation = |factor: &Factor| match &factor.kind {
            Kind::Dihedral(rotation) => Some(rotation.clone()),
            Kind::Classical(_) => None,
        };
        let Some(rotations) = tied.iter().map(rotation).collect::<Option<Vec<Cycle>>>() else {
            return over_cores(torus, tied, free, group);
        };
        if let [only] = &tied[..]
            && !torus.iter().any(|cycle| cycle.is_tied(modulus))
        {
            // The reflections of one spinor norm generate a dihedral group of half the order.
            let half = Factor { kind: Kind::Dihedral(core_of_rotations(&rotations[0], 2)), top: Vec::new(), ..*only };
            let mut product = Product { torus, factors: free.into_iter().chain([half]).collect() };
            product.merge_abelian_factors(group);
            return central_product(product.torus.iter().map(Cycle::summand).collect(), product.factors, group);
        }
        // Rule 3, or 2. The rotations take every spinor norm, so only Dickson invariants bind the reflections.
        let bonds = (0..2).filter(|&which| tied.iter().any(|factor| factor.dickson() == Some(which))).count();
        torus.extend(rotations);
        let (apart, divided): (Vec<Factor>, Vec<Factor>) = free.into_iter().partition(|own| own.scalar_order == 1);
        let reflections = Term::cyclic(vec![2u32.into(); tied.len() - bonds]);
        let normal = central_product(kernel(&torus, modulus), divided, group);
        normal.extended(Joint::Any, reflections).times(direct_product(&apart, group))
    }
}

/// The subgroup of this index in a group of rotations. It must hold the scalar.
fn core_of_rotations(rotation: &Cycle, index: u64) -> Cycle {
    Cycle { order: &rotation.order / index, scalar: &rotation.scalar / index, value: 0, ..*rotation }
}

/// Rule 4.
fn over_cores(torus: Vec<Cycle>, tied: Vec<Factor>, free: Vec<Factor>, group: &Profile) -> Term {
    let modulus = value_modulus(group);
    // What has neither values nor a share of the scalar is a direct factor.
    let (apart, divided): (Vec<Factor>, Vec<Factor>) = free.into_iter().partition(|own| own.scalar_order == 1);
    let (mut above, loose): (Vec<Cycle>, Vec<Cycle>) = torus.into_iter().partition(|own| own.is_tied(modulus));
    let (loose_apart, loose): (Vec<Cycle>, Vec<Cycle>) =
        loose.into_iter().partition(|own| own.summand().marked.is_zero());
    above.extend(tied.iter().flat_map(|factor| factor.top.clone()));
    let top = kernel(&above, modulus);

    // The cores hold those powers of the scalar that vanish on top.
    let mut cores = Product { torus: loose, factors: divided.into_iter().chain(tied.iter().cloned()).collect() };
    cores.raise_scalar(marked_order(&top).to_u64().expect("it divides the number of scalars"));
    for factor in cores.factors.split_off(cores.factors.len() - tied.len()) {
        match factor.kind {
            Kind::Dihedral(rotation) => cores.torus.push(core_of_rotations(&rotation, modulus)),
            Kind::Classical(name) => cores.factors.push(Factor { kind: Kind::Classical(name.core(group)), ..factor }),
        }
    }
    let normal = central_product(cores.torus.iter().map(Cycle::summand).collect(), cores.factors, group);
    let block = normal.extended(Joint::Any, abelian(Abelian::product(&top).modulo_marked(1).summands()));
    block.times(direct_product(&apart, group)).times(Term::cyclic(loose_apart.into_iter().map(|cycle| cycle.order)))
}

fn direct_product(factors: &[Factor], group: &Profile) -> Term {
    factors.iter().fold(Term::default(), |product, factor| product.times(factor.modulo(1, group)))
}

/// The product of a torus and factors without values, modulo the scalar.
fn central_product(torus: Vec<Summand>, factors: Vec<Factor>, group: &Profile) -> Term {
    let (apart, divided): (Vec<Factor>, Vec<Factor>) = factors.into_iter().partition(|factor| {
        // Homomorphisms from the torus to the centre take the scalar to the multiples of `least`.
        let centre = factor.centre(group);
        let least =
            torus.iter().fold(centre.clone(), |all, own| all.gcd(&(&own.marked * &centre / centre.gcd(&own.order))));
        (centre / least).is_multiple_of(&factor.scalar_order.into())
    });
    let order = divided.iter().fold(1, |all, factor| factor.scalar_order.lcm(&all));
    let torus = Abelian::product(&torus).modulo_marked(order).summands();
    let quotient = match (marked_order(&torus).is_one(), &divided[..]) {
        (true, [only]) => abelian(torus).times(only.modulo(order, group)),
        (true, _) => abelian(torus).times(direct_product(&divided, group).modulo(order)),
        (false, _) => abelian(torus).times(direct_product(&divided, group)).modulo(order),
    };
    quotient.times(direct_product(&apart, group))
}

impl Factor {
    /// The order of a cyclic central subgroup that holds the scalar: for a linear or unitary group, the centre.
    fn centre(&self, group: &Profile) -> BigUint {
        let Kind::Classical(name) = &self.kind else { return self.scalar_order.into() };
        let size = BigUint::from(group.q).pow(name.degree as u32);
        match name.family {
            Family::GL => size - 1u32,
            Family::GU => size + 1u32,
            Family::SL => (size - 1u32).gcd(&name.dimension.into()),
            Family::SU => (size + 1u32).gcd(&name.dimension.into()),
            _ => self.scalar_order.into(),
        }
    }

    /// The factor modulo so many scalars.
    fn modulo(&self, scalars: u64, group: &Profile) -> Term {
        let name = match &self.kind {
            Kind::Dihedral(rotation) => return Term::dihedral(&rotation.order / scalars),
            Kind::Classical(name) => name,
        };
        match scalars > 1 && self.centre(group) == scalars.into() {
            true => Term::named(name.formula("P", group)),
            false => Term::named(name.formula("", group)).modulo(scalars),
        }
    }
}

impl Name {
    /// The subgroup on which all values vanish, in a factor that is tied.
    fn core(self, group: &Profile) -> Self {
        let family = match self.family {
            Family::GL => Family::SL,
            Family::GU => Family::SU,
            _ if value_modulus(group) == 1 && !group.squares.is_even() => Family::SO,
            _ => Family::Omega,
        };
        Self { family, ..self }
    }

    /// The name, after a prefix.
    fn formula(&self, prefix: &str, group: &Profile) -> Formula<'static> {
        let word = Node::Word([prefix, self.family.word()].concat().into());
        let field_size = Formula::field_size(group.characteristic, self.degree * group.degree);
        Formula::classical(word, self.sign, self.dimension, field_size)
    }
}
