//! Fixed points beside a listing, and sums over groups that are too large to list.

use classdb::{Action, AnyGroup, ClassQuery, Detail, Pattern};

use crate::Result;
use crate::chart::Chart;
use crate::measure::{duration, figure, header, row, timed, verdict};

/// The groups that are listed with and without their fixed points.
const LISTINGS: [(&str, &str); 5] = [
    ("SL(10,4)", "subspaces:3"),
    ("Sp(8,9)", "singular:2"),
    ("Omega-(16,3)", "nondegenerate:2+"),
    ("Sp(20,2)", "singular:2"),
    ("GL(8,5)", "vectors"),
];

/// Lists some classes of a fresh group, and returns their number.
fn list(group: &str, query: &ClassQuery, space: Option<&str>) -> Result<usize> {
    let group: AnyGroup = group.parse()?;
    let action = space.map(|space| Action::new(&group, space.parse()?)).transpose()?;
    let mut count = 0;
    for class in group.classes(query, Detail::default())? {
        let class = class?;
        std::hint::black_box(action.as_ref().map(|action| action.fixed_points(&class)).transpose()?);
        count += 1;
    }
    Ok(count)
}

fn action(group: &str, space: &str) -> Result<Action> {
    Ok(Action::new(&group.parse()?, space.parse()?)?)
}

/// Times some work, which returns its answer in words.
fn print(question: &str, target: f64, work: impl FnOnce() -> Result<String>) -> Result<()> {
    let (answer, seconds) = timed(work);
    row(&[format!("`{question}`"), answer?, duration(seconds), verdict(format!("{target} s"), seconds < target)]);
    Ok(())
}

pub fn report(_: &mut Chart) -> Result<()> {
    header(&["Group", "Space", "Listing", "With fixed points", "Ratio", "Target"]);
    for (group, space) in LISTINGS {
        let (plain, without) = timed(|| list(group, &ClassQuery::default(), None));
        let (counted, with) = timed(|| list(group, &ClassQuery::default(), Some(space)));
        assert_eq!(plain?, counted?);
        let (ratio, times) = (with / without, [duration(without), duration(with)]);
        row(&[[group.into(), space.into()], times, [figure(ratio), verdict(2, ratio <= 2.0)]].concat());
    }

    println!();
    header(&["Question", "Answer", "Time", "Target"]);
    print("action 'AGL(20,2)' vectors --colourings 2", 30.0, || {
        let count = action("AGL(20,2)", "vectors")?.orbits_on(Pattern::Colourings(2))?;
        Ok(format!("a number of length {}", count.to_string().len()))
    })?;
    for (group, space) in [("Sp(16,101)", "singular:4"), ("PSL(12,101)", "subspaces:4")] {
        print(&format!("action '{group}' {space}"), 10.0, || {
            Ok(format!("rank {}", action(group, space)?.summary()?.rank))
        })?;
    }
    print("classes 'POmega+(20,3)' --order prime --on singular:2", 1.0, || {
        let query = ClassQuery::default().orders("prime".parse()?);
        Ok(format!("{} classes", list("POmega+(20,3)", &query, Some("singular:2"))?))
    })
}
