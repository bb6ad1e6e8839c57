//! Actions: against the permutations themselves on small spaces, and against known ranks on large ones.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use classdb::{Action, AnyGroup, Element, FormKind, Group, Pattern, Space};
use num_bigint::BigUint;

use crate::arithmetic::{Gf, Random, Rows, matrix, scalar, square, transpose};

/// A vector, a subspace by its reduced echelon basis, a pair of subspaces, or a form by its values on the basis.
type Point = Vec<Rows>;

/// The points of the spaces of one group, by their definitions.
struct Geometry {
    f: Gf,
    n: usize,
    form: Option<(FormKind, Rows)>,
}

impl Geometry {
    fn of(group: &AnyGroup) -> Self {
        let form = group.base().form().map(|form| (form.kind(), form.matrix().to_rows()));
        Self { f: Gf::new(group.field()), n: group.name().base().dimension(), form }
    }

    fn raised(&self, rows: &Rows, exponent: u64) -> Rows {
        rows.iter().map(|row| row.iter().map(|&a| self.f.pow(a, exponent)).collect()).collect()
    }

    fn echelon(&self, mut rows: Rows) -> Rows {
        let (f, mut rank) = (&self.f, 0);
        for column in 0..self.n {
            let Some(pivot) = (rank..rows.len()).find(|&i| rows[i][column] != 0) else { continue };
            rows.swap(rank, pivot);
            let inverse = f.pow(rows[rank][column], f.size - 2);
            let unit = Vec::from_iter(rows[rank].iter().map(|&a| f.mul(a, inverse)));
            for row in &mut rows {
                let factor = f.neg(row[column]);
                row.iter_mut().zip(&unit).for_each(|(a, &b)| *a = f.add(*a, f.mul(factor, b)));
            }
            rows[rank] = unit;
            rank += 1;
        }
        rows[..rank].to_vec()
    }

    fn annihilator(&self, subspace: &Rows) -> Rows {
        let subspace = self.echelon(subspace.clone());
        let pivots = Vec::from_iter(subspace.iter().map(|row| row.iter().position(|&a| a != 0).unwrap()));
        let vector = |free: usize| {
            let mut v = scalar(self.n, 1).swap_remove(free);
            pivots.iter().zip(&subspace).for_each(|(&pivot, row)| v[pivot] = self.f.neg(row[free]));
            v
        };
        self.echelon((0..self.n).filter(|column| !pivots.contains(column)).map(vector).collect())
    }

    fn vectors(&self, length: usize) -> Rows {
        let digits = |code: u64| (0..length as u32).map(|i| (code / self.f.size.pow(i) % self.f.size) as u32).collect();
        (0..self.f.size.pow(length as u32)).map(digits).collect()
    }

    /// The subspaces of dimension k in which every subspace `is_good`.
    fn subspaces(&self, k: usize, is_good: impl Fn(&Rows) -> bool) -> Vec<Rows> {
        let lead = |v: &Vec<u32>| v.iter().position(|&a| a != 0);
        let mut points = self.vectors(self.n);
        points.retain(|v| lead(v).is_some_and(|at| v[at] == 1) && is_good(&vec![v.clone()]));
        let mut found = vec![Rows::new()];
        for _ in 0..k {
            let mut next = Vec::new();
            for rows in &found {
                let fits = |v: &&Vec<u32>| rows.iter().all(|row| lead(v) > lead(row) && row[lead(v).unwrap()] == 0);
                next.extend(
                    points.iter().filter(fits).map(|v| [&rows[..], std::slice::from_ref(v)].concat()).filter(&is_good),
                );
            }
            found = next;
        }
        found
    }

    /// The matrix of the form on a subspace, and that of its polar form.
    fn restricted(&self, subspace: &Rows) -> (Rows, Rows) {
        let (f, (kind, form)) = (&self.f, self.form.as_ref().unwrap());
        let bar = self.raised(subspace, if *kind == FormKind::Hermitian { f.size.isqrt() } else { 1 });
        let own = f.product(&f.product(subspace, form), &transpose(&bar));
        let polar = if *kind == FormKind::Quadratic { f.sum(&own, &transpose(&own)) } else { own.clone() };
        (own, polar)
    }

    fn is_singular(&self, subspace: &Rows) -> bool {
        let (own, polar) = self.restricted(subspace);
        polar.concat().iter().all(|&a| a == 0) && (0..own.len()).all(|i| own[i][i] == 0)
    }

    fn value(&self, form: &Rows, v: &[u32]) -> u32 {
        self.f.product(&self.f.product(&vec![v.to_vec()], form), &transpose(&vec![v.to_vec()]))[0][0]
    }

    /// A quadratic form of even dimension has more than its share of zeros just if it is of plus type.
    fn is_plus(&self, form: &Rows) -> bool {
        let vectors = self.vectors(form.len());
        vectors.iter().filter(|v| self.value(form, v) == 0).count() as u64 * self.f.size > vectors.len() as u64
    }

    fn is_nondegenerate(&self, subspace: &Rows, sign: &str) -> bool {
        let (f, k, (own, polar)) = (&self.f, subspace.len(), self.restricted(subspace));
        if if k == 1 { own[0][0] == 0 } else { f.determinant(&polar) == 0 } {
            return false;
        }
        let is_plus = || match (k % 2, self.n % 2) {
            (0, _) => self.is_plus(&own),
            (_, 0) => f.pow(f.mul(f.determinant(&polar), f.add(1, 1)), (f.size - 1) / 2) == 1,
            _ => {
                let perp = self.annihilator(&f.product(subspace, &self.restricted(&scalar(self.n, 1)).1));
                self.is_plus(&self.restricted(&perp).0)
            }
        };
        sign.is_empty() || is_plus() == (sign == "+")
    }

    fn quadratic_form(&self, values: &[u32]) -> Rows {
        let polar = &self.form.as_ref().unwrap().1;
        square(self.n, |i, j| if i == j { values[i] } else { polar[i][j] * u32::from(i < j) })
    }

    fn points(&self, word: &str, k: usize, suffix: &str, is_affine: bool) -> Vec<Point> {
        let single = |all: Vec<Rows>| all.into_iter().map(|own| vec![own]).collect();
        let rank = |a: &Rows, b: &Rows| self.echelon([&a[..], b].concat()).len();
        let mut all = match word {
            "vectors" | "forms" => self.vectors(self.n).into_iter().map(|v| vec![v]).collect(),
            "singular" => self.subspaces(k, |subspace| self.is_singular(subspace)),
            _ => self.subspaces(k, |_| true),
        };
        match word {
            "vectors" if is_affine => all.iter_mut().for_each(|v| v[0].push(1)),
            "forms" => all.retain(|values| self.is_plus(&self.quadratic_form(&values[0])) == (suffix == "+")),
            "nondegenerate" => all.retain(|subspace| self.is_nondegenerate(subspace, suffix)),
            "singular" if !suffix.is_empty() => {
                all.retain(|own| {
                    (rank(own, &scalar(self.n, 1)[..k].to_vec()) - k).is_multiple_of(2) == (suffix == "a")
                });
            }
            "flags" | "antiflags" => {
                let (larger, span) = (self.subspaces(self.n - k, |_| true), self.n - k * usize::from(word == "flags"));
                let pairs = all.iter().flat_map(|u| larger.iter().map(move |w| vec![u.clone(), w.clone()]));
                return pairs.filter(|pair| rank(&pair[0], &pair[1]) == span).collect();
            }
            _ => {}
        }
        single(all)
    }

    fn cycle_type(&self, word: &str, points: &HashMap<Point, usize>, x: &Element) -> Vec<(BigUint, BigUint)> {
        let (f, g, power) = (&self.f, x.matrix.to_rows(), self.f.p.pow(x.automorphism.frobenius));
        let inverse = f.inverse(&g);
        let image = |rows: &Rows| match word {
            "vectors" => self.raised(&f.product(rows, &g), power),
            "forms" => {
                let form = self.quadratic_form(&rows[0]);
                self.raised(&vec![inverse.iter().map(|v| self.value(&form, v)).collect()], power)
            }
            _ if x.automorphism.graph => self.annihilator(&self.raised(&f.product(rows, &g), power)),
            _ => self.echelon(self.raised(&f.product(rows, &g), power)),
        };
        let mut permutation = vec![0; points.len()];
        for (point, &place) in points {
            let mut moved = Vec::from_iter(point.iter().map(image));
            moved.sort_by_key(Vec::len);
            permutation[place] = points[&moved];
        }
        let (mut left, mut counts) = (BTreeSet::from_iter(0..points.len()), BTreeMap::<u32, u32>::new());
        while let Some(mut place) = left.first().copied() {
            let mut length = 0;
            while left.remove(&place) {
                (place, length) = (permutation[place], length + 1);
            }
            *counts.entry(length).or_default() += 1;
        }
        counts.into_iter().map(|(length, count)| (length.into(), count.into())).collect()
    }
}

/// Compares every class, and the sums over them, with the permutations.
fn check_by_brute_force(group: &AnyGroup, space: &str) {
    let (case, geometry) = (format!("{} on {space}", group.name()), Geometry::of(group));
    let (word, rest) = space.split_once(':').unwrap_or((space, ""));
    let suffix = rest.trim_start_matches(char::is_numeric);
    let is_affine = group.class_by_index(1, Default::default()).unwrap().representative.height() > geometry.n;
    let points = geometry.points(word, rest.trim_end_matches(suffix).parse().unwrap_or(0), suffix, is_affine);
    let points = HashMap::from_iter(points.into_iter().zip(0..));
    let action = Action::new(group, space.parse().unwrap()).unwrap();
    assert_eq!(*action.degree(), points.len().into(), "{case}");

    let (mut index, mut sums) = (BTreeMap::<_, BigUint>::new(), [BigUint::ZERO; 3]);
    for class in group.classes(&Default::default(), Default::default()).unwrap().map(Result::unwrap) {
        let cycles = geometry.cycle_type(word, &points, &class.element());
        let fixed = cycles.iter().find(|own| own.0 == 1u32.into()).map_or(BigUint::ZERO, |own| own.1.clone());
        assert_eq!(action.fixed_points(&class).unwrap(), fixed, "{case}: {}", class.label);
        assert_eq!(action.cycle_type(&class).unwrap().cycles(), cycles, "{case}: {}", class.label);
        let size = &class.centralizer.class_size;
        sums[0] += size * &fixed;
        sums[1] += size * &fixed * &fixed;
        sums[2] += size * u32::from(fixed == BigUint::ZERO);
        *index.entry(cycles).or_default() += size;
    }
    let (summary, order) = (action.summary().unwrap(), group.name().order());
    assert_eq!([summary.orbit_count * &order, summary.rank * &order, summary.derangement_count], sums, "{case}");
    let terms = action.cycle_index().unwrap().into_iter();
    assert_eq!(
        BTreeMap::from_iter(terms.map(|term| (term.cycle_type.cycles().to_vec(), term.element_count))),
        index,
        "{case}"
    );
}

/// Each line is a group and some spaces.
fn check_lines(lines: &str) {
    for line in lines.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let (group, spaces) = line.split_once(' ').unwrap();
        spaces.split(' ').for_each(|space| check_by_brute_force(&group.parse().unwrap(), space));
    }
}

#[test]
fn linear_and_unitary_groups_agree_with_their_permutations() {
    check_lines(
        "GL(1,7) vectors subspaces:1
         GL(4,2) vectors subspaces:2 flags:1 antiflags:1
         GL(5,2) subspaces:3 flags:2
         GL(3,4) vectors antiflags:1
         SL(2,5) vectors
         PSL(4,3) subspaces:2
         SU(3,2) vectors singular:1 flags:1
         GU(3,3) vectors nondegenerate:2
         CGU(2,3) vectors singular:1
         PSU(4,2) singular:2 nondegenerate:2 subspaces:1
         SU(5,2) singular:2 nondegenerate:1 vectors",
    );
}

#[test]
fn forms_in_odd_characteristic_agree_with_their_permutations() {
    check_lines(
        "Sp(4,3) vectors singular:2 nondegenerate:2 subspaces:2
         CSp(4,3) vectors singular:1 singular:2 nondegenerate:2
         PSp(4,5) singular:2
         GO(3,7) nondegenerate:1+ nondegenerate:2- vectors
         SO(5,3) singular:2 nondegenerate:1- nondegenerate:2+ nondegenerate:3+ nondegenerate:4-
         GO-(4,3) nondegenerate:1+ nondegenerate:3+ nondegenerate:2-
         Omega+(4,5) singular:2a nondegenerate:1- nondegenerate:3+
         GSO+(4,3) singular:2b vectors
         PGSO+(4,5) singular:2a
         CGO-(4,3) nondegenerate:2+ nondegenerate:1 singular:1
         CGO+(4,3) nondegenerate:2- singular:2
         SO+(6,3) singular:3b",
    );
}

#[test]
fn forms_in_even_characteristic_agree_with_their_permutations() {
    check_lines(
        "Sp(6,2) singular:2 singular:3 nondegenerate:2 forms:+ forms:-
         Sp(4,4) singular:2 forms:-
         Sp(8,2) forms:+
         Omega(5,2) vectors subspaces:2 singular:2 nondegenerate:1 nondegenerate:2+ nondegenerate:4-
         CGO(3,4) vectors nondegenerate:2-
         GO-(6,2) singular:2 nondegenerate:1 nondegenerate:2+ nondegenerate:4-
         GO+(6,2) singular:3 nondegenerate:2-
         Omega+(4,4) singular:2a
         Omega+(8,2) singular:4b",
    );
}

#[test]
fn groups_with_automorphisms_agree_with_their_permutations() {
    check_lines(
        "GammaL(2,8) vectors subspaces:1
         Aut(PSL(3,4)) flags:1 antiflags:1
         Aut(PSL(3,8)) flags:1
         Aut(PSL(4,3)) subspaces:2 flags:1
         GL(4,2).<gamma> subspaces:2 antiflags:1
         GL(5,2).<gamma> flags:2
         PGammaU(3,4) singular:1 nondegenerate:1 subspaces:1
         PGammaU(4,3) singular:2 nondegenerate:1
         PGammaU(5,2) singular:2
         PSigmaSp(4,4) singular:2 nondegenerate:2 forms:+
         Aut(PSp(4,9)) singular:2
         Aut(POmega(3,27)) nondegenerate:1+ nondegenerate:2-
         POmega(5,4).<phi> nondegenerate:1 nondegenerate:4+
         Aut(POmega-(4,8)) nondegenerate:1 singular:1
         Aut(POmega-(4,4)) nondegenerate:2+
         POmega-(4,9).<phi> nondegenerate:1+
         POmega+(6,4).<phi> singular:3a",
    );
}

#[test]
fn affine_groups_agree_with_their_permutations() {
    check_lines("AGL(4,2) vectors\nAGL(2,9) vectors\nASL(2,4) vectors\nASp(4,3) vectors\nAGammaL(2,4) vectors");
}

#[test]
fn another_form_has_its_own_signs() {
    let mut random = Random(3);
    for (name, space) in
        [("GO-(4,3)", "nondegenerate:1+"), ("Omega+(4,5)", "nondegenerate:3-"), ("SO(5,3)", "nondegenerate:2+")]
    {
        let group: Group = name.parse().unwrap();
        let (f, form) = (Gf::new(group.field()), group.form().unwrap().matrix().to_rows());
        let basis = f.random_invertible(form.len(), &mut random);
        let form = f.scaled(&f.product(&f.product(&basis, &form), &transpose(&basis)), f.omega());
        check_by_brute_force(&group.with_form(&matrix(&form)).unwrap().into(), space);
    }
    // The first half of this basis is singular, and in the second family of the standard form.
    let form = square(4, |i, j| u32::from([(0, 2), (1, 3)].contains(&(i, j))));
    check_by_brute_force(
        &"SO+(4,3)".parse::<Group>().unwrap().with_form(&matrix(&form)).unwrap().into(),
        "singular:2a",
    );
}

fn action(group: &str, space: &str) -> Action {
    Action::new(&group.parse().unwrap(), space.parse().unwrap()).unwrap()
}

/// Two singular subspaces of dimension k are told apart by their intersection, and by the rank of the form between
/// them. Every error in the count of any class shows in one of the two sums.
#[test]
fn large_groups_have_the_known_ranks() {
    let pairs = |k: usize, m: usize| (0..=k).map(|outside| outside.min(m - k) + 1).sum::<usize>();
    for (group, m) in [
        ("Sp(14,2)", 7),
        ("Sp(10,8)", 5),
        ("GO+(14,2)", 7),
        ("GO-(12,4)", 5),
        ("PSp(10,7)", 5),
        ("SO(11,3)", 5),
        ("Spin-(10,5)", 4),
        ("PSU(9,101)", 4),
        ("CGO+(10,3)", 5),
    ] {
        for k in 1..=m {
            let summary = action(group, &format!("singular:{k}")).summary().expect(group);
            assert_eq!((summary.orbit_count, summary.rank), (1u32.into(), pairs(k, m).into()), "{group} {k}");
        }
    }
    let ranks = [
        ("PSL(9,101)", "subspaces:4", 5u32),
        ("GL(8,3)", "flags:1", 7),
        ("Omega+(16,2)", "singular:8a", 5),
        ("POmega+(12,7)", "singular:6b", 4),
        ("Sp(16,2)", "forms:-", 2),
        ("Sp(10,8)", "forms:+", 5),
        ("Omega-(14,2)", "nondegenerate:1", 3),
        ("GL(200,5)", "vectors", 8),
    ];
    for (group, space, rank) in ranks {
        assert_eq!(action(group, space).summary().unwrap().rank, rank.into(), "{group} {space}");
    }
    for (group, space) in [
        ("Omega(11,2)", "nondegenerate:6-"),
        ("GO+(12,2)", "nondegenerate:6+"),
        ("Omega-(10,7)", "nondegenerate:5+"),
        ("GL(7,4)", "antiflags:3"),
        ("Aut(PSL(9,2))", "antiflags:4"),
        ("Aut(PSU(8,2))", "singular:3"),
    ] {
        assert_eq!(action(group, space).summary().unwrap().orbit_count, 1u32.into(), "{group} {space}");
    }
}

#[test]
fn orbits_on_patterns_are_the_published_numbers() {
    // Boolean functions up to linear equivalence: OEIS A000585.
    assert_eq!(action("GL(5,2)", "vectors").orbits_on(Pattern::Colourings(2)), Ok(2744u32.into()));
    // The same up to affine equivalence: OEIS A000214.
    assert_eq!(action("AGL(6,2)", "vectors").orbits_on(Pattern::Colourings(2)), Ok(15_768_919u32.into()));
    // The Fano plane has lines and triangles, and their complements.
    let fano = action("PSL(3,2)", "points");
    let subsets = Vec::from_iter((0..=8).map(|size| fano.orbits_on(Pattern::Subsets(size)).unwrap()));
    assert_eq!(subsets, [1u32, 1, 1, 2, 2, 1, 1, 1, 0].map(BigUint::from));
    // PGL(2,3) is the symmetric group on its four points, so multisets are partitions into at most four parts.
    assert_eq!(action("PGL(2,3)", "points").orbits_on(Pattern::Multisets(10)), Ok(23u32.into()));
    let refusal = action("GL(30,2)", "vectors").orbits_on(Pattern::Colourings(2)).unwrap_err();
    assert!(refusal.to_string().contains("limit"), "{refusal}");
}

#[test]
fn a_space_without_an_action_is_refused_with_another() {
    for (group, space, other) in [
        ("PSL(3,4)", "vectors", "points"),
        ("Aut(PSL(5,2))", "subspaces:3", "flags:2"),
        ("GO+(8,3)", "singular:4a", "singular:4"),
        ("POmega+(6,9).<gamma*phi>", "singular:3a", "singular:3"),
        ("CGO-(6,3)", "nondegenerate:1+", "nondegenerate:1"),
        ("Sp(4,3)", "forms:+", "singular:1"),
        ("GO-(6,2)", "singular:3", "singular:2"),
    ] {
        let refusal = Action::new(&group.parse().unwrap(), space.parse().unwrap()).unwrap_err().to_string();
        assert!(refusal.ends_with(&format!("It acts on {other}")), "{refusal}");
    }
    for text in ["", "subspaces", "singular:2+", "forms:2", "points:1", "flags:99999999999999999999"] {
        assert!(text.parse::<Space>().is_err(), "{text}");
    }
}
