//! What people bring: other fields, other systems, other bases, and files that could mean two things.

mod records;
mod scripts;

use crate::elements::identity;
use crate::support::*;
use classdb::{Field, Integers, MatrixReader, Modulus};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};
use std::path::Path;

fn reader(q: u64) -> MatrixReader {
    MatrixReader::new(&Field::new(q).unwrap())
}

/// Asserts that each text holds these matrices, with a warning that says `warning`, or with none if that is empty.
#[track_caller]
fn assert_reads(reader: &MatrixReader, matrices: Value, warning: &str, texts: &[&str]) {
    for text in texts {
        let reading = reader.read(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(json!(reading.matrices().collect::<Vec<_>>()), matrices, "{text}");
        let said = reading.warnings().join("\n");
        assert!(said.contains(warning) && said.is_empty() == warning.is_empty(), "{text}: {said}");
    }
}

#[track_caller]
fn assert_refused(q: u64, part: &str, texts: &[&str]) {
    for text in texts {
        let message = reader(q).read(text).expect_err(text).to_string();
        assert!(message.contains(part), "{text}: {message}");
    }
}

fn stderr(folder: &Folder, line: &str) -> String {
    let done = folder.command(&line.split(' ').collect::<Vec<_>>()).assert().success();
    String::from_utf8(done.get_output().stderr.clone()).unwrap()
}

#[test]
fn real_output_of_pari_gap_sage_numpy_and_sympy() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/fixtures/systems");
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| path.extension().is_some_and(|ending| ending == "txt")).collect();
    assert!(paths.len() > 25);
    for path in paths {
        let (q, matrix) = match path.to_string_lossy().ends_with("-9.txt") {
            true => (9, json!([[[3, 1], [0, 5]]])),
            false => (7, json!([[[1, 2, 3], [0, 6, 4], [5, 6, 2]]])),
        };
        assert_reads(&reader(q), matrix, "", &[&std::fs::read_to_string(path).unwrap()]);
    }
}

/// These are typed after the manuals of their systems.
#[test]
fn the_layouts_of_other_systems() {
    let texts = [
        ">> A = [1 2; 3 4]\n\nA =\n\n     1     2\n     3     4\n",
        "ans =\n\n Columns 1 through 1\n\n 1\n 3\n\n Column 2\n\n 2\n 4\n",
        "[1 2\n 3 -3]",
        "julia> A\n2×2 Matrix{Int64}:\n 1  2\n 3  4\n",
        "julia> matrix(GF(7), [1 2; 3 4])\n[1   2]\n[3   4]\n",
        "In[1]:= A = {{1,2},{3,4}}\n\nOut[1]= {{1, 2}, {3, 4}}\n",
        "$A = \\left(\\begin{array}{rr}\n1 & -5 \\\\\n3 & \\frac{1}{2}\n\\end{array}\\right) \\pmod{7}$",
        "MatrixGroup(2, GF(7)) of order 2^4 * 3\nGenerators:\n    [1 2]\n    [3 4]\n",
        "F:=GF(7);\nx:=CambridgeMatrix(1,F,2,[\n\"12\",\n\"34\"]);\nG<x>:=MatrixGroup<2,F|x>;\nprint \"Group G\";",
        "G<x>:=MatrixGroup<2,GF(7)|[\n1,2,\n3,4]\n>;",
        "matrix field=7 rows=2 cols=2\n12\n34\n",
        "5 7 2 2\n1 2\n3 -3\n",
        "[1|2]\n[-+-]\n[3|4]",
        "%1 = Mat([1, 2; 3, 4])",
    ];
    assert_reads(&reader(7), json!([[[1, 2], [3, 4]]]), "", &texts);
    assert_reads(&reader(2), json!([[[0, 1], [1, 0]], [[1, 1], [0, 1]]]), "", &["2 2 2 2\n2\n1\n1 2 2 2\n11\n01"]);
    assert_refused(7, "announces 4 entries, and 3 follow", &["1 7 2 2\n12\n3"]);
    assert_refused(7, "GF(5) does not lie in GF(7)", &["1 5 2 2\n11\n01"]);
    assert_refused(7, "left out", &["array([[1, ..., 2], [3, ..., 4]])", "\\pmatrix{1 & \\cdots \\cr 0 & 1}"]);
}

#[test]
fn a_title_is_passed_over_with_a_word() {
    let texts = ["My first generator\n1 2\n3 4", "c1,c2\n1,2\n3,4", "\"V1\",\"V2\"\n1,2\n3,4"];
    assert_reads(&reader(7), json!([[[1, 2], [3, 4]]]), "passed over as a title", &texts);
    assert_refused(7, "line 2", &["1 2\nthree four\n3 4"]);
}

/// In GF(9) the roots of x² + 1 are ω² and ω⁶, with the codes 4 and 8.
#[test]
fn a_field_with_its_own_polynomial_is_read_over_that() {
    let texts = [
        "> P<x> := PolynomialRing(GF(3));\n> F := ext<GF(3) | x^2+1>;\n> A;\n[F.1]",
        "k<i> := ext<GF(3) | Polynomial([1,0,1])>;\nMatrix(k,1,1,[i]);",
        "R.<x> = GF(3)[]\nK.<a> = GF(9, modulus=x^2+1)\nM = matrix(K,[[a]])",
        "sage: G = GL(1, GF(9,'a',modulus=x^2+1))\nsage: g\n[a]",
        "julia> R, x = polynomial_ring(GF(3), \"x\")\njulia> F, a = finite_field(x^2+1, \"a\")\njulia> m\n[a]",
        "gap> x := X(GF(3),\"x\");;\ngap> F := AlgebraicExtension(GF(3), x^2+1);;\ngap> m;\n[ [ a ] ]",
        "[[Mod(Mod(1, 3)*t, Mod(1, 3)*t^2 + Mod(1, 3))]]",
    ];
    assert_reads(&reader(9), json!([[[4]]]), "taken to be ω^2", &texts);
    let unknown = [
        "> F := SplittingField(x^2+1);\n> A;\n[F.1]",
        "> F<u> := SplittingField(x^2+1);\n> A;\n[u]",
        "sage: F.<a> = GF(9)\nsage: K = GF(9, 'a', modulus=choose(3))\nsage: m\n[a]",
        "sage: K.<a> = GF(9, modulus='random')\nsage: m\n[a]",
        "? a = ffgen(9, 'a)\n%1 = a\n? m\n%2 = \n[a]",
    ];
    assert_refused(9, "give the polynomial with --modulus", &unknown);
    assert_refused(9, "degree 2 or more", &["[[Mod(1, t)]]"]);
    assert_refused(16, "--modulus", &["> K := GF(4);\n> F := ext<K|2>;\n> A;\n[F.1]"]);
    let settled = reader(9).modulus(Modulus::parse("x^2+1", &Field::new(9).unwrap()).ok());
    assert_reads(&settled, json!([[[4]]]), "", &[&unknown[..], &texts[..], &["3", "i"]].concat());
    assert_reads(&reader(9), json!([[[3]]]), "--modulus", &["# w^2 + 1 = 0\nw", "# in GF(3)[w]/(w^2+1)\nw"]);
}

#[test]
fn sage_squares_the_field_of_a_unitary_group() {
    assert_reads(&reader(16), json!([[[2]]]), "", &["sage: G = GU(1, GF(4))\nsage: g\n[a]"]);
    assert_reads(&reader(16), json!([[[6]]]), "", &["> G := GU(1, GF(4));\n> g;\n[$.1]"]);
}

#[test]
fn an_integer_that_may_be_a_code_gets_a_warning() {
    let texts = ["[1 2]\n[0 1]", "Matrix([[1, 2], [0, 1]])", "1 2\n0 1/1", "w^3 2\n0 1"];
    assert_reads(&reader(4), json!([[[1, 0], [0, 1]]]), "--integers codes", &texts);
    assert_reads(&reader(4).integers(Some(Integers::ModP)), json!([[[1, 0], [0, 1]]]), "", &texts);
    assert_reads(&reader(4).integers(Some(Integers::Codes)), json!([[[1, 2], [0, 1]]]), "", &texts);
    assert_refused(4, "--integers", &["array([[1, 2], [0, 1]])", "\\begin{pmatrix}1&2\\\\0&1\\end{pmatrix}"]);
}

#[test]
fn nothing_that_changes_a_matrix_is_passed_over_in_silence() {
    let commands = [
        "gap> x := [[1,2],[3,4]]*Z(7)^0;;\ngap> x := x^2;;",
        "gap> x := [[1,2],[3,4]]*Z(7)^0;;\ngap> x[1][1] := Z(7);;",
        ">>> A = np.array([[1,2],[3,4]])\n>>> A = A.T",
    ];
    assert_reads(&reader(7), json!([[[1, 2], [3, 4]]]), "not evaluated", &commands);
    assert_reads(&reader(7), json!([[[1, 2], [3, 4]]]), "as a comment", &["np.array([[1,2],[3,4]]) % 3"]);
    assert_reads(&reader(7), json!([[[1]], [[2]]]), "", &["%1 = [[1]]\n%2 = \n[2]\n"]);
    let operations = [
        "[[1,2],[3,4]] -[[1,0],[0,1]]",
        "x := [[1,2],[3,4]];\nx := x^2;",
        "A = [1 2; 3 4]'",
        "[1, 2; 3, 4]~",
        "Matrix([[1,2],[3,4]]).inv()",
        "\\begin{bmatrix}1&2\\\\3&4\\end{bmatrix}^{-1}",
        "2\\begin{bmatrix}1&2\\\\3&4\\end{bmatrix}",
    ];
    assert_refused(7, "itself", &operations);
}

#[test]
fn a_mark_that_another_notation_reads_otherwise_gets_a_warning() {
    let reads = |matrix, warning, texts| assert_reads(&reader(7), json!([matrix]), warning, texts);
    reads([[6, 5], [4, 3]], "an item of a list", &["- [1, 2]\n- [3, 4]", "- [[1,2],[3,4]]", "- 1 -2\n- 3 -4"]);
    reads([[6, 5], [4, 3]], "", &["-[[1,2],[3,4]]", "-1 -2\n-3 -4", "-[1 2\n3 4]", "[6,5]*Z(7)^0\n[4,3]*Z(7)^0"]);
    reads([[2, 4], [3, 4]], "only this row", &["2*[1 2]\n  [3 4]", "[2 4]\n[6 1] / 2"]);
    reads([[1, 2], [3, 4]], "as a comment", &["{{1,2},{3,4}}//Inverse//MatrixForm", "{{1,2},{3,4}} // Reverse"]);
    reads([[1, 2], [3, 4]], "not evaluated", &["x := G![1,2,3,4];\nprint x^2;", "? A = [1,2;3,4];\n%1 = 0\nA = A~"]);
    reads(
        [[1, 2], [3, 4]],
        "",
        &["{{1,2},{3,4}} // MatrixForm", "[[1,2],[3,4]] // First", "x := G![1,2,3,4];\nprint x;"],
    );
    reads(
        [[1, 4], [0, 5]],
        "",
        &["2×2 Matrix{Rational{Int64}}:\n 1  1//2\n 0  3//2", "julia> m\n[1   1//2]\n[0   3//2]"],
    );
    assert_refused(7, "a factor above rows", &["2 *\n 1 2\n 3 4"]);
    assert_refused(9, "exponents", &["⎡ 2   2⎤\n⎢w   w ⎥\n⎢      ⎥\n⎢ 2   1⎥\n⎣w   w ⎦"]);
}

#[test]
fn a_list_of_something_else_is_no_matrix() {
    let replies = ["(1,2)(3,4)", "[ 2, 2 ]", "(2, 2)"].map(|reply| format!("gap> x;\n[[1,1],[0,1]]\ngap> y;\n{reply}"));
    assert_reads(&reader(7), json!([[[1, 1], [0, 1]]]), "", &replies.each_ref().map(String::as_str));
    assert_refused(7, "permutation", &["(1,2)(3,4)"]);
    assert_refused(16, "coefficients", &["F := GF(16);\n[[F![1,0,0,1]]]", "sage: F = GF(16)\nsage: [[F([0,1,1,0])]]"]);
    assert_refused(16, "lists or blocks", &["Matrix(F,2,2,[F![1,0,0,1],F![0,1,1,0],F![1,1,0,1],F![1,0,1,1]])"]);
}

#[test]
fn latex_is_read_only_between_harmless_neighbours() {
    let around = |text: &str| text.replace('@', r"\begin{pmatrix}1&2\\3&4\end{pmatrix}");
    for text in [
        r"Let $A=@\in GL_2(7)$.",
        r"\begin{equation}\label{a} @ \tag{1}\end{equation}",
        r"\[ x \mapsto \Bigl(@\Bigr) \quad (\text{mod } 7), \]",
        r"the matrix @ is \emph{regular}",
        r"B \text{ and } @ \text{ commute}",
        r"\left\langle @ \right\rangle",
        r"@ \pmod p",
        "für @",
        "sage: latex(A)\n\\left(@\\right)\nsage: A.det()",
        "Generator 1\n\n@\n\n2 more follow",
    ] {
        assert_reads(&reader(7), json!([[[1, 2], [3, 4]]]), "", &[&around(text)]);
    }
    let before =
        [r"-\Big(@\Big)", "2w@", "(1+w) @", r"\overline{@}", "2~@", r"\pm @", "AB @", r"\text{inv}(@)", "inv(@)"];
    let after = [
        r"\big(@\big)^{-1}",
        r"@\T",
        "@ 2",
        "@\t^T",
        "@ B",
        r"@\,\omega",
        "@'",
        "@@",
        r"@\right.^T",
        r"@ \\ &\times B",
    ];
    before.iter().chain(&after).for_each(|text| assert_refused(7, "itself", &[&around(text)]));
    assert_refused(7, "the modulus 7", &[&around(r"@\quad\pmod{5}"), &around(r"@\ (\mathrm{mod}\ 5)")]);
    assert_refused(7, "a block", &[r"\begin{pmatrix}1_2&0_2\\0&1\end{pmatrix}"]);
}

#[test]
fn codes_beside_another_polynomial_get_a_warning() {
    let texts = [
        "# modulus x^2+1\n3",
        r#"{"modulus": [1,0,1], "matrix": [[3]]}"#,
        "F := ext<GF(3) | x^2+1>;\n[[3]]",
        "> F := SplittingField(f);\n> m;\n[[3]]",
    ];
    assert_reads(&reader(9), json!([[[3]]]), "give --modulus", &texts);
    assert_reads(&reader(81), json!([[[3]]]), "Conway code of GF(81)", &["F := GF(9);\n[[3]]"]);
    assert_reads(&reader(9), json!([[[3]]]), "", &["F := GF(9);\n[[3]]", "F := ext<GF(3) | x^2+2*x+2>;\n[[3]]"]);
    assert_reads(&reader(9), json!([[[2]]]), "", &["# modulus x^2+1\n2"]);
}

/// In GF(16), ω has the code 2, and the generator of GF(4) is ω⁵ = ω² + ω, with the code 6.
#[test]
fn a_printed_generator_belongs_to_its_field_and_not_to_a_variable() {
    let reads = |code: u32, warning, texts| assert_reads(&reader(16), json!([[[code]]]), warning, texts);
    reads(
        2,
        "several meanings",
        &["sage: F.<a> = GF(4)\nsage: G = GU(1, F)\nsage: g\n[a]", "sage: F.<a> = GF(16)\nsage: a = a^2\nsage: g\n[a]"],
    );
    reads(
        6,
        "",
        &[
            "sage: F.<a> = GF(4)\nsage: G = GU(1, F)\nsage: matrix(F, [[a]])",
            "Matrix group over Finite Field in a of size 2^2 with 1 generators (\n[a]\n)",
            "> G := GL(1,4);\n> F<w> := BaseRing(G);\n> G.1;\n[w]",
        ],
    );
    reads(2, "", &["sage: G = GL(1, 16)\nsage: a = G.random_element(); a\n[a]"]);
    reads(6, "several fields", &["> G := GL(1,16);\n> H := GL(1,4);\n> Random(G);\n[$.1]"]);
    let other_field = "Matrix group over Finite Field of size 5 with 1 generators (\n[1]\n)";
    assert_refused(16, "GF(5) does not lie", &[other_field, "<1x1-matrix over GF(5):\n[[1]]\n>"]);
    assert_refused(16, "cannot be used", &["> F<w> := GF(16);\n> u := w;\n> u ^:= 2;\n> Matrix(F,1,1,[u]);"]);
}

#[test]
fn a_modulus_holds_for_all_input_and_output() {
    let folder = Folder::with(&[("i", "3 0\n0 1"), ("large", "[1 5]\n[0 1]")]);
    let found = folder.json("identify GL(2,9) i --modulus x^2+1");
    assert_eq!((&found["element_order"], &found["semisimple_part"]), (&json!("4"), &json!([[3, 0], [0, 1]])));
    assert!(stderr(&folder, "identify GL(2,9) i --modulus x^2+1").contains("ω^2"));
    for format in ["json", "csv"] {
        let listing = folder.run(&format!("classes SU(2,3) --modulus x^2+1 --format {format}"));
        assert_ne!(listing, folder.run(&format!("classes SU(2,3) --format {format}")));
    }
    let listing = folder.json("classes SU(2,3) --modulus x^2+1");
    assert_eq!(listing["field"]["polynomial"], json!([1, 0, 1]));
    folder.write("listing", &listing.to_string());
    folder
        .write("bare", &json!(classes(&listing).iter().map(|c| &c["representative"]).collect::<Vec<_>>()).to_string());
    for line in ["identify SU(2,3) listing", "identify SU(2,3) bare --modulus x^2+1"] {
        let found = folder.json_lines(line);
        assert!(found.iter().map(|a| &a["label"]).eq(classes(&listing).iter().map(|c| &c["label"])), "{line}");
    }
    folder.fails("identify GL(2,9) i --modulus x^2+2", 2, "reducible");
    folder.fails("identify GL(2,9) i --modulus x^3+2x+1", 2, "degree 2");
    assert!(stderr(&folder, "identify GL(2,9) large").starts_with("warning: large: line 1, column 4: 5 is read as 2"));
    assert_eq!(stderr(&folder, "identify GL(2,9) large --integers codes"), "");
}

#[test]
fn generators_give_the_form_that_one_matrix_leaves_open() {
    // The basis is that of no standard form.
    let form = json!([[0, 1, 1, 1], [1, 0, 1, 1], [1, 1, 0, 1], [1, 1, 1, 0]]);
    let folder = Folder::with(&[("form", &form.to_string()), ("one", &json!(identity(4)).to_string())]);
    let generators = &folder.json("centralizer Sp(4,2) one --form form")["generators"];
    folder.write("generators", &generators.to_string());
    let listing = folder.json("classes Sp(4,2) --form-of generators");
    assert_eq!(listing, folder.json("classes Sp(4,2) --form form"));
    let common = folder.json("forms GL(4,2) generators --common");
    let brief = |answer: &Value| json!([answer["preserved"], answer["matrix"], answer["unique"]]);
    assert_eq!(brief(&common["forms"][0]), json!([true, form, true]));
    assert_eq!(brief(&common["forms"][1]), json!([false, null, null]));
    assert_eq!(stderr(&folder, "forms GL(4,2) generators --common"), "");
    assert!(stderr(&folder, "forms GL(4,2) generators").contains("not unique"));
    folder.fails("classes Sp(4,2) --form-of one", 2, "do not determine");
    folder.fails("classes GO+(4,2) --form-of generators", 2, "no non-degenerate quadratic form");
    folder.fails("classes SL(4,2) --form-of generators", 2, "preserves no form");
    folder.fails("classes Sp(4,2) --form-of generators --form form", 2, "cannot be used with");
}

/// Entries and rows between these marks: the start, between entries, between rows, and the end.
const LAYOUTS: [[&str; 4]; 10] = [
    ["", " ", "\n", ""],
    ["A title\r\n", ",", "\r\n", "\r\n"],
    ["[[", ", ", "],\n [", "]]"],
    ["array([[", ", ", "],\n       [", "]])"],
    ["gap> x := [[", ",", "],\n> [", "]];;"],
    ["%1 = \n[", " ", "]\n\n[", "]\n"],
    ["A = [", " ", "; ", "];"],
    ["Out[7]= {{", ", ", "}, {", "}}"],
    ["\\begin{pmatrix}", " & ", " \\\\\n", "\\end{pmatrix}"],
    ["⎡", "  ", "⎥\n⎢", "⎦"],
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_layout_reads_back(
        rows in (2..7usize).prop_flat_map(|n| prop::collection::vec(prop::collection::vec(-12..25i64, n), n)),
        [start, comma, line, end] in proptest::sample::select(&LAYOUTS[..]),
    ) {
        let row = |row: &Vec<i64>| row.iter().map(i64::to_string).collect::<Vec<_>>().join(comma);
        let text = format!("{start}{}{end}", rows.iter().map(row).collect::<Vec<_>>().join(line));
        let residues: Vec<Vec<u32>> = rows.iter().map(|row| row.iter().map(|a| a.rem_euclid(11) as u32).collect()).collect();
        let read: Vec<_> = reader(11).read(&text).unwrap().matrices().map(|matrix| matrix.to_rows()).collect();
        prop_assert_eq!(read, [residues], "{}", text);
    }

    #[test]
    fn a_label_is_refused_or_names_its_class(
        name in "GL\\(2,4\\)|PSp\\(4,3\\)|Omega-\\(4,2\\)|CSp\\(2,3\\)",
        label in "(\\((t-1|t\\+1|t\\+2|t\\^2\\+1|t\\^99999999999|)\\)(\\[([0-4VW()^,+-]{0,4}|2|1\\^2|2\\^2)\\])?){0,3}([@#~][0-3+])?",
    ) {
        let group: classdb::Group = name.parse().unwrap();
        if let Ok(class) = group.class_by_label(&label, Default::default()) {
            prop_assert_eq!(group.identify(&class.representative).unwrap().class.label, class.label);
        }
    }
}
