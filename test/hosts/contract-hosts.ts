import { Core } from "../../src-main/api/core.ts";
import type { DesktopBridge, Push } from "../../src-main/api/types.ts";
import { startServer } from "../../src-main/hosts/browser/server.ts";
import { startElectron } from "./electron-start.ts";

/** A host as the page sees it. */
export interface Connection {
  call: DesktopBridge["call"];
  /** Resolves, once pushes will arrive, to a function that ends them. */
  subscribe(listener: (push: Push) => void): Promise<() => void>;
  page(path: string): Promise<Response>;
  close(): Promise<unknown>;
}

async function readEvents(response: Response, listener: (push: Push) => void) {
  let rest = "";
  for await (const text of response.body!.pipeThrough(new TextDecoderStream())) {
    const events = (rest + text).split("\n\n");
    rest = events.pop()!;
    for (const event of events) if (event.startsWith("data: ")) listener(JSON.parse(event.slice("data: ".length)));
  }
}

export const HOSTS: Record<string, (workspace: string) => Promise<Connection>> = {
  async browser(workspace) {
    const core = new Core({ workspace, threads: 1 });
    const { url, close } = await startServer(core);
    return {
      call: async (route, request) =>
        (await fetch(`${url}api/${route}`, { method: "POST", body: JSON.stringify(request) })).json(),
      async subscribe(listener) {
        const stop = new AbortController();
        readEvents(await fetch(`${url}events`, { signal: stop.signal }), listener).catch(() => undefined);
        return () => stop.abort();
      },
      page: (path) => fetch(url + path),
      close: () => (close(), core.close()),
    };
  },

  async electron(workspace) {
    const { bridge, seen, quit } = await startElectron(["--workspace", workspace, "--threads", "1"]);
    return {
      call: bridge.call,
      subscribe: async (listener) => bridge.subscribe(listener),
      page: (path) => seen.protocols.get("hlsmm:")(new Request(`hlsmm://app/${path}`)),
      close: quit,
    };
  },
};

/** The result of a call that must succeed. */
export async function ask({ call }: Pick<Connection, "call">, route: string, request = {}) {
  const reply = await call(route as never, request as never);
  if (!reply.ok) throw new Error(`${route}: ${reply.error.message}`);
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  return reply.result as any;
}
