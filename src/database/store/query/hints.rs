//! Why a query may find nothing: it asks for a group that is not stored, or not under that name.

use super::Session;
use crate::error::Result;
use crate::groups::GroupName;

const NAME_COLUMNS: [&str; 2] = ["name", "group_name"];

/// Words that may stand between a column and the texts that it is compared with.
const COMPARISONS: [&str; 5] = ["in", "is", "not", "like", "glob"];

/// The quoted texts that a query compares with a column of names.
fn compared_names(query: &str) -> Vec<&str> {
    let is_among = |words: &[&str], word: &str| words.iter().any(|known| known.eq_ignore_ascii_case(word));
    let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
    let (mut rest, mut names, mut follows_column) = (query, Vec::new(), false);
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        rest = match first {
            '\'' | '"' => {
                let (text, after) = after.split_once(first).unwrap_or((after, ""));
                match first == '"' && is_among(&NAME_COLUMNS, text) {
                    true => follows_column = true,
                    false => names.extend(follows_column.then_some(text)),
                }
                after
            }
            '-' if after.starts_with('-') => after.split_once('\n').map_or("", |(_, after)| after),
            '/' if after.starts_with('*') => after.split_once("*/").map_or("", |(_, after)| after),
            _ if is_in_word(first) => {
                let (word, after) = rest.split_at(rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()));
                follows_column = is_among(&NAME_COLUMNS, word) || follows_column && is_among(&COMPARISONS, word);
                after
            }
            _ => after,
        };
    }
    names
}

/// Whether a text is meant as one whole name, and not as a pattern or the name of a check.
fn looks_like_a_group(text: &str) -> bool {
    text.starts_with(char::is_alphanumeric) && text.ends_with(')') && !text.contains(['%', '_', '*', '?', '['])
}

impl Session {
    /// A sentence for each of the first few groups that a query names and cannot find.
    pub(crate) fn hints(&self, query: &str) -> Result<Vec<String>> {
        const MAX_HINTS: usize = 10;
        let mut texts = compared_names(query);
        texts.sort_unstable();
        texts.dedup();
        let stored = if texts.is_empty() { Vec::new() } else { self.names()? };
        let is_stored = |name: &str| stored.iter().any(|known| known == name);
        let hint = |text: &str| {
            let name: GroupName = match text.parse() {
                _ if is_stored(text) => return None,
                Ok(name) => name,
                Err(error) => return looks_like_a_group(text).then(|| error.to_string()),
            };
            Some(match std::iter::once(name).chain(name.synonym()).find(|name| is_stored(&name.to_string())) {
                Some(spelling) => format!("no group is stored as '{text}'; write '{spelling}'"),
                None if name.to_string() == text => {
                    format!("{name} is not in {}; add --group '{name}' to compute it", self.database.source())
                }
                None => format!(
                    "{name} is not in {}; add --group '{name}' to compute it, and write '{name}' for '{text}'",
                    self.database.source()
                ),
            })
        };
        Ok(texts.into_iter().filter_map(hint).take(MAX_HINTS).collect())
    }
}
