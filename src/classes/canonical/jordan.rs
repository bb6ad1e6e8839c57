//! Generators of the Jordan blocks of a matrix, in O(n³) for each repeated factor that is not cyclic and
//! O(n³) for all the others together.

use std::borrow::Cow;

use crate::activity;
use crate::algebra::{Echelon, Field, Matrix, Polynomial, Random, Ring, Vector};
use crate::classes::unipotent::Unipotent;

/// A characteristic polynomial with its irreducible factors and their multiplicities.
#[derive(Clone)]
pub(crate) struct Spectrum {
    pub(crate) polynomial: Polynomial,
    factors: Vec<Factor>,
}

#[derive(Clone)]
struct Factor {
    polynomial: Polynomial,
    multiplicity: usize,
    /// The characteristic polynomial, divided by this one once.
    cofactor: Polynomial,
}

/// The Jordan blocks that belong to one irreducible polynomial.
pub(crate) struct Primary<'a> {
    pub(crate) polynomial: &'a Polynomial,
    /// One cyclic vector for each block, larger blocks first.
    pub(crate) generators: Matrix,
    pub(crate) jordan_type: Unipotent,
}

impl Spectrum {
    fn new(whole: Polynomial, factors: Vec<(Polynomial, usize)>, f: &Field) -> Self {
        let factor =
            |(polynomial, multiplicity)| Factor { cofactor: whole.divide(&polynomial, f).0, polynomial, multiplicity };
        Self { factors: factors.into_iter().map(factor).collect(), polynomial: whole }
    }

    pub(crate) fn of(x: &Matrix, f: &Field) -> Self {
        Self::with_hint(x, None, f).into_owned()
    }

    /// The spectrum of `x`. The factors that it shares with `hint` are not sought again.
    pub(crate) fn with_hint<'a>(x: &Matrix, hint: Option<&'a Self>, f: &Field) -> Cow<'a, Self> {
        let _step = activity::begin(|| "factoring the characteristic polynomial".into());
        let polynomial = x.characteristic_polynomial(f);
        let factors = match hint {
            None => polynomial.factors(f),
            Some(hint) if hint.polynomial == polynomial => return Cow::Borrowed(hint),
            Some(hint) => polynomial.factors_among(hint.factors.iter().map(|factor| &factor.polynomial), f),
        };
        Cow::Owned(Self::new(polynomial, factors, f))
    }

    /// The same, where some irreducible polynomials are likely to be among its factors.
    pub(crate) fn among(x: &Matrix, likely: &[Polynomial], f: &Field) -> Self {
        let polynomial = x.characteristic_polynomial(f);
        let factors = polynomial.factors_among(likely.iter(), f);
        Self::new(polynomial, factors, f)
    }

    /// The spectrum of `c` times the matrix.
    pub(crate) fn scaled(&self, c: u32, f: &Field) -> Self {
        let scaled = |factor: &Factor| (factor.polynomial.with_roots_scaled(c, f), factor.multiplicity);
        let mut factors: Vec<_> = self.factors.iter().map(scaled).collect();
        factors.sort_unstable();
        Self::new(self.polynomial.with_roots_scaled(c, f), factors, f)
    }

    /// The primary components of a matrix with this spectrum.
    pub(crate) fn decompose(&self, x: &Matrix, f: &Field) -> Vec<Primary<'_>> {
        let (_step, n) = (activity::begin(|| "finding the Jordan blocks".into()), x.height());
        let (mut random, mut tables) = (Random::new(1), Vec::new());
        let mut component = |&Factor { ref polynomial, multiplicity, ref cofactor }: &Factor| {
            // If χ/f does not kill a vector, the component is cyclic and χ/f^multiplicity projects onto it.
            for i in 0.. {
                if i == tables.len() {
                    if multiplicity > 1 && i >= 2 {
                        break;
                    }
                    tables.push(x.krylov(&random.vector(n, f), n, f));
                }
                let mut v = tables[i].apply(cofactor.coefficients(), f);
                if v.iter().any(|&a| a != 0) {
                    if multiplicity > 1 {
                        let projection =
                            (1..multiplicity).fold(cofactor.clone(), |rest, _| rest.divide(polynomial, f).0);
                        v = tables[i].apply(projection.coefficients(), f);
                    }
                    return (Matrix::stack(n, [v]), Unipotent::single(multiplicity));
                }
            }
            chains(x, polynomial, f)
        };
        let primaries = self.factors.iter().map(|factor| {
            let (generators, jordan_type) = component(factor);
            Primary { polynomial: &factor.polynomial, generators, jordan_type }
        });
        primaries.collect()
    }
}

/// The semisimple part of `x`, from its primary components. On each block it is the root of the irreducible
/// polynomial that Newton's method finds from t.
pub(crate) fn semisimple_part(x: &Matrix, primaries: &[Primary], f: &Field) -> Matrix {
    let (mut basis, mut images) = (Vec::new(), Vec::new());
    for primary in primaries {
        let (polynomial, derivative) = (primary.polynomial, primary.polynomial.derivative(f));
        for (v, size) in primary.generators.rows().zip(primary.jordan_type.sizes()) {
            let ring = Ring::new(&polynomial.pow(size, f), f);
            let root = (0..size.next_power_of_two().ilog2()).fold(ring.variable(), |s, _| {
                ring.sub(&s, &ring.div(&ring.evaluate(polynomial, &s), &ring.evaluate(&derivative, &s)))
            });
            let block = x.krylov(v, ring.degree(), f);
            images.push(ring.multiplication_matrix(&root).mul(&block, f));
            basis.push(block);
        }
    }
    Matrix::concatenate(x.width(), &basis).inverted(f).mul(&Matrix::concatenate(x.width(), &images), f)
}

/// Grows Jordan chains for N = polynomial(x) from the kernel upwards. The top of a chain gets a preimage
/// if it lies in the image of N modulo the tops of the finished chains, and otherwise the chain is finished.
fn chains(x: &Matrix, polynomial: &Polynomial, f: &Field) -> (Matrix, Unipotent) {
    let n = x.height();
    let degree = polynomial.degree();
    let image = polynomial.at_matrix(x, f);
    // Tags hold minus a preimage.
    let (mut reached, mut kernel) = (Echelon::new(n, n, f), Echelon::new(n, 0, f));
    let mut tops: Vec<Vector> = Vec::new();
    for v in image.rows().enumerate().filter_map(|(i, row)| reached.insert_marked(row, Some(i))) {
        if kernel.insert(&v) {
            x.krylov(&v, degree, f).rows().skip(1).for_each(|w| _ = kernel.insert(w));
            tops.push(v);
        }
    }
    let (mut finished, mut size) = (Vec::new(), 0);
    while !tops.is_empty() {
        size += 1;
        tops.retain_mut(|top| {
            let Some(preimage) = reached.insert_marked(top, None) else {
                x.krylov(top, degree, f).rows().skip(1).for_each(|w| _ = reached.insert(w));
                finished.push((std::mem::take(top), size));
                return false;
            };
            *top = preimage;
            true
        });
    }
    let sizes: Vec<usize> = finished.iter().rev().map(|chain| chain.1).collect();
    (Matrix::stack(n, finished.iter().rev().map(|chain| &chain.0)), Unipotent::of_sizes(&sizes))
}
