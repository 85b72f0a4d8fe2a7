/** The schema's history. A workspace at version N has had the first N. Never change one that was released: add another. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE datasets (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL UNIQUE,
    created TEXT NOT NULL,
    hash TEXT NOT NULL,         -- names the sample file
    fingerprint TEXT NOT NULL,  -- covers the labels and the preparation too
    summary TEXT NOT NULL,      -- JSON
    detail TEXT NOT NULL,       -- JSON
    annotations BLOB NOT NULL   -- a bundle: labels, groups and names, by sample
  ) STRICT;

  CREATE TABLE runs (
    id TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    note TEXT NOT NULL DEFAULT '',
    starred INTEGER NOT NULL DEFAULT 0,
    status TEXT NOT NULL,
    created TEXT NOT NULL,
    version TEXT NOT NULL,
    methods TEXT NOT NULL,      -- JSON
    datasets TEXT NOT NULL,     -- JSON: names
    accuracy REAL,
    chance REAL,
    tasks_done INTEGER NOT NULL DEFAULT 0,
    tasks_failed INTEGER NOT NULL DEFAULT 0,
    tasks_total INTEGER NOT NULL,
    seconds REAL NOT NULL DEFAULT 0,
    error TEXT,
    owner TEXT,                 -- the process that is working on it
    cancel_requested INTEGER NOT NULL DEFAULT 0,
    deleted TEXT                -- when; it can be restored until it is purged
  ) STRICT;
  CREATE INDEX runs_by_created ON runs (created);
  CREATE INDEX runs_by_status ON runs (status);

  -- No foreign key to datasets: a run outlives its data.
  CREATE TABLE run_datasets (
    run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE,
    dataset TEXT NOT NULL,
    PRIMARY KEY (run, dataset)
  ) STRICT;
  CREATE INDEX run_datasets_by_dataset ON run_datasets (dataset);

  -- What is too large for the list of runs: the plan, the result, the explanations.
  CREATE TABLE run_documents (
    run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE,
    name TEXT NOT NULL,
    content BLOB NOT NULL,
    PRIMARY KEY (run, name)
  ) STRICT;

  CREATE TABLE tasks (
    run TEXT NOT NULL REFERENCES runs ON DELETE CASCADE,
    key TEXT NOT NULL,
    result TEXT,                -- JSON
    error TEXT,
    weights TEXT,               -- JSON
    PRIMARY KEY (run, key),
    CHECK ((result IS NULL) <> (error IS NULL))
  ) STRICT;

  CREATE TABLE models (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    created TEXT NOT NULL,
    run TEXT REFERENCES runs ON DELETE SET NULL,
    summary TEXT NOT NULL,      -- JSON
    file BLOB NOT NULL          -- the .hlsmm file
  ) STRICT;
  CREATE INDEX models_by_run ON models (run);
  `,
  `
  ALTER TABLE runs ADD COLUMN headline TEXT;  -- JSON
  `,
];
