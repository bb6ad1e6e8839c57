//! The classes with a given semisimple part: one for each unipotent class of its centralizer.

use std::collections::HashSet;

use super::Elements;
use crate::algebra::Matrix;
use crate::classes::canonical::{Component, Frame, Slot, Spectrum, semisimple_part};
use crate::classes::catalogue::{ClassPart, partition_count};
use crate::classes::label::Lift;
use crate::classes::unipotent::Unipotent;
use crate::error::{Result, refuse};
use crate::groups::forms::FormKind;

/// These classes are held in memory together, and so are limited in number.
const LIMIT: f64 = 1e6;

impl Elements<'_> {
    /// The components with the same eigenvalues and the same form as that of a semisimple element.
    fn components_over(&self, semisimple: &Component) -> Vec<Component> {
        let (group, Component { slot, polynomial }) = (self.group, semisimple);
        let classes =
            Unipotent::all(slot.unipotent.dimension(), slot.stratum.geometry(group), slot.stratum.squares(group));
        let slots = classes.into_iter().map(|unipotent| Slot { stratum: slot.stratum, unipotent });
        let alike = slots.filter(|other| {
            group.form_kind() != Some(FormKind::Quadratic) || other.form_invariant(group) == slot.form_invariant(group)
        });
        alike.map(|slot| Component { slot, polynomial: polynomial.clone() }).collect()
    }

    pub(crate) fn classes_with_semisimple_part(&self, s: &Matrix) -> Result<Vec<ClassPart>> {
        let (group, f) = (self.group, self.field());
        let s = self.coordinates.import(s, group)?;
        let reduced = group.reduced(&s);
        let components = Frame::new(&reduced.matrix, &Spectrum::of(&reduced.matrix, f), group).components;
        if components.iter().any(|own| !own.slot.unipotent.is_identity()) {
            refuse!(
                "the matrix is not semisimple: its order is divisible by {}. Identifying it gives its semisimple part",
                f.characteristic()
            );
        }
        if components.iter().map(|own| partition_count(own.slot.unipotent.dimension())).product::<f64>() > LIMIT {
            refuse!("too many classes have this semisimple part: the limit is about {LIMIT}");
        }
        let mut choices = vec![Vec::new()];
        for options in components.iter().map(|own| self.components_over(own)) {
            choices = choices
                .iter()
                .flat_map(|chosen| options.iter().map(|next| [&chosen[..], std::slice::from_ref(next)].concat()))
                .collect();
        }
        let of_s = self.classify(&s);
        let wanted = of_s.label();
        // If the class of s splits, the semisimple part may lie in another part of it.
        let has_wanted_part = |x: &Matrix| {
            (wanted.part.is_none() && wanted.lift == Lift::Only)
                || self.classify(&semisimple_part(x, &Spectrum::of(x, f).decompose(x, f), f)).label().text()
                    == wanted.text()
        };
        let (mut seen, mut classes) = (HashSet::new(), Vec::new());
        for mut choice in choices {
            choice.sort_unstable_by(|a, b| b.cmp(a));
            let scales = reduced.scale..reduced.scale + group.covering_degree();
            for in_cover in scales.map(|scale| self.models.with_scale(self.models.resolve(&choice, 1), scale)) {
                if group.invariants(&self.models.reduced_representative(&in_cover, 0)) != [0, 0] {
                    continue;
                }
                let parts = (0..in_cover.part_count()).map(|part| self.models.representative(&in_cover, part));
                let found = parts.filter(has_wanted_part).map(|x| self.classify(&x));
                classes.extend(found.filter(|class| seen.insert(class.label().text())));
            }
        }
        Ok(classes)
    }
}
