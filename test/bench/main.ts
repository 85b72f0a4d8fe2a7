/**
 * `npm run bench -- [ROW...|all] [--cpu] [--write]`: prints a Markdown table, and exits with 1 if a target is missed.
 * `--write` also brings those lines up to date that docs/performance.md has.
 */
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { lacks } from "../support/needs.ts";
import { Bench } from "./bench.ts";
import { commandRows, longCommandRows } from "./command-rows.ts";
import { filterBankRows } from "./filter-bank-rows.ts";
import { HEADER, type Line, markdown } from "./lines.ts";
import { writeToManual } from "./manual.ts";
import { overTimeRows } from "./over-time-rows.ts";
import { longPictureFitRows, pictureFitRows } from "./picture-fit-rows.ts";
import { longPictureRows, pictureRows } from "./picture-rows.ts";
import { longRows, scaleRows } from "./scale-rows.ts";
import { solverRows } from "./solver-rows.ts";
import { startRows } from "./start-rows.ts";

const usual = {
  ...solverRows,
  ...pictureFitRows,
  ...commandRows,
  ...filterBankRows,
  ...overTimeRows,
  ...startRows,
  ...pictureRows,
  ...scaleRows,
};
const rows = { ...usual, ...longCommandRows, ...longPictureFitRows, ...longPictureRows, ...longRows };
const options = { cpu: { type: "boolean" }, write: { type: "boolean" } } as const;
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const named = positionals.flatMap((name) => (name === "all" ? Object.keys(rows) : name));
const chosen = named.length > 0 ? named : Object.keys(usual);

const unknown = chosen.find((name) => !Object.hasOwn(rows, name));
if (unknown) console.error(`There is no row "${unknown}". The rows are: ${Object.keys(rows).join(", ")}.`);
if (unknown || lacks("shared", "fashion")) process.exit(2);

const lines: Line[] = [];
const faults: string[] = [];
const bench = new Bench(values.cpu ? "cpu" : "wall");
const blas = bench.peer("environment.blas");
const machine =
  `Measured on ${cpus()[0].model}, ${availableParallelism()} cores, ${values.cpu ? "in processor time" : "by the clock"}: ` +
  `Node ${process.versions.node}, NumPy ${blas.numpy} on OpenBLAS ${blas.version}, scikit-learn ${blas.sklearn}.`;
console.log(`${machine}\n\n${HEADER}`);
for (const name of chosen) {
  try {
    for (const line of rows[name](bench)) {
      console.log(markdown(line));
      lines.push(line);
      if (line.miss) faults.push(`MISSED: ${line.work}: ${line.miss}`);
    }
  } catch (error) {
    // A missing peer does not hold up the other rows.
    faults.push(`The row "${name}" could not be measured: ${(error as Error).message}`);
  }
}
bench.close();
if (values.write) await writeToManual(machine, lines);
if (faults.length > 0) {
  console.error(`\n${faults.join("\n")}`);
  process.exitCode = 1;
}
