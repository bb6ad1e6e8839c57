//! Indices, which are counted, against the listing, which is not.

use crate::model::{all_families, for_each, grid, names};
use classdb::{Class, ClassQuery, Detail, Group, Selection};
use num_bigint::BigUint;

fn at(group: &Group, index: u64) -> Class {
    group.class_by_index(index, Detail::default()).unwrap()
}

fn index_of(group: &Group, label: &str) -> Option<u64> {
    group.class_by_label(label, Detail::default()).unwrap().index
}

fn labels(group: &Group) -> Vec<String> {
    group.classes(Selection::All, Detail::default()).unwrap().map(|class| class.unwrap().label).collect()
}

#[test]
fn every_index_of_small_groups() {
    let quotients = names("GL(4,5)/2 GL(2,13)/3 GL(2,13)/4 GL(3,7)/3 SL(4,5)/2 GU(4,3)/2 SU(4,7)/2 GU(3,5)/3 SU(6,2)");
    let quotients =
        quotients.chain(names("CSp(4,5) PCSp(4,7) CGO+(4,5) CGO-(6,3) PGSO-(4,9) CGU(3,3) Spin(7,3) Spin-(6,3)"));
    let groups = grid(&all_families(), 1..=10, &[2, 3, 4, 5, 7, 9]).into_iter();
    for_each(groups.filter(|name| name.class_count() <= 250u32.into()).chain(quotients), |model| {
        for (index, label) in (1..).zip(labels(&model.group)) {
            assert_eq!(at(&model.group, index).label, label);
            assert_eq!(index_of(&model.group, &label), Some(index));
        }
    });
}

/// A group that has had no questions keeps no tables, and these have types with thousands of classes.
#[test]
fn first_questions_about_larger_groups() {
    let groups = "GL(15,2) SL(10,3) SL(5,13) SU(7,5) GU(3,31) PGL(3,127) PGL(2,8191) PSL(4,29) PSL(6,7) PSU(4,27) \
                  PSU(6,5) Sp(6,25) PSp(4,181) PSp(8,11) Omega(7,29) PSO-(6,31) POmega+(8,11) POmega-(6,31) PGO(5,127) \
                  CSp(6,13) CSp(4,31) CGO-(6,13) PCSp(6,23) PGSO+(8,7) CGU(4,7) Spin(5,101)";
    for_each(names(groups), |model| {
        let labels = labels(&model.group);
        for _ in 0..25 {
            let (index, fresh) = (1 + model.random.below(labels.len() as u64), Group::new(model.name).unwrap());
            assert_eq!(index_of(&fresh, &labels[index as usize - 1]), Some(index));
            assert_eq!(at(&fresh, index).label, labels[index as usize - 1]);
        }
    });
}

/// The last index is found by adding up all types, and the number of classes by a generating function.
#[test]
fn groups_too_large_to_list() {
    let groups = "SL(14,4) GL(30,2) SU(12,9) SL(4,1009) GU(5,101) Sp(16,11) Omega-(16,7) Omega(15,11) PSL(9,4) PGL(7,13) \
 CSp(8,37) CGO+(12,5) Spin(7,1009)";
    for_each(names(groups), |model| {
        let count = u64::try_from(model.name.class_count()).unwrap();
        assert!(model.group.class_by_index(count + 1, Detail::default()).is_err());
        for index in [count, 1 + model.random.below(count), 1 + model.random.below(count)] {
            assert_eq!(index_of(&model.group, &at(&model.group, index).label), Some(index));
        }
    });
}

/// These are the answers of the first release, which went through all the classes before them.
#[test]
fn released_indices_stay() {
    for (name, index, label) in RELEASED {
        let group: Group = name.parse().unwrap();
        assert_eq!((at(&group, index).label.as_str(), index_of(&group, label)), (label, Some(index)));
    }
}

/// The census adds up to the generating function, in groups whose types nobody could go through.
#[test]
fn the_last_index_among_billions_of_types() {
    for_each(names("GU(30,3) Sp(100,2) Omega-(60,3) SL(30,4)"), |model| {
        let count = u64::try_from(model.name.class_count()).unwrap();
        let label = at(&model.group, count).label;
        assert!(label.contains('['), "the last class is of mixed order: {label}");
        assert!(model.group.class_by_index(count + 1, Detail::default()).is_err());
    });
    let (group, partitions) = ("GL(200,2)".parse().unwrap(), 3_972_999_029_388);
    assert_eq!(at(&group, partitions).label, "(t-1)[200]");
    assert_eq!(at(&group, partitions - 1).label, "(t-1)[199,1]");
}

/// In SL(2,p), the 3 unipotent classes come first, and then diag(ωⁱ, ω⁻ⁱ) for i = 1, 2, ….
#[test]
fn split_classes_over_the_largest_prime_field() {
    let (group, p, omega) = ("SL(2,4294967291)".parse().unwrap(), 4_294_967_291u32, BigUint::from(2u32));
    let class = at(&group, 560_161_642);
    let eigenvalue = omega.modpow(&(560_161_642u32 - 3).into(), &p.into());
    assert!(class.label.contains(&format!("(t+{})", p - eigenvalue)), "{}", class.label);
    assert_eq!(index_of(&group, &class.label), class.index);
}

/// Each index is null or right, and none holds up the rows.
#[test]
fn few_rows_of_huge_groups() {
    for (name, order, rows) in [("PSL(12,7)", 181u32, 15), ("PSL(6,43)", 139, 23), ("SU(4,65519)", 15, 186)] {
        let (group, query): (Group, _) =
            (name.parse().unwrap(), ClassQuery::default().orders([order].into_iter().collect()));
        let classes = Vec::from_iter(group.classes_where(&query, Detail::default()).unwrap().map(Result::unwrap));
        assert_eq!(classes.len(), rows, "{name}");
        assert!(name.starts_with('P') || classes.iter().all(|class| class.index.is_some()));
        for class in classes.iter().step_by(10).filter(|class| class.index.is_some()) {
            assert_eq!(at(&group, class.index.unwrap()).label, class.label);
        }
    }
}

/// The estimate takes these passes for short ones.
#[test]
fn a_pass_ends_with_its_allowance() {
    let group: Group = "PSp(8,10009)".parse().unwrap();
    assert_eq!(index_of(&group, "(t+3303)*(t+5236)*(t+1470)*[1^2]"), None);
    let (group, query): (Group, _) =
        ("PSp(8,65521)".parse().unwrap(), ClassQuery::default().orders("6".parse().unwrap()));
    assert_eq!(group.classes_where(&query, Detail::default()).unwrap().map(Result::unwrap).count(), 20);
}

/// These types are passed over in many blocks, and from either end.
#[test]
fn long_passes_in_quotients() {
    for_each(names("PGL(2,65521) PSL(3,409) PSU(3,269) PSp(4,401)"), |model| {
        let listing = model.group.classes(Selection::All, Detail::default()).unwrap();
        for class in listing.skip(1000).step_by(2999).map(Result::unwrap) {
            let fresh = Group::new(model.name).unwrap();
            assert_eq!(index_of(&fresh, &class.label), class.index);
            assert_eq!(at(&fresh, class.index.unwrap()).label, class.label);
        }
    });
}

#[test]
fn listings_begin_before_their_types_are_known() {
    for (name, selection, second) in
        [("GL(200,2)", Selection::Unipotent, "(t-1)[2,1^198]"), ("Sp(50,2)", Selection::All, "(t-1)[W(2)+W(1)^23]")]
    {
        let mut classes = name.parse::<Group>().unwrap().classes(selection, Detail::default()).unwrap();
        assert!(classes.by_ref().take(4).any(|class| class.unwrap().label == second), "{name}");
    }
}

/// Its torus of order q² − 1 has no model, so each polynomial has a field of its own.
#[test]
fn a_torus_without_a_model_has_indices() {
    let group: Group = "SL(2,16777259)".parse().unwrap();
    let class = at(&group, 9_000_000);
    assert!(class.label.starts_with("(t^2"));
    assert_eq!(group.class_by_label(&class.label, Detail::default()).unwrap(), class);
}

#[test]
fn limits_are_refused() {
    let refusal =
        |name: &str, index| name.parse::<Group>().unwrap().class_by_index(index, Detail::default()).unwrap_err();
    assert!(refusal("GL(12,101)", 1000).to_string().contains("2^64"));
    assert!(refusal("CSp(200,3)", 1 << 40).to_string().contains("the limit is 2e8"));
    assert!(refusal("PGL(3,2097133)", 4_000_000_000_000).to_string().contains("the limit is 4e8"));
    assert_eq!(index_of(&"GL(200,2)".parse().unwrap(), "(t-1)[200]"), None);
}

const RELEASED: [(&str, u64, &str); 20] = [
    ("SL(10,4)", 200000, "(t-1)(t^9+2t^8+3t^7+t^5+2t^4+2t^3+3t^2+t+1)"),
    ("GL(16,2)", 40000, "(t-1)[3^2,1](t^4+t^3+1)(t^5+t^2+1)"),
    ("PSL(6,13)", 30000, "(t+1)[1^2](t^4+2t^3+9t^2+5t+1)"),
    ("PGL(2,100003)", 70000, "(t^2+40360t+1)"),
    ("SU(7,7)", 100000, "(t+10)(t^3+8t^2+19t+26)*"),
    ("PSU(6,11)", 20000, "(t-1)(t^5+63t^4+36t^3+40t^2+60t+10)"),
    ("Sp(12,7)", 150000, "(t-1)[V(2)](t+1)[Va(2)](t^2+4t+1)(t+3)*(t^4+6t^3+5t^2+6t+1)"),
    ("PSp(10,9)", 40000, "(t-1)[Va(2)+W(1)](t+1)[W(1)](t^2+5t+2)*"),
    ("Omega-(12,7)", 50000, "(t^2+4t+1)(t^5+2t^3+4t^2+4t+1)*#1"),
    ("POmega+(12,7)", 30000, "(t^6+t^5+t^3+6t^2+3t+1)*#2"),
    ("GO+(18,2)", 1200, "(t-1)[W(5)](t^2+t+1)[1^4]"),
    // Over large fields.
    ("SL(4,65521)", 160215742132726, "(t+14133)(t^3+42282t^2+19327t+1261)"),
    ("SL(5,4999)", 531701701925028, "(t^5+784t^4+1443t^3+705t^2+2369t+4998)"),
    ("SU(3,60013)", 3387541015, "(t^3+1673421836t^2+1673447406t+60012)"),
    ("SL(6,601)", 60904310473358, "(t+297)(t^5+510t^4+228t^3+539t^2+130t+429)"),
    // Among very many types.
    ("GU(20,3)", 4700000000, "(t-1)[1^6](t+1)[2](t+4)[2](t+8)[6](t^2+3)*"),
    ("Sp(44,2)", 4396053, "(t-1)[V(18)+V(8)+Va(6)+V(6)](t^2+t+1)[1^3]"),
    ("Sp(44,2)", 30000, "(t-1)[Va(10)+W(6)+V(6)+W(4)+Va(4)+W(1)^2]"),
    ("Omega+(28,3)", 2778124, "(t-1)[Va(1)+V(1)^7](t+1)[Va(13)+W(2)+V(1)](t^2+1)"),
    ("GL(45,2)", 80000, "(t-1)[20,4^2,3^5,1^2]"),
];
