//! Every coset is held to the same facts. Conjugating elements and generators are multiplied out, and the orders of
//! small centralizers come from Schreier–Sims. The class equation then proves that the list is complete.

mod count;

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;

use super::open;
use crate::algebra::integer::factorize;
use crate::algebra::schreier_sims::generated_order;
use crate::algebra::{Field, Matrix, Random};
use crate::api::Group;
use crate::classes::element::ElementOrder;
use crate::counting::orders::Orders;
use crate::extensions::coset::{Coset, CosetClass};
use crate::groups::forms::{Form, FormKind};
use crate::groups::{Automorphism, Element, Family};

/// About this many classes of a coset get the costly checks.
const SAMPLE: usize = 40;

struct Trial {
    inner: Group,
    alpha: Automorphism,
    coset: std::sync::Arc<dyn Coset>,
    generators: Vec<Matrix>,
    random: Random,
}

impl Trial {
    fn field(&self) -> &Field {
        self.inner.field()
    }

    fn element(&self, g: &Matrix) -> Element {
        Element { matrix: g.clone(), automorphism: self.alpha }
    }

    fn are_equal(&self, a: &Element, b: &Element) -> bool {
        let quotient = a.mul(&b.inverse(self.field()), self.field());
        let is_linear = self.inner.name().family() == Family::GL && self.inner.name().divisor() == 1;
        quotient.automorphism.is_identity() && quotient.matrix.as_scalar().is_some_and(|c| c == 1 || !is_linear)
    }

    /// Whether the element multiplies the form by a scalar.
    fn keeps_form(&self, x: &Element) -> bool {
        let (f, Some(form)) = (self.field(), self.inner.form()) else { return true };
        let moved = Form::new(form.kind(), x.automorphism.inverse(f).image(form.matrix(), f), f).in_basis(&x.matrix);
        let scale = super::descent::ratio(moved.matrix(), form.matrix(), f);
        *moved.matrix() == form.matrix().scaled(scale, f) && (scale == 1 || form.kind() != FormKind::Hermitian)
    }

    fn check_order(&self, class: &CosetClass) {
        let (x, one) = (self.element(&class.matrix), Matrix::identity(class.matrix.height()).into());
        let order = u64::try_from(class.element_order.clone().unwrap()).unwrap();
        let is_trivial = |k: u64| self.are_equal(&x.pow(&k.into(), self.field()), &one);
        assert!(is_trivial(order) && factorize(order).iter().all(|(p, _)| !is_trivial(order / p)), "{class:?}");
    }

    fn check_generators(&self, class: &CosetClass) {
        let (f, x, n) = (self.field(), self.element(&class.matrix), class.matrix.height());
        let mut generators = self.coset.generators(class).unwrap();
        for h in generators.iter().map(|h| Element::from(h.clone())) {
            assert!(self.keeps_form(&h) && self.are_equal(&x.conjugated_by(&h, f), &x), "{class:?}");
        }
        let mut wanted = class.centralizer_order.clone();
        if self.inner.name().divisor() > 1 || self.inner.form().is_some() {
            generators.push(Matrix::scalar(n, f.primitive()));
            wanted *= f.order() - 1;
        }
        if wanted.bits() <= 17 {
            assert_eq!(generated_order(&generators, n, f, 1 << 17), Some(wanted), "{class:?}");
        }
    }

    fn check_identification(&mut self, class: &CosetClass) {
        let f = &self.field().clone();
        let scalar = f.pow(f.primitive(), (f.order() - 1) / self.inner.name().divisor() as u64 * self.random.below(99));
        let mut z = Matrix::identity(class.matrix.height());
        (0..30).for_each(|_| z = z.mul(self.random.choose(&self.generators), f));
        let x = self.element(&class.matrix.scaled(scalar, f)).conjugated_by(&z.into(), f);
        let (found, z) = self.coset.identify(&x.matrix, ElementOrder::Find).unwrap();
        assert_eq!(format!("{found:?}"), format!("{class:?}"));
        let z = z.into();
        assert!(
            self.keeps_form(&z) && self.are_equal(&x.conjugated_by(&z, f), &self.element(&class.matrix)),
            "{class:?}"
        );
        assert_eq!(format!("{:?}", self.coset.class_by_label(&class.label).unwrap()), format!("{class:?}"));
    }

    fn labels_of_orders(&self, orders: &Orders) -> BTreeSet<String> {
        self.coset.clone().classes(Some(orders)).unwrap().map(|class| class.unwrap().label).collect()
    }
}

fn check(name: &str, frobenius: u32, graph: bool) {
    println!("{name}, frobenius {frobenius}, graph {graph}");
    let (inner, alpha) = (name.parse::<Group>().unwrap(), Automorphism { frobenius, graph });
    let (coset, mut generators) = (open(&inner, alpha).unwrap(), inner.generators().unwrap());
    generators.push(Matrix::identity(inner.name().dimension()));
    let classes: Vec<CosetClass> = coset.clone().classes(None).unwrap().map(Result::unwrap).collect();
    assert_eq!(count::class_count(inner.name(), alpha).unwrap(), classes.len().into());
    let order = inner.name().order();
    assert_eq!(classes.iter().map(|class| &order / &class.centralizer_order).sum::<BigUint>(), order);

    let mut trial = Trial { inner, alpha, coset, generators, random: Random::new(5) };
    let mut by_order = BTreeMap::<BigUint, BTreeSet<String>>::new();
    for class in &classes {
        assert!(trial.keeps_form(&trial.element(&class.matrix)), "{class:?}");
        assert!(by_order.entry(class.element_order.clone().unwrap()).or_default().insert(class.label.clone()));
        if trial.random.below(classes.len() as u64) < SAMPLE as u64 {
            trial.check_order(class);
            trial.check_generators(class);
            trial.check_identification(class);
        }
    }
    let single = by_order.keys().take(6).map(BigUint::to_string);
    for orders in single.chain(["prime", "1,5..13"].map(String::from)).map(|text| text.parse::<Orders>().unwrap()) {
        let wanted = by_order.iter().filter(|(order, _)| orders.contains(order)).flat_map(|(_, labels)| labels.clone());
        assert_eq!(trial.labels_of_orders(&orders), wanted.collect(), "{orders}");
    }
}

/// Checks the cosets of φ^j, for the listed j.
fn check_field_cosets(cases: &[(&str, &[u32])], graph: bool) {
    for (name, exponents) in cases {
        exponents.iter().for_each(|&j| check(name, j, graph));
    }
}

#[test]
fn bilinear_forms_in_odd_characteristic() {
    for name in ["GL(1,3)", "GL(2,5)", "GL(3,3)", "GL(4,3)", "GL(7,3)", "PGL(3,7)", "PGL(4,5)", "PGL(4,9)", "PGL(8,3)"]
    {
        check(name, 0, true);
    }
}

#[test]
fn bilinear_forms_in_characteristic_two() {
    (1..=11).for_each(|n| check(&format!("GL({n},2)"), 0, true));
    ["GL(3,4)", "PGL(4,4)", "PGL(5,8)", "PGL(7,4)"].into_iter().for_each(|name| check(name, 0, true));
}

#[test]
fn field_automorphisms_of_linear_groups() {
    let cases: [(&str, &[u32]); 7] = [
        ("GL(1,9)", &[1]),
        ("GL(3,4)", &[1]),
        ("PGL(2,81)", &[1, 2, 3]),
        ("PGL(3,64)", &[1, 2, 4]),
        ("PGL(4,9)", &[1]),
        ("PGL(4,125)", &[2]),
        ("PGL(5,32)", &[3]),
    ];
    check_field_cosets(&cases, false);
}

#[test]
fn graph_field_automorphisms_of_linear_groups() {
    let cases: [(&str, &[u32]); 6] = [
        ("GL(3,27)", &[1]),
        ("PGL(3,64)", &[1, 2, 3, 4, 5]),
        ("PGL(4,9)", &[1]),
        ("PGL(4,27)", &[1, 2]),
        ("PGL(4,81)", &[3]),
        ("PGL(6,8)", &[2]),
    ];
    check_field_cosets(&cases, true);
}

#[test]
fn automorphisms_of_unitary_groups() {
    let cases: [(&str, &[u32]); 7] = [
        ("PGU(3,5)", &[1]),
        ("PGU(3,8)", &[1, 2, 3, 4, 5]),
        ("PGU(4,3)", &[1]),
        ("PGU(4,9)", &[1, 2, 3]),
        ("PGU(4,27)", &[2, 5]),
        ("PGU(6,2)", &[1]),
        ("PGU(6,4)", &[3]),
    ];
    check_field_cosets(&cases, false);
}

#[test]
fn field_automorphisms_of_symplectic_groups() {
    let cases: [(&str, &[u32]); 6] = [
        ("PCSp(2,25)", &[1]),
        ("PCSp(4,9)", &[1]),
        ("PCSp(4,125)", &[1, 2]),
        ("PCSp(6,81)", &[3]),
        ("Sp(4,16)", &[1, 2]),
        ("Sp(8,8)", &[2]),
    ];
    check_field_cosets(&cases, false);
}

#[test]
fn field_automorphisms_of_orthogonal_groups() {
    for sign in ['+', '-'] {
        for (group, size, exponents) in [
            ("PCGO", "(4,9)", &[1][..]),
            ("PCGO", "(4,125)", &[1, 2]),
            ("PCGO", "(6,27)", &[1, 2]),
            ("PCGO", "(6,81)", &[1]),
            ("GO", "(4,64)", &[1, 2, 3, 4]),
            ("GO", "(6,8)", &[1, 2]),
            ("GO", "(8,4)", &[1]),
        ] {
            check_field_cosets(&[(&format!("{group}{sign}{size}"), exponents)], false);
        }
    }
    check_field_cosets(&[("SO(3,25)", &[1]), ("SO(5,27)", &[1, 2]), ("SO(7,9)", &[1])], false);
}

#[test]
fn labels_that_name_no_form_are_refused() {
    let gamma = Automorphism { frobenius: 0, graph: true };
    let [even, odd] = ["GL(3,2)", "PGL(3,5)"].map(|name| open(&name.parse().unwrap(), gamma).unwrap());
    for label in
        ["", "1", "(t-1)[Va(1)+W(1)]", "(t-1)[V(2)+V(1)]", "(t-1)[V(1)]", "(t-1)[V(3)]#1", "(t-1)[3]", "(t^3+t+1)"]
    {
        assert!(even.class_by_label(label).is_err(), "{label}");
    }
    for label in ["(t+1)[V(3)]", "(t-1)[V(1)](t-1)[V(1)^2]", "(t-1)[V(1)](t^2+2)", "(t-1)[V(5)]", "(t-1)*[V(3)]"] {
        assert!(odd.class_by_label(label).is_err(), "{label}");
    }
    assert_eq!(odd.class_by_label("(t+1)[W(1)] (t+4)[Va(1)]").unwrap().label, "(t-1)[V(1)](t+1)[W(1)]");
}
