//! Names with a letter for the size of the field, such as `Sp(4,q)` or `Aut(PSL(2,p))`.

use crate::error::Result;
use crate::extensions::AnyName;
use crate::groups::GroupName;

/// The letter that a name has in place of the size of its field, and the text before and after it.
fn split_at_letter(text: &str) -> Option<(&str, char, &str)> {
    let (head, _) = text.split_once(')')?;
    let head = head.trim_end();
    let before = head.strip_suffix(['p', 'q']).filter(|before| before.trim_end().ends_with([',', '(']))?;
    Some((before, head.chars().next_back()?, &text[head.len()..]))
}

/// The letter for the field size in a name, if it has one, and a remark if the name is unclear.
pub(super) fn letter_and_remark(text: &str) -> (Option<char>, Option<String>) {
    match GroupName::spelling(text) {
        Ok(spelling) => (spelling.letter(), spelling.remark()),
        Err(_) => (split_at_letter(text).map(|(_, letter, _)| letter), None),
    }
}

/// The group of a name with a letter, over one field.
pub(super) fn group_at(text: &str, q: u64) -> Result<AnyName> {
    match (GroupName::spelling(text), split_at_letter(text)) {
        (Err(_), Some((before, _, after))) => format!("{before}{q}{after}").parse(),
        (spelling, _) => spelling?.at(q).map(AnyName::from),
    }
}
