import { Command } from "commander";
import { runShare, VERSION } from "../../api/support.ts";
import { addBackboneCommand } from "./commands/backbone.ts";
import { addDataCommands } from "./commands/data.ts";
import { addEditCommand } from "./commands/edit.ts";
import { addExplainCommand } from "./commands/explain.ts";
import { addExportCommand } from "./commands/export.ts";
import { addHistoryCommands } from "./commands/history.ts";
import { addPipeCommand } from "./commands/pipe.ts";
import { addRunCommands } from "./commands/runs.ts";
import { addStudyCommand } from "./commands/study.ts";
import { addTrainCommand } from "./commands/train.ts";
import { addWindowCommands } from "./commands/window.ts";
import { addWorkspaceCommands } from "./commands/workspace.ts";
import { parseCount, parseInteger } from "./flags.ts";

export function createProgram(): Command {
  const program = new Command("hlsmm")
    .description(
      "HL-SMM Studio: low-rank matrix classifiers for EEG, images and tables. With no command, opens the window.",
    )
    .version(VERSION)
    .option(
      "--workspace <DIR>",
      "Where datasets, runs and models are kept. By default $HLSMM_WORKSPACE, else your data folder.",
    )
    .option("--json", "Print one JSON object.")
    .option("--seed <N>", "The seed of every random draw. 0 by default.", parseInteger)
    .option("--threads <N>", "Solver threads. By default one for each core, as far as memory allows.", parseCount)
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError("Add --help for the commands and options.")
    .helpCommand(true)
    .exitOverride();
  for (const add of [
    addWindowCommands,
    addDataCommands,
    addEditCommand,
    addTrainCommand,
    addStudyCommand,
    addRunCommands,
    addExplainCommand,
    addExportCommand,
    addBackboneCommand,
    addHistoryCommands,
    addWorkspaceCommands,
    addPipeCommand,
  ])
    add(program);
  program
    .command("cluster-job", { hidden: true })
    .argument("<FOLDER>")
    .argument("<ELEMENT>", "", parseInteger)
    .action((folder: string, element: number) => runShare(folder, element));
  return program;
}
