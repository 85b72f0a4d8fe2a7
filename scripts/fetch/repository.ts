import { execFileSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";

/** One commit of a remote git repository. Only its list of files is downloaded, and then the files that are asked for. */
export class Repository {
  /** The id of each file's content, by its path. */
  readonly files: Map<string, string>;
  readonly #folder: string;

  constructor(url: string, commit: string, scratch: string) {
    this.#folder = mkdtempSync(join(scratch, "repository-"));
    this.#git(["init", "--quiet", "--bare"]);
    this.#git(["remote", "add", "origin", url]);
    const fetch = ["fetch", "--quiet", "--no-tags", "--depth=1", "--filter=blob:none", "origin"];
    try {
      this.#git([...fetch, commit]);
    } catch {
      // A rewritten history may still hold the files, and their hashes will tell.
      this.#git([...fetch, "HEAD"]);
    }
    const entries = this.#git(["ls-tree", "-r", "-z", "FETCH_HEAD"])
      .toString()
      .matchAll(/ blob (\w+)\t([^\0]+)/g);
    this.files = new Map([...entries].map(([, id, path]) => [path, id]));
  }

  /** Downloads these contents in one request, as git does for a partial clone. */
  read(ids: string[]): Uint8Array[] {
    const input = `${ids.join("\n")}\n`;
    const fetch = ["fetch", "--quiet", "--no-tags", "--no-write-fetch-head", "--filter=blob:none", "--stdin", "origin"];
    this.#git(["-c", "fetch.negotiationAlgorithm=noop", ...fetch], input);
    // Each content comes after a line of its id, type and size, and before a line feed.
    let rest = this.#git(["cat-file", "--batch"], input);
    return ids.map(() => {
      const start = rest.indexOf("\n") + 1;
      const end = start + Number(rest.toString("latin1", 0, start).split(" ")[2]);
      const content = rest.subarray(start, end);
      rest = rest.subarray(end + 1);
      return content;
    });
  }

  readPaths(paths: string[]): Uint8Array[] {
    const missing = paths.find((path) => !this.files.has(path));
    if (missing) throw new Error(`its repository has no ${missing}`);
    return this.read(paths.flatMap((path) => this.files.get(path) ?? []));
  }

  #git(words: string[], input = ""): Buffer {
    // GitHub answers for a repository that has gone by asking for a password.
    const env = { ...process.env, GIT_TERMINAL_PROMPT: "0", GIT_DIR: this.#folder };
    try {
      return execFileSync("git", words, { env, input, stdio: "pipe", maxBuffer: 1 << 30 });
    } catch (error) {
      const said = String((error as { stderr?: Buffer }).stderr ?? "").trim();
      throw new Error(said ? `git said: ${said}` : "git was not found. Install it", { cause: error });
    }
  }
}
