//! A normal basis for a unipotent element of Sp or GO in characteristic 2, in O(n³) and without search.
//!
//! First the generators of each size m are arranged by the form b(v, w) = (vT^(m−1), w). Then the W blocks
//! and the V blocks are split off one at a time. Adding c·wT^(m−1−2i) to v, where b(v, w) = 1, changes the
//! level qᵢ(v) by c and no higher one, so the levels are set from the top down. Only two are not reached
//! in that way. The top level of an odd W block is set with the help of a V block of neighbouring size, if
//! there is one. The level q_(k−1) of V(2k) changes by c² + c, and what that leaves is passed on to the next V
//! block, if it is near enough, or else stays as the twist.

use super::pair_levels;
use crate::algebra::{Field, Matrix, Vector};
use crate::classes::unipotent::{Block, Eigenspace, Geometry, Unipotent};
use crate::groups::forms::{Form, FormKind};

/// Splits a space into normal blocks.
pub(super) struct Splitter<'a> {
    form: &'a Form,
    f: &'a Field,
    /// T = u + 1.
    nilpotent: Matrix,
}

impl<'a> Splitter<'a> {
    pub(super) fn new(u: &Matrix, form: &'a Form) -> Self {
        Self { form, f: form.field(), nilpotent: u.clone().plus_scalar(1, form.field()) }
    }

    fn chain(&self, v: &[u32], size: usize) -> Matrix {
        self.nilpotent.krylov(v, size, self.f)
    }

    /// The least i for which qᵢ exists.
    fn lowest_level(&self) -> usize {
        usize::from(self.form.kind() == FormKind::Alternating)
    }

    fn level(&self, chain: &Matrix, i: usize) -> u32 {
        if self.lowest_level() == 0 {
            self.form.value(chain.row(i))
        } else {
            self.form.pair(chain.row(i - 1), chain.row(i))
        }
    }

    /// Sets the levels below `top` to 0, using a `partner` with b = 1, or else the chain itself. Returns
    /// whether that changed anything.
    fn clear_levels(&self, chain: &mut Matrix, partner: Option<&Matrix>, top: usize) -> bool {
        let mut changed = false;
        for i in (self.lowest_level()..top).rev() {
            let excess = self.level(chain, i);
            if excess != 0 {
                let direction = partner.unwrap_or(chain).clone();
                chain.add_rows_from(&direction, chain.height() - 1 - 2 * i, excess, self.f);
                changed = true;
            }
        }
        changed
    }

    /// Adds `change` to level `i` of `chain`, using a V block with generator `v` that has size 2i or 2i + 2.
    fn borrow(&self, chain: &mut Matrix, i: usize, change: u32, (v, size): (&[u32], usize)) {
        let lender = self.chain(v, chain.height() + 1);
        let c = self.f.sqrt(self.f.div(change, self.level(&lender, size / 2))).expect("every element is a square");
        chain.add_rows_from(&lender, size / 2 - i, c, self.f);
    }

    /// Normalizes a W block, changing its generators only modulo the radical of the commuting algebra.
    fn normalize_pair(&self, [e, f]: &mut [Matrix; 2], targets: [u32; 2], neighbour: Option<(&[u32], usize)>) {
        let size = e.height();
        let set_levels = |chain: &mut Matrix, partner: &Matrix, target: u32| {
            let top = size / 2;
            let excess = if size % 2 == 1 && top >= self.lowest_level() { self.level(chain, top) ^ target } else { 0 };
            if excess != 0 {
                self.borrow(chain, top, excess, neighbour.expect("without a neighbour, the top level is arranged"));
            }
            self.clear_levels(chain, Some(partner), top) || excess != 0
        };
        set_levels(e, f, targets[0]);
        // Each round leaves an error in a higher power of T, and none if e is singular.
        loop {
            for shift in 1..size {
                let excess = self.form.pair(e.row(size - 1 - shift), f.row(0));
                if excess != 0 {
                    f.add_rows_from(&f.clone(), shift, excess, self.f);
                }
            }
            if !set_levels(f, e, targets[1]) {
                break;
            }
        }
    }

    /// Normalizes a V block, and returns whether it is twisted.
    fn normalize_single(&self, v: &mut Matrix, next: Option<(&[u32], usize)>) -> bool {
        let (f, k) = (self.f, v.height() / 2);
        *v = v.scaled(f.inv(f.sqrt(self.level(v, k)).expect("every element is a square")), f);
        if k - 1 < self.lowest_level() {
            return false;
        }
        let obstructed = f.has_trace_one(self.level(v, k - 1));
        let target = if obstructed && next.is_none() { f.least_of_trace_one() } else { 0 };
        if let Some(next) = next.filter(|_| obstructed) {
            self.borrow(v, k - 1, self.level(v, k - 1), next);
        }
        let excess = self.level(v, k - 1) ^ target;
        if excess != 0 {
            v.add_rows_from(&v.clone(), 1, f.quadratic_root(1, 1, excess).expect("the trace is 0"), f);
        }
        self.clear_levels(v, None, k - 1);
        target != 0
    }

    /// The normal basis near to generators that are arranged as `blocks` says. Sets the twists of the V
    /// blocks. Generators that are already normal are kept.
    pub(super) fn refine(&self, mut generators: Matrix, blocks: &mut [Block]) -> Matrix {
        let n = generators.width();
        let mut chains = vec![Matrix::zero(0, n); generators.height()];
        let (mut pairs, mut singles, mut start) = (Vec::new(), Vec::new(), 0);
        for (a, &block) in blocks.iter().enumerate() {
            let paired = 2 * block.pairs();
            pairs.extend((0..block.pairs()).map(|i| (block, i, [start + i, start + paired - 1 - i])));
            singles.extend((start + paired..start + block.count).map(|at| (a, at, block.size)));
            start += block.count;
        }
        let mut left = n;
        let mut project = |generators: &mut Matrix, piece: &Matrix| {
            left -= piece.height();
            if left > 0 {
                *generators = self.form.project_away(generators, piece).expect("a block is non-degenerate");
            }
        };
        for (block, i, places) in pairs {
            let mut pair = places.map(|at| self.chain(generators.row(at), block.size));
            let neighbour = singles.iter().find(|single| single.2.abs_diff(block.size) == 1);
            let neighbour = neighbour.map(|&(_, at, size)| (generators.row(at), size));
            self.normalize_pair(&mut pair, pair_levels(block, i, self.f), neighbour);
            project(&mut generators, &Matrix::concatenate(n, &pair));
            [chains[places[0]], chains[places[1]]] = pair;
        }
        for (i, &(a, at, size)) in singles.iter().enumerate() {
            chains[at] = self.chain(generators.row(at), size);
            let next =
                singles.get(i + 1).filter(|next| next.2 + 2 >= size).map(|&(_, at, size)| (generators.row(at), size));
            blocks[a].twisted = self.normalize_single(&mut chains[at], next);
            project(&mut generators, &chains[at]);
        }
        Matrix::concatenate(n, &chains)
    }

    /// The generators of one size as chains, and the Gram matrix of b on them.
    fn top_form(&self, generators: &Matrix, size: usize) -> (Vec<Matrix>, Matrix) {
        let chains: Vec<Matrix> = generators.rows().map(|v| self.chain(v, size)).collect();
        let ends = Matrix::stack(generators.width(), chains.iter().map(|chain| chain.row(size - 1)));
        let gram = self.form.gram(&ends, generators);
        (chains, gram)
    }
}

/// The coordinates of the V generators, for a non-degenerate symmetric `b`. Their sum is the vector z with
/// b(z, v)² = b(v, v) for all v, and b is alternating on their orthogonal complement.
fn single_generators(b: &Matrix, f: &Field) -> Matrix {
    let n = b.height();
    let roots: Vector = (0..n).filter_map(|i| f.sqrt(b[(i, i)])).collect();
    let Some(i) = roots.iter().position(|&root| root != 0) else { return Matrix::zero(0, n) };
    let mut z = b.inverted(f).apply(&roots, f);
    if n % 2 == 1 {
        return Matrix::stack(n, [z]);
    }
    let first: Vector = (0..n).map(|j| if i == j { f.inv(roots[i]) } else { 0 }).collect();
    f.add_scaled(&mut z, &first, 1);
    Matrix::stack(n, [first, z])
}

pub(in crate::classes::unipotent) fn normal_basis(space: &Eigenspace) -> (Unipotent, Matrix) {
    let (f, n, splitter) = (space.form.field(), space.x.width(), Splitter::new(space.x, space.form));
    let (mut blocks, mut tops, mut start) = (Vec::new(), Vec::new(), 0);
    for &block in space.jordan_type.blocks() {
        let generators = space.generators.block(start..start + block.count, 0..n);
        let (chains, b) = splitter.top_form(&generators, block.size);
        let singles = single_generators(&b, f);
        blocks.push(Block { singles: singles.height(), ..block });
        tops.push((generators, chains, b, singles));
        start += block.count;
    }
    let (class, geometry) = (Unipotent::new(&blocks), Geometry::of(Some(space.form.kind())));
    let mut arranged = Vec::new();
    for (block, (generators, chains, b, singles)) in blocks.iter_mut().zip(tops) {
        let paired = b.mul(&singles.transpose(), f).null_space(f);
        let top_form = if block.size % 2 == 1 && class.can_twist(*block, geometry, f.into()) {
            // Here the top level is a quadratic form on the generators, with polar form b.
            let entry = |i: usize, j: usize| {
                if i == j { splitter.level(&chains[i], block.size / 2) } else { b[(i, j)] * u32::from(i < j) }
            };
            Form::new(FormKind::Quadratic, Matrix::from_fn(block.count, block.count, entry), f)
        } else {
            Form::new(FormKind::Alternating, b.between(&paired, &paired.transpose(), f), f)
        };
        let standard = top_form.standard_basis().expect("the top form is non-degenerate");
        block.twisted = standard.minus;
        arranged.extend([paired.between(&standard.basis, &generators, f), singles.mul(&generators, f)]);
    }
    let basis = splitter.refine(Matrix::concatenate(n, &arranged), &mut blocks);
    (Unipotent::new(&blocks), basis)
}
