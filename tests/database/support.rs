//! Runs the binary in a scratch folder, and reads files as a stock SQLite does.

use classdb::{Class, Database, Detail, Selection, StoredGroup};
use rusqlite::types::Value;
use rusqlite::{Connection, OpenFlags};
use std::path::{Path, PathBuf};
use std::process::{Child, Command};

pub const BINARY: &str = env!("CARGO_BIN_EXE_classdb");

pub fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn everything() -> Detail {
    Detail::default().generators(true).power_maps(true)
}

pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn files(&self) -> Vec<String> {
        let entries = self.0.path().read_dir().unwrap();
        let mut names: Vec<String> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    /// The binary, with arguments that are separated by spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(BINARY);
        command.current_dir(self.0.path());
        command.args(arguments.split_whitespace());
        command
    }

    pub fn run(&self, arguments: &str) -> String {
        succeed(&mut self.command(arguments))
    }

    /// The message of a command that must exit with this status.
    pub fn fail(&self, arguments: &str, status: i32) -> String {
        fail(&mut self.command(arguments), status)
    }

    pub fn info(&self, file: &str) -> serde_json::Value {
        serde_json::from_str(&succeed(self.command("info --format json").arg(file))).unwrap()
    }

    /// The rows of a query, with `|` between the cells.
    pub fn query(&self, file: &str, query: &str) -> Vec<String> {
        rows(&read_only(&self.path(file)), query)
    }

    pub fn alter(&self, file: &str, statements: &str) {
        let sql = Connection::open(self.path(file)).unwrap();
        sql.execute_batch(statements).unwrap();
    }
}

/// Returns when the condition holds or the build has ended.
pub fn watch(build: &mut Child, mut condition: impl FnMut() -> bool) {
    while !condition() && build.try_wait().unwrap().is_none() {
        std::thread::sleep(std::time::Duration::from_micros(200));
    }
}

pub fn succeed(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{command:?}: {message}");
    String::from_utf8(output.stdout).unwrap()
}

pub fn fail(command: &mut Command, status: i32) -> String {
    let output = command.output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr).into_owned();
    assert_eq!(output.status.code(), Some(status), "{command:?}: {message}");
    message
}

#[track_caller]
pub fn assert_says(message: &str, words: &str) {
    assert!(message.contains(words), "no {words:?} in: {message}");
}

pub fn read_only(path: &Path) -> Connection {
    Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_ONLY).unwrap()
}

pub fn rows(sql: &Connection, query: &str) -> Vec<String> {
    let mut statement = sql.prepare(query).unwrap();
    let width = statement.column_count();
    let rows = statement.query_map([], |row| {
        let cells = (0..width).map(|i| match row.get_unwrap(i) {
            Value::Null => String::new(),
            Value::Integer(n) => n.to_string(),
            Value::Real(x) => x.to_string(),
            Value::Text(text) => text,
            Value::Blob(bytes) => format!("{bytes:?}"),
        });
        Ok(cells.collect::<Vec<_>>().join("|"))
    });
    rows.unwrap().map(Result::unwrap).collect()
}

/// Asserts that two files have the same rows in every table, byte for byte.
#[track_caller]
pub fn assert_same_tables(a: &Path, b: &Path) {
    let (a, b) = (read_only(a), read_only(b));
    for table in rows(&a, "SELECT name FROM sqlite_master WHERE type = 'table'") {
        let query = format!("SELECT * FROM {table}");
        assert!(rows(&a, &query) == rows(&b, &query), "{table} differs");
    }
}

pub fn all_classes(group: &StoredGroup) -> classdb::Result<Vec<Class>> {
    group.classes(Selection::All, group.detail())?.collect()
}

/// All that the library reads from a file.
pub fn content(path: &Path) -> classdb::Result<Vec<Vec<Class>>> {
    let database = Database::open(path)?;
    let names = database.groups()?;
    (names.iter().map(|name| all_classes(&database.group(name)?))).collect()
}
