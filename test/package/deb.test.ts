/** The Debian package around real Electron: installed, used by an ordinary user with the sandbox on, and removed. */
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { makeDeb } from "../../scripts/make-deb.ts";
import { callCore } from "../e2e/call.ts";
import { hlsmm, until, writeTable } from "../support/cli.ts";
import { ELECTRON, lacks } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { packDesktop } from "./pack-desktop.ts";

/** Covers the system's folders in a mount namespace, so that what dpkg does there ends with the test. */
const COVER = `mount -t tmpfs tmpfs "$0"
for top in etc opt usr var; do
  mkdir "$0/$top" "$0/$top.work"
  mount -t overlay overlay -o "lowerdir=/$top,upperdir=$0/$top,workdir=$0/$top.work" "/$top"
done
echo covered && read line`;
const AS_NOBODY = ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"];
const ENTRY = "/usr/share/applications/hl-smm.desktop";

describe.skipIf(lacks("electron", "dpkg", "mounts"))("the Debian package", () => {
  const home = scratch();
  const model = join(home, "Zoë's model.hlsmm");
  const started: ChildProcess[] = [];
  const env = { PATH: `${home}/bin:/usr/bin:/usr/sbin`, HOME: home, LANG: "C.UTF-8", DISPLAY: "" };
  let inside: string[];

  const run = (...words: string[]) =>
    execFileSync("nsenter", [...inside, ...words], { env, encoding: "utf8", stdio: "pipe" });
  const start = (...words: string[]) => spawn("nsenter", [...inside, ...AS_NOBODY, ...words], { env, stdio: "ignore" });

  beforeAll(async () => {
    const deb = makeDeb(await packDesktop(ELECTRON, scratch()), "none");
    await hlsmm(scratch(), "train", writeTable(join(scratch(), "handed over.csv")), "--out", model);
    // The entry's command finds this first, which opens the window to the test.
    mkdirSync(join(home, "bin"));
    const script = 'echo $$ >>~/pids; exec /usr/bin/hl-smm --remote-debugging-port=0 --disable-gpu "$@" 2>>~/log';
    writeFileSync(join(home, "bin/hl-smm"), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    writeFileSync(join(home, "log"), "");
    chmodSync(join(home, "log"), 0o666);
    chmodSync(home, 0o777);

    const keeper = spawn("unshare", ["--mount", "sh", "-ec", COVER, scratch()]);
    const screen = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1920x1080x24"]);
    started.push(keeper, screen);
    const [, [display]] = await Promise.all([once(keeper.stdout, "data"), once(screen.stdout, "data")]);
    env.DISPLAY = `:${Number.parseInt(String(display))}`;
    inside = [`--target=${keeper.pid}`, "--mount"];
    run("dpkg", "--install", deb);
  });

  afterAll(() => started.forEach((child) => child.kill()));

  test("has a valid desktop entry, and a sandbox helper that belongs to root", () => {
    expect(run("desktop-file-validate", ENTRY)).toBe("");
    expect(run("stat", "--format=%a %U", "/opt/hl-smm/chrome-sandbox")).toBe("4755 root\n");
  });

  test("starts from its entry, trains, and opens a model by its type", async ({ onTestFinished }) => {
    start("gio", "launch", ENTRY);
    const address = await until(() => /ws:\/\/\S+(?=\s)/.exec(readFileSync(join(home, "log"), "utf8"))?.[0]);
    const pid = Number.parseInt(readFileSync(join(home, "pids"), "utf8"));
    onTestFinished(async () => {
      process.kill(pid);
      await until(() => !existsSync(`/proc/${pid}/exe`));
    });
    const [context] = (await chromium.connectOverCDP(address)).contexts();
    const page = await until(() => context.pages()[0]);
    page.setDefaultTimeout(120_000);
    await page.getByRole("button", { name: /Simulated motor imagery/ }).click();
    await page.getByRole("button", { name: "Train a model" }).click();
    await page.getByRole("region", { name: "Verdict" }).waitFor();
    expect((await callCore(page, "runs.list", {})).runs).toMatchObject([{ status: "done" }]);

    start("gio", "open", model);
    await page.getByRole("main").getByText("handed over").first().waitFor();
    expect(await callCore(page, "models.list", {})).toHaveLength(2);
  });

  test("is removed whole, and leaves the user's workspace", () => {
    const typeOfModel = () => run("gio", "info", "--attributes=standard::content-type", model);
    expect(typeOfModel()).toContain("application/x-hlsmm");
    run("dpkg", "--remove", "hl-smm");
    expect(run("find", "/opt", "/usr/bin", "/usr/share/applications", "/usr/share/icons", "-name", "hl-smm*")).toBe("");
    expect(typeOfModel()).not.toContain("application/x-hlsmm");
    expect(existsSync(join(home, ".local/share/hl-smm/workspace/workspace.sqlite"))).toBe(true);
  });
});
