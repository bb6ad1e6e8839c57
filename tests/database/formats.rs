//! The files of every release and format go on being read, copied and added to.

use crate::support::*;
use classdb::{AnyGroup, Database, Detail, Selection};

/// Each with its format and its number of groups.
const FIXTURES: [(&str, &str, usize); 3] =
    [("format-1.db", "1", 10), ("format-1-release-0.2.db", "1", 6), ("format-2.db", "2", 16)];

const VIEWS: [&str; 4] = ["groups", "classes", "power_maps", "checks"];

fn with_fixture(name: &str) -> Folder {
    let folder = Folder::new();
    folder.write("old.db", std::fs::read(in_project("tests/database/fixtures").join(name)).unwrap());
    folder
}

fn format(folder: &Folder, file: &str) -> String {
    folder.query(file, "PRAGMA user_version").concat()
}

/// The columns and the sorted rows of a view, without the group `GammaL(2,4)`.
fn view(folder: &Folder, file: &str, view: &str) -> Vec<String> {
    let mut rows = folder.query(file, &format!("SELECT * FROM {view}"));
    rows.retain(|row| !row.starts_with("GammaL(2,4)|"));
    rows.sort();
    [folder.query(file, &format!("SELECT name FROM pragma_table_info('{view}')")), rows].concat()
}

#[test]
fn each_fixture_is_verified_copied_and_added_to() {
    for (fixture, number, groups) in FIXTURES {
        let folder = with_fixture(fixture);
        let original = folder.read("old.db");
        assert_eq!(format(&folder, "old.db"), number);
        assert_eq!(folder.run("verify old.db --deep").matches(" ok ").count(), groups);

        folder.run("merge -o new.db old.db");
        assert_eq!(format(&folder, "new.db"), "2");
        assert_eq!(folder.info("new.db")["digest"], folder.info("old.db")["digest"]);
        assert!(content(&folder.path("new.db")).unwrap() == content(&folder.path("old.db")).unwrap());
        for name in &VIEWS[..3] {
            assert!(view(&folder, "new.db", name) == view(&folder, "old.db", name), "{fixture}: {name}");
        }
        assert!(folder.read("old.db") == original);

        // SL(4,5) has chunks with interleaved matrices, which format 1 does not know.
        folder.run("build SL(4,5) -o other.db");
        folder.run("build GL(2,2) GL(1,263) --power-maps -o old.db");
        folder.run("merge -o old.db other.db");
        assert_eq!(format(&folder, "old.db"), number);
        assert_says(&folder.run("verify old.db"), "SL(4,5)");
    }
}

#[test]
fn indices_labels_and_representatives_are_those_of_every_release() {
    let fixed = |class: classdb::Result<classdb::Class>| {
        let class = class.unwrap();
        (class.index, class.element(), class.label, class.coset)
    };
    for (fixture, ..) in FIXTURES {
        let database = Database::open(in_project("tests/database/fixtures").join(fixture)).unwrap();
        for name in database.all_groups().unwrap() {
            let then = database.any_group(&name).unwrap().classes(Selection::All, Detail::default()).unwrap();
            let now = AnyGroup::new(name.clone()).unwrap().classes(&Default::default(), Detail::default()).unwrap();
            assert!(then.map(fixed).eq(now.map(fixed)), "{name}");
        }
    }
}

const USERS: &str = "
    CREATE TABLE notes (g, i, note, FOREIGN KEY (g, i) REFERENCES class_data ON DELETE CASCADE);
    CREATE TABLE stars (id REFERENCES group_data ON DELETE CASCADE);
    INSERT INTO notes VALUES (1, 2, 'look again');
    INSERT INTO stars VALUES (1);
    CREATE INDEX by_order ON class_data (element_order);
    CREATE INDEX by_structure ON centralizer_data (structure);
    CREATE VIEW involutions AS SELECT group_name, label FROM classes WHERE element_order = 2;
    CREATE VIEW noted AS SELECT element_order, note FROM notes JOIN class_data ON (g, i) = (group_id, class_index);
    CREATE TRIGGER watch AFTER DELETE ON class_data BEGIN DELETE FROM notes; END;";

#[test]
fn a_migration_keeps_every_class_and_all_that_the_user_added() {
    for (fixture, _, groups) in &FIXTURES[..2] {
        let folder = with_fixture(fixture);
        folder.alter("old.db", USERS);
        folder.write("before.db", folder.read("old.db"));
        let reader = Database::open(folder.path("old.db")).unwrap().group(&"SL(2,5)".parse().unwrap()).unwrap();
        let classes = all_classes(&reader).unwrap();

        folder.run("build GammaL(2,4) -o old.db");
        assert_eq!(format(&folder, "old.db"), "2");
        assert_eq!(folder.run("verify old.db").matches(" ok").count(), groups + 1);
        assert!(content(&folder.path("old.db")).unwrap() == content(&folder.path("before.db")).unwrap());
        assert_eq!(all_classes(&reader).unwrap(), classes);
        for name in VIEWS.iter().chain(&["notes", "stars", "involutions", "noted"]) {
            assert!(view(&folder, "old.db", name) == view(&folder, "before.db", name), "{fixture}: {name}");
        }
        let theirs = "SELECT sql FROM sqlite_master WHERE name IN ('notes', 'by_order', 'by_structure', 'watch')";
        let [after, before] = ["old.db", "before.db"].map(|file| folder.query(file, &format!("{theirs} ORDER BY 1")));
        assert_eq!((after.len(), after), (4, before));
        assert!(folder.query("old.db", "PRAGMA foreign_key_check").is_empty());
    }
}

#[test]
fn what_a_migration_cannot_keep_is_named_and_stops_it() {
    for (theirs, words) in [
        ("CREATE INDEX mine ON class_data (label)", "your index mine"),
        ("CREATE VIEW mine AS SELECT label FROM class_data", "your view mine"),
        ("CREATE VIEW mine AS SELECT * FROM centralizer_data", "your view mine"),
        ("CREATE TABLE mine (g, z, FOREIGN KEY (g, z) REFERENCES centralizer_data)", "your table mine"),
        ("CREATE TABLE class_details (a)", "your table class_details"),
    ] {
        let folder = with_fixture("format-1.db");
        folder.alter("old.db", theirs);
        let before = folder.read("old.db");
        assert_says(&folder.fail("build GammaL(2,4) -o old.db", 2), words);
        assert!(folder.read("old.db") == before);
        folder.run("build GL(2,2) -o old.db");
    }
}

#[test]
fn a_kill_during_a_migration_loses_nothing() {
    let folder = with_fixture("format-1.db");
    folder.run("build SL(7,4) --no-generators -o old.db");
    folder.alter("old.db", USERS);
    let (truth, mut undone) = (content(&folder.path("old.db")).unwrap(), 0);
    // The journal appears as the migration starts. Each kill comes later, until one is too late.
    for delay in (0..).map(|round| std::time::Duration::from_micros(200 << (2 * round))) {
        let mut build =
            folder.command("build GammaL(2,4) -o old.db").stdout(std::process::Stdio::null()).spawn().unwrap();
        watch(&mut build, || folder.path("old.db-journal").exists());
        std::thread::sleep(delay);
        build.kill().unwrap();
        build.wait().unwrap();
        assert!(content(&folder.path("old.db")).unwrap() == truth);
        assert_eq!(folder.query("old.db", "SELECT note FROM noted"), ["look again"]);
        if format(&folder, "old.db") == "2" {
            break;
        }
        undone += 1;
        // The read has undone the migration. A journal that is left held nothing, and would pass for the next one.
        _ = std::fs::remove_file(folder.path("old.db-journal"));
    }
    assert!(undone > 0);
    folder.run("build GammaL(2,4) -o old.db");
    folder.run("verify old.db");
}
