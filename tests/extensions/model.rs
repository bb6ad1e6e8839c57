//! A group with automorphisms beside the tests' own arithmetic of semilinear maps.

use classdb::{AnyGroup, AnyName, Automorphism, Class, ClassQuery, Detail, Element, ElementConjugacy};

use crate::arithmetic::{Gf, Random, Rows, matrix, scalar, square, transpose};

pub fn name(text: &str) -> AnyName {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

pub fn names(list: &str) -> impl Iterator<Item = AnyName> {
    list.split_whitespace().map(name)
}

/// The proper extensions of these socles.
pub fn extensions(socles: &str) -> impl Iterator<Item = AnyName> {
    names(socles).flat_map(|socle| socle.extensions().unwrap().into_iter().skip(1))
}

/// The element g·φ^j·γ^e.
#[derive(Clone, Debug)]
pub struct Map {
    pub g: Rows,
    pub frobenius: u32,
    pub graph: bool,
}

impl From<&Element> for Map {
    fn from(x: &Element) -> Self {
        Self { g: x.matrix.to_rows(), frobenius: x.automorphism.frobenius, graph: x.automorphism.graph }
    }
}

impl Map {
    pub fn element(&self) -> Element {
        Element { matrix: matrix(&self.g), automorphism: Automorphism { frobenius: self.frobenius, graph: self.graph } }
    }
}

pub struct Model {
    pub group: AnyGroup,
    pub gf: Gf,
    pub degree: u32,
    pub is_projective: bool,
    /// Those of the centralizer of the identity.
    pub generators: Vec<Map>,
    pub random: Random,
}

impl Model {
    pub fn new(name: &AnyName) -> Self {
        println!("{name}");
        Self::of(AnyGroup::new(name.clone()).unwrap())
    }

    pub fn of(group: AnyGroup) -> Self {
        let identity = group.class_by_index(1, Detail::default().generators(true)).unwrap();
        Self {
            gf: Gf::new(group.field()),
            degree: group.field().degree(),
            is_projective: group.name().base().to_string().starts_with('P'),
            generators: identity.centralizer.elements().unwrap().iter().map(Map::from).collect(),
            random: Random(group.field().order()),
            group,
        }
    }

    pub fn classes(&self, query: &ClassQuery, detail: Detail) -> Vec<Class> {
        self.group.classes(query, detail).unwrap().map(Result::unwrap).collect()
    }

    pub fn identity(&self) -> Map {
        Map { g: scalar(self.group.name().base().dimension(), 1), frobenius: 0, graph: false }
    }

    pub fn frobenius(&self, a: u32, times: u32) -> u32 {
        self.gf.pow(a, self.gf.p.pow(times % self.degree))
    }

    /// The image of a matrix under φ^j·γ^e.
    fn image(&self, g: &Rows, frobenius: u32, graph: bool) -> Rows {
        let g = if graph { &transpose(&self.gf.inverse(g)) } else { g };
        square(g.len(), |i, j| self.frobenius(g[i][j], frobenius))
    }

    pub fn product(&self, x: &Map, y: &Map) -> Map {
        Map {
            g: self.gf.product(&x.g, &self.image(&y.g, self.degree - x.frobenius, x.graph)),
            frobenius: (x.frobenius + y.frobenius) % self.degree,
            graph: x.graph != y.graph,
        }
    }

    pub fn inverse(&self, x: &Map) -> Map {
        let g = self.image(&self.gf.inverse(&x.g), x.frobenius, x.graph);
        Map { g, frobenius: (self.degree - x.frobenius) % self.degree, graph: x.graph }
    }

    pub fn power(&self, x: &Map, exponent: u64) -> Map {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(self.identity(), |power, bit| {
            let square = self.product(&power, &power);
            if exponent >> bit & 1 == 1 { self.product(&square, x) } else { square }
        })
    }

    /// The multiple whose first entry that is not zero is 1, where scalars are divided out.
    pub fn normalized(&self, entries: Vec<u32>) -> Vec<u32> {
        let Some(&first) = entries.iter().find(|&&a| a != 0).filter(|_| self.is_projective) else { return entries };
        let inverse = self.gf.pow(first, self.gf.size - 2);
        entries.into_iter().map(|a| self.gf.mul(a, inverse)).collect()
    }

    pub fn same(&self, x: &Map, y: &Map) -> bool {
        (x.frobenius, x.graph, self.normalized(x.g.concat())) == (y.frobenius, y.graph, self.normalized(y.g.concat()))
    }

    /// Whether `z` is in the group and x^z = y.
    pub fn conjugates(&self, x: &Map, z: &Element, y: &Map) -> bool {
        self.group.check(z).is_ok() && self.same(&self.product(x, &z.into()), &self.product(&z.into(), y))
    }

    pub fn random_element(&mut self) -> Map {
        let (mut x, count) = (self.identity(), self.generators.len() as u64);
        for _ in 0..30 + self.random.below(8) {
            let i = self.random.below(count) as usize;
            x = self.product(&x, &self.generators[i]);
        }
        x
    }

    pub fn random_conjugate(&mut self, x: &Map) -> Map {
        let z = self.random_element();
        self.product(&self.product(&self.inverse(&z), x), &z)
    }

    /// The class of `x`, after a check of the conjugator to its representative.
    pub fn identify(&self, x: &Map) -> Class {
        let found = self.group.identify(&x.element()).unwrap();
        let representative = Map::from(&found.class.element());
        assert!(self.conjugates(x, &found.conjugator, &representative), "{}: bad conjugator", found.class.label);
        found.class
    }

    /// The library's verdict, after a check of its conjugator.
    pub fn are_conjugate(&self, x: &Map, y: &Map) -> bool {
        let ElementConjugacy::Conjugate(z) = self.group.conjugate(&x.element(), &y.element()).unwrap() else {
            return false;
        };
        assert!(self.conjugates(x, &z, y), "bad conjugator");
        true
    }
}
