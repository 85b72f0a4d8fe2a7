/** Files on their way between the browser and this machine. They pass through the core's scratch folder. */
import { randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import { mkdir, open, rm, stat } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Core } from "../../api/core.ts";
import { checkLimit, explainStorage, quoted, UserError } from "../../api/support.ts";
import type { ExportRequest } from "../../api/types.ts";

export async function receiveUpload(
  core: Core,
  request: IncomingMessage,
  query: URLSearchParams,
): Promise<{ path: string; root: string }> {
  const [batch, name] = [query.get("batch") ?? "", query.get("path") ?? ""];
  const parts = name.split(process.platform === "win32" ? /[\\/:]/ : "/");
  if (!/^[\w-]{1,64}$/.test(batch) || parts.some((part) => /^\.{0,2}$|\0/.test(part))) {
    throw new UserError(`Cannot upload ${quoted(name)}: its path must stay inside the upload's folder. Rename it.`);
  }
  const checkSize = (bytes: number): void =>
    checkLimit("uploadBytes", bytes, name, "Copy it to this machine, and browse to it there.");
  checkSize(Number(request.headers["content-length"] ?? 0));
  const root = join(core.scratchFolder(), "uploads", batch);
  const path = join(root, ...parts);
  try {
    await mkdir(dirname(path), { recursive: true });
    const file = await open(path, "w", 0o600);
    try {
      let received = 0;
      for await (const chunk of request.iterator({ destroyOnReturn: false })) {
        checkSize((received += chunk.length));
        await file.writeFile(chunk);
      }
    } catch (error) {
      await rm(path, { force: true });
      throw error;
    } finally {
      await file.close();
    }
  } catch (error) {
    throw explainStorage(error, `Cannot store the upload ${quoted(name)}`);
  }
  return { path, root };
}

export async function sendDownload(core: Core, request: ExportRequest, response: ServerResponse): Promise<void> {
  // A download is one file, so a format that is a folder must be asked for as a zip.
  const out = join(core.scratchFolder(), `${randomUUID()}.zip`);
  try {
    const { notes } = await core.request("export.write", { ...request, out });
    response.writeHead(200, {
      "Content-Type": "application/octet-stream",
      "Content-Length": (await stat(out)).size,
      "X-Notes": encodeURIComponent(JSON.stringify(notes)),
    });
    await pipeline(createReadStream(out), response);
  } finally {
    await rm(out, { force: true });
  }
}
