//! Almost simple groups: outer classes beside inner ones, large questions, and GAP's own classes.

use std::process::Command;

use classdb::internals::random_invertible;
use classdb::{AnyGroup, Automorphism, ClassQuery, Detail, Element, ElementConjugacy};

use crate::chart::Chart;
use crate::measure::{duration, figure, header, median, row, timed, verdict};
use crate::{Result, gap};

/// A group and one of its outer cosets.
const COSETS: [(&str, &str); 10] = [
    ("PGammaL(6,9)", "phi"),
    ("PGammaL(4,64)", "phi^3"),
    ("PSL(8,4).<gamma>", "gamma"),
    ("Aut(PSL(6,9))", "gamma"),
    ("Aut(PSL(6,9))", "phi*gamma"),
    ("Aut(PSL(7,27))", "phi*gamma"),
    ("PGammaU(6,9)", "phi"),
    ("PGammaU(5,27)", "phi^2"),
    ("Aut(PSp(8,25))", "phi"),
    ("Aut(POmega-(10,16))", "phi^2"),
];
/// So many classes from the start of a coset are timed.
const CLASSES: usize = 500;

/// Each should take less than a second.
const QUESTIONS: [(&str, &str, &str); 4] = [
    ("count", "Aut(PSL(12,64))", ""),
    ("classes", "Aut(PSU(10,9))", "--order 2"),
    ("orders", "Aut(PSL(12,64))", "--order prime"),
    ("orders", "Aut(PSU(6,9))", ""),
];

/// Aut(PSL(3,16)) on the points and lines of its plane, without the time to make it.
const PLANE: &str = "
    F := GF(16);; points := NormedRowVectors(F^3);; Sort(points);; k := Length(points);;
    on := move -> List(points, v -> PositionSorted(points, NormedRowVector(move(v))));;
    both := {a, b} -> PermList(Concatenation(on(a), on(b) + k));;
    square := v -> List(v, a -> a^2);;
    generators := List(GeneratorsOfGroup(GL(3,16)), g -> both(v -> v * g, v -> v * TransposedMat(g^-1)));;
    G := Group(Concatenation(generators, [both(square, square), PermList(Concatenation([k+1..2*k], [1..k]))]));;
    Size(G);; start := NanosecondsSinceEpoch();;";

/// The seconds for one class with its generators, in a group that has just been made.
fn per_class(name: &str, coset: &str) -> Result<f64> {
    let run = || -> Result<f64> {
        let (group, query) = (name.parse::<AnyGroup>()?, ClassQuery::default().coset(coset));
        let classes = || group.classes(&query, Detail::default().generators(true))?.take(CLASSES).collect();
        let (classes, seconds): (classdb::Result<Vec<_>>, _) = timed(classes);
        Ok(seconds / classes?.len() as f64)
    };
    Ok(median((0..3).map(|_| run()).collect::<Result<_>>()?))
}

fn command_seconds(arguments: &[&str]) -> Result<f64> {
    let (output, seconds) = timed(|| Command::new(env!("CARGO_BIN_EXE_classdb")).args(arguments).output());
    if output?.status.success() { Ok(seconds) } else { Err(format!("classdb {arguments:?} failed").into()) }
}

/// The seconds to make PGammaL(20,64) and to conjugate a random element of a coset to a conjugate of it.
fn conjugation_seconds(frobenius: u32) -> Result<f64> {
    let (name, automorphism) = ("PGammaL(20,64)", Automorphism { frobenius, graph: false });
    let group: AnyGroup = name.parse()?;
    let x = Element { matrix: random_invertible(20, 1, group.field()), automorphism };
    let y = group.identify(&x)?.class.element();
    match timed(|| name.parse::<AnyGroup>()?.conjugate(&x, &y)) {
        (Ok(ElementConjugacy::Conjugate(_)), seconds) => Ok(seconds),
        (answer, _) => Err(format!("an element and its representative gave {answer:?}").into()),
    }
}

pub fn report(_: &mut Chart) -> Result<()> {
    header(&["Group", "Coset", "An outer class with generators", "An inner one", "Ratio", "Target"]);
    for (name, coset) in COSETS {
        let (outer, inner) = (per_class(name, coset)?, per_class(name, "1")?);
        let target = verdict("at most 5", outer <= 5.0 * inner);
        row(&[name.into(), format!("`{coset}`"), duration(outer), duration(inner), figure(outer / inner), target]);
    }

    println!();
    header(&["Question", "Time", "Target"]);
    let within_a_second =
        |question: String, seconds| row(&[question, duration(seconds), verdict("1 s", seconds < 1.0)]);
    for (command, group, flags) in QUESTIONS {
        let arguments = Vec::from_iter([command, group].into_iter().chain(flags.split_whitespace()));
        within_a_second(
            format!("`{}`", format!("{command} '{group}' {flags}").trim_end()),
            command_seconds(&arguments)?,
        );
    }
    for frobenius in 0..4 {
        within_a_second(
            format!("`conjugate` in PGammaL(20,64), coset of φ^{frobenius}"),
            conjugation_seconds(frobenius)?,
        );
    }

    println!();
    header(&["Classes and their sizes", "classdb", "GAP", "Ratio", "Target"]);
    let ours = median((0..5).map(|_| command_seconds(&["classes", "Aut(PSL(3,16))"])).collect::<Result<_>>()?);
    let compared = gap::seconds(&format!("{PLANE} List(ConjugacyClasses(G), Size);;"))
        .map(|theirs| [duration(theirs), figure(theirs / ours), verdict("at least 100", theirs >= 100.0 * ours)]);
    row(&[&["Aut(PSL(3,16))".into(), duration(ours)][..], &compared.unwrap_or_default()].concat());
    Ok(())
}
