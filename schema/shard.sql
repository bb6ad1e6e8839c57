-- One share of a build. Only the release that wrote a shard reads it, so this may change freely.

PRAGMA page_size = 8192;
PRAGMA application_id = 0x434C5348;
PRAGMA user_version = 2;

-- One row. `plan` lists the groups of the whole build, and `record` is for `build_data`. Both are JSON.
CREATE TABLE shard (
    number INTEGER NOT NULL,
    shard_count INTEGER NOT NULL,
    release TEXT NOT NULL,
    plan TEXT NOT NULL,
    record TEXT NOT NULL,
    is_complete INTEGER NOT NULL
);

-- Batches of classes, which get their indices when they are merged.
CREATE TABLE batches (
    group_name TEXT NOT NULL,
    number INTEGER NOT NULL,
    checksum INTEGER NOT NULL,
    chunks BLOB NOT NULL,
    UNIQUE (group_name, number)
);
