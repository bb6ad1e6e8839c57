"""Builds, lookups and SQL."""

import doctest
import pathlib
import pickle
import re
import sqlite3

import duckdb
import pytest

import classdb
from classdb import Database, Group

ROOT = pathlib.Path(__file__).parents[2]


def test_a_build_holds_what_the_group_computes(tmp_path):
    group, path = Group("PSU(3,3)"), tmp_path / "classes.db"
    classdb.build("CSp(2,5)", path, generators=False, threads=1)
    database = classdb.build([group, "Spin(3,5)"], path, power_maps=True)
    assert database.groups() == Database(path).groups() == ["CSp(2,5)", "PSU(3,3)", "Spin(3,5)"]
    stored = database.group(group)
    pairs = list(zip(stored.classes(power_maps=True), group.classes(power_maps=True), strict=True))
    assert all((a, a.representative, a.power_map) == (b, b.representative, b.power_map) for a, b in pairs)
    c = pairs[5][1]
    assert c == stored.class_by_index(6) == stored.class_by_label(c.label) == stored.class_of(c.representative)
    assert all(g in group for g in stored.class_by_index(6, generators=True).centralizer_generators)
    with pytest.raises(classdb.InputError, match="with power maps"):
        database.group("CSp(2,5)").classes(power_maps=True)


def test_bad_builds_and_files(tmp_path):
    with pytest.raises(classdb.InputError, match="max_classes"):
        classdb.build("SL(2,5)", tmp_path / "small.db", max_classes=3)
    with pytest.raises(classdb.Error, match="missing"):
        Database(tmp_path / "missing.db")
    (tmp_path / "notes").write_text("my notes")
    with pytest.raises(classdb.Error):
        classdb.build("SL(2,5)", tmp_path / "notes")
    assert (tmp_path / "notes").read_text() == "my notes"


def test_verify_passes_a_build_and_names_a_damaged_group(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    classdb.build(["SL(2,5)", "SU(3,2)"], "-classes.db")
    classdb.verify("-classes.db", deep=True, threads=1)
    connection = sqlite3.connect("-classes.db", isolation_level=None)
    connection.execute("UPDATE group_data SET group_order = 7 WHERE name = 'SU(3,2)'")
    connection.close()
    with pytest.raises(classdb.CheckError, match=r"SU\(3,2\)"):
        classdb.verify("-classes.db")
    with pytest.raises(classdb.Error, match="missing"):
        classdb.verify("missing.db")


def test_sql_gives_a_list_of_rows():
    values = [None, 7, 0.5, "'; --", b"\0\xff"]
    rows = Database.shipped().sql("SELECT ?, ?, ?, ?, ?, ? AS large", [*values, 2**64])
    assert isinstance(rows, list) and rows == [(*values, str(2**64))] and rows.columns[-1] == "large"


def test_sql_gives_an_int_for_every_order_and_warns_where_it_rounds():
    shipped, name = Database.shipped(), "POmega-(10,3)"
    query = "SELECT sum(class_size), max(centralizer_order), '7' FROM classes WHERE group_name = ?"
    order = Group(name).order
    rows = shipped.sql(query, [name], integers=True)
    assert rows == [(order, order, "7")] and rows.notes == [] and pickle.loads(pickle.dumps(rows)) == rows
    assert shipped.sql("SELECT big_pow(10, 5000) - ?", [10**5000 + 2**70], integers=True) == [(-(2**70),)]
    with pytest.warns(UserWarning, match="big_sum"):
        assert len(shipped.sql("SELECT avg(group_order) FROM groups").notes) == 1


@pytest.mark.parametrize(
    "name, keywords",
    [
        ("PSL(2,13)", {"order": "prime", "rational": True, "sort": "order"}),
        ("CSp(4,3)", {"multiplier": 2, "centralizer_order": "10..100"}),
        ("PSL(2,9).<delta,phi>", {"coset": "phi"}),
    ],
)
def test_stored_classes_are_selected_as_computed_ones_are(tmp_path, name, keywords):
    stored, expected = classdb.build(name, tmp_path / "a.db").group(name), list(Group(name).classes(**keywords))
    assert expected and list(stored.classes(**keywords)) == expected
    assert stored.count(**{key: value for key, value in keywords.items() if key != "sort"}) == len(expected)
    assert stored.class_of(expected[-1].representative) == expected[-1]


def test_a_pickle_finds_its_file_from_another_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    database = classdb.build("SL(2,3)", "a.db")
    monkeypatch.chdir(tmp_path.parent)
    stored = database.group("SL(2,3)")
    pickled = pickle.dumps((database, stored, stored.classes(order=3)))
    again, stored, listing = pickle.loads(pickled)
    assert (again.digest(), stored.class_count, len(list(listing))) == (database.digest(), 7, 2)
    assert b"a.db" in pickle.dumps(listing)


def test_the_views_mean_the_same_in_duckdb(tmp_path):
    database = classdb.build(["PSL(2,7)", "PSL(2,4).<phi>"], tmp_path / "a.db", power_maps=True)
    file, duck = sqlite3.connect(tmp_path / "a.db"), duckdb.connect()
    for (table,) in file.execute("SELECT name FROM sqlite_master WHERE type = 'table'").fetchall():
        types = {"INTEGER": "BIGINT", "REAL": "DOUBLE", "": "HUGEINT"}
        columns = [f'"{row[1]}" {types.get(row[2], row[2])}' for row in file.execute(f"PRAGMA table_info({table})")]
        duck.execute(f"CREATE TABLE {table} ({', '.join(columns)})")
        if rows := file.execute(f"SELECT * FROM {table}").fetchall():
            duck.executemany(f"INSERT INTO {table} VALUES ({', '.join('?' * len(columns))})", rows)
    views = file.execute("SELECT name, sql FROM sqlite_master WHERE type = 'view'").fetchall()
    file.close()
    assert len(views) == 6
    for name, definition in views:
        duck.execute(definition)
        query = f'SELECT * FROM "{name}" ORDER BY 1, 2, 3'
        for theirs, ours in zip(duck.execute(query).fetchall(), database.sql(query), strict=True):
            assert [int(cell) if isinstance(cell, bool) else cell for cell in theirs] == pytest.approx(list(ours))


def test_the_way_into_pandas_of_the_manual(monkeypatch):
    monkeypatch.chdir(ROOT)
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", (ROOT / "docs" / "database.md").read_text(), re.DOTALL))
    example = doctest.DocTestParser().get_doctest(text, {}, "database.md", None, 0)
    outcome = doctest.DocTestRunner().run(example)
    assert outcome.attempted and not outcome.failed
