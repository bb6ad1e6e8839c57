//! Class numbers of S.A, from generating functions. They share nothing with the splitting and fusing.
//!
//! For commuting a and b in Out(S), let N(a,b) be the number of S-classes in the coset Sa that b fixes. The classes
//! of S.A that meet Sa are the average of N(a,b) over the centralizer of a in A.
//!
//! N(a,b)·|S| counts the commuting pairs in Sa × Sb, so it does not change when a is multiplied by a power of b, or
//! the two are exchanged. Euclid's algorithm thus frees b of its field automorphism. Shintani descent turns what is
//! left into a count of commuting pairs over a subfield; see [`descent`].

mod descent;
mod linear;
mod orthogonal;
mod pairs;

pub(super) use orthogonal::modulo_proper_similarities;
pub(super) use pairs::Counter;
