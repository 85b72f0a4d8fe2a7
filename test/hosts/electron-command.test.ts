/** The bare `hlsmm` command, with shell scripts for Electron and the browser, and a local server for its download. */
import { createHash } from "node:crypto";
import { once } from "node:events";
import { cpSync, existsSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, join } from "node:path";
import { zipSync } from "fflate";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { runElectron } from "../../src-main/hosts/cli/desktop/electron-process.ts";
import { downloadElectron, findElectron } from "../../src-main/hosts/cli/desktop/electron-program.ts";
import { startCli, until } from "../support/cli.ts";
import { ROOT } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const never = new AbortController().signal;
afterEach(() => void vi.unstubAllEnvs());

describe.runIf(process.platform === "linux")("hlsmm with no command", () => {
  let bin: string;
  const script = (name: string, body: string) =>
    writeFileSync(join(bin, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  const noted = (name: string) => existsSync(join(bin, name)) && readFileSync(join(bin, name), "utf8");
  const ANNOUNCE = '[ -n "$HLSMM_ANNOUNCE_START" ] && echo "hlsmm: started"';

  beforeEach(() => {
    bin = scratch();
    script("xdg-open", `echo "$@" > ${bin}/browsed`);
    vi.stubEnv("PATH", bin + delimiter + process.env.PATH);
    vi.stubEnv("ELECTRON_OVERRIDE_DIST_PATH", bin);
    vi.stubEnv("DISPLAY", ":stand-in");
    vi.stubEnv("WAYLAND_DISPLAY", undefined);
  });

  async function expectServed() {
    const { child, output, ended } = startCli(scratch(), []);
    onTestFinished(async () => {
      child.kill();
      expect((await ended).status).toBe(0);
    });
    const [url] = await until(() => output.stderr.includes("Ctrl-C") && /http:\S+/.exec(output.stdout));
    expect(await (await fetch(url)).text()).toContain("<title>HL-SMM Studio</title>");
    expect(output.stderr).not.toMatch(/^\s+at /m);
    return { url, said: output.stderr };
  }

  test("starts Electron on the package, with the flags, and ends with it", async () => {
    vi.stubEnv("ELECTRON_RUN_AS_NODE", "1");
    script("electron", `printf '%s\\n' "$@" "as node: $ELECTRON_RUN_AS_NODE" > ${bin}/given\n${ANNOUNCE}`);
    const { ended } = startCli(scratch(), ["--workspace", "my $(data)", "--threads", "3"]);
    expect(await ended).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(noted("given")).toBe(`${ROOT}\n--workspace=my $(data)\n--threads=3\nas node: \n`);
  });

  test("asks Electron to quit when it is interrupted, and waits for that", async () => {
    const quit = `trap 'sleep 0.2; echo yes > ${bin}/saved; exit' TERM`;
    script("electron", `${quit}\n${ANNOUNCE}\necho yes > ${bin}/running\nfor n in $(seq 600); do sleep 0.1; done`);
    const { child, ended } = startCli(scratch(), []);
    await until(() => noted("running"));
    child.kill("SIGINT");
    expect([(await ended).status, noted("saved")]).toEqual([0, "yes\n"]);
  });

  test("reports a window that crashed, and serves nothing behind the user's back", async () => {
    script("electron", `${ANNOUNCE}\nkill -KILL $$`);
    expect(await startCli(scratch(), []).ended).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("SIGKILL"),
    });
  });

  test("serves the window where there is no display, and starts nothing", async () => {
    vi.stubEnv("DISPLAY", undefined);
    script("electron", `echo yes > ${bin}/running`);
    expect((await expectServed()).said).toMatch(/^There is no display, so/);
    expect([noted("running"), noted("browsed")]).toEqual([false, false]);
  });

  test("serves it where Electron fails, and gives the browser the token in a private file only", async () => {
    script(
      "electron",
      `echo '[7:ERROR:bus.cc(9)] No bus.\n[7:FATAL:host.cc(1)] The sandbox is not set up.' >&2; exit 133`,
    );
    const { url, said } = await expectServed();
    expect(said).toMatch(/^Electron did not start \(The sandbox is not set up\), so/);
    const page = (await until(() => noted("browsed"))).trim();
    expect(page).not.toContain(new URL(url).pathname.slice(1, -1));
    expect(readFileSync(page, "utf8")).toContain(`url=${url}`);
    expect(statSync(page).mode & 0o077).toBe(0);
  });

  test("serves it where Electron's program is missing", async () => {
    expect((await expectServed()).said).toMatch(/^Electron did not start \(.*ENOENT\)/);
  });

  test("gives up on an Electron that shows nothing", async () => {
    script("electron", "exec sleep 60");
    await expect(runElectron(join(bin, "electron"), [], never, 200)).rejects.toThrow("no window appeared");
  });
});

describe.runIf(process.platform === "linux")("Electron's own installer", () => {
  const archive = zipSync({ electron: Buffer.from("stand-in"), version: Buffer.from("0") });

  /** A copy of the package that trusts our archive, and downloads from `listener` alone. */
  async function packageServedBy(listener: RequestListener) {
    const server = createServer(listener).listen(0, "127.0.0.1");
    await once(server, "listening");
    onTestFinished(() => server.close().closeAllConnections());
    const [original, folder] = [join(ROOT, "node_modules", "electron"), scratch()];
    for (const name of ["package.json", "install.js"]) cpSync(join(original, name), join(folder, name));
    symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"));
    const { version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const sums = {
      [`electron-v${version}-linux-${process.arch}.zip`]: createHash("sha256").update(archive).digest("hex"),
    };
    writeFileSync(join(folder, "checksums.json"), JSON.stringify(sums));
    for (const name of Object.keys(process.env)) if (/electron|proxy/i.test(name)) vi.stubEnv(name, undefined);
    vi.stubEnv("ELECTRON_MIRROR", `http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    vi.stubEnv("electron_config_cache", scratch());
    return folder;
  }

  test("is given as long as it needs while bytes arrive", async () => {
    const folder = await packageServedBy(async (_, response) => {
      for (let at = 0; at < archive.length; at += 10) {
        response.write(archive.subarray(at, at + 10));
        await new Promise((resolve) => setTimeout(resolve, 250));
      }
      response.end();
    });
    expect(findElectron(folder)).toBeUndefined();
    const program = await downloadElectron(folder, never, 5000);
    expect([readFileSync(program, "utf8"), findElectron(folder)]).toEqual(["stand-in", program]);
  });

  test.each<[string, RequestListener, RegExp, number?]>([
    ["is refused", (_, response) => response.writeHead(403).end(), /Response code 403/],
    ["is cut off", (request) => request.socket.destroy(), /\(fetch failed\)/],
    ["gets other bytes", (_, response) => response.end("a login page"), /checksum/],
    ["stalls", (_, response) => response.write("PK"), /nothing arrives/, 500],
  ])("fails in one line when it %s", async (_, listener, cause, patienceMs) => {
    const folder = await packageServedBy(listener);
    const message = await downloadElectron(folder, never, patienceMs).catch((error) => error.message);
    expect(message).toMatch(/^Electron could not be downloaded \(.*\)$/);
    expect(message).toMatch(cause);
    expect(findElectron(folder)).toBeUndefined();
  });
});
