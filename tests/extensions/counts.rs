//! Class numbers from commuting pairs, against the listings, which share no formula with them.

use std::collections::BTreeMap;

use classdb::{AnyGroup, AnyName, ClassQuery, Detail, GenericExtension, Selection};
use num_bigint::BigUint;

fn name(text: &str) -> AnyName {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn count(name: &AnyName, query: &ClassQuery) -> BigUint {
    name.class_count(query).unwrap_or_else(|error| panic!("{name}: {error}"))
}

fn counts_agree_with_listing(name: &AnyName) {
    let group = AnyGroup::new(name.clone()).unwrap();
    let mut listed = BTreeMap::<String, u64>::new();
    for class in group.classes(&ClassQuery::default(), Detail::default()).unwrap() {
        *listed.entry(class.unwrap().coset.unwrap()).or_default() += 1;
    }
    for (word, &classes) in &listed {
        assert_eq!(count(name, &ClassQuery::default().coset(word)), classes.into(), "{name}, coset {word}");
    }
    assert_eq!(count(name, &ClassQuery::default()), listed.values().sum::<u64>().into(), "{name}");
}

#[test]
fn each_coset_of_each_extension_has_as_many_classes_as_are_counted() {
    let linear = "PSL(2,9) PSL(2,27) PSL(2,81) PSL(3,4) PSL(3,7) PSL(3,9) PSL(4,3) PSL(4,4) PSL(4,5) PSL(6,3)";
    let unitary = "PSU(3,5) PSU(3,8) PSU(4,3) PSU(4,4) PSU(4,5) PSU(6,2) PSU(6,3)";
    let bilinear = "PSp(2,25) PSp(4,4) PSp(4,9) POmega(3,27) POmega(5,4) POmega(5,9) POmega-(4,9) POmega-(4,8)";
    let even =
        "POmega+(6,3) POmega+(6,4) POmega+(6,5) POmega-(6,3) POmega-(6,4) POmega-(6,5) POmega+(8,3) POmega-(8,3)";
    for socle in [linear, unitary, bilinear, even].into_iter().flat_map(|names| names.split(' ')) {
        name(socle).extensions().unwrap()[1..].iter().for_each(counts_agree_with_listing);
    }
    for text in "GammaL(3,4) GammaL(1,64) SigmaL(2,25) SigmaL(3,4) GL(4,3).<gamma> GL(2,9).<phi,gamma>".split(' ') {
        counts_agree_with_listing(&name(text));
    }
}

#[test]
fn isomorphic_socles_have_the_same_class_numbers_far_past_any_listing() {
    let numbers = |socle: &str| {
        let of = |name: &AnyName| (name.order(), count(name, &ClassQuery::default()));
        let mut numbers = Vec::from_iter(name(socle).extensions().unwrap().iter().map(of));
        numbers.sort();
        numbers
    };
    for q in [1009u64, 1013, 1019, 1031, 4096] {
        assert_eq!(numbers(&format!("POmega+(6,{q})")), numbers(&format!("PSL(4,{q})")), "{q}");
        assert_eq!(numbers(&format!("POmega-(6,{q})")), numbers(&format!("PSU(4,{q})")), "{q}");
        assert_eq!(numbers(&format!("POmega-(4,{q})")), numbers(&format!("PSL(2,{})", q * q)), "{q}");
    }
    for q in [3u64.pow(12), 5u64.pow(9)] {
        assert_eq!(numbers(&format!("POmega(5,{q})")), numbers(&format!("PSp(4,{q})")), "{q}");
        let whole = |socle: &str| count(&name(&format!("Aut({socle},{q}))")), &ClassQuery::default());
        assert_eq!([whole("POmega+(6"), whole("POmega-(6")], [whole("PSL(4"), whole("PSU(4")], "{q}");
    }
}

#[test]
fn a_count_for_every_q_is_the_count_for_each() {
    let linear = "PSL(2,q).<delta> PSL(4,q).<gamma> PSL(6,q).<delta^2,delta*gamma> PGL(3,q).<gamma> GL(4,q).<gamma>";
    let others = "PSU(4,q).<delta*gamma> PSU(6,q).<gamma> PSp(6,q).<delta> POmega(7,q).<gamma>";
    let even = "POmega+(8,q).<delta> POmega+(10,q).<delta*gamma> POmega-(10,q).<gamma> POmega-(10,q).<delta*gamma>";
    for text in [linear, others, even].into_iter().flat_map(|names| names.split(' ')) {
        let cases = text.parse::<GenericExtension>().unwrap().class_counts().unwrap();
        for q in [4, 5, 7, 8, 9, 11, 13, 17, 19, 23, 25, 27, 37, 64, 73] {
            let own = name(&text.replace(",q)", &format!(",{q})")));
            let case = cases.iter().find(|case| case.holds_for(q)).unwrap();
            assert_eq!(case.class_count.at(q), Some(count(&own, &ClassQuery::default()).into()), "{own}");
            assert_eq!(case.order.at(q), Some(own.order()), "{own}");
        }
    }
    for text in ["PGammaL(3,q)", "Aut(PSL(3,q))", "PSL(3,q).<phi>", "PSL(3,q).2"] {
        assert!(GenericExtension::is_spelled_by(text));
        assert!(text.parse::<GenericExtension>().unwrap_err().to_string().contains("depend on q"), "{text}");
    }
}

#[test]
fn a_query_picks_from_the_listing() {
    for text in ["Aut(PSL(3,4))", "PSigmaU(3,5)", "SigmaL(2,9)", "POmega-(4,3).<delta*gamma>"] {
        let (name, all) = (name(text), ClassQuery::default());
        let group = AnyGroup::new(name.clone()).unwrap();
        let list =
            |query: &ClassQuery| Vec::from_iter(group.classes(query, Detail::default()).unwrap().map(Result::unwrap));
        let classes = list(&all);
        let check = |query: ClassQuery, admits: &dyn Fn(&classdb::Class) -> bool| {
            let expected = Vec::from_iter(classes.iter().filter(|class| admits(class)).cloned());
            assert_eq!(list(&query), expected, "{name} {query:?}");
            assert_eq!(count(&name, &query), expected.len().into(), "{name} {query:?}");
        };
        check(all.clone().selection(Selection::Unipotent), &|class| class.is_unipotent);
        check(all.clone().selection(Selection::Semisimple), &|class| class.is_semisimple);
        for row in name.element_orders(None).unwrap() {
            let has_order = |class: &classdb::Class| class.element_order.as_ref() == Some(&row.element_order);
            check(all.clone().orders([row.element_order.clone()].into_iter().collect()), &has_order);
            let sizes = classes.iter().filter(|class| has_order(class)).map(|class| &class.centralizer.class_size);
            assert_eq!(sizes.sum::<BigUint>(), row.element_count, "{name}");
        }
        for class in &classes {
            assert_eq!(&group.class_by_label(&class.label, Detail::default()).unwrap(), class);
            assert_eq!(&group.class_by_index(class.index.unwrap(), Detail::default()).unwrap(), class);
        }
        let last = classes.last().unwrap().coset.clone();
        check(all.clone().coset(last.as_ref().unwrap()), &|class| class.coset == last);
        assert!(group.class_by_index(0, Detail::default()).is_err());
        assert!(group.class_by_index(classes.len() as u64 + 1, Detail::default()).is_err());
    }
}

#[test]
fn cyclic_subgroups_are_those_of_an_isomorphic_classical_group() {
    let rational = |text: &str| {
        let (group, query) = (AnyGroup::new(name(text)).unwrap(), ClassQuery::default().rational(true));
        let figures = |class: classdb::Class| (class.element_order, class.centralizer.order.clone());
        let mut rows =
            Vec::from_iter(group.classes(&query, Detail::default()).unwrap().map(|class| figures(class.unwrap())));
        rows.sort();
        rows
    };
    for (own, classical) in
        [("PSL(2,25).<delta>", "PGL(2,25)"), ("PSL(4,2).2", "GO+(6,2)"), ("PSL(2,16).2", "GO-(4,4)")]
    {
        assert_eq!(rational(own), rational(classical), "{own}");
    }
}
