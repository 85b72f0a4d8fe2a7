import { createHash, randomBytes } from "node:crypto";
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer, request, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { downloadBackbone } from "../../src-main/backbones/download.ts";
import { PUBLISHED } from "../../src-main/backbones/published.ts";
import { startCli } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const WEIGHTS = randomBytes(300_000);
const HALF = WEIGHTS.length / 2;
const SMALL = { ...PUBLISHED[0], bytes: WEIGHTS.length, hash: createHash("sha256").update(WEIGHTS).digest("hex") };
const ADDRESS = "/facebook/dinov2-small/resolve/main/model.safetensors";

/** A server on loopback for one test. `seen` holds each request's address and range. */
async function serve(listener: RequestListener) {
  const seen: string[] = [];
  const server = createServer((incoming, response) => {
    seen.push(`${incoming.url} ${incoming.headers.range ?? "all"}`);
    listener(incoming, response);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => (server.closeAllConnections(), new Promise<void>((resolve) => server.close(() => resolve())));
  onTestFinished(close);
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, seen, close };
}

async function mirror(listener: RequestListener) {
  const server = await serve(listener);
  vi.stubEnv("HF_ENDPOINT", `${server.url}/`);
  return server;
}

const withRanges: RequestListener = ({ headers }, response) => {
  const start = Number(/\d+/.exec(headers.range ?? "0")![0]);
  response.writeHead(start > 0 ? 206 : 200).end(WEIGHTS.subarray(start));
};
const stalling: RequestListener = (_, response) => void response.write(WEIGHTS.subarray(0, HALF));

let path: string;
beforeEach(() => {
  for (const name of ["http_proxy", "https_proxy", "no_proxy"].flatMap((each) => [each, each.toUpperCase()]))
    vi.stubEnv(name, undefined);
  vi.stubEnv("HLSMM_BACKBONES", scratch());
  path = join(process.env.HLSMM_BACKBONES!, "dinov2-small", "model.safetensors");
});
afterEach(() => vi.unstubAllEnvs());

const isWhole = () => readFileSync(path).equals(WEIGHTS);

async function cancelHalfway() {
  await mirror(stalling);
  const controller = new AbortController();
  const progress = (bytes: number) => bytes === HALF && controller.abort();
  await expect(downloadBackbone(SMALL, { signal: controller.signal, progress })).rejects.toMatchObject({
    reason: "cancelled",
  });
  expect([existsSync(path), statSync(`${path}.part`).size]).toEqual([false, HALF]);
}

describe("a download", () => {
  it("follows a redirection, reports progress, and is not repeated", async () => {
    const store = await serve(withRanges);
    const { seen } = await mirror((_, response) => response.writeHead(302, { location: `${store.url}/x` }).end());
    const steps: number[] = [];
    await downloadBackbone(SMALL, { progress: (bytes) => steps.push(bytes) });
    await downloadBackbone(SMALL);
    expect([isWhole(), seen, steps.length > 1, steps.at(-1)]).toEqual([true, [`${ADDRESS} all`], true, SMALL.bytes]);
  });

  it("goes on from where it was cancelled", async () => {
    await cancelHalfway();
    const { seen } = await mirror(withRanges);
    await downloadBackbone(SMALL);
    expect([isWhole(), seen]).toEqual([true, [`${ADDRESS} bytes=${HALF}-`]]);
  });

  it("starts over where the server knows no ranges", async () => {
    await cancelHalfway();
    await mirror((_, response) => response.end(WEIGHTS));
    await downloadBackbone(SMALL);
    expect(isWhole()).toBe(true);
  });

  it("keeps what came before the connection broke", async () => {
    await mirror((_, response) => response.end(WEIGHTS.subarray(0, HALF)));
    await expect(downloadBackbone(SMALL)).rejects.toThrow("broke off after 0.1 of 0.3 MB");
    expect(statSync(`${path}.part`).size).toBe(HALF);
  });

  it("deletes a file that fails its hash", async () => {
    await mirror((_, response) => response.end(randomBytes(WEIGHTS.length)));
    await expect(downloadBackbone(SMALL)).rejects.toThrow("fails its hash");
    expect([path, `${path}.part`].map(existsSync)).toEqual([false, false]);
  });

  it("names a refusal by its status", async () => {
    await mirror((_, response) => response.writeHead(403).end("No."));
    await expect(downloadBackbone(SMALL)).rejects.toThrow("answered with the status 403");
  });

  it("goes through a proxy, unless NO_PROXY names the host", async () => {
    const { url } = await mirror(withRanges);
    const proxy = await serve((incoming, response) =>
      request(url + ADDRESS, { headers: incoming.headers }, (answer) => answer.pipe(response)).end(),
    );
    vi.stubEnv("HTTP_PROXY", proxy.url);
    await downloadBackbone(SMALL);
    vi.stubEnv("NO_PROXY", "127.0.0.1");
    await downloadBackbone({ ...SMALL, name: "again" });
    expect([isWhole(), proxy.seen]).toEqual([true, [`${url}${ADDRESS} all`]]);
  });
});

describe("hlsmm backbone get", () => {
  it("gives the terms, and says so where there is no network", async () => {
    await (await mirror(withRanges)).close();
    const { status, stderr } = await startCli(scratch(), ["backbone", "get"]).ended;
    expect(stderr).toMatch(/88 MB from 127\.0\.0\.1:\d+\/facebook\/dinov2-small, under the Apache-2\.0 licence/);
    expect([status, stderr]).toEqual([2, expect.stringContaining("There is no network connection")]);
  });

  it("stops on Ctrl-C", async () => {
    const { seen } = await mirror(stalling);
    const { child, ended } = startCli(scratch(), ["backbone", "get"]);
    await vi.waitUntil(() => seen.length > 0, { timeout: 60_000 });
    child.kill("SIGINT");
    expect((await ended).stderr).toContain("The same command goes on from here");
  });
});
