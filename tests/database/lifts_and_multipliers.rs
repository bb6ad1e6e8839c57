//! Conformal and spin groups in a database: nothing that is done with the other families is missing.

use crate::support::*;
use classdb::{Database, Group, Selection};

const JOB: &str = "CSp(4,5) PCSp(4,3) CSp(4,5)/2 CSp(4,4) CGU(3,3) CGO-(4,5) CGO(3,4) PGSO+(6,3) Spin(7,3) Spin-(4,5)";

#[test]
fn the_views_name_their_families_and_checks() {
    let folder = Folder::new();
    folder.run(&format!("build {JOB} --no-generators -o a.db"));
    assert_eq!(folder.query("a.db", "PRAGMA user_version"), ["2"]);
    assert_eq!(
        folder.query(
            "a.db",
            "SELECT g.family, g.n, g.q, g.form_kind FROM groups AS g JOIN group_data USING (name) ORDER BY id"
        ),
        [
            "CSp|4|5|alternating",
            "PCSp|4|3|alternating",
            "CSp/2|4|5|alternating",
            "CSp|4|4|alternating",
            "CGU|3|3|hermitian",
            "CGO-|4|5|quadratic",
            "CGO|3|4|quadratic",
            "PGSO+|6|3|quadratic",
            "Spin|7|3|quadratic",
            "Spin-|4|5|quadratic",
        ]
    );
    assert_eq!(folder.query("a.db", "SELECT DISTINCT passed FROM checks"), ["1"]);
    // CSp(4,q) has (q − 1)(q² + 2q + 4) classes for odd q, and Steinberg's count is q⁸.
    let found = |name, check| {
        folder.query("a.db", &format!("SELECT found FROM checks WHERE group_name = '{name}' AND name = '{check}'"))
    };
    assert_eq!(found("CSp(4,5)", "class_count"), ["156"]);
    assert_eq!(found("CSp(4,5)", "unipotent_elements"), ["390625"]);
    // Spin⁻(4,5) is SL(2,25).
    assert_eq!(found("Spin-(4,5)", "class_count"), ["29"]);
    assert_eq!(found("Spin-(4,5)", "class_equation"), ["15600"]);
}

#[test]
fn stored_classes_are_the_computed_ones_and_are_found_again() {
    let folder = Folder::new();
    folder.run(&format!("build {JOB} CSp(4,13) --power-maps -o a.db"));
    let database = Database::open(folder.path("a.db")).unwrap();
    for name in database.groups().unwrap() {
        let (stored, group) = (database.group(&name).unwrap(), Group::new(name).unwrap());
        let classes = all_classes(&stored).unwrap();
        let computed = group.classes(Selection::All, everything()).unwrap().map(Result::unwrap);
        assert!(computed.eq(classes.iter().cloned()), "{name}");
        for class in classes.iter().step_by(1 + classes.len() / 60) {
            assert!(class.multiplier.is_some() != class.image.is_some(), "{name}");
            assert_eq!(&stored.class_by_label(&class.label, everything()).unwrap(), class);
            assert_eq!(&stored.class_of(&class.representative, everything()).unwrap(), class);
        }
    }
}

#[test]
fn shards_merge_into_a_file_that_passes_deep_verification() {
    let (folder, job) = (Folder::new(), "CSp(4,11) PCGO-(6,3) CGU(3,2) Spin(5,5) Spin+(6,3) --power-maps");
    for shard in 1..=3 {
        folder.run(&format!("build {job} --shard {shard}/3 -o {shard}.shard"));
    }
    folder.run("merge -o merged.db 3.shard 1.shard 2.shard");
    folder.run(&format!("build {job} -o single.db"));
    assert_same_tables(&folder.path("merged.db"), &folder.path("single.db"));
    assert_eq!(folder.run("verify merged.db").matches(" ok").count(), 5);
    folder.run("build CSp(4,3) CSp(2,9)/2 PCGO-(4,3) CGU(2,3) CGO(3,4) Spin(5,3) --power-maps -o small.db");
    assert_eq!(folder.run("verify small.db --deep").matches(" ok ").count(), 6);
}
