//! `classdb build`: what it writes, what it keeps and what it refuses.

use crate::support::*;

#[test]
fn the_views_hold_the_classes_of_a5() {
    let folder = Folder::new();
    let table = folder.run("build L2(5) --power-maps -o a.db");
    assert_says(&table, "4 passed");
    assert_eq!(folder.files(), ["a.db"]);
    let query = |text| folder.query("a.db", text);
    assert_eq!(query("SELECT name, family, n, q, group_order, class_count FROM groups"), ["PSL(2,5)|PSL|2|5|60|5"]);
    assert_eq!(
        query(
            "SELECT element_order, class_size, centralizer_order, is_semisimple, is_unipotent,
                 is_real, round(centralizer_order_log10, 3) FROM classes ORDER BY 1"
        ),
        ["1|1|60|1|1|1|1.778", "2|15|4|1|0|1|0.602", "3|20|3|1|0|1|0.477", "5|12|5|0|1|1|0.699", "5|12|5|0|1|1|0.699"]
    );
    assert_eq!(query("SELECT prime, power_index FROM power_maps ORDER BY 1"), ["2|1", "3|1", "5|1", "5|1"]);
    assert_eq!(
        query("SELECT name, expected, found, passed FROM checks ORDER BY name"),
        ["class_count|5|5|1", "class_equation|60|60|1", "type_counts|4|4|1", "unipotent_elements|25|25|1"]
    );
}

#[test]
fn the_book_job_has_the_books_counts_within_its_budget() {
    let folder = Folder::new();
    succeed(folder.command("build -o book.db").arg(in_project("jobs/book.toml")));
    let counts = [1543, 1593, 36177, 36205, 3771, 44933, 2170, 107992, 2340, 41218, 349420];
    let query = "SELECT (SELECT count(*) FROM classes WHERE group_name = name) FROM group_data";
    assert_eq!(folder.query("book.db", &format!("{query} ORDER BY id")), counts.map(|n| n.to_string()));
    assert_eq!(folder.query("book.db", "SELECT sum(passed) FROM checks"), ["44"]);
    assert!(folder.path("book.db").metadata().unwrap().len() <= 55 * 627_362);
}

#[test]
fn orders_compare_rightly_on_both_sides_of_64_bits() {
    let folder = Folder::new();
    folder.run("build GL(9,2) --no-generators -o a.db");
    let query = |text| folder.query("a.db", text);
    assert_eq!(
        query("SELECT centralizer_order, typeof(centralizer_order), typeof(class_size) FROM classes LIMIT 1"),
        ["699612310033197642547200|text|integer"]
    );
    let wrong = "SELECT * FROM classes WHERE (centralizer_order > 1000) != (centralizer_order_log10 > 3)";
    assert!(query(wrong).is_empty());
}

#[test]
fn the_content_does_not_depend_on_the_threads() {
    let folder = Folder::new();
    for threads in [1, 3] {
        folder.run(&format!("build SL(6,7) PSU(4,3) Omega-(8,4) Sp(6,5) --threads {threads} -o {threads}.db"));
    }
    assert_same_tables(&folder.path("1.db"), &folder.path("3.db"));
}

#[test]
fn a_second_build_adds_only_what_is_missing() {
    let folder = Folder::new();
    folder.run("build GL(2,3) -o a.db");
    let before = folder.read("a.db");
    assert_says(&folder.run("build GL(2,3) --no-generators -o a.db"), "already built");
    assert!(folder.read("a.db") == before);
    let table = folder.run("build GL(2,3) SU(3,2) SU(3,2) -o a.db");
    assert_eq!(table.matches("4 passed").count(), 1);
    assert_eq!(folder.query("a.db", "SELECT count(*) FROM classes"), ["24"]);
}

#[test]
fn more_detail_replaces_a_group_and_loses_nothing() {
    let folder = Folder::new();
    folder.run("build GL(1,20011) Sp(4,3) -o a.db");
    folder.run("build GL(1,20011) Sp(4,3) --power-maps --no-generators -o a.db");
    folder.run("build GL(1,20011) Sp(4,3) --power-maps -o b.db");
    assert!(content(&folder.path("a.db")).unwrap() == content(&folder.path("b.db")).unwrap());
    assert_eq!(folder.query("a.db", "SELECT count(*) FROM class_data"), ["20044"]);
    folder.run("verify a.db");
}

#[test]
fn a_job_file_may_come_from_windows_and_says_what_it_leaves_out() {
    let folder = Folder::new();
    let job = "\u{FEFF}[[job]]\r\ntypes = ['Sp', 'Ω-']\r\nn = '3..4'\r\nq = '2..3'\r\nmax_classes = 11";
    let bytes: Vec<u8> = job.encode_utf16().flat_map(u16::to_le_bytes).collect();
    folder.write("job.toml", bytes);
    let remarks = fail(&mut folder.command("build job.toml GL(1,2) -o a.db"), 0);
    assert_says(&remarks, "left out Sp(4,3): it has 34 classes");
    assert_eq!(
        folder.query("a.db", "SELECT name FROM groups ORDER BY name"),
        ["GL(1,2)", "Omega-(4,2)", "Omega-(4,3)", "Sp(4,2)"]
    );
}

#[test]
fn a_dry_run_counts_and_writes_nothing() {
    let folder = Folder::new();
    assert_says(&folder.run("build SL(10,4) SU(10,2) --dry-run -o a.db"), "351760");
    assert!(folder.files().is_empty());
}

#[test]
fn a_dry_run_refuses_the_outputs_that_a_build_refuses() {
    let folder = Folder::new();
    folder.run("build GL(2,2) -o a.db");
    folder.run("build GL(2,2) --shard 1/2 -o 1.shard");
    folder.write("notes.txt", "not a database");
    for (name, change) in [("new.db", "PRAGMA user_version = 3"), ("edited.db", "UPDATE group_data SET checksum = 1")] {
        folder.write(name, folder.read("a.db"));
        folder.alter(name, change);
    }
    let lock = std::fs::File::create(folder.path("busy.db-lock")).unwrap();
    lock.lock().unwrap();
    let contents = || Vec::from_iter(folder.files().into_iter().map(|name| (folder.read(&name), name)));
    let before = contents();
    for (arguments, status, words) in [
        ("-o none/a.db", 1, "there is no folder none"),
        ("-o none/", 1, "there is no folder none"),
        ("-o notes.txt/a.db", 1, "cannot write"),
        ("-o .", 2, "is a folder"),
        ("-o notes.txt", 2, "not a classdb database"),
        ("-o new.db", 2, "newer classdb"),
        ("-o edited.db", 1, "checksum"),
        ("-o busy.db", 1, "another build"),
        ("-o 1.shard", 2, "is a shard"),
        ("-o a.db --shard 1/2", 2, "is a database"),
        ("-o 1.shard --shard 2/2", 2, "is shard 1/2"),
        ("-o 1.shard --shard 1/2 --power-maps", 2, "other groups or options"),
    ] {
        let message = folder.fail(&format!("build GL(2,2) {arguments} --dry-run"), status);
        assert_says(&message, words);
        assert_eq!(message, folder.fail(&format!("build GL(2,2) {arguments}"), status));
    }
    for arguments in ["GL(2,3) -o a.db", "-o 1.shard --shard 1/2", "-o 2.shard --shard 2/2"] {
        folder.run(&format!("build GL(2,2) {arguments} --dry-run"));
    }
    assert!(contents() == before);
}

#[test]
fn one_job_builds_a_conformal_group_for_every_prime() {
    let folder = Folder::new();
    folder.write("job.toml", "[[job]]\ngroups = ['GSp(4,p)']\np = '3..10'");
    folder.run("build job.toml -o a.db");
    let expected = [3, 5, 7].map(|p| format!("CSp(4,{p})|{}", (p - 1) * (p * p + 2 * p + 4)));
    assert_eq!(folder.query("a.db", "SELECT group_name, count(*) FROM classes GROUP BY 1 ORDER BY 1"), expected);
    assert_says(&folder.fail("build GSp(4,p) -o a.db", 2), "write a job file");
}

#[test]
fn bad_input_is_refused_before_anything_is_written() {
    let folder = Folder::new();
    folder.write("job.toml", "[[job]]\ngroups = ['GL(2,2)']\npowermaps = true");
    for (arguments, words) in [
        ("Sp(5,3)", "even"),
        ("GL(3,6)", "prime power"),
        ("Omega(8,3)", "Omega+(8,3)"),
        ("GL(50,101)", "--max-classes"),
        ("GL(10,11)", "--max-classes"),
        ("GL(2,3) --max-classes 10", "11 in this build"),
        ("Spin(19,3)", "n up to 17"),
        ("SU(1,65537)", "2^32"),
        ("job.toml", "job.toml: line 3: unknown key `powermaps`"),
        ("--threads 0", "--threads"),
        ("--shard 0/4", "count from 1"),
        ("--shard 5/4", "count from 1"),
    ] {
        // The dry run comes first, so that a limit which is lifted fails the test instead of starting a huge build.
        for mode in ["--dry-run", ""] {
            assert_says(&folder.fail(&format!("build GL(2,2) {arguments} {mode} -o a.db"), 2), words);
        }
    }
    assert_says(&folder.fail("build jobs.toml -o a.db", 1), "cannot read the job file jobs.toml");
    assert_says(&folder.fail("build GL(2,2) -o none/a.db", 1), "cannot write none/a.db");
    assert_eq!(folder.files(), ["job.toml"]);
}

#[test]
fn a_file_that_is_not_ours_is_left_alone() {
    let folder = Folder::new();
    folder.write("thesis.tex", "\\documentclass{book}\n".repeat(50));
    folder.write("x", "x");
    folder.alter("other.db", "CREATE TABLE groups (name)");
    let files = folder.files();
    for name in &files {
        let before = folder.read(name);
        let message = folder.fail(&format!("build GL(2,2) -o {name}"), 2);
        assert_says(&message, "not a classdb database");
        assert!(folder.read(name) == before);
    }
    assert_says(&folder.fail("build GL(2,2) -o .", 2), "folder");
    assert_eq!(folder.files(), files);
}

#[cfg(unix)]
#[test]
fn any_name_is_a_file_and_an_empty_file_is_filled() {
    let folder = Folder::new();
    folder.write("empty", "");
    std::os::unix::fs::symlink("target", folder.path("link")).unwrap();
    for name in ["empty", "link", ":memory:", "file:a?mode=memory"] {
        folder.run(&format!("build GL(2,2) -o {name}"));
        assert_eq!(folder.query(name, "SELECT count(*) FROM classes"), ["3"]);
    }
    assert!(folder.path("link").is_symlink());
}
