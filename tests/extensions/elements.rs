//! Groups too large to go through: random conjugates of their classes, and random elements.

use classdb::query::Subject;
use classdb::{AnyGroup, AnyName, Class, ClassQuery, Detail};
use num_bigint::BigUint;

use crate::arithmetic::{matrix, primes_of, square};
use crate::model::{Map, Model, name, names};

fn check_class(model: &mut Model, class: &Class) {
    let representative = Map::from(&class.element());
    let [x, y] = [(); 2].map(|()| model.random_conjugate(&representative));
    assert_eq!(model.identify(&x).label, class.label);
    assert!(model.are_conjugate(&x, &y), "{}", class.label);
    let centralizer = model.group.centralizer(&x.element()).unwrap();
    assert_eq!(centralizer.order, class.centralizer.order, "{}", class.label);
    assert!(centralizer.elements().unwrap().iter().all(|z| model.conjugates(&x, z, &x)), "{}", class.label);
    if let Some(order) = class.element_order.as_ref().and_then(|order| u32::try_from(order).ok()).map(u64::from) {
        let is_trivial = |exponent: u64| model.same(&model.power(&x, exponent), &model.identity());
        assert!(is_trivial(order) && !primes_of(order).iter().any(|p| is_trivial(order / p)), "{}", class.label);
    }
}

fn check_listing(mut model: Model) {
    let name = model.group.name().clone();
    let classes = model.classes(&ClassQuery::default(), Detail::default());
    assert_eq!(classes.iter().map(|class| &class.centralizer.class_size).sum::<BigUint>(), name.order());
    let step = classes.len() / 12 + 1;
    for pair in classes.windows(2).rev().step_by(step) {
        check_class(&mut model, &pair[1]);
        assert!(!model.are_conjugate(&Map::from(&pair[0].element()), &Map::from(&pair[1].element())));
    }
}

#[test]
fn conjugates_of_a_representative_are_known_again() {
    names("Aut(PSL(3,16)) PSL(4,9).<delta^2,delta*phi,gamma> PSigmaL(3,25) Aut(PSU(3,8)) PSigmaU(4,3) PSU(4,5).<delta*phi>")
        .chain(names("Aut(PSp(4,9)) PSigmaSp(6,4) Aut(POmega(5,9)) Aut(POmega+(6,9)) Aut(POmega-(6,4)) POmega-(6,9).<phi>"))
        .chain(names("POmega+(8,3).<delta> GammaL(3,8) SigmaL(3,9) GL(5,4).<gamma>"))
        .for_each(|name| check_listing(Model::new(&name)));
}

/// The same group in a random basis, with ω times its form if that is not hermitian.
fn in_another_form(name: &AnyName) -> AnyGroup {
    let mut model = Model::new(name);
    let (gf, form) = (&model.gf, model.group.base().form().unwrap().matrix().to_rows());
    let (bar, scale) = if gf.size == name.base().q() { (1, gf.omega()) } else { (name.base().q(), 1) };
    let change = gf.random_invertible(form.len(), &mut model.random);
    let moved = gf.product(&gf.product(&change, &form), &square(form.len(), |i, j| gf.pow(change[j][i], bar)));
    Subject::of(model.group).with_form(&matrix(&gf.scaled(&moved, scale))).unwrap().group().unwrap().clone()
}

#[test]
fn any_form_will_do() {
    names("Aut(PSU(3,5)) PSigmaU(3,4) Aut(PSp(4,9)) Aut(POmega(3,25)) Aut(POmega-(4,9)) Aut(POmega+(6,4))")
        .for_each(|name| check_listing(Model::of(in_another_form(&name))));
}

#[test]
fn random_elements_of_groups_past_any_listing() {
    for name in
        names("Aut(PSL(9,64)) Aut(PSU(8,27)) Aut(PSp(8,125)) Aut(POmega+(10,16)) Aut(POmega-(8,81)) GammaL(7,49)")
    {
        let mut model = Model::new(&name);
        for _ in 0..3 {
            let x = model.random_element();
            let class = model.identify(&x);
            check_class(&mut model, &class);
        }
    }
}

#[test]
fn the_involutions_of_a_linear_group_with_its_graph_automorphism() {
    let involutions = ClassQuery::default().orders("2".parse().unwrap());
    let classes = Model::new(&name("PSL(3,5).2")).classes(&involutions, Detail::default());
    let sizes = Vec::from_iter(classes.iter().map(|class| class.centralizer.class_size.to_string()));
    assert_eq!(sizes, ["775", "3100"]);
}
