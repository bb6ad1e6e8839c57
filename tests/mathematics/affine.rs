//! Affine groups: the class equation, Schreier–Sims on the generators, and random conjugates.

use std::collections::BTreeMap;

use classdb::internals::generated_order;
use classdb::{
    AnyGroup, AnyName, Automorphism, Class, ClassQuery, Detail, Element, ElementConjugacy, Field, Selection,
};
use num_bigint::BigUint;

use crate::arithmetic::{Gf, Random, Rows, matrix, scalar, square};

fn classes(group: &AnyGroup, query: &ClassQuery, detail: Detail) -> Vec<Class> {
    group.classes(query, detail).unwrap().map(Result::unwrap).collect()
}

/// The matrix of an element over the prime field, where it is linear.
fn over_prime_field(x: &Element, f: &Gf) -> Rows {
    let (degree, g) = (f.size.ilog(f.p) as usize, x.matrix.to_rows());
    square(g.len() * degree, |i, j| {
        let entry = f.mul(f.p.pow((i % degree) as u32) as u32, g[i / degree][j / degree]);
        (u64::from(f.pow(entry, f.p.pow(x.automorphism.frobenius))) / f.p.pow((j % degree) as u32) % f.p) as u32
    })
}

fn product(x: &Element, y: &Element, f: &Gf) -> Element {
    let (degree, j) = (f.size.ilog(f.p), x.automorphism.frobenius);
    let (g, h) = (x.matrix.to_rows(), y.matrix.to_rows());
    let moved = square(h.len(), |a, b| f.pow(h[a][b], f.p.pow((degree - j) % degree)));
    let automorphism = Automorphism { frobenius: (j + y.automorphism.frobenius) % degree, graph: false };
    Element { matrix: matrix(&f.product(&g, &moved)), automorphism }
}

fn order_of(generators: &[Element], size: usize, f: &Gf) -> BigUint {
    let matrices = Vec::from_iter(generators.iter().map(|z| matrix(&over_prime_field(z, f))));
    generated_order(&matrices, size * f.size.ilog(f.p) as usize, &Field::new(f.p).unwrap(), 1 << 20).unwrap()
}

#[test]
fn the_classes_fill_the_group() {
    for name in [
        "AGL(7,2)",
        "AGL(3,9)",
        "ASL(1,7)",
        "ASL(4,5)",
        "ASp(8,3)",
        "ASp(4,9)",
        "ASp(12,2)",
        "ASp(6,4)",
        "AGammaL(3,8)",
        "AGammaL(4,4)",
    ] {
        let group: AnyGroup = name.parse().unwrap();
        let all = classes(&group, &ClassQuery::default(), Detail::default());
        assert_eq!(group.name().class_count(&ClassQuery::default()), Ok(all.len().into()), "{name}");
        assert_eq!(
            all.iter().map(|class| &class.centralizer.class_size).sum::<BigUint>(),
            group.name().order(),
            "{name}"
        );
    }
}

#[test]
fn generators_generate_and_conjugates_are_identified() {
    let mut random = Random(7);
    for name in [
        "AGL(1,4)",
        "AGL(4,2)",
        "ASL(3,4)",
        "ASL(2,5)",
        "ASp(4,3)",
        "ASp(2,9)",
        "ASp(8,2)",
        "ASp(4,4)",
        "AGammaL(2,9)",
        "AGammaL(3,4)",
        "AGammaL(1,16)",
    ] {
        let group: AnyGroup = name.parse().unwrap();
        let (f, all) =
            (Gf::new(group.field()), classes(&group, &ClassQuery::default(), Detail::default().generators(true)));
        let (whole, size) = (all[0].centralizer.elements().unwrap(), all[0].representative.height());
        let mut z = Element::from(matrix(&scalar(size, 1)));
        for class in &all {
            let (x, case) = (class.element(), format!("{name} {}", class.label));
            let generators = class.centralizer.elements().unwrap();
            assert!(
                generators.iter().all(|z| group.check(z).is_ok() && product(&x, z, &f) == product(z, &x, &f)),
                "{case}"
            );
            assert_eq!(order_of(&generators, size, &f), class.centralizer.order, "{case}");
            assert_eq!(Some(order_of(std::slice::from_ref(&x), size, &f)), class.element_order, "{case}");

            // xz and zx are conjugate, and z wanders through the group.
            (0..9).for_each(|_| z = product(&z, &whole[random.below(whole.len() as u64) as usize], &f));
            let ElementConjugacy::Conjugate(_) = group.conjugate(&product(&x, &z, &f), &product(&z, &x, &f)).unwrap()
            else {
                panic!("{case}");
            };
            let inverse = std::iter::successors(Some(z.clone()), |power| Some(product(power, &z, &f)))
                .find(|power| product(power, &z, &f) == matrix(&scalar(size, 1)).into());
            let conjugate = product(&product(&inverse.unwrap(), &x, &f), &z, &f);
            let found = group.identify(&conjugate).unwrap();
            assert_eq!(found.class.label, class.label, "{name}");
            assert_eq!(product(&conjugate, &found.conjugator, &f), product(&found.conjugator, &x, &f), "{case}");
        }
    }
}

#[test]
fn labels_indices_selections_and_powers_agree_with_the_listing() {
    for name in ["ASL(2,4)", "ASp(4,3)", "ASp(6,2)", "AGammaL(2,4)"] {
        let group: AnyGroup = name.parse().unwrap();
        let (f, detail) = (Gf::new(group.field()), Detail::default().power_maps(true));
        let all = classes(&group, &ClassQuery::default(), detail);
        let mut by_order = BTreeMap::<BigUint, (BigUint, BigUint)>::new();
        for class in &all {
            assert_eq!(group.class_by_label(&class.label, detail).as_ref(), Ok(class));
            assert_eq!(group.class_by_index(class.index.unwrap(), detail).as_ref(), Ok(class));
            for &(prime, index) in &class.power_map.as_ref().unwrap().powers {
                let power = (1..prime).fold(class.element(), |power, _| product(&power, &class.element(), &f));
                assert_eq!(group.identify(&power).unwrap().class.label, all[index as usize - 1].label);
            }
            let row = by_order.entry(class.element_order.clone().unwrap()).or_default();
            *row = (&row.0 + 1u32, &row.1 + &class.centralizer.class_size);
        }
        let rows = group.name().element_orders(None).unwrap().into_iter();
        assert_eq!(
            BTreeMap::from_iter(rows.map(|row| (row.element_order, (row.class_count, row.element_count)))),
            by_order
        );

        let has_order = |class: &Class| [4u32, 6].map(|order| Some(order.into())).contains(&class.element_order);
        type Test<'a> = &'a dyn Fn(&Class) -> bool;
        let selections: [(ClassQuery, Test); 3] = [
            (ClassQuery::default().orders("4,6".parse().unwrap()), &has_order),
            (ClassQuery::default().selection(Selection::Unipotent), &|class| class.is_unipotent),
            (ClassQuery::default().selection(Selection::Semisimple), &|class| class.is_semisimple),
        ];
        for (query, is_selected) in selections {
            let expected = Vec::from_iter(all.iter().filter(|class| is_selected(class)).cloned());
            assert_eq!(group.name().class_count(&query), Ok(expected.len().into()), "{name}");
            assert_eq!(classes(&group, &query, detail), expected, "{name}");
        }
    }
}

#[test]
fn what_is_not_in_the_group_is_refused() {
    let group: AnyGroup = "ASL(1,5)".parse().unwrap();
    for (rows, reason) in [
        (vec![vec![1]], "size"),
        (vec![vec![1, 2], vec![0, 1]], "transpose"),
        (vec![vec![2, 0], vec![1, 1]], "determinant"),
    ] {
        let refusal = group.identify(&matrix(&rows).into()).unwrap_err().to_string();
        assert!(refusal.contains(reason), "{refusal}");
    }
    for label in ["<1>", "<1;0>", "<1;5>", "<2;1>", "(t-1)<1;1>", "<V(2);1>", "<"] {
        assert!(group.class_by_label(label, Detail::default()).is_err(), "{label}");
    }
    assert!(group.class_by_index(0, Detail::default()).is_err() && group.class_by_index(6, Detail::default()).is_err());
    assert_eq!("AΓL(2,3)".parse::<AnyName>().unwrap().to_string(), "AGL(2,3)");
    assert!("AGL(2,q)".parse::<AnyName>().unwrap_err().to_string().contains("affine group needs a number"));
    assert!("ASp(3,3)".parse::<AnyName>().is_err() && "AGL(256,2)".parse::<AnyName>().is_err());
}
