import { existsSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ROUTES } from "../../src-main/api/core.ts";
import { LIMITS } from "../../src-main/base/limits.ts";
import { startServing, writeTable } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const workspace = scratch();
let server: Awaited<ReturnType<typeof startServing>>;
let address: URL;
beforeAll(async () => {
  server = await startServing(workspace);
  address = new URL(server.url);
});
afterAll(() => server.stop());

/** Unlike `fetch`, this sends the path and the headers exactly as given. It always goes to the test's own server. */
function send(method: string, path: string, headers: Record<string, string> = {}, body = "") {
  return new Promise<{ status?: number; text: string }>((resolve, reject) => {
    const sent = request(
      { host: "127.0.0.1", port: address.port, method, path, headers, agent: false },
      async (response) => {
        const text = path.endsWith("events") && response.statusCode === 200 ? "" : (await response.toArray()).join("");
        resolve({ status: response.statusCode, text });
        sent.destroy();
      },
    );
    sent.on("error", reject).end(body);
  });
}

const DOORS = [
  ["GET", ""],
  ["GET", "index.html"],
  ["GET", "events"],
  ["PUT", "upload?batch=a&path=refused.csv"],
  ["POST", "download"],
  ["OPTIONS", "api/app.info"],
  ...ROUTES.map((route) => ["POST", `api/${route}`]),
];

test.each<[string, () => [string, Record<string, string>?]]>([
  ["no token", () => ["/"]],
  ["a wrong token", () => [address.pathname.replace(/\w/g, "0")]],
  ["half the token", () => [`${address.pathname.slice(0, 25)}/`]],
  ["a foreign Host", () => [address.pathname, { Host: `lab.example:${address.port}` }]],
  ["a Host that only starts as ours does", () => [address.pathname, { Host: "127.0.0.1.lab.example" }]],
  ["a foreign Origin", () => [address.pathname, { Origin: "https://lab.example" }]],
  ["the Origin of another port", () => [address.pathname, { Origin: "http://127.0.0.1:1" }]],
  ["an opaque Origin", () => [address.pathname, { Origin: "null" }]],
])("with %s, every route is refused", async (_, visitor) => {
  const [prefix, headers] = visitor();
  for (const [method, path] of DOORS) expect((await send(method, prefix + path, headers)).status, path).toBe(403);
  expect(readdirSync(workspace, { recursive: true }).join()).not.toContain("refused.csv");
});

test("with the token, its own origin and an SSH tunnel's are let in", async () => {
  for (const host of [address.host, "localhost:9000"]) {
    for (const [method, path] of [DOORS[0], DOORS[2], ["POST", "api/app.info"]]) {
      expect((await send(method, address.pathname + path, { Host: host, Origin: `http://${host}` })).status).toBe(200);
    }
  }
});

test("the page may load and reach nothing but its own origin, and keeps the token from other sites", async () => {
  const { headers } = await fetch(server.url);
  expect(headers.get("content-security-policy")).toMatch(/default-src '(none|self)'/);
  expect(headers.get("content-security-policy")).not.toMatch(/unsafe-eval|script-src[^;]*unsafe|https?:|\*/);
  expect(headers.get("referrer-policy")).toBe("no-referrer");
});

test("no file outside the window's own is served", async () => {
  for (const path of ["../hlsmm.js", "..%2Fhlsmm.js", "%2e%2e/hlsmm.js", "assets/../../hlsmm.js"])
    expect((await send("GET", address.pathname + path)).status, path).toBe(404);
});

describe("uploads", () => {
  const upload = (path: string, body: string, headers = {}) =>
    send("PUT", `${address.pathname}upload?${new URLSearchParams({ batch: "b", path })}`, headers, body).then(
      ({ text }) => JSON.parse(text),
    );

  test("keep their names, and can be imported", async () => {
    const text = readFileSync(writeTable(join(scratch(), "table.csv")), "utf8");
    const { result } = await upload("my $(data) <b>.csv", text);
    expect(await server.call("datasets.import", { paths: [result.path] })).toMatchObject({
      name: "my $(data) <b>",
      samples: 90,
    });
  });

  test.each(["../out.csv", "a/../../out.csv", "/out.csv", ""])("cannot leave their folder as %j", async (path) => {
    expect((await upload(path, "1")).error.message).toContain("must stay inside");
    expect(readdirSync(workspace, { recursive: true }).join()).not.toContain("out.csv");
  });

  test("are refused at once where they claim to be too large", async () => {
    const { error } = await upload("huge.edf", "1", { "Content-Length": String(LIMITS.uploadBytes.most + 1) });
    expect(error).toMatchObject({ reason: "limit", message: expect.stringContaining("bytes in an upload") });
  });
});

describe.skipIf(!existsSync("/proc/net/tcp"))("as the system sees the server", () => {
  test("it has sockets on loopback only", async () => {
    const { id } = await server.call("datasets.import", { paths: [writeTable(join(scratch(), "other.csv"))] });
    await server.call("runs.wait", {
      id: (await server.call("runs.start", { settings: { kind: "train", dataset: id } })).id,
    });
    const folder = `/proc/${server.child.pid}`;
    const own = readdirSync(`${folder}/fd`).flatMap((fd) => {
      try {
        return /^socket:\[(\d+)/.exec(readlinkSync(`${folder}/fd/${fd}`))?.[1] ?? [];
      } catch {
        // It was closed since the listing.
        return [];
      }
    });
    const locals = ["tcp", "tcp6", "udp", "udp6"]
      .filter((table) => existsSync(`${folder}/net/${table}`))
      .flatMap((table) => readFileSync(`${folder}/net/${table}`, "utf8").split("\n"))
      .map((line) => line.trim().split(/\s+/))
      .filter((columns) => own.includes(columns[9]))
      .map((columns) => columns[1]);
    const ours = `0100007F:${Number(address.port).toString(16).toUpperCase().padStart(4, "0")}`;
    expect([...new Set(locals)]).toEqual([ours]);
  });

  test("the token is not in its command line or in any file name", () => {
    const visible = [
      readFileSync(`/proc/${server.child.pid}/cmdline`, "utf8"),
      ...readdirSync(workspace, { recursive: true }),
    ];
    expect(address.pathname).toMatch(/^\/[0-9a-f]{48}\/$/);
    expect(visible.join()).not.toContain(address.pathname.slice(1, -1));
  });
});
