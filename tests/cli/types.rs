//! The commands `count` and `types`, for one q and for every q.

use crate::support::{Folder, number};
use assert_cmd::Command;
use serde_json::{Value, json};

fn list<'a>(record: &'a Value, key: &str) -> &'a [Value] {
    record[key].as_array().unwrap()
}

#[test]
fn count_is_one_integer_whether_computed_or_stored() {
    let folder = Folder::with(&[]);
    folder.run("build PSL(2,7) CSp(2,5) -o small.db");
    for (question, count) in [
        ("PSL(2,7)", 6),
        ("PSL(2,7) --unipotent", 3),
        ("PSL(2,7) --semisimple", 4),
        ("PSL(2,7) --order prime", 4),
        ("PSL(2,7) --order 4,5 --format json", 1),
        // These are the classes of GL(2,5) with one determinant.
        ("CSp(2,5) --multiplier 1", 7),
        ("CSp(2,5) --multiplier 2", 5),
        ("CSp(2,5) --multiplier 4 --semisimple", 5),
        ("CSp(2,5) --multiplier 4 --unipotent", 0),
        ("CSp(2,5) --multiplier 4 --order 2", 1),
    ] {
        assert_eq!(folder.run(&format!("count {question}")), format!("{count}\n"), "{question}");
        assert_eq!(folder.run(&format!("count {question} --db small.db")), format!("{count}\n"), "{question}");
    }
    folder.fails("count PSL(2,5) --db small.db", 2, "PSL(2,5)");
}

#[test]
fn types_for_one_q_have_the_promised_fields() {
    let folder = Folder::with(&[]);
    let answer = folder.json("types GL(2,5)");
    assert_eq!([&answer["group"], &answer["order"], &answer["class_count"]], ["GL(2,5)", "480", "24"]);
    let split = json!({"type": "(a)(b)", "class_count": "6", "centralizer_order": "16", "class_size": "30",
        "centralizer_structure": "GL(1,5) x GL(1,5)", "centralizer_shape": "4 x 4"});
    assert_eq!(list(&answer, "types")[2], split);
    for flags in ["--unipotent", "--semisimple", "--multiplier 2", "--multiplier 4 --unipotent"] {
        let answer = folder.json(&format!("types CSp(4,5) {flags}"));
        let total: u128 = list(&answer, "types").iter().map(|own| number(&own["class_count"])).sum();
        assert_eq!(total, number(&answer["class_count"]), "{flags}");
        assert_eq!(folder.run(&format!("count CSp(4,5) {flags}")), format!("{total}\n"));
    }
}

#[test]
fn answers_for_every_q_have_the_promised_fields() {
    let folder = Folder::with(&[]);
    let (types, counts) = (folder.json("types PSL(3,q)"), folder.json("count L3(p)"));
    assert_eq!([&types["group"], &counts["group"]], ["PSL(3,q)"; 2]);
    let mut case = types["cases"][1].clone();
    let rows = case.as_object_mut().unwrap().remove("types").unwrap();
    assert_eq!(case, counts["cases"][1]);
    assert_eq!(
        [&case["modulus"], &case["residues"], &case["class_count"]],
        [&json!(3), &json!([1]), &json!("(q^2+q+10)/3")]
    );
    assert_eq!(rows[1]["centralizer_order"], "q^3*(q-1)/3");

    let row_count: usize = list(&types, "cases").iter().map(|case| list(case, "types").len()).sum();
    let csv = folder.run("types PSL(3,q) --format csv");
    assert_eq!(csv.lines().count(), 1 + row_count);
    assert!(csv.starts_with("modulus,residues,condition,type,class_count,"), "{csv}");
    let magma = folder.run("types PSL(3,q) --format magma");
    assert!(magma.contains("_<q> := PolynomialRing(Rationals());") && magma.ends_with("*]>;\n"), "{magma}");
    assert_eq!(magma.matches("centralizer_order := ").count(), row_count);
}

#[test]
fn questions_past_a_limit_or_without_a_number_are_refused() {
    let folder = Folder::with(&[]);
    for (line, part) in [
        ("types GL(100,2)", "try --semisimple, --unipotent or `classdb count`"),
        ("types Sp(256,3) --unipotent", "try `classdb count`"),
        ("types GU(200,7) --semisimple", "try `classdb count`"),
        ("types GL(21,q)", "dimension 20"),
        ("types Sp(32,q) --unipotent", "30"),
        ("count GL(65,q)", "dimension 64"),
        ("count SL(4,q)/2", "give a number for q"),
        ("count Sp(3,q)", "Sp(4,q)"),
        ("count GL(2,q) --rational", "cyclic subgroups needs a number"),
        ("types CSp(4,q) --multiplier 1", "multiplier needs a number"),
        ("count Sp(4,3) --multiplier 1", "no multipliers"),
        ("types CSp(4,3) --multiplier 3", "1 to 2"),
        ("count CGO(3,5) --multiplier 2", "squares"),
        ("classes GL(2,q)", "needs a number"),
        ("orders GL(2,q)", "needs a number"),
        ("build GL(2,q) -o none.db", "needs a number"),
    ] {
        folder.fails(line, 2, part);
    }
}

/// Questions whose answers have every kind of name, condition and structure.
const QUESTIONS: [&str; 12] = [
    "types PSL(4,q)",
    "types SU(6,q) --semisimple",
    "types Sp(8,q) --unipotent",
    "types POmega+(8,q)",
    "types Spin(7,q)",
    "types PCGO-(4,q)",
    "types Omega(1,q)",
    "count PSU(12,q)",
    "types PSU(4,7)",
    "types CSp(4,3) --multiplier 2",
    "orders GL(12,3) --order prime",
    "orders Sp(8,3) --maximal",
];

#[test]
#[ignore = "needs LaTeX"]
fn latex_compiles_the_tables() {
    let folder = Folder::with(&[]);
    let tables = QUESTIONS.map(|question| folder.run(&format!("{question} --format latex"))).concat();
    let preamble = r"\documentclass{article}\usepackage{amsmath,longtable}\begin{document}";
    folder.write("tables.tex", &format!("{preamble}\n{tables}\\end{{document}}\n"));
    let mut latex = Command::new("pdflatex");
    latex.args(["-halt-on-error", "-interaction=nonstopmode", "tables.tex"]).current_dir(&folder.0).assert().success();
}

/// GAP's own arithmetic checks the class equation, and its own groups the numbers of classes.
const JUDGE: &str = r#"
CheckEquation := function(case)
  Assert(0, Sum(case.types, t -> t.class_count) = case.class_count);
  Assert(0, Sum(case.types, t -> t.class_count * t.class_size) = case.order);
  Assert(0, ForAll(case.types, t -> t.centralizer_order * t.class_size = case.order));
end;;
CaseOf := function(answer, r) return First(answer.cases, case -> r mod case.modulus in case.residues); end;;
for file in ["linear.g", "orthogonal.g", "conformal.g"] do Read(file); Perform(types.cases, CheckEquation); od;
Read("numeric.g");
CheckEquation(types);
Read("counts.g");
for r in [2, 3, 4] do
  Assert(0, Value(CaseOf(counts, r).class_count, r) = NrConjugacyClasses(PSL(3, r)));
  Assert(0, Value(CaseOf(counts, r).order, r) = Size(PSL(3, r)));
od;
Print("done\n");
QUIT;
"#;

#[test]
#[ignore = "needs GAP"]
fn gap_reads_the_answers() {
    let folder = Folder::with(&[("judge.g", JUDGE)]);
    for (file, question) in [
        ("linear.g", "types PSU(4,q)"),
        ("orthogonal.g", "types POmega+(8,q)"),
        ("conformal.g", "types CSp(4,q)"),
        ("numeric.g", "types PSU(4,1000003)"),
        ("counts.g", "count PSL(3,q)"),
    ] {
        folder.write(file, &folder.run(&format!("{question} --format gap")));
    }
    let mut gap = Command::new("gap");
    let done = gap.args(["-q", "--quitonbreak", "judge.g"]).current_dir(&folder.0).write_stdin("").assert();
    done.success().stdout("done\n").stderr("");
}
