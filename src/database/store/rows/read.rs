//! Reads a chunk back from its rows, and checks its checksum.

use crate::database::store::chunk::{CentralizerRow, Chunk, ClassRow, MOST_CLASSES, flags_of_order};
use crate::database::store::group_rows::Published;
use crate::database::store::number::log10;
use crate::database::store::schema::Format;
use rusqlite::{Connection, OptionalExtension, Result, Row, ToSql};

/// Names a chunk by one of its classes.
#[derive(Clone, Copy)]
pub(crate) enum Key {
    Index(u64),
    Position([u8; 16]),
}

/// Where the rows of classes and centralizers are.
#[derive(Clone, Copy)]
pub(crate) enum Tables {
    InPlace,
    /// During a migration, those of format 1 have this in front of their names.
    SetAside(&'static str),
}

/// Where a chunk stands in its group, by its row of `chunk_data`.
struct Extent<'a> {
    group: &'a Published,
    prefix: &'a str,
    first_index: u64,
    class_count: usize,
    first_centralizer: u64,
    centralizer_count: usize,
}

/// The first index of the first chunk that starts at `index` or later.
pub(crate) fn first_chunk_from(sql: &Connection, id: i64, index: u64) -> Result<Option<u64>> {
    let query = "SELECT min(first_index) FROM chunk_data WHERE group_id = ? AND first_index >= ?";
    sql.prepare_cached(query)?.query_row((id, index), |row| row.get(0))
}

/// The last chunk that starts at or before the key, with its first index.
/// None if there is none, or if it does not match its checksum.
pub(crate) fn read(sql: &Connection, group: &Published, tables: Tables, key: Key) -> Result<Option<(u64, Chunk)>> {
    let (column, value): (_, &dyn ToSql) = match &key {
        Key::Index(index) => ("first_index", index),
        Key::Position(position) => ("position", position),
    };
    let mut statement = sql.prepare_cached(&format!(
        "SELECT first_index, class_count, first_centralizer, centralizer_count, checksum,
             position, representatives, generators
         FROM chunk_data WHERE group_id = ? AND {column} <= ? ORDER BY {column} DESC LIMIT 1"
    ))?;
    // The other tables are read while this statement is open, and so in its transaction.
    let found = statement.query_row((group.id, value), |row| {
        let extent = Extent {
            group,
            prefix: if let Tables::SetAside(prefix) = tables { prefix } else { "" },
            first_index: row.get(0)?,
            class_count: row.get(1)?,
            first_centralizer: row.get(2)?,
            centralizer_count: row.get(3)?,
        };
        let mut chunk =
            Chunk { position: row.get(5)?, representatives: row.get(6)?, generators: row.get(7)?, ..Chunk::default() };
        if !extent.fill(sql, &mut chunk)? {
            return Ok(None);
        }
        chunk.digest = chunk.compute_digest();
        let checksum = chunk.checksum(&group.record.name, extent.first_index, extent.first_centralizer);
        Ok((checksum == row.get::<_, i64>(4)?).then_some((extent.first_index, chunk)))
    });
    Ok(found.optional()?.flatten())
}

impl Extent<'_> {
    /// Reads the rows. Here and below, false means that one is missing, is out of place, or is one too many.
    fn fill(&self, sql: &Connection, chunk: &mut Chunk) -> Result<bool> {
        Ok((1..=MOST_CLASSES).contains(&self.class_count)
            && self.centralizer_count <= self.class_count
            && self.read_centralizers(sql, chunk)?
            && self.read_classes(sql, chunk)?
            && self.read_powers(sql, chunk)?
            && chunk.is_well_formed())
    }

    /// Hands `take` the rows of a query whose first column should run through `count` numbers from `first`. Its
    /// parameters are the group and the numbers on either side of those.
    fn each_row(
        &self,
        sql: &Connection,
        query: &str,
        (first, count): (u64, usize),
        mut take: impl FnMut(&Row) -> Result<bool>,
    ) -> Result<bool> {
        let mut statement = sql.prepare_cached(query)?;
        let end = first + count as u64;
        let mut rows = statement.query((self.group.id, first.cast_signed() - 1, end))?;
        for number in first..end {
            match rows.next()? {
                Some(row) if row.get::<_, u64>(0)? == number && take(row)? => {}
                _ => return Ok(false),
            }
        }
        Ok(rows.next()?.is_none())
    }

    fn read_centralizers(&self, sql: &Connection, chunk: &mut Chunk) -> Result<bool> {
        const SHARED: &str = "centralizer_order, order_log10, class_size, structure, generator_count, note";
        let query = match self.group.format {
            Format::One => format!(
                "SELECT centralizer, {SHARED}, NULL, NULL FROM {}centralizer_data
                 WHERE group_id = ?1 AND centralizer > ?2 AND centralizer < ?3 ORDER BY centralizer",
                self.prefix
            ),
            Format::Two => format!(
                "SELECT id, {SHARED}, coset, size_log10 FROM centralizer_data WHERE id > ?2 AND id < ?3 ORDER BY id"
            ),
        };
        self.each_row(sql, &query, (self.first_centralizer, self.centralizer_count), |row| {
            let z = CentralizerRow {
                order: row.get(1)?,
                order_log10: row.get(2)?,
                class_size: row.get(3)?,
                structure: row.get(4)?,
                generator_count: row.get(5)?,
                note: row.get(6)?,
                coset: row.get(7)?,
            };
            // It is under no checksum, since it follows from the size.
            let is_true = |stored: f64| (stored - log10(&z.class_size.value())).abs() < 1e-6;
            let fits = row.get::<_, Option<f64>>(8)?.is_none_or(is_true);
            chunk.centralizers.push(z);
            Ok(fits)
        })
    }

    fn read_classes(&self, sql: &Connection, chunk: &mut Chunk) -> Result<bool> {
        const RANGE: &str = "group_id = ?1 AND class_index > ?2 AND class_index < ?3 ORDER BY class_index";
        let query = match self.group.format {
            Format::One => format!(
                "SELECT class_index, element_order, centralizer, inverse_index, label, is_semisimple, is_unipotent
                 FROM {}class_data WHERE {RANGE}",
                self.prefix
            ),
            Format::Two => format!(
                "SELECT class_index, element_order, centralizer_id, inverse_index, h.piece, t.piece
                 FROM class_data CROSS JOIN head_data AS h CROSS JOIN tail_data AS t
                 WHERE h.id = head_id AND t.id = tail_id AND {RANGE}"
            ),
        };
        chunk.classes.reserve(self.class_count);
        self.each_row(sql, &query, (self.first_index, self.class_count), |row| {
            let (start, element_order) = (chunk.labels.len(), row.get(1)?);
            chunk.labels.push_str(row.get_ref(4)?.as_str()?);
            let (is_semisimple, is_unipotent) = match self.group.format {
                Format::One => (row.get(5)?, row.get(6)?),
                Format::Two => {
                    chunk.labels.push_str(row.get_ref(5)?.as_str()?);
                    flags_of_order(element_order, self.group.record.characteristic)
                }
            };
            let centralizer = row.get::<_, u64>(2)?.wrapping_sub(self.first_centralizer);
            chunk.classes.push(ClassRow {
                label: start..chunk.labels.len(),
                element_order,
                centralizer: usize::try_from(centralizer).unwrap_or(usize::MAX),
                is_semisimple,
                is_unipotent,
                inverse: row.get(3)?,
                powers: Vec::new(),
            });
            Ok(true)
        })
    }

    fn read_powers(&self, sql: &Connection, chunk: &mut Chunk) -> Result<bool> {
        /// More primes than divide any element order.
        const MOST_PRIMES: usize = 256;
        let mut statement = sql.prepare_cached(
            "SELECT class_index - ?2, prime, power_index FROM power_data
             WHERE group_id = ?1 AND class_index >= ?2 AND class_index < ?2 + ?3
             ORDER BY class_index, prime",
        )?;
        let mut rows = statement.query((self.group.id, self.first_index, self.class_count))?;
        while let Some(row) = rows.next()? {
            match chunk.classes.get_mut(row.get::<_, usize>(0)?) {
                Some(class) if class.powers.len() < MOST_PRIMES => class.powers.push((row.get(1)?, row.get(2)?)),
                _ => return Ok(false),
            }
        }
        Ok(true)
    }
}
