//! Random queries against arithmetic on big integers, and every form of statement against a stock SQLite.

use crate::support::*;
use classdb::{Database, Detail, Selection, SqlTable, SqlValue};
use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

/// The shipped group with the largest order. Its sizes lie on both sides of 2⁶³.
const GROUP: &str = "POmega-(10,3)";
const COLUMNS: [&str; 4] = ["class_index", "element_order", "class_size", "centralizer_order"];
const CLASS_COUNT: usize = 40;

/// An expression in the columns, with its value in each row.
#[derive(Clone, Debug)]
struct Term {
    sql: String,
    values: Vec<Option<BigInt>>,
}

type Operation = fn(&BigInt, &BigInt) -> Option<BigInt>;

fn truth(is_true: bool) -> Option<BigInt> {
    Some(u8::from(is_true).into())
}

/// Each with `$1` and `$2` for its operands.
const OPERATIONS: [(&str, Operation); 25] = [
    ("($1 + $2)", |a, b| Some(a + b)),
    ("($1 - $2)", |a, b| Some(a - b)),
    ("($1 * $2)", |a, b| Some(a * b)),
    ("($1 / $2)", |a, b| (!b.is_zero()).then(|| a / b)),
    ("($1 % $2)", |a, b| (!b.is_zero()).then(|| a % b)),
    ("($1 & $2)", |a, b| Some(a & b)),
    ("($1 | $2)", |a, b| Some(a | b)),
    ("(- $1 * 3 + $2 * 2)", |a, b| Some(-a * 3 + b * 2)),
    ("(abs($1) - ~ $2)", |a, b| Some(a.abs() + b + 1)),
    ("(($1 << 7) - ($2 >> 3))", |a, b| Some((a << 7) - (b >> 3))),
    ("(CAST($1 AS INTEGER) + floor($2))", |a, b| Some(a + b)),
    ("($1 < $2)", |a, b| truth(a < b)),
    ("($1 >= $2)", |a, b| truth(a >= b)),
    ("($1 = $2)", |a, b| truth(a == b)),
    ("($1 <> $2)", |a, b| truth(a != b)),
    ("($1 IN ($2))", |a, b| truth(a == b)),
    ("($1 NOT IN (SELECT $2))", |a, b| truth(a != b)),
    ("(($1, 1) > ($2, 0))", |a, b| truth(a >= b)),
    ("(($1, 1) <= (SELECT $2, 0))", |a, b| truth(a < b)),
    ("($1 BETWEEN $2 AND $1)", |a, b| truth(a >= b)),
    ("min($1, $2)", |a, b| Some(a.min(b).clone())),
    ("max($1, $2)", |a, b| Some(a.max(b).clone())),
    ("(CASE WHEN $1 > $2 THEN $1 WHEN $1 <= $2 THEN - $2 END)", |a, b| Some(if a > b { a.clone() } else { -b })),
    ("(CASE $1 WHEN $2 THEN 1 ELSE 0 * $1 * $2 END)", |a, b| truth(a == b)),
    ("big_sub($1, $2)", |a, b| Some(a - b)),
];

/// The columns, read without SQL.
fn columns() -> Vec<Term> {
    let group = Database::shipped().unwrap().group(&GROUP.parse().unwrap()).unwrap();
    let mut classes: Vec<_> = group.classes(Selection::All, Detail::default()).unwrap().map(Result::unwrap).collect();
    // Those with the largest sizes, and those with the largest centralizers.
    classes.sort_by_key(|class| class.centralizer.order.clone());
    classes.drain(CLASS_COUNT - 8..classes.len() - 8);
    classes.sort_by_key(|class| class.index);
    let rows: Vec<[BigInt; 4]> = (classes.iter())
        .map(|class| {
            let (size, order) = (class.centralizer.class_size.clone(), class.centralizer.order.clone());
            [class.index.unwrap().into(), class.element_order.clone().unwrap().into(), size.into(), order.into()]
        })
        .collect();
    let edge = BigInt::from(i64::MAX);
    assert!(rows.iter().any(|row| row[2] > edge) && rows.iter().any(|row| row[2] < edge));
    let column =
        |i: usize| Term { sql: COLUMNS[i].into(), values: rows.iter().map(|row| Some(row[i].clone())).collect() };
    (0..COLUMNS.len()).map(column).collect()
}

fn terms(columns: &[Term]) -> impl Strategy<Value = Term> + use<> {
    let sizes: Vec<BigInt> = columns[2].values.iter().flatten().cloned().collect();
    let near_edges = (0..6usize, -1..=1i32, any::<bool>()).prop_map(|(edge, offset, is_negative)| {
        let n: BigInt = (BigInt::from(1) << [1u32, 32, 53, 63, 64, 70][edge]) + offset;
        if is_negative { -n } else { n }
    });
    let constant = prop_oneof![near_edges, proptest::sample::select(sizes)];
    let constant = constant.prop_map(|n| Term { sql: format!("({n})"), values: vec![Some(n); CLASS_COUNT] });
    let leaf = prop_oneof![3 => proptest::sample::select(columns.to_vec()), 1 => constant];
    leaf.prop_recursive(3, 8, 2, |term| {
        (0..OPERATIONS.len(), term.clone(), term).prop_map(|(operation, a, b)| {
            let (pattern, apply) = OPERATIONS[operation];
            let values = a.values.iter().zip(&b.values).map(|(a, b)| apply(a.as_ref()?, b.as_ref()?)).collect();
            Term { sql: pattern.replace("$1", &a.sql).replace("$2", &b.sql), values }
        })
    })
}

/// Ways from a query `Q` with the columns `i` and `x` to a table with the same rows.
const DETOURS: [&str; 7] = [
    "(Q)",
    "(SELECT * FROM (SELECT t.i, t.x COLLATE big AS x FROM (Q) t))",
    "(WITH t(a, n) AS MATERIALIZED (Q) SELECT n x, a i FROM t)",
    "(WITH first AS (SELECT * FROM second), second AS (Q) SELECT * FROM first)",
    "(SELECT n AS i, q AS x FROM groups WHERE 0 UNION ALL Q)",
    "(WITH RECURSIVE t(i, x, k) AS (SELECT *, 0 FROM (Q) UNION SELECT i, -x, k + 1 FROM t WHERE k < 2) \
      SELECT i, x FROM t WHERE k = 2)",
    "(SELECT i, (SELECT b.x) AS x FROM (Q) AS a JOIN (Q) AS b USING (i))",
];

/// The first column of an answer that must have no note.
fn integers(database: &Database, query: &str) -> Vec<Option<BigInt>> {
    let table = database.sql(query, &[]).unwrap_or_else(|error| panic!("{query}: {error}"));
    assert_eq!(table.notes, [""; 0], "{query}");
    let cell = |value: &SqlValue| (*value != SqlValue::Null).then(|| value.integer().expect(query));
    table.rows.iter().map(|row| cell(&row[0])).collect()
}

#[test]
fn random_queries_agree_with_big_integers() {
    let (database, columns) = (Database::shipped().unwrap(), columns());
    let indices = Vec::from_iter(columns[0].values.iter().flatten().map(BigInt::to_string)).join(", ");
    let config = Config { cases: 80, rng_seed: RngSeed::Fixed(20), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(&(terms(&columns), 0..DETOURS.len()), |(term, detour)| {
        let source = format!("FROM classes WHERE group_name = '{GROUP}' AND class_index IN ({indices})");
        let table = DETOURS[detour].replace('Q', &format!("SELECT class_index AS i, {} AS x {source}", term.sql));
        let check =
            |query: String, expected: Vec<Option<BigInt>>| assert_eq!(integers(&database, &query), expected, "{query}");
        let mut sorted = term.values.clone();
        sorted.sort();
        let known: Vec<BigInt> = sorted.iter().flatten().cloned().collect();
        let running = |fold: fn(BigInt, BigInt) -> BigInt| {
            let frame = |i: usize| term.values[i.saturating_sub(2)..=i].iter().flatten().cloned().reduce(fold);
            (0..CLASS_COUNT).map(frame).collect()
        };

        check(format!("SELECT x FROM {table} ORDER BY i"), term.values.clone());
        check(format!("SELECT x FROM {table} ORDER BY x"), sorted.clone());
        check(format!("SELECT {} {source} ORDER BY 1 DESC", term.sql), sorted.iter().rev().cloned().collect());
        check(format!("SELECT x AS y FROM {table} UNION ALL SELECT 1 WHERE 0 ORDER BY y"), sorted.clone());
        check(format!("SELECT min(x) FROM {table}"), vec![known.first().cloned()]);
        check(format!("SELECT max(x) FROM {table}"), vec![known.last().cloned()]);
        check(format!("SELECT sum(x) FROM {table}"), vec![known.iter().cloned().reduce(|a, b| a + b)]);
        let ranks = term.values.iter().map(|x| Some((1 + sorted.partition_point(|y| y < x)).into()));
        check(format!("SELECT rank() OVER (ORDER BY x) FROM {table} ORDER BY i"), ranks.collect());
        type Fold = fn(BigInt, BigInt) -> BigInt;
        let folds: [(&str, Fold); 3] = [("sum", |a, b| a + b), ("min", Ord::min), ("max", Ord::max)];
        for (name, fold) in folds {
            let prefix = if detour % 2 == 0 { "big_" } else { "" };
            check(
                format!("SELECT {prefix}{name}(x) OVER (ORDER BY i ROWS 2 PRECEDING) FROM {table} ORDER BY i"),
                running(fold),
            );
        }
        let power = BigInt::from(10).pow(19);
        for bound in ["1e19", "10000000000000000000", "'10000000000000000000'", "0.1E+20", "big_pow(10, 19)"] {
            let count = known.iter().filter(|&x| *x > power).count();
            check(format!("SELECT count(*) FROM {table} WHERE x > {bound}"), vec![Some(count.into())]);
        }
        Ok(())
    });
    outcome.unwrap();
}

fn ask(query: &str, parameters: &[SqlValue]) -> SqlTable {
    Database::shipped().unwrap().sql(query, parameters).unwrap_or_else(|error| panic!("{query}: {error}"))
}

#[test]
fn a_constant_or_a_parameter_is_the_number_that_it_spells() {
    let count = |condition: &str, parameters: &[SqlValue]| {
        let table = ask(&format!("SELECT count(*) FROM groups WHERE {condition}"), parameters);
        assert_eq!(table.notes, [""; 0], "{condition}");
        table.rows[0][0].clone()
    };
    let names = Database::shipped().unwrap().all_groups().unwrap();
    let counted = |admits: &dyn Fn(u128) -> bool| {
        SqlValue::Integer(names.iter().filter(|name| admits(name.order().try_into().unwrap())).count() as i64)
    };
    let (large, of_order_20160) = (counted(&|order| order > 10u128.pow(20)), counted(&|order| order == 20160));
    assert_eq!(count("group_order > 1e20", &[]), large);
    assert_eq!(count("?2 < group_order AND ?1", &[SqlValue::Integer(1), SqlValue::Real(1e20)]), large);
    assert_eq!(count("group_order = '20160'", &[]), of_order_20160);
    assert_eq!(count("group_order IN ('a', :n, :n)", &[SqlValue::Text("20160".into())]), of_order_20160);
    assert_eq!(count("group_order = '20' || '160'", &[]), of_order_20160);
    assert_eq!(count("group_order < 1e999 AND group_order > -1e30", &[]), counted(&|_| true));
}

#[test]
fn what_is_rounded_gets_a_note_with_the_exact_form() {
    for (expression, form) in [
        ("avg(x)", "big_sum"),
        ("total(x)", "big_sum"),
        ("x * 1.0", "big_mul"),
        ("x / 1e6", "big_div"),
        ("pow(3, 40) % x", "big_pow"),
        ("sum(iif(i = 1, 0.5, x))", "big_mul"),
        ("sqrt(x)", "log10"),
        ("round(x)", "big_div"),
        ("CAST(x AS REAL)", "big_div"),
        ("CAST(x || '' AS INTEGER)", "big_div"),
        ("printf('%s %d', i, x)", "%s"),
        ("x = pow(2, 70)", "big_pow"),
        ("count(*) OVER (ORDER BY x RANGE 5 PRECEDING)", "ROWS"),
    ] {
        let notes = |group: &str| {
            let table = format!("SELECT class_index AS i, class_size AS x FROM classes WHERE group_name = '{group}'");
            ask(&format!("WITH t AS ({table}) SELECT {expression} FROM t"), &[]).notes
        };
        assert_says(&notes(GROUP).concat(), form);
        assert!(notes("PSL(3,4)").is_empty() || form == "big_pow", "{expression}");
    }
    let deep = format!("SELECT {}1{}", "(".repeat(200), ")".repeat(200));
    assert_says(&ask(&deep, &[]).notes.concat(), "big_ functions");
}

/// Statements on small numbers, one on each line, in as many forms as SQLite's grammar has.
const ORDINARY: &str = include_str!("ordinary.sql");

#[test]
fn an_ordinary_query_has_the_answer_of_a_stock_sqlite_and_no_note() {
    let folder = Folder::new();
    folder.run("build PSL(2,7) SL(2,3) GL(2,3) --power-maps -o a.db");
    folder.alter(
        "a.db",
        "CREATE TABLE mine (name TEXT COLLATE NOCASE, n INTEGER, loose);
         INSERT INTO mine VALUES ('b', 2, 'x'), ('A', 168, 2.5), ('C', NULL, 24), ('10', 7, NULL), ('9', 7, x'00');
         CREATE VIEW sizes (g, s) AS SELECT group_name, class_size * 2 FROM classes;
         CREATE VIEW \"odd \"\"view\" AS WITH classes AS (SELECT s FROM sizes) SELECT s, s + 1, s FROM classes",
    );
    let (ours, stock) = (Database::open(folder.path("a.db")).unwrap(), read_only(&folder.path("a.db")));
    for query in ORDINARY.lines() {
        let table = ours.sql(query, &[]).unwrap_or_else(|error| panic!("{query}: {error}"));
        assert_eq!(table.notes, [""; 0], "{query}");
        let mut statement = stock.prepare(query).unwrap();
        assert_eq!(table.columns, statement.column_names(), "{query}");
        let expected = statement.query_map([], |row| {
            Ok(Vec::from_iter((0..table.columns.len()).map(|i| row.get_unwrap::<_, rusqlite::types::Value>(i))))
        });
        let expected: Vec<_> = expected.unwrap().map(Result::unwrap).collect();
        assert_eq!(format!("{:?}", table.rows), format!("{expected:?}"), "{query}");
    }
}

#[test]
fn a_users_views_and_tables_are_exact_too() {
    let folder = Folder::new();
    std::fs::copy(in_project("db/atlas.db"), folder.path("a.db")).unwrap();
    folder.alter(
        "a.db",
        "CREATE VIEW odd (g, is_odd) AS SELECT name, group_order % 2 FROM groups;
         CREATE VIEW largest AS SELECT max(o) AS o FROM (SELECT group_order AS o FROM groups);
         CREATE VIEW mean AS SELECT avg(group_order) FROM groups;
         CREATE TABLE copied AS SELECT group_order AS o FROM groups;
         CREATE TABLE imported (group_order TEXT);
         INSERT INTO imported VALUES (168)",
    );
    let database = Database::open(folder.path("a.db")).unwrap();
    let orders: Vec<BigInt> = database.all_groups().unwrap().iter().map(|name| name.order().into()).collect();
    let count = |admits: fn(&&BigInt) -> bool| [Some(BigInt::from(orders.iter().filter(admits).count()))];
    assert_eq!(integers(&database, "SELECT sum(is_odd) FROM odd"), count(|order| order.bit(0)));
    for query in ["WITH groups AS (SELECT 1) SELECT * FROM largest", "SELECT o FROM copied ORDER BY o DESC LIMIT 1"] {
        assert_eq!(integers(&database, query), [orders.iter().max().cloned()]);
    }
    let join = "SELECT count(*) FROM groups g JOIN imported i";
    let of_order_168 = count(|order| **order == 168.into());
    assert_eq!(integers(&database, &format!("{join} ON g.group_order = i.group_order")), of_order_168);
    assert_says(&database.sql(&format!("{join} USING (group_order)"), &[]).unwrap().notes.concat(), "ON with =");
    assert_says(&database.sql("SELECT * FROM mean", &[]).unwrap().notes.concat(), "big_sum");
}

#[test]
fn conditions_on_a_key_still_use_it() {
    let query = "SELECT label FROM classes WHERE group_name = ? AND class_index = 2 * ? AND class_size > 1e20";
    let plan = ask(&format!("EXPLAIN QUERY PLAN {query}"), &[SqlValue::Text(GROUP.into()), SqlValue::Integer(2)]);
    let plan = format!("{:?}", plan.rows);
    assert!(plan.contains("class_index=?") && !plan.contains("SCAN"), "{plan}");
}
