import { UserError } from "../../native-workers/base/errors.ts";
import type { RunScore } from "../studies/assemble.ts";
import type { RunStatus, RunSummary } from "../studies/types.ts";
import { type Database, writing } from "./database.ts";
import type { RunQuery } from "./types.ts";

interface Row extends Omit<RunSummary, "starred" | "datasets" | "methods" | "headline" | "tasks"> {
  headline: string | null;
  starred: number;
  datasets: string;
  methods: string;
  done: number;
  failed: number;
  total: number;
}

const COLUMNS = `id, kind, name, note, starred, status, created, version, datasets, methods, accuracy, chance, seconds,
  headline, error, tasks_done AS done, tasks_failed AS failed, tasks_total AS total`;
const ORDERS = {
  created: "created",
  name: "name COLLATE NOCASE",
  accuracy: "coalesce(headline ->> 'value', accuracy)",
  seconds: "seconds",
};
const UNDO_MS = 7 * 24 * 3600 * 1000;

export function isActive(status: RunStatus): boolean {
  return status === "queued" || status === "running";
}

/** The history: one row a run, with its status and the process that works on it. */
export class RunStore {
  readonly #database: Database;
  /** Endings that a full disk has kept from being stored. This process shows them all the same. */
  readonly #unsaved = new Map<string, Pick<RunSummary, "status" | "error">>();

  constructor(database: Database) {
    this.#database = database;
  }

  list(query: RunQuery): { runs: RunSummary[]; total: number } {
    const where = `FROM runs WHERE deleted IS NULL
      AND (@kind IS NULL OR kind = @kind) AND (@status IS NULL OR status = @status) AND (starred OR NOT @starred)
      AND (@dataset IS NULL OR id IN (SELECT run FROM run_datasets WHERE dataset = @dataset))
      AND (@search IS NULL OR concat_ws(' ', id, name, note, datasets, methods) LIKE @search ESCAPE '\\')`;
    const filter = {
      kind: query.kind ?? null,
      status: query.status ?? null,
      starred: Number(query.starred ?? false),
      dataset: query.dataset ?? null,
      search: query.search ? `%${query.search.replace(/[%_\\]/g, "\\$&")}%` : null,
    };
    const direction = query.ascending ? "ASC" : "DESC";
    const order = `ORDER BY ${ORDERS[query.sort ?? "created"]} ${direction} NULLS LAST, rowid ${direction}`;
    const rows = this.#database
      .prepare<object, Row>(`SELECT ${COLUMNS} ${where} ${order} LIMIT @limit OFFSET @offset`)
      .all({ ...filter, limit: query.limit ?? -1, offset: query.offset ?? 0 });
    const total = this.#database.prepare(`SELECT count(*) ${where}`).pluck().get(filter) as number;
    return { runs: rows.map((row) => this.#summaryOf(row)), total };
  }

  /** By its id or its name; of several with one name, the newest. */
  find(key: string): RunSummary | null {
    const select = (condition: string): Row | undefined =>
      this.#database
        .prepare<[string], Row>(`SELECT ${COLUMNS} FROM runs WHERE deleted IS NULL AND ${condition}`)
        .get(key);
    const row = select("id = ?") ?? select("name = ? ORDER BY created DESC");
    return row ? this.#summaryOf(row) : null;
  }

  get(key: string): RunSummary {
    const run = this.find(key);
    if (!run) throw new UserError(`There is no run "${key}". The list of runs shows their ids.`, "not-found");
    return run;
  }

  /** Whether the id is taken, by a deleted run too. */
  has(id: string): boolean {
    return this.#database.prepare("SELECT 1 FROM runs WHERE id = ?").get(id) !== undefined;
  }

  add(run: RunSummary, datasetIds: string[], owner: string | null): void {
    const { tasks, datasets, methods, starred, headline, ...plain } = run;
    const lists = { datasets: JSON.stringify(datasets), methods: JSON.stringify(methods) };
    this.#database
      .prepare(
        `INSERT INTO runs (id, kind, name, note, starred, status, created, version, methods, datasets,
           tasks_total, seconds, error, owner)
         VALUES (@id, @kind, @name, @note, @starred, @status, @created, @version, @methods, @datasets,
           @total, @seconds, @error, @owner)`,
      )
      .run({ ...plain, ...lists, starred: Number(starred), total: tasks.total, owner });
    this.setScore(run.id, { ...plain, headline });
    const link = this.#database.prepare("INSERT OR IGNORE INTO run_datasets VALUES (?, ?)");
    for (const dataset of datasetIds) link.run(run.id, dataset);
  }

  describe(id: string, { name, note, starred }: { name?: string; note?: string; starred?: boolean }): void {
    this.#database
      .prepare(
        "UPDATE runs SET name = coalesce(?, name), note = coalesce(?, note), starred = coalesce(?, starred) WHERE id = ?",
      )
      .run(name ?? null, note ?? null, starred === undefined ? null : Number(starred), id);
  }

  /** Takes over a run that nobody is working on. */
  claim(id: string, owner: string): void {
    const { changes } = this.#database
      .prepare(
        `UPDATE runs SET status = 'queued', owner = ?, error = NULL, cancel_requested = 0
         WHERE id = ? AND status NOT IN ('queued', 'running')`,
      )
      .run(owner, id);
    if (changes === 0)
      throw new UserError(`The run ${id} is still going. Wait for it, or cancel it first.`, "conflict");
  }

  /** Null hands the run to a cluster, whose jobs outlive this process. */
  setOwner(id: string, owner: string | null): void {
    this.#database.prepare("UPDATE runs SET owner = ? WHERE id = ?").run(owner, id);
  }

  setStatus(id: string, status: RunStatus, error: string | null = null): void {
    this.#database.prepare("UPDATE runs SET status = ?, error = ? WHERE id = ?").run(status, error, id);
  }

  /** Ends a run that is still going. */
  end(id: string, status: RunStatus, error: string | null): void {
    this.#unsaved.set(id, { status, error });
    this.saveEndings();
  }

  saveEndings(): void {
    const update = "UPDATE runs SET status = ?, error = ? WHERE id = ? AND status IN ('queued', 'running')";
    for (const [id, { status, error }] of this.#unsaved) {
      this.#database.prepare(update).run(status, error, id);
      this.#unsaved.delete(id);
    }
  }

  setScore(id: string, { accuracy, chance, headline }: RunScore): void {
    this.#database
      .prepare("UPDATE runs SET accuracy = ?, chance = ?, headline = ? WHERE id = ?")
      .run(accuracy, chance, headline ? JSON.stringify(headline) : null, id);
  }

  addSeconds(id: string, seconds: number): void {
    this.#database.prepare("UPDATE runs SET seconds = seconds + ? WHERE id = ?").run(seconds, id);
  }

  /** Asks the run's owner, which may be another process, to stop. */
  requestCancel(id: string): void {
    this.#database.prepare("UPDATE runs SET cancel_requested = 1 WHERE id = ?").run(id);
  }

  active(): { id: string; owner: string | null; cancelRequested: number }[] {
    const query =
      "SELECT id, owner, cancel_requested AS cancelRequested FROM runs WHERE status IN ('queued', 'running')";
    return this.#database.prepare<[], { id: string; owner: string | null; cancelRequested: number }>(query).all();
  }

  /** Marks the runs whose process has died as interrupted, and says whether there were any. */
  interruptOrphans(isAlive: (owner: string) => boolean): boolean {
    const orphans = this.active().filter(({ owner }) => owner !== null && !isAlive(owner));
    const update =
      "UPDATE runs SET status = 'interrupted' WHERE id = ? AND owner = ? AND status IN ('queued', 'running')";
    for (const { id, owner } of orphans) this.#database.prepare(update).run(id, owner);
    return orphans.length > 0;
  }

  delete(id: string): void {
    writing(this.#database, () => {
      this.#database.prepare("UPDATE runs SET deleted = ? WHERE id = ?").run(new Date().toISOString(), id);
      this.#database.prepare("DELETE FROM runs WHERE deleted < ?").run(new Date(Date.now() - UNDO_MS).toISOString());
    });
  }

  /** Among the deleted runs, the one with that id or name; else the one that was deleted last. */
  findDeleted(key: string | null): string | undefined {
    const query = `SELECT id FROM runs WHERE deleted IS NOT NULL AND (@key IS NULL OR id = @key OR name = @key)
      ORDER BY deleted DESC`;
    return this.#database.prepare<{ key: string | null }, string>(query).pluck().get({ key });
  }

  restore(id: string): void {
    const { changes } = this.#database.prepare("UPDATE runs SET deleted = NULL WHERE id = ?").run(id);
    if (changes === 0) throw new UserError(`There is no deleted run "${id}"; they are kept for a week.`, "not-found");
  }

  /** Field by field: with rest and spread, a long history takes several times as long to list. */
  #summaryOf(row: Row): RunSummary {
    const { id, kind, name, note, created, version, accuracy, chance, seconds, done, failed, total } = row;
    const { status, error } = this.#unsaved.get(id) ?? row;
    const [datasets, methods] = [JSON.parse(row.datasets), JSON.parse(row.methods)];
    const [starred, tasks] = [row.starred === 1, { done, failed, total }];
    return {
      id,
      kind,
      name,
      note,
      starred,
      status,
      created,
      version,
      datasets,
      methods,
      accuracy,
      chance,
      headline: row.headline === null ? null : JSON.parse(row.headline),
      tasks,
      seconds,
      error,
    };
  }
}
