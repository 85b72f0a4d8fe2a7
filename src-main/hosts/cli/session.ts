import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { Core } from "../../api/core.ts";
import { CATALOGUE, flagOf, listed, quoted, UserError } from "../../api/support.ts";
import type { DatasetDetail, Item, ReadOptions } from "../../api/types.ts";
import { pick } from "./flags.ts";
import { protectInputs } from "./out.ts";
import { Terminal } from "./terminal.ts";
import { expandPaths, withListsMended } from "./windows-shells.ts";

export interface CommonFlags {
  workspace?: string;
  json?: boolean;
  seed?: number;
  threads?: number;
}

type Source = { dataset: string } | { paths: string[]; options: ReadOptions };

/** One command's core and terminal. */
export class Session {
  readonly core: Core;
  readonly terminal: Terminal;
  readonly flags: CommonFlags;
  readonly readOptions: ReadOptions;
  /** Aborted by Ctrl-C or a request to terminate, after which the core closes. */
  readonly stopping = new AbortController();
  /** Ends the progress display. */
  readonly hideProgress: () => void;

  constructor(flags: CommonFlags) {
    this.flags = flags;
    this.core = new Core({ workspace: flags.workspace, threads: flags.threads });
    this.terminal = new Terminal(flags.json ?? false);
    this.readOptions = pick(flags, CATALOGUE.readOptions);
    this.hideProgress = this.core.subscribe((push) => push.type === "jobs" && this.terminal.showProgress(push.jobs));
  }

  /** What an id or a name stands for; with `kind`, among those alone. */
  async find(id: string, kind?: Item["kind"]): Promise<Item> {
    const found = await this.core.request("workspace.find", { id, kind });
    if (found) return found;
    throw new UserError(
      `There is no ${kind ?? "dataset, run or model"} "${id}". \`hlsmm list\` shows them all.`,
      "not-found",
    );
  }

  /** The ids of the datasets that DATA names, or null where it is paths. With reading options, a word that is both is a path. */
  async datasetsNamed(data: string[], options: ReadOptions = this.readOptions): Promise<string[] | null> {
    const given = Object.keys(options).map(flagOf);
    const looksLikePath = (word: string): boolean => existsSync(word) && (given.length > 0 || /[\\/.]/.test(word));
    if (data.every(looksLikePath)) return null;
    const found = await Promise.all(data.map((id) => this.core.request("workspace.find", { id, kind: "dataset" })));
    const ids = found.flatMap((item) => item?.id ?? []);
    if (ids.length === data.length) {
      if (given.length === 0) return this.#unlessOwnSource(data, ids);
      throw new UserError(
        `${listed(given)} cannot change ${quoted(data[0])}, which is already imported. Give its files instead of its name.`,
      );
    }
    const unknown = data.find((word, position) => !found[position] && !existsSync(word));
    if (unknown !== undefined) {
      throw new UserError(
        `There is no file or dataset "${unknown}". Check the path, or see \`hlsmm list\` for the datasets.`,
        "not-found",
      );
    }
    if (data.every((word) => existsSync(word))) return null;
    throw new UserError(
      "Give either names of datasets or paths, not both. Import the paths first with `hlsmm import`.",
    );
  }

  /** As `datasetsNamed`, for data to classify: a folder means itself, not an older dataset that only shares its name. */
  async newDatasetsNamed(data: string[]): Promise<string[] | null> {
    const [word] = data;
    const found =
      data.length === 1 &&
      existsSync(word) &&
      !/[\\/.]/.test(word) &&
      (await this.core.request("workspace.find", { id: word, kind: "dataset" }));
    if (!found) return this.datasetsNamed(data);
    const { sources } = await this.core.request("datasets.get", { id: found.id });
    if (sources.includes(resolve(word))) return this.datasetsNamed(data);
    this.terminal.warn([
      `${quoted(word)} is taken as the files in ./${word}. For the dataset of that name, write its id, ${found.id}.`,
    ]);
    return null;
  }

  /** The one dataset among `named`, or else the files. `verb` is what a refusal says is being done. */
  sourceOf(paths: string[], named: string[] | null, verb: string): Source {
    if (named && named.length > 1) throw new UserError(`${verb} one dataset at a time.`);
    return named ? { dataset: named[0] } : { paths, options: this.readOptions };
  }

  async importPaths(paths: string[], extra: { name?: string; like?: string } = {}): Promise<DatasetDetail> {
    const dataset = await this.core.request("datasets.import", { paths, options: this.readOptions, ...extra });
    for (const guess of dataset.guesses) this.terminal.tell(guess);
    this.terminal.warn(dataset.warnings);
    return dataset;
  }

  /** The ids of the datasets that DATA stands for; paths are imported as one. */
  async datasets(data: string[]): Promise<string[]> {
    return (await this.datasetsNamed(data)) ?? [(await this.importPaths(data)).id];
  }

  /** A dataset that was plainly imported from the folder of its name stands for that folder, which may have changed since. */
  async #unlessOwnSource(data: string[], ids: string[]): Promise<string[] | null> {
    const shadowed = data.filter((word) => existsSync(word));
    if (data.length === 1 && shadowed.length === 1) {
      const { sources, options, edit } = await this.core.request("datasets.get", { id: ids[0] });
      if (sources.join() === resolve(data[0]) && Object.keys(options).length === 0 && !edit) return null;
    }
    this.terminal.warn(
      shadowed.map(
        (word) =>
          `${quoted(word)} is taken as the imported dataset. To read the files of that name instead, write ./${word}`,
      ),
    );
    return ids;
  }
}

/** Opens a session, shows progress, stops cleanly on a signal, and closes. */
async function inSession(flags: CommonFlags, work: (session: Session) => Promise<void>): Promise<void> {
  const session = new Session(flags);
  const stop = (): void => {
    session.stopping.abort();
    void session.core.close();
  };
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, stop);
  try {
    await work(session);
  } finally {
    session.hideProgress();
    session.terminal.clearProgress();
    await session.core.close();
  }
}

/** Makes a command's action of its work. */
export function action<Words extends unknown[], Flags>(
  work: (session: Session, flags: Flags, ...words: Words) => Promise<void>,
): (this: Command) => Promise<void> {
  return async function (this: Command): Promise<void> {
    if (process.platform === "win32") expandPaths(this);
    const words = this.processedArgs as Words;
    protectInputs(this.opts(), words);
    await withListsMended(this.optsWithGlobals(), (flags) =>
      inSession(flags, (session) => work(session, flags as Flags, ...words)),
    );
  };
}
