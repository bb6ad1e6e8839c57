//! Names of groups with automorphisms, and the reasons for which names and elements are refused.

use classdb::{AnyGroup, AnyName, Automorphism, ClassQuery, Detail, Element, Matrix};

fn name(text: &str) -> AnyName {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[test]
fn every_spelling_has_one_printed_name() {
    for (printed, spellings) in [
        (
            "PSL(3,4).<delta,phi>",
            &["PGammaL(3,4)", "PΓL₃(4)", r"\mathrm{P\Gamma L}_3(4)", "PGL(3,4).<phi>", "L3(4).3.2_2"][..],
        ),
        ("PSL(3,4).<delta,phi,gamma>", &["Aut(L3(4))", "L3(4).D12", "PGammaL(3,4).<gamma>", "PSL(3,4).⟨δγ, φ, γ⟩"]),
        ("PSL(3,4).<delta^2*gamma>", &["PSL(3,4).<gamma*delta>", "PSL(3,4).< (delta^-1 * gamma)^3 >"]),
        ("PSL(3,5).<gamma>", &["PSL(3,5).2", "L3(5).2", "Aut(PSL(3,5))", "PSL(3,5).<delta*phi*gamma>"]),
        ("PSL(2,4)", &["PSL(2,4).<delta,gamma>", "PSL(2,4).<>", "PSL(2,4).<phi^2>"]),
        ("PSU(3,8).<phi^3>", &["PSU(3,8).<gamma>", "U3(8).2"]),
        ("PSp(4,9).<phi>", &["PSigmaSp(4,9)", "S4(9).2_1"]),
        ("POmega+(8,3).<delta,gamma>", &["O8+(3).D8"]),
        ("POmega-(8,2).<gamma>", &["O8-(2).2", "Omega-(8,2).<phi>", "Aut(O8-(2))"]),
        ("GammaL(2,8)", &["ΓL(2,8)", "GL(2,8).<phi^2>", "GeneralSemilinearGroup(2,8)"]),
        ("SigmaL(2,4)", &["SL(2,4).<phi>"]),
        ("GL(2,5)", &["GammaL(2,5)"]),
    ] {
        for text in spellings.iter().chain([&printed]) {
            assert_eq!(name(text).to_string(), printed, "{text}");
        }
    }
}

#[test]
fn the_extensions_are_the_classes_of_subgroups_and_their_names_read_back() {
    // Out(S) is trivial, 2 x 4, D12, D8, S3 x 3, D8 x 2 and D8 again.
    let socles = [
        ("PSp(6,2)", 1),
        ("L2(81)", 8),
        ("L3(4)", 10),
        ("U4(3)", 8),
        ("U3(8)", 9),
        ("POmega+(12,9)", 27),
        ("POmega-(10,3)", 8),
    ];
    for (socle, count) in socles {
        let groups = name(socle).extensions().unwrap();
        assert_eq!((groups.len(), &groups[0]), (count, &name(socle)));
        assert_eq!(groups.last(), Some(&name(&format!("Aut({socle})"))));
        for group in &groups[1..] {
            assert_eq!(&name(&group.to_string()), group);
            let Some(atlas) = group.atlas_name() else { continue };
            let [own, read] = [group, &name(&atlas)].map(|name| (name.order(), name.atlas_name()));
            assert_eq!(own, read, "{group}");
        }
    }
}

/// The figures are those of GAP's Character Table Library.
#[test]
fn the_subscripts_are_those_of_the_atlas() {
    let tables: [(&str, &[u32]); 12] = [
        ("L2(9).2", &[11, 11, 8]),
        ("L2(25).2", &[27, 18, 15]),
        ("L2(49).2", &[51, 27, 24]),
        ("L2(81).2", &[38, 83, 35]),
        ("L2(81).4", &[34, 28]),
        ("L4(3).2", &[43, 49, 34]),
        ("L4(4).2", &[63, 81, 72]),
        ("U3(8).3", &[36, 76, 28]),
        ("U4(5).2", &[116, 173, 95]),
        ("S4(9).2", &[73, 115, 58]),
        ("O8+(3).2", &[144, 135]),
        ("O8-(3).2", &[188, 155, 119]),
    ];
    let count = |text: &str| name(text).class_count(&ClassQuery::default()).unwrap();
    for (stem, counts) in tables {
        for (i, &expected) in counts.iter().enumerate() {
            assert_eq!(count(&format!("{stem}_{}", i + 1)), expected.into(), "{stem}_{}", i + 1);
        }
    }
    let four_groups = ["U4(3).(2^2)_{122}", "U4(3).(2^2)_{133}", "O8+(3).(2^2)_{111}", "O8+(3).(2^2)_{122}"];
    assert_eq!(four_groups.map(count), [59u32, 44, 219, 213].map(Into::into));
    // Where the class numbers agree, the centralizer of the last involution tells.
    for (text, order) in [
        ("L2(9).2_2", 20u32),
        ("L3(4).2_1", 144),
        ("L3(4).2_2", 336),
        ("L3(4).2_3", 120),
        ("L3(9).2_1", 1440),
        ("L3(9).2_2", 11232),
    ] {
        let involutions = ClassQuery::default().orders("2".parse().unwrap());
        let last = text.parse::<AnyGroup>().unwrap().classes(&involutions, Detail::default()).unwrap().last();
        assert_eq!(last.unwrap().unwrap().centralizer.order, order.into(), "{text}");
    }
}

#[test]
fn a_bad_name_is_told_the_choices() {
    for (text, words) in [
        ("PSp(4,3).<gamma>", "gamma means nothing for PSp(4,3), whose words are in delta and phi"),
        ("PSL(3,4).<sigma>", "delta, phi and gamma"),
        ("PSL(3,4).<phi,>", "not a word"),
        ("PSL(3,4).<phi11>", "not a word"),
        ("PSL(3,4).<phi^99999999999999999999>", "not a word"),
        ("L3(4).2", "PSL(3,4).<phi> (that is, L3(4).2_2)"),
        ("O8+(3).2^2", "ambiguous"),
        ("L3(4).4", "names no almost simple group"),
        ("L2(121).2_1", "PSL(2,121).<delta*phi>"),
        ("S6(2).2", "no outer automorphism"),
        ("Aut(POmega+(8,3))", "triality"),
        ("O8+(8).3", "triality"),
        ("Aut(PSp(4,4))", "graph automorphism of Sp(4,2^f)"),
        ("S4(4).4", "graph automorphism of Sp(4,2^f)"),
        ("PGammaL(2,3)", "not simple"),
        ("POmega+(4,9).<phi>", "not simple"),
        ("Sp(4,9).<phi>", "not a socle"),
        ("PSU(2,9).<phi>", "PSL(2,9)"),
        ("SL(3,4).<gamma>", "gamma means nothing"),
    ] {
        let message = text.parse::<AnyName>().unwrap_err().to_string();
        assert!(message.contains(words), "{text}: {message}");
    }
}

#[test]
fn an_element_outside_is_told_why() {
    let element = |rows: [[u32; 2]; 2], frobenius, graph| Element {
        matrix: Matrix::from_rows(&rows).unwrap(),
        automorphism: Automorphism { frobenius, graph },
    };
    let (one, delta) = ([[1, 0], [0, 1]], [[3, 0], [0, 1]]);
    for (group, x, words) in [
        (
            "PSigmaL(2,9)",
            element(delta, 1, false),
            "the coset delta*phi, so it is not in PSL(2,9).<phi>: it lies in PSL(2,9).<delta,phi>",
        ),
        ("PSigmaL(2,9)", element(one, 2, false), "below 2"),
        ("PSigmaL(2,9)", element(one, 0, true), "inverse transpose"),
        ("PSigmaL(2,9)", element([[1, 1], [1, 1]], 1, false), "singular"),
        ("PSigmaL(2,9)", element([[9, 0], [0, 1]], 1, false), "not in GF(9)"),
        ("PSigmaL(3,9)", element(one, 1, false), "wrong size"),
        ("SigmaL(2,9)", element(delta, 1, false), "determinant 3"),
        ("GammaL(2,9)", element(one, 0, true), "it lies in GL(2,9).<phi,gamma>"),
    ] {
        let message = group.parse::<AnyGroup>().unwrap().check(&x).unwrap_err().to_string();
        assert!(message.contains(words), "{group}: {message}");
    }
    let shear = Matrix::from_rows(&[[1, 1, 0], [0, 1, 0], [0, 0, 1]]).unwrap().into();
    let message = "PSigmaU(3,3)".parse::<AnyGroup>().unwrap().identify(&shear).unwrap_err().to_string();
    assert!(message.contains("does not preserve the hermitian form"), "{message}");
}

#[test]
fn a_label_that_names_no_class_is_told_those_near_it() {
    let group: AnyGroup = "L3(4).2_1".parse().unwrap();
    let refusal = |label: &str| group.class_by_label(label, Detail::default()).unwrap_err().to_string();
    assert!(refusal("phi*gamma:(t-1)[3]").contains("phi*gamma:(t-1)[3]#3"));
    assert!(refusal("(t-1)[3]#4").contains("(t-1)[3]#1"));
    assert!(refusal("phi:(t-1)[3]").contains("its cosets are 1, phi*gamma"));
    assert!(refusal("(t-1)[1^2](t+2)").contains("no coset"));
    let fused = group.class_by_label("(t^3+t^2+1)", Detail::default()).unwrap();
    assert_eq!((fused.label.as_str(), fused.index), ("(t^3+t+1)", Some(8)));
}
