//! Shards merge into what a single build writes, or are refused.

use crate::support::*;

fn build_shards(folder: &Folder, job: &str, count: usize) -> Vec<String> {
    let build = |i| folder.run(&format!("build {job} --shard {i}/{count} -o {i}.shard"));
    (1..=count).map(build).collect()
}

#[test]
fn a_merge_equals_a_single_build() {
    let small = "GL(1,2) PSL(3,4) SL(6,4) Sp(4,3) Omega-(6,2) --power-maps";
    for (job, count) in [(small, 1), (small, 9), ("SL(6,7) PSU(6,5) --no-generators", 3)] {
        let folder = Folder::new();
        build_shards(&folder, job, count);
        let backwards: Vec<String> = (1..=count).rev().map(|i| format!("{i}.shard")).collect();
        let table = folder.run(&format!("merge -o merged.db {}", backwards.join(" ")));
        assert_says(&table, "4 passed");
        folder.run(&format!("build {job} -o single.db"));
        assert_same_tables(&folder.path("merged.db"), &folder.path("single.db"));
    }
}

#[test]
fn the_shares_of_one_large_group_are_even() {
    let tables = build_shards(&Folder::new(), "SL(10,4) --no-generators", 4);
    let total = |table: &String| {
        let last_line = table.lines().last().unwrap();
        last_line.split_whitespace().nth(1).unwrap().parse().unwrap()
    };
    let shares: Vec<u64> = tables.iter().map(total).collect();
    assert_eq!(shares.iter().sum::<u64>(), 349_420);
    assert!(shares.iter().all(|n| n.abs_diff(349_420 / 4) < 349_420 / 40), "{shares:?}");
}

#[test]
fn a_merge_keeps_what_the_file_holds() {
    let folder = Folder::new();
    build_shards(&folder, "GL(2,3) SL(6,4) GL(2,5)", 2);
    folder.run("build SU(3,2) GL(2,3) -o a.db");
    let table = folder.run("merge -o a.db 1.shard 2.shard");
    assert_eq!(table.matches("already built").count(), 1);
    assert_eq!(folder.run("verify a.db").matches("ok").count(), 4);
    folder.run("build GL(2,3) --power-maps --no-generators -o b.db");
    assert_says(&folder.fail("merge -o b.db 1.shard 2.shard", 2), "the shards lack");
}

#[test]
fn the_wrong_shards_are_refused_before_anything_is_written() {
    let folder = Folder::new();
    build_shards(&folder, "GL(2,3) GL(2,4)", 3);
    folder.write("copy.shard", folder.read("1.shard"));
    folder.write("old.shard", folder.read("3.shard"));
    folder.alter("old.shard", "UPDATE shard SET release = '0.0.1'");
    folder.run("build GL(2,3) GL(2,5) --shard 3/3 -o groups.shard");
    folder.run("build GL(2,3) GL(2,4) --power-maps --shard 3/3 -o options.shard");
    folder.run("build GL(2,3) GL(2,4) --shard 3/4 -o count.shard");
    folder.run("build GL(2,3) -o whole.db");
    for (third, words) in [
        ("", "missing shards: 3/3"),
        ("3.shard 3.shard", "3/3 is repeated"),
        ("copy.shard", "1/3 is repeated"),
        ("groups.shard", "mismatched"),
        ("options.shard", "mismatched"),
        ("count.shard", "mismatched"),
        ("old.shard", "one release"),
        ("whole.db", "missing shards: 3/3"),
    ] {
        assert_says(&folder.fail(&format!("merge -o a.db 1.shard 2.shard {third}"), 2), words);
    }
    assert!(!folder.path("a.db").exists());
    for (command, words) in [
        ("merge -o 1.shard 1.shard 2.shard 3.shard", "is a shard"),
        ("verify 1.shard", "classdb merge"),
        ("build GL(2,3) GL(2,4) --shard 2/3 -o 1.shard", "is shard 1/3"),
        ("build GL(2,3) --shard 1/3 -o 1.shard", "other groups"),
        ("build GL(2,3) --shard 1/3 -o whole.db", "not a shard"),
    ] {
        assert_says(&folder.fail(command, 2), words);
    }
}

#[test]
fn a_damaged_shard_is_named_and_its_group_stays_out() {
    for (damage, words) in [
        ("UPDATE batches SET chunks = CAST(chunks || x'00' AS BLOB)", "2.shard is damaged"),
        ("DELETE FROM batches", "no shard has batch"),
    ] {
        let folder = Folder::new();
        build_shards(&folder, "GL(2,3) SL(6,7)", 2);
        folder.alter("2.shard", &format!("{damage} WHERE group_name = 'SL(6,7)'"));
        assert_says(&folder.fail("merge -o a.db 1.shard 2.shard", 1), words);
        assert_eq!(folder.query("a.db", "SELECT name FROM group_data"), ["GL(2,3)"]);
    }
}
