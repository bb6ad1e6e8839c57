//! Reads a query: its `WITH`, the parts of a compound, and the clauses of each.

use super::comparison::sort_term;
use super::operand::{Form, Kind, Operand, listed, places, renamed};
use super::rewriter::{CommonTable, Progress, Query, Rewriter};
use super::scope::{Column, Rows, Scope};
use super::sorting::{ColumnTerm, sorts_as_number};
use super::tokens::{Lost, Step, quoted};

const COMPOUNDS: [&str; 3] = ["UNION", "INTERSECT", "EXCEPT"];

/// The words that end the columns of a result, or its tables.
const CLAUSES: [&str; 10] =
    ["FROM", "WHERE", "GROUP", "HAVING", "WINDOW", "ORDER", "LIMIT", "UNION", "INTERSECT", "EXCEPT"];

impl Rewriter<'_> {
    pub(super) fn select(&mut self) -> Step<Query> {
        self.nested(|this| {
            let (start, outer_tables) = (this.input.at, this.common_tables.len());
            let with = this.with()?;
            let Query { sql, rows } = this.compound(start)?;
            let limit = this.limit()?;
            this.common_tables.truncate(outer_tables);
            Ok(Query { sql: Self::bounded(format!("{with} {sql} {limit}"))?, rows })
        })
    }

    /// A subquery within an expression.
    pub(super) fn query_as_operand(&mut self, query: Query) -> Step<Operand> {
        self.scope().needs_power_maps |= query.rows.need_power_maps;
        let kinds: Vec<Kind> = query.rows.columns.iter().map(|column| column.kind).collect();
        Ok(Operand { sql: format!("({})", query.sql), kind: *kinds.first().ok_or(Lost)?, form: Form::Query(kinds) })
    }

    fn with(&mut self) -> Step<String> {
        let opening = self.input.eat_all(&["WITH", "RECURSIVE"]);
        if opening.is_empty() {
            return Ok(opening);
        }
        let first = self.common_tables.len();
        let heads = self.list(|this| {
            let start = this.input.at;
            let name = this.input.advance()?.content();
            let column_names = if this.input.eat(&["("]) { Some(this.input.names()?) } else { None };
            this.input.eat_all(&["AS", "NOT", "MATERIALIZED"]);
            let head = this.input.since(start);
            this.input.expect("(")?;
            this.common_tables.push(CommonTable {
                name,
                column_names,
                body: this.input.at,
                progress: Progress::Waiting,
            });
            this.input.skip_to(&[]);
            this.input.expect(")").map(|()| head)
        })?;
        let tables =
            heads.iter().zip(first..).map(|(head, place)| Ok(format!("{head} ({})", self.common_table(place)?.sql)));
        Ok(format!("{opening} {}", tables.collect::<Step<Vec<_>>>()?.join(", ")))
    }

    /// The query of a common table. Within that query itself, nothing is known of the values of its columns.
    pub(super) fn common_table(&mut self, place: usize) -> Step<Query> {
        let table = &mut self.common_tables[place];
        match &mut table.progress {
            Progress::Done(query) => return Ok(query.clone()),
            Progress::Reading { is_recursive } => {
                *is_recursive = true;
                let names = table.column_names.clone().ok_or(Lost)?;
                let columns = names.into_iter().map(|name| Column::new(name, Kind::Any)).collect();
                return Ok(Query { sql: String::new(), rows: Rows { columns, ..Rows::default() } });
            }
            Progress::Waiting => table.progress = Progress::Reading { is_recursive: false },
        }
        let here = std::mem::replace(&mut self.input.at, table.body);
        let mut query = self.select()?;
        self.input.expect(")")?;
        self.input.at = here;
        let table = &mut self.common_tables[place];
        query.rows.rename(table.column_names.iter().flatten());
        table.progress = Progress::Done(query.clone());
        Ok(query)
    }

    /// The parts of the query that began at `start`, and their `ORDER BY`.
    fn compound(&mut self, start: usize) -> Step<Query> {
        let Query { mut sql, mut rows } = self.part(true)?;
        let own_table = self.common_tables.iter().position(|table| table.body == start);
        if let Some(place) = own_table {
            let names = rows.columns.iter().map(|column| column.name.clone());
            self.common_tables[place].column_names.get_or_insert_with(|| names.collect());
        }
        let mut parts = vec![rows.columns.clone()];
        while self.input.sees(&COMPOUNDS) {
            let operator = self.input.advance()?.sql() + " " + &self.input.eat_all(&["ALL"]);
            let part = self.part(false)?;
            sql += &format!(" {operator} {}", part.sql);
            for (column, other) in rows.columns.iter_mut().zip(&part.rows.columns) {
                column.kind = column.kind.or(other.kind);
            }
            rows.groups = rows.groups.zip(part.rows.groups).map(|(a, b)| format!("{a} OR {b}"));
            rows.need_power_maps |= part.rows.need_power_maps;
            parts.push(part.rows.columns);
        }
        let terms = self.compound_ordering(&parts)?;
        let progress = own_table.map(|place| &self.common_tables[place].progress);
        let is_recursive = matches!(progress, Some(Progress::Reading { is_recursive: true }));
        Ok(Query { sql: sorted(sql, &rows.columns, &terms, is_recursive)?, rows })
    }

    /// One `SELECT` or `VALUES`. If it is the only part, this also reads the `ORDER BY`, which is in its scope.
    fn part(&mut self, is_first: bool) -> Step<Query> {
        self.scopes.push(Scope::default());
        let (mut sql, columns) = if self.input.eat(&["VALUES"]) { self.values()? } else { self.clauses()? };
        if is_first {
            sql += &format!(" {}", self.ordering(&columns)?);
        }
        let scope = self.scopes.pop().ok_or(Lost)?;
        let need_power_maps = scope.needs_power_maps || scope.sources.iter().any(|source| source.rows.need_power_maps);
        let groups = scope.groups();
        self.findings.power_map_groups.extend(groups.clone().filter(|_| need_power_maps));
        Ok(Query { sql, rows: Rows { columns, need_power_maps: need_power_maps && groups.is_none(), groups } })
    }

    fn values(&mut self) -> Step<(String, Vec<Column>)> {
        let rows = self.list(|this| {
            this.input.expect("(")?;
            let row = this.list(Self::expression)?;
            this.input.expect(")").map(|()| row)
        })?;
        let column = |place: usize| {
            let kind = rows.iter().filter_map(|row| row.get(place)).map(|value| value.kind).fold(Kind::Null, Kind::or);
            Column::new(format!("column{}", place + 1), kind)
        };
        let texts: Vec<String> = rows.iter().map(listed).collect();
        Ok((format!("VALUES ({})", texts.join("), (")), (0..rows[0].len()).map(column).collect()))
    }

    fn clauses(&mut self) -> Step<(String, Vec<Column>)> {
        self.input.expect("SELECT")?;
        let quantifier = self.input.eat_all(&["DISTINCT", "ALL"]);
        // The tables come later in the text, but give the names in the result their meaning.
        let results_start = self.input.at;
        self.skip_results();
        let results_end = self.input.at;
        let from = if self.input.eat(&["FROM"]) { format!("FROM {}", self.joins()?) } else { String::new() };
        let from_end = std::mem::replace(&mut self.input.at, results_start);
        let (mut columns, mut aliases) = (Vec::new(), Vec::new());
        let mut results = self.list(|this| this.result(&mut columns, &mut aliases))?;
        if std::mem::replace(&mut self.input.at, from_end) != results_end {
            return Err(Lost);
        }
        self.scope().aliases = aliases;
        if self.options.adds_groups && quantifier.is_empty() && self.is_whole_statement() {
            for (place, group) in columns.iter().enumerate().filter_map(|(i, c)| Some((i, c.matrix_group.clone()?))) {
                self.findings.matrix_columns.push(place);
                results.push(group);
            }
        }

        let mut sql = format!("SELECT {quantifier} {} {from}", results.join(", "));
        if self.input.eat(&["WHERE"]) {
            sql += &format!(" WHERE {}", self.condition()?);
        }
        if self.input.eat(&["GROUP"]) {
            self.input.expect("BY")?;
            sql += &format!(" GROUP BY {}", listed(&self.list(Self::expression)?));
        }
        if self.input.eat(&["HAVING"]) {
            sql += &format!(" HAVING {}", self.condition()?);
        }
        if self.input.eat(&["WINDOW"]) {
            let windows = self.list(|this| {
                let name = this.input.advance()?.sql();
                this.input.expect("AS")?;
                Ok(format!("{name} AS {}", this.window()?))
            })?;
            sql += &format!(" WINDOW {}", windows.join(", "));
        }
        Ok((sql, columns))
    }

    /// Whether the current `SELECT` is within no other, and is no part of a compound.
    fn is_whole_statement(&mut self) -> bool {
        if self.depth > 1 {
            return false;
        }
        let here = std::mem::take(&mut self.input.at);
        self.input.skip_to(&COMPOUNDS);
        std::mem::replace(&mut self.input.at, here) == self.input.tokens.len()
    }

    fn skip_results(&mut self) {
        loop {
            self.input.skip_to(&[&CLAUSES[..], &[";"]].concat());
            // `IS DISTINCT FROM` is an operator, and `window` is a name unless a definition follows.
            let is_operator = self.input.tokens[self.input.at - 1].is_among(&["DISTINCT"]);
            let is_name = self.input.sees(&["WINDOW"]) && !self.input.sees_at(2, &["AS"]);
            if self.input.peek().is_none() || !(is_operator || is_name) {
                return;
            }
            self.input.at += 1;
        }
    }

    /// One item of a result. It adds its columns, and those that have a name of their own also to the aliases.
    fn result(&mut self, columns: &mut Vec<Column>, aliases: &mut Vec<Column>) -> Step<String> {
        let start = self.input.at;
        let is_qualified_star = self.input.sees_at(1, &["."]) && self.input.sees_at(2, &["*"]);
        if is_qualified_star || self.input.sees(&["*"]) {
            let qualifier = self.input.peek().filter(|_| is_qualified_star).map(|name| name.content());
            self.input.at += if is_qualified_star { 3 } else { 1 };
            columns.extend(self.scope().all_columns(qualifier.as_deref()));
            return Ok(self.input.since(start));
        }
        let operand = self.expression()?;
        let written = self.input.original(start..self.input.at);
        let alias = self.alias(&[])?;
        let matrix_group = if let Form::Matrices(group) = &operand.form { Some(group.clone()) } else { None };
        let (name, is_renamed) = match (&alias, operand.form) {
            (Some(alias), _) => (alias.clone(), true),
            (None, Form::Column(name)) => (name, false),
            (None, _) => (written.into(), true),
        };
        let sql = if is_renamed { format!("{} AS {}", operand.sql, quoted(&name)) } else { operand.sql.clone() };
        let column =
            Column { sql: operand.sql, written: written.into(), matrix_group, ..Column::new(name, operand.kind) };
        aliases.extend(alias.map(|_| column.clone()));
        columns.push(column);
        Ok(sql)
    }

    /// The name that is given to a column or a table, with or without `AS`. These words are none.
    pub(super) fn alias(&mut self, keywords: &[&str]) -> Step<Option<String>> {
        let is_name = self.input.peek().is_some_and(|token| token.may_be_name());
        if self.input.eat(&["AS"]) || is_name && !self.input.sees(&CLAUSES) && !self.input.sees(keywords) {
            return Ok(Some(self.input.advance()?.content()));
        }
        Ok(None)
    }

    fn limit(&mut self) -> Step<String> {
        let mut sql = String::new();
        while self.input.sees(&["LIMIT"]) || !sql.is_empty() && self.input.sees(&["OFFSET", ","]) {
            let word = self.input.advance()?.text;
            sql += &format!(" {word} {}", self.expression()?.sql);
        }
        Ok(sql)
    }
}

/// A compound query with its `ORDER BY`. Keys need a query around it, which a recursion cannot have.
fn sorted(sql: String, columns: &[Column], terms: &[ColumnTerm], is_recursive: bool) -> Step<String> {
    if terms.is_empty() {
        return Ok(sql);
    }
    let (names, mut texts) = (places(columns.len()), Vec::new());
    let is_signed =
        |term: &ColumnTerm| columns.get(term.place).is_some_and(|c| matches!(c.kind, Kind::Integer | Kind::Any));
    let needs_keys = !is_recursive && terms.iter().any(is_signed);
    for ColumnTerm { place, collation, direction } in terms {
        let column = columns.get(*place).ok_or(Lost)?;
        let name = if needs_keys { names[*place].clone() } else { (place + 1).to_string() };
        let term = match collation {
            _ if sorts_as_number(column, collation.as_ref()) => {
                sort_term(&name, if needs_keys { column.kind } else { Kind::Natural })
            }
            Some(collation) => format!("{name} COLLATE {}", quoted(collation)),
            None => name,
        };
        texts.push(format!("{term} {direction}"));
    }
    let ordering = texts.join(", ");
    if !needs_keys {
        return Ok(format!("{sql} ORDER BY {ordering}"));
    }
    let results = names.iter().zip(columns).map(|(name, column)| format!("{name} AS {}", quoted(&column.name)));
    Ok(format!("SELECT {} FROM {} ORDER BY {ordering}", Vec::from_iter(results).join(", "), renamed(&sql, &names)))
}
