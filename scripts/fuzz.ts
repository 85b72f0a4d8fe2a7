/** `npm run fuzz`: opens damaged files of every format, and fails unless each gives a result or a clear error. */
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { fuzz } from "./fuzz/run.ts";

const { values } = parseArgs({
  options: {
    cases: { type: "string", default: "100000" },
    from: { type: "string", default: "0" },
    seed: { type: "string", default: "0" },
    only: { type: "string", default: "" },
    out: { type: "string", default: join(tmpdir(), "hlsmm-faults") },
  },
});
const [cases, from, seed] = [values.cases, values.from, values.seed].map(Number);

const counts: Record<string, Record<string, number>> = {};
await fuzz({ seed, from, to: from + cases, only: values.only, out: values.out }, ({ index, format, end, cause }) => {
  for (const row of [format, "All"]) (counts[row] ??= { result: 0, refusal: 0, fault: 0 })[end]++;
  if (end === "fault") console.error(`Case ${index} (${format}): ${cause?.split("\n", 3).join("\n")}`);
});
const { All, ...byFormat } = counts;
console.table({ ...byFormat, All });
if (All.fault > 0) {
  console.error(`Run one again with --from CASE --cases 1. The files of those that ended are in ${values.out}.`);
  process.exitCode = 1;
}
