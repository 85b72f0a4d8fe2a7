/** The files that belong to a recording: its samples, its markers and its BIDS tables. */
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import { group } from "d3-array";
import { UserError } from "../../../native-workers/base/errors.ts";
import { folded, quoted } from "../../base/words.ts";
import { type InputFile, listFiles, nameOf, stemOf } from "../bytes/files.ts";
import type { Opening, RecordingFile } from "./types.ts";

type Neighbours = RecordingFile["neighbours"];

function namesOnDisk(folder: string): string[] {
  try {
    return isAbsolute(folder) ? readdirSync(folder) : [];
  } catch {
    // A folder inside an archive, or one that may not be listed, holds only what the user named.
    return [];
  }
}

function openOnDisk(path: string): InputFile | undefined {
  // `existsSync` is false for a link that leads nowhere, or round in circles.
  const file = existsSync(path) && statSync(path).isFile() ? listFiles([path]).at(0) : undefined;
  // Its folder goes into `parts`, since it is not one that the user named.
  return file?.path === path ? { ...file, parts: [basename(dirname(path)), ...file.parts] } : undefined;
}

export function byFolder(files: InputFile[]): Map<string, InputFile[]> {
  return group(files, (file) => dirname(file.path));
}

/** What lies in a folder, whether the user named it (`named`) or only a file beside it. */
export function neighboursIn(folder: string, named: InputFile[]): Neighbours {
  const neighbours: Neighbours = new Map();
  for (const name of namesOnDisk(folder)) neighbours.set(name, () => openOnDisk(join(folder, name)));
  for (const file of named) neighbours.set(nameOf(file), () => file);
  for (const [name, open] of [...neighbours]) if (!neighbours.has(folded(name))) neighbours.set(folded(name), open);
  return neighbours;
}

/**
 * Whether a symbolic link leads away from the header: out of its folder, of the folder where it really lies, and of
 * the folder that the user named. DataLad's datasets are all links into that last one.
 */
function strays(companion: InputFile, header: InputFile): boolean {
  if (!existsSync(companion.path) || !existsSync(header.path)) return false;
  const named = header.parts.slice(1).reduce((path) => dirname(path), header.path);
  const folders = [dirname(header.path), named].map((path) => realpathSync(path));
  const real = realpathSync(companion.path);
  return ![...folders, dirname(realpathSync(header.path))].some((folder) => real.startsWith(join(folder, sep)));
}

/**
 * The file of this name in the recording's own folder, in any letter case. Folders in the name are dropped, so
 * whatever a header says, it cannot lead anywhere else.
 */
export function findCompanion(
  source: Pick<RecordingFile, "file" | "neighbours">,
  named: string,
): InputFile | undefined {
  const own = named.slice(Math.max(named.lastIndexOf("/"), named.lastIndexOf("\\")) + 1);
  const found = (source.neighbours.get(own) ?? source.neighbours.get(folded(own)))?.();
  if (!found || found.parts.length === 1 || !strays(found, source.file)) return found;
  const cause = `${nameOf(found)} is a link that leads out of the folder of ${nameOf(source.file)}`;
  throw new UserError(`${cause}. To read it all the same, name it too.`);
}

/** The file that a header names or, where the set was renamed, the one with the header's own stem. */
export function namedCompanion(source: Opening, named: string, extensions: string[]): InputFile | undefined {
  const asNamed = findCompanion(source, named);
  if (asNamed) return asNamed;
  for (const extension of extensions) {
    const sameStem = findCompanion(source, `${stemOf(source.file)}.${extension}`);
    if (!sameStem) continue;
    source.warnings.push(
      `${source.name} names ${quoted(named)}, which is not beside it; ${nameOf(sameStem)} was read instead.`,
    );
    return sameStem;
  }
  return undefined;
}

export function requireSamples(source: Opening, named: string, extensions: string[]): InputFile {
  const found = namedCompanion(source, named, extensions);
  if (found) return found;
  const cause = `${source.name} keeps its samples in ${quoted(named)}, which is not in the same folder`;
  throw new UserError(`${cause}. Put the two side by side, and give both.`, "not-found");
}
