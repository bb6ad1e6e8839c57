//! Checksums over SQL values: XXH3-64 of each value's type and bytes, one value after another.

use rusqlite::types::{ToSql, ToSqlOutput, ValueRef};

#[derive(Default)]
pub(super) struct Checksum(Vec<u8>);

impl Checksum {
    /// No values yet, and room for about so many bytes of them.
    pub(super) fn with_room(bytes: usize) -> Checksum {
        Checksum(Vec::with_capacity(bytes))
    }

    /// The checksum of a few values.
    pub(super) fn of(values: &[&dyn ToSql]) -> i64 {
        let mut sum = Checksum::default();
        sum.add_all(values);
        sum.finish()
    }

    #[inline]
    pub(super) fn add<T: ToSql + ?Sized>(&mut self, value: &T) -> &mut Checksum {
        match value.to_sql() {
            Ok(ToSqlOutput::Borrowed(value)) => self.write(value),
            Ok(ToSqlOutput::Owned(value)) => self.write((&value).into()),
            // An integer of 2^63 or more, which SQLite will refuse to store.
            _ => self.write(ValueRef::Null),
        }
        self
    }

    pub(super) fn add_all(&mut self, values: &[&dyn ToSql]) {
        for &value in values {
            self.add(value);
        }
    }

    pub(super) fn finish(&self) -> i64 {
        xxhash_rust::xxh3::xxh3_64(&self.0).cast_signed()
    }

    #[inline]
    fn write(&mut self, value: ValueRef<'_>) {
        let (tag, word, bytes): (u8, u64, &[u8]) = match value {
            ValueRef::Null => (0, 0, &[]),
            ValueRef::Integer(n) => (1, n.cast_unsigned(), &[]),
            ValueRef::Real(x) => (2, x.to_bits(), &[]),
            ValueRef::Text(bytes) => (3, bytes.len() as u64, bytes),
            ValueRef::Blob(bytes) => (4, bytes.len() as u64, bytes),
        };
        self.0.push(tag);
        self.0.extend_from_slice(&word.to_le_bytes());
        self.0.extend_from_slice(bytes);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use rusqlite::params;

    #[test]
    fn the_bytes_are_as_documented() {
        let mut sum = Checksum::default();
        sum.add_all(params![None::<i64>, 258, 2.0, "ab", [7u8]]);
        let expected = [
            &[0, 0, 0, 0, 0, 0, 0, 0, 0][..],
            &[1, 2, 1, 0, 0, 0, 0, 0, 0],
            &[2, 0, 0, 0, 0, 0, 0, 0, 0x40],
            &[3, 2, 0, 0, 0, 0, 0, 0, 0, b'a', b'b'],
            &[4, 1, 0, 0, 0, 0, 0, 0, 0, 7],
        ];
        assert_eq!(sum.0, expected.concat());
        // The published XXH3-64 of the empty input.
        assert_eq!(Checksum::of(&[]), 0x2D06_8005_38D3_94C2);
    }
}
