import type { Shape } from "../../native-workers/base/samples.ts";
import type { TrainOutcome } from "../studies/assemble.ts";
import type { RunPlanRecord } from "../studies/plan.ts";
import type { TaskOutcome, TaskResult } from "../studies/tasks.ts";
import { type Database, writing } from "./database.ts";

/** The JSON documents that a run may have. */
interface Documents {
  plan: RunPlanRecord;
  /** For a finished train run. */
  outcome: TrainOutcome;
}

/** What a run holds beside its row in the history: its documents and its finished tasks. */
export class RunContents {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  bytes(run: string, name: keyof Documents | "explanations"): Uint8Array | undefined {
    const query = "SELECT content FROM run_documents WHERE run = ? AND name = ?";
    return this.#database.prepare<[string, string], Uint8Array>(query).pluck().get(run, name);
  }

  saveBytes(run: string, name: keyof Documents | "explanations", content: Uint8Array): void {
    this.#database.prepare("INSERT OR REPLACE INTO run_documents VALUES (?, ?, ?)").run(run, name, content);
  }

  document<Name extends keyof Documents>(run: string, name: Name): Documents[Name] | undefined {
    const bytes = this.bytes(run, name);
    return bytes && JSON.parse(new TextDecoder().decode(bytes));
  }

  saveDocument<Name extends keyof Documents>(run: string, name: Name, content: Documents[Name]): void {
    this.saveBytes(run, name, Buffer.from(JSON.stringify(content)));
  }

  plan(run: string): RunPlanRecord {
    const plan = this.document(run, "plan");
    if (!plan) throw new Error(`The run ${run} has no plan; the workspace is damaged.`);
    return plan;
  }

  /** Without their weights, which only figures need. */
  tasks(run: string): TaskOutcome[] {
    return this.#database
      .prepare<[string], { key: string; result: string | null; error: string }>(
        "SELECT key, result, error FROM tasks WHERE run = ?",
      )
      .all(run)
      .map(({ key, result, error }) =>
        result === null ? { key, error } : { key, result: JSON.parse(result) as TaskResult },
      );
  }

  weights(run: string): Map<string, { shape: Shape; W: number[] }> {
    const query = "SELECT key, weights FROM tasks WHERE run = ? AND weights IS NOT NULL";
    const rows = this.#database.prepare<[string], { key: string; weights: string }>(query).all(run);
    return new Map(rows.map(({ key, weights }) => [key, JSON.parse(weights)]));
  }

  /** A task that is already there is left as it is. */
  saveTask(run: string, outcome: TaskOutcome): void {
    const json = (value: unknown): string | null => (value === undefined ? null : JSON.stringify(value));
    writing(this.#database, () => {
      const { changes } = this.#database
        .prepare("INSERT OR IGNORE INTO tasks VALUES (?, ?, ?, ?, ?)")
        .run(run, outcome.key, json(outcome.result), outcome.error ?? null, json(outcome.weights));
      const column = outcome.result ? "tasks_done" : "tasks_failed";
      this.#database.prepare(`UPDATE runs SET ${column} = ${column} + ? WHERE id = ?`).run(changes, run);
    });
  }

  /** Makes room for another try at the tasks that failed. */
  forgetFailures(run: string): void {
    this.#database.prepare("DELETE FROM tasks WHERE run = ? AND error IS NOT NULL").run(run);
    this.#database.prepare("UPDATE runs SET tasks_failed = 0 WHERE id = ?").run(run);
  }

  /** A train run is its own single task. */
  saveOutcome(run: string, outcome: Documents["outcome"], explanations: Uint8Array): void {
    this.saveDocument(run, "outcome", outcome);
    this.saveBytes(run, "explanations", explanations);
    this.#database.prepare("UPDATE runs SET tasks_done = 1 WHERE id = ?").run(run);
  }
}
