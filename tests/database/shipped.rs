//! The shipped database.

use crate::support::*;
use classdb::{AnyStoredGroup, Class, Database, Selection};

fn classes(group: &AnyStoredGroup) -> Vec<Class> {
    group.classes(Selection::All, group.detail()).unwrap().map(Result::unwrap).collect()
}

#[test]
fn the_shipped_database_equals_a_fresh_build() {
    let folder = Folder::new();
    succeed(folder.command("build -o fresh.db").arg(in_project("jobs/atlas.toml")));
    let shipped = Database::shipped().unwrap();
    let fresh = Database::open(folder.path("fresh.db")).unwrap();
    let mend = "delete db/atlas.db and run: classdb build jobs/atlas.toml -o db/atlas.db";
    assert!(shipped.all_groups().unwrap() == fresh.all_groups().unwrap(), "{mend}");
    for name in fresh.all_groups().unwrap() {
        let [a, b] = [&shipped, &fresh].map(|database| database.any_group(&name).unwrap());
        assert!(a.detail().generators && a.detail().power_maps, "{name}");
        assert!(classes(&a) == classes(&b), "{name}: {mend}");
    }
}

#[test]
fn the_shipped_database_is_small_and_sound() {
    let path = in_project("db/atlas.db");
    assert!(path.metadata().unwrap().len() < 15_000_000);
    succeed(Folder::new().command("verify").arg(path));
}
