import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import type { Core } from "../../api/core.ts";
import { toFailure, UserError } from "../../api/support.ts";
import type { ExportRequest, Reply } from "../../api/types.ts";
import { SAFE_HEADERS, windowFile } from "../window-files.ts";
import { admit } from "./access.ts";
import { receiveUpload, sendDownload } from "./transfers.ts";

const MOST_REQUEST_BYTES = 256 * 2 ** 20;

async function readJson(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    if ((size += chunk.length) > MOST_REQUEST_BYTES) throw new UserError("The limit is 256 MiB in a request.", "limit");
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString() || "{}");
  } catch {
    throw new UserError("The request is not JSON.");
  }
}

function sendReply(response: ServerResponse, reply: Reply<unknown>, status: number = 200): void {
  response.writeHead(status, { "Content-Type": "application/json" }).end(JSON.stringify(reply));
}

function sendEvents(core: Core, response: ServerResponse): void {
  response.writeHead(200, { "Content-Type": "text/event-stream" }).write("retry: 1000\n\n");
  const unsubscribe = core.subscribe((push) => response.write(`data: ${JSON.stringify(push)}\n\n`));
  response.on("close", unsubscribe);
}

async function route(core: Core, address: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const [path, ...query] = address.split("?");
  const action = `${request.method} ${path}`;
  if (action.startsWith("POST api/"))
    return sendReply(response, await core.call(path.slice("api/".length), await readJson(request)));
  if (action === "GET events") return sendEvents(core, response);
  if (action === "POST download") return sendDownload(core, (await readJson(request)) as ExportRequest, response);
  if (action === "PUT upload") {
    const result = await receiveUpload(core, request, new URLSearchParams(query.join("?")));
    return sendReply(response, { ok: true, result });
  }
  const file = request.method === "GET" ? await windowFile(path) : null;
  if (file) response.writeHead(200, { "Content-Type": file.type }).end(file.bytes);
  else sendReply(response, { ok: false, error: { reason: "not-found", message: "There is no such page." } }, 404);
}

/** Serves the window on loopback. The address holds a token without which every request is refused. */
export async function startServer(core: Core, port: number = 0): Promise<{ url: string; close(): void }> {
  const token = randomBytes(24).toString("hex");
  // A large upload through a slow tunnel may take any time.
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    response.setHeaders(new Map(Object.entries(SAFE_HEADERS)));
    const address = admit(request, token);
    if (address === null) {
      response.writeHead(403, { "Content-Type": "text/plain", Connection: "close" });
      response.end("Refused. Open the whole address that `hlsmm serve` printed.\n");
      return;
    }
    route(core, address, request, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else sendReply(response.setHeader("Connection", "close"), { ok: false, error: toFailure(error) }, 400);
    });
  });
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (error) {
    throw new UserError(`Cannot listen on port ${port} (${toFailure(error).message}). Choose another with --port.`);
  }
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`,
    close: () => server.close().closeAllConnections(),
  };
}
