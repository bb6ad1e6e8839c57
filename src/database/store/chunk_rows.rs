//! The SQL that writes a chunk's rows and reads them back.

use super::chunk::{CentralizerRow, Chunk, ClassRow, MOST_CLASSES};
use rusqlite::{Connection, OptionalExtension, Result, Statement, params};
use std::sync::LazyLock;

/// Where a chunk stands in its group. Classes and centralizers count from 1.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) group_id: i64,
    pub(super) first_index: u64,
    pub(super) first_centralizer: u64,
}

/// Names a chunk by one of its classes.
#[derive(Clone, Copy)]
pub(super) enum Key {
    Index(u64),
    Position([u8; 16]),
}

/// The statements that insert many rows of one table, each with its number of rows, down to one.
struct Insertions([(usize, String); 3]);

impl Insertions {
    /// `row` gives the values of row i. `OR FAIL` spares SQLite a journal for each statement.
    fn new(table: &str, row: impl Fn(usize) -> String) -> Self {
        let text = |count| {
            let rows: Vec<String> = (0..count).map(&row).collect();
            format!("INSERT OR FAIL INTO {table} VALUES {}", rows.join(","))
        };
        Self([64, 8, 1].map(|count| (count, text(count))))
    }

    /// Inserts all the rows. `bind` is given a statement, the number of rows before it, and its own rows.
    fn run<T>(
        &self,
        sql: &Connection,
        rows: &[T],
        bind: impl Fn(&mut Statement, usize, &[T]) -> Result<()>,
    ) -> Result<()> {
        let mut done = 0;
        for (count, text) in &self.0 {
            if rows.len() - done < *count {
                continue;
            }
            let mut statement = sql.prepare_cached(text)?;
            for run in rows[done..].chunks_exact(*count) {
                bind(&mut statement, done, run)?;
                statement.raw_execute()?;
                done += count;
            }
        }
        Ok(())
    }
}

/// In both, ?1 is the group. For classes, ?2 is the first index.
static CLASSES: LazyLock<Insertions> =
    LazyLock::new(|| Insertions::new("class_data", |i| format!("(?1,?2+{i},?,?,?,?,?,?)")));
static POWERS: LazyLock<Insertions> = LazyLock::new(|| Insertions::new("power_data", |_| "(?1,?,?,?)".into()));

pub(super) fn insert(sql: &Connection, group: &str, place: Place, chunk: &Chunk) -> Result<()> {
    let id = place.group_id;
    CLASSES.run(sql, &chunk.classes, |statement, before, run| {
        bind_classes(statement, place, place.first_index + before as u64, chunk, run)
    })?;
    let classes = (place.first_index..).zip(&chunk.classes);
    let powers: Vec<[u64; 3]> =
        classes.flat_map(|(index, row)| row.powers.iter().map(move |&(prime, power)| [index, prime, power])).collect();
    POWERS.run(sql, &powers, |statement, _, run| {
        statement.raw_bind_parameter(1, id)?;
        (2..).zip(run.as_flattened()).try_for_each(|(at, value)| statement.raw_bind_parameter(at, value))
    })?;
    let mut statement = sql.prepare_cached("INSERT INTO centralizer_data VALUES (?,?,?,?,?,?,?,?)")?;
    for (number, z) in (place.first_centralizer..).zip(&chunk.centralizers) {
        statement.execute(params![
            id,
            number,
            z.order,
            z.order_log10,
            z.class_size,
            z.structure,
            z.generator_count,
            z.note
        ])?;
    }
    sql.prepare_cached("INSERT INTO chunk_data VALUES (?,?,?,?,?,?,?,?,?)")?.execute(params![
        id,
        place.first_index,
        chunk.classes.len(),
        place.first_centralizer,
        chunk.centralizers.len(),
        chunk.position,
        chunk.checksum(group, place.first_index, place.first_centralizer),
        chunk.representatives,
        chunk.generators
    ])?;
    Ok(())
}

fn bind_classes(
    statement: &mut Statement,
    place: Place,
    first_index: u64,
    chunk: &Chunk,
    run: &[ClassRow],
) -> Result<()> {
    statement.raw_bind_parameter(1, place.group_id)?;
    statement.raw_bind_parameter(2, first_index)?;
    for (at, row) in (3..).step_by(6).zip(run) {
        let centralizer = place.first_centralizer + row.centralizer as u64;
        statement.raw_bind_parameter(at, chunk.label(row))?;
        statement.raw_bind_parameter(at + 1, &row.element_order)?;
        statement.raw_bind_parameter(at + 2, centralizer)?;
        statement.raw_bind_parameter(at + 3, row.is_semisimple)?;
        statement.raw_bind_parameter(at + 4, row.is_unipotent)?;
        // A group has all inverses or none, and a statement comes from the cache without its values.
        if let Some(inverse) = row.inverse {
            statement.raw_bind_parameter(at + 5, inverse)?;
        }
    }
    Ok(())
}

/// The last chunk that starts at or before the key, with its first index.
/// None if there is none, or if it does not match its checksum.
pub(super) fn read(sql: &Connection, group: &str, group_id: i64, key: Key) -> Result<Option<(u64, Chunk)>> {
    let (column, value): (_, &dyn rusqlite::ToSql) = match &key {
        Key::Index(index) => ("first_index", index),
        Key::Position(position) => ("position", position),
    };
    let mut statement = sql.prepare_cached(&format!(
        "SELECT first_index, class_count, first_centralizer, centralizer_count, checksum,
             position, representatives, generators
         FROM chunk_data WHERE group_id = ? AND {column} <= ? ORDER BY {column} DESC LIMIT 1"
    ))?;
    // The other tables are read while this statement is open, and so in its transaction.
    let found = statement.query_row((group_id, value), |row| {
        let place = Place { group_id, first_index: row.get(0)?, first_centralizer: row.get(2)? };
        let (class_count, centralizer_count): (usize, usize) = (row.get(1)?, row.get(3)?);
        if !(1..=MOST_CLASSES).contains(&class_count) || centralizer_count > class_count {
            return Ok(None);
        }
        let mut chunk = Chunk {
            position: row.get(5)?,
            representatives: row.get(6)?,
            generators: row.get(7)?,
            centralizers: read_centralizers(sql, place, centralizer_count)?,
            ..Chunk::default()
        };
        read_classes(sql, place, class_count, &mut chunk)?;
        if (chunk.classes.len(), chunk.centralizers.len()) != (class_count, centralizer_count)
            || !chunk.is_well_formed()
        {
            return Ok(None);
        }
        chunk.digest = chunk.compute_digest();
        let checksum = chunk.checksum(group, place.first_index, place.first_centralizer);
        Ok((checksum == row.get::<_, i64>(4)?).then_some((place.first_index, chunk)))
    });
    Ok(found.optional()?.flatten())
}

/// Stops at the first row that is out of sequence.
fn read_centralizers(sql: &Connection, place: Place, count: usize) -> Result<Vec<CentralizerRow>> {
    let mut statement = sql.prepare_cached(
        "SELECT centralizer, centralizer_order, order_log10, class_size, structure,
             generator_count, note
         FROM centralizer_data WHERE group_id = ? AND centralizer >= ? ORDER BY centralizer",
    )?;
    let mut rows = statement.query((place.group_id, place.first_centralizer))?;
    let mut centralizers = Vec::with_capacity(count);
    for number in (place.first_centralizer..).take(count) {
        match rows.next()? {
            Some(row) if row.get::<_, u64>(0)? == number => centralizers.push(CentralizerRow {
                order: row.get(1)?,
                order_log10: row.get(2)?,
                class_size: row.get(3)?,
                structure: row.get(4)?,
                generator_count: row.get(5)?,
                note: row.get(6)?,
            }),
            _ => break,
        }
    }
    Ok(centralizers)
}

/// Stops at the first row that is out of sequence.
fn read_classes(sql: &Connection, place: Place, count: usize, chunk: &mut Chunk) -> Result<()> {
    /// More primes than divide any element order.
    const MOST_PRIMES: usize = 256;
    let mut statement = sql.prepare_cached(
        "SELECT class_index, label, element_order, centralizer, is_semisimple, is_unipotent,
             inverse_index
         FROM class_data WHERE group_id = ? AND class_index >= ? ORDER BY class_index",
    )?;
    let mut rows = statement.query((place.group_id, place.first_index))?;
    for index in (place.first_index..).take(count) {
        let row = match rows.next()? {
            Some(row) if row.get::<_, u64>(0)? == index => row,
            _ => break,
        };
        let start = chunk.labels.len();
        chunk.labels.push_str(row.get_ref(1)?.as_str()?);
        let centralizer = row.get::<_, u64>(3)?.wrapping_sub(place.first_centralizer);
        chunk.classes.push(ClassRow {
            label: start..chunk.labels.len(),
            element_order: row.get(2)?,
            centralizer: usize::try_from(centralizer).unwrap_or(usize::MAX),
            is_semisimple: row.get(4)?,
            is_unipotent: row.get(5)?,
            inverse: row.get(6)?,
            powers: Vec::new(),
        });
    }
    let mut statement = sql.prepare_cached(
        "SELECT class_index - ?2, prime, power_index FROM power_data
         WHERE group_id = ?1 AND class_index >= ?2 AND class_index < ?2 + ?3
         ORDER BY class_index, prime",
    )?;
    let mut rows = statement.query((place.group_id, place.first_index, count))?;
    while let Some(row) = rows.next()? {
        match chunk.classes.get_mut(row.get::<_, usize>(0)?) {
            Some(class) if class.powers.len() < MOST_PRIMES => {
                class.powers.push((row.get(1)?, row.get(2)?));
            }
            _ => break,
        }
    }
    Ok(())
}
