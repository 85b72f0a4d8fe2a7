import { createInterface } from "node:readline";
import type { Command } from "commander";
import { action, type Session } from "../session.ts";

/** Each line in is `{ id, route, request }`, and each line out `{ id, reply }`, in the order in which calls end. */
async function pipe({ core, stopping, hideProgress }: Session): Promise<void> {
  hideProgress();
  for await (const line of createInterface({ input: process.stdin, signal: stopping.signal })) {
    const { id, route, request } = JSON.parse(line);
    void core.call(route, request).then((reply) => process.stdout.write(`${JSON.stringify({ id, reply })}\n`));
  }
}

/** The library's way to a workspace. It ends when its input does. */
export function addPipeCommand(program: Command): void {
  program.command("pipe", { hidden: true }).action(action(pipe));
}
