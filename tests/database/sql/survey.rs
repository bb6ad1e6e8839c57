//! The views and functions for surveys, and the note on groups without power maps.

use super::{row, sql};
use crate::support::*;
use classdb::{ClassQuery, Database, Detail, Selection, SqlValue};
use std::collections::{BTreeMap, BTreeSet};

fn texts(database: &Database, query: &str) -> Vec<Vec<String>> {
    let text = |value| match value {
        SqlValue::Text(text) => text,
        SqlValue::Integer(n) => n.to_string(),
        _ => String::new(),
    };
    database.sql(query, &[]).unwrap().rows.into_iter().map(|row| row.into_iter().map(text).collect()).collect()
}

/// The simple groups of the shipped database are told apart by their element orders and class sizes.
#[test]
fn groups_share_a_simple_name_exactly_if_they_are_isomorphic() {
    let query =
        "SELECT simple_name, group_concat(element_order || ':' || class_size ORDER BY element_order, class_size)
        FROM group_details JOIN classes ON group_name = name WHERE is_simple GROUP BY name";
    let pairs: BTreeSet<Vec<String>> = texts(&Database::shipped().unwrap(), query).into_iter().collect();
    let count = |place: usize| pairs.iter().map(|pair| &pair[place]).collect::<BTreeSet<_>>().len();
    assert!(pairs.len() > 50);
    assert_eq!((count(0), count(1)), (pairs.len(), pairs.len()));
}

/// A normal subgroup is a union of classes. So a group is simple if no such union has an order that divides, and in
/// our families it is not simple if it has a centre or is larger than its socle.
#[test]
fn simple_groups_and_socles_fit_the_classes() {
    let query = "SELECT name, is_simple, socle, group_order, sum(class_size = 1), simple_name
        FROM group_details JOIN classes ON group_name = name GROUP BY name";
    let rows = texts(&Database::shipped().unwrap(), query);
    let socles: BTreeMap<&str, &str> = rows.iter().map(|row| (&row[0][..], &row[2][..])).collect();
    for row in &rows {
        let [name, is_simple, socle, order, centre, simple_name] = &row[..] else { panic!() };
        assert_eq!(simple_name, if is_simple == "1" { socle } else { "" }, "{name}");
        if let Ok(socle) = socle.parse::<classdb::GroupName>() {
            let order: num_bigint::BigUint = order.parse().unwrap();
            assert!(centre == "1" && &order % socle.order() == 0u8.into(), "{name}");
            assert_eq!(is_simple == "1", order == socle.order(), "{name}");
        }
    }
    for (socle, names) in [
        ("PSL(2,4)", "PSL(2,5) SL(2,4) PGL(2,5) Omega-(4,2) GO-(4,2) SO(3,5) PSU(2,5)"),
        ("PSL(2,7)", "GL(3,2) PGL(2,7) POmega(3,7)"),
        ("PSL(2,9)", "Sp(4,2) Omega(5,2) Omega-(4,3) PGO-(4,3)"),
        ("PSL(4,2)", "Omega+(6,2) GO+(6,2)"),
        ("PSU(4,2)", "PSp(4,3) Omega(5,3) Omega-(6,2) PCSp(4,3)"),
        ("PSp(6,2)", "Omega(7,2)"),
        ("", "PSL(2,2) PSL(2,3) PSU(3,2) POmega(3,3) POmega+(4,5) Omega-(2,4) GL(1,3) SL(2,5) GO(3,5) Spin(5,3)"),
    ] {
        names.split(' ').for_each(|name| assert_eq!(socles.get(name), Some(&socle), "{name}"));
    }
}

#[test]
fn a_file_of_format_1_has_the_detailed_views_and_stays_as_it_is() {
    let folder = Folder::new();
    std::fs::copy(in_project("tests/database/fixtures/format-1.db"), folder.path("a.db")).unwrap();
    let before = folder.read("a.db");
    let query = "SELECT count(*) = (SELECT count(*) FROM classes), count(coset), max(rank * (name = 'PSp(4,7)')),
            max(abs(class_size_log10 + centralizer_order_log10 - group_order_log10)) < 1e-9,
            max(abs(pow(10, element_order_log10) - element_order)) < 1e-6
        FROM class_details JOIN group_details ON name = group_name";
    assert!(sql(&folder, "--db a.db --format csv", query).ends_with("\n1,0,0,1,1\n"));
    assert!(sql(&folder, "--db a.db --format csv --group PSp(4,7)", query).ends_with("\n1,0,2,1,1\n"));
    assert!(folder.read("a.db") == before);
}

#[test]
fn the_functions_on_primes_take_integers_of_any_size() {
    for (expression, value) in [
        ("factor(20160), factor(1), factor(0), factor(-12), factor(NULL)", "2^6 * 3^2 * 5 * 7,1,0,-2^2 * 3,"),
        ("factor((1 << 67) - 1)", "193707721 * 761838257287"),
        ("factor(big_pow(3, 90) * big_pow(1000003, 4) * 4)", "2^2 * 3^90 * 1000003^4"),
        ("is_prime(2), is_prime(1), is_prime(-7), is_prime((1 << 89) - 1), is_prime((1 << 67) - 1)", "1,0,0,1,0"),
        ("is_prime_power(1), is_prime_power(8), is_prime_power(12), is_prime_power(big_pow(7, 99))", "0,1,0,1"),
        ("is_prime_power(big_pow(1000003, 21)), is_prime_power(big_pow(1000003 * 1000033, 7))", "1,0"),
        ("valuation(48, 2), valuation(big_pow(6, 1001), 3), valuation(-5, 3), valuation(0, 2)", "4,1001,0,"),
        ("gcd(big_pow(6, 70), big_pow(10, 65)) = 1 << 65, gcd(-4, 6), gcd(0, 0)", "1,2,0"),
        ("big_pow(-1, 1 << 70), big_pow(0, 0), big_pow(-2, 65)", "1,1,-36893488147419103232"),
        ("mod(big_pow(10, 30) + 1, 2), centralizer_shape('PSL(3,4)', 1)", "1.0,\"PSL(3,4)\""),
    ] {
        assert_eq!(row(&format!("SELECT {expression}")), value, "{expression}");
    }
}

#[test]
fn groups_without_power_maps_get_a_note_if_the_answer_depends_on_them() {
    let folder = Folder::new();
    folder.run("build SL(2,3) --power-maps -o a.db");
    folder.run("build GL(2,3) -o a.db");
    folder.alter("a.db", "CREATE VIEW reals AS SELECT group_name, sum(is_real) AS k FROM classes GROUP BY 1");
    let database = Database::open(folder.path("a.db")).unwrap();
    let notes = |query: &str| database.sql(query, &[]).unwrap().notes.concat();
    for query in [
        "SELECT sum(is_real) FROM classes",
        "SELECT count(*) FROM power_maps WHERE group_name = 'GL(2,3)'",
        "SELECT count(*) FROM power_maps WHERE group_name != 'SL(2,3)'",
        "SELECT inverse_index FROM class_details WHERE group_name = 'SL(2,3)' OR class_index = 2",
        "WITH t AS (SELECT * FROM classes) SELECT count(*) FROM t WHERE is_real",
        "SELECT k FROM reals",
    ] {
        assert_says(&notes(query), "GL(2,3) has no power maps");
    }
    for query in [
        "SELECT * FROM classes",
        "SELECT sum(is_real) FROM classes c WHERE c.group_name LIKE 'SL%' AND (class_size > 1 OR is_real)",
        "SELECT count(*) FROM power_maps JOIN groups AS g ON name = group_name WHERE g.has_power_maps",
        "SELECT sum(is_real) FROM classes WHERE group_name IN (SELECT name FROM groups WHERE family = 'SL')",
        "SELECT k FROM reals WHERE group_name = 'SL(2,3)'",
    ] {
        assert_eq!(notes(query), "", "{query}");
    }
}

#[test]
fn stored_classes_are_selected_as_computed_ones_are() {
    let all = ClassQuery::default;
    for (name, query) in [
        ("PSL(3,4)", all().selection(Selection::Semisimple)),
        ("PSL(2,13)", all().orders("prime".parse().unwrap()).rational(true).sort_by_order(true)),
        ("CSp(4,3)", all().multiplier(2).orders("2,4".parse().unwrap())),
        ("CSp(4,3)", all().multiplier(2)),
    ] {
        let stored = Database::shipped().unwrap().group(&name.parse().unwrap()).unwrap();
        let detail = Detail::default().power_maps(true);
        let computed: Vec<_> = stored.group().classes_where(&query, detail).unwrap().collect();
        assert!(!computed.is_empty());
        assert!(stored.classes_where(&query, detail).unwrap().collect::<Vec<_>>() == computed, "{name}");
    }
}

#[test]
fn a_group_with_automorphisms_has_its_socle_its_cosets_and_its_elements() {
    let query = "SELECT socle, sum(is_simple), count(DISTINCT coset), sum(class_size) = group_order,
            min(class_of(name, representative(name, class_index)) = class_index),
            min(class_of(name, generators(name, class_index) -> 0) > 0), max(representative(name, class_index) ->> 'frobenius')
        FROM group_details JOIN class_details ON group_name = name WHERE name = ";
    for (group, socle) in [("PSL(2,9).<phi>", "\"PSL(2,9)\""), ("SigmaL(2,4)", "\"PSL(2,4)\""), ("GammaL(2,4)", "")] {
        let answer = sql(&Folder::new(), &format!("--format csv --group {group}"), &format!("{query} '{group}'"));
        assert!(answer.ends_with(&format!("\n{socle},0,2,1,1,1,1\n")), "{answer}");
    }
}
