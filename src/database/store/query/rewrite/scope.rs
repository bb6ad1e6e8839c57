//! What the names in one `SELECT` stand for, and which groups it asks for power maps.

use super::operand::Kind;
use super::tokens::quoted;
use std::ops::Range;

/// A column of a table or of a query.
#[derive(Clone, Debug)]
pub(super) struct Column {
    pub(super) name: String,
    pub(super) kind: Kind,
    /// The expression that gives it within its query.
    pub(super) sql: String,
    /// The same before rewriting.
    pub(super) written: String,
    /// Whether `group_details` has it under this name, or it is `group_name`.
    pub(super) is_about_group: bool,
    /// If it is a call that gives matrices, the expression that names their group.
    pub(super) matrix_group: Option<String>,
}

impl Column {
    pub(super) fn new(name: String, kind: Kind) -> Column {
        Column {
            is_about_group: name == "group_name",
            name,
            kind,
            sql: String::new(),
            written: String::new(),
            matrix_group: None,
        }
    }

    pub(super) fn is_named(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }
}

/// What is known of the rows of a table or of a query.
#[derive(Clone, Debug, Default)]
pub(super) struct Rows {
    pub(super) columns: Vec<Column>,
    /// A condition on `group_details` that their groups meet.
    pub(super) groups: Option<String>,
    /// Whether they depend on the power maps of groups that no condition has narrowed yet.
    pub(super) need_power_maps: bool,
}

impl Rows {
    pub(super) fn rename<'a>(&mut self, names: impl Iterator<Item = &'a String>) {
        for (column, name) in self.columns.iter_mut().zip(names).filter(|(column, name)| !column.is_named(name)) {
            *column = Column::new(name.clone(), column.kind);
        }
    }
}

/// A table in a `FROM`.
pub(super) struct Source {
    pub(super) alias: Option<String>,
    pub(super) rows: Rows,
    /// The columns by which it is joined to the tables before it. A `*` leaves them out.
    pub(super) shared: Vec<String>,
    /// The conditions of the query on the groups of its rows.
    pub(super) conditions: Vec<String>,
}

impl Source {
    pub(super) fn new(alias: Option<String>, rows: Rows) -> Source {
        Source { alias, rows, shared: Vec::new(), conditions: Vec::new() }
    }

    /// Whether a name with this qualifier, or with none, may be one of its columns.
    pub(super) fn answers_to(&self, qualifier: Option<&str>) -> bool {
        qualifier.is_none_or(|name| self.alias.as_ref().is_some_and(|alias| alias.eq_ignore_ascii_case(name)))
    }

    pub(super) fn column(&self, name: &str) -> Option<&Column> {
        self.rows.columns.iter().find(|column| column.is_named(name))
    }
}

/// One reading of a column.
pub(super) struct Reading {
    /// The place of its scope, from the outermost.
    pub(super) depth: usize,
    /// The place of its source, if the column is about the group.
    pub(super) group_source: Option<usize>,
    /// The tokens of its qualifier.
    pub(super) qualifier: Range<usize>,
}

#[derive(Default)]
pub(super) struct Scope {
    pub(super) sources: Vec<Source>,
    /// The columns of the result that have an `AS`.
    pub(super) aliases: Vec<Column>,
    pub(super) needs_power_maps: bool,
}

impl Scope {
    /// The kind of a name, and the place of its source if it is about the group.
    pub(super) fn read(&mut self, qualifier: Option<&str>, name: &str) -> Option<(Kind, Option<usize>)> {
        let sources = self.sources.iter().enumerate().filter(|(_, source)| source.answers_to(qualifier));
        let columns: Vec<(usize, &Column)> =
            sources.filter_map(|(place, source)| Some((place, source.column(name)?))).collect();
        let Some(&(place, first)) = columns.first() else {
            let alias = self.aliases.iter().find(|alias| qualifier.is_none() && alias.is_named(name));
            return alias.map(|alias| (alias.kind, None));
        };
        self.needs_power_maps |= first.is_named("is_real") || first.is_named("inverse_index");
        let kind = columns.iter().map(|(_, column)| column.kind).fold(Kind::Null, Kind::or);
        Some((kind, first.is_about_group.then_some(place)))
    }

    /// The columns that `*` stands for, with this qualifier or with none.
    pub(super) fn all_columns(&self, qualifier: Option<&str>) -> Vec<Column> {
        let mut columns = Vec::new();
        for source in self.sources.iter().filter(|source| source.answers_to(qualifier)) {
            let is_left_out =
                |column: &Column| qualifier.is_none() && source.shared.iter().any(|name| column.is_named(name));
            let prefix = source.alias.as_ref().map(|alias| quoted(alias) + ".").unwrap_or_default();
            let own = source.rows.columns.iter().filter(|column| !is_left_out(column));
            columns.extend(own.map(|column| {
                let sql = format!("{prefix}{}", quoted(&column.name));
                Column { written: sql.clone(), sql, matrix_group: None, ..column.clone() }
            }));
        }
        columns
    }

    /// A condition that the groups in question meet. Sources may be about different groups, so one of them is enough.
    pub(super) fn groups(&self) -> Option<String> {
        let of_source = |source: &Source| {
            let conditions: Vec<&str> = source.conditions.iter().chain(&source.rows.groups).map(|c| &c[..]).collect();
            (!conditions.is_empty()).then(|| format!("({})", conditions.join(") AND (")))
        };
        let conditions: Vec<String> = self.sources.iter().filter_map(of_source).collect();
        (!conditions.is_empty()).then(|| conditions.join(" OR "))
    }
}
