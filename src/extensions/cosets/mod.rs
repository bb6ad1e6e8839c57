//! The classes in the outer cosets; `docs/cosets.md` has the mathematics. Each module uses only those before it.
//!
//! | Module | Its job |
//! |---|---|
//! | `route` | Where a coset descends to. It needs no field |
//! | `subfield`, `lang`, `twist` | Norms and Hilbert 90 in the polynomials in a matrix |
//! | `descent`, `image` | Shintani descent on matrices, in both directions |
//! | `floor` | What is asked of the classes that a descent ends in |
//! | `bilinear` | The coset of the inverse transpose |
//! | `shintani` | Every coset with a field automorphism |

mod bilinear;
mod descent;
mod floor;
mod image;
mod lang;
mod route;
mod shintani;
mod subfield;
#[cfg(test)]
mod tests;
mod twist;

use std::sync::Arc;

use super::coset::Coset;
use crate::api::Group;
use crate::error::Result;
use crate::groups::{Automorphism, Family};
pub(crate) use bilinear::wall_class;
pub(crate) use image::{Image, Images, Lowered};

/// The coset of α over the inner group, which has its standard form.
pub(crate) fn open(inner: &Group, alpha: Automorphism) -> Result<Arc<dyn Coset>> {
    if alpha.is_identity() {
        return Ok(Arc::new(floor::Classical::new(inner.clone())?));
    }
    if alpha == (Automorphism { frobenius: 0, graph: true }) && inner.name().family() == Family::GL {
        return Ok(Arc::new(bilinear::Forms::new(*inner.name(), inner.field())));
    }
    Ok(Arc::new(shintani::Shintani::new(inner, alpha)?))
}
