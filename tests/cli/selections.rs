//! Every command takes the same selections, and any column can be asked for.

use crate::support::{Folder, classes, number};
use serde_json::Value;

fn labels<'a>(classes: impl IntoIterator<Item = &'a Value>) -> Vec<&'a Value> {
    classes.into_iter().map(|class| &class["label"]).collect()
}

#[test]
fn counts_and_listings_select_alike_from_any_source() {
    let folder = Folder::with(&[]);
    folder.run("build PCSp(4,3) -o x.db");
    let all = folder.json("classes PCSp(4,3)");
    let (order, centralizer) = (|c: &Value| number(&c["element_order"]), |c: &Value| number(&c["centralizer_order"]));
    let selections: [(&str, &dyn Fn(&Value) -> bool); 6] = [
        ("--order 2..4", &|c| (2..=4).contains(&order(c))),
        ("--order 2..6 --semisimple", &|c| [2, 4, 5].contains(&order(c))),
        ("--centralizer-order 10^2..", &|c| centralizer(c) >= 100),
        ("--centralizer-order 11", &|_| false),
        ("--centralizer-order ..36 --order 6", &|c| centralizer(c) <= 36 && order(c) == 6),
        ("--centralizer-order ..96 --multiplier 2", &|c| centralizer(c) <= 96 && c["multiplier"] == 2),
    ];
    for (flags, keeps) in selections {
        let wanted = labels(classes(&all).iter().filter(|class| keeps(class)));
        for source in ["", " --db x.db"] {
            assert_eq!(labels(classes(&folder.json(&format!("classes PCSp(4,3) {flags}{source}")))), wanted, "{flags}");
            assert_eq!(folder.run(&format!("count PCSp(4,3) {flags}{source}")), format!("{}\n", wanted.len()));
        }
    }
    let mut by_size = classes(&all).to_vec();
    by_size.sort_by_key(|class| number(&class["size"]));
    assert_eq!(classes(&folder.json("classes PCSp(4,3) --sort size")), by_size);
    assert_eq!(folder.run("count PSL(2,13) --rational"), "6\n");
}

#[test]
fn a_selection_is_complete_or_refused() {
    let folder = Folder::with(&[]);
    assert!(classes(&folder.json("classes GL(5,101) --centralizer-order 7")).is_empty());
    // The regular split classes: five distinct eigenvalues among 100.
    assert_eq!(folder.run("count GL(5,101) --centralizer-order 10^10"), "75287520\n");
    folder.fails("classes GL(5,101) --centralizer-order 10^10", 2, "a larger --max-classes");
    folder.fails("classes GL(5,101) --sort size", 2, "sorted by size");
    folder.fails("types GL(3,3) --rational", 2, "cyclic subgroups");
    folder.fails("count GL(3,q) --centralizer-order 6", 2, "needs a number for q");
    folder.fails("count GL(3,3) --coset phi", 2, "no automorphisms");
}

#[test]
fn columns_come_last_and_once() {
    let folder = Folder::with(&[("x", "[[1,1],[0,1]]")]);
    for question in ["classes SL(2,7)", "class SL(2,7) 2", "identify SL(2,7) x"] {
        let header =
            |flags: &str| folder.run(&format!("{question} --format csv{flags}")).lines().next().map(String::from);
        let added = header("").map(|usual| usual + ",inverse,is_unipotent");
        assert_eq!(header(" --columns inverse,label,is_unipotent,inverse"), added);
        folder.fails(&format!("{question} --columns colour"), 2, "choose from index, label");
    }
    assert_eq!(folder.json("identify SL(2,7) x --columns inverse")["inverse"], 3);
}

#[test]
fn the_determinant_is_given_in_every_format() {
    let folder = Folder::with(&[("x", "[[2,1],[0,2]]")]);
    for class in classes(&folder.json("classes GL(2,7) --columns determinant")) {
        let x = crate::support::rows(&class["representative"]);
        assert_eq!(class["determinant"], (x[0][0] * x[1][1] + 49 - x[0][1] * x[1][0]) % 7);
    }
    assert_eq!(folder.json("identify GL(2,5) x --columns determinant")["determinant"], 4);
    // Over GF(9), the root of t + 6 is ω, which has the code 3.
    let spellings = [
        ("table", "determinant            3\n"),
        ("csv", ",3\n"),
        ("gap", "determinant := (Z(9))*Z(3)^0"),
        ("magma", "determinant := F!(w)"),
        ("latex", r"& $\omega$ \\"),
    ];
    for (format, spelling) in spellings {
        let text = folder.run(&format!("class GL(1,9) (t+6) --columns determinant --format {format}"));
        assert!(text.contains(spelling), "{text}");
    }
}
