//! Records and tables: the field that they name, automorphisms, and our own output.

use super::{assert_reads, assert_refused, reader};
use crate::support::*;
use classdb::{Field, Integers, Modulus};
use serde_json::json;

/// In GF(16), the generator of GF(4) has the code 6, and its square 7.
#[test]
fn a_record_that_names_its_field_is_embedded() {
    let texts = [
        r#"{"field": 4, "matrix": [[2,0],[0,3]]}"#,
        r#"{"matrix": [[2,0],[0,3]], "field": "GF(2^2)"}"#,
        r#"{"classes": [{"representative": [[2,0],[0,3]]}], "field": {"degree": 2, "p": 2, "polynomial": [1,1,1]}}"#,
        r#"{"group": "SL(2,4)", "representative": [[2,0],[0,3]]}"#,
        r#"{"group": "GU(2,2)", "representative": [[2,0],[0,3]]}"#,
        "rec(field := GF(4), matrix := [[Z(4),0],[0,Z(4)^2]]*Z(2)^0)",
        "group_name,m\n\"SL(2,4)\",\"[[2,0],[0,3]]\"",
    ];
    let modulus = Modulus::parse("x^4+x^3+1", &Field::new(16).unwrap()).ok();
    for reader in [reader(16), reader(16).integers(Some(Integers::Codes)), reader(16).modulus(modulus)] {
        assert_reads(&reader, json!([[[6, 0], [0, 7]]]), "", &texts);
    }
    assert_refused(8, "GF(4) does not lie in GF(8)", &texts);
    assert_refused(5, "GF(4) does not lie in GF(5)", &texts);
    assert_refused(16, "of GF(4), which the file names", &[r#"{"field": 4, "matrix": [[5]]}"#]);
    let mixed = r#"[{"field": 4, "matrix": [[2]]}, {"matrix": [[2]]}, {"field": 2, "matrix": [[3]]}]"#;
    assert_reads(&reader(16), json!([[[6]], [[2]], [[1]]]), "", &[mixed]);
    // This group is only isomorphic to the one of the matrix.
    assert_reads(&reader(2).size(1), json!([[[1]]]), "", &[r#"{"group": "PSL(2,7)", "matrix": [[1]]}"#]);
    assert_reads(&reader(16), json!([[[2]]]), "speaks of GF(4)", &["# over GF(4)\n2"]);
    assert_reads(&reader(16), json!([[[2]]]), "`q` is passed over", &[r#"{"q": 5, "matrix": [[2]]}"#]);
}

#[test]
fn an_automorphism_is_read_or_refused() {
    let texts = [
        r#"{"matrix": [[1,1],[0,1]], "frobenius": 2, "graph": 1}"#,
        r#"{"graph": true, "frobenius": -1, "matrix": [[1,1],[0,1]]}"#,
        r#"{"classes": [{"representative": {"matrix": [[1,1],[0,1]], "frobenius": 2, "graph": 1}}]}"#,
        "rec(matrix := [[1,1],[0,1]]*Z(2)^0, frobenius := 2, graph := 1)",
        "F<w> := GF(8);\nanswers := [*\nrec<recformat<matrix, frobenius, graph> | matrix := Matrix(F,2,2,[F|1,1,0,1]), \
         frobenius := 2, graph := 1>\n*];",
        "index,representative\n1,\"{\"\"matrix\"\":[[1,1],[0,1]],\"\"frobenius\"\":2,\"\"graph\"\":1}\"",
        "index  representative\n    1  {\"matrix\":[[1,1],[0,1]],\"frobenius\":2,\"graph\":1}",
        r#"[{"x": "{\"matrix\":[[1,1],[0,1]],\"frobenius\":2,\"graph\":1}"}]"#,
    ];
    for text in texts {
        let reading = reader(8).automorphisms(true).read(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        let found = reading.elements().map(|x| (x.matrix.to_rows(), x.automorphism.frobenius, x.automorphism.graph));
        assert_eq!(Vec::from_iter(found), [(vec![vec![1, 1], vec![0, 1]], 2, true)], "{text}");
    }
    assert_refused(8, "automorphism", &texts);
    assert_refused(5, "automorphism", &[r#"{"matrix": [[1]], "frobenius": 1}"#]);
    assert_refused(8, "an integer", &[r#"{"matrix": [[1]], "frobenius": null}"#]);
    assert_refused(16, "plain matrix", &[r#"{"field": 4, "matrix": [[1]], "frobenius": 1}"#]);
    assert_reads(&reader(8), json!([[[1]]]), "", &[r#"{"matrix": [[1]], "frobenius": 0, "graph": 0}"#]);
    assert_reads(&reader(8), json!([[[1]]]), "`frobenius` and `graph`", &[r#"{"matrix": [[1]], "phi": 1}"#]);
}

#[test]
fn what_we_print_reads_back() {
    let folder = Folder::with(&[]);
    folder.run("build SL(2,9) -o test.db");
    let listing = folder.json("classes SL(2,9)");
    let expected = json!(Vec::from_iter(classes(&listing).iter().map(|class| &class["representative"])));
    for format in ["json", "csv", "gap", "magma", "table"] {
        let text = folder.run(&format!("classes SL(2,9) --generators --format {format}"));
        assert_reads(&reader(9), expected.clone(), "", &[&text]);
    }
    let matrix = "representative(group_name, class_index)";
    for columns in
        [matrix.into(), format!("label, NULL, {matrix} AS m, group_name"), format!("{matrix}, '[[1]]' AS other, 2")]
    {
        for format in ["json", "csv", "table"] {
            let query = format!("SELECT {columns} FROM classes ORDER BY class_index");
            let done = folder.command(&["sql", &query, "--db", "test.db", "--format", format]).assert().success();
            assert_reads(&reader(9), expected.clone(), "", &[str::from_utf8(&done.get_output().stdout).unwrap()]);
        }
    }
    let both = json!([[[1]], [[2]]]);
    assert_reads(&reader(9), both.clone(), "", &["sep=,\nn,m\n1,[[1]]\n,\n2,[[2]]", "```\nn,m\n1,[[1]]\n2,[[2]]\n```"]);
    assert_reads(
        &reader(9),
        both,
        "as a title",
        &["Two classes\n\nn,m\n1,[[1]]\n2,[[2]]", "Matrices x, y\n[[1]], [[2]]"],
    );
    assert_refused(9, "two fields or columns", &["a,b\n\"[[1]]\",\"[[2]]\"", r#"{"a": "[[1]]", "b": "[[2]]"}"#]);
    assert_refused(9, "line 3", &["n,m\n1,\"[[1]]\"\n2,"]);
}
