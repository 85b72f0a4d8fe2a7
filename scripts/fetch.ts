/**
 * `npm run fetch -- [PATH...] [--from URL]`: brings the public data, or some of it, into data/ and checks each file
 * against its hash. `--from` names a mirror of GitHub.
 */
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { DATA, ROOT, SHARED } from "../test/support/needs.ts";
import { DATA_SETS } from "./fetch/data-sets.ts";
import { download } from "./fetch/download.ts";
import { HASHES } from "./fetch/hashes.ts";
import { Repository } from "./fetch/repository.ts";

function filesOf(folder: string): string[] {
  return [...HASHES.keys()].filter((path) => `${path}/`.startsWith(`${folder}/`));
}

const options = { from: { type: "string", default: "https://github.com" } } as const;
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const asked = positionals.map((path) => path.replace(/^data\/|\/$/g, ""));
const unknown = asked.find((path) => filesOf(path).length === 0);
if (unknown !== undefined) {
  console.error(`There is no data set "${unknown}". There are: ${DATA_SETS.map(({ path }) => path).join(", ")}.`);
  process.exit(2);
}

if (DATA === join(SHARED, "data")) {
  if (!existsSync(join(ROOT, "data"))) symlinkSync(DATA, join(ROOT, "data"), "junction");
  console.log(`The copy in ${DATA} is used, and data/ leads to it.`);
  process.exit(0);
}

const scratch = mkdtempSync(join(tmpdir(), "hlsmm-fetch-"));
const opened = new Map<string, Repository>();
function open(source: string): Repository {
  const [name, commit] = source.split("@");
  const repository = opened.get(source) ?? new Repository(`${values.from}/${name}`, commit, scratch);
  opened.set(source, repository);
  return repository;
}

mkdirSync(DATA, { recursive: true });
const credits = DATA_SETS.map(({ path, credit, sources }) => `- \`${path}\`: ${credit}. From ${sources.join(", ")}.\n`);
writeFileSync(
  join(DATA, "CREDITS.md"),
  `# Credits\n\nThe labels are those of the people named.\n\n${credits.join("")}`,
);
const chosen = new Set(asked.length > 0 ? asked.flatMap(filesOf) : HASHES.keys());
for (const set of DATA_SETS) {
  const paths = filesOf(set.path).filter((path) => chosen.has(path));
  if (paths.length === 0) continue;
  console.log(`${set.path}: ${set.credit}.`);
  await download(set, paths, DATA, open).catch((error: Error) => {
    console.error(error.message);
    process.exitCode = 1;
  });
}
rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
console.log(process.exitCode ? "Some files are missing. Run this again to try for those." : `The data are in ${DATA}.`);
