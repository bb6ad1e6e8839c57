//! Reads a `FROM`. A user's view is replaced by its query, which is rewritten like any other.

use super::expression::QUERY_STARTS;
use super::operand::{Kind, Operand, listed, renamed};
use super::rewriter::{Options, Query, Rewriter};
use super::schema::Table;
use super::scope::{Column, Source};
use super::tokens::{Lost, Step, quoted};

const JOINS: [&str; 8] = ["NATURAL", "LEFT", "RIGHT", "FULL", "OUTER", "INNER", "CROSS", "JOIN"];

impl Rewriter<'_> {
    /// Tables with the joins between them. They become the sources of the current scope.
    pub(super) fn joins(&mut self) -> Step<String> {
        let mut sql = self.source()?;
        while self.input.sees(&[","]) || self.input.sees(&JOINS) {
            let operator = if self.input.eat(&[","]) { ",".into() } else { self.input.eat_all(&JOINS) };
            let first = self.scope().sources.len();
            sql += &format!(" {operator} {}", self.source()?);
            let start = self.input.at;
            if operator.to_ascii_uppercase().contains("NATURAL") {
                let columns = self.scope().sources[first..].iter().flat_map(|source| &source.rows.columns);
                let names = columns.map(|column| column.name.clone()).collect();
                self.share(first, names);
            } else if self.input.eat(&["USING"]) {
                self.input.expect("(")?;
                let names = self.input.names()?;
                self.share(first, names);
                sql += &format!(" {}", self.input.since(start));
            } else if self.input.eat(&["ON"]) {
                sql += &format!(" ON {}", self.condition()?);
            }
        }
        Ok(sql)
    }

    /// Joins the sources from `first` on to those before them, by those of these columns that both have.
    fn share(&mut self, first: usize, names: Vec<String>) {
        let mut notes = Vec::new();
        let (before, joined) = self.scope().sources.split_at_mut(first);
        for name in names {
            let Some(left) = before.iter().find_map(|source| source.column(&name)) else { continue };
            for source in joined.iter_mut() {
                let Some(right) = source.column(&name) else { continue };
                let is_order = left.kind.min(right.kind) == Kind::Natural || left.kind.min(right.kind) == Kind::Integer;
                if is_order && matches!(left.kind.max(right.kind), Kind::Real | Kind::Other) {
                    notes.push(format!(
                        "USING and NATURAL match {name} only where both sides have the same type; ON with = is exact, \
                         and so is big_cmp"
                    ));
                }
                source.shared.push(name.clone());
            }
        }
        self.findings.notes.extend(notes);
    }

    /// A table, a query or a join in brackets, with its alias.
    fn source(&mut self) -> Step<String> {
        let keywords = [&JOINS[..], &["ON", "USING", "INDEXED", "NOT"]].concat();
        let (query, name) = if !self.input.eat(&["("]) {
            let (query, name) = self.table()?;
            (query, Some(name))
        } else if self.input.sees(&QUERY_STARTS) {
            let query = self.select()?;
            self.input.expect(")")?;
            (Query { sql: format!("({})", query.sql), ..query }, None)
        } else {
            let first = self.scope().sources.len();
            let joins = self.nested(Self::joins)?;
            self.input.expect(")")?;
            let Some(alias) = self.alias(&keywords)? else { return Ok(format!("({joins})")) };
            self.scope().sources[first..].iter_mut().for_each(|source| source.alias = Some(alias.clone()));
            return Ok(format!("({joins}) AS {}", quoted(&alias)));
        };
        let alias = self.alias(&keywords)?;
        // A view has lost its name, and is now a query in brackets.
        let shown = alias.as_ref().or(name.as_ref().filter(|_| query.sql.starts_with('(')));
        let shown = shown.map(|alias| format!("AS {}", quoted(alias))).unwrap_or_default();
        let start = self.input.at;
        if self.input.sees(&["INDEXED", "NOT"]) {
            self.input.at += if self.input.sees(&["NOT"]) { 2 } else { 3 };
        }
        self.scope().sources.push(Source::new(alias.or(name), query.rows));
        Ok(format!("{} {shown} {}", query.sql, self.input.since(start)))
    }

    /// The table that follows `IN`.
    pub(super) fn table_as_operand(&mut self) -> Step<Operand> {
        let (table, _) = self.table()?;
        self.query_as_operand(Query { sql: format!("SELECT * FROM {}", table.sql), ..table })
    }

    /// What stands for a table in a `FROM`, and its name.
    fn table(&mut self) -> Step<(Query, String)> {
        let start = self.input.at;
        let (mut name, mut schema) = (self.input.advance()?.content(), None);
        if self.input.eat(&["."]) {
            schema = Some(std::mem::replace(&mut name, self.input.advance()?.content()));
        }
        let mut sql = self.input.since(start);
        let common = self.common_tables.iter().rposition(|table| table.name.eq_ignore_ascii_case(&name));
        if let Some(place) = common.filter(|_| schema.is_none()) {
            return Ok((Query { sql, rows: self.common_table(place)?.rows }, name));
        }
        let table = Table::find(self.database, schema.as_deref(), &name).map_err(|_| Lost)?;
        if table.rows.columns.is_empty() {
            return Err(Lost);
        }
        if let Some(definition) = &table.definition {
            return Ok((self.view(definition, &table.rows.columns)?, name));
        }
        if self.is_view {
            sql = format!("{}.{}", quoted(&table.schema), quoted(&name));
        }
        if self.input.eat(&["("]) {
            let arguments = if self.input.sees(&[")"]) { Vec::new() } else { self.list(Self::expression)? };
            self.input.expect(")")?;
            sql += &format!("({})", listed(&arguments));
        }
        Ok((Query { sql, rows: table.rows }, name))
    }

    /// The query of a `CREATE VIEW`, in brackets, with the names of these columns.
    fn view(&mut self, definition: &str, columns: &[Column]) -> Step<Query> {
        let mut inner = Rewriter {
            is_view: true,
            depth: self.depth,
            ..Rewriter::new(self.database, definition, Options::default())
        };
        inner.input.skip_to(&["AS"]);
        inner.input.expect("AS")?;
        let Query { sql, mut rows } = inner.select()?;
        if inner.input.peek().is_some() || rows.columns.len() != columns.len() {
            return Err(Lost);
        }
        self.findings.power_map_groups.extend(inner.findings.power_map_groups);
        self.findings.notes.extend(inner.findings.notes);
        rows.rename(columns.iter().map(|column| &column.name));
        let names: Vec<String> = columns.iter().map(|column| quoted(&column.name)).collect();
        Ok(Query { sql: renamed(&sql, &names), rows })
    }
}
