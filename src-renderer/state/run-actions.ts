import type { RunRequest, RunSummary } from "../../src-main/api/types.ts";
import { call } from "../host/index.ts";
import { isActive } from "../logic/labels.ts";
import { href } from "../logic/routes.ts";
import { notices } from "./notices.svelte.ts";
import { router } from "./router.svelte.ts";

export async function startRun(settings: RunRequest): Promise<void> {
  router.go(href("runs", (await call("runs.start", { settings })).id));
}

/** One is watched as it fits. Several fill the list of models as they end. */
export async function makeFinalModels(id: string, result?: number): Promise<void> {
  const runs = await call("runs.refit", { id, result });
  if (runs.length > 1)
    notices.show({ text: `Fitting ${runs.length} final models. Each is listed here when it is done.` });
  router.go(runs.length > 1 ? href("models") : href("runs", runs[0].id));
}

export async function rerun({ id }: RunSummary): Promise<void> {
  router.go(href("runs", (await call("runs.rerun", { id })).id));
}

/** `caution` is a position in the run's cautions. */
export async function followRemedy({ id }: RunSummary, caution: number): Promise<void> {
  router.go(href("runs", (await call("runs.remedy", { id, caution })).id));
}

export async function deleteRuns(runs: RunSummary[]): Promise<void> {
  await Promise.all(runs.map(({ id }) => call("runs.delete", { id })));
  notices.show({
    text: runs.length === 1 ? `Deleted “${runs[0].name}”.` : `Deleted ${runs.length} runs.`,
    undo: () => Promise.all(runs.map(({ id }) => call("runs.restore", { id }))),
  });
}

export function canResume({ status, tasks }: RunSummary): boolean {
  return status === "done" ? tasks.failed > 0 : !isActive(status);
}
