/** Everything that another program may rely on, as a list of lines. */
import { join } from "node:path";
import { ROUTES } from "../../src-main/api/core.ts";
import { CATALOGUE } from "../../src-main/api/support.ts";
import { createProgram } from "../../src-main/hosts/cli/program.ts";
import * as library from "../../src-main/library/index.ts";
import { hlsmm, writeTable } from "../support/cli.ts";

/** Under these, the keys are the user's names or whichever parameters apply. */
const FREE = /\.(classes|splits|meanRanks|parameters|options)$/;

function keysOf(value: unknown, path: string): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => keysOf(item, path));
  if (typeof value !== "object" || value === null || FREE.test(path)) return [];
  return Object.entries(value).flatMap(([key, inner]) => [`${path}.${key}`, ...keysOf(inner, `${path}.${key}`)]);
}

async function jsonKeys(folder: string) {
  const table = writeTable(join(folder, "table.csv"), { gap: 0.8 });
  const commands = [
    ["inspect", table],
    ["import", table],
    ["train", "table", "--name", "run"],
    ["study", "table", "--methods", "hl-smm,linear-svm", "--folds", "2", "--noise", "gaussian:0.1"],
    ["predict", "run", table],
    ["export", "run", "--format", "csv", "--out", join(folder, "out.csv")],
    ["list"],
    ["check"],
    ["backup", join(folder, "copy")],
    ["cancel", "run"],
    ["delete", "run"],
  ];
  const keys = [];
  for (const words of commands) keys.push(...keysOf(await hlsmm(join(folder, "workspace"), ...words), words[0]));
  return [...new Set(keys)];
}

export async function surface(folder: string) {
  const program = createProgram();
  return {
    flags: [program, ...program.commands].flatMap((command) => [
      command.name(),
      ...command.options.flatMap(({ long, argChoices }) =>
        (argChoices ?? [""]).map((choice) => `${command.name()} ${long} ${choice}`.trim()),
      ),
    ]),
    methods: CATALOGUE.methods.map(({ id }) => id),
    samples: CATALOGUE.samples.map(({ id }) => id),
    formats: CATALOGUE.formats.map(({ subject, id }) => `${subject} ${id}`),
    json: await jsonKeys(folder),
    routes: ROUTES as string[],
    library: Object.keys(library),
  };
}
