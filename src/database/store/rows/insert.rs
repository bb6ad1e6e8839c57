//! Writes the chunks of a group, one after another.

use super::insertions::Insertions;
use super::pieces::{Pieces, cut};
use crate::database::store::chunk::{Chunk, ClassRow};
use crate::database::store::number::log10;
use crate::database::store::schema::Format;
use rusqlite::{Connection, Result, Statement, params};
use std::sync::LazyLock;

type Statements = LazyLock<Insertions>;

/// In these, ?1 is the group, and ?2 the first index.
static CLASSES: Statements = LazyLock::new(|| Insertions::new("class_data", |i| format!("(?1,?2+{i},?,?,?,?,?)")));
static CLASSES_OF_FORMAT_1: Statements =
    LazyLock::new(|| Insertions::new("class_data", |i| format!("(?1,?2+{i},?,?,?,?,?,?)")));
static POWERS: Statements = LazyLock::new(|| Insertions::new("power_data", |_| "(?1,?,?,?)".into()));
/// In these, ?1 is the first id.
static HEADS: Statements = LazyLock::new(|| Insertions::new("head_data", |i| format!("(?1+{i},?)")));
static TAILS: Statements = LazyLock::new(|| Insertions::new("tail_data", |i| format!("(?1+{i},?)")));

/// The end of a group's rows.
pub(crate) struct Inserter {
    name: String,
    group_id: i64,
    next_index: u64,
    chunk_count: u64,
    /// Format 1 numbers the centralizers of each group, and format 2 those of the file.
    next_centralizer: u64,
    /// The heads and the tails, which format 1 lacks.
    pieces: Option<(Pieces, Pieces)>,
}

impl Inserter {
    /// No other group may get rows until this one has all of its own.
    pub(crate) fn new(sql: &Connection, format: Format, name: &str, group_id: i64) -> Result<Self> {
        let mut inserter =
            Inserter { name: name.into(), group_id, next_index: 1, chunk_count: 0, next_centralizer: 1, pieces: None };
        if format == Format::Two {
            let next_id = |table: &str| {
                let query = format!("SELECT coalesce(max(id), 0) + 1 FROM {table}");
                sql.prepare_cached(&query)?.query_row([], |row| row.get(0))
            };
            inserter.next_centralizer = next_id("centralizer_data")?;
            inserter.pieces =
                Some((Pieces::new(&HEADS, next_id("head_data")?), Pieces::new(&TAILS, next_id("tail_data")?)));
        }
        Ok(inserter)
    }

    pub(crate) fn group_id(&self) -> i64 {
        self.group_id
    }

    pub(crate) fn chunk_count(&self) -> u64 {
        self.chunk_count
    }

    /// The number of classes so far.
    pub(crate) fn class_count(&self) -> u64 {
        self.next_index - 1
    }

    pub(crate) fn insert(&mut self, sql: &Connection, chunk: &Chunk) -> Result<()> {
        self.insert_powers(sql, chunk)?;
        sql.prepare_cached("INSERT INTO chunk_data VALUES (?,?,?,?,?,?,?,?,?)")?.execute(params![
            self.group_id,
            self.next_index,
            chunk.classes.len(),
            self.next_centralizer,
            chunk.centralizers.len(),
            chunk.position,
            self.checksum(chunk),
            chunk.representatives,
            chunk.generators
        ])?;
        self.insert_rows(sql, chunk)
    }

    /// The same for a chunk whose powers and blobs are in the file already, from format 1.
    pub(crate) fn adopt(&mut self, sql: &Connection, chunk: &Chunk) -> Result<()> {
        let update = "UPDATE chunk_data SET first_centralizer = ?, checksum = ? WHERE group_id = ? AND first_index = ?";
        let values = (self.next_centralizer, self.checksum(chunk), self.group_id, self.next_index);
        sql.prepare_cached(update)?.execute(values)?;
        self.insert_rows(sql, chunk)
    }

    fn checksum(&self, chunk: &Chunk) -> i64 {
        chunk.checksum(&self.name, self.next_index, self.next_centralizer)
    }

    fn insert_powers(&self, sql: &Connection, chunk: &Chunk) -> Result<()> {
        let classes = (self.next_index..).zip(&chunk.classes);
        let powers: Vec<[u64; 3]> = classes
            .flat_map(|(index, row)| row.powers.iter().map(move |&(prime, power)| [index, prime, power]))
            .collect();
        POWERS.run(sql, &powers, |statement, _, run| {
            statement.raw_bind_parameter(1, self.group_id)?;
            (2..).zip(run.as_flattened()).try_for_each(|(at, value)| statement.raw_bind_parameter(at, value))
        })
    }

    fn insert_rows(&mut self, sql: &Connection, chunk: &Chunk) -> Result<()> {
        let first_centralizer = self.next_centralizer;
        let centralizer = |row: &ClassRow| first_centralizer + row.centralizer as u64;
        if let Some((heads, tails)) = &mut self.pieces {
            let cuts: Vec<_> = chunk.labels().map(cut).collect();
            let heads = heads.store(sql, cuts.iter().map(|&(head, _)| head))?;
            let tails = tails.store(sql, cuts.iter().map(|&(_, tail)| tail))?;
            self.insert_classes(sql, chunk, &CLASSES, 5, |statement, at, place| {
                let row = &chunk.classes[place];
                let values = [row.element_order, heads[place], tails[place], centralizer(row)];
                (at..).zip(values).try_for_each(|(at, value)| statement.raw_bind_parameter(at, value))
            })?;
        } else {
            self.insert_classes(sql, chunk, &CLASSES_OF_FORMAT_1, 6, |statement, at, place| {
                let row = &chunk.classes[place];
                statement.raw_bind_parameter(at, chunk.label(row))?;
                let values = [row.element_order, centralizer(row), row.is_semisimple.into(), row.is_unipotent.into()];
                (at + 1..).zip(values).try_for_each(|(at, value)| statement.raw_bind_parameter(at, value))
            })?;
        }
        self.insert_centralizers(sql, chunk)?;
        self.chunk_count += 1;
        self.next_index += chunk.class_count();
        self.next_centralizer += chunk.centralizers.len() as u64;
        Ok(())
    }

    /// A row has `width` parameters of its own, of which the last is the inverse. `bind` is given the number of the
    /// first, and the place of the class in the chunk.
    fn insert_classes(
        &self,
        sql: &Connection,
        chunk: &Chunk,
        insertions: &Insertions,
        width: usize,
        bind: impl Fn(&mut Statement, usize, usize) -> Result<()>,
    ) -> Result<()> {
        insertions.run(sql, &chunk.classes, |statement, before, run| {
            statement.raw_bind_parameter(1, self.group_id)?;
            statement.raw_bind_parameter(2, self.next_index + before as u64)?;
            for (i, row) in run.iter().enumerate() {
                let at = 3 + i * width;
                bind(statement, at, before + i)?;
                // A group has all inverses or none, and a statement comes from the cache without its values.
                if let Some(inverse) = row.inverse {
                    statement.raw_bind_parameter(at + width - 1, inverse)?;
                }
            }
            Ok(())
        })
    }

    fn insert_centralizers(&self, sql: &Connection, chunk: &Chunk) -> Result<()> {
        let is_format_2 = self.pieces.is_some();
        let mut statement = sql.prepare_cached(match is_format_2 {
            true => "INSERT INTO centralizer_data VALUES (?1,?2,?3,?4,?5,?6,?7,?8,?9)",
            false => "INSERT INTO centralizer_data VALUES (?8,?1,?2,?3,?4,?5,?6,?7)",
        })?;
        for (number, z) in (self.next_centralizer..).zip(&chunk.centralizers) {
            let shared = params![number, z.order, z.order_log10, z.class_size, z.structure, z.generator_count, z.note];
            (1..).zip(shared).try_for_each(|(at, value)| statement.raw_bind_parameter(at, value))?;
            if is_format_2 {
                statement.raw_bind_parameter(8, &z.coset)?;
                statement.raw_bind_parameter(9, log10(&z.class_size.value()))?;
            } else {
                statement.raw_bind_parameter(8, self.group_id)?;
            }
            statement.raw_execute()?;
        }
        Ok(())
    }
}
