import { createHash } from "node:crypto";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { app } from "electron";
import { z } from "zod";

/** Requests to show the window and open files in it. Those that come before there is a window wait for it. */
export class OpenRequests {
  readonly #waiting: string[];
  #open: (paths: string[]) => void = (paths) => this.#waiting.push(...paths);

  /** Must be called at once: macOS sends the file that started the app before the app is ready. */
  constructor(paths: string[]) {
    this.#waiting = [...paths];
    app.on("open-file", (event, path) => {
      event.preventDefault();
      this.#open([path]);
    });
    // The paths come as data, since Chromium reorders the other instance's arguments.
    app.on("second-instance", (_event, _argv, _folder, data) =>
      this.#open(z.object({ paths: z.array(z.string()) }).safeParse(data).data?.paths ?? []),
    );
  }

  /**
   * False if the workspace has a window already, which is then given the paths. Electron locks its data folder, so
   * with one for each workspace, asking for another workspace never brings up the wrong window.
   */
  claim(workspace: string): boolean {
    const name = createHash("sha256").update(workspace).digest("hex").slice(0, 16);
    const folder = join(app.getPath("userData"), "instances", name);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    app.setPath("userData", folder);
    return app.requestSingleInstanceLock({ paths: this.#waiting });
  }

  deliverTo(open: (paths: string[]) => void): void {
    this.#open = open;
    open(this.#waiting);
  }
}
