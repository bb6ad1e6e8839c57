//! Spellings that are understood, and spellings that are refused.

use super::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[test]
fn every_spelling_has_one_canonical_name() {
    let spellings: &[(&str, &[&str])] = &[
        ("Sp(6,3)", &[" sP ( 6 , 3 ) ", "Sp_6(3)", "Sp6(3)", "Sp(6,3)/1"]),
        ("GL(10,9)", &["gl(10,3^2)", "GL_{10}(3^{2})"]),
        ("GO(5,3)", &["O(5,3)", "GO(0,5,3)", "GO5(3)"]),
        ("GO+(4,3)", &["GOPlus(4,3)", "O+(4,3)", "GO(1,4,3)", "GO(+1,4,3)"]),
        ("Omega-(8,2)", &["Omega(-1,8,2)", "OmegaMinus(8,2)", "Ω−(8,2)"]),
        ("Omega+(8,2)", &["Omega8+(2)", "Ω^+_8(2)", "Omega_8^+(2)"]),
        ("POmega+(8,3)", &["PΩ+(8,3)", "POmegaPlus(8,3)", "Omega+(8,3)/2"]),
        ("PSL(3,4)", &["L3(4)", "l_3(4)", "SL(3,4)/3"]),
        ("PSU(4,3)", &["U4(3)"]),
        ("PSp(6,2)", &["S6(2)"]),
        ("PSL(2,2)", &["L2(2)"]),
        ("SL(4,5)/2", &["sl4(5) / 2"]),
        ("PGO-(4,3)", &["PO-(4,3)"]),
        ("GU(256,18446744073709551557)", &[]),
        ("Sp(4,3)", &["Sp(4,GF(3))", "SymplecticGroup(4,3)", "symplectic_group(4, 3)", "Sp₄(𝔽₃)", "Sp(4,ℤ/3ℤ)"]),
        ("GL(2,9)", &["GL_2(F_9)", "GL(2,GF(3,2))", "GL(2, GF(3**2, 'a'))", "GL₂(3²)", r"\GL_2(\F_{3^2})", "GL(2,F9)"]),
        ("SL(2,5)", &[r"$\mathrm{SL}_2(\mathbb{F}_5)$", r"\operatorname{SL}\left(2,\,5\right)", "SL(2,Z_5)"]),
        ("SL(2,5)", &["SL(2,Zmod(5))", "SL(2,Integers mod 5)", r"{\rm SL}_2(\mathbb Z/5\mathbb Z)", "SL(2;5)"]),
        ("POmega-(8,3)", &[r"\mathrm{P}\Omega^{-}_{8}(3)", "PΩ₈⁻(3)", "ProjectiveOmegaMinus(8,3)"]),
        ("GO-(4,3)", &["GO(4,3,-1)", "GO(4, GF(3), e=-1)", "GeneralOrthogonalGroupMinus(4,3)", "GO⁻₄(3)"]),
        ("Omega(7,3)", &["Ω°(7,3)", r"\Omega^\circ_7(3)", "omega_group(0,7,3)"]),
        ("PSU(3,3)", &["ProjectiveSpecialUnitaryGroup(3, 3)", "PSU(3,GF(3))", "U₃(3)"]),
        ("PSL(2,7)", &["L(2,7)", "projective special linear group (2,7)"]),
        ("CSp(4,7)", &["GSp_4(F_7)", "ConformalSymplecticGroup(4,7)", r"\mathrm{GSp}_{4}(7)"]),
        ("PCGU(3,2)", &["PCU3(2)", "ProjectiveConformalUnitaryGroup(3,2)"]),
        ("CGO-(6,3)", &["COMinus(6,3)", "CO(-1,6,3)", "ConformalOrthogonalGroupMinus(6,3)"]),
        ("Spin+(8,3)", &["SpinPlus(8,3)", "Spin₈⁺(3)", "SpinGroup(1,8,GF(3))"]),
    ];
    for &(canonical, others) in spellings {
        let name: GroupName = canonical.parse().unwrap();
        assert_eq!(name.to_string(), canonical);
        for text in others {
            assert_eq!(text.parse(), Ok(name), "{text}");
        }
    }
}

#[test]
fn refusals_name_the_cause_or_the_mend() {
    for (text, part) in [
        ("Sp(5,3)", "must be even"),
        ("GL(3,6)", "the nearest are 5 and 7"),
        ("GL(3,1)", "not a prime power"),
        ("GL(0,2)", "at least 1"),
        ("GL(257,2)", "limit of 256"),
        ("GL(2,2^64)", "below 2^64"),
        ("GL(2,18446744073709551615)", "is 18446744073709551557"),
        ("Omega(8,3)", "Omega+(8,3) or Omega-(8,3)"),
        ("SO+(7,3)", "write SO(7,3)"),
        ("SL-(4,3)", "write SL(4,3)"),
        ("O8+(2)", "POmega+(8,2) for"),
        ("O_8^+(2)", "GO+(8,2) for"),
        ("O⁻₄(3)", "POmega-(4,3) for"),
        ("O7(3)", "ambiguous"),
        ("U(3,3)", "ambiguous"),
        ("GO+(-1,4,3)", "twice"),
        ("GO(2,4,3)", "1, -1 or 0"),
        ("SL(4,5)/3", "must divide 4"),
        ("SL(4,5)/0", "must divide 4"),
        ("PSL(4,5)/2", "SL(4,5)/2"),
        ("E8(2)", "no known family"),
        ("GL(1 0,3)", "expected ','"),
        ("GL(3,2", "expected ')'"),
        ("GL(3,2)x", "the end of the name"),
        ("", "expected a family"),
        ("A2(3)", "SL(3,3) or PSL(3,3)"),
        ("²A₃(2)", "SU(4,2) or PSU(4,2)"),
        ("B_3(5)", "Spin(7,5) or Omega(7,5)"),
        ("C2(3)", "Sp(4,3) or PSp(4,3)"),
        ("2D4(3)", "Spin-(8,3) or POmega-(8,3)"),
        ("3D4(2)", "exceptional"),
        ("Sz(8)", "exceptional"),
        ("A5", "PSL(2,4)"),
        ("PΓL(2,9)", "semilinear"),
        ("2.L3(4)", "SL(3,4)"),
        ("L3(4).2", "extension"),
        ("SL(2,Z/4Z)", "write SL(2,4)"),
        ("SL(2,Z_6)", "not a field"),
        ("SL(2,Z)", "infinite"),
        (r"GL_2(\mathbb{C})", "infinite"),
        ("GU(2,GF(4))", "GU(2,2) for matrices over GF(4)"),
        ("PSL(3,q)", "only class counts and types"),
        ("Sp_4(F_p)", "needs a number for p"),
        ("GL(2,q^2)", "a letter alone"),
        ("GL(n,3)", "the dimension"),
        ("CSO(4,3)", "ambiguous"),
    ] {
        let message = text.parse::<GroupName>().unwrap_err().to_string();
        assert!(message.contains(part), "{text}: {message}");
    }
}

#[test]
fn a_letter_for_the_field_size_takes_every_spelling() {
    for (text, at_five) in [
        ("PSL(3,q)", "PSL(3,5)"),
        ("Sp_4(q)", "Sp(4,5)"),
        ("SL(4,p)/2", "SL(4,5)/2"),
        (r"\mathrm{SU}_3(\mathbb{F}_q)", "SU(3,5)"),
        ("GSp(4,GF(q))", "CSp(4,5)"),
        ("Omega(-1,8,q)", "Omega-(8,5)"),
    ] {
        let spelling = GroupName::spelling(text).unwrap();
        assert!(spelling.letter().is_some());
        assert_eq!(spelling.at(5).unwrap().to_string(), at_five);
    }
}

#[test]
fn a_name_that_others_read_otherwise_gets_a_remark() {
    let remark = |text| GroupName::spelling(text).unwrap().remark();
    assert!(remark("U_3(3)").unwrap().contains("PSU(3,3)"));
    assert!(remark("SU(3,3^2)").unwrap().ends_with("over GF(9), write SU(3,3)"));
    assert_eq!(["PSU(3,3)", "L3(4)", "SU(3,9)", "SU(3,2^3)", "SL(3,3^2)"].map(remark), [const { None }; 5]);
}

#[test]
fn every_name_that_a_refusal_suggests_is_accepted() {
    for text in ["CSO(4,3)", "CSO(5,3)", "PCSO-(4,3)", "CSO+(5,3)", "PCSU(3,2)", "O8(2)", "O7+(3)", "PSpin(8,3)"] {
        let message = text.parse::<GroupName>().unwrap_err().to_string();
        let words = message.split_once("write ").unwrap().1.split(' ').map(|word| word.trim_end_matches(','));
        let names: Vec<&str> = words.filter(|word| word.contains(',')).collect();
        assert!(!names.is_empty(), "{message}");
        for name in names {
            assert!(name.parse::<GroupName>().is_ok(), "{message}");
            assert!(name.starts_with('P') || !text.starts_with('P'), "{message}");
        }
    }
}

#[test]
fn only_groups_without_scalars_have_a_synonym() {
    let name = |text: &str| text.parse::<GroupName>().unwrap();
    assert_eq!(name("S6(2)").synonym(), Some(name("Sp(6,2)")));
    assert_eq!(name("Omega(7,3)").synonym(), Some(name("POmega(7,3)")));
    assert_eq!(name("PSp(6,3)").synonym(), None);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn whatever_is_accepted_prints_and_parses_back(
        text in r"P?(GL|SU|Sp|O|Ω|L|İ)[-+_^]?[0-9]?\(?(-?[0-9]{1,2}[,^]){0,2}[0-9]\)(/[0-9])?"
    ) {
        if let Ok(name) = text.parse::<GroupName>() {
            prop_assert_eq!(name.to_string().parse(), Ok(name));
        }
    }
}

#[test]
fn an_ambiguous_name_has_its_choices_as_data() {
    let names = |text| Vec::from_iter(GroupName::choices(text).into_iter().flat_map(|choice| choice.names));
    assert_eq!(names("O8+(2)"), ["POmega+(8,2)", "GO+(8,2)"]);
    assert_eq!(names("O7(3);"), ["POmega(7,3)", "GO(7,3)"]);
    assert_eq!(names("SU(3,GF(4))"), ["SU(3,2)", "SU(3,4)"]);
    assert!(names("Sp(4,3)").is_empty() && names("nonsense").is_empty());
    assert_eq!(" Sp(4;3) ;; ".parse::<GroupName>().unwrap().to_string(), "Sp(4,3)");
}
