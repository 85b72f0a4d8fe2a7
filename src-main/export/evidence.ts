import type { Explanation } from "../../native-workers/learning/types.ts";
import type { Evidence } from "../figures/inputs.ts";
import { packBundle, unpackBundle } from "../formats/bundle.ts";
import { unpackModel } from "../models/model-file.ts";
import type { RunRecord } from "../store/run-record.ts";
import { assembleRun } from "../studies/assemble.ts";
import { pooledRoc } from "../studies/pooled.ts";
import { keyOf } from "../studies/tasks.ts";
import type { TestReport } from "../studies/types.ts";

const FORMAT = { id: "hlsmm-explanations", version: 1, noun: "a run's record" };

export function packExplanations(explanations: (Explanation | null)[]): Uint8Array {
  return packBundle(FORMAT, explanations);
}

/** Unpacks what a run's figures and reports are made from. */
export function evidenceOf(record: RunRecord): Evidence {
  const run = assembleRun(record);
  const { plan, modelFile, explanations, preparations } = record;
  if (run.kind === "train") {
    return {
      run,
      model: modelFile ? unpackModel(modelFile, `The model of ${run.id}`) : null,
      explanations: explanations
        ? unpackBundle<(Explanation | null)[]>(FORMAT, explanations, `The record of ${run.id}`)
        : [],
    };
  }
  const saved = new Map(record.weights);
  const conditions = plan.kind === "study" ? plan.conditions : [];
  const weights = plan.data.flatMap(({ name }, dataset) =>
    conditions.flatMap(({ method }, condition) => {
      const found = saved.get(keyOf({ dataset, permutation: 0, fold: 0, condition }));
      return found ? [{ dataset: name, method, shape: found.shape, W: Float64Array.from(found.W) }] : [];
    }),
  );
  const roc = (result: number, classes: string[]): TestReport["roc"] =>
    plan.kind === "study" ? pooledRoc(plan, record.tasks, result, classes) : [];
  return { run, roc, weights, preparations };
}
