import { createHash } from "node:crypto";
import { UserError } from "../../native-workers/base/errors.ts";
import type { Core } from "../../src-main/api/core.ts";
import type { Run, RunRequest } from "../../src-main/api/types.ts";
import { VERSION } from "../../src-main/base/installation.ts";

/**
 * Carries a run to its end. A run is named after its settings and the app's version,
 * so one that the workspace already holds is reused, and one that broke off is resumed.
 */
export async function finishRun(core: Core, title: string, settings: RunRequest): Promise<Run> {
  const mark = createHash("sha256")
    .update(JSON.stringify([VERSION, settings]))
    .digest("hex")
    .slice(0, 10);
  const name = `${title} (${mark})`;
  const known = (await core.request("runs.list", { search: mark })).runs.find((run) => run.name === name);
  const { id } = known ?? (await core.request("runs.start", { settings: { ...settings, name } }));
  if (known) await core.request("runs.resume", { id });
  const run = await core.request("runs.wait", { id });
  if (run.status === "done") return run;
  throw new UserError(`${title}: ${run.error ?? `the run was ${run.status}.`}`, run.error ? "bad-input" : "cancelled");
}
