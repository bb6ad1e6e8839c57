//! The share of the elements that have each order: bars, or for many orders stems on a logarithmic axis.

use std::collections::BTreeMap;

use maud::{Markup, html};
use num_bigint::BigUint;

use super::axes::{Axis, BOTTOM, LEFT, RIGHT, frame};
use super::{at, picture};
use crate::app::serve::numbers::{log10, percentage, percentage_text};
use crate::counting::orders::OrderCount;

const MOST_BARS: usize = 40;
/// The width of a digit in a label.
const DIGIT: f64 = 6.5;

/// `shares` are by increasing order, and cover a group of order `total`.
pub(in crate::app::serve) fn shares(shares: &[OrderCount], total: &BigUint) -> Markup {
    let heights: Vec<f64> = shares.iter().map(|share| percentage(&share.element_count, total)).collect();
    let Some(commonest) = shares.iter().max_by_key(|share| &share.element_count) else { return html! {} };
    let up = Axis::percentages(percentage(&commonest.element_count, total));
    let (across, marks) = match shares.last().map_or(0.0, |share| log10(&share.element_order)) {
        greatest if shares.len() > MOST_BARS || greatest > 6.0 => stems(shares, &heights, greatest, &up),
        _ => bars(shares, &heights, total, &up),
    };
    let description = format!(
        "There are {} element orders. The commonest is {}, with {} of the elements.",
        shares.len(),
        commonest.element_order,
        percentage_text(&commonest.element_count, total)
    );
    picture(&description, html! { (frame(&across, "element order", &up, "share of the elements")) (marks) })
}

fn bars(shares: &[OrderCount], heights: &[f64], total: &BigUint, up: &Axis) -> (Axis, Markup) {
    let pitch = (RIGHT - LEFT) / shares.len() as f64;
    // A label is left out if it would touch the one before.
    let (mut ticks, mut free_from) = (Vec::new(), f64::MIN);
    for (place, share) in shares.iter().enumerate() {
        let (label, centre) = (share.element_order.to_string(), place as f64 * pitch);
        let half_width = label.len() as f64 * DIGIT / 2.0 + 2.0;
        if centre - half_width >= free_from {
            ticks.push((place as f64, html! { (label) }));
            free_from = centre + half_width;
        }
    }
    let (across, width) = (Axis::places(shares.len(), ticks), (0.74 * pitch).min(40.0));
    let marks = html! {
        @for (place, (share, &height)) in shares.iter().zip(heights).enumerate() {
            @let top = up.y(height).min(BOTTOM - 1.0);
            rect.bar x=(at(across.x(place as f64) - width / 2.0)) y=(at(top)) width=(at(width)) height=(at(BOTTOM - top)) {
                title { "order " (share.element_order) ": " (percentage_text(&share.element_count, total)) }
            }
        }
    };
    (across, marks)
}

fn stems(shares: &[OrderCount], heights: &[f64], greatest: f64, up: &Axis) -> (Axis, Markup) {
    let across = Axis::logarithms(greatest);
    // Of the stems that fall on one column, only the tallest can be seen.
    let mut tops: BTreeMap<u32, f64> = BTreeMap::new();
    for (share, &height) in shares.iter().zip(heights) {
        let top = tops.entry(across.x(log10(&share.element_order)).round() as u32).or_insert(BOTTOM - 1.0);
        *top = top.min(up.y(height));
    }
    let path: String = tops.iter().map(|(x, &top)| format!("M{x} {BOTTOM}V{}", at(top))).collect();
    (across, html! { path.stems d=(path) {} })
}
