use super::*;

fn count(name: &str) -> BigUint {
    name.parse::<GroupName>().unwrap().class_count()
}

const EVEN_Q: &[u64] = &[2, 4, 8, 256];
const ODD_Q: &[u64] = &[3, 5, 7, 9, 101];
const ANY_Q: &[u64] = &[2, 3, 4, 5, 9, 101];

/// Table `polys` of De Franceschi, Liebeck and O'Brien: coefficients from the highest power of q
/// down, doubled for GO+ and GO-.
const POLYNOMIALS: [(&str, usize, &[u64], &[i128]); 52] = [
    ("GL", 2, ANY_Q, &[1, 0, -1]),
    ("GL", 3, ANY_Q, &[1, 0, -1, 0]),
    ("GL", 4, ANY_Q, &[1, 0, 0, -1, 0]),
    ("GL", 5, ANY_Q, &[1, 0, 0, -1, -1, 1]),
    ("GL", 6, ANY_Q, &[1, 0, 0, 0, -1, 0, 0]),
    ("GL", 7, ANY_Q, &[1, 0, 0, 0, -1, -1, 0, 1]),
    ("GL", 8, ANY_Q, &[1, 0, 0, 0, 0, -1, -1, 1, 0]),
    ("GL", 9, ANY_Q, &[1, 0, 0, 0, 0, -1, -1, 0, 1, 0]),
    ("GL", 10, ANY_Q, &[1, 0, 0, 0, 0, 0, -1, -1, 0, 1, 0]),
    ("GU", 2, ANY_Q, &[1, 2, 1]),
    ("GU", 3, ANY_Q, &[1, 2, 3, 2]),
    ("GU", 4, ANY_Q, &[1, 2, 4, 5, 2]),
    ("GU", 5, ANY_Q, &[1, 2, 4, 7, 7, 3]),
    ("GU", 6, ANY_Q, &[1, 2, 4, 8, 11, 10, 4]),
    ("GU", 7, ANY_Q, &[1, 2, 4, 8, 13, 17, 14, 5]),
    ("GU", 8, ANY_Q, &[1, 2, 4, 8, 14, 21, 25, 19, 6]),
    ("GU", 9, ANY_Q, &[1, 2, 4, 8, 14, 23, 33, 36, 25, 8]),
    ("GU", 10, ANY_Q, &[1, 2, 4, 8, 14, 24, 37, 49, 50, 33, 10]),
    ("Sp", 2, EVEN_Q, &[1, 1]),
    ("Sp", 4, EVEN_Q, &[1, 2, 3]),
    ("Sp", 6, EVEN_Q, &[1, 2, 5, 4]),
    ("Sp", 8, EVEN_Q, &[1, 2, 6, 9, 7]),
    ("Sp", 10, EVEN_Q, &[1, 2, 6, 11, 16, 10]),
    ("Sp", 2, ODD_Q, &[1, 4]),
    ("Sp", 4, ODD_Q, &[1, 5, 10]),
    ("Sp", 6, ODD_Q, &[1, 5, 15, 24]),
    ("Sp", 8, ODD_Q, &[1, 5, 16, 39, 51]),
    ("Sp", 10, ODD_Q, &[1, 5, 16, 44, 90, 100]),
    ("GO", 3, ODD_Q, &[2, 4]),
    ("GO", 5, ODD_Q, &[2, 6, 14]),
    ("GO", 7, ODD_Q, &[2, 6, 20, 28]),
    ("GO", 9, ODD_Q, &[2, 6, 22, 48, 62]),
    ("GO+", 2, EVEN_Q, &[1, 2]),
    ("GO+", 4, EVEN_Q, &[1, 5, 4]),
    ("GO+", 6, EVEN_Q, &[1, 4, 7, 6]),
    ("GO+", 8, EVEN_Q, &[1, 4, 10, 16, 14]),
    ("GO+", 10, EVEN_Q, &[1, 4, 9, 18, 26, 18]),
    ("GO+", 2, ODD_Q, &[1, 5]),
    ("GO+", 4, ODD_Q, &[1, 8, 17]),
    ("GO+", 6, ODD_Q, &[1, 7, 23, 37]),
    ("GO+", 8, ODD_Q, &[1, 7, 26, 63, 85]),
    ("GO+", 10, ODD_Q, &[1, 7, 25, 68, 144, 171]),
    ("GO-", 2, EVEN_Q, &[1, 4]),
    ("GO-", 4, EVEN_Q, &[1, 3, 4]),
    ("GO-", 6, EVEN_Q, &[1, 4, 9, 8]),
    ("GO-", 8, EVEN_Q, &[1, 4, 8, 14, 12]),
    ("GO-", 10, EVEN_Q, &[1, 4, 9, 20, 30, 20]),
    ("GO-", 2, ODD_Q, &[1, 7]),
    ("GO-", 4, ODD_Q, &[1, 6, 17]),
    ("GO-", 6, ODD_Q, &[1, 7, 25, 39]),
    ("GO-", 8, ODD_Q, &[1, 7, 24, 61, 83]),
    ("GO-", 10, ODD_Q, &[1, 7, 25, 70, 148, 173]),
];

#[test]
fn isometry_groups_follow_the_published_polynomials() {
    for (family, n, fields, coefficients) in POLYNOMIALS {
        for &q in fields {
            let value = coefficients.iter().fold(0, |sum, c| sum * i128::from(q) + c);
            let scale = if family.ends_with(['+', '-']) { 2 } else { 1 };
            let name = format!("{family}({n},{q})");
            assert_eq!(BigInt::from(count(&name)) * scale, value.into(), "{name}");
        }
    }
}

#[test]
fn the_published_polynomials_come_out_for_every_q() {
    for (family, n, fields, coefficients) in POLYNOMIALS {
        let numerator = coefficients.iter().rev().map(|&c| c.into()).collect();
        let published = PolynomialInQ::new(numerator, if family.ends_with(['+', '-']) { 2 } else { 1 }.into());
        let cases = format!("{family}({n},q)")
            .parse::<crate::GenericName>()
            .unwrap()
            .class_counts(crate::Selection::All)
            .unwrap();
        let holding = Vec::from_iter(cases.iter().filter(|case| fields.iter().any(|&q| case.holds_for(q))));
        assert_eq!(Vec::from_iter(holding.iter().map(|case| &case.class_count)), [&published], "{family}({n},q)");
    }
}

/// The coefficients below t^length of Wall's series χ(a,1,t), by his recurrence.
fn wall_series(a: i128, length: usize) -> Vec<i128> {
    let plus_shifted = |f: &[i128], c: i128, shift: usize, g: &[i128]| {
        Vec::from_iter((0..length).map(|i| f[i] + i.checked_sub(shift).map_or(0, |j| c * g[j])))
    };
    let (mut odd, mut even) = (vec![0; length], vec![0; length]);
    (odd[0], even[0]) = (a, 1);
    for m in 0..length {
        let next = plus_shifted(&even, 1, 2 * m + 1, &odd);
        let sum = plus_shifted(&plus_shifted(&next, 1, 0, &odd), -1, 2 * m + 1, &odd);
        even = plus_shifted(&plus_shifted(&next, 1, m + 1, &sum), 1, 2 * m + 2, &sum);
        odd = next;
    }
    even
}

#[test]
fn products_in_characteristic_two_agree_with_walls_recurrence() {
    let semisimple = Product::new().coefficients_over(&BigInt::from(4), ALL, 128);
    let (symplectic, orthogonal) = (wall_series(0, 129), wall_series(1, 129));
    for m in (1..20).chain([127, 128]) {
        let wall = |chi: &[i128]| (0..=m).map(|i| &semisimple[i] * chi[m - i]).sum::<BigInt>();
        let of = |family| BigInt::from(count(&format!("{family}({},4)", 2 * m)));
        assert_eq!(of("Sp"), wall(&symplectic));
        assert_eq!(of("GO+") + of("GO-"), wall(&orthogonal));
    }
}

#[test]
fn published_counts() {
    for (name, expected) in [
        ("GL(24,27)", "22528399544939174406067288580609952"),
        ("PSU(19,17)", "15052300411163848367708"),
        ("PSL(6,7)", "3324"),
        ("SL(10,4)", "349420"),
    ] {
        assert_eq!(count(name).to_string(), expected);
    }
    let timing_table = "SL(10,4) SU(10,2) SU(10,3) Sp(10,4) Sp(10,9) Omega+(10,4) Omega-(10,4) \
                        Omega+(10,9) Omega-(10,9) Omega(11,5) Omega(11,9)";
    let total: BigUint = timing_table.split(' ').map(count).sum();
    assert_eq!(total, 627_362u32.into());
}

#[test]
fn counts_agree_with_gap() {
    // From GAP 4.12 and its Character Table Library.
    let table = "GL(2,5)/2=14 GL(2,9)/4=22 GL(2,13)/6=30 GL(3,7)/3=116 GL(3,7)/2=168 \
        GL(4,5)/2=322 GU(2,3)/2=10 GU(2,5)/3=12 GU(2,7)/4=18 GU(3,5)/3=68 \
        GU(4,3)/2=102 PGO+(2,11)=4 PSO+(2,11)=5 PGO-(2,11)=6 PSO-(2,11)=6 PGO+(2,13)=6 \
        PSO+(2,13)=6 PGO-(2,13)=5 PSO-(2,13)=7 PGO+(2,17)=7 PSO+(2,17)=8 PGO-(2,17)=6 \
        PSO-(2,17)=9 PGO+(4,3)=16 PSO+(4,3)=14 PGO-(4,3)=11 PSO-(4,3)=7 PGO+(4,11)=64 \
        PSO+(4,11)=86 PGO-(4,11)=51 PSO-(4,11)=63 PGO+(6,3)=49 PSO+(6,3)=29 \
        PGO-(6,3)=59 PSO-(6,3)=34 PSp(6,3)=74 PSp(6,5)=179 POmega+(8,3)=114 \
        POmega+(8,7)=976 POmega-(10,3)=226 POmega+(12,3)=864 Omega(7,5)=144 SO(7,3)=98 \
        Omega(9,2)=81 Omega-(8,3)=112 Omega+(12,2)=271 Omega-(12,2)=237 PGU(6,2)=114 \
        PSU(3,8)=28 Omega(1,3)=1 GO(1,2)=1";
    for entry in table.split(' ') {
        let (name, expected) = entry.split_once('=').unwrap();
        assert_eq!(count(name).to_string(), expected, "{name}");
    }
}

#[test]
fn isomorphic_groups_have_equal_counts() {
    for q in [2, 3, 4, 5, 7, 8, 9, 11, 13, 25, 27, 65_537, i32::MAX] {
        let half = 1 + q % 2;
        for (a, b) in [
            (format!("Omega(3,{q})"), format!("PSL(2,{q})")),
            (format!("SO(3,{q})"), format!("PGU(2,{q})")),
            (format!("Omega-(4,{q})"), format!("PSL(2,{q}^2)")),
            (format!("Omega(5,{q})"), format!("PSp(4,{q})")),
            (format!("Omega+(6,{q})"), format!("SL(4,{q})/{half}")),
            (format!("Omega-(6,{q})"), format!("SU(4,{q})/{half}")),
            (format!("POmega+(6,{q})"), format!("PSL(4,{q})")),
            (format!("POmega-(6,{q})"), format!("PSU(4,{q})")),
        ] {
            assert_eq!(count(&a), count(&b), "{a}");
        }
        assert_eq!(count(&format!("POmega+(4,{q})")), count(&format!("PSL(2,{q})")).pow(2));
    }
}

#[test]
fn the_largest_groups_have_about_q_to_the_rank_classes() {
    let q = u64::MAX - 58;
    for (family, rank, index) in [("GU", 256, 1u32), ("PSL", 255, 4), ("POmega+", 128, 4)] {
        let scaled = count(&format!("{family}(256,{q})")) * index * 1000u32;
        let ratio = scaled / BigUint::from(q).pow(rank);
        assert!(ratio == 999u32.into() || ratio == 1000u32.into(), "{family}");
    }
}

#[test]
fn unipotent_elements_agree_with_gap() {
    let table = "GO+(2,4)=4 GO-(2,4)=6 GO+(4,2)=40 SO-(4,4)=1344 GO+(6,2)=11264 GO-(6,2)=13312 \
        Omega-(6,2)=4096 GO+(4,3)=81 GO(5,3)=6561 GO(5,2)=256 PSp(4,3)=6561 GU(3,2)=64";
    for entry in table.split(' ') {
        let (name, expected) = entry.split_once('=').unwrap();
        let found = name.parse::<GroupName>().unwrap().unipotent_element_count();
        assert_eq!(found.to_string(), expected, "{name}");
    }
}

#[test]
fn conformal_and_spin_counts_agree_with_gap() {
    // From GAP 4.12, its Character Table Library, and Lübeck's tables.
    let table = "CGU(2,9)=800 PCGU(4,3)=53 CGO(3,7)=54 PCGO(5,3)=25 CGO+(4,4)=60 GSO-(4,4)=51 PGSO-(6,2)=20 \
        CSp(4,7)=402 PCSp(6,3)=76 CGO+(2,9)=44 PCGO-(2,5)=6 CGO+(6,3)=97 CGO-(8,3)=350 PCGO+(8,3)=216 \
        PCGO-(6,5)=154 GSO+(8,3)=362 GSO-(6,3)=102 PGSO+(6,5)=163 PGSO-(8,3)=155 Spin(7,5)=236 Spin+(8,3)=354 \
        Spin+(10,3)=649 Spin(11,3)=935";
    for entry in table.split(' ') {
        let (name, expected) = entry.split_once('=').unwrap();
        assert_eq!(count(name).to_string(), expected, "{name}");
    }
}

#[test]
fn conformal_and_spin_groups_have_the_counts_of_isomorphic_groups() {
    for q in [2u64, 3, 4, 5, 7, 8, 9, 11, 13, 25, 27, 65_537, u64::MAX - 58] {
        for (a, b) in [
            (format!("Spin(3,{q})"), format!("SL(2,{q})")),
            (format!("Spin(5,{q})"), format!("Sp(4,{q})")),
            (format!("Spin+(6,{q})"), format!("SL(4,{q})")),
            (format!("Spin-(6,{q})"), format!("SU(4,{q})")),
            (format!("CSp(2,{q})"), format!("GL(2,{q})")),
            (format!("PCSp(4,{q})"), format!("SO(5,{q})")),
            (format!("PGSO+(6,{q})"), format!("PGL(4,{q})")),
            (format!("PGSO-(6,{q})"), format!("PGU(4,{q})")),
            (format!("PCGU(3,{q})"), format!("PGU(3,{q})")),
        ] {
            assert_eq!(count(&a), count(&b), "{a}");
        }
        for k in (1..20).filter(|k| (q - 1) % k == 0) {
            assert_eq!(count(&format!("CSp(2,{q})/{k}")), count(&format!("GL(2,{q})/{k}")), "q = {q}, k = {k}");
        }
    }
}
