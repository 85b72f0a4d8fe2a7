import { existsSync } from "node:fs";
import { UserError } from "../../native-workers/base/errors.ts";
import type { FeatureOptions } from "../../native-workers/features/types.ts";
import { backboneNamed, installedBackbones, pathOf } from "./installed.ts";
import { publishedAs } from "./published.ts";

/** Whether a word stands for a file or a folder. A name comes first. */
export function isPath(word: string): boolean {
  const isName = publishedAs(word) || installedBackbones().some(({ backbone }) => backbone.name === word);
  return !isName && existsSync(word);
}

/** Installs the backbone at a path, on this thread, and gives its name. */
export async function adoptHere(path: string): Promise<string> {
  const { adoptBackbone } = await import("./adopt.ts");
  return (await adoptBackbone(path)).name;
}

/**
 * Options in which the backbone, if there is one, goes by its name and is known to be here. One that was given by its
 * path is installed first, so that the run and its model go on working when the file has moved.
 */
export async function withBackbone<Options extends FeatureOptions>(
  options: Options,
  adopt = adoptHere,
): Promise<Options> {
  const { features = "deep", backbone: word } = options;
  if (word === undefined && options.features !== "deep") return options;
  if (features !== "deep")
    throw new UserError("Only deep features have a backbone. Leave out --backbone.", "bad-input", "backbone");
  const backbone = backboneNamed(word && isPath(word) ? await adopt(word) : word);
  pathOf(backbone);
  return { ...options, features, backbone: backbone.name };
}
