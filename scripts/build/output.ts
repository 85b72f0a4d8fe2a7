import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { filesIn } from "./files.ts";

const RECORD = ".build.json";
/** A program that started before a build may yet load a file of the old one. */
export const GRACE_MS = 15 * 60_000;

type Made = Record<string, { fingerprint: string; files: string[] } | undefined>;

/** The build's folder, which programs may be running from. It remembers what each part was made of, and made. */
export class Output {
  readonly #folder: string;
  readonly #made: Made;

  constructor(folder: string) {
    mkdirSync(folder, { recursive: true });
    this.#folder = folder;
    try {
      this.#made = JSON.parse(readFileSync(this.#path(RECORD), "utf8"));
    } catch {
      this.#made = {};
    }
  }

  isCurrent(part: string, fingerprint: string): boolean {
    const made = this.#made[part];
    return made?.fingerprint === fingerprint && made.files.every((file) => existsSync(this.#path(file)));
  }

  /** Moves in a part's files. New ones go first, so that no file ever names one that is not there yet. */
  publish(part: string, fingerprint: string, staging: string): void {
    const files = filesIn(staging);
    const isThere = (file: string): number => Number(existsSync(this.#path(file)));
    for (const file of files.toSorted((a, b) => isThere(a) - isThere(b))) this.#replace(file, join(staging, file));
    // From now on, the date of a file that has dropped out says when it did.
    const dropped = this.#made[part]?.files.filter((file) => !files.includes(file) && isThere(file)) ?? [];
    for (const file of dropped) utimesSync(this.#path(file), new Date(), new Date());
    this.#made[part] = { fingerprint, files };
    writeFileSync(this.#path(RECORD), JSON.stringify(this.#made));
  }

  /** Removes whatever has been no file of these parts for `graceMs`. */
  sweep(parts: string[], graceMs: number): void {
    const current = new Set([RECORD, ...parts.flatMap((part) => this.#made[part]?.files ?? [])]);
    for (const file of filesIn(this.#folder).filter((name) => !current.has(name))) {
      if (graceMs === 0 || Date.now() - statSync(this.#path(file)).mtimeMs > graceMs) rmSync(this.#path(file));
    }
  }

  #path(file: string): string {
    return join(this.#folder, file);
  }

  /** In one step, so that a reader gets the old file or the new. Windows will not replace a binding that is in use. */
  #replace(file: string, source: string): void {
    const path = this.#path(file);
    if (existsSync(path) && readFileSync(path).equals(readFileSync(source))) return;
    const draft = `${path}.${process.pid}.part`;
    mkdirSync(dirname(path), { recursive: true });
    copyFileSync(source, draft);
    renameSync(draft, path);
  }
}
