//! What a class is asked: against linear algebra of our own, and against the listings, generators and power maps that
//! `brute_force` checks element by element.

use std::collections::BTreeMap;

use crate::arithmetic::{Gf, Rows, matrix, scalar, square, transpose};
use crate::model::{Model, all_families, for_each, grid, names};
use classdb::{
    AnyGroup, Class, ClassQuery, Detail, FormKind, Fusion, GenericName, GroupKind, GroupName, Invariants, Orders,
    Selection,
};
use num_bigint::BigUint;

/// The groups of every family, and all their quotients, with at most so many classes.
fn small_groups(most_dimension: usize, fields: &[u64], most_classes: u32) -> Vec<GroupName> {
    let mut names = grid(&all_families(), 1..=most_dimension, fields);
    names.retain(|name| name.class_count() <= most_classes.into());
    names
}

fn classes_of(group: &AnyGroup, detail: Detail) -> Vec<Class> {
    group.classes(&ClassQuery::default(), detail).unwrap().map(Result::unwrap).collect()
}

fn labels(classes: impl Iterator<Item = classdb::Result<Class>>) -> Vec<String> {
    classes.map(|class| class.unwrap().label).collect()
}

fn value_at(gf: &Gf, coefficients: &[u32], x: &Rows) -> Rows {
    let step = |sum: Rows, &c: &u32| gf.sum(&gf.product(&sum, x), &scalar(x.len(), c));
    coefficients.iter().rev().fold(scalar(x.len(), 0), step)
}

/// The dimension of the span of some matrices.
fn span(gf: &Gf, matrices: impl Iterator<Item = Rows>) -> usize {
    let mut rows = Vec::from_iter(matrices.map(|rows| rows.concat()));
    rows.resize(rows[0].len(), vec![0; rows[0].len()]);
    gf.rank(&rows)
}

fn text_of(coefficients: &[u32]) -> String {
    Vec::from_iter(coefficients.iter().enumerate().map(|(k, c)| format!("{c}t^{k}"))).join("+")
}

#[test]
fn polynomials_and_blocks_are_those_of_the_matrix() {
    for_each(small_groups(5, &[2, 3, 4], 30), |model| {
        let (gf, ask) = (&model.gf, Invariants::new(&model.group.clone().into()));
        for class in model.classes(Selection::All, Detail::default()) {
            let (x, n) = (class.representative.to_rows(), model.n);
            let characteristic = ask.characteristic_polynomial(&class).unwrap();
            for t in 0..gf.size as u32 {
                let value = value_at(gf, &characteristic, &scalar(1, t))[0][0];
                assert_eq!(value, gf.determinant(&gf.difference(&scalar(n, t), &x)));
            }
            assert_eq!(ask.trace(&class), Some(gf.neg(characteristic[n - 1])));
            let minimal = ask.minimal_polynomial(&class).unwrap();
            assert_eq!(value_at(gf, &minimal, &x), scalar(n, 0));
            assert_eq!(minimal.len() - 1, span(gf, (0..n).map(|k| gf.power(&x, &k.into()))));
            let (mut total, mut largest) = (0, 0);
            for blocks in ask.jordan_blocks(&class).unwrap() {
                let (value, degree) = (value_at(gf, &blocks.coefficients, &x), blocks.coefficients.len() - 1);
                for k in 1..=n {
                    let nullity: usize = blocks.sizes.iter().map(|&size| size.min(k) * degree).sum();
                    assert_eq!(n - gf.rank(&gf.power(&value, &k.into())), nullity, "{}", class.label);
                }
                total += degree * blocks.sizes.iter().sum::<usize>();
                largest = largest.max((n - gf.rank(&value)) / degree);
            }
            assert_eq!(total, n);
            assert!(model.name.kind() == GroupKind::Spin || ask.support(&class).unwrap() == Some(n - largest));
        }
    });
}

/// In good characteristic, the dimension of a class is the rank of X ↦ Xx − xX on the Lie algebra.
#[test]
fn dimensions_are_those_of_the_tangent_space() {
    let groups = "GL(4,2) PSL(3,4) GU(3,2) PSU(4,3) Sp(6,3) CSp(4,3) Omega(5,3) GO-(6,3) PCGO+(4,5) GSO-(4,3)";
    for_each(names(groups), |model| {
        let (gf, n, mut ask) = (&model.gf, model.n, Invariants::new(&model.group.clone().into()));
        let unit = |k: usize| square(n, |i, j| u32::from(i * n + j == k));
        let tangent = |k: usize| match model.group.form().map(|form| (form.kind(), form.matrix().to_rows())) {
            Some((FormKind::Alternating, form)) => gf.product(&form, &gf.sum(&unit(k), &transpose(&unit(k)))),
            Some((FormKind::Quadratic, form)) => {
                gf.product(&gf.sum(&form, &transpose(&form)), &gf.difference(&unit(k), &transpose(&unit(k))))
            }
            _ => unit(k),
        };
        for class in model.classes(Selection::All, Detail::default()) {
            let x = class.representative.to_rows();
            let moved = (0..n * n).map(tangent).map(|y| gf.difference(&gf.product(&y, &x), &gf.product(&x, &y)));
            assert_eq!(ask.dimension(&class).unwrap(), Some(span(gf, moved)), "{}", class.label);
        }
    });
    // In characteristic 2, Sp(4) has two classes of root elements. Spin(5) acts on the space of Omega(5).
    for (name, expected) in [
        ("Sp(4,2)", &[(0, 0), (4, 1), (4, 2), (6, 2), (8, 3), (8, 3)][..]),
        ("Spin(5,3)", &[(0, 0), (4, 2), (4, 2), (6, 2), (6, 2), (8, 4), (8, 4)]),
    ] {
        let group: AnyGroup = name.parse().unwrap();
        let mut ask = Invariants::new(&group);
        let unipotent = classes_of(&group, Detail::default()).into_iter().filter(|class| class.is_unipotent);
        let mut found = Vec::from_iter(
            unipotent.map(|own| (ask.dimension(&own).unwrap().unwrap(), ask.support(&own).unwrap().unwrap())),
        );
        found.sort_unstable();
        assert_eq!(found, expected, "{name}");
    }
}

#[test]
fn a_centralizer_is_abelian_if_its_generators_commute() {
    for_each(small_groups(6, &[2, 3, 5], 40), |model| {
        let (gf, ask) = (&model.gf, Invariants::new(&model.group.clone().into()));
        let plain = model.classes(Selection::All, Detail::default());
        for (class, plain) in model.classes(Selection::All, Detail::default().generators(true)).iter().zip(plain) {
            let all = Vec::from_iter(class.centralizer.generators.iter().flatten().map(|g| g.to_rows()));
            let commute = all.iter().all(|a| all.iter().all(|b| model.same(&gf.product(a, b), &gf.product(b, a))));
            assert_eq!(ask.has_abelian_centralizer(&plain).unwrap(), Some(commute), "{}", class.label);
        }
    });
}

fn real_labels(model: &Model) -> Vec<String> {
    let classes = model.classes(Selection::All, Detail::default().power_maps(true)).into_iter();
    classes
        .filter(|class| class.index == class.power_map.as_ref().map(|map| map.inverse))
        .map(|class| class.label)
        .collect()
}

#[test]
fn real_classes_are_counted_and_listed() {
    for_each(small_groups(4, &[2, 3, 4, 5, 7, 9], 200), |model| {
        let real = real_labels(model);
        assert_eq!(model.name.real_class_count(), real.len().into());
        let group = AnyGroup::from(model.group.clone());
        assert_eq!(labels(group.real_classes(&ClassQuery::default(), Detail::default()).unwrap()), real);
    });
    for_each(names("CSp(2,29) CGO-(2,47)/2 CSp(2,61)/4 CGU(2,13)/3 PSL(3,31) SU(3,23) GL(4,5) GU(4,5)/2"), |model| {
        let group = AnyGroup::from(model.group.clone());
        assert_eq!(labels(group.real_classes(&ClassQuery::default(), Detail::default()).unwrap()), real_labels(model));
    });
}

#[test]
fn real_classes_are_counted_in_larger_dimensions() {
    let mut groups = grid(&all_families(), 5..=14, &[2, 3]);
    groups.extend(grid(&all_families(), 5..=8, &[5, 7]));
    groups.retain(|name| name.class_count() <= 1200u32.into());
    for_each(groups, |model| assert_eq!(model.name.real_class_count(), real_labels(model).len().into()));
    // The simple groups that are real, and some that are not (Tiep and Zalesski, 2005).
    let is_real = |name: GroupName| name.real_class_count() == name.class_count();
    assert!(names("POmega-(20,3) POmega+(8,7) Omega(9,7) Omega(31,5) PSp(40,13) Omega+(24,4)").all(is_real));
    assert!(!names("POmega+(20,3) Omega(11,7) Omega(7,3) PSp(40,7) Omega+(22,4) PSU(9,2)").any(is_real));
}

/// The names with the letter q in some dimensions.
fn generic_names(dimensions: &[usize]) -> Vec<GenericName> {
    let words = all_families().into_iter().flat_map(|word| [word.to_owned(), format!("P{word}")]);
    words.flat_map(|word| dimensions.iter().filter_map(move |n| format!("{word}({n},q)").parse().ok())).collect()
}

#[test]
fn real_classes_for_every_q() {
    for name in generic_names(&[1, 2, 3, 4, 6, 7, 8, 10, 12]) {
        let cases = name.real_class_counts().unwrap();
        for q in [2, 3, 4, 5, 7, 8, 9, 11, 13, 17, 19, 23, 25, 31, 47, 49, 73] {
            let case = cases.iter().find(|case| case.holds_for(q)).unwrap();
            assert_eq!(case.class_count.at(q), Some(name.at(q).unwrap().real_class_count().into()), "{name} at {q}");
        }
    }
}

#[test]
fn classes_are_found_by_their_characteristic_polynomial() {
    for_each(small_groups(5, &[2, 3, 4, 5], 45), |model| {
        let (group, mut expected) = (AnyGroup::from(model.group.clone()), BTreeMap::<_, Vec<String>>::new());
        let polynomial = |x: &Rows| classdb::internals::characteristic_polynomial(&matrix(x), group.field());
        for class in model.classes(Selection::All, Detail::default()) {
            let x = class.representative.to_rows();
            let mut all = Vec::from_iter(model.scalars.iter().map(|&c| polynomial(&model.gf.scaled(&x, c))));
            if model.n != model.name.dimension() {
                all.push(polynomial(&model.image_in_omega(&x).unwrap()));
            }
            all.sort_unstable();
            all.dedup();
            all.into_iter().for_each(|own| expected.entry(own).or_default().push(class.label.clone()));
        }
        // Some polynomials that no class need have.
        for c in 0..model.gf.size as u32 {
            let mut coefficients = vec![1; model.n + 1];
            coefficients[0] = c;
            expected.entry(coefficients).or_default();
        }
        for (coefficients, expected) in expected {
            let text = text_of(&coefficients);
            let found = group.classes_with_characteristic_polynomial(&text, &ClassQuery::default(), Detail::default());
            assert_eq!(labels(found.unwrap()), expected, "{text}");
        }
    });
}

#[test]
fn polynomials_are_read_or_refused() {
    let count = |name: &str, text: &str| {
        let group: AnyGroup = name.parse().unwrap();
        group
            .classes_with_characteristic_polynomial(text, &ClassQuery::default(), Detail::default())
            .map(Iterator::count)
    };
    for text in ["(x - 1)**3 * (x+1)", "t^4-2t^3+2t−1", "(t-1)(t+1)(t+1000002)^2", "-(1-t)^3(t+1)"] {
        assert_eq!(count("GL(4,1000003)", text), Ok(3), "{text}");
    }
    assert_eq!(count("SL(30,101)", "(t-1)^29(t-2)"), Ok(0));
    for (text, cause) in [
        ("t+1", "degree 2"),
        ("2t^2+1", "leading coefficient"),
        ("t^2+9", "codes 0 to 8"),
        ("t^2+w", "`w`"),
        ("t*x", "both"),
        ("(t+1", "not closed"),
        ("t^99999999999", "more than 2"),
        ("", "too early"),
    ] {
        assert!(count("GL(2,9)", text).unwrap_err().to_string().contains(cause), "{text}");
    }
    assert!(count("GL(100,2)", "(t+1)^100").unwrap_err().to_string().contains("limit"));
}

#[test]
fn names_are_those_of_the_atlas() {
    for (name, expected) in [
        ("PSL(2,7)", "1A 2A 3A 4A 7AB 7AB"),
        ("PGL(2,7)", "1A 2A 2B 3A 4A 6A 7A 8AB 8AB"),
        ("PGL(2,5)", "1A 2A 2B 3A 4A 5A 6A"),
        ("PSL(3,4)", "1A 2A 3A 4ABC 4ABC 4ABC 5AB 5AB 7AB 7AB"),
        ("PSU(4,2)", "12AB 12AB 1A 2A 2B 3AB 3AB 3C 3D 4A 4B 5A 6AB 6AB 6CD 6CD 6E 6F 9AB 9AB"),
    ] {
        let group: AnyGroup = name.parse().unwrap();
        let mut ask = Invariants::new(&group);
        let mut found = Vec::from_iter(
            classes_of(&group, Detail::default()).iter().map(|own| ask.atlas_name(own).unwrap().unwrap()),
        );
        found.sort_unstable();
        assert_eq!(found.join(" "), expected);
    }
    // The outer involutions of S5 and of U4(2).2 come last, although they have larger centralizers.
    let involutions = |name: &str| {
        let group: AnyGroup = name.parse().unwrap();
        let mut ask = Invariants::new(&group);
        let classes =
            group.classes(&ClassQuery::default().orders(Orders::from_iter([2u32])), Detail::default()).unwrap();
        let named = classes
            .map(Result::unwrap)
            .map(|own| (ask.atlas_name(&own).unwrap().unwrap(), own.centralizer.order.clone()));
        Vec::from_iter(BTreeMap::from_iter(named).into_values().map(|order| order.to_string())).join(" ")
    };
    for name in ["PGL(2,5)", "PGU(2,5)", "SO(3,5)", "GO-(4,2)", "PSigmaL(2,4)"] {
        assert_eq!(involutions(name), "8 12", "{name}");
    }
    for name in ["SO(5,3)", "PCSp(4,3)", "GO-(6,2)", "Aut(PSU(4,2))"] {
        assert_eq!(involutions(name), "1152 192 1440 96", "{name}");
    }
    let large: AnyGroup = "PSL(2,10007)".parse().unwrap();
    let class = large.classes(&ClassQuery::default().orders("139".parse().unwrap()), Detail::default()).unwrap().next();
    assert_eq!(Invariants::new(&large).atlas_name(&class.unwrap().unwrap()).unwrap().unwrap(), "139A-Q2");
}

/// The permutation character of a subgroup has natural numbers as its values.
#[test]
fn classes_fuse_along_each_inclusion() {
    for chain in [
        "Omega-(4,3) SO-(4,3) GO-(4,3) CGO-(4,3) GL(4,3)",
        "Omega+(4,2) GO+(4,2) Sp(4,2) SL(4,2)",
        "GO-(4,4) Sp(4,4) CSp(4,4)",
        "PSp(4,3) PSL(4,3) PGL(4,3)",
        "POmega+(4,5) PSO+(4,5) PGSO+(4,5) PCGO+(4,5)",
        "Omega(3,7) SO(3,7) PGO(3,7) PSL(3,7)",
        "SU(3,2) GU(3,2) CGU(3,2) GL(3,4)",
        "PSU(3,3) PGU(3,3) PCGU(3,3) PGU(3,3) PSL(3,9)",
        "SL(2,9)/2 GL(2,9)/2",
        "PSL(2,9) PGL(2,9) PGammaL(2,9)",
        "PSL(3,4) PSigmaL(3,4) Aut(PSL(3,4))",
        "SL(2,4) SigmaL(2,4) GammaL(2,4)",
        "Spin(3,5) SL(2,5)",
    ] {
        for pair in Vec::from_iter(chain.split(' ')).windows(2) {
            let subgroup: AnyGroup = pair[0].parse().unwrap();
            let fusion = Fusion::new(&subgroup, &pair[1].parse().unwrap()).unwrap();
            let mut met = BTreeMap::<String, BigUint>::new();
            for class in classes_of(&subgroup, Detail::default()) {
                let image = fusion.group().class_by_label(&fusion.label(&class).unwrap(), Detail::default()).unwrap();
                assert_eq!(image.element_order, class.element_order, "{pair:?} {}", class.label);
                assert_eq!(&image.centralizer.order % &class.centralizer.order, BigUint::ZERO);
                *met.entry(image.label).or_default() += &class.centralizer.class_size;
            }
            for (label, count) in met {
                let centralizer = fusion.group().class_by_label(&label, Detail::default()).unwrap().centralizer;
                assert!(count <= centralizer.class_size, "{pair:?} {label}");
                assert_eq!(count * &centralizer.order % subgroup.name().order(), BigUint::ZERO, "{pair:?} {label}");
            }
        }
    }
    // A subgroup with a form of its own lends it to the larger group.
    let mut model = Model::of("Omega-(4,3)");
    model.change_form();
    let fusion = Fusion::new(&model.group.clone().into(), &"GO-(4,3)".parse().unwrap()).unwrap();
    assert_eq!(fusion.group().base().form().unwrap().matrix(), model.group.form().unwrap().matrix());
    for (subgroup, group, cause) in [
        ("GL(2,5)", "SL(2,5)", "determinant"),
        ("SL(2,5)", "PSL(2,5)", "scalars"),
        ("PSL(2,5)", "GL(2,5)", "scalars"),
        ("PGL(2,5)", "PSL(2,5)", "determinant"),
        ("GO+(4,3)", "GO-(4,3)", "form"),
        ("Sp(4,3)", "SU(4,3)", "one space"),
        ("PSigmaL(2,9)", "PGL(2,9)", "automorphism"),
    ] {
        let error = Fusion::new(&subgroup.parse().unwrap(), &group.parse().unwrap()).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

/// Each type of some orders is a row of the table of all types, and over all orders the rows are used up.
#[test]
fn types_of_each_order_make_up_all_types() {
    for name in small_groups(6, &[2, 3, 5], 60) {
        let mut all =
            BTreeMap::from_iter(name.types(Selection::All).unwrap().into_iter().map(|own| (own.name.clone(), own)));
        for row in name.element_orders(None).unwrap() {
            let types = name.types_of_orders(Selection::All, &Orders::from_iter([row.element_order])).unwrap();
            assert_eq!(types.iter().map(|own| &own.class_count * &own.class_size).sum::<BigUint>(), row.element_count);
            for own in types {
                let whole = all.get_mut(&own.name).unwrap_or_else(|| panic!("{name} {}", own.name));
                assert_eq!(whole.centralizer_order, own.centralizer_order, "{name} {}", own.name);
                assert_eq!(whole.centralizer_structure, own.centralizer_structure, "{name} {}", own.name);
                whole.class_count -= own.class_count;
            }
        }
        assert!(all.values().all(|own| own.class_count == BigUint::ZERO), "{name}");
    }
}

/// A case is made from its least q, and must hold for the others.
#[test]
fn types_of_an_order_for_every_q() {
    for name in generic_names(&[2, 3, 4, 6]) {
        let all = name.types(Selection::All).unwrap();
        for order in [2u32, 3, 4] {
            let orders = Orders::from_iter([order]);
            let cases = name.types_of_orders(Selection::All, &orders).unwrap();
            let counts = name.class_counts_of_orders(Selection::All, &orders).unwrap();
            for q in [16, 25, 27, 49, 64, 81, 101, 103, 107, 109, 113, 127, 131, 137, 139, 191, 193] {
                let [case, whole, count] =
                    [&cases, &all, &counts].map(|own| own.iter().find(|case| case.holds_for(q)).unwrap());
                let rows = name.at(q).unwrap().element_orders(Some(&orders)).unwrap();
                let classes: BigUint = rows.iter().map(|row| &row.class_count).sum();
                assert_eq!(
                    [case, count].map(|own| own.class_count.at(q).unwrap()),
                    [classes.clone().into(), classes.into()]
                );
                let elements = |own: &classdb::GenericType| {
                    own.class_size.at(q).unwrap() * own.class_count.at(q).unwrap().magnitude()
                };
                let expected: BigUint = rows.iter().map(|row| &row.element_count).sum();
                assert_eq!(case.types.iter().map(elements).sum::<BigUint>(), expected, "{name}, order {order}, at {q}");
                for own in &case.types {
                    let same = whole.types.iter().find(|other| other.name == own.name);
                    assert_eq!(
                        same.map(|other| &other.centralizer_structure),
                        Some(&own.centralizer_structure),
                        "{name} {}",
                        own.name
                    );
                }
            }
        }
    }
    let refusal = |orders: &str| {
        let name: GenericName = "PSp(6,q)".parse().unwrap();
        name.types_of_orders(Selection::All, &orders.parse().unwrap()).unwrap_err().to_string()
    };
    assert!(
        refusal("prime").contains("an end")
            && refusal("2..").contains("an end")
            && refusal("1..30").contains("too many")
    );
}
