//! Conjugating elements of a spin group, from those of Omega.
//!
//! If z conjugates the image of x to that of y, a lift of z conjugates x to y or to −y. The second can be mended
//! exactly if x is conjugate to −x.

use super::Elements;
use crate::algebra::Matrix;
use crate::classes::canonical::Transport;
use crate::classes::slots::lifts_to_one_class;
use crate::groups::forms::Clifford;

/// An element of the spin group that conjugates x to y or, where nothing does, to −y.
pub(super) struct Lifted {
    pub(super) conjugator: Matrix,
    pub(super) is_negative: bool,
}

impl Elements<'_> {
    /// `z` lies in Omega and conjugates the image of `x`, whose frame `transport` holds, to that of `y`.
    pub(super) fn lift_conjugator(
        &self,
        z: &Matrix,
        transport: &Transport,
        [x, y]: [&Matrix; 2],
        clifford: &Clifford,
    ) -> Lifted {
        let (f, conjugator) = (self.field(), clifford.lift(z));
        // The two sides differ at most in sign, so one row decides.
        let conjugates = |g: &Matrix, y: &Matrix| g.apply(x.row(0), f) == y.apply(g.row(0), f);
        let is_negative = !conjugates(&conjugator, y);
        if !(is_negative && lifts_to_one_class(transport.slots(), self.group)) {
            return Lifted { conjugator, is_negative };
        }
        let negating = transport.random_centralizing().map(|g| clifford.lift(&g)).find(|g| !conjugates(g, x));
        Lifted { conjugator: negating.expect("the walk never ends").mul(&conjugator, f), is_negative: false }
    }
}
