//! What a query's rows do not tell: that a number was rounded, that a group has no power maps, or that it is not stored.

use super::rewrite::{Class, tokens};
use super::session::{Answer, Session};
use crate::database::facts::simple_name;
use crate::error::Result;
use crate::extensions::AnyName;
use rusqlite::types::Value;

const NAME_COLUMNS: [&str; 2] = ["name", "group_name"];

/// The columns that have one name for all isomorphic simple groups.
const SIMPLE_COLUMNS: [&str; 2] = ["simple_name", "socle"];

/// Words that may stand between a column and the texts that it is compared with.
const COMPARISONS: [&str; 5] = ["in", "is", "not", "like", "glob"];

/// Why a query finds nothing of a group that it names.
pub(crate) struct Hint {
    pub(crate) reason: String,
    /// The group, if the database lacks it under every name.
    pub(crate) absent: Option<AnyName>,
}

/// The quoted texts that a query compares with one of these columns, each once.
fn compared_names(query: &str, columns: [&str; 2]) -> Vec<String> {
    let (mut names, mut follows_column) = (Vec::new(), false);
    for token in tokens(query) {
        let is_column = columns.iter().any(|column| column.eq_ignore_ascii_case(&token.content()));
        match token.class {
            Class::Word | Class::Quoted if is_column => follows_column = true,
            Class::Word => follows_column &= token.is_among(&COMPARISONS),
            Class::Text | Class::Quoted if follows_column => names.push(token.content()),
            _ => {}
        }
    }
    names.sort_unstable();
    names.dedup();
    names
}

/// Whether a text is meant as one whole name, and not as a pattern or the name of a check.
fn looks_like_a_group(text: &str) -> bool {
    text.starts_with(char::is_alphanumeric) && text.ends_with(')') && !text.contains(['%', '_', '*', '?', '['])
}

impl Session {
    /// A hint for each of the first few groups that a query names and cannot find.
    pub(crate) fn hints(&self, query: &str) -> Result<Vec<Hint>> {
        const MOST_HINTS: usize = 10;
        let texts = compared_names(query, NAME_COLUMNS);
        let stored = if texts.is_empty() { Vec::new() } else { self.names()? };
        let hint = |text: String| {
            let name: AnyName = match text.parse() {
                _ if stored.contains(&text) => return None,
                Ok(name) => name,
                Err(error) => {
                    return looks_like_a_group(&text).then(|| Hint { reason: error.to_string(), absent: None });
                }
            };
            if let Some(spelling) = spelling_among(&name, &stored) {
                return Some(Hint {
                    reason: format!("no group is stored as '{text}'; write '{spelling}'"),
                    absent: None,
                });
            }
            let mut reason = format!("{name} is not in {}", self.database.source());
            if name.to_string() != text {
                reason += &format!(", and its name is written '{name}', not '{text}'");
            }
            Some(Hint { reason, absent: Some(name) })
        };
        let on_simple_names =
            compared_names(query, SIMPLE_COLUMNS).into_iter().filter_map(|text| simple_name_hint(&text));
        Ok(texts.into_iter().filter_map(hint).chain(on_simple_names).take(MOST_HINTS).collect())
    }

    /// Whether the views show a group, under its name or under its synonym.
    pub(crate) fn has_group(&self, name: &AnyName) -> Result<bool> {
        Ok(spelling_among(name, &self.names()?).is_some())
    }

    /// The groups without power maps that meet a condition. One that cannot stand alone leaves all of them.
    fn groups_without_power_maps(&self, condition: &str, parameters: &[Value]) -> Result<Vec<String>> {
        let names = |condition: &str| {
            let groups = "(SELECT *, name AS group_name FROM group_details WHERE NOT has_power_maps)";
            let mut answer = self.probe(&format!("SELECT name FROM {groups} WHERE {condition}"), parameters)?;
            let names = answer
                .rows()
                .map(|row| Ok(if let [Value::Text(name)] = &row?[..] { name.clone() } else { String::new() }));
            names.collect::<Result<Vec<String>>>()
        };
        names(condition).or_else(|_| names("TRUE"))
    }
}

fn simple_name_hint(text: &str) -> Option<Hint> {
    let preferred = simple_name(&text.parse().ok()?)?.to_string();
    let reason = format!("simple_name and socle have one name for isomorphic groups; write '{preferred}' for '{text}'");
    (preferred != text).then_some(Hint { reason, absent: None })
}

fn spelling_among(name: &AnyName, stored: &[String]) -> Option<String> {
    let synonym = name.as_classical().and_then(|name| name.synonym()).map(|synonym| synonym.to_string());
    std::iter::once(name.to_string()).chain(synonym).find(|spelling| stored.contains(spelling))
}

impl Answer<'_> {
    /// A sentence for each way in which the rows so far may mislead.
    pub(crate) fn notes(&self) -> Vec<String> {
        let mut notes = [self.findings.notes.clone(), self.session.doubts.take()].concat();
        notes.extend(self.power_map_note());
        notes.dedup();
        notes
    }

    fn power_map_note(&self) -> Option<String> {
        const NAMED: usize = 3;
        let conditions = &self.findings.power_map_groups;
        if conditions.is_empty() {
            return None;
        }
        let names = self.session.groups_without_power_maps(&conditions.join(" OR "), &self.parameters).ok()?;
        let (subject, pronoun) = match names.len() {
            0 => return None,
            1 => (format!("{} has", names[0]), "it"),
            2..=NAMED => (format!("{} have", names.join(", ")), "them"),
            count => (format!("{} and {} more groups have", names[..NAMED].join(", "), count - NAMED), "them"),
        };
        Some(format!(
            "{subject} no power maps in {}, so is_real and inverse_index are NULL and power_maps has no rows for \
             {pronoun}; build {pronoun} again with power maps, or keep to the groups with has_power_maps",
            self.session.database.source()
        ))
    }
}
