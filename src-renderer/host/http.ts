import { fromFailure, UserError } from "../../src-main/api/drawing.ts";
import type { Reply } from "../../src-main/api/types.ts";

export const CONNECTION_LOST =
  "The connection to HL-SMM Studio is lost. Finished work is saved. Start the app again and open the address that it prints.";

/** Addresses are relative, since the page's own path holds the token. */
export async function send(address: string, init: RequestInit): Promise<Response> {
  try {
    return await fetch(address, init);
  } catch {
    if (init.signal?.aborted) throw new UserError("Cancelled.", "cancelled");
    throw new UserError(CONNECTION_LOST, "storage");
  }
}

export function post(address: string, body: unknown): Promise<Response> {
  return send(address, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });
}

/** Anything but a reply comes from another server, or from ours after a restart with a new token. */
export function replyOf<Result>(response: Response): Promise<Reply<Result>> {
  return response.json().catch(() => ({ ok: false, error: { reason: "storage", message: CONNECTION_LOST } }));
}

export function unwrap<Result>(reply: Reply<Result>): Result {
  if (reply.ok) return reply.result;
  throw fromFailure(reply.error);
}
