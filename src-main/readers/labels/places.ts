import type { InputFile } from "../../formats/bytes/files.ts";
import { type Part, partOfName } from "../parts.ts";

/** A file and what its place says about it. */
export interface Placed {
  file: InputFile;
  /** Its path below the folder that all files share. */
  name: string;
  /** The folder that says whether it is for training or testing, where the files are so divided. */
  partFolder: string | null;
  part: Part | null;
  /** Its other folders, at the levels at which the files' folders differ. Shorter for a file that lies higher. */
  levels: string[];
}

function hasBothParts(names: Iterable<string | undefined>): boolean {
  const parts = new Set([...new Set(names)].map((name) => partOfName(name ?? "")));
  return parts.has("train") && (parts.has("test") || parts.has("validation"));
}

/** Each file's folders, from the one that the user named down. A zip counts as a folder. */
function foldersOf(files: InputFile[]): string[][] {
  const chains = files.map((file) => {
    const onDisk = file.path.split(/[/\\]/).slice(0, -1);
    // A file that was named by itself, as by cats/*.png, still has its folder.
    const depth = Math.max(1, file.parts.length - 1);
    return { above: onDisk.at(-depth - 1) ?? "", own: onDisk.slice(-depth).map((name) => name.replace(/\.zip$/i, "")) };
  });
  const divided = hasBothParts(chains.map(({ above }) => above));
  return chains.map(({ above, own }) => (divided ? [above, ...own] : own));
}

/** For each depth, the folder names found there. */
function namesByDepth(chains: string[][]): Set<string>[] {
  const names: Set<string>[] = [];
  for (const chain of chains) chain.forEach((name, depth) => (names[depth] ??= new Set()).add(name));
  return names;
}

/** Drops what merely wraps a part's classes, as the second folder in train/train/cats does. */
function unwrap(chains: string[][], partFolders: (string | null)[], depth: number): void {
  for (const folder of new Set(partFolders)) {
    const inside = chains.filter((_, at) => partFolders[at] === folder);
    if (inside.every((chain) => chain.length > depth + 1 && chain[depth] === folder)) {
      for (const chain of inside) chain.splice(depth, 1);
    }
  }
}

/**
 * Finds the train and test folders, and the levels of folders that are left to name classes or groups.
 * Beside `car`, folders called `train` and `test` that hold only files are classes, unless a table gives those.
 */
export function placeFiles(files: InputFile[], names: string[], labelledByTable: boolean): Placed[] {
  const chains = foldersOf(files);
  const found = namesByDepth(chains);
  let depth = found.findIndex(hasBothParts);
  if (!labelledByTable && found.every((level, at) => at === depth || level.size < 2)) depth = -1;
  const partFolders = chains.map((chain) => (depth < 0 ? null : (chain.splice(depth, 1)[0] ?? null)));
  if (depth >= 0) unwrap(chains, partFolders, depth);
  const parts = new Map([...new Set(partFolders)].map((folder) => [folder, partOfName(folder ?? "")]));
  const differing = namesByDepth(chains).map((level) => level.size > 1);
  return files.map((file, at) => ({
    file,
    name: names[at],
    partFolder: partFolders[at],
    part: parts.get(partFolders[at]) ?? null,
    levels: chains[at].filter((_, level) => differing[level]),
  }));
}

/** Whether most folders of the first level hold the same several subfolders, as subjects hold their conditions. */
export function subfoldersRepeat(items: Placed[]): boolean {
  const pairs = new Set(items.map(({ levels }) => levels.slice(0, 2).join("/")));
  const [upper, lower] = namesByDepth(items.map(({ levels }) => levels));
  return items.every(({ levels }) => levels.length > 1) && pairs.size > 0.75 * upper.size * lower.size;
}
