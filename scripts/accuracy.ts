/** `npm run accuracy -- [ROW...]`: prints a Markdown table, and exits with 1 if a target is missed. See docs/accuracy.md. */
import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { DATA } from "../test/support/needs.ts";
import { deepRows } from "./accuracy/deep.ts";
import { eegRows } from "./accuracy/eeg.ts";
import { imageRows, longRows } from "./accuracy/images.ts";
import { HEADER, isMissed, markdown } from "./accuracy/lines.ts";
import { Product } from "./accuracy/product.ts";
import { recipeRows } from "./accuracy/recipes.ts";
import { rivalRows } from "./accuracy/rivals.ts";
import { tableRows } from "./accuracy/tables.ts";
import { longTrustRows, trustRows } from "./accuracy/trust.ts";

const usual = { ...tableRows, ...eegRows, ...recipeRows, ...trustRows, ...rivalRows, ...imageRows };
const rows = { ...usual, ...longRows, ...deepRows, ...longTrustRows };

function refuse(cause: string): never {
  console.error(`${cause}\nUsage: npm run accuracy -- [ROW...] [--seed N]`);
  console.error(`The rows are: ${Object.keys(rows).join(", ")}.`);
  process.exit(2);
}

function request(): { folder: string; chosen: string[]; seed: string } {
  const options = { seed: { type: "string", default: "0" } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const unknown = positionals.find((name) => !Object.hasOwn(rows, name));
  if (unknown) throw new Error(`There is no row "${unknown}".`);
  if (!existsSync(DATA)) throw new Error("The public data are missing. Get them with: npm run fetch");
  return { folder: DATA, chosen: positionals.length > 0 ? positionals : Object.keys(usual), seed: values.seed };
}

let asked: ReturnType<typeof request>;
try {
  asked = request();
} catch (error) {
  refuse((error as Error).message);
}

const product = new Product(asked);
console.log(HEADER);
for (const name of asked.chosen) {
  try {
    for (const line of rows[name](product)) {
      console.log(markdown(line));
      if (isMissed(line)) process.exitCode = 1;
    }
  } catch (error) {
    // A missing data set does not hold up the other rows.
    console.error(`The row "${name}" could not be measured: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
product.close();
