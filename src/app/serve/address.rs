//! Addresses, both ways: which view a path names, and the path of a view. All state is in the address.

use std::fmt::Display;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde::{Deserialize, Serialize};

use crate::error::{Result, refuse};

/// What is encoded in a name or a label: all that could end a link, in a page or in a letter.
const ENCODED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_');
const MOST_FIELDS: usize = 32;

/// What a path names.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Route {
    Groups,
    Classes,
    Search,
    Notation,
    Style,
    Icon,
    /// A view of the group with this name, in any spelling.
    Group(String, View),
}

/// The pages of one group.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum View {
    Overview,
    Types,
    Orders,
    Action,
    Identify,
    Download,
    /// The class with this label or index.
    Class(String),
}

impl Route {
    pub fn of(path: &str) -> Option<Route> {
        let decoded =
            path.strip_prefix('/')?.split_terminator('/').map(|part| percent_decode_str(part).decode_utf8_lossy());
        let decoded: Vec<_> = decoded.collect();
        let parts: Vec<&str> = decoded.iter().map(AsRef::as_ref).collect();
        Some(match parts[..] {
            [] | ["groups"] => Route::Groups,
            ["classes"] => Route::Classes,
            ["search"] => Route::Search,
            ["notation"] => Route::Notation,
            ["style.css"] => Route::Style,
            ["icon.svg"] => Route::Icon,
            // The slash of SL(4,5)/2 may come without its encoding.
            ["group", cover, k, ref view @ ..] if k.parse::<u64>().is_ok() => {
                Route::Group(format!("{cover}/{k}"), View::of(view)?)
            }
            ["group", name, ref view @ ..] => Route::Group(name.into(), View::of(view)?),
            _ => return None,
        })
    }
}

impl View {
    fn of(parts: &[&str]) -> Option<View> {
        Some(match parts {
            [] => View::Overview,
            ["types"] => View::Types,
            ["orders"] => View::Orders,
            ["action"] => View::Action,
            ["identify"] => View::Identify,
            ["download"] => View::Download,
            ["class", class] => View::Class(class.to_string()),
            _ => return None,
        })
    }

    /// The path of this view of a group.
    pub fn path(&self, group: impl Display) -> String {
        let rest = match self {
            View::Overview => "".into(),
            View::Types => "/types".into(),
            View::Orders => "/orders".into(),
            View::Action => "/action".into(),
            View::Identify => "/identify".into(),
            View::Download => "/download".into(),
            View::Class(class) => format!("/class/{}", utf8_percent_encode(class, ENCODED)),
        };
        format!("/group/{}{rest}", utf8_percent_encode(&group.to_string(), ENCODED))
    }
}

/// The fields of a query or a form. One that is blank counts as absent.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(super) struct Fields(Vec<(String, String)>);

impl Fields {
    pub fn parse(encoded: &[&[u8]]) -> Result<Self> {
        let mut fields = Self::default();
        for (name, value) in encoded.iter().flat_map(|bytes| form_urlencoded::parse(bytes)) {
            match fields.0.iter_mut().find(|field| field.0 == name) {
                // Each box that is ticked sends a field of its own.
                Some((_, list)) if name == "columns" => {
                    list.extend([",", &value]);
                    continue;
                }
                Some(_) => refuse!("the field `{name}` comes twice; give it once"),
                None => {}
            }
            if fields.0.len() == MOST_FIELDS {
                refuse!("there are more than {MOST_FIELDS} fields");
            }
            if !value.trim().is_empty() {
                fields.0.push((name.into(), value.into()));
            }
        }
        Ok(fields)
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|field| field.0 == name).map(|field| field.1.as_str())
    }

    /// Whether the hard parts of a page are to be given the whole time limit.
    pub fn waits(&self) -> bool {
        self.get("wait").is_some()
    }

    /// The same with this value for `name`.
    pub fn with(&self, name: &str, value: impl Display) -> Self {
        let mut fields = self.without(name);
        fields.0.push((name.into(), value.to_string()));
        fields
    }

    pub fn without(&self, name: &str) -> Self {
        Self(self.0.iter().filter(|field| field.0 != name).cloned().collect())
    }

    pub fn only(&self, names: &[&str]) -> Self {
        Self(self.0.iter().filter(|field| names.contains(&field.0.as_str())).cloned().collect())
    }

    /// The address with this path and these fields.
    pub fn at(&self, path: &str) -> String {
        if self.0.is_empty() {
            return path.into();
        }
        format!("{path}?{}", form_urlencoded::Serializer::new(String::new()).extend_pairs(&self.0).finish())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_names_the_view_that_made_it() {
        for name in ["Omega+(8,2)", "SL(4,5)/2", "Ω-(8,q)"] {
            for view in [View::Overview, View::Types, View::Class("(t-1)[Va(2)^2](t+2)*#2".into())] {
                assert_eq!(Route::of(&view.path(name)), Some(Route::Group(name.into(), view)));
            }
        }
    }

    #[test]
    fn a_name_may_be_typed_as_it_is() {
        assert_eq!(Route::of("/group/SL(4,5)/2/types/"), Some(Route::Group("SL(4,5)/2".into(), View::Types)));
        assert_eq!(Route::of("/group/GO+(4,3)"), Some(Route::Group("GO+(4,3)".into(), View::Overview)));
    }
}
