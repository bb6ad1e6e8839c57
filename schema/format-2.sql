-- A classdb database, format 2. docs/database.md explains the views and docs/format.md the tables.
-- Files are recognized by these very statements: a change here is a new format, in a new file.
--
-- A column without a type holds an order: an INTEGER below 2^63, and decimal TEXT from there on.

PRAGMA page_size = 32768;
PRAGMA default_cache_size = 1000;
PRAGMA application_id = 0x434C4442;
PRAGMA user_version = 2;

-- What each command that wrote to the file set out to store, as JSON.
CREATE TABLE build_data (
    id INTEGER PRIMARY KEY,
    record TEXT NOT NULL,
    checksum INTEGER NOT NULL
);

-- A group without a checksum is still being written, and no view shows it.
CREATE TABLE group_data (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    family TEXT NOT NULL,
    n INTEGER NOT NULL,
    q INTEGER NOT NULL,
    group_order NOT NULL,
    class_count INTEGER NOT NULL,
    characteristic INTEGER NOT NULL,
    field_polynomial TEXT NOT NULL,
    form_kind TEXT,
    form TEXT,
    has_generators INTEGER NOT NULL,
    has_power_maps INTEGER NOT NULL,
    checksum INTEGER
);

CREATE UNIQUE INDEX group_by_name ON group_data (name) WHERE checksum IS NOT NULL;

-- What follows from a group's name. The last column is the largest power of the characteristic below 2^63.
CREATE TABLE fact_data (
    group_id INTEGER PRIMARY KEY,
    order_log10 REAL NOT NULL,
    rank INTEGER,
    is_simple INTEGER NOT NULL,
    simple_name TEXT,
    socle TEXT,
    characteristic_power INTEGER NOT NULL
);

CREATE TABLE check_data (
    group_id INTEGER NOT NULL,
    name TEXT NOT NULL,
    expected NOT NULL,
    found NOT NULL,
    PRIMARY KEY (group_id, name)
) WITHOUT ROWID;

CREATE TABLE class_data (
    group_id INTEGER NOT NULL,
    class_index INTEGER NOT NULL,
    element_order INTEGER NOT NULL,
    head_id INTEGER NOT NULL,
    tail_id INTEGER NOT NULL,
    centralizer_id INTEGER NOT NULL,
    inverse_index INTEGER,
    PRIMARY KEY (group_id, class_index)
) WITHOUT ROWID;

-- A label is a head followed by a tail, and the classes of a group share both.
CREATE TABLE head_data (
    id INTEGER PRIMARY KEY,
    piece TEXT NOT NULL
);

CREATE TABLE tail_data (
    id INTEGER PRIMARY KEY,
    piece TEXT NOT NULL
);

-- The classes of one type share their centralizer and their coset.
CREATE TABLE centralizer_data (
    id INTEGER PRIMARY KEY,
    centralizer_order NOT NULL,
    order_log10 REAL NOT NULL,
    class_size NOT NULL,
    structure TEXT NOT NULL,
    generator_count INTEGER,
    note TEXT,
    coset TEXT,
    size_log10 REAL NOT NULL
);

CREATE TABLE power_data (
    group_id INTEGER NOT NULL,
    class_index INTEGER NOT NULL,
    prime INTEGER NOT NULL,
    power_index INTEGER NOT NULL,
    PRIMARY KEY (group_id, class_index, prime)
) WITHOUT ROWID;

-- The matrices of a run of classes and of their centralizers, and a checksum over all their rows.
CREATE TABLE chunk_data (
    group_id INTEGER NOT NULL,
    first_index INTEGER NOT NULL,
    class_count INTEGER NOT NULL,
    first_centralizer INTEGER NOT NULL,
    centralizer_count INTEGER NOT NULL,
    position BLOB NOT NULL,
    checksum INTEGER NOT NULL,
    representatives BLOB NOT NULL,
    generators BLOB NOT NULL
);

CREATE UNIQUE INDEX chunk_by_index ON chunk_data (group_id, first_index);

CREATE UNIQUE INDEX chunk_by_position ON chunk_data (group_id, position);

CREATE VIEW "groups" AS
SELECT name, family, n, q, group_order, class_count, characteristic, field_polynomial,
    form_kind, form, has_generators, has_power_maps
FROM group_data
WHERE checksum IS NOT NULL;

-- CROSS JOIN fixes the order of the loops, so that each step follows a primary key.
CREATE VIEW group_details AS
SELECT g.name, g.family, g.n, g.q, g.group_order, g.class_count, g.characteristic, g.field_polynomial,
    g.form_kind, g.form, g.has_generators, g.has_power_maps,
    f.order_log10 AS group_order_log10, f.rank, f.is_simple, f.simple_name, f.socle
FROM group_data AS g
CROSS JOIN fact_data AS f
WHERE g.checksum IS NOT NULL AND f.group_id = g.id;

CREATE VIEW classes AS
SELECT g.name AS group_name, c.class_index, h.piece || t.piece AS label, c.element_order, z.class_size,
    z.centralizer_order, z.order_log10 AS centralizer_order_log10, z.structure AS centralizer_structure,
    c.element_order % g.characteristic != 0 AS is_semisimple,
    f.characteristic_power % c.element_order = 0 AS is_unipotent,
    c.inverse_index = c.class_index AS is_real, c.inverse_index, z.generator_count
FROM group_data AS g
CROSS JOIN fact_data AS f
CROSS JOIN class_data AS c
CROSS JOIN tail_data AS t
CROSS JOIN head_data AS h
CROSS JOIN centralizer_data AS z
WHERE g.checksum IS NOT NULL AND f.group_id = g.id AND c.group_id = g.id
    AND t.id = c.tail_id AND h.id = c.head_id AND z.id = c.centralizer_id;

CREATE VIEW class_details AS
SELECT g.name AS group_name, c.class_index, h.piece || t.piece AS label, c.element_order, z.class_size,
    z.centralizer_order, z.order_log10 AS centralizer_order_log10, z.structure AS centralizer_structure,
    c.element_order % g.characteristic != 0 AS is_semisimple,
    f.characteristic_power % c.element_order = 0 AS is_unipotent,
    c.inverse_index = c.class_index AS is_real, c.inverse_index, z.generator_count,
    log10(c.element_order) AS element_order_log10, z.size_log10 AS class_size_log10, z.coset
FROM group_data AS g
CROSS JOIN fact_data AS f
CROSS JOIN class_data AS c
CROSS JOIN tail_data AS t
CROSS JOIN head_data AS h
CROSS JOIN centralizer_data AS z
WHERE g.checksum IS NOT NULL AND f.group_id = g.id AND c.group_id = g.id
    AND t.id = c.tail_id AND h.id = c.head_id AND z.id = c.centralizer_id;

CREATE VIEW power_maps AS
SELECT g.name AS group_name, p.class_index, p.prime, p.power_index
FROM group_data AS g
CROSS JOIN power_data AS p
WHERE g.checksum IS NOT NULL AND p.group_id = g.id;

CREATE VIEW checks AS
SELECT g.name AS group_name, k.name, k.expected, k.found, k.expected = k.found AS passed
FROM group_data AS g
CROSS JOIN check_data AS k
WHERE g.checksum IS NOT NULL AND k.group_id = g.id;
