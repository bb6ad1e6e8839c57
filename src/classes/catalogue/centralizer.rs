//! The centralizer of a class, from the factors of its type (book, Section `SectCentrGen`).
//!
//! In the isometry group it is the direct product of the factors' centralizers. Each of those is abelian
//! over a normal subgroup on which χ is trivial, so the kernel of χ needs only linear algebra on the few
//! generators outside. In a central quotient it gains the elements that conjugate x to a scalar multiple.
//! In a conformal group it gains one element whose multiplier generates all that it has.

use std::sync::Arc;

use super::blocks::Blocks;
use super::change::Change;
use super::record::Centralizer;
use super::type_model::TypeModel;
use super::{Models, Resolved};
use crate::algebra::Matrix;
use crate::classes::canonical::{Frame, Spectrum, Transport};
use crate::classes::slots::centralizes_non_square;
use crate::error::{Error, Result};
use crate::groups::{GroupKind, ValueSpan};

impl Models {
    /// In a conformal group, the element that generates the centralizer of a part over the isometries in it.
    fn similarity_in_centralizer(&self, class_type: &TypeModel, change: &Change) -> Option<Matrix> {
        let group = self.group();
        if centralizes_non_square(class_type.slots(), group) {
            let blocks = class_type.factors.iter().map(|factor| factor.model.non_square_similarity(group));
            return Some(change.apply(&Matrix::block_diagonal(blocks), self.field()));
        }
        let omega = group.field.primitive();
        (group.kind == GroupKind::Conformal && omega != 1 && group.n > 0).then(|| Matrix::scalar(group.n, omega))
    }

    /// Generators of the centralizer in the matrix group, for the classes of a type in one coset.
    fn type_generators(&self, class_type: &TypeModel, coset: u64) -> Result<Vec<Matrix>> {
        let group = self.group();
        let f = self.field();
        let carrier = class_type.carrier(coset, &self.transversals, self.group());
        let carried = |element: &Blocks| carrier.one_plus(&self.identity, element.difference(), f);
        let (mut generators, mut span) = (Vec::with_capacity(group.n), ValueSpan::new(group.target, f));
        for (at, model) in class_type.placed_models() {
            let own = model.generators(group)?;
            generators.extend(own.kernel.iter().map(|g| carrier.one_plus(&self.identity, g.segments(at), f)));
            let top = || own.top.iter().map(|g| Blocks::single(at, g));
            let values = own.top_values.get_or_init(|| top().map(|g| group.invariants(&carried(&g))).collect());
            top().zip(values).for_each(|(g, &value)| span.insert(g, value));
        }
        generators.extend(self.similarity_in_centralizer(class_type, &carrier.change).map(|g| {
            let mend = span.with_value(group.target.neg(group.invariants(&g)), Blocks::default());
            g.mul(&carried(&mend.expect("an improper similarity centralizes only if an improper isometry does")), f)
        }));
        generators.extend(span.into_kernel().iter().map(carried));
        Ok(generators)
    }

    /// Generators of the centralizer of the representative of part 0, in the working group; in Omega for a spin group.
    pub(crate) fn base_generators(&self, class: &Resolved) -> Result<Vec<Matrix>> {
        let (group, class_type) = (self.group(), &class.class_type);
        let mut generators = class_type.generators.get_or_init(|| self.type_generators(class_type, 0)).clone()?;
        if let Some(symmetry) = class.symmetry.as_ref().filter(|_| class.scalars_reached() > 1) {
            let (x, power) = (self.reduced_representative(class, 0), class.parts_fused());
            let transport = Transport::new(Frame::new(&x, &Spectrum::of(&x, self.field()), group));
            let value = group.target.add_multiple([0, 0], power, symmetry.value);
            generators.extend(transport.corrected(&symmetry.matrix.pow(&power.into(), self.field()), value));
        }
        Ok(generators)
    }

    /// The centralizer for a class, with the generators given, or the reason why they are out of reach.
    pub(crate) fn describe_centralizer(
        &self,
        class: &Resolved,
        generators: Option<Result<Vec<Matrix>>>,
    ) -> Result<Centralizer> {
        let anatomy = class.anatomy();
        let order = anatomy.order(self.group());
        let structure = if order == self.realization.order {
            self.name().to_string()
        } else {
            anatomy.structure(&order, self.group())
        };
        let (generators, note) = match generators.transpose() {
            Ok(generators) => {
                (generators.map(|all| all.into_iter().map(|g| self.realization.coordinates.export(g)).collect()), None)
            }
            Err(Error::OutOfReach(note)) => (None, Some(note)),
            Err(error) => return Err(error),
        };
        Ok(Centralizer {
            class_size: &self.realization.order / &order,
            order,
            structure,
            generators,
            automorphisms: Vec::new(),
            note,
        })
    }

    /// The centralizer of the representative in a coset. It is shared by the type, unless scalars fix the class.
    pub(crate) fn centralizer_of_class(
        &self,
        class: &Resolved,
        coset: u64,
        with_generators: bool,
    ) -> Result<Arc<Centralizer>> {
        let (group, f) = (self.group(), self.field());
        let generators = || {
            let generators = if class.scalars_reached() == 1 {
                self.type_generators(&class.class_type, coset)?
            } else {
                let h = self.transversals.with_value(class.class_type.values.coset(coset), group);
                self.base_generators(class)?.iter().map(|g| h.apply(g, f)).collect()
            };
            Ok(match &group.clifford {
                Some(clifford) => group.lifted_centralizer(&self.representative(class, coset), &generators, clifford),
                None => generators,
            })
        };
        let make = || self.describe_centralizer(class, with_generators.then(generators)).map(Arc::new);
        if class.scalars_reached() > 1 {
            return make();
        }
        class.class_type.part(coset).centralizers[usize::from(with_generators)].get_or_init(make).clone()
    }
}
