import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { isMissed, markdown } from "../../scripts/accuracy/lines.ts";
import { lacks, ROOT } from "../support/needs.ts";

function measure(...words: string[]) {
  return spawnSync(process.execPath, [join(ROOT, "scripts", "accuracy.ts"), ...words], { encoding: "utf8" });
}

describe("npm run accuracy", () => {
  it("calls a figure missed if it is out of bounds or no number", () => {
    expect(markdown({ what: "x", value: 0.8, atLeast: 0.9 })).toBe("| x | 80.0 |  | ≥ 90.0 | MISSED |");
    expect([0.4, 0.5, 0.6, NaN].map((value) => isMissed({ what: "", value, atLeast: 0.45, atMost: 0.55 }))).toEqual([
      true,
      false,
      true,
      true,
    ]);
  });

  it("names the rows when given an unknown one", () => {
    const { status, stderr } = measure("wdbc");
    expect(status).toBe(2);
    expect(stderr).toMatch(/no row "wdbc"[^]*robustness/);
  });

  it.skipIf(lacks("shared"))(
    "finds the quick targets met by the built command",
    () => {
      const { status, stdout, stderr } = measure("ssvep", "key-press", "pattern", "wrong-labels");
      expect(stdout.match(/\| met \|/g), stdout + stderr).toHaveLength(5);
      expect(status).toBe(0);
    },
    300_000,
  );
});
