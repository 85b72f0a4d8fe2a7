import { statSync } from "node:fs";
import { join } from "node:path";
import { backbonesFolder, installedBackbones } from "./installed.ts";
import { PUBLISHED, sourceOf, termsOf, WEIGHTS_FILE } from "./published.ts";

export interface BackboneStatus {
  name: string;
  about: string;
  hash: string;
  bytes: number;
  /** Its file, once it is on this computer. */
  path: string | null;
  /** Null for a lab's own. `terms` gives its size, source and licence in words, and `received` the bytes so far. */
  download: { source: string; licence: string; terms: string; received: number } | null;
}

export interface BackboneList {
  /** The default comes first. */
  backbones: BackboneStatus[];
  folder: string;
}

function sizeOfFile(path: string): number {
  return statSync(path, { throwIfNoEntry: false })?.size ?? 0;
}

export function listBackbones(): BackboneList {
  const [folder, installed] = [backbonesFolder(), installedBackbones()];
  const published = PUBLISHED.map((each) => {
    const { name, about, hash, bytes, licence } = each;
    const path = installed.find(({ backbone }) => backbone.hash === hash)?.path ?? null;
    const received = sizeOfFile(path ?? join(folder, name, `${WEIGHTS_FILE}.part`));
    const download = { source: sourceOf(each), licence, terms: termsOf(each), received };
    return { name, about, hash, bytes, path, download };
  });
  const own = installed
    .filter(({ backbone }) => !PUBLISHED.some(({ name }) => name === backbone.name))
    .map(({ backbone: { name, hash }, path }) => {
      return { name, about: "Your own network.", hash, bytes: sizeOfFile(path), path, download: null };
    });
  return { backbones: [...published, ...own], folder };
}
