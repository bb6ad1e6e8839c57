//! `info`, `extract`, and `merge` of databases: a file says what it holds, and its groups can be moved.

use crate::support::*;
use classdb::{AnyGroup, Detail};
use serde_json::json;
use sha2::{Digest, Sha256};

const JOB: &str = "[[job]]\ntypes = ['Sp']\nn = 4\nq = '2..4'\nmax_classes = 30\n";

#[test]
fn the_digest_is_as_documented_and_needs_no_database() {
    let (folder, mut hash) = (Folder::new(), Sha256::new());
    for name in ["GL(1,2063)", "GammaL(2,4)", "PSL(3,4)"] {
        let group: AnyGroup = name.parse().unwrap();
        let classes = Vec::from_iter(group.classes(&Default::default(), Detail::default()).unwrap().flatten());
        hash.update(format!("{name}\t{}\t{}\n", group.name().order(), classes.len()));
        for (index, class) in (1..).zip(&classes) {
            let (x, order) = (class.element(), class.element_order.as_ref().unwrap());
            hash.update(format!("{index}\t{}\t{order}\t{}\n", class.label, class.centralizer.order));
            let width = if group.field().order() > 256 { 2 } else { 1 };
            x.matrix.to_rows().concat().iter().for_each(|entry| hash.update(&entry.to_le_bytes()[..width]));
            if group.name().has_automorphisms() {
                hash.update([2 * x.automorphism.frobenius as u8 + u8::from(x.automorphism.graph)]);
            }
        }
    }
    let digest = format!("{:x}", hash.finalize());
    folder.run("build PSL(3,4) GL(1,2063) GammaL(2,4) --power-maps --threads 3 -o a.db");
    for share in 1..=2 {
        folder
            .run(&format!("build GammaL(2,4) GL(1,2063) PSL(3,4) --no-generators --shard {share}/2 -o {share}.shard"));
    }
    folder.run("merge -o b.db 1.shard 2.shard");
    for file in ["a.db", "b.db"] {
        assert_eq!(folder.info(file)["digest"], digest);
    }
    assert_says(&folder.run("info a.db"), &digest);
}

#[test]
fn a_file_remembers_its_jobs_and_knows_what_it_lacks() {
    let folder = Folder::new();
    folder.write("job.toml", JOB);
    for _ in 0..2 {
        folder.run("build job.toml GL(2,2) --power-maps -o a.db");
    }
    let info = folder.info("a.db");
    let totals = ["format", "group_count", "class_count", "missing"].map(|key| info[key].clone());
    assert_eq!(totals, [json!(2), json!("3"), json!("41"), json!([])]);
    let build = json!({
        "release": env!("CARGO_PKG_VERSION"), "command": "build", "jobs": [JOB], "power_maps": true,
        "no_generators": false, "groups": ["Sp(4,2)", "Sp(4,4)", "GL(2,2)"], "left_out": ["Sp(4,3)"],
    });
    assert_eq!(info["builds"], json!([build]));
    assert_says(&folder.run("verify a.db"), "3 of 3 groups");
    assert_eq!(
        folder.info(in_project("tests/database/fixtures/format-1.db").to_str().unwrap())["missing"],
        json!(null)
    );
}

#[test]
fn a_killed_build_is_not_taken_for_a_whole_one() {
    let folder = Folder::new();
    let mut build = folder.command("build GL(2,3) SL(14,4) Sp(4,2) --threads 1 -o a.db").spawn().unwrap();
    let has_begun = || folder.command("sql --db a.db").arg("SELECT name FROM groups").output().unwrap().stdout;
    watch(&mut build, || String::from_utf8_lossy(&has_begun()).contains("GL(2,3)"));
    build.kill().unwrap();
    build.wait().unwrap();
    assert_eq!(folder.info("a.db")["missing"], json!(["SL(14,4)", "Sp(4,2)"]));
    let table = folder.run("verify a.db");
    assert_eq!(table.matches("MISSING").count(), 2);
    assert_says(&table, "1 of 3 groups");
    assert_says(&fail(&mut folder.command("verify a.db"), 0), "a.db is incomplete: it is missing SL(14,4) and 1 more");

    // A merge passes on what is missing, and an extract lacks nothing.
    folder.run("merge -o b.db a.db");
    assert_eq!(folder.info("b.db")["missing"], json!(["SL(14,4)", "Sp(4,2)"]));
    folder.run("extract a.db GL(2,3) -o c.db");
    assert_eq!(folder.info("c.db")["missing"], json!([]));
}

#[test]
fn extracts_merge_into_the_whole() {
    let folder = Folder::new();
    folder.run("build PSL(2,7) SL(2,5) PSL(3,4) GammaL(2,4) SL(3,2) --power-maps -o all.db");
    let names = |file| folder.query(file, "SELECT name FROM groups ORDER BY name").join(" ");
    succeed(folder.command("extract all.db -o a.db --where").arg("is_simple AND group_order < 1e3 -- small"));
    assert_eq!(names("a.db"), "PSL(2,7) SL(3,2)");
    folder.run("extract all.db L3(4) SL(2,5) GammaL(2,4) PSL(3,2) SL(2,5) -o b.db");
    assert_eq!(names("b.db"), "GammaL(2,4) PSL(3,4) SL(2,5) SL(3,2)");
    folder.run("extract all.db SL(2,5) PSL(3,4) --where n=3 -o c.db");
    assert_eq!(names("c.db"), "PSL(3,4)");

    folder.run("merge -o both.db b.db a.db c.db");
    assert_eq!(folder.info("both.db")["digest"], folder.info("all.db")["digest"]);
    folder.run("verify both.db --deep");
    let before = folder.read("both.db");
    assert_eq!(folder.run("merge -o both.db both.db a.db").matches("already built").count(), 5);
    assert!(folder.read("both.db") == before);
}

#[test]
fn a_merge_takes_the_most_detail_and_loses_none() {
    let folder = Folder::new();
    folder.run("build GL(2,3) --no-generators -o bare.db");
    folder.run("build GL(2,3) -o generators.db");
    folder.run("build GL(2,3) --no-generators --power-maps -o powers.db");
    folder.run("build GL(2,3) GL(2,2) --power-maps --shard 1/1 -o full.shard");
    let detail = |file| folder.query(file, "SELECT has_generators, has_power_maps FROM groups WHERE q = 3").concat();
    folder.run("merge -o a.db bare.db powers.db");
    assert_eq!(detail("a.db"), "0|1");
    assert_says(&folder.fail("merge -o a.db generators.db", 2), "the databases lack");
    assert_says(&folder.fail("merge -o b.db generators.db powers.db", 2), "generators.db and powers.db");
    assert_eq!(folder.run("merge -o a.db bare.db full.shard").matches("4 passed").count(), 2);
    assert_eq!(detail("a.db"), "1|1");
}

#[test]
fn nothing_is_copied_from_a_wrong_request_or_a_damaged_group() {
    let folder = Folder::new();
    folder.run("build GL(2,3) Sp(4,2) -o a.db");
    for (arguments, words) in [
        ("", "required"),
        ("GL(2,5)", "GL(2,5) is not in a.db"),
        ("Sp(3,2)", "even"),
        ("--where n>9", "no group meets"),
        ("--where dimension=2", "no such column"),
    ] {
        assert_says(&folder.fail(&format!("extract a.db {arguments} -o b.db"), 2), words);
    }
    assert_says(&folder.fail("merge -o b.db a.db none.db", 1), "cannot open none.db");
    assert_eq!(folder.files(), ["a.db"]);
    folder.alter("a.db", "UPDATE class_data SET element_order = 7 WHERE group_id = 2 AND class_index = 3");
    for command in ["merge -o b.db a.db", "info a.db"] {
        assert_says(&folder.fail(command, 1), "a.db is damaged: in Sp(4,2)");
    }
    assert_eq!(folder.info("b.db")["missing"], json!(["Sp(4,2)"]));
}
