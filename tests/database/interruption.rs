//! Builds that are killed, run out of room, or meet readers and other builders.

use crate::support::*;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

/// Small groups around one that takes several transactions.
const BUILD: &str = "build GL(3,3) Sp(8,3) SL(5,23) SU(6,2) GL(4,9) SO(5,3) --threads 2 -o a.db";
const GROUPS: usize = 6;

fn start(folder: &Folder) -> Child {
    let mut command = folder.command(BUILD);
    command.stdout(Stdio::null()).spawn().unwrap()
}

fn size(folder: &Folder, name: &str) -> u64 {
    folder.path(name).metadata().map_or(0, |m| m.len())
}

fn signal(build: &Child, name: &str) {
    succeed(Command::new("sh").args(["-c", &format!("kill -{name} {}", build.id())]));
}

/// Asserts that the views show whole, checked groups and nothing else, and returns their number.
fn whole_groups(folder: &Folder) -> usize {
    let query = "SELECT count(*), total(class_count) = (SELECT count(*) FROM classes)
        AND 4 * count(*) = (SELECT total(passed) FROM checks) AS whole FROM groups";
    let answer = succeed(folder.command("sql --db a.db --format csv").arg(query));
    let (count, is_whole) = answer.lines().nth(1).unwrap().split_once(',').unwrap();
    assert_eq!(is_whole, "1");
    count.parse().unwrap()
}

/// Runs the build to its end, and compares the file with that of an undisturbed build.
fn assert_resumes(folder: &Folder, kept: usize) {
    assert_eq!(folder.run(BUILD).matches("already built").count(), kept);
    assert_eq!(folder.query("a.db", "PRAGMA integrity_check"), ["ok"]);
    assert_eq!(folder.files(), ["a.db"]);
    static TRUTH: std::sync::OnceLock<Vec<String>> = std::sync::OnceLock::new();
    let summary = |folder: &Folder| {
        let query = "SELECT checksum FROM chunk_data UNION ALL SELECT checksum FROM group_data
            UNION ALL SELECT count(*) FROM class_data UNION ALL SELECT count(*) FROM centralizer_data";
        folder.query("a.db", query)
    };
    let truth = TRUTH.get_or_init(|| {
        let folder = Folder::new();
        folder.run(BUILD);
        summary(&folder)
    });
    assert!(summary(folder) == *truth);
}

#[test]
fn a_killed_build_leaves_whole_groups_and_resumes() {
    let folder = Folder::new();
    let mut kept = 0;
    // At the start; as the file grows, which is inside a commit; and as a journal appears.
    let sizes = [0, 0, 1, 460_000, 520_000, 2 << 20, 8 << 20, 14 << 20, 20 << 20];
    for (round, least) in sizes.into_iter().flat_map(|size| [size; 2]).enumerate() {
        let mut build = start(&folder);
        watch(&mut build, || size(&folder, "a.db") >= least);
        if round % 2 == 1 {
            watch(&mut build, || size(&folder, "a.db-journal") > 0);
            std::thread::sleep(Duration::from_millis(3 * round as u64));
        }
        if build.try_wait().unwrap().is_none() {
            signal(&build, "KILL");
        }
        build.wait().unwrap();
        if folder.path("a.db").exists() {
            let now = whole_groups(&folder);
            assert!(now >= kept, "a finished group was lost");
            kept = now;
        }
    }
    assert!(kept >= 2);
    assert_resumes(&folder, kept);
}

#[test]
fn ctrl_c_in_a_large_group_keeps_those_before_it() {
    let folder = Folder::new();
    let mut build = start(&folder);
    watch(&mut build, || size(&folder, "a.db") > 4 << 20);
    signal(&build, "INT");
    build.wait().unwrap();
    let kept = whole_groups(&folder);
    assert!(kept >= 2);
    assert_resumes(&folder, kept);
}

#[test]
fn a_full_disk_harms_nothing_that_was_there() {
    let folder = Folder::new();
    // A limit on the size of files, in blocks of 512 bytes, makes writes fail as a full disk does.
    let build_within = |blocks: u32| {
        let script = format!("ulimit -f {blocks}; exec \"$0\" \"$@\"");
        let mut command = Command::new("sh");
        command.args(["-c", &script, BINARY]).args(BUILD.split(' '));
        assert_says(&fail(command.current_dir(folder.path("")), 1), "cannot write a.db");
    };
    build_within(8);
    assert!(folder.files().is_empty());
    for blocks in [4_000, 12_000] {
        build_within(blocks);
        assert_eq!(whole_groups(&folder), 2);
        folder.run("verify a.db");
    }
    assert_resumes(&folder, 2);
}

#[test]
fn a_second_builder_is_refused() {
    let folder = Folder::new();
    let mut command = folder.command("build SL(14,4) --threads 1 -o a.db");
    let mut build = command.spawn().unwrap();
    watch(&mut build, || size(&folder, "a.db") > 0);
    std::os::unix::fs::symlink("a.db", folder.path("link.db")).unwrap();
    std::fs::hard_link(folder.path("a.db"), folder.path("hard.db")).unwrap();
    // The last two meet only the lock on the file itself, which is taken before anything is recorded.
    watch(&mut build, || folder.info("a.db")["missing"][0] == "SL(14,4)");
    let attempts = if cfg!(target_os = "linux") { 4 } else { 2 };
    let second =
        Vec::from_iter(["a.db", "link.db", "hard.db", "a.db"].into_iter().zip(0..attempts).map(|(name, attempt)| {
            if attempt == 3 {
                std::fs::remove_file(folder.path("a.db-lock")).unwrap();
            }
            let mut command = folder.command(&format!("build GL(2,2) -o {name}"));
            command.output().unwrap()
        }));
    build.kill().unwrap();
    build.wait().unwrap();
    for output in second {
        assert_eq!(output.status.code(), Some(1));
        assert_says(&String::from_utf8_lossy(&output.stderr), "another build is writing");
    }
    folder.run("build GL(2,2) -o a.db");
    assert_eq!(whole_groups(&folder), 1);
}

#[test]
fn readers_never_see_half_a_group() {
    let folder = Folder::new();
    let mut build = start(&folder);
    watch(&mut build, || size(&folder, "a.db") > 0);
    let mut seen = Vec::new();
    watch(&mut build, || {
        seen.push(whole_groups(&folder));
        false
    });
    assert!(build.wait().unwrap().success());
    assert!(seen.is_sorted() && seen.iter().any(|&count| count < GROUPS));
    assert_eq!(whole_groups(&folder), GROUPS);
}

#[test]
fn a_killed_shard_is_refused_until_it_is_finished() {
    let folder = Folder::new();
    let shard = "build SL(6,7) --power-maps --threads 1 --shard 1/1 -o 1.shard";
    let mut build = folder.command(shard).spawn().unwrap();
    watch(&mut build, || size(&folder, "1.shard") > 40_000);
    build.kill().unwrap();
    build.wait().unwrap();
    assert_says(&folder.fail("merge -o a.db 1.shard", 2), "unfinished");
    folder.run(shard);
    folder.run("merge -o a.db 1.shard");
    assert_eq!(whole_groups(&folder), 1);
}
