//! The affine groups V:H, as matrices [[g,0],[v,1]], for H = GL, SL, Sp or ΓL. `docs/affine.md` has the method.
//!
//! Let T = g − 1. A change of origin adds anything in VT to v. What is left of v lies in a small summand A of V, the
//! *piece*, and g is any element of the same kind of group on a complement B, the *rest*. So a class is a piece with a
//! class of a smaller group, and all that is hard is asked of that group.
//!
//! | Module | Its job |
//! |---|---|
//! | `piece` | The pieces: their names, and which go with which rest |
//! | `name` | The name of the group, and its number of classes |
//! | `rest` | The smaller groups |
//! | `intertwiners`, `unipotent_orbit` | Two tools of linear algebra over the prime field |
//! | `linear`, `symplectic` | Splitting an element into piece and rest, and generators of its centralizer |
//! | `group`, `listing`, `answers` | The record of a class, the order of the classes, and the questions |

mod answers;
mod group;
mod intertwiners;
mod linear;
mod listing;
mod name;
mod piece;
mod rest;
mod symplectic;
mod unipotent_orbit;

pub use name::AffineName;
