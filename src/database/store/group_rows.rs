//! What is stored about a group as a whole: its row and its cross-checks, under one checksum.

use super::checksum::Checksum;
use super::number::Number;
use super::schema::Format;
use crate::api::Detail;
use crate::extensions::AnyGroup;
use num_bigint::BigUint;
use rusqlite::{Connection, OptionalExtension, Result, ToSql};

/// A figure that theory predicts, and the same figure added up from the stored classes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Check {
    pub(crate) name: String,
    pub(crate) expected: BigUint,
    pub(crate) found: BigUint,
}

impl Check {
    pub(crate) fn passed(&self) -> bool {
        self.expected == self.found
    }
}

/// A row of `group_data`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct GroupRecord {
    pub(super) name: String,
    family: String,
    n: usize,
    q: u64,
    order: Number,
    pub(super) class_count: u64,
    pub(super) characteristic: u32,
    polynomial: String,
    form_kind: Option<String>,
    form: Option<String>,
    has_generators: u8,
    has_power_maps: u8,
}

impl GroupRecord {
    pub(crate) fn new(group: &AnyGroup, class_count: u64, detail: Detail) -> GroupRecord {
        let (name, group) = (group.name(), group.base());
        let (n, q, text) = (name.base().dimension(), name.base().q(), name.to_string());
        GroupRecord {
            family: text.replace(&format!("({n},{q})"), ""),
            name: text,
            n,
            q,
            order: (&name.order()).into(),
            class_count,
            characteristic: group.field().characteristic(),
            polynomial: serde_json::json!(group.field().polynomial()).to_string(),
            form_kind: group.form().map(|form| form.kind().to_string()),
            form: (group.form()).map(|form| serde_json::json!(form.matrix()).to_string()),
            has_generators: detail.generators.into(),
            has_power_maps: detail.power_maps.into(),
        }
    }

    pub(super) fn detail(&self) -> Detail {
        Detail::default().generators(self.has_generators == 1).power_maps(self.has_power_maps == 1)
    }

    fn columns(&self) -> [&dyn ToSql; 12] {
        [
            &self.name,
            &self.family,
            &self.n,
            &self.q,
            &self.order,
            &self.class_count,
            &self.characteristic,
            &self.polynomial,
            &self.form_kind,
            &self.form,
            &self.has_generators,
            &self.has_power_maps,
        ]
    }

    fn checksum(&self, checks: &[Check]) -> i64 {
        let mut sum = Checksum::default();
        sum.add_all(&self.columns());
        let mut checks: Vec<&Check> = checks.iter().collect();
        checks.sort_by_key(|check| &check.name);
        for check in checks {
            sum.add(&check.name);
            sum.add(&Number::from(&check.expected));
            sum.add(&Number::from(&check.found));
        }
        sum.finish()
    }

    /// Inserts the row without a checksum, which hides it, and returns its id.
    pub(super) fn insert(&self, sql: &Connection) -> Result<i64> {
        sql.prepare_cached("INSERT INTO group_data VALUES (NULL,?,?,?,?,?,?,?,?,?,?,?,?,NULL)")?
            .insert(&self.columns()[..])
    }

    /// Adds the checks and the checksum, and so makes the group visible.
    pub(super) fn publish(&self, sql: &Connection, id: i64, checks: &[Check]) -> Result<()> {
        let mut statement = sql.prepare_cached("INSERT INTO check_data VALUES (?,?,?,?)")?;
        for check in checks {
            let (expected, found) = (Number::from(&check.expected), Number::from(&check.found));
            statement.execute((id, &check.name, expected, found))?;
        }
        sql.prepare_cached("UPDATE group_data SET checksum = ? WHERE id = ?")?.execute((self.checksum(checks), id))?;
        Ok(())
    }
}

/// A group as read from a file.
pub(crate) struct Published {
    pub(super) id: i64,
    /// That of the file, when the row was read.
    pub(super) format: Format,
    pub(super) record: GroupRecord,
    pub(super) checks: Vec<Check>,
    /// Whether the row and the checks match their checksum.
    pub(super) is_intact: bool,
}

impl Published {
    pub(super) fn find(sql: &Connection, name: &str) -> Result<Option<Published>> {
        let mut statement = sql.prepare_cached("SELECT * FROM group_data WHERE name = ? AND checksum IS NOT NULL")?;
        let found = statement.query_row([name], |row| {
            let id = row.get(0)?;
            let record = GroupRecord {
                name: row.get(1)?,
                family: row.get(2)?,
                n: row.get(3)?,
                q: row.get(4)?,
                order: row.get(5)?,
                class_count: row.get(6)?,
                characteristic: row.get(7)?,
                polynomial: row.get(8)?,
                form_kind: row.get(9)?,
                form: row.get(10)?,
                has_generators: row.get(11)?,
                has_power_maps: row.get(12)?,
            };
            let checks = read_checks(sql, id)?;
            let is_intact = record.name == name && record.checksum(&checks) == row.get::<_, i64>(13)?;
            Ok(Published { id, format: Format::of(sql)?, record, checks, is_intact })
        });
        found.optional()
    }
}

fn read_checks(sql: &Connection, id: i64) -> Result<Vec<Check>> {
    let mut statement = sql
        .prepare_cached("SELECT name, expected, found FROM check_data WHERE group_id = ? ORDER BY name LIMIT 65536")?;
    let figure = |row: &rusqlite::Row, column| {
        let number: Number = row.get(column)?;
        let value = number.value();
        match Number::from(&value) == number {
            true => Ok(value),
            false => Err(rusqlite::types::FromSqlError::InvalidType.into()),
        }
    };
    let checks = statement.query_map([id], |row| {
        let (expected, found): (Result<_>, Result<_>) = (figure(row, 1), figure(row, 2));
        Ok(Check { name: row.get(0)?, expected: expected?, found: found? })
    })?;
    checks.collect()
}
