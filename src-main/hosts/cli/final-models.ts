/** `hlsmm train --from` */
import { format, parse } from "node:path";
import { CATALOGUE, flagOf, listed, prose, UserError } from "../../api/support.ts";
import type { RequestOf, Run } from "../../api/types.ts";
import { describeRun } from "./describe.ts";
import { pick } from "./flags.ts";
import { runJson } from "./print.ts";
import { follow, report, saveModel } from "./running.ts";
import type { Session } from "./session.ts";
import { paragraphs } from "./text.ts";

/** The score holds for the run's own recipe, so nothing may change that. */
export function refuseChanges({ flags, readOptions }: Session, data: string[], others: object): void {
  const changes = { ...readOptions, ...pick<object>(flags, CATALOGUE.modelOptions), ...others, seed: flags.seed };
  const given = Object.entries(changes)
    .filter(([, value]) => value !== undefined)
    .map(([key]) => flagOf(key));
  if (data.length + given.length > 0)
    throw new UserError(
      `--from takes the data and the settings from that run, whose score holds for no others. Leave out ${listed([...data, ...given])}.`,
    );
}

/** Several models go to files that are named after their people or datasets: hands-S001.hlsmm. */
function fileFor(out: string, run: Run, runs: Run[]): string {
  const parts = [
    runs.some(({ datasets }) => datasets[0] !== run.datasets[0]) && run.datasets[0],
    run.kind === "train" && run.settings.final?.subject,
  ];
  const { dir, name, ext } = parse(out);
  const suffix = prose(parts, "-").replace(/[^\p{L}\p{N}_.-]+/gu, "_");
  return format({ dir, name: `${name}-${suffix}`, ext });
}

export async function makeFinalModels(session: Session, request: RequestOf<"runs.refit">, out?: string): Promise<void> {
  const { core, terminal } = session;
  const started = await core.request("runs.refit", request);
  const runs = await Promise.all(started.map((run) => follow(session, run)));
  if (runs.length === 1) {
    await saveModel(session, runs[0], out);
    return report(session, runs[0]);
  }
  const paths = out === undefined ? [] : runs.map((run) => fileFor(out, run, runs));
  if (new Set(paths).size < paths.length)
    throw new UserError("Two of the models would get one file name. They are in the workspace: export each by its id.");
  for (const [at, run] of runs.entries()) await saveModel(session, run, paths.at(at));
  const warnings = [...new Set(runs.flatMap(({ cautions }) => cautions.map(({ message }) => message)))];
  terminal.warn(warnings);
  const written = paths.map((path) => `Wrote ${path}`).join("\n");
  terminal.result({ runs: runs.map(runJson), paths, warnings }, () => paragraphs([runs.map(describeRun), written]));
  if (runs.some(({ status }) => status !== "done")) process.exitCode = 1;
}
