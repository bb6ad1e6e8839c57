//! The exceptional isomorphisms, with every group of outer automorphisms.

use std::hash::{DefaultHasher, Hash, Hasher};

use classdb::{AnyGroup, AnyName, Class, ClassQuery, Detail};

use crate::model::name;

/// For each class, a digest of its order, its centralizer's order and its reality, and of the same for its powers,
/// their powers and so on, sorted.
fn fingerprints(name: AnyName) -> Vec<u64> {
    let classes = AnyGroup::new(name).unwrap().classes(&ClassQuery::default(), Detail::default().power_maps(true));
    let classes: Vec<Class> = classes.unwrap().map(Result::unwrap).collect();
    let refine = |digests: Vec<u64>, _| {
        let digest = |class: &Class| {
            let (map, mut hasher) = (class.power_map.as_ref().unwrap(), DefaultHasher::new());
            (&class.element_order, &class.centralizer.order, Some(map.inverse) == class.index).hash(&mut hasher);
            map.powers.iter().for_each(|&(p, index)| (p, digests[index as usize - 1]).hash(&mut hasher));
            hasher.finish()
        };
        classes.iter().map(digest).collect()
    };
    let mut digests = (0..6).fold(vec![0; classes.len()], refine);
    digests.sort_unstable();
    digests
}

/// The two socles have the same extensions.
fn assert_alike(first: &str, second: &str) {
    let of_extensions = |socle: &str| {
        let mut all = Vec::from_iter(name(socle).extensions().unwrap().into_iter().map(fingerprints));
        all.sort();
        all
    };
    assert!(of_extensions(first) == of_extensions(second), "{first} and {second} differ");
}

#[test]
fn plus_type_in_dimension_six_is_linear() {
    [2, 3, 4, 5].iter().for_each(|q| assert_alike(&format!("POmega+(6,{q})"), &format!("PSL(4,{q})")));
}

#[test]
fn minus_type_in_dimension_six_is_unitary() {
    [2, 3, 4, 5].iter().for_each(|q| assert_alike(&format!("POmega-(6,{q})"), &format!("PSU(4,{q})")));
}

#[test]
fn dimension_five_is_symplectic() {
    [3, 4, 5, 9].iter().for_each(|q| assert_alike(&format!("POmega(5,{q})"), &format!("PSp(4,{q})")));
}

#[test]
fn minus_type_in_dimension_four_is_linear_over_the_quadratic_extension() {
    for q in [2, 3, 4, 5, 8, 9] {
        assert_alike(&format!("POmega-(4,{q})"), &format!("PSL(2,{})", q * q));
    }
}

#[test]
fn isomorphic_socles_have_the_same_element_orders_past_any_listing() {
    let rows = |socle: &str, q: u64| name(&format!("Aut({socle},{q}))")).element_orders(None).unwrap();
    for q in [64, 81, 125, 343] {
        assert_eq!(rows("POmega+(6", q), rows("PSL(4", q), "{q}");
        assert_eq!(rows("POmega-(6", q), rows("PSU(4", q), "{q}");
        assert_eq!(rows("POmega-(4", q), rows("PSL(2", q * q), "{q}");
    }
    let of_extensions = |socle: &str| {
        Vec::from_iter(name(socle).extensions().unwrap().iter().map(|name| name.element_orders(None).unwrap()))
    };
    assert_eq!(of_extensions("POmega(5,729)"), of_extensions("PSp(4,729)"));
}
