/** `npm run accuracy -- DIR [ROW...]`: prints a Markdown table, and exits with 1 if a target is missed. See docs/accuracy.md. */
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { eegRows } from "./accuracy/eeg.ts";
import { imageRows, longRows } from "./accuracy/images.ts";
import { HEADER, isMissed, markdown } from "./accuracy/lines.ts";
import { Product } from "./accuracy/product.ts";
import { tableRows } from "./accuracy/tables.ts";

const usual = { ...tableRows, ...eegRows, ...imageRows };
const rows = { ...usual, ...longRows };

function refuse(cause: string): never {
  console.error(`${cause}\nUsage: npm run accuracy -- DIR [ROW...] [--seed N] [--peers FILE]`);
  console.error(`The rows are: ${Object.keys(rows).join(", ")}.`);
  process.exit(2);
}

function request(): { folder: string; chosen: string[]; seed: string; peers: string | null } {
  const options = { seed: { type: "string", default: "0" }, peers: { type: "string" } } as const;
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [folder, ...names] = positionals;
  if (!folder || !existsSync(folder)) throw new Error("Name the folder that holds the data sets.");
  const unknown = names.find((name) => !Object.hasOwn(rows, name));
  if (unknown) throw new Error(`There is no row "${unknown}".`);
  if (values.peers && !existsSync(values.peers)) throw new Error(`There is no file ${values.peers}.`);
  const peers = values.peers ?? join(folder, "..", "reference", "peers.py");
  return {
    folder: resolve(folder),
    chosen: names.length > 0 ? names : Object.keys(usual),
    seed: values.seed,
    peers: existsSync(peers) ? peers : null,
  };
}

let asked: ReturnType<typeof request>;
try {
  asked = request();
} catch (error) {
  refuse((error as Error).message);
}
if (!asked.peers) console.error("Without --peers, the comparisons with scikit-learn are left out.");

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
