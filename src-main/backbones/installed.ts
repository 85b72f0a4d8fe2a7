/** The backbones on this computer: a folder for each, with its weights and, unless it is published, its description. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { z } from "zod";
import { UserError } from "../../native-workers/base/errors.ts";
import type { Backbone } from "../../native-workers/features/backbone.ts";
import { userDataPath } from "../base/installation.ts";
import { explainStorage } from "../base/storage-errors.ts";
import { readWhole, writeWhole } from "../base/whole-files.ts";
import { listed, quoted } from "../base/words.ts";
import { PUBLISHED, publishedAs, termsOf, WEIGHTS_FILE } from "./published.ts";

export const [GRAPH_FILE, DESCRIPTION_FILE] = ["model.onnx", "backbone.json"];

const side = z.int().min(1).max(2048);
export const backboneSchema: z.ZodType<Backbone> = z.object({
  name: z.string().regex(/^\w[\w.-]{0,99}$/),
  hash: z.string().regex(/^[0-9a-f]{64}$/),
  input: z.tuple([side, side]),
  mean: z.array(z.number()).length(3),
  deviation: z.array(z.number().positive()).length(3),
  grid: z.tuple([side, side]),
  token: z.boolean(),
  channels: z.int().min(1).max(100_000),
});

export interface Installed {
  backbone: Backbone;
  path: string;
}

export function backbonesFolder(): string {
  return resolve(process.env.HLSMM_BACKBONES || userDataPath("backbones"));
}

export function hashOf(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

/** The network's file in a folder. */
export function networkIn(folder: string): string | undefined {
  return [WEIGHTS_FILE, GRAPH_FILE].map((name) => join(folder, name)).find((path) => existsSync(path));
}

export function descriptionIn(folder: string): Backbone | undefined {
  try {
    return backboneSchema.parse(JSON.parse(readFileSync(join(folder, DESCRIPTION_FILE), "utf8")));
  } catch {
    return undefined;
  }
}

export function installedBackbones(): Installed[] {
  const root = backbonesFolder();
  const entries = existsSync(root) ? readdirSync(root).sort() : [];
  return entries.flatMap((name) => {
    const [path, described] = [networkIn(join(root, name)), publishedAs(name) ?? descriptionIn(join(root, name))];
    return path && described ? [{ backbone: backboneSchema.parse(described), path }] : [];
  });
}

/** A published backbone, whether or not it is here, or else an installed one. The default where no name is given. */
export function backboneNamed(name?: string): Backbone {
  const published = publishedAs(name);
  if (published) return backboneSchema.parse(published);
  const installed = installedBackbones().map(({ backbone }) => backbone);
  const found = installed.find((backbone) => backbone.name === name);
  if (found) return found;
  const names = listed([...new Set([...PUBLISHED, ...installed].map((each) => each.name))]);
  const cure = `The names are ${names}; or give the path of a folder or an ONNX file`;
  throw new UserError(`There is no backbone ${quoted(name ?? "")}. ${cure}.`, "not-found", "backbone");
}

/** Goes by the hash, and says how to get the backbone where it is missing. */
export function pathOf({ name, hash }: Backbone): string {
  const found = installedBackbones().find(({ backbone }) => backbone.hash === hash);
  if (found) return found.path;
  const published = PUBLISHED.find((each) => each.hash === hash);
  const cure = published
    ? `\`hlsmm backbone get ${published.name}\` downloads it once: ${termsOf(published)}. Or copy its folder from`
    : "Copy its file or folder from";
  const missing = `The backbone ${name} (SHA-256 ${hash.slice(0, 12)}…) is not on this computer`;
  const copy = "another computer, and run `hlsmm backbone get PATH`";
  throw new UserError(`${missing}. ${cure} ${copy}.`, "not-found", "backbone");
}

export function readBackbone(backbone: Backbone): { path: string; bytes: Uint8Array } {
  const path = pathOf(backbone);
  const bytes = readWhole(path);
  if (hashOf(bytes) === backbone.hash) return { path, bytes };
  const cure = `Run \`hlsmm backbone remove ${backbone.name}\`, and get it again`;
  throw new UserError(`${path} is damaged or has been changed: it fails its hash. ${cure}.`, "storage", "backbone");
}

/** Keeps a network's bytes as `file` in the backbone's folder, unless they are there already. */
export function installBackbone(backbone: Backbone, bytes: Uint8Array, file: string): void {
  const folder = join(backbonesFolder(), backbone.name);
  const present = networkIn(folder);
  if (present && hashOf(readWhole(present)) === backbone.hash) return;
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw explainStorage(error, `Cannot write to ${folder}`);
  }
  writeWhole(join(folder, DESCRIPTION_FILE), JSON.stringify(backbone));
  writeWhole(join(folder, file), bytes);
}

/** With whatever part of it has been downloaded. */
export function removeBackbone(name: string): void {
  const backbone = backboneNamed(name);
  const found = installedBackbones().find((each) => each.backbone.name === backbone.name);
  rmSync(found ? join(found.path, "..") : join(backbonesFolder(), backbone.name), { recursive: true, force: true });
}
