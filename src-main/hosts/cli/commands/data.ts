import { extname } from "node:path";
import type { Command } from "commander";
import { CATALOGUE, percent, UserError } from "../../../api/support.ts";
import { describeInspection, describeModel, describePredictions } from "../describe.ts";
import { withReadFlags } from "../flags.ts";
import { checkOut } from "../out.ts";
import { printDataset, printRun } from "../print.ts";
import { action, type Session } from "../session.ts";

async function inspect(
  { core, terminal, readOptions }: Session,
  { show, at }: { show?: string; at?: number },
  paths: string[],
): Promise<void> {
  const inspection = await core.request("datasets.inspect", { paths, options: readOptions });
  const { preview } = inspection;
  if (show !== undefined || at !== undefined) {
    if (preview.kind !== "recording") throw new UserError("--show and --at apply to recordings. Leave them out.");
    const options = { ...readOptions, ...inspection.options };
    const view = await core.request("datasets.traces", { paths, options, file: show ?? preview.file, start: at });
    Object.assign(preview, view);
  }
  terminal.warn(inspection.warnings);
  terminal.result(inspection, () => describeInspection(inspection));
}

async function importFiles(
  session: Session,
  { name, sample }: { name?: string; sample?: string },
  paths: string[],
): Promise<void> {
  const { core, terminal } = session;
  if (sample !== undefined) {
    const { id } = await core.request("datasets.importSample", { id: sample });
    if (name !== undefined) await core.request("datasets.rename", { id, name });
    return printDataset(session, await core.request("datasets.get", { id }));
  }
  if (paths.length === 0) throw new UserError("Give the files to import, or --sample.");
  const extension = paths.length === 1 ? extname(paths[0]).toLowerCase() : "";
  if (extension === ".hlsmm") {
    const { id } = await core.request("models.import", { path: paths[0] });
    const model = await core.request("models.get", { id });
    terminal.result(model, () => describeModel(model));
  } else if (extension === ".hlsmm-run") {
    const { id } = await core.request("runs.import", { path: paths[0] });
    printRun(session, await core.request("runs.get", { id }));
  } else printDataset(session, await session.importPaths(paths, { name }));
}

async function predict(
  session: Session,
  { out, flags }: { out?: string; flags?: boolean },
  model: string,
  data: string[],
): Promise<void> {
  const { core, terminal } = session;
  checkOut(out);
  const source = session.sourceOf(data, await session.newDatasetsNamed(data), "Classify");
  const predictions = await core.request("models.predict", { model, ...source });
  terminal.warn(predictions.warnings);
  if (predictions.accuracy !== null)
    terminal.tell(`${percent(predictions.accuracy)} of the labels match those in the data.`);
  if (out !== undefined) {
    const format = extname(out).toLowerCase() === ".json" ? "json" : flags ? "flagged-csv" : "csv";
    await core.request("export.write", { subject: { kind: "predictions", predictions }, format, out });
  }
  terminal.result(predictions, () => (out === undefined ? describePredictions(predictions) : `Wrote ${out}`));
}

export function addDataCommands(program: Command): void {
  withReadFlags(program.command("inspect"))
    .description("show what files hold, and how they would be read")
    .argument("<PATH...>")
    .option("--show <FILE>", "The recording to describe. By default, the first.")
    .option("--at <SECONDS>", "Where its traces start in the JSON.", Number)
    .action(action(inspect));
  withReadFlags(program.command("import"))
    .description("store files as a dataset; or open a .hlsmm model or a .hlsmm-run archive")
    .argument("[PATH...]")
    .option("--name <NAME>", "The dataset's name. By default, the file's.")
    .option("--sample <ID>", `A bundled dataset instead of files: ${CATALOGUE.samples.map(({ id }) => id).join(", ")}.`)
    .action(action(importFiles));
  withReadFlags(program.command("predict"))
    .description("classify new data with a model")
    .argument("<MODEL>", "a .hlsmm file, or the id of a model or its run")
    .argument("<DATA...>", "paths, or the name of a dataset")
    .option("--out <FILE>", "Write labels, scores and probabilities to a .csv or .json file.")
    .option("--flags", "Add to the .csv file whether each sample is far from the training data.")
    .action(action(predict));
}
