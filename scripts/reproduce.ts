/** `npm run reproduce -- DIR`. See docs/reproduce.md. */
import { join } from "node:path";
import { UserError } from "../native-workers/base/errors.ts";
import { Core } from "../src-main/api/core.ts";
import { Terminal } from "../src-main/hosts/cli/terminal.ts";
import { table } from "../src-main/hosts/cli/text.ts";
import { parseArguments, type Request } from "./reproduce/arguments.ts";
import { findSets, PAPER_SETS } from "./reproduce/data-sets.ts";
import { measure, type Measured } from "./reproduce/protocol.ts";
import { reproduction, writeReproduction } from "./reproduce/report.ts";
import { cleanRows, cleanTable, standings } from "./reproduce/tables.ts";

const INTERRUPTED = 130;

function summary(measured: Measured[], out: string): string {
  const { caption, header, rows } = cleanTable(measured);
  const lines = rows.map((row) => row.map(({ text, aside, bold }) => `${text}${bold ? "*" : ""} ${aside ?? ""}`));
  const legend = caption.replace("in bold", "starred");
  return [
    legend,
    table([header, ...lines]),
    standings(cleanRows(measured)).join("\n"),
    `Open ${join(out, "index.html")} for the rest.`,
  ].join("\n\n");
}

async function reproduce({ folder, out, sets, protocol }: Request, core: Core, terminal: Terminal): Promise<void> {
  const found = findSets(folder, sets);
  const present = found.filter(({ paths }) => paths.length > 0);
  const absent = found
    .filter(({ paths }) => paths.length === 0)
    .map(({ set }) => `${set.title} is missing: looked for ${set.files}.`);
  terminal.warn(absent);
  if (present.length === 0)
    throw new UserError(`None of the data sets is in ${folder}. docs/reproduce.md says where to get them.`);
  absent.push(...PAPER_SETS.filter((set) => !sets.includes(set)).map(({ title }) => `${title} was not chosen.`));

  const measured: Measured[] = [];
  for (const [position, { set, paths }] of present.entries()) {
    const announce = (step: string): void => terminal.tell(`[${position + 1}/${present.length}] ${set.title}: ${step}`);
    try {
      measured.push(await measure(core, set, paths, protocol, announce));
    } catch (error) {
      // One damaged file does not hold up the other data sets.
      if (!(error instanceof UserError) || error.reason === "cancelled" || error.reason === "storage") throw error;
      absent.push(`${set.title} failed: ${error.message}`);
      terminal.warn(absent.slice(-1));
      process.exitCode = 2;
    }
    const waiting = present.slice(position + 1).map((next) => `${next.set.title} has not been run yet.`);
    if (measured.length > 0) await writeReproduction(out, reproduction(measured, [...absent, ...waiting], protocol));
  }
  if (measured.length > 0) terminal.result({}, () => summary(measured, out));
}

const request = parseArguments();
const terminal = new Terminal(false);
const core = new Core({ workspace: join(request.out, "workspace"), threads: request.threads });
core.subscribe((push) => push.type === "jobs" && terminal.showProgress(push.jobs));
let stopped = false;
for (const signal of ["SIGINT", "SIGTERM"]) {
  process.on(signal, () => {
    stopped = true;
    void core.close();
  });
}
try {
  await reproduce(request, core, terminal);
} catch (error) {
  if (!stopped && !(error instanceof UserError)) throw error;
  terminal.tell(
    stopped
      ? "Stopped. What has finished is saved: start the same command again to go on."
      : (error as UserError).message,
  );
  process.exitCode = stopped ? INTERRUPTED : 2;
} finally {
  await core.close();
  terminal.clearProgress();
}
