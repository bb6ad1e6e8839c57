//! Fixed point ratio against class size, both on logarithmic axes.

use std::collections::BTreeMap;

use maud::{Markup, html};
use num_traits::Zero;

use super::axes::{Axis, frame};
use super::{at, kind_of, picture};
use crate::app::serve::numbers::{log10, ratio_text};
use crate::app::serve::ratios::Ratios;

/// One mark for the classes of each kind that fall on one spot. Derangements stand on a line of their own.
pub(in crate::app::serve) fn ratios(Ratios { degree, classes, .. }: &Ratios) -> Markup {
    let depth = |fixed| log10(degree) - log10(fixed);
    let deepest =
        classes.iter().filter(|(_, fixed)| !fixed.is_zero()).map(|(_, fixed)| depth(fixed)).fold(0.0, f64::max);
    let largest = classes.iter().map(|(class, _)| log10(&class.centralizer.class_size)).fold(0.0, f64::max);
    let (across, (up, zero)) = (Axis::logarithms(largest), Axis::ratios(deepest));
    let mut marks = BTreeMap::new();
    for (class, fixed) in classes {
        let x = across.x(log10(&class.centralizer.class_size));
        let y = up.y(if fixed.is_zero() { zero } else { -depth(fixed) });
        let kind = kind_of(class.is_unipotent, class.is_semisimple);
        marks.entry((kind, (x / 2.0) as u32, (y / 2.0) as u32)).or_insert((x, y, class, fixed));
    }
    let content = html! {
        (frame(&across, "class size", &up, ""))
        @for (&(kind, ..), &(x, y, class, fixed)) in &marks {
            circle class=(kind) cx=(at(x)) cy=(at(y)) r="3.5" { title { (class.label) ": " (ratio_text(fixed, degree)) } }
        }
    };
    picture("Fixed point ratio against class size. The page of each class has its figures.", content)
}
