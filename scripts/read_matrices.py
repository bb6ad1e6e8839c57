#!/usr/bin/env python3
"""Print the representative and the centralizer generators of a stored class, as JSON.

    read_matrices.py db/atlas.db 'PSL(2,7)' 3

Needs only the zstandard package. The layout is in docs/format.md. Checksums are left to
`classdb verify`.
"""

import argparse
import json
import sqlite3
import struct
import sys
from contextlib import closing
from pathlib import Path

import zstandard

Matrix = list[list[int]]
# In a group with automorphisms, an element has the keys matrix, frobenius and graph.
Element = Matrix | dict[str, Matrix | int]

APPLICATION_ID = 0x434C4442
HEADER = struct.Struct("<IBQ")
WIDTH, WITH_AUTOMORPHISMS, INTERLEAVED = 15, 16, 32

# For each format: the centralizer of a class, and the number of generators in a range of centralizers.
QUERIES = {
    1: (
        "SELECT centralizer FROM class_data WHERE group_id = ? AND class_index = ?",
        """SELECT coalesce(sum(generator_count), 0) FROM centralizer_data
           WHERE group_id = :group AND centralizer >= :first AND centralizer < :end""",
    ),
    2: (
        "SELECT centralizer_id FROM class_data WHERE group_id = ? AND class_index = ?",
        """SELECT coalesce(sum(generator_count), 0) FROM centralizer_data
           WHERE id >= :first AND id < :end""",
    ),
}


def connect(path: Path) -> sqlite3.Connection:
    """Open a database of format 1 or 2, read-only."""
    db = sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)
    marks = "SELECT * FROM pragma_application_id, pragma_user_version"
    if db.execute(marks).fetchone() not in [(APPLICATION_ID, n) for n in QUERIES]:
        db.close()
        raise ValueError("not a classdb database of format 1 or 2")
    return db


def decode(blob: bytes, first: int, count: int) -> list[Element]:
    """Return `count` elements of a blob, after skipping `first`."""
    data = zstandard.decompress(blob)
    n, layout, _ = HEADER.unpack_from(data)
    records = data[HEADER.size :]
    row = struct.Struct(f"<{n}" + {1: "B", 2: "H", 4: "I"}[layout & WIDTH])
    length = n * row.size + bool(layout & WITH_AUTOMORPHISMS)

    def element(k: int) -> Element:
        if layout & INTERLEAVED:
            record = records[k :: len(records) // length]
        else:
            record = records[k * length : (k + 1) * length]
        matrix = [list(row.unpack_from(record, i * row.size)) for i in range(n)]
        if not layout & WITH_AUTOMORPHISMS:
            return matrix
        return {"matrix": matrix, "frobenius": record[-1] // 2, "graph": record[-1] % 2}

    return [element(k) for k in range(first, first + count)]


def read_class(db: sqlite3.Connection, group: str, index: int) -> dict[str, object]:
    """Return a class's label, representative and generators (None if they are not stored)."""
    found = db.execute(
        """SELECT g.id, c.label, c.generator_count
           FROM classes c JOIN group_data g ON g.name = c.group_name
           WHERE c.group_name = ? AND g.checksum IS NOT NULL AND c.class_index = ?""",
        (group, index),
    ).fetchone()
    if found is None:
        raise ValueError(
            f"no class {index} of {group}; spell the name as the `groups` view does"
        )
    group_id, label, count = found
    (version,) = db.execute("PRAGMA user_version").fetchone()
    of_class, in_range = QUERIES[version]
    (centralizer,) = db.execute(of_class, (group_id, index)).fetchone()
    first_index, first_centralizer, representatives, generators = db.execute(
        """SELECT first_index, first_centralizer, representatives, generators FROM chunk_data
           WHERE group_id = ? AND first_index <= ? ORDER BY first_index DESC LIMIT 1""",
        (group_id, index),
    ).fetchone()
    (skipped,) = db.execute(
        in_range, {"group": group_id, "first": first_centralizer, "end": centralizer}
    ).fetchone()
    return {
        "label": label,
        "representative": decode(representatives, index - first_index, 1)[0],
        "generators": None if count is None else decode(generators, skipped, count),
    }


def main() -> None:
    """Print the classes named on the command line, one JSON line each."""
    parser = argparse.ArgumentParser(
        description="Print the matrices of stored classes as JSON."
    )
    parser.add_argument("database", type=Path)
    parser.add_argument("group", help="a canonical name, such as 'PSL(2,7)'")
    parser.add_argument("indices", type=int, nargs="+", metavar="index")
    args = parser.parse_args()
    try:
        with closing(connect(args.database)) as db:
            for index in args.indices:
                print(json.dumps(read_class(db, args.group, index)))
    except (
        ValueError,
        OverflowError,
        sqlite3.Error,
        struct.error,
        zstandard.ZstdError,
    ) as error:
        sys.exit(f"error: {args.database}: {error}")


if __name__ == "__main__":
    main()
