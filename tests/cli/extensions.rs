//! Groups with automorphisms, in and out of the commands.

use crate::support::{Folder, classes, number};

#[test]
fn the_extensions_of_a_socle_are_names_that_can_be_asked() {
    let folder = Folder::with(&[]);
    let listing = folder.json("extensions L2(9)");
    let groups = listing["groups"].as_array().unwrap();
    let count = |name: &str| folder.run(&format!("count {name}")).trim().parse::<u32>().unwrap();
    let mut counts = Vec::from_iter(groups.iter().map(|group| count(group["name"].as_str().unwrap())));
    counts.sort_unstable();
    // A6, M10, S6, PGL(2,9) and Aut(A6).
    assert_eq!(counts, [7, 8, 11, 11, 13]);
    assert_eq!(Vec::from_iter(groups.iter().map(|group| number(&group["index"]))), [1, 2, 2, 2, 4]);
    assert!(folder.run("extensions L2(9) --format latex").contains("Group & ATLAS"));
    assert!(!folder.json("count PSL(3,q).<gamma>")["cases"].as_array().unwrap().is_empty());
    folder.fails("count PSL(3,q).<gamma> --unipotent", 2, "needs a number for q");
    folder.fails("extensions GL(3,4)", 2, "not a socle");
}

#[test]
fn elements_are_read_back_from_every_format() {
    let folder = Folder::with(&[]);
    let listing = folder.json("classes Aut(L3(4)) --order 2");
    let wanted = Vec::from_iter(classes(&listing).iter().map(|class| class["label"].clone()));
    assert_eq!(wanted.len(), 4);
    for format in ["json", "csv", "gap", "magma"] {
        folder.write("x", &folder.run(&format!("classes Aut(L3(4)) --order 2 --format {format}")));
        let found = folder.json_lines("identify Aut(L3(4)) x");
        assert_eq!(Vec::from_iter(found.iter().map(|class| class["label"].clone())), wanted, "{format}");
        assert!(found.iter().all(|class| class["conjugator"].as_object().unwrap().len() == 3));
    }
    folder.fails("identify PGL(3,4) x", 2, "automorphism");
    assert_eq!(folder.run("count Aut(L3(4)) --order 2 --coset gamma"), "1\n");
}
