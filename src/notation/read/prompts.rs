//! What systems put at the start of a line: prompts before input, and labels before output.
//!
//! In a pattern, `0` stands for one digit or more.

use super::system::System;

const PROMPTS: [(&str, System); 19] = [
    ("gap>", System::Magma),
    ("brk>", System::Magma),
    ("brk_0>", System::Magma),
    ("Magma>", System::Magma),
    ("magma>", System::Magma),
    ("sage:", System::Sage),
    ("....:", System::Sage),
    ("julia>", System::Julia),
    ("? ", System::Pari),
    ("gp >", System::Pari),
    ("(0:0) gp >", System::Pari),
    ("In[0]:=", System::Unknown),
    ("In [0]:", System::Unknown),
    ("...:", System::Unknown),
    ("octave:0>", System::Unknown),
    ("octave>", System::Unknown),
    (">>>", System::Unknown),
    ("... ", System::Unknown),
    (">", System::Unknown),
];

const LABELS: [(&str, System); 6] = [
    ("%0 =", System::Pari),
    ("Out[0]=", System::Unknown),
    ("Out[0]:", System::Unknown),
    ("Out[0]//MatrixForm=", System::Unknown),
    ("Out[0]//TableForm=", System::Unknown),
    ("Out[0]//InputForm=", System::Unknown),
];

fn matched_length(pattern: &str, line: &str) -> Option<usize> {
    let line = line.as_bytes();
    pattern.bytes().try_fold(0, |length, wanted| match wanted {
        b'0' => Some(length + line[length..].iter().take_while(|b| b.is_ascii_digit()).count()).filter(|&l| l > length),
        _ => (line.get(length) == Some(&wanted)).then_some(length + 1),
    })
}

fn find(patterns: &[(&str, System)], line: &str) -> Option<(usize, System)> {
    if line.starts_with(|c: char| c.is_ascii_digit() || c == '[') {
        return None;
    }
    patterns.iter().find_map(|&(pattern, system)| Some((matched_length(pattern, line)?, system)))
}

pub(super) fn prompt_length(line: &str) -> Option<usize> {
    find(&PROMPTS, line).map(|(length, _)| length)
}

pub(super) fn label_length(line: &str) -> Option<usize> {
    find(&LABELS, line).map(|(length, _)| length)
}

/// The system that the start of this line betrays.
pub(super) fn system(line: &str) -> Option<System> {
    let (_, system) = find(&PROMPTS, line).or_else(|| find(&LABELS, line))?;
    Some(system).filter(|&system| system != System::Unknown)
}
