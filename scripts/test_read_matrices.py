"""Judge the matrices that read_matrices.py decodes by their mathematics."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import cast

import pytest
from read_matrices import Matrix, connect, read_class

FIXTURES = Path(__file__).parent.parent / "tests/database/fixtures"


@pytest.fixture(params=["format-1.db", "format-2.db"])
def db(request: pytest.FixtureRequest) -> Iterator[sqlite3.Connection]:
    with closing(connect(FIXTURES / request.param)) as connection:
        yield connection


def product(a: Matrix, b: Matrix, p: int) -> Matrix:
    return [
        [sum(x * b[k][j] for k, x in enumerate(row)) % p for j in range(len(b))]
        for row in a
    ]


def generated_order(generators: list[Matrix], n: int, p: int) -> int:
    elements = [[[int(i == j) for j in range(n)] for i in range(n)]]
    seen = {json.dumps(elements[0])}
    for x in elements:
        for y in (product(x, g, p) for g in generators):
            if (key := json.dumps(y)) not in seen:
                seen.add(key)
                elements.append(y)
    return len(elements)


@pytest.mark.parametrize(
    "group", ["SL(2,5)", "Sp(4,2)", "Omega-(4,3)", "GL(1,263)", "GO(1,65537)"]
)
def test_matrices_have_the_stored_orders(db: sqlite3.Connection, group: str) -> None:
    n, p, count = db.execute(
        "SELECT n, q, class_count FROM groups WHERE name = ?", (group,)
    ).fetchone()
    rows = db.execute(
        "SELECT class_index, element_order, centralizer_order FROM classes WHERE group_name = ?",
        (group,),
    ).fetchall()
    assert len(rows) == count
    for index, element_order, centralizer_order in rows:
        found = read_class(db, group, index)
        x = cast(Matrix, found["representative"])
        generators = cast(list[Matrix], found["generators"])
        assert generated_order([x], n, p) == element_order
        assert generated_order(generators, n, p) == centralizer_order
        assert all(product(x, g, p) == product(g, x, p) for g in generators)


def test_elements_with_automorphisms_have_the_stored_orders() -> None:
    # In GammaL(1,4), x·φ has order 2 for each x, and the scalars have order 1 or 3.
    with closing(connect(FIXTURES / "format-2.db")) as db:
        query = "SELECT class_index, element_order FROM classes WHERE group_name = 'GammaL(1,4)'"
        found = {
            order: read_class(db, "GammaL(1,4)", index)["representative"]
            for index, order in db.execute(query).fetchall()
        }
    elements = cast(dict[int, dict[str, object]], found)
    assert elements[1] == {"matrix": [[1]], "frobenius": 0, "graph": 0}
    assert (elements[2]["frobenius"], elements[3]["frobenius"]) == (1, 0)


def test_generators_that_are_not_stored(db: sqlite3.Connection) -> None:
    assert read_class(db, "GO(3,3)", 2)["generators"] is None


def test_a_missing_class_is_named(db: sqlite3.Connection) -> None:
    with pytest.raises(ValueError, match="no class 10 of SL"):
        read_class(db, "SL(2,5)", 10)


def test_another_database_is_refused(tmp_path: Path) -> None:
    with closing(sqlite3.connect(tmp_path / "other.db")) as other:
        other.execute("CREATE TABLE t (a)")
    with pytest.raises(ValueError, match="not a classdb database"):
        connect(tmp_path / "other.db")
