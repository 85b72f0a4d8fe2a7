import { shortened } from "./format.ts";

/** Splits at the last separator of either kind, since the core may run on another system than the window. */
export function splitPath(path: string): { folder: string; name: string } {
  const cut = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1;
  return { folder: path.slice(0, cut), name: path.slice(cut) };
}

/** The distinct first parts of relative paths. */
export function topNames(paths: string[]): string[] {
  return [...new Set(paths.map((path) => path.split("/")[0]))].sort();
}

const LONGEST_STEM = 80;

/** A file name that every system accepts. The end of a long title stays, since it says which figure this is. */
export function fileNameFor(title: string, extension: string): string {
  const stem = shortened(title, LONGEST_STEM).replace(/[^\p{L}\p{M}\p{N}._-]+/gu, "-");
  return `${stem.replace(/^[.-]+|[.-]+$/g, "") || "export"}.${extension}`;
}
