//! Scripts and terse notations, and what only looks like a matrix.

use super::{assert_reads, assert_refused, reader};
use serde_json::json;

#[test]
fn rows_without_separators() {
    let texts = [".21\n1..\n..1", "021\n100\n001\n", "# x\n[021]\n[100]\n[001]"];
    assert_reads(&reader(3), json!([[[0, 2, 1], [1, 0, 0], [0, 0, 1]]]), "", &texts);
    assert_reads(&reader(4), json!([[[3, 0], [0, 2]], [[1, 1], [0, 1]]]), "", &["3.\n.2\n\n11\n01"]);
    assert_reads(&reader(101), json!([[[12]], [[34]]]), "", &["12\n\n34"]);
    assert_refused(101, "2 x 1", &["12\n34"]);
    assert_refused(3, "x 1", &["17\n01", "110\n01\n001"]);
}

#[test]
fn a_flat_list_is_a_matrix_of_the_size_expected() {
    let (reader, both) = (reader(7).size(2), json!([[[3, 1], [0, 2]], [[0, 1], [6, 1]]]));
    let texts = ["[[3,1,0,2],[0,1,6,1]]", "[3,1,0,2]\n[0,1,6,1]", "3,1,0,2\n0,1,6,1", "[3,1,0,2], [0,1,6,1]"];
    assert_reads(&reader, both.clone(), "", &texts);
    assert_reads(&reader, both, "all 4 entries", &["3 1 0 2\n0 1 6 1"]);
    for vector in [
        "Matrix([1,2,3,4])",
        "Matrix([[1,2,3,4]])",
        "matrix(GF(7), [1,2,3,4])",
        "Mat([1,2,3,4])",
        "array([[1,2,3,4]])",
        r"\begin{pmatrix}1&2&3&4\end{pmatrix}",
        "gap> List(gens, Order);\n[ 1, 2, 3, 4 ]",
    ] {
        assert!(reader.read(vector).unwrap_err().to_string().contains("must be square"), "{vector}");
    }
}

#[test]
fn magma_and_pari_as_they_are_written() {
    let texts = [
        "G := sub<GL(2,GF(9)) | [w,1,0,2]>;",
        "G := GL(2,9);\nH<x> := sub<G | G![w,1,0,2]>;",
        "elt<GL(2,9) | w,1,0,2>",
        "Matrix(GF(9),2,2,[u,1,0,u^4]) where u is PrimitiveElement(GF(9));",
        "x := Matrix(K,2,2,[w^3,1,0,2]) where w := K.1^3 where K is GF(9);",
        "MatrixGroup<2, GF(3,2) | Matrix(GF(3,2), 2, 2, [w,1,0,2])\n  where w := GF(3,2).1>",
        "Mat([[w,0]~,[1,2]~])",
        "Mat([[w,1],[0,2]]~)",
    ];
    assert_reads(&reader(9), json!([[[3, 1], [0, 2]]]), "", &texts);
    assert_reads(&reader(9), json!([[[4]], [[3]]]), "", &["[[w]] where w is Z(9)^2;\n[[w]]"]);
    assert_refused(9, "before it is used", &["[ [[w]], [[w]] where w is Z(9)^2 ]"]);
    assert_refused(9, "row of columns", &["Mat([[1,0]~,[1,2]])"]);
}

#[test]
fn the_other_statements_of_a_script_are_passed_over_with_a_word() {
    let ends =
        ["Size(Group(a));", "n := Order(a);;\nPrint(n, \"\\n\");", "b := a^2;", "for g in G do\n  Print(g);\nod;"];
    for end in ends {
        let text = format!("a := [[1,1],[0,1]]*Z(5)^0;;\n{end}\n");
        assert_reads(&reader(5), json!([[[1, 1], [0, 1]]]), "not evaluated", &[&text]);
    }
    assert_refused(5, "line 2", &["a := [[1]];\nb := Foo([[1,1],[0,1]]);", "a := [[1]];\nb := [[u,1],[0,1]];"]);
}

#[test]
fn a_meataxe_file_may_have_comments() {
    let rows = "6 11 4 4\n0 1 0 0\n0 0 1 0\n0 0 0 1\n10 3 0 7\n";
    let texts = ["# first", "// first", "% first"].map(|comment| format!("{comment}\n{rows}{comment}"));
    let matrix = json!([[[0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1], [10, 3, 0, 7]]]);
    assert_reads(&reader(11), matrix, "", &texts.each_ref().map(String::as_str));
}

#[test]
fn truth_values_are_entries_in_characteristic_two() {
    let texts = [
        "[[ True  True]\n [False  True]]",
        ">>> A.any()\nTrue\n>>> A\narray([[ True,  True],\n       [False,  True]])",
        "TRUE,TRUE\nFALSE,TRUE",
        "[[true,true],[false,true]]",
        "gap> x;\n[[1,1],[0,1]]\ngap> y;\n[ true, false, true, true ]",
    ];
    assert_reads(&reader(4), json!([[[1, 1], [0, 1]]]), "", &texts);
    assert_refused(3, "characteristic 2", &texts[..1]);
}

#[test]
fn a_failed_cell_is_no_comment() {
    let texts =
        ["#DIV/0!,1\n1,1\n0,1", "1,1,#N/A\n0,1,#N/A", "#WERT!;1\n1;1\n0;1", "###\t1\n1\t1\n0\t1", "1,1,#NV\n0,1"];
    assert_refused(5, "spreadsheet's error", &texts);
    assert_reads(&reader(5), json!([[[1]]]), "", &["#TODO!\n1", "###\n1", "#1,1\n1", "# was #REF!\n1"]);
}

#[test]
fn a_wide_space_may_not_part_a_factor_from_its_matrix() {
    let reads = |warning, texts: &[&str]| {
        for text in texts.iter().map(|text| text.replace('@', r"\begin{pmatrix}1&2\\3&4\end{pmatrix}")) {
            assert_reads(&reader(7), json!([[[1, 2], [3, 4]]]), warning, &[&text]);
        }
    };
    let factors = [r"2\quad @", r"\omega\hspace{1em}@", r"\frac{1}{2}\qquad @", r"A \times \\ & @", r"@ \quad 2"];
    reads("give the product", &factors);
    reads("", &[r"A = \quad @", r"\text{and}\quad @", r"2 & @", r"@ \quad n = 2", r"@ \quad \text{for all } n"]);
}
