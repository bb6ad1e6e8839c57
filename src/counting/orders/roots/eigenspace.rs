//! Which unipotent classes a series for the eigenvalue 1 or −1 sums over, and with which signs.

/// Whose unipotent classes they are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Blocks {
    Symplectic,
    Orthogonal,
    /// For even q, the bilinear forms whose square is unipotent.
    Forms,
}

/// Which unipotent classes of Sp or GO are counted. Elements are always counted in all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Among {
    All,
    /// Those that a similarity with a non-square multiplier fixes.
    FixedBySimilarity,
    /// Those whose centralizer has only determinant 1, or Dickson invariant 0.
    TrivialDeterminant,
    /// Those on whose centralizer the spinor norm is trivial; or, as many, its product with the determinant.
    TrivialSpinorNorm,
}

/// The unipotent classes on a space with the eigenvalue 1 or −1, for all its dimensions k and all its forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Eigenspace {
    pub(super) blocks: Blocks,
    pub(super) among: Among,
    pub(super) largest_block: usize,
    /// Whether the number of Jordan blocks must be even. That is the condition for x to lie in SO, GSO or Omega.
    pub(super) has_even_block_count: bool,
    /// Whether a class is weighted by the sign of its quadratic form, and by 0 if k is odd.
    pub(super) by_type: bool,
    /// Whether it is weighted by (−1)^k, and by (−1)^(k/2).
    pub(super) by_dimension: bool,
    pub(super) by_half_dimension: bool,
    pub(super) extent: Extent,
}

/// How much of the whole space an [`Eigenspace`] of dimension k stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Extent {
    Single,
    /// The spaces of 1 and −1 together, where one decides the other.
    Mirrored,
    /// A space over GF(q²).
    Quadratic,
}
