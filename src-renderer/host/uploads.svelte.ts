import { UserError } from "../../src-main/api/drawing.ts";
import { topNames } from "../logic/paths.ts";
import type { LocalFile } from "./dropped-files.ts";
import { replyOf, send, unwrap } from "./http.ts";

/** A browser opens six connections to a host, and events and calls need theirs. */
const PARALLEL = 3;
/** Files whose names share nothing give a dataset their folder's name, which would otherwise be the batch's id. */
const FOLDER = "Dropped files";

export interface Upload {
  batch: string;
  files: number;
  fraction: number;
  cancel(): void;
}

/** A request with a file that cannot be read fails just as one to a lost server does. */
async function checkReadable({ path, file }: LocalFile): Promise<void> {
  try {
    await file.slice(0, 1).arrayBuffer();
  } catch {
    throw new UserError(`The browser cannot read ${path}. Check that it is still there, and that you may open it.`);
  }
}

class Uploads {
  active = $state<Upload[]>([]);

  /** Copies files to the core's machine, and gives the paths there of the top-level files and folders. */
  async send(files: LocalFile[]): Promise<string[]> {
    const batch = crypto.randomUUID();
    const stop = new AbortController();
    const upload = $state({ batch, files: files.length, fraction: 0, cancel: () => stop.abort() });
    const bytes = files.reduce((sum, { file }) => sum + file.size, 0);
    const queue = files.values();
    let root = "";

    const work = async (): Promise<void> => {
      for (const { path, file } of queue) {
        const address = `upload?batch=${batch}&path=${encodeURIComponent(`${FOLDER}/${path}`)}`;
        await checkReadable({ path, file });
        const response = await send(address, { method: "PUT", body: file, signal: stop.signal });
        root = unwrap(await replyOf<{ root: string }>(response)).root;
        upload.fraction += file.size / Math.max(bytes, 1);
      }
    };

    this.active.push(upload);
    try {
      await Promise.all(Array.from({ length: PARALLEL }, work));
      return topNames(files.map(({ path }) => path)).map((name) => `${root}/${FOLDER}/${name}`);
    } finally {
      stop.abort();
      this.active = this.active.filter((other) => other.batch !== batch);
    }
  }
}

export const uploads = new Uploads();
