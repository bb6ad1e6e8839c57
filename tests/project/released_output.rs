//! What release 0.2.0 printed, over a grid of groups, commands and formats, is still printed to the byte.
//!
//! Each line of `released_output.txt` is a digest and a command. The command runs for each group, which stands for
//! `{}`, and `-` is fed the group's representatives. The digest covers the output of the runs that succeed.
//! Generators, shapes and conjugators may change between releases: take the new digest from the failure then.
//! `CLASSDB_PROGRAM` names another program to run, such as that of a release.

use assert_cmd::Command;
use xxhash_rust::xxh3::Xxh3;

const GROUPS: &str = "GL(3,3) SL(4,3) PSL(3,4) PGL(2,9) SL(4,5)/2 GU(3,2) SU(3,5) PSU(4,2) Sp(4,3) Sp(6,2) PSp(4,5) \
    Sp(4,4) GO(5,3) Omega(5,2) Omega(7,3) GO+(6,2) SO-(4,5) Omega-(6,3) POmega+(4,5) Omega+(8,2) CSp(4,3) PCSp(4,3) \
    CGU(2,3) CGO-(4,3) GSO+(4,3) Spin(5,3) Spin-(4,3)";

/// These take the place of the groups in a command that has `{q}`.
const GENERIC_GROUPS: &str =
    "GL(3,q) PSL(4,q) SU(3,q) PGU(3,q) Sp(4,q) PSp(4,q) SO(5,q) POmega-(6,q) CSp(4,q) Spin(5,q)";

fn output(arguments: &[&str], input: &[u8]) -> Option<Vec<u8>> {
    let program = std::env::var("CLASSDB_PROGRAM").unwrap_or(env!("CARGO_BIN_EXE_classdb").into());
    let done = Command::new(program).args(arguments).write_stdin(input).output().unwrap();
    done.status.success().then_some(done.stdout)
}

fn digest(command: &str) -> String {
    let (mut digest, mut answers) = (Xxh3::new(), 0);
    for group in if command.contains("{q}") { GENERIC_GROUPS } else { GROUPS }.split_whitespace() {
        let arguments: Vec<&str> =
            command.split(' ').map(|word| if word.starts_with('{') { group } else { word }).collect();
        let input = arguments.contains(&"-").then(|| output(&["classes", group, "--format", "json"], b"").unwrap());
        if let Some(answer) = output(&arguments, &input.unwrap_or_default()) {
            digest.update(&answer);
            answers += 1;
        }
    }
    assert!(answers > 0, "{command} has no answer");
    format!("{:016x}", digest.digest())
}

#[test]
fn the_output_is_that_of_the_release() {
    let mut changed = String::new();
    for (pinned, command) in include_str!("released_output.txt").lines().map(|line| line.split_once(' ').unwrap()) {
        let found = digest(command);
        if found != pinned {
            changed += &format!("{found} {command}\n");
        }
    }
    assert!(changed.is_empty(), "these print something else:\n{changed}");
}
