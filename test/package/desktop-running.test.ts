/** The packed app in real Electron, with its archive and fuses, on a display of its own. */
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { callCore } from "../e2e/call.ts";
import { tinyBackbone, writePatchPictures } from "../support/backbones.ts";
import { peek, until, writeTable } from "../support/cli.ts";
import { ELECTRON, lacks } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { packDesktop } from "./pack-desktop.ts";

describe.skipIf(lacks("electron"))("the packed desktop app in Electron", () => {
  const folder = scratch();
  const workspace = join(folder, "workspace");
  const started: ChildProcess[] = [];
  let [program, display] = ["", ""];
  let app: ChildProcess;
  let page: Page;

  function launch(...words: string[]) {
    // Chromium's sandbox refuses root, and for others it needs a helper that only an installer can set up.
    const flags = ["--no-sandbox", "--disable-gpu", `--user-data-dir=${join(folder, "profile")}`];
    const env = { ...process.env, DISPLAY: display, WAYLAND_DISPLAY: undefined, XDG_SESSION_TYPE: "x11" };
    const child = spawn(program, [...flags, `--workspace=${workspace}`, ...words], { env });
    started.push(child);
    return child;
  }

  beforeAll(async () => {
    program = join(await packDesktop(ELECTRON, join(folder, "release")), "hl-smm");
    const screen = spawn("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1920x1080x24"]);
    started.push(screen);
    display = `:${Number.parseInt(String((await once(screen.stdout, "data"))[0]))}`;
    // The fuses shut Node's inspector, through which Playwright would start Electron.
    app = launch("--remote-debugging-port=0");
    let said = "";
    app.stderr!.setEncoding("utf8").on("data", (text) => (said += text));
    const address = await until(() => {
      if (app.exitCode !== null || app.signalCode !== null) throw new Error(`Electron ended: ${said}`);
      return /ws:\/\/\S+(?=\s)/.exec(said)?.[0];
    });
    const [context] = (await chromium.connectOverCDP(address)).contexts();
    page = await until(() => context.pages()[0]);
    page.setDefaultTimeout(120_000);
    await page.getByRole("heading", { name: "Welcome" }).waitFor();
  });

  afterAll(() => started.toReversed().forEach((child) => child.kill()));

  test("trains on a bundled sample, and saves a figure", async () => {
    await page.getByRole("button", { name: /Simulated motor imagery/ }).click();
    await page.getByRole("button", { name: "Train a model" }).click();
    await page.getByRole("region", { name: "Verdict" }).getByText("The classes can be told apart.").waitFor();
    const [{ id }] = (await callCore(page, "runs.list", {})).runs;
    const [figure] = await callCore(page, "runs.figures", { id });
    const out = join(folder, "figure.png");
    await callCore(page, "export.write", { subject: { kind: "figure", figure }, format: "png", out });
    expect(readFileSync(out, "latin1")).toMatch(/^.PNG/);
  });

  test("runs a backbone, and lays its evidence over a picture", async () => {
    const { id: dataset } = await callCore(page, "datasets.import", { paths: [writePatchPictures(scratch(), 6)] });
    const model = { backbone: tinyBackbone(join(folder, "tiny.onnx")) };
    const { id } = await callCore(page, "runs.start", { settings: { kind: "train", dataset, model } });
    await callCore(page, "runs.wait", { id });
    const { pictures } = await callCore(page, "evidence.pictures", { model: id, dataset, indices: [0, 11] });
    expect(pictures.map(({ predicted }) => predicted)).toEqual(["green", "red"]);
  });

  test("gives the page the bridge, and nothing of Node", async () => {
    const names = ["hlsmm", "require", "process", "ipcRenderer"];
    expect(await page.evaluate((all) => all.filter((name) => name in window), names)).toEqual(["hlsmm"]);
  });

  test("hands a file from a second start to the open window", async () => {
    const [status] = await once(launch(writeTable(join(folder, "handed over.csv"))), "exit");
    expect(status).toBe(0);
    await page.getByRole("main").getByText("handed over.csv").first().waitFor();
  });

  test("stops cleanly on a signal, and leaves its run to be resumed", async () => {
    const { id } = await callCore(page, "datasets.import", { paths: [writeTable(join(folder, "slow.csv"))] });
    const model = { solver: "pam", rank: 2, beta: 0.1, sigma: 0.01, tolerance: 0, maxIterations: 1e9 } as const;
    await callCore(page, "runs.start", { settings: { kind: "train", dataset: id, name: "Endless", model } });
    const status = () => peek(workspace, "SELECT status FROM runs WHERE name = 'Endless'");
    await until(() => status() === "running");
    app.kill("SIGTERM");
    expect(await once(app, "exit")).toEqual([0, null]);
    expect(status()).toBe("interrupted");
  });
});
