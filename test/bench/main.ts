/** `npm run bench -- [ROW...] [--cpu]`: prints a Markdown table, and exits with 1 if a target is missed. */
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { lacks } from "../support/needs.ts";
import { Bench } from "./bench.ts";
import { commandRows } from "./command-rows.ts";
import { filterBankRows } from "./filter-bank-rows.ts";
import { HEADER, markdown } from "./lines.ts";
import { overTimeRows } from "./over-time-rows.ts";
import { longRows, scaleRows } from "./scale-rows.ts";
import { solverRows } from "./solver-rows.ts";

const usual = { ...solverRows, ...commandRows, ...filterBankRows, ...overTimeRows, ...scaleRows };
const rows = { ...usual, ...longRows };
const { values, positionals } = parseArgs({ options: { cpu: { type: "boolean" } }, allowPositionals: true });
const chosen = positionals.length > 0 ? positionals : Object.keys(usual);

const unknown = chosen.find((name) => !Object.hasOwn(rows, name));
if (unknown) console.error(`There is no row "${unknown}". The rows are: ${Object.keys(rows).join(", ")}.`);
if (unknown || lacks("shared", "fashion")) process.exit(2);

const misses: string[] = [];
const bench = new Bench(values.cpu ? "cpu" : "wall");
try {
  const blas = bench.peer("environment.blas");
  console.log(
    `${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}. ` +
      `NumPy ${blas.numpy} and scikit-learn ${blas.sklearn} on OpenBLAS ${blas.version} with its ${blas.architecture} kernel. ` +
      `${values.cpu ? "Processor" : "Wall-clock"} time, one thread a side unless a row says otherwise.\n\n${HEADER}`,
  );
  for (const name of chosen) {
    for (const line of rows[name](bench)) {
      console.log(markdown(line));
      if (line.miss) misses.push(`MISSED: ${line.work}: ${line.miss}`);
    }
  }
} finally {
  bench.close();
}
if (misses.length > 0) {
  console.error(`\n${misses.join("\n")}`);
  process.exitCode = 1;
}
