import { existsSync } from "node:fs";
import { type Command, Option } from "commander";
import { CATALOGUE, UserError } from "../../../api/support.ts";
import type { ModelOptions, Noise, Run, RunRequest, RunSummary, StudySettings } from "../../../api/types.ts";
import {
  parseCount,
  parseInteger,
  parseList,
  parseNoise,
  parseNumber,
  parseSweep,
  pick,
  type Sweep,
  withModelFlags,
  withReadFlags,
} from "../flags.ts";
import { printRun } from "../print.ts";
import { action, type Session } from "../session.ts";

interface TrainFlags {
  name?: string;
  method?: string;
  test?: string[];
  holdout?: number;
  out?: string;
}

interface StudyFlags
  extends
    Partial<
      Pick<StudySettings, "name" | "methods" | "cv" | "folds" | "repeats" | "holdout" | "subjects" | "permutations">
    >,
    NonNullable<StudySettings["slurm"]> {
  method?: string;
  noise?: Noise[];
  sweep?: Sweep[];
  slurm?: boolean;
}

async function follow({ core, stopping }: Session, { id }: RunSummary): Promise<Run> {
  try {
    return await core.request("runs.wait", { id });
  } catch (error) {
    throw stopping.signal.aborted
      ? new UserError(`Stopped. What had finished is saved; \`hlsmm resume ${id}\` does the rest.`, "cancelled")
      : error;
  }
}

function report(session: Session, run: Run): void {
  printRun(session, run);
  if (run.status === "running")
    session.terminal.tell(`Submitted to Slurm. \`hlsmm show ${run.id}\` collects the results.`);
  else if (run.status !== "done") process.exitCode = 1;
}

/** The settings in a file, where DATA starts with one. Any further words then say where its data are. */
async function settingsFile({ core }: Session, [path, ...data]: string[]): Promise<RunRequest | null> {
  if (!/\.json$/i.test(path) || !existsSync(path)) return null;
  return core.request("runs.readSettings", { path, data: data.length > 0 ? data : undefined });
}

/** Flags win over a settings file. */
async function start(session: Session, base: RunRequest, overrides: object): Promise<Run> {
  const model = { ...base.model, ...pick<ModelOptions>(session.flags, CATALOGUE.modelOptions) };
  const given = Object.entries({ ...overrides, seed: session.flags.seed }).filter(([, value]) => value !== undefined);
  const settings = { ...base, ...Object.fromEntries(given), model };
  return follow(session, await session.core.request("runs.start", { settings }));
}

async function testDataset(session: Session, words: string[], like: string): Promise<string> {
  const found =
    words.length === 1 && !existsSync(words[0]) ? await session.core.request("workspace.find", { id: words[0] }) : null;
  return found?.kind === "dataset" ? found.id : (await session.importPaths(words, { like })).id;
}

async function train(
  session: Session,
  { name, method, holdout, test, out }: TrainFlags,
  data: string[],
): Promise<void> {
  session.core.prepareToFit();
  let base = await settingsFile(session, data);
  if (!base) {
    const [dataset, ...more] = await session.datasets(data);
    if (more.length > 0)
      throw new UserError("`train` takes one dataset. Use `study` for several, or import their files together.");
    base = { kind: "train", dataset };
  }
  if (base.kind !== "train") throw new UserError(`${data[0]} holds a study's settings. Give it to \`hlsmm study\`.`);
  const run = await start(session, base, {
    name,
    method,
    holdout,
    test: test && (await testDataset(session, test, base.dataset)),
  });
  if (out !== undefined && run.status === "done") {
    await session.core
      .request("export.write", { subject: { kind: "model", id: run.id }, format: "hlsmm", out })
      .catch((error: unknown) => {
        session.terminal.tell(
          `The model is safe in the workspace: \`hlsmm export ${run.id} --format hlsmm --out FILE\` writes it.`,
        );
        throw error;
      });
  }
  report(session, run);
}

async function study(session: Session, flags: StudyFlags, data: string[]): Promise<void> {
  const {
    name,
    cv,
    folds,
    repeats,
    holdout,
    subjects,
    noise,
    sweep,
    permutations,
    partition,
    time,
    memory,
    arraySize,
  } = flags;
  if (!flags.slurm && (partition ?? time ?? memory ?? arraySize) !== undefined)
    throw new UserError("Add --slurm to run on a cluster.");
  if (!flags.slurm) session.core.prepareToFit();
  const base = (await settingsFile(session, data)) ?? { kind: "study", datasets: await session.datasets(data) };
  if (base.kind !== "study")
    throw new UserError(`${data[0]} holds a train run's settings. Give it to \`hlsmm train\`.`);
  const methods = flags.methods ?? (flags.method === undefined ? undefined : [flags.method]);
  const slurm = flags.slurm ? { partition, time, memory, arraySize } : undefined;
  report(
    session,
    await start(session, base, {
      name,
      methods,
      cv,
      folds,
      repeats,
      holdout,
      subjects,
      noise,
      sweep,
      permutations,
      slurm,
    }),
  );
}

function again(route: "runs.resume" | "runs.rerun"): ReturnType<typeof action> {
  return action(async (session, _, id: string) =>
    report(session, await follow(session, await session.core.request(route, { id }))),
  );
}

async function cancel({ core, terminal }: Session, _: unknown, id: string): Promise<void> {
  await core.request("runs.cancel", { id });
  const run = await core.request("runs.get", { id });
  const stopping = run.status === "running" || run.status === "queued";
  terminal.result({ id: run.id, status: run.status }, () =>
    stopping ? `Asked ${run.id} to stop.` : `${run.id} is ${run.status}.`,
  );
}

export function addRunCommands(program: Command): void {
  const methods = CATALOGUE.methods.map(({ id }) => id).join(", ");
  const trainCommand = program
    .command("train")
    .description("fit one model and score it")
    .argument("<DATA...>", "paths, the name of a dataset, or a settings file")
    .option("--method <METHOD>", `One of ${methods}. hl-smm by default.`)
    .option(
      "--test <DATA>",
      "Score on these files or this dataset. Repeat it for several files.",
      (path: string, before: string[] = []) => [...before, path],
    )
    .option(
      "--holdout <SHARE>",
      "The share to hold out; 0 scores nothing. By default, the data's own test part, else 0.3.",
      parseNumber,
    )
    .option("--out <FILE>", "Write the model to a .hlsmm file.")
    .option("--name <NAME>", "The run's name.")
    .action(action(train));
  const studyCommand = program
    .command("study")
    .description("compare methods on the same folds")
    .argument("<DATA...>", "paths, names of datasets, or a settings file")
    .option("--methods <A,B|all>", `Any of ${methods}. By default, all that apply.`, parseList)
    .option("--method <METHOD>", "The same as --methods with one method.")
    .addOption(
      new Option(
        "--cv <KIND>",
        "How to split. By default by group where there are groups, in blocks where trials overlap, else kfold.",
      ).choices(["holdout", "kfold", "blocks", "group", "given"]),
    )
    .option("--folds <N>", "The number of folds: 5 by default, or one for each group.", parseInteger)
    .option("--repeats <N>", "How many times to split. Once by default.", parseInteger)
    .option("--holdout <SHARE>", "The test share of --cv holdout. 0.3 by default.", parseNumber)
    .addOption(
      new Option("--subjects <HOW>", "Cross-validate within each subject, or leave one subject out.").choices([
        "within",
        "across",
      ]),
    )
    .option(
      "--noise <KIND:LEVEL,...>",
      "gaussian, salt-pepper, label-flip or outlier. A level of 0 is the clean run.",
      parseNoise,
    )
    .option(
      "--sweep <NAME=VALUE,...>",
      `Fix one of ${CATALOGUE.sweepable.join(", ")} at each value in turn. At most twice.`,
      parseSweep,
    )
    .option("--permutations <N>", "Test against chance with this many shuffles of the labels.", parseInteger)
    .option("--name <NAME>", "The run's name.")
    .optionsGroup("Cluster:")
    .option("--slurm", "Submit the tasks as a Slurm job array, and return.")
    .option("--partition <NAME>", "The partition. By default, the cluster's.")
    .option("--time <LIMIT>", "The time limit of each array element, as sbatch takes it: 30, 2:00:00.")
    .option("--memory <SIZE>", "The memory of each array element: 4G.")
    .option("--array-size <N>", "The most array elements to share the tasks among. 100 by default.", parseCount)
    .optionsGroup("Options:")
    .action(action(study));
  for (const command of [trainCommand, studyCommand]) withModelFlags(withReadFlags(command));
  program
    .command("resume")
    .description("finish a run that was cancelled, interrupted or failed")
    .argument("<ID>")
    .action(again("runs.resume"));
  program
    .command("rerun")
    .description("start a new run with the same settings")
    .argument("<ID>")
    .action(again("runs.rerun"));
  program
    .command("cancel")
    .description("stop a run, in whichever process or cluster it is")
    .argument("<ID>")
    .action(action(cancel));
}
