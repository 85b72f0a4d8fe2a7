import { type Command, Option } from "commander";
import { CATALOGUE, UserError } from "../../../api/support.ts";
import type { StudySettings } from "../../../api/types.ts";
import { type ClusterFlags, clusterOptions, withClusterFlags } from "../cluster-flags.ts";
import {
  parseInteger,
  parseWords,
  parseNoise,
  parseNumber,
  parseSweep,
  withModelFlags,
  withReadFlags,
} from "../flags.ts";
import { DRY_RUN_HELP, METHOD_IDS, report, settingsFrom, showPlan, start } from "../running.ts";
import { action, type Session } from "../session.ts";

const PASSED_ON = ["name", "cv", "folds", "repeats", "holdout", "subjects", "noise", "sweep", "permutations"] as const;

type StudyFlags = Partial<Pick<StudySettings, (typeof PASSED_ON)[number] | "methods">> &
  ClusterFlags & {
    method?: string;
    slurm?: boolean;
    overTime?: boolean;
    timeWidth?: number;
    timeStep?: number;
    dryRun?: boolean;
  };

async function study(session: Session, flags: StudyFlags, data: string[]): Promise<void> {
  const cluster = clusterOptions(flags);
  if (cluster && !flags.slurm) throw new UserError("Add --slurm to run on a cluster.");
  const windows = { width: flags.timeWidth, step: flags.timeStep };
  if ((windows.width ?? windows.step) !== undefined && !flags.overTime)
    throw new UserError("Add --over-time to slide a window over the trials.");
  const settings = await settingsFrom(session, "study", data, {
    ...Object.fromEntries(PASSED_ON.map((key) => [key, flags[key]])),
    methods: flags.methods ?? (flags.method === undefined ? undefined : [flags.method]),
    overTime: flags.overTime ? windows : undefined,
    slurm: flags.slurm ? (cluster ?? {}) : undefined,
  });
  if (flags.dryRun) return showPlan(session, settings);
  report(session, await start(session, settings));
}

export function addStudyCommand(program: Command): void {
  const command = program
    .command("study")
    .description("compare methods on the same folds")
    .argument("<DATA...>", "paths, names of datasets, or a settings file")
    .option(
      "--methods <A,B|all>",
      `Any of ${METHOD_IDS}. By default, all that apply; eeg-baselines stands for those that suit the paradigm.`,
      parseWords,
    )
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
    .option(
      "--over-time",
      "Also score a window that slides over the trial. Unless methods are named, the paradigm's standard one does.",
    )
    .option("--time-width <SECONDS>", "That window's length. 0.05 by default, or 0.5 for rhythms.", parseNumber)
    .option(
      "--time-step <SECONDS>",
      "How far it moves each time. About 0.02 by default, or 0.125 for rhythms.",
      parseNumber,
    )
    .option("--name <NAME>", "The run's name.")
    .option("--dry-run", DRY_RUN_HELP)
    .optionsGroup("Cluster:")
    .option("--slurm", "Submit the tasks as a Slurm job array, and return.")
    .action(action(study));
  withModelFlags(withReadFlags(withClusterFlags(command)));
}
