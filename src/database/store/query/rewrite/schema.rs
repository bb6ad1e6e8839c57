//! What the database says of a table that a query names.

use super::operand::Kind;
use super::operations::Affinity;
use super::scope::{Column, Rows};
use crate::database::store::query::views::{DETAIL_VIEWS, VIEWS, has_details};
use rusqlite::{Connection, OptionalExtension, Result};

pub(super) struct Table {
    /// `main` or `temp`, unless the query names another.
    pub(super) schema: String,
    pub(super) rows: Rows,
    /// For a user's own view, the statement that created it.
    pub(super) definition: Option<String>,
}

impl Table {
    pub(super) fn find(sql: &Connection, schema: Option<&str>, name: &str) -> Result<Table> {
        let view_in = |schema: &str| {
            let query =
                format!("SELECT sql FROM {schema}.sqlite_master WHERE type = 'view' AND name = ? COLLATE NOCASE");
            sql.query_row(&query, [name], |row| row.get::<_, String>(0)).optional()
        };
        let schema = match schema {
            Some(schema) => schema.to_ascii_lowercase(),
            None => if view_in("temp")?.is_some() { "temp" } else { "main" }.into(),
        };
        let view = name.to_ascii_lowercase();
        let has_our_details = schema != "main" || has_details(sql, "main")?;
        let is_ours = VIEWS.contains(&&view[..]) || DETAIL_VIEWS.contains(&&view[..]) && has_our_details;

        let mut statement = sql.prepare("SELECT name, type FROM pragma_table_xinfo(?, ?) WHERE hidden != 1")?;
        let columns = statement.query_map([name, &schema], |row| {
            let (name, type_name): (String, String) = (row.get(0)?, row.get(1)?);
            let kind = if is_ours { kind_in_our_views(&name) } else { kind_in_table(&type_name) };
            let mut column = Column::new(name, kind);
            column.is_about_group |= is_ours && view.starts_with("group");
            Ok(column)
        })?;
        let rows =
            Rows { columns: columns.collect::<Result<_>>()?, groups: None, need_power_maps: view == "power_maps" };
        let definition = if is_ours || schema != "main" { None } else { view_in("main")? };
        Ok(Table { schema, rows, definition })
    }
}

fn kind_in_our_views(column: &str) -> Kind {
    match column {
        "group_order" | "element_order" | "class_size" | "centralizer_order" | "expected" | "found" => Kind::Natural,
        "name" | "family" | "field_polynomial" | "form_kind" | "form" | "simple_name" | "socle" => Kind::Other,
        "group_name" | "label" | "centralizer_structure" | "coset" => Kind::Other,
        _ if column.ends_with("_log10") => Kind::Real,
        _ => Kind::Small,
    }
}

/// A column with a numeric type has rounded whatever large integer it was given, and one of TEXT holds words.
fn kind_in_table(type_name: &str) -> Kind {
    let keeps_values = Affinity::of(type_name) == Affinity::None || type_name.eq_ignore_ascii_case("any");
    if keeps_values { Kind::Any } else { Kind::Other }
}
