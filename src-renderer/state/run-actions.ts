import type { RunRequest, RunSummary, StudyResult, StudyRun } from "../../src-main/api/types.ts";
import { call } from "../host/index.ts";
import { href } from "../logic/routes.ts";
import { notices } from "./notices.svelte.ts";
import { router } from "./router.svelte.ts";

export async function startRun(settings: RunRequest): Promise<void> {
  router.go(href("runs", (await call("runs.start", { settings })).id));
}

/** Trains one model with the method, data and settings of a study's result, without its noise. */
export function trainLike({ data, settings: { seed, model } }: StudyRun, result: StudyResult): Promise<void> {
  const dataset = data.find(({ name }) => name === result.dataset)?.id ?? result.dataset;
  return startRun({ kind: "train", dataset, method: result.method, seed, model: { ...model, ...result.sweep } });
}

export async function rerun({ id }: RunSummary): Promise<void> {
  router.go(href("runs", (await call("runs.rerun", { id })).id));
}

export async function deleteRuns(runs: RunSummary[]): Promise<void> {
  await Promise.all(runs.map(({ id }) => call("runs.delete", { id })));
  notices.show({
    text: runs.length === 1 ? `Deleted “${runs[0].name}”.` : `Deleted ${runs.length} runs.`,
    undo: () => Promise.all(runs.map(({ id }) => call("runs.restore", { id }))),
  });
}

export function canResume({ status, tasks }: RunSummary): boolean {
  return (
    status === "cancelled" || status === "interrupted" || status === "failed" || (status === "done" && tasks.failed > 0)
  );
}
