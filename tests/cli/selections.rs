//! Every command takes the same selections, and any column can be asked for.

use crate::support::{Folder, classes, number};
use serde_json::{Value, json};

fn labels<'a>(classes: impl IntoIterator<Item = &'a Value>) -> Vec<&'a Value> {
    classes.into_iter().map(|class| &class["label"]).collect()
}

#[test]
fn counts_and_listings_select_alike_from_any_source() {
    let folder = Folder::with(&[]);
    folder.run("build PCSp(4,3) -o x.db");
    let all = folder.json("classes PCSp(4,3) --power-maps");
    let (order, centralizer) = (|c: &Value| number(&c["element_order"]), |c: &Value| number(&c["centralizer_order"]));
    type Test<'a> = &'a dyn Fn(&Value) -> bool;
    let selections: [(&str, Test); 8] = [
        ("--order 2..4", &|c| (2..=4).contains(&order(c))),
        ("--order 2..6 --semisimple", &|c| [2, 4, 5].contains(&order(c))),
        ("--centralizer-order 10^2..", &|c| centralizer(c) >= 100),
        ("--real --order 4", &|c| order(c) == 4 && c["inverse"] == c["index"]),
        ("--charpoly (t-1)^4", &|c| [1, 3, 9].contains(&order(c))),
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
    assert_eq!(classes(&folder.json("classes PCSp(4,3) --sort size --power-maps")), by_size);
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

#[test]
fn an_action_is_asked_of_classes_and_as_a_whole() {
    let folder = Folder::with(&[("x", "[[1,1,0],[0,1,0],[0,0,1]]")]);
    // A transvection of the Fano plane fixes the three points of its axis.
    let found = folder.json("identify GL(3,2) x --on points --cycles");
    assert_eq!((&found["fixed_points"], &found["cycle_type"]), (&json!("3"), &json!({"1": "3", "2": "2"})));
    for (format, spelling) in [("csv", ",3,1^3 2^2\n"), ("gap", "[[1,3],[2,2]]"), ("latex", r"$1^{3}\,2^{2}$")] {
        assert!(
            folder.run(&format!("classes GL(3,2) --order 2 --on points --cycles --format {format}")).contains(spelling)
        );
    }
    let action = folder.json("action GL(3,2) points --cycle-index");
    assert_eq!(["degree", "orbit_count", "rank", "derangement_count"].map(|key| number(&action[key])), [7, 1, 2, 48]);
    let terms = action["cycle_index"].as_array().unwrap();
    assert!(terms.contains(&json!({"cycle_type": {"7": "1"}, "element_count": "48"})));
    assert!(
        folder.run("action GL(3,2) points --cycle-index --format csv").starts_with("cycle_type,element_count\n1^7,1\n")
    );
    // Three points are a line or a triangle.
    assert_eq!(folder.run("action GL(3,2) points --subsets 3"), "2\n");
    folder.fails("classes GL(3,2) --columns fixed_points", 2, "--on SPACE");
}

#[test]
fn what_a_class_is_asked_reaches_every_format() {
    let folder = Folder::with(&[]);
    let question = "class GL(3,2) (t-1)[2,1] --no-generators --columns minimal_polynomial,jordan_blocks,atlas_name";
    let class = folder.json(question);
    assert_eq!((&class["minimal_polynomial"], &class["atlas_name"]), (&json!("t^2+1"), &json!("2A")));
    assert_eq!(class["jordan_blocks"], json!([{"polynomial": "t-1", "coefficients": [1, 1], "sizes": [2, 1]}]));
    let spellings = [
        ("csv", ",t^2+1,\"(t-1)[2,1]\",2A"),
        ("gap", "UnivariatePolynomial(GF(2),["),
        ("magma", "Polynomial(F,[F!(1),"),
        ("latex", "$t^{2}+1$"),
    ];
    for (format, spelling) in spellings {
        assert!(folder.run(&format!("{question} --format {format}")).contains(spelling), "{format}");
    }
    assert_eq!(folder.run("count PGL(4,3) --real"), "23\n");
    assert_eq!(folder.json("count GL(2,q) --real")["cases"][1]["class_count"], "q+3");
    let fused = folder.json("classes PSL(2,7) --order 7 --in PGL(2,7)");
    assert_eq!(Vec::from_iter(classes(&fused).iter().map(|class| &class["fuses_to"])), ["(t-1)[2]"; 2]);
    // PSp(6,q) has two classes of involutions for odd q.
    assert_eq!(folder.json("types PSp(6,7) --order 2")["class_count"], "2");
    assert_eq!(folder.json("types PSp(6,q) --order 2")["cases"][2]["types"].as_array().unwrap().len(), 2);
}
