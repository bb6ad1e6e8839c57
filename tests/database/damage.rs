//! Changed, cut, foreign and newer files are reported, and never misread.

use crate::support::*;

/// A folder with `good.db`, whose group 2 is Sp(4,3).
fn built() -> Folder {
    let folder = Folder::new();
    folder.run("build GL(2,3) Sp(4,3) PSL(3,4) --power-maps -o good.db");
    folder
}

fn verify_after(folder: &Folder, statements: &str) -> String {
    folder.write("bad.db", folder.read("good.db"));
    folder.alter("bad.db", statements);
    folder.fail("verify bad.db --threads 1", 1)
}

/// Each table, with a condition for one row of Sp(4,3).
const ROWS: [(&str, &str); 9] = [
    ("group_data", "id = 2"),
    ("check_data", "group_id = 2 AND name = 'class_equation'"),
    ("class_data", "group_id = 2 AND class_index = 34"),
    ("fact_data", "group_id = 2"),
    ("head_data", "id = (SELECT max(head_id) FROM class_data WHERE group_id = 2)"),
    ("tail_data", "id = (SELECT max(tail_id) FROM class_data WHERE group_id = 2)"),
    ("centralizer_data", "id = (SELECT max(centralizer_id) FROM class_data WHERE group_id = 2)"),
    ("power_data", "group_id = 2 AND class_index = 34"),
    ("chunk_data", "group_id = 2 AND first_index = 1"),
];

#[test]
fn a_sound_file_passes_in_depth() {
    let table = built().run("verify good.db --deep");
    assert_eq!(table.matches(" ok ").count(), 3);
    assert!(!table.contains(" 0 of"), "{table}");
}

#[test]
fn a_change_in_any_column_is_reported_with_its_group() {
    let folder = built();
    for (table, row) in ROWS {
        let columns = format!("SELECT name FROM pragma_table_info('{table}')");
        for column in folder.query("good.db", &columns) {
            let changed = format!(
                "CASE typeof({column}) WHEN 'text' THEN {column} || '0' WHEN 'null' THEN 'x'
                     WHEN 'blob' THEN CAST({column} || x'00' AS BLOB) ELSE {column} + 1000 END"
            );
            let update = format!("UPDATE {table} SET {column} = {changed} WHERE {row}");
            let message = verify_after(&folder, &update);
            assert!(message.contains("Sp(4,3)"), "{table}.{column}: {message}");
            assert!(!message.contains("GL(2,3)") && !message.contains("PSL"), "{message}");
        }
    }
}

#[test]
fn missing_and_added_rows_are_reported() {
    let folder = built();
    for (table, row) in &ROWS[1..] {
        let message = verify_after(&folder, &format!("DELETE FROM {table} WHERE {row}"));
        assert_says(&message, "Sp(4,3)");
    }
    for change in [
        "INSERT INTO class_data VALUES (2, 35, 1, 1, 1, 1, 1)",
        "INSERT INTO class_data VALUES (2, 0, 1, 1, 1, 1, 1)",
        "INSERT INTO class_data VALUES (2, 7.5, 1, 1, 1, 1, 1)",
        "INSERT INTO power_data VALUES (2, 1, 7, 1)",
        "INSERT INTO power_data VALUES (2, 35, 7, 1)",
        "INSERT INTO check_data VALUES (2, 'x', 1, 1)",
        "INSERT INTO chunk_data VALUES (2, 35, 0, 1, 0, x'ff', 0, x'', x'')",
        "UPDATE group_data SET checksum = NULL WHERE id = 2",
        "UPDATE check_data SET found = CAST(found AS TEXT) WHERE group_id = 2",
    ] {
        assert_says(&verify_after(&folder, change), "Sp(4,3)");
    }
    let message = verify_after(&folder, "DELETE FROM group_data WHERE id = 2");
    assert_says(&message, "a missing group");
    let stray = "INSERT INTO centralizer_data VALUES (999, 1, 0, 1, 'x', 0, NULL, NULL, 0)";
    assert_says(&verify_after(&folder, stray), "rows that belong to no chunk");
    let edit = "UPDATE build_data SET record = replace(record, 'Sp', 'GU')";
    assert_says(&verify_after(&folder, edit), "the record of a build");
}

#[test]
fn an_altered_view_is_reported_and_a_users_own_is_not() {
    let folder = built();
    let message = verify_after(&folder, "DROP VIEW checks; CREATE VIEW checks AS SELECT 1");
    assert_says(&message, "`VIEW checks` is missing or altered");
    folder.alter("good.db", "CREATE INDEX mine ON class_data (element_order); CREATE TABLE notes (a); ANALYZE; VACUUM");
    folder.run("build SL(2,3) -o good.db");
    folder.run("verify good.db");
}

#[test]
fn a_changed_byte_is_an_error_or_changes_nothing() {
    let folder = built();
    let (good, truth) = (folder.read("good.db"), content(&folder.path("good.db")).unwrap());
    let used: Vec<usize> = (0..good.len()).filter(|&at| good[at] != 0).collect();
    let mut errors = 0;
    for &at in used[..40].iter().chain(used.iter().step_by(23)) {
        let mut bad = good.clone();
        bad[at] ^= 1 << (at % 8);
        folder.write("bad.db", bad);
        match content(&folder.path("bad.db")) {
            Err(_) => errors += 1,
            Ok(read) if read == truth => {}
            // The list of groups has no checksum of its own, so a lost one is for `verify` to find.
            Ok(read) => {
                assert!(read.iter().all(|group| truth.contains(group)), "byte {at}");
                folder.fail("verify bad.db", 1);
            }
        }
    }
    assert!(errors > used.len() / 46);
}

const READERS: [&str; 3] = ["verify bad.db", "sql --db bad.db VALUES(1)", "build GL(2,2) -o bad.db"];

#[test]
fn a_file_that_is_cut_short_is_refused() {
    let folder = built();
    let good = folder.read("good.db");
    for length in [100, 5000, 8192, good.len() / 2, good.len() - 8192, good.len() - 1] {
        folder.write("bad.db", &good[..length]);
        for command in READERS {
            assert_says(&folder.fail(command, 1), "bad.db is damaged");
        }
        assert!(folder.read("bad.db") == good[..length]);
    }
}

#[test]
fn newer_foreign_and_missing_files_are_told_apart() {
    let folder = built();
    assert_says(&folder.fail("verify bad.db", 1), "cannot open bad.db");
    folder.write("bad.db", folder.read("good.db"));
    folder.alter("bad.db", "PRAGMA user_version = 3");
    for command in READERS {
        assert_says(&folder.fail(command, 2), "install a newer classdb");
    }
    folder.write("bad.db", [7; 9000]);
    for command in READERS {
        assert_says(&folder.fail(command, 2), "not a classdb database");
    }
}
