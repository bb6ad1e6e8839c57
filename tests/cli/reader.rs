//! Matrix files in every syntax, through `read_matrices`.

use classdb::{Error, Field, Matrix, read_matrices};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::path::Path;

type Rows = Vec<Vec<u32>>;

fn try_read(text: impl AsRef<[u8]>, q: u64) -> Result<Vec<Rows>, Error> {
    let matrices = read_matrices(text.as_ref(), &Field::new(q).unwrap())?;
    Ok(matrices.iter().map(Matrix::to_rows).collect())
}

#[track_caller]
fn assert_reads(q: u64, json: &str, texts: &[&str]) {
    let expected: Vec<Rows> = serde_json::from_str(json).unwrap();
    for text in texts {
        assert_eq!(try_read(text, q).as_ref(), Ok(&expected), "{text}");
    }
}

#[track_caller]
fn assert_refused(q: u64, cases: &[(&str, &str)]) {
    for (text, part) in cases {
        match try_read(text, q) {
            Err(Error::Input(message)) => assert!(message.contains(part), "{text}: {message}"),
            other => panic!("{text}: {other:?}"),
        }
    }
}

fn fixture(name: &str) -> String {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/cli/fixtures");
    std::fs::read_to_string(folder.join(name)).unwrap()
}

#[test]
fn integers_in_every_layout() {
    let texts = [
        "[[1,4],[0,1]]",
        "[[[1, 4],\n [0, 1],]]\n",
        "1 4\n0 1",
        "\n\n1\t4\r\n0\t1\r\n\r\n",
        "1,4,\n0,1,\n,,\n",
        "1;4\n0;1",
        "1, 4; 0, 1",
        "\"1\",\"-1\"\n\"0\",\"1\"",
        "1 4\n\n0 1\n",
        "\u{1B}[1;34mgap> \u{1B}[0mDisplay(x);\n 1 4\n . 1\u{1B}[0m",
        "1 \u{2212}1\n0\u{A0}+1",
        "6 -6\n5 100000000000000000000000000000000000001",
        "1.0 4.000000000000000000e+00\n0.000 1.1e+01",
        " 1 4\n . 1",
        "[1 4]\n[0 1]",
        "[1 4] [0 1]",
        "[1, 4],\n[0, 1]",
        "[1 -1; 0 1]",
        "[[1 4]\n [0 1]]",
        "{{1, 4}, {0, 1}}",
        "x := [[1,4],[0,1]];;",
        "A =\n  1 4\n  0 1",
        "# title\n1 4 // first\n/* and\n\n*/ 0 1 % second",
        "```\n1 4\n0 1\n```",
        "-[[4,1],[0,4]]*Z(5)^0",
        "Z(5)*[[3,2],[0,3]]",
        "[[1,1/4],[0,2^-4]]*One(GF(5))",
        "GL(2,5)![1,4,0,1]",
        "G![1,4,0,1];",
        "GL(2, GF(5)) ! [ GF(5) | 1, 4, 0, 1 ]",
        "MatrixAlgebra(GF(5), 2) ! \\[ 1, 4, 0, 1 ]",
        "Matrix(F,2,2,[1,4,0,1])",
        "matrix(GF(5), [[1,4],[0,1]])",
        "ImmutableMatrix(5, [[1,4],[0,1]]*Z(5)^0)",
        "NewMatrix(IsPlistMatrixRep,GF(5),2,[[Z(5)^0,Z(5)^2],[0*Z(5),Z(5)^0]])",
        "rec( other := fail, matrix := [[1,4],[0,1]]*Z(5)^0 )",
        r#"{"kind": "quadratic", "matrix": [[1,4],[0,1]]}"#,
    ];
    assert_reads(5, "[[[1,4],[0,1]]]", &texts);
    assert_reads(5, "[[[3]]]", &["3", "[3]", "[[3]]", "[[Z(5)^3]]", "GL(1,5)![3]"]);
}

/// In GF(9), ω² = ω + 1: the powers of ω have the codes 1, 3, 4, 7, 2, 6, 8, 5.
#[test]
fn field_elements_in_every_notation() {
    let texts = [
        "[[3,4],[2,5]]",
        "3 4\n-1 5",
        "[ [ Z(3^2), Z(3^2)^2 ], [ Z(3), Z(3^\\\n2)^7 ] ]",
        "[[Z(9), Z(3,2)+1], [5, Z(9)^-1]]",
        "z = Z(9)\n z^1 z^2\n   2 z^7",
        "[  w w^2]\n[  5 w^7]",
        "[F.1 F.1^2]\n[2 F.1^7]",
        "[$.1 $.1^2]\n[2 $.1^7]",
        "F<b> := GF(3,2);\nG := GL(2,F);\nx := G![b,b^2,-1,b^7];",
        "GU(2,3)![GF(9).1,w^2,2,w^7]",
        "Matrix(GF(9),2,[w,w^2,2,1/w])",
        "[    z2 z2 + 1]\n[     2 z2 + 2]",
        "[a a + 1]\n[-1 a - 1]",
        "sage: F.<c> = GF(9)\nsage: matrix(F, [[c, c**2], [2, c+2]])\n[c c + 1]\n[2 c + 2]",
        "ω ω^2\n2 ω+2",
        "gap> w := PrimitiveRoot(GF(9));;\ngap> m := [[w,w^2],\n> [2,w^7]];;",
    ];
    assert_reads(9, "[[[3,4],[2,5]]]", &texts);
    // An integer in the syntax of GAP, Magma or Sage is a multiple of 1.
    let residues = ["[[1,5],[3,4]]*Z(3)^0", "[1 5]\n[3 4]", "GL(2,9)![1,5,3,4]", "1 5\n. 4"];
    assert_reads(9, "[[[1,2],[0,1]]]", &residues);
    // In GF(16), Z(4) = ω^5 = ω² + ω.
    let subfield = ["[[Z(4)]]", "z = Z(4)\n z^1", "[z2]", "[z4^2 + z4]", "GL(1,4)![w]"];
    assert_reads(16, "[[[6]]]", &subfield);
}

#[test]
fn several_matrices() {
    let texts = [
        "[[[1,2],[0,1]],[[2,0],[1,1]]]",
        "[[1,2],[0,1]]\n[[2,0],[1,1]]",
        "1 2\n0 1\n\n \n2 0\n1 1",
        "1,2\n0,1\n,\n2,0\n1,1",
        "1 2\n0 1\n# second\n\n2 0\n1 1",
        " 1 2\n . 1\n 2 .\n 1 1",
        "x := [[1,2],[0,1]]; y := [[2,0],[1,1]];",
        "Group([[[1,2],[0,1]],[[2,0],[1,1]]]*Z(3)^0)",
        "[\n    [1 2]\n    [0 1],\n\n    [2 0]\n    [1 1]\n]",
        "(\n[1 2]  [2 0]\n[0 1], [1 1]\n)",
        "> x;\n[1 2]\n[0 1]\n> Order(x);\n3\n> Random(G);\n[2 0]\n[1 1]",
    ];
    assert_reads(3, "[[[1,2],[0,1]],[[2,0],[1,1]]]", &texts);
}

#[test]
fn real_output_of_gap() {
    for q in [7, 81, 65537, 66049, 531_441, 1 << 20] {
        let mut kinds = vec!["print", "display"];
        kinds.extend((q > 65537).then_some("view"));
        for kind in kinds {
            let text = fixture(&format!("gf{q}-{kind}.txt"));
            assert_reads(q, &fixture(&format!("gf{q}.json")), &[&text]);
        }
    }
}

#[test]
fn a_gap_session_gives_each_matrix_once() {
    // x, the hermitian form and x².
    let expected = "[[[3,0],[2,5]],[[0,1],[1,0]],[[4,0],[4,8]]]";
    assert_reads(9, expected, &[&fixture("session.txt")]);
}

#[test]
fn utf16_with_windows_line_ends() {
    let text = format!("\u{FEFF}{}", fixture("gf81-print.txt").replace('\n', "\r\n"));
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let expected: Vec<Rows> = serde_json::from_str(&fixture("gf81.json")).unwrap();
    assert_eq!(try_read(bytes, 81), Ok(expected));
}

#[test]
fn errors_give_line_and_column() {
    assert_refused(
        9,
        &[
            ("", "no matrix"),
            ("# ω\n1 0\n0 ω ?", "line 3, column 5"),
            ("[[1,\\\n0],[0,\\\n y]]", "line 3, column 2: unknown name `y`"),
            ("1 0\n0 1 1", "line 2, column 1: this row has length 3"),
            ("1 0\n0 1\n1 0\n0 1", "4 x 2, and must be square; if these are several"),
            ("[1,0,0,1]", "1 x 4"),
            ("[[1,0],\n [0,1]", "line 1, column 1: this bracket is never closed"),
            ("[[1,0),[0,1]]", "column 6: expected `]`"),
            ("[[1 0, 1],[0,1]]", "expected a comma"),
            ("1,,0\n0,1,0\n0,0,1", "an entry is missing"),
            ("[]", "empty"),
            ("[[1,0],2]", "expected a row"),
            ("[[1,0.5],[0,1]]", "`0.5` is not plainly an integer"),
            ("[[1,9],[0,1]]", "run from 0 to 8"),
            ("[[Z(27)]]", "GF(27) does not lie in GF(9)"),
            ("GL(2,5)![1,4,0,1]", "GF(5) does not lie in GF(9)"),
            ("GL(3,9)![1,2,0,1]", "the dimension given is 3"),
            ("Matrix(F,1,4,[1,2,0,1])", "1 x 4"),
            ("[[1/3]]", "division by zero"),
            ("[[1,1],[0,1]]^2", "give the result itself"),
            ("Random(G);", "not evaluated here"),
            ("rec( matrix := <an immutable 4x4 matrix over GF2> )", "Print(x)"),
            ("gap> x;\n< immutable compressed matrix 8x8 over GF(3) >", "Print(x)"),
            ("gap> x := [[1,0],[0,y]];\ngap> [[1]];", "unknown name"),
            ("ZmodnZ matrix:\n[[1]]\nmodulo 65537", "the characteristic"),
        ],
    );
}

#[test]
fn nothing_ambiguous_is_guessed() {
    assert_refused(
        9,
        &[
            ("x := [[1,5],[0,1]];", "5 is ambiguous"),
            ("[[1 5]\n [0 1]]", "5 is ambiguous"),
            ("[w a]\n[0 1]", "use one name"),
            ("1 (2)\n0 1", "ambiguous"),
            ("1.000 0\n0 1", "not plainly an integer"),
            ("[1 0] [0 1]\n[1 1] [0 1]", "side by side"),
            ("> F<w> := SplittingField(x^2+1);\n> m;\n[w]", "line 1"),
            ("> F<w> := GF(81);\n> m;\n[w]", "GF(81) does not lie"),
            ("gap> w := Random(F);;\ngap> [[w]];", "cannot be used"),
        ],
    );
    assert_refused(5, &[("[w 0]\n[0 1]", "prime field"), ("[F.1]", "prime field")]);
    assert_refused(1 << 20, &[("[[z2]]", "`z2` is ambiguous")]);
}

#[test]
fn limits_are_named() {
    let identity = |n: usize| -> Rows {
        let row = |i| (0..n).map(|j| u32::from(i == j)).collect();
        (0..n).map(row).collect()
    };
    let json = |n| serde_json::to_string(&identity(n)).unwrap();
    assert_eq!(try_read(json(256), 2), Ok(vec![identity(256)]));
    assert_refused(
        2,
        &[
            (&json(257), "limit of dimension 256"),
            (&"1 ".repeat(70_000), "limit of dimension"),
            (&"[".repeat(100_000), "limit of 32"),
            (&format!("2 2 256 256\n{}", "1\n".repeat(256)).repeat(257), "limit of 16777216 entries"),
        ],
    );
    let message = try_read(vec![b' '; (32 << 20) + 1], 2).unwrap_err();
    assert!(message.to_string().contains("32 MiB"));
    // Long chains of operators need no stack.
    let chain = format!("[[{}1{}]]", "-".repeat(100_000), "*1".repeat(100_000));
    assert_reads(3, "[[[1]]]", &[&chain]);
}

const PIECES: &str = "0|1|5|65537|99999999999999999999|9223372036854775807|1e5|.|,|;|[|]|(|)|{|}|<|>|\
    ^|*|/|+|-|!|:=|=|:| | |\n|\n\n|\\\n|Z|GF|GL|GU|Matrix|rec|matrix|One|Group|w|z|z2|z99|F|$|.1|x|\
    gap> |#|/*|\"|'|\"\"|ω|modulo|[[1,0],[0,1]]|[1 0]|Z(9)|GF(9)|F<w> := |ImmutableMatrix|\
    \\pmatrix{1}|\\|\\text|\\end|é|sage: |julia> |//|⎢|Finite field of size |\
    sub<|elt<|rec<|Mat|~| where w is |True|#N/A|[*|*]|\"field\":|\"frobenius\":|\"matrix\":|\"[[1]]\"|a,b\n|010\n|\\quad";

/// Whatever is accepted is a list of square matrices over the field.
fn check_outcome(bytes: &[u8], q: u64) {
    match try_read(bytes, q) {
        Ok(matrices) => {
            assert!(!matrices.is_empty());
            for rows in matrices {
                assert!(!rows.is_empty() && rows.iter().all(|row| row.len() == rows.len()));
                assert!(rows.iter().flatten().all(|&code| u64::from(code) < q));
            }
        }
        Err(error) => assert!(error.to_string().starts_with("line "), "{error}"),
    }
}

fn piece() -> impl Strategy<Value = String> {
    proptest::sample::select(PIECES.split('|').collect::<Vec<_>>()).prop_map(String::from)
}

/// Random pieces in balanced brackets, which get past the lexer.
fn nested_text() -> impl Strategy<Value = String> {
    let unbracketed = piece().prop_filter("", |p| p.len() > 1 || !"[](){}".contains(p.as_str()));
    unbracketed.prop_recursive(4, 24, 5, |inner| {
        let brackets = proptest::sample::select(vec![("[", "]"), ("(", ")"), ("{", "}"), ("", "")]);
        (brackets, prop::collection::vec(inner, 0..6))
            .prop_map(|((open, close), parts)| format!("{open}{}{close}", parts.concat()))
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 10_000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn no_bytes_cause_a_panic(bytes in prop::collection::vec(any::<u8>(), 0..40)) {
        check_outcome(&bytes, 9);
    }

    #[test]
    fn no_tokens_cause_a_panic(parts in prop::collection::vec(nested_text(), 1..5), q in 3..=5u64) {
        check_outcome(parts.concat().as_bytes(), q);
    }

    #[test]
    fn no_damage_to_a_real_file_causes_a_panic(
        name in "session|gf81-print|gf81-display",
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..4usize, piece()), 1..4),
    ) {
        let mut bytes = fixture(&format!("{name}.txt")).into_bytes();
        for (place, removed, inserted) in edits {
            let start = place.index(bytes.len() - removed);
            bytes.splice(start..start + removed, inserted.bytes());
        }
        check_outcome(&bytes, 81);
    }
}
