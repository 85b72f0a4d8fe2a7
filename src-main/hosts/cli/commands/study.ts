import { type Command, Option } from "commander";
import { CATALOGUE, SLURM_SPECS, STUDY_SPLIT_SPECS, TIME_SPECS, UserError } from "../../../api/support.ts";
import type { StudySettings } from "../../../api/types.ts";
import { addFlags, parseNoise, parseSweep, parseWords, pick, withModelFlags, withReadFlags } from "../flags.ts";
import { DRY_RUN_HELP, METHOD_IDS, report, settingsFrom, showPlan, start } from "../running.ts";
import { action, type Session } from "../session.ts";

interface StudyFlags extends Partial<Pick<StudySettings, "name" | "methods" | "noise" | "sweep">> {
  method?: string;
  slurm?: boolean;
  overTime?: boolean;
  timeWidth?: number;
  timeStep?: number;
  dryRun?: boolean;
}

async function study(session: Session, flags: StudyFlags, data: string[]): Promise<void> {
  const { name, methods, method, noise, sweep } = flags;
  const cluster = pick<object>(flags, SLURM_SPECS);
  if (Object.keys(cluster).length > 0 && !flags.slurm) throw new UserError("Add --slurm to run on a cluster.");
  const windows = { width: flags.timeWidth, step: flags.timeStep };
  if ((windows.width ?? windows.step) !== undefined && !flags.overTime)
    throw new UserError("Add --over-time to slide a window over the trials.");
  const settings = await settingsFrom(session, "study", data, {
    ...pick<object>(flags, STUDY_SPLIT_SPECS),
    name,
    noise,
    sweep,
    methods: methods ?? (method === undefined ? undefined : [method]),
    overTime: flags.overTime && windows,
    slurm: flags.slurm && cluster,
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
    .option(
      "--over-time",
      "Also score a window that slides over the trial. Unless methods are named, the paradigm's standard one does.",
    )
    .option("--name <NAME>", "The run's name.")
    .option("--dry-run", DRY_RUN_HELP)
    .addOption(new Option("--slurm", "Submit the tasks as a Slurm job array, and return.").helpGroup("Cluster:"))
    .action(action(study));
  addFlags(command, "Options:", [...STUDY_SPLIT_SPECS, ...TIME_SPECS]);
  withModelFlags(withReadFlags(addFlags(command, "Cluster:", SLURM_SPECS)));
}
