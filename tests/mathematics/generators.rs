//! Generators give the stated orders, by the Schreier–Sims algorithm.

use crate::arithmetic::{Rows, matrix, scalar};
use crate::model::{LINEAR, Model, ORTHOGONAL, SYMPLECTIC, UNITARY, for_each, grid, names};
use classdb::internals::generated_order;
use classdb::{Centralizer, Detail, Selection};
use std::sync::Arc;

pub fn assert_generates(model: &Model, x: &Rows, centralizer: &Centralizer) {
    let mut generators = model.commuting_generators(x, centralizer);
    generators.extend(model.scalars.get(1).map(|&c| scalar(model.n, c)));
    let generators = Vec::from_iter(generators.iter().map(matrix));
    let order = generated_order(&generators, model.n, model.group.field(), 100_000).unwrap();
    assert_eq!(order / model.scalars.len(), centralizer.order, "{}", centralizer.structure);
}

fn check(model: &mut Model) {
    let mut checked: Vec<Arc<Centralizer>> = Vec::new();
    for class in model.classes(Selection::All, Detail::default().generators(true)) {
        let x = class.representative.to_rows();
        if checked.contains(&class.centralizer) {
            model.commuting_generators(&x, &class.centralizer);
        } else {
            assert_generates(model, &x, &class.centralizer);
            checked.push(class.centralizer);
        }
    }
}

#[test]
fn linear_groups() {
    for_each(grid(LINEAR, 3..=4, &[3, 4, 5]), check);
    for_each(names("GL(7,2) SL(6,3) PSL(6,3) PSL(3,7) SL(3,16) SL(4,9)/2"), check);
}

#[test]
fn unitary_groups() {
    for_each(grid(UNITARY, 3..=6, &[2]), check);
    for_each(grid(UNITARY, 3..=4, &[3]), check);
    for_each(names("PSU(3,5) PGU(3,5) SU(3,8) GU(3,4) SU(4,4)"), check);
}

#[test]
fn groups_with_forms_in_odd_characteristic() {
    for_each(grid(&[SYMPLECTIC, ORTHOGONAL].concat(), 5..=7, &[3]), check);
    for_each(grid(&[SYMPLECTIC, ORTHOGONAL].concat(), 4..=5, &[5]), check);
    for_each(names("PSp(4,9) Omega-(4,9) POmega+(4,9) POmega+(6,5) POmega+(8,3) Sp(8,3)"), check);
}

#[test]
fn groups_with_forms_in_characteristic_two() {
    let families = ["Sp", "GO+", "GO-", "Omega+", "Omega-"];
    for_each(grid(&families, 6..=10, &[2]), check);
    for_each(grid(&families, 4..=6, &[4]), check);
    for_each(names("Sp(4,8) GO-(4,8) GO+(4,8) Omega(7,2) Omega(5,4)"), check);
}

#[test]
fn classes_with_more_blocks_of_a_size_than_are_sifted() {
    for_each(names("Sp(12,2) GO+(12,2) Omega+(12,2)"), |model| {
        let label = if model.group.name().to_string() == "Omega+(12,2)" { "#1" } else { "" };
        let class = model.group.class_by_label(&format!("(t-1)[W(2)^3]{label}"), Detail::default().generators(true));
        let class = class.unwrap();
        assert_generates(model, &class.representative.to_rows(), &class.centralizer);
    });
}

/// Each has three plain W blocks of one size, and so a cycle among its generators, beside blocks of other kinds.
#[test]
fn capped_classes_of_mixed_type() {
    for (group, blocks) in [
        ("Sp(8,2)", "V(2)+W(1)^3"),
        ("Sp(10,2)", "V(2)^2+W(1)^3"),
        ("Sp(10,2)", "Va(4)+W(1)^3"),
        ("Sp(12,2)", "Wa(3)+W(1)^3"),
        ("Sp(12,2)", "V(4)+V(2)+W(1)^3"),
        ("GO-(12,2)", "W(2)+Wa(1)+W(1)^3"),
        ("GO-(12,2)", "Wa(3)+W(1)^3"),
        ("GO+(10,2)", "V(4)+W(1)^3"),
        ("Omega-(10,2)", "Va(2)+V(2)+W(1)^3"),
        ("Omega+(12,2)", "V(4)+V(2)+W(1)^3"),
    ] {
        let model = Model::of(group);
        let class =
            model.group.class_by_label(&format!("(t-1)[{blocks}]"), Detail::default().generators(true)).unwrap();
        assert_generates(&model, &class.representative.to_rows(), &class.centralizer);
    }
}

#[test]
fn centralizers_of_elements_in_a_random_basis() {
    let groups = "SL(4,5)/2 PSU(4,3) PSp(6,3) Sp(6,2) Omega(5,5) GO(7,2) GO-(8,2) POmega-(6,3)";
    for_each(names(groups), |model| {
        model.change_form();
        for class in model.sample(Selection::All, 30) {
            let x = model.random_conjugate(&class.representative.to_rows());
            let centralizer = model.group.centralizer(&matrix(&x)).unwrap();
            assert_eq!(centralizer.order, class.centralizer.order, "{}", class.label);
            assert_generates(model, &x, &centralizer);
        }
    });
}
