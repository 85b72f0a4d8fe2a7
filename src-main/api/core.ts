/** The one door to the product. Every host opens a core and calls its routes. */
import { toFailure, UserError } from "../../native-workers/base/errors.ts";
import { checked } from "../base/options.ts";
import { explainStorage } from "../base/storage-errors.ts";
import { Runner } from "../jobs/runner.ts";
import { type CoreOptions, Services } from "../jobs/services.ts";
import type { Handler, Handlers } from "./handler.ts";
import { appHandlers } from "./handlers/app.ts";
import { datasetHandlers } from "./handlers/datasets.ts";
import { deepHandlers } from "./handlers/deep.ts";
import { exportHandlers } from "./handlers/export.ts";
import { modelHandlers } from "./handlers/models.ts";
import { runHandlers } from "./handlers/runs.ts";
import type { Push, Reply, RequestOf, ResultOf, Route } from "./types.ts";
import { watchWorkspace } from "./watch.ts";

const HANDLERS = new Map<string, Handler<unknown, unknown>>(
  Object.entries({
    ...appHandlers,
    ...datasetHandlers,
    ...runHandlers,
    ...modelHandlers,
    ...deepHandlers,
    ...exportHandlers,
  } satisfies Handlers),
);

export const ROUTES = [...HANDLERS.keys()] as Route[];

export class Core {
  readonly #services: Services;
  readonly #runner: Runner;
  readonly #stopWatching: () => void;
  #closed: Promise<void> | undefined;

  constructor(options: CoreOptions = {}) {
    this.#services = new Services(options);
    this.#runner = new Runner(this.#services);
    this.#stopWatching = watchWorkspace(this.#services, this.#runner);
  }

  /** For callers in this process. Throws a UserError where `call` would reply with a failure. */
  async request<Name extends Route>(route: Name, request: RequestOf<Name>): Promise<ResultOf<Name>> {
    const handler = HANDLERS.get(route);
    if (!handler) throw new UserError(`There is no route "${route}".`, "not-found");
    if (this.#closed) throw new UserError("The app is closing.", "cancelled");
    const parsed = checked(handler.schema, request ?? {});
    try {
      const context = { services: this.#services, runner: this.#runner };
      // JSON has no undefined, so a route with nothing to tell gives null.
      return ((await handler.handle(parsed as never, context)) ?? null) as ResultOf<Name>;
    } catch (error) {
      throw explainStorage(error, `Cannot use the workspace ${this.#services.folder}`);
    }
  }

  /** For whatever arrives from a window. Never throws. */
  async call(route: unknown, request: unknown): Promise<Reply<unknown>> {
    try {
      return { ok: true, result: await this.request(String(route) as Route, request as never) };
    } catch (error) {
      return { ok: false, error: toFailure(error) };
    }
  }

  /** Returns a function that ends the subscription. */
  subscribe(listener: (push: Push) => void): () => void {
    this.#services.listeners.add(listener);
    return () => this.#services.listeners.delete(listener);
  }

  /** A private folder that is removed when this process ends, for uploads and downloads. */
  scratchFolder(): string {
    try {
      return this.#services.workspace.presence.scratch;
    } catch (error) {
      throw explainStorage(error, `Cannot use the workspace ${this.#services.folder}`);
    }
  }

  /** Stops all work. Unfinished runs are left interrupted, with every finished task saved. */
  close(): Promise<void> {
    this.#closed ??= (async () => {
      this.#stopWatching();
      const { board } = this.#services;
      // A download has no thread whose end would stop it.
      for (const { id, kind } of board.list()) if (kind === "download") board.cancel(id);
      await this.#runner.close();
      await this.#services.stopThreads();
      if (this.#services.isOpen) this.#services.workspace.close();
    })();
    return this.#closed;
  }
}
