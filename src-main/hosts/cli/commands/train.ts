import type { Command } from "commander";
import { UserError } from "../../../api/support.ts";
import { parseNumber, withModelFlags, withReadFlags } from "../flags.ts";
import { checkOut } from "../out.ts";
import { DRY_RUN_HELP, METHOD_IDS, report, settingsFrom, showPlan, start } from "../running.ts";
import { action, type Session } from "../session.ts";

interface TrainFlags {
  name?: string;
  method?: string;
  test?: string[];
  holdout?: number;
  out?: string;
  dryRun?: boolean;
}

async function testDataset(session: Session, words: string[], like: string): Promise<string> {
  const named = await session.datasetsNamed(words, {});
  if (named && named.length > 1) throw new UserError("--test takes one dataset, or files that together form one.");
  return named ? named[0] : (await session.importPaths(words, { like })).id;
}

async function train(
  session: Session,
  { name, method, holdout, test, out, dryRun }: TrainFlags,
  data: string[],
): Promise<void> {
  checkOut(out);
  const settings = await settingsFrom(session, "train", data, { name, method, holdout });
  if (test && settings.kind === "train") settings.test = await testDataset(session, test, settings.dataset);
  if (dryRun) return showPlan(session, settings);
  const run = await start(session, settings);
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

export function addTrainCommand(program: Command): void {
  const command = program
    .command("train")
    .description("fit one model and score it")
    .argument("<DATA...>", "paths, the name of a dataset, or a settings file")
    .option("--method <METHOD>", `One of ${METHOD_IDS}. hl-smm by default.`)
    .option("--test <DATA...>", "Score on these files or this dataset; on its own test part, if it has one.")
    .option(
      "--holdout <SHARE>",
      "The share to hold out; 0 scores nothing. By default, the data's own test part, else 0.3.",
      parseNumber,
    )
    .option("--out <FILE>", "Write the model to a .hlsmm file.")
    .option("--name <NAME>", "The run's name.")
    .option("--dry-run", DRY_RUN_HELP)
    .action(action(train));
  withModelFlags(withReadFlags(command));
}
