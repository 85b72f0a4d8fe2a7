import { Command, InvalidArgumentError } from "commander";
import { resolve } from "node:path";
import { DATA } from "../../test/support/needs.ts";
import { PAPER_SETS, type PaperSet } from "./data-sets.ts";
import type { Protocol } from "./protocol.ts";
import { NOISE_LEVELS } from "./published.ts";

export interface Request {
  folder: string;
  out: string;
  sets: PaperSet[];
  protocol: Protocol;
  threads?: number;
}

const FULL = { repeats: 5, levels: NOISE_LEVELS, ranks: [1, 2, 3, 4, 6, 10], betas: [0.01, 0.02, 0.05, 0.1, 0.5] };
const QUICK = { repeats: 1, levels: [0, 0.2], ranks: [1, 2, 4], betas: [0.01, 0.1, 0.5] };
const IDS = PAPER_SETS.map(({ id }) => id).join(", ");

function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number of at least ${least}.`);
  };
}

function chosenSets(text: string): PaperSet[] {
  const ids = text
    .toLowerCase()
    .split(",")
    .map((id) => id.trim());
  const unknown = ids.find((id) => !PAPER_SETS.some((set) => set.id === id));
  if (unknown !== undefined) throw new InvalidArgumentError(`There is no data set "${unknown}". Choose from ${IDS}.`);
  return PAPER_SETS.filter(({ id }) => ids.includes(id));
}

/** Ends the process on `--help`, and with status 2 on bad usage. */
export function parseArguments(): Request {
  const command = new Command("npm run reproduce --")
    .description("Repeats Tables 2 to 4 and Figures 1 to 4 of the HL-SMM paper. Start it again to go on after a break.")
    .argument("[DIR]", "the folder that holds the data sets, at any depth", DATA)
    .option("--out <DIR>", "where the result goes", "reproduction")
    .option("--sets <A,B>", `the data sets to use, of ${IDS}; by default, all that are found`, chosenSets)
    .option("--quick", "one split, the highest noise level alone, and a small sweep")
    .option(
      "--repeats <N>",
      `splits, or noise draws for a file with its own test part (default: ${FULL.repeats})`,
      wholeNumber(1),
    )
    .option("--retune", "tune again under each noise, which takes several times as long")
    .option("--seed <N>", "the first split's seed", wholeNumber(0), 0)
    .option("--threads <N>", "as for hlsmm", wholeNumber(1))
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
    .parse();
  const { out, sets = PAPER_SETS, quick, repeats, retune = false, seed, threads } = command.opts();
  const size = quick ? QUICK : FULL;
  // npm starts a script in the package's folder, and names the user's own in INIT_CWD.
  const [folder, output] = [command.processedArgs[0], out].map((path) => resolve(process.env.INIT_CWD ?? ".", path));
  return { folder, out: output, sets, threads, protocol: { ...size, repeats: repeats ?? size.repeats, retune, seed } };
}
