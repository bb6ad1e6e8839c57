//! Counts by element order, which come from commuting pairs, against the listings and the class numbers.

use std::collections::BTreeMap;

use classdb::{AnyGroup, AnyName, ClassQuery, Detail, Orders};
use num_bigint::BigUint;

use crate::model::{extensions, names};

fn agree_with_listing(name: AnyName) {
    let mut listed = BTreeMap::<BigUint, (BigUint, BigUint)>::new();
    let mut by_coset = BTreeMap::<String, BTreeMap<BigUint, u64>>::new();
    for class in AnyGroup::new(name.clone()).unwrap().classes(&ClassQuery::default(), Detail::default()).unwrap() {
        let class = class.unwrap();
        let order = class.element_order.unwrap();
        let (classes, elements) = listed.entry(order.clone()).or_default();
        *classes += 1u32;
        *elements += &class.centralizer.class_size;
        *by_coset.entry(class.coset.unwrap()).or_default().entry(order).or_default() += 1;
    }
    let rows = name.element_orders(None).unwrap_or_else(|error| panic!("{name}: {error}"));
    let counted = rows.into_iter().map(|row| (row.element_order, (row.class_count, row.element_count)));
    assert_eq!(BTreeMap::from_iter(counted), listed, "{name}");
    for (word, counts) in &by_coset {
        for orders in ["4,prime", "6..16"].map(|text| text.parse::<Orders>().unwrap()) {
            let wanted: u64 = counts.iter().filter(|(order, _)| orders.contains(order)).map(|row| row.1).sum();
            let count = name.class_count(&ClassQuery::default().coset(word).orders(orders));
            assert_eq!(count, Ok(wanted.into()), "{name}, coset {word}");
        }
    }
}

/// The rows add up to the group, and to a class number that has formulas of its own.
fn add_up(name: AnyName) {
    let rows = name.element_orders(None).unwrap_or_else(|error| panic!("{name}: {error}"));
    assert_eq!(rows.iter().map(|row| &row.element_count).sum::<BigUint>(), name.order(), "{name}");
    let classes = rows.iter().map(|row| &row.class_count).sum::<BigUint>();
    assert_eq!(classes, name.class_count(&ClassQuery::default()).unwrap(), "{name}");
}

#[test]
fn linear_groups_have_the_orders_of_their_listings() {
    extensions("PSL(2,25) PSL(2,27) PSL(2,81) PSL(3,4) PSL(3,9) PSL(4,3) PSL(4,4) PSL(4,5) PSL(6,2)")
        .for_each(agree_with_listing);
    names(
        "PSL(3,16).<delta*phi^2,gamma> PSL(4,9).<delta*phi,delta^2,gamma> PSL(4,9).<delta*phi> PSL(6,3).<delta*gamma>",
    )
    .chain(names("GammaL(3,4) SigmaL(2,27) SigmaL(3,4) GL(4,3).<gamma> GL(3,4).<phi,gamma>"))
    .for_each(agree_with_listing);
}

#[test]
fn groups_with_forms_have_the_orders_of_their_listings() {
    extensions("PSU(3,5) PSU(3,8) PSU(4,3) PSU(4,4) PSU(6,2) PSp(4,4) PSp(4,9) PSp(6,3) POmega(5,9) POmega(7,3)")
        .chain(extensions("POmega+(6,4) POmega-(6,4) POmega-(8,2) POmega-(4,9)"))
        .chain(names("PSigmaU(6,3) Aut(POmega+(6,5)) Aut(POmega-(6,3)) POmega+(8,3).<delta,gamma>"))
        .for_each(agree_with_listing);
}

#[test]
fn the_rows_add_up_past_any_listing() {
    extensions("PSL(4,25) PSL(6,7) PSL(8,5) PSL(3,64) PSU(4,27) PSU(6,11) PSU(8,3) PSp(8,9) POmega(9,9) POmega+(10,4)")
        .chain(names("Aut(PSL(11,4)) Aut(POmega+(12,9)) Aut(POmega-(8,27)) GL(9,3).<gamma>"))
        .for_each(add_up);
}
