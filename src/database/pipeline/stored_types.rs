//! The types of stored classes, read from their labels.
//!
//! A label shows its type: the degree, the star and the blocks of each component, and the whole polynomial where it
//! belongs to an eigenvalue ±1. So only the first label with each such outline needs arithmetic.

use super::type_counts::TypeCensus;
use crate::classes::label::Label;
use crate::classes::slots::Slot;
use crate::database::store::Chunk;
use crate::error::{Error, Result};
use crate::extensions::AnyName;
use crate::groups::Realization;

pub(super) struct TypeReader(Option<Realization>);

impl TypeReader {
    pub(super) fn new(name: &AnyName) -> Result<TypeReader> {
        Ok(TypeReader(name.as_classical().map(|&name| Realization::new(name, None)).transpose()?))
    }

    /// The types of consecutive classes. Only those of a classical group have any.
    pub(super) fn census<'a>(&self, chunks: impl IntoIterator<Item = &'a Chunk>) -> Result<TypeCensus> {
        let (Some(group), mut census) = (&self.0, TypeCensus::new()) else { return Ok(Vec::new()) };
        let mut previous: Option<Label> = None;
        for text in chunks.into_iter().flat_map(Chunk::labels) {
            let label = Label::parse(text).map_err(|cause| Error::Check(format!("{text:?} is no label: {cause}")))?;
            match census.last_mut().filter(|_| previous.as_ref().is_some_and(|other| have_one_outline(&label, other))) {
                Some((_, classes)) => *classes += 1,
                None => {
                    let named = group.parse_label(text).map_err(|error| Error::Check(error.to_string()))?;
                    let slots: Vec<Slot> = named.components.into_iter().map(|component| component.slot).collect();
                    census.push((slots, 1));
                    previous = Some(label);
                }
            }
        }
        Ok(census)
    }
}

fn have_one_outline(a: &Label, b: &Label) -> bool {
    (a.multiplier, a.components.len()) == (b.multiplier, b.components.len())
        && a.components.iter().zip(&b.components).all(|(a, b)| {
            a.blocks == b.blocks
                && (a.polynomial == b.polynomial
                    || !a.is_bilinear() && (a.has_dual(), a.degree()) == (b.has_dual(), b.degree()))
        })
}
