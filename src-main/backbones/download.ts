/** The one place where the app connects to another computer, and only when the user asks for it. */
import { constants, existsSync } from "node:fs";
import { type FileHandle, mkdir, open, rm } from "node:fs/promises";
import { join } from "node:path";
import type { Dispatcher } from "undici";
import { UserError } from "../../native-workers/base/errors.ts";
import { renameOver } from "../base/file-system.ts";
import { codeOf, explainStorage } from "../base/storage-errors.ts";
import { hashOfFile } from "../base/whole-files.ts";
import { backbonesFolder } from "./installed.ts";
import { addressOf, type Published, sourceOf, WEIGHTS_FILE } from "./published.ts";

const MOST_REDIRECTIONS = 10;
const SILENCE_MS = 60_000;
const BY_HAND = "Or copy the backbone's folder from another computer, and run `hlsmm backbone get FOLDER`";

export interface Downloading {
  signal?: AbortSignal;
  progress?: (bytes: number) => void;
}

function unreachable(published: Published, error: unknown): UserError {
  const cause = codeOf(error) || (error as Error).message;
  const cure = /CERT|SIGNATURE/.test(cause)
    ? "If a proxy inspects your traffic, name its certificate in NODE_EXTRA_CA_CERTS"
    : "Connect, or set HTTPS_PROXY, and try again";
  const fact = `There is no network connection to ${sourceOf(published)} (${cause})`;
  return new UserError(`${fact}. ${cure}. ${BY_HAND}. All other features work without it.`, "not-found");
}

/** Brings `file` to its full length, from where it ends if the server allows that. */
async function fetchRest(published: Published, file: FileHandle, via: Dispatcher, watch: Downloading): Promise<void> {
  const { request } = await import("undici");
  const { size } = await file.stat();
  if (size >= published.bytes) return;
  const headers = size > 0 ? { range: `bytes=${size}-` } : {};
  const options = { dispatcher: via, headers, signal: watch.signal, bodyTimeout: SILENCE_MS };
  const { statusCode, body } = await request(addressOf(published), options).catch((error) => {
    throw unreachable(published, error);
  });
  if (statusCode !== 200 && statusCode !== 206) {
    const fact = `${sourceOf(published)} answered with the status ${statusCode}`;
    throw new UserError(`${fact}. Check HF_ENDPOINT and your proxy, or try later. ${BY_HAND}.`, "not-found");
  }
  let position = statusCode === 206 ? size : 0;
  const chunks = body[Symbol.asyncIterator]();
  while (position < published.bytes) {
    const { done, value } = await chunks.next().catch(() => ({ done: true, value: null }));
    if (done) {
      const share = `${(position / 1e6).toFixed(1)} of ${(published.bytes / 1e6).toFixed(1)} MB`;
      throw new UserError(`The download broke off after ${share}. Ask again, and it goes on from there.`, "not-found");
    }
    // By position, so that two processes that fetch at once write the same file.
    position += (await file.write(value, 0, value.length, position)).bytesWritten;
    watch.progress?.(Math.min(position, published.bytes));
  }
}

/** What has come so far is kept through a cancel, a kill or a lost connection. Only a checked file gets its name. */
export async function downloadBackbone(published: Published, watch: Downloading = {}): Promise<void> {
  const folder = join(backbonesFolder(), published.name);
  const path = join(folder, WEIGHTS_FILE);
  if (existsSync(path) && (await hashOfFile(path)) === published.hash) return;
  const { EnvHttpProxyAgent, interceptors } = await import("undici");
  const agent = new EnvHttpProxyAgent({ proxyTunnel: false });
  const part = `${path}.part`;
  try {
    await mkdir(folder, { recursive: true });
    const file = await open(part, constants.O_RDWR | constants.O_CREAT);
    const via = agent.compose(interceptors.redirect({ maxRedirections: MOST_REDIRECTIONS }));
    await fetchRest(published, file, via, watch).finally(() => file.close());
    if ((await hashOfFile(part)) === published.hash) return renameOver(part, path);
    await rm(part);
    const fact = `What came from ${sourceOf(published)} is not the expected file: it fails its hash, and was deleted`;
    throw new UserError(`${fact}. Try again. ${BY_HAND}.`);
  } catch (error) {
    if (watch.signal?.aborted) throw new UserError("Cancelled. Ask again, and the download goes on.", "cancelled");
    throw explainStorage(error, `Cannot write to ${folder}`);
  } finally {
    await agent.destroy();
  }
}
