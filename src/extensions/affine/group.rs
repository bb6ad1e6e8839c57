//! One affine group: from an element to its piece and the class of its rest, and from those to the record of a class.

use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::linear::{self, difference, field_order, jordan_block};
use super::name::AffineName;
use super::piece::{Blocks, Piece};
use super::rest::{Rest, Split};
use super::symplectic::{self, Symplectic};
use crate::algebra::{Cache, Field, Matrix, Random};
use crate::api::{Centralizer, Class, Group};
use crate::classes::formula::{Formula, Joint, Node};
use crate::classes::label::Label;
use crate::classes::unipotent::{Geometry, Unipotent};
use crate::error::{Error, Result, refuse};
use crate::groups::{Automorphism, Element};

/// The layouts that are remembered at one time.
const REMEMBERED: usize = 1 << 10;

pub(super) struct Affine {
    pub(super) name: AffineName,
    /// GL, SL or Sp, with the user's form.
    pub(super) base: Group,
    order: BigUint,
    /// The element that conjugates from the standard basis to the user's.
    change: Element,
    /// By dimension.
    rests: Vec<OnceLock<Result<Rest>>>,
    /// For each piece, the element that conjugates from its model to the representatives.
    layouts: Cache<Piece, Arc<Element>>,
}

/// A class.
#[derive(Clone)]
pub(super) struct Found {
    pub(super) piece: Piece,
    pub(super) rest: Class,
}

impl Found {
    pub(super) fn label(&self) -> String {
        format!("{}{}", self.rest.label, self.piece)
    }
}

/// The blocks for the eigenvalue 1 of a class of Sp.
fn unipotent_part(class: &Class) -> Unipotent {
    let label = Label::parse(&class.label).unwrap_or_default();
    let own = label.components.iter().find(|own| own.bare_polynomial() == "t-1");
    own.and_then(|own| own.unipotent(Geometry::Symplectic)).unwrap_or_else(|| Unipotent::new(&[]))
}

impl Affine {
    pub(super) fn new(name: &AffineName, base: Group) -> Self {
        let standard_basis = base.realization().coordinates.own_basis().inverted(base.field());
        Self {
            name: name.clone(),
            order: name.linear.order() * name.field_automorphisms() * name.vector_count(),
            change: Matrix::block_diagonal([&standard_basis, &Matrix::identity(1)]).into(),
            rests: (0..=name.linear.dimension()).map(|_| OnceLock::new()).collect(),
            layouts: Cache::new(REMEMBERED),
            base,
        }
    }

    pub(super) fn field(&self) -> &Field {
        self.base.field()
    }

    /// The group on the complement of a piece.
    pub(super) fn rest(&self, piece: Piece) -> Result<&Rest> {
        let dimension = self.name.linear.dimension() - piece.dimension();
        self.rests[dimension].get_or_init(|| Rest::new(&self.name, dimension)).as_ref().map_err(Error::clone)
    }

    /// Whether this pair stands for a class. For even q in ASp, some are not possible, and some name another's class.
    pub(super) fn is_listed(&self, found: &Found) -> bool {
        !self.name.has_twists() || !found.piece.passes_twists() || found.piece.goes_with(&unipotent_part(&found.rest))
    }

    /// The element in the standard basis, or the reason why it is not in the group.
    pub(super) fn import(&self, x: &Element) -> Result<Element> {
        let (name, n, g, f) = (&self.name, self.name.linear.dimension(), &x.matrix, self.field());
        let shape =
            format!("{name} has matrices [[g,0],[v,1]] of size {}, which take the row vector w to wg + v", n + 1);
        if (g.height(), g.width()) != (n + 1, n + 1) {
            refuse!("the matrix has the wrong size: it is {} x {}, and {shape}", g.height(), g.width());
        }
        if (0..=n).any(|i| g[(i, n)] != u32::from(i == n)) {
            let mend =
                if g.row(n) == Matrix::identity(n + 1).row(n) { "; for column vectors, transpose it" } else { "" };
            refuse!("the last column of the matrix is not 0, ..., 0, 1, and {shape}{mend}");
        }
        if !g.is_over(f) {
            refuse!(
                "the matrix has an entry that is not in GF({}): elements are written 0 to {}",
                f.order(),
                f.order() - 1
            );
        }
        if x.automorphism.graph || x.automorphism.frobenius >= name.field_automorphisms() {
            refuse!(
                "no element of {name} has this field or graph automorphism; AGammaL has the powers of the Frobenius map"
            );
        }
        self.base.check(&g.block(0..n, 0..n)).map_err(|error| Error::Input(format!("in its linear part, {error}")))?;
        Ok(x.conjugated_by(&self.change.inverse(f), f))
    }

    pub(super) fn export(&self, x: &Element) -> Element {
        if self.change.matrix.is_identity() { x.clone() } else { x.conjugated_by(&self.change, self.field()) }
    }

    fn model(&self, piece: Piece, automorphism: Automorphism) -> Element {
        match self.name.is_symplectic() {
            true => symplectic::model(piece, self.field()),
            false => jordan_block(piece.size + 1, automorphism, self.field()),
        }
    }

    fn layout(&self, piece: Piece) -> Arc<Element> {
        let (n, f) = (self.name.linear.dimension(), self.field());
        let basis =
            || if self.name.is_symplectic() { symplectic::layout(piece, n, f) } else { linear::layout(piece, n, f) };
        self.layouts.get_or(&piece, || Arc::new(basis().inverted(f).into()))
    }

    /// In the standard basis.
    pub(super) fn representative(&self, found: &Found) -> Element {
        let (automorphism, layout) = (found.rest.automorphism, self.layout(found.piece));
        let matrix =
            Matrix::block_diagonal([&found.rest.representative, &self.model(found.piece, automorphism).matrix]);
        let x = Element { matrix, automorphism };
        if layout.matrix.is_identity() { x } else { x.conjugated_by(&layout, self.field()) }
    }

    /// The class of an element in the standard basis, and an element that conjugates it to the representative.
    pub(super) fn locate(&self, x: &Element) -> Result<(Found, Element)> {
        let (f, mut random) = (self.field(), Random::new(1));
        let symplectic = self.name.is_symplectic().then(|| Symplectic::new(x, f));
        // For even q in ASp, a fair share of the splits gives the pair that is listed.
        loop {
            let Split { piece, rest, basis } =
                symplectic.as_ref().map_or_else(|| linear::split(x, &self.name, f), |own| own.split(&mut random));
            let identified = self.rest(piece)?.identify(&rest)?;
            let found = Found { piece, rest: identified.class };
            if self.is_listed(&found) {
                let z = linear::extended(&identified.conjugator, &self.model(piece, x.automorphism), f);
                return Ok((found, Element::from(basis.inverted(f)).mul(&z, f).mul(&self.layout(piece), f)));
            }
            crate::interrupt::checkpoint();
        }
    }

    fn generators(&self, x: &Element, piece: Piece) -> Result<Vec<Element>> {
        let (f, rest) = (self.field(), self.rest(piece)?);
        if !self.name.is_symplectic() {
            return linear::generators(&linear::split(x, &self.name, f), rest, f);
        }
        let symplectic = Symplectic::new(x, f);
        symplectic.generators(symplectic.split(&mut Random::new(1)), rest)
    }

    /// The order of the model of a piece, without its automorphism.
    pub(super) fn unipotent_order(&self, piece: Piece) -> u64 {
        let p = self.name.linear.characteristic();
        std::iter::successors(Some(1), |power| Some(power * p)).find(|&power| power > piece.size as u64).expect("p > 1")
    }

    pub(super) fn element_order(&self, found: &Found) -> Option<BigUint> {
        let own = BigUint::from(self.unipotent_order(found.piece)) * field_order(found.rest.automorphism, self.field());
        Some(found.rest.element_order.as_ref()?.lcm(&own))
    }

    /// The dimensions of ker T^s and ker T^(s+1) on the rest.
    fn kernels(&self, found: &Found) -> [usize; 2] {
        let (f, b) = (self.field(), found.rest.representative.height());
        let (mut kernels, difference, mut power) = ([0, 0], difference(&found.rest.element(), f), Matrix::identity(b));
        for _ in 0..=found.piece.size {
            power = power.mul(&difference, f);
            kernels = [kernels[1], b - power.rank(f)];
            if kernels[0] == kernels[1] {
                break;
            }
        }
        kernels
    }

    /// The order of the centralizer: that in the rest, times the choices of the image of the piece with its origin.
    fn centralizer_order(&self, found: &Found) -> BigUint {
        let (f, piece, s, [kernel, next_kernel]) = (self.field(), found.piece, found.piece.size, self.kernels(found));
        let q = BigUint::from(f.characteristic()).pow(f.degree() / field_order(found.rest.automorphism, f));
        let exponent = match piece.blocks {
            Blocks::Cyclic => s + kernel + next_kernel,
            Blocks::Single => s / 2 + 1 + next_kernel,
            _ => 2 * s + 1 + usize::from(f.is_even() && s > 1) + kernel + next_kernel,
        };
        let order = &found.rest.centralizer.order * q.pow(exponent as u32);
        if !self.name.has_twists() {
            return order;
        }
        let rest = unipotent_part(&found.rest);
        let order = (order << u8::from(piece.can_twist())) / q.pow(piece.is_constrained_by(&rest).into());
        // The choices that pass a twist belong to the other pair of classes, in proportion to 1/|C|.
        match piece.heirs(&rest)[..] {
            [] => order,
            [.., least] if least.size == 2 && !piece.can_twist() => order,
            [alone] if alone.singles == 0 => {
                let power = q.pow(alone.pairs() as u32);
                order * if alone.twisted { &power - 1u32 } else { &power + 1u32 } / (power * 2u32)
            }
            _ => order / 2u32,
        }
    }

    /// The centralizer is a p-group under the reductive part of that in the rest. Where a twist can pass to the rest,
    /// that part may differ, and the centralizer is only given by its order.
    fn structure(&self, found: &Found, order: &BigUint) -> String {
        let (p, of_rest) = (self.name.linear.characteristic(), &found.rest.centralizer);
        if *order == self.order {
            return self.name.to_string();
        }
        if self.name.has_twists() && !found.piece.heirs(&unipotent_part(&found.rest)).is_empty() {
            return format!("[{order}]");
        }
        let quotients =
            std::iter::successors(Some(order / &of_rest.order), |index| (!index.is_one()).then(|| index / p));
        let exponent = quotients.count() - 1;
        if exponent == 0 {
            return of_rest.structure.clone();
        }
        let (below, top) = Formula::parse(&of_rest.structure).without_radical();
        let top = if top.text() == "1" { Formula::default() } else { top };
        let is_split = !self.name.has_twists() && !self.name.is_semilinear;
        Formula::unipotent(Node::digits(p), exponent + below).extended(Joint::split_if(is_split), top).text()
    }

    /// The centralizer of an element of a class, with generators if the element is given, in the standard basis.
    pub(super) fn centralizer(&self, found: &Found, x: Option<&Element>) -> Result<Centralizer> {
        let (generators, note) = match x.map(|x| self.generators(x, found.piece)).transpose() {
            Err(Error::OutOfReach(reason)) => (None, Some(reason)),
            generators => (generators?.map(|all| Vec::from_iter(all.iter().map(|z| self.export(z)))), None),
        };
        let order = self.centralizer_order(found);
        let semilinear = generators.iter().flatten().filter(|_| self.name.is_semilinear);
        Ok(Centralizer {
            class_size: &self.order / &order,
            structure: self.structure(found, &order),
            order,
            automorphisms: semilinear.map(|z| z.automorphism).collect(),
            generators: generators.map(|all| all.into_iter().map(|z| z.matrix).collect()),
            note,
        })
    }

    /// What is reported about a class, without its index and its power map.
    pub(super) fn record(&self, found: &Found, with_generators: bool) -> Result<Class> {
        let x = self.representative(found);
        Ok(Class {
            index: None,
            label: found.label(),
            element_order: self.element_order(found),
            is_semisimple: found.rest.is_semisimple && found.piece.size == 0,
            centralizer: Arc::new(self.centralizer(found, with_generators.then_some(&x))?),
            representative: self.export(&x).matrix,
            ..found.rest.clone()
        })
    }

    /// The class with a label that comes from a user.
    pub(super) fn class_named(&self, typed: &str) -> Result<Found> {
        let (label, name) = (Label::tidy(typed), &self.name);
        let no_such = |why: &str| Error::Input(format!("{typed} is not the label of a class of {name}: {why}"));
        let (of_rest, piece) = match label.strip_suffix('>').and_then(|open| open.rsplit_once('<')) {
            Some((of_rest, piece)) => (of_rest, Piece::parse(piece)),
            None => (&label[..], Some(Piece::plain(Blocks::Cyclic, 0))),
        };
        let piece = piece.filter(|&piece| name.pieces().iter().any(|family| family.place_of(piece).is_some()));
        let piece = piece.ok_or_else(|| no_such("the translation between < and > is none of this group's"))?;
        let rest = self.rest(piece)?.class_by_label(of_rest).map_err(|error| no_such(&error.to_string()))?;
        let found = Found { piece, rest };
        if self.is_listed(&found) { Ok(found) } else { Ok(self.locate(&self.representative(&found))?.0) }
    }
}
