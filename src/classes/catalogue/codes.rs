//! The codes of one type in one run: a scale, and a choice of eigenvalues.
//!
//! The scale of a conformal group, or the sign in a spin group, is the first digit. Other groups have only the
//! scale 0. Where a type has unipotent classes, those have the code 0, and the later runs leave that code out.

use std::ops::Range;

use super::types::{Run, has_unipotent_class};
use super::walk::{TOO_MANY_CHOICES, Tori, Walk};
use crate::classes::slots::{Slot, centralizer_values, scale_count};
use crate::error::{Error, Result};
use crate::groups::Profile;

pub(crate) struct Codes {
    /// The choices of eigenvalues, which are the same for each scale.
    pub(super) walk: Walk,
    pub(super) scales: u64,
    /// The number of classes that are left out, because they are in the unipotent run.
    pub(super) left_out: u64,
}

/// The two parts of a code.
#[derive(Clone, Copy)]
pub(super) struct ScaledChoice {
    pub(super) scale: u64,
    /// The code in the walk.
    pub(super) choice: u64,
}

impl Codes {
    pub(super) fn new(slots: &[Slot], run: Run, tori: &Tori, group: &Profile) -> Result<Self> {
        let walk = Walk::new(slots, run, tori, group)?;
        if run == Run::Unipotent {
            return Ok(Self { walk, scales: 1, left_out: 0 });
        }
        let scales = scale_count(slots, group);
        walk.span.checked_mul(scales).ok_or_else(|| Error::Input(TOO_MANY_CHOICES.into()))?;
        let left_out = if has_unipotent_class(slots, group) { centralizer_values(slots, group).index() } else { 0 };
        Ok(Self { walk, scales, left_out })
    }

    pub(super) fn join(&self, ScaledChoice { scale, choice }: ScaledChoice) -> u64 {
        scale * self.walk.span + choice
    }

    pub(super) fn split(&self, code: u64) -> ScaledChoice {
        ScaledChoice { scale: code / self.walk.span, choice: code % self.walk.span }
    }

    /// A range that holds all the codes.
    pub(super) fn all(&self) -> Range<u64> {
        u64::from(self.left_out > 0)..self.scales * self.walk.span
    }

    /// A range that holds the codes of one scale.
    pub(super) fn of_scale(&self, scale: u64) -> Range<u64> {
        let all = self.all();
        all.start.max(scale * self.walk.span)..all.end.min((scale + 1) * self.walk.span)
    }

    /// The scales that a range of codes meets, each with its choices in that range.
    fn by_scale(&self, codes: &Range<u64>) -> impl Iterator<Item = (u64, Range<u64>)> + use<> {
        let (span, Range { start, end }) = (self.walk.span, codes.clone());
        let scales = if start < end { start / span..end.div_ceil(span) } else { 0..0 };
        scales.map(move |scale| (scale, start.saturating_sub(scale * span)..span.min(end - scale * span)))
    }

    /// Calls `visit` with each code in a range, and its least exponents.
    pub(super) fn visit(&self, codes: &Range<u64>, mut visit: impl FnMut(ScaledChoice, &[u64])) {
        for (scale, choices) in self.by_scale(codes) {
            self.walk.visit(&choices, &mut |choice, exponents| visit(ScaledChoice { scale, choice }, exponents));
        }
    }

    /// Adds the estimated cost of the codes in a range, which ends with a scale, to `cost` until that reaches
    /// `size`. Returns the code at which it stopped, unless the range ended first.
    pub(super) fn fill(&self, codes: &Range<u64>, size: f64, cost: &mut f64) -> Option<u64> {
        self.by_scale(codes).find_map(|(scale, choices)| {
            let choice = if *cost >= size { choices.start } else { self.walk.fill(choices.start, size, cost)? };
            Some(self.join(ScaledChoice { scale, choice: choice.max(choices.start) }))
        })
    }
}
