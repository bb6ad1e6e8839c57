//! What a user has added to a file is kept, or named as the reason for a refusal.

use crate::support::*;
use rusqlite::Connection;
use rusqlite::functions::FunctionFlags;

#[test]
fn an_index_with_a_function_that_we_lack_is_no_damage() {
    let folder = Folder::new();
    folder.run("build GL(2,3) -o a.db");
    let theirs = |statements: &str| {
        let sql = Connection::open(folder.path("a.db")).unwrap();
        let pure = FunctionFlags::SQLITE_DETERMINISTIC;
        sql.create_scalar_function("log10", 1, pure, |call| Ok(call.get::<f64>(0)?.log10())).unwrap();
        sql.create_collation("backwards", |a, b| b.cmp(a)).unwrap();
        sql.execute_batch(statements).unwrap();
    };
    theirs("CREATE TABLE own (x); INSERT INTO own VALUES (5); CREATE INDEX logs ON own (log10(x))");
    folder.run("build GL(2,2) -o a.db");
    for index in ["class_data (log10(element_order))", "group_data (name COLLATE backwards)"] {
        theirs(&format!("CREATE INDEX mine ON {index}"));
        let before = folder.read("a.db");
        for command in ["verify a.db", "info a.db", "build GL(2,3) -o a.db"] {
            folder.run(command);
        }
        for mode in ["--dry-run", ""] {
            let message = folder.fail(&format!("build GL(2,5) {mode} -o a.db"), 2);
            assert_says(&message, &format!("create it again: CREATE INDEX mine ON {index}"));
        }
        assert!(folder.read("a.db") == before);
        theirs("DROP INDEX mine");
    }
}

#[test]
fn a_group_that_a_users_rows_refer_to_is_not_replaced() {
    for (columns, row) in [
        ("g REFERENCES group_data ON DELETE CASCADE", "1"),
        ("g, i, FOREIGN KEY (g, i) REFERENCES Class_Data (group_id, class_index) ON DELETE SET NULL", "1, 2"),
        ("z REFERENCES centralizer_data", "2"),
    ] {
        let folder = Folder::new();
        folder.run("build GL(2,3) GL(2,2) -o a.db");
        folder
            .alter("a.db", &format!("CREATE TABLE \"my notes\" ({columns}); INSERT INTO \"my notes\" VALUES ({row})"));
        let before = folder.read("a.db");
        assert_says(&folder.fail("build GL(2,3) --power-maps -o a.db", 2), "your table my notes");
        assert!(folder.read("a.db") == before);
        folder.run("build GL(2,2) GL(2,4) --power-maps -o a.db");
        assert_eq!(folder.query("a.db", "SELECT * FROM \"my notes\""), [row.replace(", ", "|")]);
        assert!(folder.query("a.db", "PRAGMA foreign_key_check").is_empty());
    }
}
