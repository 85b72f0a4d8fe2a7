import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { LAYERS } from "../../scripts/lint/layers.js";
import { ROOT } from "../support/needs.ts";

const eslint = new ESLint({ cwd: ROOT });

async function brokenRules(file: string, imported: string) {
  const text = `import type { A } from "${imported}";\nexport type B = A;\n`;
  const [{ messages }] = await eslint.lintText(text, { filePath: join(ROOT, file) });
  return messages.map(({ ruleId }) => ruleId);
}

test.each([
  ["downward", "src-main/store/new.ts", "../data/types.ts", []],
  ["into the lower tree", "src-main/base/new.ts", "../../native-workers/base/errors.ts", []],
  ["upward", "src-main/data/new.ts", "../store/types.ts", ["imports/layers"]],
  ["along a row", "native-workers/features/new.ts", "../solvers/types.ts", ["imports/layers"]],
  ["into the upper tree", "native-workers/thread/new.ts", "../../src-main/base/words.ts", ["imports/layers"]],
  ["from an unlisted folder", "src-main/misc/new.ts", "../data/types.ts", ["imports/layers"]],
  ["in a circle", "src-main/data/types.ts", "./records.ts", ["imports/circles"]],
])("the linter judges a type import %s", async (_, file, imported, rules) => {
  expect(await brokenRules(file, imported)).toEqual(rules);
});

test("the manual shows the layers that the linter enforces", () => {
  const section = readFileSync(join(ROOT, "docs/architecture.md"), "utf8").split("## Layers")[1].split("\n## ")[0];
  const rows = [...section.matchAll(/^\| (`[^|]+`) +\|/gm)].map(([, cell]) => cell.replaceAll("`", "").split(", "));
  expect(rows).toEqual(Object.entries(LAYERS).flatMap(([tree, layers]) => [[tree], ...layers]));
});
