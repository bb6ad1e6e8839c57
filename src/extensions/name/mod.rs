//! Names of the groups with automorphisms: how they are read and printed, and the ATLAS's.

mod atlas;
mod extension_name;
mod generic;
mod spelling;

pub use extension_name::ExtensionName;
pub use generic::GenericExtension;
pub(super) use spelling::Spelling;
