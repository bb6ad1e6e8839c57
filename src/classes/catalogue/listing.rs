//! Lists of classes: which batches make up a selection, and the classes of one batch.

use super::limits::Effort;
use super::plan::{Batch, Batches};
use super::record::{Position, Selection};
use super::types::Run;
use super::{Allowance, Catalogue, Cursor, Resolved};
use crate::error::Result;
use crate::groups::ScaledMultiplier;

impl Catalogue {
    /// The batches of a selection, or at once the limit that it is past. The identity is in the unipotent run, so
    /// the semisimple ones lack it.
    pub(crate) fn batches(&self, selection: Selection) -> Result<Batches> {
        Ok(self.batches_of(self.runs(selection)?, None))
    }

    /// The same for the classes of a conformal group that have one multiplier. Its scale must be below the
    /// group's number of scales.
    pub(crate) fn batches_with(&self, selection: Selection, multiplier: ScaledMultiplier) -> Result<Batches> {
        Ok(self.batches_of(self.runs(selection)?, Some(multiplier)))
    }

    fn runs(&self, selection: Selection) -> Result<&'static [Run]> {
        if selection != Selection::Unipotent {
            self.require_codes()?;
        }
        Ok(match selection {
            Selection::All => &Run::ALL,
            Selection::Unipotent => &[Run::Unipotent],
            Selection::Semisimple => &[Run::Semisimple],
        })
    }

    /// The number of classes of the group before the first batch of a selection.
    pub(crate) fn listing_offset(&self, selection: Selection) -> Result<u64> {
        if selection != Selection::Semisimple {
            return Ok(0);
        }
        self.require_counts(Run::Unipotent, Effort::Asked)?;
        Ok(self.classes_before(Run::Semisimple))
    }

    /// Calls `visit` for each class of a batch, and stops at the first error.
    pub(crate) fn visit_batch(
        &self,
        batch: &Batch,
        mut visit: impl FnMut(Position, &Resolved, u64) -> Result<()>,
    ) -> Result<()> {
        let mut cursor = Cursor::new(batch.clone());
        while let Some((position, class, part)) = cursor.next(&self.models) {
            visit(position, class, part)?;
        }
        Ok(())
    }

    /// The results of `describe` for each class of a batch from [`Self::batches_with`]. It is given the index of
    /// the class, if that is cheap to find.
    pub(crate) fn map_scattered_batch<T>(
        &self,
        batch: &Batch,
        allowance: &Allowance,
        describe: impl Fn(Option<u64>, &Resolved, u64) -> Result<T>,
    ) -> Result<Vec<T>> {
        let mut results = Vec::new();
        let mut type_key = None;
        let mut index = None;
        self.visit_batch(batch, |position, class, part| {
            // The classes of one type and one scale are consecutive.
            let is_same_type = type_key.replace(position.type_key) == Some(position.type_key);
            index = if is_same_type {
                allowance.add_row();
                index.map(|index| index + 1)
            } else {
                self.row_index(class, part, allowance)
            };
            describe(index, class, part).map(|own| results.push(own))
        })?;
        Ok(results)
    }
}
