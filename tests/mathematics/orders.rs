//! Element orders that are counted: against the listing, against identities, and between isomorphic groups.

use crate::model::{CONFORMAL, SPIN, all_families, grid, names};
use classdb::{Detail, Error, Family, Group, GroupName, Orders, Selection};
use num_bigint::BigUint;
use num_integer::Integer;
use std::collections::BTreeMap;

/// The numbers of classes and of elements, by order.
type Counts = BTreeMap<BigUint, (BigUint, BigUint)>;

fn name(text: &str) -> GroupName {
    text.parse().unwrap()
}

fn counted(name: &GroupName, orders: Option<&Orders>) -> Counts {
    let rows = name.element_orders(orders).unwrap_or_else(|error| panic!("{name}: {error}"));
    assert!(rows.is_sorted_by(|a, b| a.element_order < b.element_order), "{name}");
    rows.into_iter().map(|row| (row.element_order, (row.class_count, row.element_count))).collect()
}

fn listed(name: &GroupName) -> Counts {
    let mut counts = Counts::new();
    for class in Group::new(*name).unwrap().classes(Selection::All, Detail::default()).unwrap() {
        let class = class.unwrap();
        let (classes, elements) = counts.entry(class.element_order.unwrap()).or_default();
        *classes += 1u32;
        *elements += &class.centralizer.class_size;
    }
    counts
}

fn maximal(counts: &Counts) -> Vec<BigUint> {
    let divides_another = |order: &BigUint| counts.range(order + 1u32..).any(|(other, _)| other.is_multiple_of(order));
    counts.keys().filter(|order| !divides_another(order)).cloned().collect()
}

fn agrees_with_the_listing(name: &GroupName) {
    let listed = listed(name);
    assert_eq!(counted(name, None), listed, "{name}");
    assert_eq!(name.maximal_orders().unwrap(), maximal(&listed), "{name}");

    // Twice the largest order does not occur, though it often divides the order of the group.
    let largest = listed.keys().next_back().unwrap();
    let some: Orders = format!("prime,1,4,12,{largest},{}", largest * 2u32).parse().unwrap();
    let expected: Counts = listed.into_iter().filter(|(order, _)| some.contains(order)).collect();
    assert_eq!(counted(name, Some(&some)), expected, "{name}");
    let class_count: BigUint = expected.values().map(|counts| &counts.0).sum();
    assert_eq!(name.class_count_of_orders(&some).unwrap(), class_count, "{name}");
}

fn with_few_classes(groups: Vec<GroupName>, limit: u32) -> Vec<GroupName> {
    groups.into_iter().filter(|name| name.class_count() <= limit.into()).collect()
}

#[test]
fn isometry_groups_agree_with_their_listings() {
    let groups = with_few_classes(grid(&all_families(), 1..=16, &[2, 3, 4, 5, 7, 8, 9, 13, 17]), 800);
    assert!(groups.len() > 400);
    groups.iter().for_each(agrees_with_the_listing);
}

#[test]
fn conformal_and_spin_groups_agree_with_their_listings() {
    let groups = with_few_classes(grid(&[CONFORMAL, SPIN].concat(), 1..=12, &[2, 3, 4, 5, 7, 9, 13, 17]), 800);
    assert!(groups.len() > 300);
    groups.iter().for_each(agrees_with_the_listing);
}

/// Classes that are split and also fixed by a scalar need a dimension with many divisors.
#[test]
fn larger_quotients_agree_with_their_listings() {
    let groups =
        "PSL(8,3) PSU(8,3) PSL(6,7) SL(6,7)/2 SU(6,5)/3 PSU(9,2) PSU(12,2) PSL(9,4) POmega+(16,3) POmega+(12,5)";
    names(groups).for_each(|name| agrees_with_the_listing(&name));
}

/// The class count shares no code with the orders. A missing maximal order would leave classes out, and one too
/// many would have no row.
#[test]
fn all_orders_add_up_in_groups_too_large_to_list() {
    let families = [&all_families()[..], CONFORMAL, SPIN].concat();
    let mut groups = grid(&families, 12..=13, &[3, 4]);
    groups.extend(grid(&families[4..], 14..=16, &[3, 5]).into_iter().filter(|name| name.family() != Family::GU));
    groups.extend(names("SL(14,4) Sp(26,2) Omega-(24,2) Spin+(20,3) PSL(4,1009) PSU(3,1000003) PCSp(4,65537)"));
    groups.extend(names("PGU(2,18446744073709551557) CGU(1,18446744073709551557) Spin(3,18446744073709551557)"));
    for name in groups {
        let counts = counted(&name, None);
        assert_eq!(counts.values().map(|counts| &counts.0).sum::<BigUint>(), name.class_count(), "{name}");
        assert_eq!(counts.values().map(|counts| &counts.1).sum::<BigUint>(), name.order(), "{name}");
        assert_eq!(name.maximal_orders().unwrap(), maximal(&counts), "{name}");
    }
}

#[test]
fn isomorphic_groups_have_the_same_orders() {
    let pairs = [
        ("Spin(5,q)", "Sp(4,q)"),
        ("Spin+(6,q)", "SL(4,q)"),
        ("Spin-(6,q)", "SU(4,q)"),
        ("POmega+(6,q)", "PSL(4,q)"),
        ("PGSO+(6,q)", "PGL(4,q)"),
        ("PGSO-(6,q)", "PGU(4,q)"),
        ("CSp(2,q)", "GL(2,q)"),
        ("PCSp(4,q)", "SO(5,q)"),
    ];
    for q in ["3", "25", "27", "31", "64", "97"] {
        for (first, second) in pairs {
            let [first, second] = [first, second].map(|text| name(&text.replace('q', q)));
            assert_eq!(counted(&first, None), counted(&second, None), "{first}");
        }
    }
}

/// An involution of GL(n,q), for odd q, is a pair of complementary subspaces.
#[test]
fn involutions_of_a_large_linear_group() {
    let order = |n: usize| if n == 0 { 1u32.into() } else { name(&format!("GL({n},1000003)")).order() };
    let expected: BigUint = (1..=40).map(|k| order(40) / order(k) / order(40 - k)).sum();
    let counts = counted(&name("GL(40,1000003)"), Some(&Orders::from_iter([2u32])));
    assert_eq!(Vec::from_iter(counts.into_values()), [(40u32.into(), expected)]);
}

/// Steinberg: there are as many unipotent elements as the square of the order of a Sylow subgroup.
#[test]
fn unipotent_elements_of_large_groups() {
    for (group, p, exponent) in
        [("SU(40,3)", 3u32, 40 * 39), ("Sp(60,2)", 2, 2 * 30 * 30), ("Omega-(50,5)", 5, 50 * 24)]
    {
        let counts = counted(&name(group), Some(&(0..7).map(|a| p.pow(a)).collect()));
        assert_eq!(counts.values().map(|counts| &counts.1).sum::<BigUint>(), BigUint::from(p).pow(exponent), "{group}");
    }
}

/// The Singer cycles of GL(n,2) have order 2ⁿ − 1, and n of them are conjugate in each cyclic group.
#[test]
fn orders_beyond_a_machine_word() {
    let (group, mersenne) = (name("GL(89,2)"), (BigUint::from(1u32) << 89) - 1u32);
    assert!(Orders::prime().contains(&mersenne) && !Orders::prime().contains(&(&mersenne + 2u32)));
    let classes = (&mersenne - 1u32) / 89u32;
    let elements = &classes * group.order() / &mersenne;
    assert_eq!(counted(&group, Some(&Orders::from_iter([mersenne.clone()])))[&mersenne], (classes, elements));
}

/// A generator of a torus of order qʲ + 1 has a non-square spinor norm. Beside a Jordan block of size p + 2, only −1 on
/// that block and one more line can mend it, so those p + 3 dimensions have a non-square discriminant. For p = q ≡ 3
/// modulo 4 that is plus type, and the whole space has the minus type of the torus.
#[test]
fn only_one_type_of_omega_has_a_long_block_with_a_full_torus() {
    for (p, j) in [(7u32, 1), (7, 3), (11, 1), (19, 3)] {
        let (n, order) = (p + 3 + 2 * j, BigUint::from(p * p * (p.pow(j) + 1)));
        for (sign, has_it) in [('-', true), ('+', false)] {
            let name = name(&format!("Omega{sign}({n},{p})"));
            assert_eq!(name.maximal_orders().unwrap().contains(&order), has_it, "{name}");
            assert_eq!(counted(&name, Some(&Orders::from_iter([order.clone()]))).len(), usize::from(has_it), "{name}");
        }
    }
    names("Omega+(12,7) Omega-(12,7)")
        .for_each(|name| assert_eq!(name.maximal_orders().unwrap(), maximal(&listed(&name))));
}

#[test]
fn questions_that_are_too_large_name_their_limit() {
    let refusal = |result: classdb::Result<()>| match result {
        Err(Error::Input(message)) => message,
        other => panic!("{other:?}"),
    };
    assert!(refusal(name("GL(256,2)").maximal_orders().map(drop)).contains("dimension 101"));
    for group in ["GL(60,2)", "PSU(100,3)", "Omega+(100,3)"] {
        assert!(refusal(name(group).element_orders(None).map(drop)).contains("element orders"));
    }
    let powers_of_two = Orders::from_iter([256u32]);
    let long_work = name("GL(256,9223372036854775808)").element_orders(Some(&powers_of_two));
    assert!(refusal(long_work.map(drop)).contains("many minutes"));

    let hard = name("GL(101,65537)");
    assert!(matches!(hard.class_count_of_orders(&Orders::prime()), Err(Error::OutOfReach(_))));
    assert_eq!(hard.class_count_of_orders(&Orders::from_iter([2u32])), Ok(101u32.into()));
}

#[test]
fn a_range_holds_the_element_orders_between_its_ends() {
    for group in ["PSL(4,9)", "GL(9,2)", "Spin(7,5)", "CSp(4,31)"].map(name) {
        let all = group.element_orders(None).unwrap();
        for text in ["2..4", "..", "..5000", "100..", "3,10..2^11,prime", "30..30", "50..10^30", "10^30.."] {
            let orders: Orders = text.parse().unwrap();
            let expected = Vec::from_iter(all.iter().filter(|row| orders.contains(&row.element_order)).cloned());
            assert_eq!(group.element_orders(Some(&orders)).unwrap(), expected, "{group}: {text}");
            assert_eq!(orders.to_string().parse(), Ok(orders));
        }
    }
    let orders: Orders = "..2, 5 .. 7,3^2,11..".parse().unwrap();
    assert!((1..=12u32).filter(|&n| orders.contains(&n.into())).eq([1, 2, 5, 6, 7, 9, 11, 12]));
    for text in ["3-5", "5..3", "..0", "0", "0^2", "1,000", "2,,3", "1...3", "9^99999999", "2^", "1_0", "x"] {
        assert!(text.parse::<Orders>().is_err(), "{text}");
    }
}
