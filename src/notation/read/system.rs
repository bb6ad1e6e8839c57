//! The systems that give a text of the common syntax a meaning of their own.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum System {
    /// And GAP, which agrees with it wherever that matters.
    Magma,
    Sage,
    Pari,
    Julia,
    Latex,
    Unknown,
}
