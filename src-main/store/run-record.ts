import type { Shape } from "../../native-workers/base/samples.ts";
import type { Preparation } from "../data/types.ts";
import type { StoredRun } from "../studies/assemble.ts";
import { reading } from "./database.ts";
import type { Workspace } from "./workspace.ts";

/** A run with the bulky parts that its figures and exports need. */
export interface RunRecord extends StoredRun {
  modelFile?: Uint8Array;
  explanations?: Uint8Array;
  /** By task key. */
  weights: [string, { shape: Shape; W: number[] }][];
  /** Of those datasets that still exist, by the name that they had. */
  preparations: { dataset: string; preparation: Preparation }[];
}

export function storedRun({ database, runs, contents, models }: Workspace, key: string): StoredRun {
  // One transaction, so that the status and the tasks agree while another process writes.
  return reading(database, () => {
    const summary = runs.get(key);
    const { id } = summary;
    const model = models.find(id)?.id ?? null;
    return {
      summary,
      plan: contents.plan(id),
      tasks: contents.tasks(id),
      outcome: contents.document(id, "outcome"),
      model,
    };
  });
}

export function runRecord(workspace: Workspace, key: string): RunRecord {
  const stored = storedRun(workspace, key);
  const { contents, models, datasets } = workspace;
  return {
    ...stored,
    modelFile: stored.model === null ? undefined : models.file(stored.model),
    explanations: contents.bytes(stored.summary.id, "explanations"),
    weights: [...contents.weights(stored.summary.id)],
    preparations: stored.plan.data.flatMap(({ id, name }) => {
      const preparation = datasets.find(id)?.preparation;
      return preparation ? [{ dataset: name, preparation }] : [];
    }),
  };
}
