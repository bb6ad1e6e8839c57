//! `classdb sql`, and the queries in the manual.

mod exact;
mod survey;

use crate::support::*;
use serde_json::{Value, json};

fn sql(folder: &Folder, options: &str, query: &str) -> String {
    succeed(folder.command(&format!("sql {options}")).arg(query))
}

/// The one row of a query to the shipped database.
fn row(query: &str) -> String {
    let csv = sql(&Folder::new(), "--format csv", query);
    csv.split_once('\n').unwrap().1.trim_end().into()
}

/// Each `sql` block in the manual is followed by a `text` block with its answer.
#[test]
fn the_queries_in_the_manual_give_the_printed_answers() {
    let manual = std::fs::read_to_string(in_project("docs/database.md")).unwrap();
    let manual = manual.replace("\r\n", "\n");
    let examples: Vec<&str> = manual.split("```sql\n").skip(1).collect();
    assert!(examples.len() >= 10);
    for example in examples {
        let (query, rest) = example.split_once("```").unwrap();
        let answer = rest.split_once("```text\n").unwrap().1;
        let answer = answer.split_once("```").unwrap().0;
        assert_eq!(sql(&Folder::new(), "", query), answer, "{query}");
    }
}

#[test]
fn each_format_keeps_each_value() {
    let folder = Folder::new();
    let query = "SELECT 1 AS a, 'x,\"y' AS a, NULL AS b, 0.5 AS c, x'0aff' AS d";
    assert_eq!(sql(&folder, "--format csv", query), "a,a,b,c,d\n1,\"x,\"\"y\",,0.5,0aff\n");
    let parsed = |query| sql(&folder, "--format json", query).parse::<Value>().unwrap();
    assert_eq!(parsed(query), json!([{"a": 1, "a:1": "x,\"y", "b": null, "c": 0.5, "d": "0aff"}]));
    assert_eq!(parsed("SELECT 1 WHERE 0"), json!([]));
    assert_eq!(parsed("SELECT 1 AS n UNION SELECT 2;"), json!([{"n": 1}, {"n": 2}]));
    let mut piped = assert_cmd::Command::from_std(folder.command("sql -"));
    piped.write_stdin("\u{FEFF}-- a comment\r\nSELECT 7 AS n;\r\n");
    piped.assert().success().stdout("n\n7\n");
}

#[test]
fn text_stays_text_in_gap_magma_and_latex() {
    let query = r#"SELECT '[a_"\' AS "end", 1 << 64, NULL AS b, 1e30 AS b, representative('GL(1,4)', 2) AS x"#;
    let last_lines = |format: &str, count: usize| {
        let text = sql(&Folder::new(), &format!("--format {format}"), query);
        Vec::from_iter(text.lines().rev().take(count).map(String::from))
    };
    let fields = r#"column_end := "[a_\"\\", column_1_64 := 18446744073709551616"#;
    assert_says(&last_lines("gap", 2)[1], &format!("rec({fields}, b := fail, b_1 := 1.0e30, x := [[Z(4)"));
    let magma = last_lines("magma", 5);
    assert_says(&magma[1], &format!("| {fields}, b_1 := 1.0e30, x := Matrix(F"));
    assert_eq!(magma[4], "F<w> := GF(4);");
    assert_says(
        &last_lines("latex", 2)[1],
        r#"{}[a\_"\textbackslash{} & 18446744073709551616 &  & $1\cdot 10^{30}$ & $"#,
    );
}

#[test]
fn identify_reads_the_matrices_that_are_printed() {
    let query = "SELECT representative(group_name, class_index) FROM classes WHERE group_name = 'SL(2,9)' AND label = ";
    for format in ["table", "csv", "json", "gap", "magma"] {
        let folder = Folder::new();
        folder.write("x", sql(&folder, &format!("--format {format}"), &format!("{query} '(t-1)[2]#2'")));
        assert_says(&folder.run("identify SL(2,9) x"), "(t-1)[2]#2");
    }
}

#[test]
fn arithmetic_is_exact_past_64_bits() {
    let two_to_the_64 = "18446744073709551616";
    assert_eq!(row("SELECT big_mul(4294967296, 4294967296)"), two_to_the_64);
    assert_eq!(row("SELECT big_add('18446744073709551615', 1)"), two_to_the_64);
    assert_eq!(
        row(&format!(
            "SELECT big_div(x, 4) = 1 << 62, big_mod(x, 7), big_sub(x, x), big_div(x, 0),
                 big_cmp(x, '9999999999999999999'), big_cmp(5, x), big_cmp(5, '5'), big_add(x, NULL)
             FROM (SELECT '{two_to_the_64}' AS x)"
        )),
        "1,2,0,,1,-1,0,"
    );
    let values = "WITH t(x) AS (VALUES (5), (NULL), ('9999999999999999999'), ('10000000000000000000'))";
    assert_eq!(
        row(&format!("{values} SELECT big_sum(x), big_min(x), big_max(x) FROM t")),
        "20000000000000000004,5,10000000000000000000"
    );
    assert_eq!(
        row(&format!("{values} SELECT x FROM t ORDER BY x COLLATE big DESC LIMIT 3")),
        "10000000000000000000\n9999999999999999999\n5"
    );
}

#[test]
fn the_matrix_functions_agree_with_the_library() {
    let folder = Folder::new();
    folder.run("build SL(2,257) SL(2,3) -o a.db");
    let query = "SELECT representative(group_name, class_index) AS x,
            generators(group_name, class_index) AS generators,
            class_of(group_name, representative(group_name, class_index)) AS class
        FROM classes ORDER BY group_name, class_index";
    let answer: Value = sql(&folder, "--db a.db --format json", query).parse().unwrap();
    let classes = content(&folder.path("a.db")).unwrap().concat();
    let expected = classes.iter().map(|class| {
        json!({
            "x": json!(class.representative).to_string(),
            "generators": json!(class.centralizer.generators).to_string(),
            "class": class.index,
        })
    });
    assert!(answer == expected.collect::<Value>());
}

#[test]
fn nothing_can_be_written() {
    let folder = Folder::new();
    folder.run("build GL(2,2) -o a.db");
    let before = folder.read("a.db");
    for query in [
        "DELETE FROM class_data",
        "DELETE FROM class_data RETURNING class_index",
        "DROP VIEW classes",
        "CREATE TEMP TABLE t (a)",
        "PRAGMA user_version = 2",
        "PRAGMA journal_mode = WAL",
        "ATTACH 'b.db' AS b",
        "VACUUM INTO 'b.db'",
    ] {
        assert_says(&fail(folder.command("sql --db a.db").arg(query), 2), "read-only");
    }
    assert_eq!(folder.files(), ["a.db"]);
    assert!(folder.read("a.db") == before);
}

#[test]
fn a_bad_query_is_bad_input() {
    for (query, words) in [
        ("", "empty"),
        ("SELEKT 1", "syntax error"),
        ("SELECT * FROM class", "the views are"),
        ("SELECT 1; SELECT 2", "one statement"),
        ("SELECT ?", "parameter"),
        ("SELECT big_sum(1e30)", "in quotes"),
        ("SELECT big_pow(10, 10000000)", "limit"),
        ("SELECT 1 << 10000000", "limit"),
        ("SELECT big_pow(2, -1)", "negative"),
        ("SELECT valuation(4, 1)", "at least 2"),
        ("SELECT is_prime(2.5)", "is_prime takes integers"),
        ("SELECT representative('SL(2,5)', 10)", "from 1 to 9"),
        ("SELECT representative('SL(2,5)', 'a')", "class_index"),
        ("SELECT generators('SL(20,5)', 1)", "not in the shipped database"),
        ("SELECT class_of('SL(2,5)', '[[2,0],[0,1]]')", "determinant"),
        ("SELECT class_of('SL(2,5)', 3)", "JSON"),
    ] {
        assert_says(&fail(Folder::new().command("sql").arg(query), 2), words);
    }
}

#[test]
fn a_group_that_is_not_stored_gets_a_hint_or_is_computed() {
    let folder = Folder::new();
    let hint = |query: &str| String::from_utf8(folder.command("sql").arg(query).output().unwrap().stderr).unwrap();
    let query =
        "SELECT count(*), big_sum(class_size), max(class_of(group_name, representative(group_name, class_index)))
                 FROM classes WHERE group_name IN ('SL(2,1009)')";
    assert_says(&hint(query), "add --group 'SL(2,1009)'");
    assert_says(&hint("SELECT 1 FROM groups WHERE name = 'L3(4)'"), "write 'PSL(3,4)'");
    assert_says(&hint("SELECT 1 FROM groups WHERE name = 'Omega(8,2)'"), "Omega+(8,2) or Omega-(8,2)");
    assert_says(&hint("SELECT 1 FROM group_details WHERE socle = 'PSp(4,3)'"), "write 'PSU(4,2)'");
    assert_eq!(hint("SELECT 1 FROM group_details WHERE simple_name = 'PSU(4,2)'"), "");
    assert_eq!(hint("SELECT 1 FROM groups WHERE name LIKE 'SL(2,%)' OR name GLOB 'Sp(?,2)'"), "");
    assert_eq!(hint("SELECT 1 FROM classes WHERE group_name = 'GL(3,2)' AND centralizer_structure = 'GL(1,2^40)'"), "");
    // SL(2,q) has q + 4 classes and q³ − q elements.
    let answer = sql(&folder, "--format csv --group SL(2,1009) --group L3(4)", query);
    assert!(answer.ends_with("\n1013,1027242720,1013\n"), "{answer}");
    assert_says(&fail(folder.command("sql --group GL(40,2)").arg(query), 2), "classdb build");
}

/// CSp(2,q) is GL(2,q), where the multiplier is the determinant: each has |SL(2,q)| elements.
#[test]
fn classes_are_selected_by_multiplier() {
    let query = "SELECT sum(class_size) FROM classes WHERE group_name = 'CSp(2,11)' AND multiplier(label) = 7";
    assert!(sql(&Folder::new(), "--format csv --group CSp(2,11)", query).ends_with("\n1320\n"));
    assert_eq!(row("SELECT multiplier('(t-1)[2]#1') IS NULL, multiplier(NULL) IS NULL"), "1,1");
}
