// What a user waits for before any fit: the program's start, and a large table. Whole processes on both sides.
import { join } from "node:path";
import { HLSMM, writeTable } from "../support/cli.ts";
import { inTurns } from "./bench.ts";
import { race, type Rows } from "./lines.ts";

export const startRows: Rows = {
  start: (bench) => {
    const command = (name: string) => () => bench.node([HLSMM, name, "--workspace", join(bench.folder, "empty")]);
    const [list, check, node] = inTurns(15, [command("list"), command("check"), () => bench.node(["-e", "0"])]);
    const quality = { text: "", isAsGood: true };
    return [
      race({ work: "`hlsmm list`, empty workspace", against: "`node -e 0`" }, [list, node], quality, 1 / 3),
      race({ work: "Starting any other command", against: "`node -e 0`" }, [check, node], quality, 0),
    ];
  },

  csv: (bench) => {
    const path = writeTable(join(bench.folder, "large.csv"), { rows: 100_000, columns: 100 });
    let workspaces = 0;
    const [ours, theirs] = inTurns(3, [
      () => {
        const { seconds, result } = bench.hlsmm(["import", path], join(bench.folder, `csv-${workspaces++}`));
        return { seconds, value: result.samples };
      },
      () => bench.peer("tables.read", { path }),
    ]);
    const quality = { text: `rows ${ours.value} / ${theirs.value}`, isAsGood: ours.value === theirs.value };
    return [
      race({ work: "Importing a CSV, 100,000 × 100", against: "pandas.read_csv" }, [ours, theirs], quality, 1 / 1.5),
    ];
  },
};
