//! The figures of every class of a group, in memory, so that a page of them is found without reading the rest.
//!
//! Many classes have the same figures, and share a *cell*; a class itself takes four bytes. Filters and
//! comparisons look only at cells, and one pass of a counting sort then finds the classes on a page.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::ops::Range;

use num_bigint::BigUint;
use num_integer::Integer;
use rustc_hash::FxHashMap;

use super::filter::{Condition, Filter};
use crate::api::{Class, Selection};
use crate::counting::orders::{OrderCount, Orders};
use crate::error::{Error, Result};

/// What classes are filtered and sorted by.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Figures {
    pub element_order: BigUint,
    pub centralizer_order: BigUint,
    pub is_semisimple: bool,
    pub is_unipotent: bool,
}

impl Figures {
    fn of(class: &Class) -> Self {
        Self {
            element_order: class.element_order.clone().unwrap_or_default(),
            centralizer_order: class.centralizer.order.clone(),
            is_semisimple: class.is_semisimple,
            is_unipotent: class.is_unipotent,
        }
    }

    fn pass(&self, filter: &Filter) -> bool {
        let is_selected = match filter.selection {
            Selection::All => true,
            Selection::Unipotent => self.is_unipotent,
            Selection::Semisimple => self.is_semisimple,
        };
        is_selected
            && filter.admits_centralizer(&self.centralizer_order)
            && filter.orders.as_ref().is_none_or(|orders| orders.contains(&self.element_order))
    }
}

/// The classes that have the same figures.
pub struct Cell {
    pub figures: Figures,
    pub class_size: BigUint,
    pub class_count: usize,
}

pub struct Census {
    pub cells: Vec<Cell>,
    /// The cell of each class, in the order of their indices.
    cell_of: Vec<u32>,
}

impl Census {
    /// Counts all the classes of a group, which come in the order of their indices.
    pub fn take(classes: impl Iterator<Item = Result<Class>>) -> Result<Self> {
        let (mut cells, mut cell_of, mut numbers) = (Vec::<Cell>::new(), Vec::new(), FxHashMap::default());
        for class in classes {
            let class = class?;
            if class.element_order.is_none() {
                return Err(Error::OutOfReach(class.note.unwrap_or_default()));
            }
            let number = *numbers.entry(Figures::of(&class)).or_insert_with_key(|figures| {
                let class_size = class.centralizer.class_size.clone();
                cells.push(Cell { figures: figures.clone(), class_size, class_count: 0 });
                cells.len() - 1
            });
            cells[number].class_count += 1;
            cell_of.push(number as u32);
        }
        Ok(Self { cells, cell_of })
    }

    /// The number of classes whose figures satisfy a condition.
    pub fn class_count(&self, condition: impl Fn(&Figures) -> bool) -> BigUint {
        self.cells.iter().filter(|cell| condition(&cell.figures)).map(|cell| cell.class_count).sum::<usize>().into()
    }

    /// The classes and the elements of each order, or of the wanted ones, by increasing order.
    pub fn orders(&self, wanted: Option<&Orders>) -> Vec<OrderCount> {
        let mut sums: BTreeMap<&BigUint, (usize, BigUint)> = BTreeMap::new();
        for cell in &self.cells {
            let (classes, elements) = sums.entry(&cell.figures.element_order).or_default();
            *classes += cell.class_count;
            *elements += &cell.class_size * cell.class_count;
        }
        let share = |(order, (classes, elements)): (&BigUint, (usize, BigUint))| OrderCount {
            element_order: order.clone(),
            class_count: classes.into(),
            element_count: elements,
        };
        sums.into_iter().filter(|(order, _)| wanted.is_none_or(|wanted| wanted.contains(order))).map(share).collect()
    }

    /// The element orders that divide no other, increasing.
    pub fn maximal_orders(&self) -> Vec<BigUint> {
        maximal(self.orders(None))
    }

    /// Whether the figures tell which classes a filter keeps.
    pub fn tells(filter: &Filter) -> bool {
        filter.has_only(&[Condition::Order, Condition::CentralizerOrder])
    }
}

/// The orders in these rows, which increase, that divide no other.
pub(super) fn maximal(rows: Vec<OrderCount>) -> Vec<BigUint> {
    let mut maximal: Vec<BigUint> = Vec::new();
    for row in rows.into_iter().rev() {
        if !maximal.iter().any(|larger| larger.is_multiple_of(&row.element_order)) {
            maximal.push(row.element_order);
        }
    }
    maximal.reverse();
    maximal
}

/// The columns that classes can be sorted by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ClassKey {
    Index,
    ElementOrder,
    Size,
    CentralizerOrder,
}

impl ClassKey {
    fn compare(self, a: &Cell, b: &Cell) -> Ordering {
        match self {
            Self::Index => Ordering::Equal,
            Self::ElementOrder => a.figures.element_order.cmp(&b.figures.element_order),
            Self::Size => a.class_size.cmp(&b.class_size),
            Self::CentralizerOrder => a.figures.centralizer_order.cmp(&b.figures.centralizer_order),
        }
    }
}

/// A class in one of several groups.
#[derive(Clone, Copy, Default)]
pub struct Hit {
    /// The place of the group among them.
    pub group: usize,
    pub index: u64,
}

impl Census {
    /// Some rows of the table of the classes of these groups that a filter keeps, and the number of all its rows. Ties are
    /// in the order of groups and indices, and decreasing order is the exact reverse. `None` unless [`Self::tells`].
    pub fn select(
        groups: &[&Census],
        filter: &Filter,
        key: ClassKey,
        is_descending: bool,
        rows: Range<usize>,
    ) -> Option<(Vec<Hit>, usize)> {
        Self::tells(filter).then_some(())?;
        let cell = |&(group, number): &(usize, usize)| &groups[group].cells[number];
        let all = (0..groups.len()).flat_map(|group| (0..groups[group].cells.len()).map(move |number| (group, number)));
        let mut chosen: Vec<(usize, usize)> = all.filter(|at| cell(at).figures.pass(filter)).collect();
        chosen.sort_unstable_by(|a, b| key.compare(cell(a), cell(b)));

        // Cells that compare equal make up a run of rows. Each run knows the next row that it will fill.
        let mut run_of: Vec<Vec<Option<usize>>> = groups.iter().map(|census| vec![None; census.cells.len()]).collect();
        let (mut next_row, mut total) = (Vec::new(), 0);
        for run in chosen.chunk_by(|a, b| key.compare(cell(a), cell(b)).is_eq()) {
            run.iter().for_each(|&(group, number)| run_of[group][number] = Some(next_row.len()));
            next_row.push(total);
            total += run.iter().map(|at| cell(at).class_count).sum::<usize>();
        }

        let rows = rows.start..rows.end.min(total);
        let mut hits = vec![Hit::default(); rows.len()];
        for (group, census) in groups.iter().enumerate() {
            for (index, &number) in (1..).zip(&census.cell_of) {
                let Some(run) = run_of[group][number as usize] else { continue };
                let row = if is_descending { total - 1 - next_row[run] } else { next_row[run] };
                next_row[run] += 1;
                if rows.contains(&row) {
                    hits[row - rows.start] = Hit { group, index };
                }
            }
        }
        Some((hits, total))
    }
}
