use super::bounds::Bound;
use super::values::member;
use super::*;
use crate::database::pipeline::CLASS_LIMIT;
use crate::error::Error;
use proptest::prelude::*;

/// The groups, with `g` for generators and `p` for power maps, and the remarks.
fn read(text: &str, options: Options) -> Result<(String, Vec<String>)> {
    let mut plan = Plan::new(CLASS_LIMIT);
    let remarks = read_jobs(text, options, &mut plan)?;
    let groups = plan.entries.iter().map(|e| {
        let flag = |letter: &str, is_set: bool| letter.repeat(is_set.into());
        e.name.to_string() + &flag("g", e.detail.generators) + &flag("p", e.detail.power_maps)
    });
    Ok((groups.collect::<Vec<_>>().join(" "), remarks))
}

#[test]
fn ranges_pass_over_what_does_not_exist() {
    let text = "[[job]]\ntypes = ['Sp', 'omega', 'PSO-']\nn = '2..3'\nq = ['5..7', 9]";
    let (groups, remarks) = read(text, Options::default()).unwrap();
    let expected = "Sp(2,5)g Sp(2,7)g Sp(2,9)g Omega(3,5)g Omega(3,7)g Omega(3,9)g \
                    PSO-(2,5)g PSO-(2,7)g PSO-(2,9)g";
    assert_eq!((groups.as_str(), remarks.len()), (expected, 0));
}

#[test]
fn a_conformal_group_with_millions_of_types_is_planned_without_them() {
    let (groups, _) = read("[[job]]\ntypes = ['CSp']\nn = [2, 50]\nq = 2", Options::default()).unwrap();
    assert_eq!(groups, "CSp(2,2)g CSp(50,2)g");
}

#[test]
fn what_is_left_out_is_named() {
    let text = "[[job]]\ntypes = ['GL', 'Omega']\nn = 2\nq = '2..4'\nmax_classes = 8";
    let (groups, remarks) = read(text, Options::default()).unwrap();
    assert_eq!(groups, "GL(2,2)g GL(2,3)g");
    let expected =
        ["line 1: there is no Omega for these n and q", "left out GL(2,4): it has 15 classes, and max_classes is 8"];
    assert_eq!(remarks, expected);
    let text = "[[job]]\ntypes = ['GL']\nn = 2\nq = '2..9'\nmax_classes = 8";
    let expected = "line 1: left out 5 groups with more than 8 classes: GL(2,4), GL(2,5), GL(2,7), ...";
    assert_eq!(read(text, Options::default()).unwrap().1, [expected]);
}

#[test]
fn a_group_that_another_job_takes_is_not_called_left_out() {
    let text = "[[job]]\ngroups = ['GL(2,q)', 'GL(2,5)']\nq = '3..5'\nmax_classes = 8\n[[job]]\ngroups = 'GL(2,4)'";
    let (groups, remarks) = read(text, Options::default()).unwrap();
    assert_eq!(groups, "GL(2,3)g GL(2,4)g");
    assert_eq!(remarks, ["left out GL(2,5): it has 24 classes, and max_classes is 8"]);
}

fn groups(job: &str) -> String {
    let text = format!("[[job]]\n{job}\ngenerators = false");
    read(&text, Options::default()).unwrap().0
}

/// In the ATLAS, all simple groups up to this order but A7 and M11 are classical.
#[test]
fn every_simple_group_up_to_an_order_comes_once() {
    let linear = [4, 7, 8, 9, 11, 13, 16, 17, 19, 23, 25, 27, 29, 31].map(|q| format!("PSL(2,{q})")).join(" ");
    let expected = format!("{linear} PSL(3,3) PSL(3,4) PSL(4,2) PSU(3,3)");
    for most in ["20160", "'20160'", "2.5e4", "'158^2'"] {
        assert_eq!(groups(&format!("simple = true\nmax_order = {most}")), expected);
    }
    assert_eq!(groups("simple = true\ntypes = 'PSp'\nn = '4..6'\nmax_order = 1451520"), "PSp(4,3) PSp(4,4) PSp(6,2)");
    let first = "types = ['Omega', 'SL']\nn = '2..3'\nq = '2..5'\nmax_order = 168\nsimple = true\ngenerators = false";
    assert_eq!(groups(&format!("{first}\n[[job]]\ngroups = 'L2(7)'\nsimple = true")), "Omega(3,4) PSL(2,7)");
}

#[test]
fn extensions_are_named_or_asked_for() {
    let expected = "GL(3,2) PSL(2,7).<delta> SL(2,3) PSL(2,16) PSL(2,16).<phi^2>";
    assert_eq!(groups("groups = ['GL(3,2)', 'SL(2,3)', 'L2(16)']\nextensions = true\nmax_order = 9000"), expected);
    assert_eq!(groups("groups = 'Aut(PSL(2,q))'\nq = '2..5'"), "PSL(2,4).<phi> PSL(2,5).<delta>");
    assert_eq!(groups("types = 'PSigmaL'\nn = 2\nq = '7..8'"), "PSL(2,7) PSL(2,8).<phi>");
}

#[test]
fn the_cheap_bounds_leave_out_nothing_that_is_within_the_true_ones() {
    let types = "PSL PGL PSU PGU PSp PCSp POmega POmega+ POmega- PCGO+ PCGO- PGO PGammaL PGammaU";
    for family in types.split(' ') {
        let pairs = (1..=8).flat_map(|n| [2, 3, 5, 9, 64, 81].map(|q| (n, q)));
        for name in pairs.filter_map(|(n, q)| member(family, n, q)).filter(|name| name.order().bits() < 80) {
            let count = name.class_count(&Default::default()).unwrap().try_into().unwrap();
            assert!(Bound::Classes(count).admits(&name).unwrap(), "{name}");
            assert!(Bound::Order(name.order()).admits(&name).unwrap(), "{name}");
        }
    }
    let wide = groups("types = 'PSL'\nn = '2..256'\nq = '2..100'\nmax_classes = 1000");
    assert!(wide.contains("PSL(9,2)") && !wide.contains("PSL(10,2)"));
}

#[test]
fn max_classes_is_read_as_it_is_typed() {
    for count in ["1000", "1_000", "'1000'", "1e3"] {
        let text = format!("[[job]]\ngroups = 'GL(1,p)'\np = '990..1010'\nmax_classes = {count}");
        assert_eq!(read(&text, Options::default()).unwrap().0, "GL(1,991)g GL(1,997)g");
    }
}

#[test]
fn the_atlas_job_has_few_remarks() {
    let (_, remarks) = read(include_str!("../../../../jobs/atlas.toml"), Options::default()).unwrap();
    assert!((1..10).contains(&remarks.len()), "{remarks:?}");
}

#[test]
fn conformal_and_spin_groups_are_types() {
    let text = "[[job]]\ntypes = ['GSp', 'PCGU', 'CO', 'CGO-', 'PGSO+', 'Spin', 'SpinPlus']\nn = [3, 4]\nq = 3";
    let expected = "CSp(4,3)g PCGU(3,3)g PCGU(4,3)g CGO(3,3)g CGO-(4,3)g PGSO+(4,3)g Spin(3,3)g Spin+(4,3)g";
    assert_eq!(read(text, Options::default()).unwrap(), (expected.into(), Vec::new()));
}

#[test]
fn letters_and_primes() {
    let cases = [
        ("groups = ['GSp(4,p)']\np = '1..9'", "CSp(4,2)g CSp(4,3)g CSp(4,5)g CSp(4,7)g"),
        ("types = 'CSp'\nn = 4\np = '3..9'", "CSp(4,3)g CSp(4,5)g CSp(4,7)g"),
        ("groups = ['GL(2,q)/3', 'SL(2,2)']\nq = '2..9'", "PGL(2,4)g GL(2,7)/3g SL(2,2)g"),
        ("groups = 'Spin(5,q)'\nq = '2..9'\np = [2, 3]", "Omega(5,2)g Spin(5,3)g Omega(5,4)g Omega(5,8)g Spin(5,9)g"),
    ];
    for (job, groups) in cases {
        assert_eq!(read(&format!("[[job]]\n{job}"), Options::default()).unwrap().0, groups);
    }
}

#[test]
fn details_add_up_and_the_command_line_prevails() {
    let text = "[[job]]\ngroups = ['L2(7)', 'U3(3)']\ngenerators = false\npower_maps = true\n\
                [[job]]\ngroups = ['PSL(2,7)', 'GL(1,2)']";
    let groups = |options| read(text, options).unwrap().0;
    assert_eq!(groups(Options::default()), "PSL(2,7)gp PSU(3,3)p GL(1,2)g");
    let options = Options { power_maps: true, no_generators: true };
    assert_eq!(groups(options), "PSL(2,7)p PSU(3,3)p GL(1,2)p");
}

#[test]
fn mistakes_get_their_line_and_a_mend() {
    let grid = |types, n, q| format!("[[job]]\ntypes = {types}\nn = {n}\nq = {q}");
    let cases = [
        ("".into(), "there is no job", "[[job]]"),
        ("[job]\ngroups = ['GL(1,2)']".into(), "line 1", "[[job]]"),
        ("groups = ['GL(1,2)']".into(), "line 1", "[[job]]"),
        ("[[job]]\ngroup = ['GL(1,2)']".into(), "line 2: unknown key `group`", "`groups`"),
        ("[[job]]\ngroups = [“GL(1,2)”]".into(), "line 2", "straight quotes"),
        ("[[job]]\n\ngroups = ['Sp(5,3)']".into(), "line 3", "even"),
        ("[[job]]\ngroups = ['GL(50,101)']".into(), "line 1", "past the limit"),
        ("[[job]]\ngroups = [3]".into(), "line 2", "in quotes"),
        ("[[job]]\ngroups = []".into(), "line 1", "names no group"),
        ("[[job]]\ntypes = ['GL']\nn = 2".into(), "line 1", "all three"),
        (grid("['Pin']", "2", "2"), "line 2", "the types are"),
        ("[[job]]\ngroups = 'Sp(4,p)'".into(), "line 2", "p = \"2..9\""),
        ("[[job]]\ngroups = 'Sp(4,q)'\np = 3".into(), "line 2", "q = \"2..9\""),
        ("[[job]]\ngroups = 'Sp(4,p)'\nq = '2..9'".into(), "line 2", "to get primes"),
        ("[[job]]\ngroups = 'Sp(4,p)'\np = 9".into(), "line 3", "under q"),
        ("[[job]]\ngroups = 'Sp(4,q)'\np = 3\nq = 4".into(), "line 3", "characteristic"),
        ("[[job]]\ngroups = 'Sp(4,q)'\nq = []".into(), "line 2", "empty"),
        ("[[job]]\ngroups = 'Sp(5,q)'\nq = 4".into(), "line 2", "even"),
        ("[[job]]\ngroups = 'Sp(4,3)'\nq = 4".into(), "line 1", "all three"),
        ("```toml\n[[job]]\ngroups = 'GL(1,2)'\n```".into(), "line 1", "Markdown"),
        ("[[job]]\ngroups\u{A0}= 'GL(1,2)'".into(), "line 2", "no-break space"),
        ("[[job]]\ngroups = 'GL(1,2)'\nmax_classes = 1.000".into(), "line 3", "100_000"),
        ("[[job]]\ngroups = 'GL(1,2)'\nmax_classes = '1,000'".into(), "line 3", "100_000"),
        ("[[job]]\ngroups = 'GL(1,2)'\nmax_order = 'many'".into(), "line 3", "1e12"),
        ("[[job]]\ngroups = 'GL(2,3)'\nsimple = true".into(), "line 1", "none of its groups"),
        ("[[job]]\nsimple = true".into(), "line 1", "max_order"),
        ("[[job]]\nsimple = true\nmax_order = 59".into(), "line 3", "no simple group"),
        ("[[job]]\nsimple = true\nmax_order = 1e30".into(), "line 3", "give q"),
        ("[[job]]\ngroups = 'PSL(2,q).<psi>'\nq = 9".into(), "line 2", "psi"),
        (grid("['CSO+']", "4", "3"), "line 2", "write GSO+"),
        (grid("['Sp(4,q)']", "4", "3"), "line 2", "under groups"),
        (grid("['Sp']", "3", "2"), "line 1", "even n"),
        (grid("['GL']", "2..4", "2"), "line 3", "in quotes"),
        (grid("['GL']", "'4..2'", "2"), "line 3", "\"2..4\""),
        (grid("['GL']", "'4-6'", "2"), "line 3", "\"4..10\""),
        (grid("['GL']", "'2..999'", "2"), "line 3", "256"),
        (grid("['GL']", "2", "6"), "line 4", "prime power"),
        (grid("['GL']", "2", "'0..18446744073709551615'"), "line 4", "narrow"),
    ];
    for (text, start, mend) in cases {
        let Err(Error::Input(message)) = read(&text, Options::default()) else {
            panic!("accepted: {text}");
        };
        assert!(message.starts_with(start) && message.contains(mend), "{message}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]
    #[test]
    fn any_text_is_read_or_refused(
        text in "\\[\\[job\\]\\]\n((groups|types|n|q|p|é) = (\\[?'(GL|Sp|GL\\(1,[pq]\\)|é|[0-9]\\.\\.[0-9])'\\]?|-?[0-9]|.{0,4})\n){0,4}",
    ) {
        prop_assert!(matches!(read(&text, Options::default()), Ok(_) | Err(Error::Input(_))));
    }
}
