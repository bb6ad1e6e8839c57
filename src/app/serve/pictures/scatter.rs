//! Centralizer order against element order, both on logarithmic axes.

use std::collections::BTreeMap;

use maud::{Markup, html};
use num_bigint::BigUint;

use super::axes::{Axis, frame};
use super::{at, kind_of, picture};
use crate::app::serve::numbers::log10;
use crate::query::Census;

/// Up to so many points are drawn large, each with its figures.
const FEW: usize = 120;

/// One mark for the classes of each kind that fall on one spot.
pub(in crate::app::serve) fn scatter(census: &Census, group_order: &BigUint) -> Markup {
    let greatest = census.cells.iter().map(|cell| &cell.figures.element_order).max().map_or(0.0, log10);
    let (across, up) = (Axis::logarithms(greatest), Axis::logarithms(log10(group_order)));
    let mut marks = BTreeMap::new();
    for cell in &census.cells {
        let figures = &cell.figures;
        let kind = kind_of(figures.is_unipotent, figures.is_semisimple);
        let (x, y) = (across.x(log10(&figures.element_order)), up.y(log10(&figures.centralizer_order)));
        marks.entry((kind, (x / 2.0) as u32, (y / 2.0) as u32)).or_insert((x, y, figures));
    }
    let is_sparse = marks.len() <= FEW;
    let content = html! {
        (frame(&across, "element order", &up, "centralizer order"))
        @for (&(kind, ..), &(x, y, figures)) in &marks {
            circle class=(kind) cx=(at(x)) cy=(at(y)) r=(if is_sparse { 4.0 } else { 1.8 }) {
                @if is_sparse {
                    title { "order " (figures.element_order) ", centralizer of order " (figures.centralizer_order) }
                }
            }
        }
    };
    picture("Centralizer order against element order. The table of classes has the same figures.", content)
}
