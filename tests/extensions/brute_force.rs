//! Small groups, element by element, as permutations of vectors or of points and hyperplanes.

use std::collections::{BTreeSet, HashMap};

use classdb::{AnyName, ClassQuery, Detail, Element};

use crate::arithmetic::{primes_of, transpose};
use crate::model::{Map, Model, extensions, names};

type Permutation = Vec<u8>;

/// A vector or, if the flag is set, a linear form.
type Object = (bool, Vec<u32>);

fn image(model: &Model, (is_dual, v): &Object, x: &Map) -> Object {
    let (gf, g) = (&model.gf, if *is_dual { model.gf.inverse(&x.g) } else { transpose(&x.g) });
    let entry = |column: &Vec<u32>| v.iter().zip(column).fold(0, |sum, (&a, &b)| gf.add(sum, gf.mul(a, b)));
    let entries = g.iter().map(|column| model.frobenius(entry(column), x.frobenius));
    (*is_dual != x.graph, model.normalized(entries.collect()))
}

fn product(a: &Permutation, b: &Permutation) -> Permutation {
    a.iter().map(|&i| b[usize::from(i)]).collect()
}

/// An orbit in the order in which it is found, and the place of each member.
fn orbit<T: Clone + Eq + std::hash::Hash, G>(
    start: T,
    generators: &[G],
    act: impl Fn(&T, &G) -> T,
) -> (Vec<T>, HashMap<T, usize>) {
    let (mut members, mut places, mut done) = (vec![start.clone()], HashMap::from([(start, 0)]), 0);
    while done < members.len() {
        for generator in generators {
            places.entry(act(&members[done], generator)).or_insert_with_key(|new| {
                members.push(new.clone());
                members.len() - 1
            });
        }
        done += 1;
    }
    (members, places)
}

/// The group on the orbit of the first basis vector, with the class of every element.
struct Enumerated<'a> {
    model: &'a Model,
    objects: Vec<Object>,
    places: HashMap<Object, usize>,
    /// The number of the class of each element, and the size of each class.
    classes: HashMap<Permutation, usize>,
    sizes: Vec<usize>,
}

impl<'a> Enumerated<'a> {
    fn new(model: &'a Model) -> Self {
        let start = (false, model.identity().g.swap_remove(0));
        let (objects, places) = orbit(start, &model.generators, |object, x| image(model, object, x));
        let mut group = Self { model, objects, places, classes: HashMap::new(), sizes: Vec::new() };
        let with_inverse = |x: &Map| (group.permutation(&model.inverse(x)), group.permutation(x));
        let pairs = Vec::from_iter(model.generators.iter().map(with_inverse));
        for x in group.generated(&model.generators) {
            if !group.classes.contains_key(&x) {
                let (class, _) = orbit(x, &pairs, |x, (inverse, z)| product(&product(inverse, x), z));
                group.sizes.push(class.len());
                group.classes.extend(class.into_iter().map(|y| (y, group.sizes.len() - 1)));
            }
        }
        group
    }

    fn permutation(&self, x: &Map) -> Permutation {
        self.objects.iter().map(|object| self.places[&image(self.model, object, x)].try_into().unwrap()).collect()
    }

    fn generated(&self, generators: &[Map]) -> Vec<Permutation> {
        let generators = Vec::from_iter(generators.iter().map(|x| self.permutation(x)));
        orbit(self.permutation(&self.model.identity()), &generators, product).0
    }

    fn class_of(&self, x: &Map) -> usize {
        self.classes[&self.permutation(x)]
    }

    fn check_centralizer(&self, x: &Map, generators: &[Element]) {
        assert!(generators.iter().all(|z| self.model.conjugates(x, z, x)), "a generator does not commute");
        let size = self.sizes[self.class_of(x)];
        // The generators for a central element are those that the whole group was found from.
        if size > 1 {
            let generated = self.generated(&Vec::from_iter(generators.iter().map(Map::from)));
            assert_eq!(generated.len() * size, self.classes.len());
        }
    }
}

fn check(name: AnyName) {
    let mut model = Model::new(&name);
    let samples = Vec::from_iter((0..8).map(|_| model.random_element()));
    let (group, detail) = (Enumerated::new(&model), Detail::default().generators(true).power_maps(true));
    assert_eq!(name.order(), group.classes.len().into());

    let classes = model.classes(&ClassQuery::default(), detail);
    let numbers = Vec::from_iter(classes.iter().map(|class| group.class_of(&Map::from(&class.element()))));
    assert_eq!([BTreeSet::from_iter(&numbers).len(), numbers.len()], [group.sizes.len(); 2]);
    for (class, &number) in classes.iter().zip(&numbers) {
        let (x, map) = (Map::from(&class.element()), class.power_map.as_ref().unwrap());
        let order = group.generated(std::slice::from_ref(&x)).len() as u64;
        assert_eq!(class.element_order, Some(order.into()), "{}", class.label);
        assert_eq!(class.centralizer.class_size, group.sizes[number].into(), "{}", class.label);
        assert_eq!(&class.centralizer.order * &class.centralizer.class_size, name.order(), "{}", class.label);
        group.check_centralizer(&x, &class.centralizer.elements().unwrap());
        assert_eq!(Vec::from_iter(map.powers.iter().map(|power| power.0)), primes_of(order));
        for &(exponent, index) in map.powers.iter().chain([&(order - 1, map.inverse)]) {
            assert_eq!(numbers[index as usize - 1], group.class_of(&model.power(&x, exponent)), "{}", class.label);
        }
    }

    for (x, y) in samples.iter().zip(samples.iter().cycle().skip(1)) {
        let found = classes.iter().position(|class| class.label == model.identify(x).label).unwrap();
        assert_eq!(numbers[found], group.class_of(x));
        assert_eq!(model.are_conjugate(x, y), group.class_of(x) == group.class_of(y));
        group.check_centralizer(x, &model.group.centralizer(&x.element()).unwrap().elements().unwrap());
    }
}

#[test]
fn every_extension_of_a_small_linear_group() {
    extensions("PSL(2,4) PSL(2,7) PSL(2,8) PSL(2,9) PSL(2,16) PSL(2,25) PSL(3,2) PSL(3,3) PSL(4,2)").for_each(check);
}

#[test]
fn every_extension_of_the_linear_group_with_twelve_outer_automorphisms() {
    extensions("PSL(3,4)").for_each(check);
}

#[test]
fn every_extension_of_a_small_group_with_a_form() {
    extensions("PSU(3,3) PSU(4,2) PSp(2,9) PSp(4,3) POmega(3,8) POmega(3,9) POmega-(4,2) POmega-(4,3)").for_each(check);
    extensions("POmega-(4,4) POmega+(6,2)").for_each(check);
}

#[test]
fn groups_with_their_scalars() {
    names("GammaL(1,64) GammaL(2,4) GammaL(2,9) SigmaL(2,4) SigmaL(2,9) SigmaL(3,4) GL(3,2).<gamma> GL(3,3).<gamma>")
        .for_each(check);
}
