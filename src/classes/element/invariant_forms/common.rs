//! The forms that several matrices preserve together, by linear algebra.
//!
//! A few random words in the matrices, the *probes*, leave a small space of pairings. Each matrix then cuts that
//! down, and where it may have several multipliers, parts it by them.

use num_bigint::BigUint;

use super::multipliers::possible_multipliers;
use super::space::{Sample, Space};
use super::spinning::intertwiners;
use super::{Finding, form_kind};
use crate::algebra::{Field, Matrix, Random};
use crate::groups::forms::FormKind;
use crate::groups::{GroupName, Sign};

const PROBES: usize = 4;

/// The number of words that product replacement keeps, and of its steps between two probes.
const WORDS: usize = 10;
const MIXING_STEPS: usize = 25;

/// Random elements of the group that the matrices generate.
fn random_words(matrices: &[Matrix], random: &mut Random, f: &Field) -> Vec<Matrix> {
    if matrices.len() == 1 {
        return matrices.to_vec();
    }
    let mut words: Vec<Matrix> = matrices.iter().cycle().take(WORDS).cloned().collect();
    for g in matrices.iter().skip(WORDS) {
        let word = &mut words[random.below(WORDS as u64) as usize];
        *word = word.mul(g, f);
    }
    let mut product = Matrix::identity(matrices[0].height());
    let mut next = || {
        for _ in 0..MIXING_STEPS {
            let i = random.below(WORDS as u64) as usize;
            let j = (i + 1 + random.below(WORDS as u64 - 1) as usize) % WORDS;
            words[i] = words[i].mul(&words[j], f);
            product = product.mul(&words[i], f);
        }
        product.clone()
    };
    (0..PROBES).map(|_| next()).collect()
}

/// The search for the forms of groups that are all conformal, or all not.
pub(super) struct Search<'a> {
    matrices: &'a [Matrix],
    is_conformal: bool,
    words: Vec<Matrix>,
    random: Random,
    field: &'a Field,
    /// The pairings that the probes leave, bilinear and sesquilinear, or `None` where they are too many.
    pairings: [Option<Option<Matrix>>; 2],
}

impl<'a> Search<'a> {
    pub(super) fn new(matrices: &'a [Matrix], is_conformal: bool, f: &'a Field) -> Self {
        let mut random = Random::new(1);
        let words = random_words(matrices, &mut random, f);
        Search { matrices, is_conformal, words, random, field: f, pairings: [None, None] }
    }

    fn multipliers(&self, g: &Matrix, kind: FormKind) -> Vec<u32> {
        let mut multipliers = possible_multipliers(g, kind, self.field);
        multipliers.retain(|&multiplier| self.is_conformal || multiplier == 1);
        multipliers
    }

    fn probed_pairings(&mut self, kind: FormKind) -> Option<Matrix> {
        let (f, n) = (self.field, self.matrices[0].height());
        let mut pairs = Vec::new();
        for word in &self.words {
            // If a word has k possible multipliers, then they all have the same k-th power.
            let multipliers = self.multipliers(word, kind);
            let Some(&first) = multipliers.first() else { return Some(Matrix::zero(0, n * n)) };
            let probe = word.pow(&BigUint::from(multipliers.len()), f);
            let dual = kind.star(&probe, f).inverted(f).scaled(f.pow(first, multipliers.len() as u64), f);
            pairs.push((probe, dual));
        }
        intertwiners(&pairs, n, &mut self.random, f)
    }

    /// A space of forms for each way to give the matrices multipliers; none is zero.
    fn spaces(&mut self, kind: FormKind) -> Option<Vec<Space<'a>>> {
        let slot = usize::from(kind == FormKind::Hermitian);
        if self.pairings[slot].is_none() {
            self.pairings[slot] = Some(self.probed_pairings(kind));
        }
        let pairings = self.pairings[slot].as_ref()?.as_ref()?;
        if pairings.height() == 0 {
            return Some(Vec::new());
        }
        let mut spaces = vec![Space::new(kind, pairings, self.matrices[0].height(), self.field)];
        for g in self.matrices {
            let multipliers = if self.is_conformal { self.multipliers(g, kind) } else { vec![1] };
            let parts = spaces.iter().flat_map(|space| multipliers.iter().map(|&tau| space.kept_by(g, tau)));
            spaces = parts.filter(|part| part.dimension() > 0).collect();
            if spaces.is_empty() {
                break;
            }
        }
        Some(spaces)
    }

    /// The answers for groups with forms of one kind.
    pub(super) fn forms(&mut self, names: &[GroupName]) -> Vec<Finding> {
        let Some(spaces) = self.spaces(form_kind(names[0])) else {
            let reason = "the matrices leave so many subspaces invariant that their forms are too many to search; \
                          give more generators";
            return names.iter().map(|_| Finding::Open(reason.into())).collect();
        };
        let place = |name: &GroupName| usize::from(name.sign() == Some(Sign::Minus));
        let is_enough = |sample: &Sample| names.iter().all(|name| sample.forms[place(name)].len() == 2);
        let mut sample = Sample::default();
        for space in &spaces {
            if !is_enough(&sample) {
                space.search(&mut sample, is_enough, &mut self.random);
            }
        }
        let finding = |name: &GroupName| {
            let [own, other] = [place(name), 1 - place(name)].map(|i| &sample.forms[i]);
            let kind = form_kind(*name);
            let (none, cause) = match (other.is_empty(), place(name)) {
                (true, _) => (format!("no non-degenerate {kind} form"), ""),
                (false, 0) => ("no form of plus type".into(), ", though one of minus type is"),
                (false, _) => ("no form of minus type".into(), ", though one of plus type is"),
            };
            match own.first() {
                Some(form) => Finding::Found { form: form.clone(), is_unique: own.len() == 1 && !sample.is_partial },
                None if sample.is_partial => {
                    Finding::Open(format!("the common forms are too many to try, and a random search met {none}"))
                }
                None => Finding::None(format!("{none} is common to all the matrices{cause}")),
            }
        };
        names.iter().map(finding).collect()
    }
}
