import type { Command } from "commander";
import { TRAIN_SPLIT_SPECS, UserError } from "../../../api/support.ts";
import { makeFinalModels, refuseChanges } from "../final-models.ts";
import { addFlags, parseInteger, withModelFlags, withReadFlags } from "../flags.ts";
import { checkOut } from "../out.ts";
import { DRY_RUN_HELP, METHOD_IDS, report, saveModel, settingsFrom, showPlan, start } from "../running.ts";
import { action, type Session } from "../session.ts";

interface TrainFlags {
  name?: string;
  method?: string;
  test?: string[];
  holdout?: number;
  out?: string;
  from?: string;
  all?: boolean;
  subject?: string;
  dataset?: string;
  result?: number;
  dryRun?: boolean;
}

async function testDataset(session: Session, words: string[], like: string): Promise<string> {
  const named = await session.datasetsNamed(words, {});
  if (named && named.length > 1) throw new UserError("--test takes one dataset, or files that together form one.");
  return named ? named[0] : (await session.importPaths(words, { like })).id;
}

async function train(session: Session, flags: TrainFlags, data: string[]): Promise<void> {
  const { name, method, holdout, test, out, dryRun, from, all, subject, dataset, result } = flags;
  checkOut(out);
  if (from !== undefined) {
    refuseChanges(session, data, { holdout, test, dryRun });
    return makeFinalModels(session, { id: from, method, subject, dataset, result, name }, out);
  }
  if (data.length === 0) throw new UserError("Give the data to train on, or a run to make the final model --from.");
  if ((dataset ?? result ?? (all ? undefined : subject)) !== undefined)
    throw new UserError("--dataset and --result go with --from, and --subject with --from or --all.");
  const settings = await settingsFrom(session, "train", data, { name, method, holdout, final: all && { subject } });
  if (test && settings.kind === "train") settings.test = await testDataset(session, test, settings.dataset);
  if (dryRun) return showPlan(session, settings);
  const run = await start(session, settings);
  await saveModel(session, run, out);
  report(session, run);
}

export function addTrainCommand(program: Command): void {
  const command = program
    .command("train")
    .description("fit one model and score it; or make the final model of a run")
    .argument("[DATA...]", "paths, the name of a dataset, or a settings file")
    .option("--method <METHOD>", `One of ${METHOD_IDS}. hl-smm by default; with --from, the leader.`)
    .option("--test <DATA...>", "Score on these files or this dataset; on its own test part, if it has one.")
    .option("--out <FILE>", "Write the model to a .hlsmm file. Several get their subjects' names added.")
    .option("--name <NAME>", "The run's name.")
    .option("--dry-run", DRY_RUN_HELP)
    .optionsGroup("Final model:")
    .option("--from <RUN>", "Refit a study's leader, or a train run, on all the data, and carry its score.")
    .option("--subject <NAME>", "One person's model. By default, a per-person study gives one for each.")
    .option("--dataset <NAME>", "One of a study's datasets. By default, each gives a model.")
    .option("--result <N>", "A study's row, by its number. It chooses a point of a sweep.", parseInteger)
    .option("--all", "Fit on every sample of DATA, its test part included, and carry no score.")
    .action(action(train));
  withModelFlags(withReadFlags(addFlags(command, "Options:", TRAIN_SPLIT_SPECS)));
}
