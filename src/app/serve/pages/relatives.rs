//! Links between a simple group and its extensions.

use maud::{Markup, html};

use super::text::formula;
use crate::app::serve::address::{Fields, View};
use crate::app::serve::numbers::brief;
use crate::extensions::AnyName;

/// So many extensions or cosets are in view, and the others are folded away.
const IN_VIEW: usize = 12;

fn chips(links: &[Markup]) -> Markup {
    let (shown, folded) = links.split_at(links.len().min(IN_VIEW));
    html! {
        p.examples { @for link in shown { (link) } }
        @if !folded.is_empty() {
            details { summary { (folded.len()) " more" } p.examples { @for link in folded { (link) } } }
        }
    }
}

fn group_chip(name: &AnyName) -> Markup {
    html! {
        a.chip href=(View::Overview.path(name)) {
            (formula(name))
            @if let Some(atlas) = name.atlas_name() { " " span.faint { (atlas) } }
        }
    }
}

/// The extensions of a simple group, if it has any. They take work, so a page finds them once.
pub(super) fn extensions(name: &AnyName) -> Markup {
    let links = Vec::from_iter(name.extensions().unwrap_or_default().iter().skip(1).map(group_chip));
    html! {
        @if !links.is_empty() {
            section.card #extensions {
                h2 { "Extensions" }
                p.faint {
                    "This group is simple. These are its " a href="/notation#automorphisms" { "extensions" }
                    " by diagonal, field and graph automorphisms, up to conjugacy."
                }
                (chips(&links))
            }
        }
    }
}

/// The group that is extended, and the cosets of it, for a group with automorphisms.
pub(super) fn cosets(name: &AnyName) -> Markup {
    let link = |(word, size): &(String, _)| {
        let address = Fields::default().with("coset", word).at(&View::Overview.path(name));
        html! { a.chip href={ (address) "#classes" } { (formula(word)) " " span.faint { (brief(size)) " elements" } } }
    };
    let (links, base) = (Vec::from_iter(name.cosets().iter().map(link)), name.base());
    html! {
        @if name.has_automorphisms() {
            section.card #cosets {
                h2 { "Cosets" }
                p.faint {
                    "The classes meet these cosets of " a href=(View::Overview.path(base)) { (formula(base)) }
                    ", each taken with its conjugates."
                }
                (chips(&links))
            }
        }
    }
}
