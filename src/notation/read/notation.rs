//! Which notation a file is in, and which system it comes from. This is decided once, for the whole file.

use super::system::System;
use super::{latex, meataxe, prompts};

#[derive(Clone, Copy)]
pub(super) enum Notation {
    MeatAxe,
    Latex,
    /// Rows, lists and statements, with or without prompts.
    Script(System),
}

impl Notation {
    pub fn of(text: &str) -> Notation {
        if meataxe::is_meataxe(text) {
            Notation::MeatAxe
        } else if latex::has_matrix(text) {
            Notation::Latex
        } else {
            Notation::Script(System::of(text))
        }
    }

    pub fn system(self) -> System {
        match self {
            Notation::MeatAxe => System::Unknown,
            Notation::Latex => System::Latex,
            Notation::Script(system) => system,
        }
    }
}

impl System {
    fn of(text: &str) -> System {
        if let Some(system) = text.lines().find_map(|line| prompts::system(line.trim_start())) {
            system
        } else if text.contains(" Matrix{") {
            System::Julia
        } else if [":=", "!", "Generators:"].iter().any(|mark| text.contains(mark)) {
            System::Magma
        } else {
            System::Unknown
        }
    }
}
