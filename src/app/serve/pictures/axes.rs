//! Linear and logarithmic axes, with round numbers at their ticks.

use maud::{Markup, html};

use super::{HEIGHT, WIDTH, at};

/// The edges of the area in which data are drawn.
pub(super) const LEFT: f64 = 52.0;
pub(super) const RIGHT: f64 = WIDTH - 14.0;
pub(super) const TOP: f64 = 10.0;
pub(super) const BOTTOM: f64 = HEIGHT - 40.0;

/// The values from `least` to `greatest`, with labels at some of them.
pub(super) struct Axis {
    least: f64,
    greatest: f64,
    ticks: Vec<(f64, Markup)>,
}

/// The least of 1, 2 and 5 times a power of ten that cuts `length` into at most five steps.
fn round_step(length: f64) -> f64 {
    let unit = 10f64.powf((length / 5.0).log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|m| m * unit).find(|step| length / step <= 5.0).unwrap_or(10.0 * unit)
}

impl Axis {
    /// From 0 to at least `greatest` per cent.
    pub fn percentages(greatest: f64) -> Self {
        let step = round_step(greatest);
        let (count, decimals) = ((greatest / step).ceil() as u32, (-step.log10().floor()).max(0.0) as usize);
        let tick = |i| (f64::from(i) * step, html! { (format!("{:.decimals$}%", f64::from(i) * step)) });
        Self { least: 0.0, greatest: f64::from(count) * step, ticks: (0..=count).map(tick).collect() }
    }

    /// For decimal logarithms from 0 to `greatest`.
    pub fn logarithms(greatest: f64) -> Self {
        let ticks = if greatest <= 2.5 {
            let round: &[u32] = if greatest <= 1.0 { &[1, 2, 3, 5, 10] } else { &[1, 2, 5, 10, 20, 50, 100, 200] };
            round.iter().map(|&n| (f64::from(n).log10(), html! { (n) })).collect()
        } else {
            let power = |k: u32| match k {
                0..=3 => html! { (10u32.pow(k)) },
                _ => html! { "10" tspan dy="-5" font-size="8" { (k) } },
            };
            let step = round_step(greatest).max(1.0) as usize;
            (0..=greatest as u32).step_by(step).map(|k| (f64::from(k), power(k))).collect()
        };
        let margin = 0.05 * greatest.max(0.3);
        Self { least: -margin, greatest: greatest.max(0.3) + margin, ticks }
    }

    /// For the decimal logarithms of ratios from 1 down to 10^-`depth`, and the value below them that stands for 0.
    pub fn ratios(depth: f64) -> (Self, f64) {
        let Self { least, greatest, ticks } = Self::logarithms(depth);
        let reciprocal = |(value, label): (f64, Markup)| (-value, html! { @if value > 0.0 { "1/" } (label) });
        let mut ticks = Vec::from_iter(ticks.into_iter().filter(|tick| tick.0 <= greatest).map(reciprocal));
        let zero = -1.12 * greatest;
        ticks.push((zero, html! { "0" }));
        (Self { least: zero + least, greatest: -least, ticks }, zero)
    }

    /// One place for each label, at 0, 1, 2 and so on.
    pub fn places(count: usize, ticks: Vec<(f64, Markup)>) -> Self {
        Self { least: -0.5, greatest: count as f64 - 0.5, ticks }
    }

    fn fraction(&self, value: f64) -> f64 {
        (value - self.least) / (self.greatest - self.least)
    }

    pub fn x(&self, value: f64) -> f64 {
        LEFT + self.fraction(value) * (RIGHT - LEFT)
    }

    pub fn y(&self, value: f64) -> f64 {
        BOTTOM - self.fraction(value) * (BOTTOM - TOP)
    }

    fn visible_ticks(&self) -> impl Iterator<Item = &(f64, Markup)> {
        self.ticks.iter().filter(|(value, _)| *value <= self.greatest)
    }
}

/// The grid, the ticks and the titles of both axes.
pub(super) fn frame(across: &Axis, across_title: &str, up: &Axis, up_title: &str) -> Markup {
    html! {
        @for (value, label) in up.visible_ticks() {
            line.grid x1=(LEFT) x2=(RIGHT) y1=(at(up.y(*value))) y2=(at(up.y(*value))) {}
            text x=(LEFT - 6.0) y=(at(up.y(*value) + 4.0)) text-anchor="end" { (label) }
        }
        line.axis x1=(LEFT) x2=(RIGHT) y1=(BOTTOM) y2=(BOTTOM) {}
        @for (value, label) in across.visible_ticks() {
            line.axis x1=(at(across.x(*value))) x2=(at(across.x(*value))) y1=(BOTTOM) y2=(BOTTOM + 3.0) {}
            text x=(at(across.x(*value))) y=(BOTTOM + 17.0) text-anchor="middle" { (label) }
        }
        text x=((LEFT + RIGHT) / 2.0) y=(HEIGHT - 4.0) text-anchor="middle" { (across_title) }
        text transform={ "translate(10," ((TOP + BOTTOM) / 2.0) ") rotate(-90)" } text-anchor="middle" { (up_title) }
    }
}
