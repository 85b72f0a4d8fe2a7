/** The core in a process of its own, started through the launcher, since SQLite's binding crashes Node 20. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Socket } from "node:net";
import { createInterface } from "node:readline";
import { type Failure, fromFailure, UserError } from "../../native-workers/base/errors.ts";
import { packagePath } from "../base/installation.ts";

type Reply = { ok: true; result: unknown } | { ok: false; error: Failure };

export interface Connection {
  call<Result>(route: string, request?: object): Promise<Result>;
  close(): Promise<void>;
}

export function connect(flags: string[]): Connection {
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };
  const child = spawn(process.execPath, [packagePath("dist", "hlsmm.js"), "pipe", ...flags], {
    env,
    windowsHide: true,
  });
  const waiting = new Map<number, (reply: Reply) => void>();
  let [calls, complaint, isOpen] = [0, "", true];

  /** A script that forgets to close still ends, and the core with it. */
  function holdScript(holds: boolean): void {
    for (const handle of [child, child.stdin as Socket, child.stdout as Socket, child.stderr as Socket])
      handle[holds ? "ref" : "unref"]();
  }

  function fail(): void {
    isOpen = false;
    const message = complaint.trim() || "The workspace was closed before this had ended.";
    for (const answer of waiting.values()) answer({ ok: false, error: { reason: "cancelled", message } });
  }

  child.stderr.setEncoding("utf8").on("data", (text) => (complaint += text));
  child.stdin.on("error", () => undefined);
  createInterface({ input: child.stdout }).on("line", (line) => {
    const { id, reply } = JSON.parse(line);
    waiting.get(id)?.(reply);
  });
  const ended = once(child, "close").then(fail, (error: Error) => ((complaint = error.message), fail()));

  return {
    async call<Result>(route: string, request: object = {}) {
      if (!isOpen) throw new UserError("The workspace is closed. Open it again with openWorkspace.");
      const id = calls++;
      child.stdin.write(`${JSON.stringify({ id, route, request })}\n`);
      holdScript(true);
      const reply = await new Promise<Reply>((resolve) => waiting.set(id, resolve));
      waiting.delete(id);
      if (isOpen) holdScript(waiting.size > 0);
      if (!reply.ok) throw fromFailure(reply.error);
      return reply.result as Result;
    },
    close() {
      if (isOpen) holdScript(true);
      isOpen = false;
      child.stdin.end();
      return ended;
    },
  };
}
