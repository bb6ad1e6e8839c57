//! Class numbers of the linear and unitary groups (Macdonald; Wall for GU).
//!
//! Let c(n) count the classes of GL(n,q) or GU(n,q), a group with s scalars. A scalar of order d
//! fixes c(n/d) of them. In SL or SU it fixes (1/s)·Σ J₂(e)·c(n/de) classes, summed over the e
//! dividing s and n/d, where J₂(e) counts the pairs that generate a cyclic group of order e.

use super::product::{ALL, Product};
use super::{Parameters, Ring};
use crate::algebra::integer::{divisors, factorize};

pub(super) fn classes<R: Ring>(group: &Parameters<R>) -> R {
    let n = group.name.dimension();
    let numerator = if group.epsilon() == 1 { Product::new().minus(ALL, 1) } else { Product::new().plus(ALL, 1) };
    let counts = numerator.coefficients_over(&group.q, ALL, n);
    average_over_scalars(group, |part| {
        if !group.is_special_linear() {
            return counts[part].clone();
        }
        let term = |e: usize| counts[part / e].clone() * totient(2, e);
        let sum = divisors(group.common_with_scalars(part as u64) as usize).map(term).fold(R::zero(), R::add);
        sum.divided_by(&group.scalars())
    })
}

/// The average over the scalars divided out, if one of order d fixes `fixed(n/d)` classes where d divides n,
/// and otherwise none.
pub(super) fn average_over_scalars<R: Ring>(group: &Parameters<R>, fixed: impl Fn(usize) -> R) -> R {
    let n = group.name.dimension();
    let terms = divisors(group.common_with_divisor(n as u64) as usize).map(|d| fixed(n / d) * totient(1, d));
    terms.fold(R::zero(), R::add).divided_by(&group.divisor())
}

/// Jordan's totient: the number of k-tuples that generate a cyclic group of order n.
pub(super) fn totient(k: u32, n: usize) -> i64 {
    let n = n as u64;
    (factorize(n).into_iter()).fold(n.pow(k), |count, (r, _)| count - count / r.pow(k)) as i64
}
