//! The command `orders`.

use crate::support::Folder;
use serde_json::json;

const ATLAS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/db/atlas.db");

#[test]
fn json_has_the_orders_that_occur_as_strings() {
    let folder = Folder::with(&[]);
    let row = json!({"element_order": "7", "class_count": "2", "element_count": "48"});
    assert_eq!(folder.json("orders L2(7) --order 6,7,5"), json!({"group": "PSL(2,7)", "orders": [row]}));
    assert_eq!(folder.json("orders L2(7) --order 6")["orders"], json!([]));
    let maximal = json!([{"element_order": "3"}, {"element_order": "7"}]);
    assert_eq!(folder.json("orders L2(7) --maximal --order prime")["orders"], maximal);
}

#[test]
fn every_format_works_without_a_field() {
    let folder = Folder::with(&[]);
    let written =
        |format: &str| folder.run(&format!("orders SL(2,18446744073709551557) --order 1,2 --format {format}"));
    assert_eq!(written("csv"), "element_order,class_count,element_count\n1,1,1\n2,1,1\n");
    assert!(written("latex").ends_with("1 & 1 & 1 \\\\\n2 & 1 & 1 \\\\\n\\end{longtable}\n"));
    assert!(written("gap").ends_with("),\nrec(element_order := 2, class_count := 1, element_count := 1)\n]);\n"));
    assert!(written("magma").ends_with("| element_order := 2, class_count := 1, element_count := 1>\n*]>;\n"));
}

#[test]
fn a_database_gives_the_same_answers() {
    let folder = Folder::with(&[]);
    std::fs::copy(ATLAS, folder.0.path().join("atlas.db")).unwrap();
    for question in ["PSp(4,3)", "PSL(3,4) --order prime,4", "PSU(4,3) --maximal"] {
        assert_eq!(folder.run(&format!("orders {question} --db atlas.db")), folder.run(&format!("orders {question}")));
    }
    folder.fails("orders SL(14,4) --db atlas.db", 2, "SL(14,4)");
}

#[test]
fn count_agrees_with_and_without_a_database() {
    let folder = Folder::with(&[]);
    std::fs::copy(ATLAS, folder.0.path().join("atlas.db")).unwrap();
    // The ATLAS has the classes 2A and 2B, and 3A to 3D.
    for source in ["", " --db atlas.db"] {
        assert_eq!(folder.run(&format!("count PSp(4,3) --order 2,3{source}")), "6\n");
    }
}

#[test]
fn bad_orders_are_refused() {
    let folder = Folder::with(&[]);
    let cases =
        [("0", "order 0"), ("-3", "not an order"), ("2,,3", "missing"), ("2*3", "such as 7"), ("1,024", "thousands")];
    for (orders, part) in cases {
        folder.fails(&format!("orders SL(2,5) --order {orders}"), 2, part);
    }
}
