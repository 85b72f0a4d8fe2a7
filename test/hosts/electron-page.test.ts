/** The built page in Chromium as Electron shows it: every file from the app's protocol, every call through its preload. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { hlsmm, until, writeTable } from "../support/cli.ts";
import { CHROMIUM, lacks } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { startElectron } from "./electron-start.ts";

/** Never looked up: the test answers each request itself. */
const ORIGIN = "http://app.localhost/";

const BRIDGE = `window.hlsmm = {
  call: (...values) => viaPreload("call", ...values),
  choosePaths: (...values) => viaPreload("choosePaths", ...values),
  chooseSavePath: (...values) => viaPreload("chooseSavePath", ...values),
  subscribe(listener) {
    window.onPush = listener;
    viaPreload("subscribe");
  },
};`;

test.skipIf(lacks("chromium"))(
  "the page shows the model that the app was opened with, saves it, and obeys the menu",
  async () => {
    const folder = scratch();
    const [table, model, saved] = ["table.csv", "parts.hlsmm", "saved.hlsmm"].map((name) => join(folder, name));
    await hlsmm(scratch(), "train", writeTable(table), "--rank=1", "--beta=0.1", "--sigma=0.01", "--out", model);
    const { bridge, seen, answers } = await startElectron([`--workspace=${scratch()}`, model]);

    const browser = await chromium.launch({ executablePath: CHROMIUM, args: ["--disable-gpu", "--disable-quic"] });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    await page.route("**", async (route) => {
      const response: Response = await seen.protocols.get("hlsmm:")(
        new Request(route.request().url().replace(ORIGIN, "hlsmm://app/")),
      );
      const body = Buffer.from(await response.arrayBuffer());
      await route.fulfill({ status: response.status, headers: Object.fromEntries(response.headers), body });
    });
    const forward = (push: object) =>
      void page.evaluate((sent) => Reflect.get(window, "onPush")(sent), push).catch(() => undefined);
    await page.exposeFunction("viaPreload", (name: string, ...values: unknown[]) =>
      name === "subscribe" ? void bridge.subscribe(forward) : Reflect.get(bridge, name)(...values),
    );
    await page.addInitScript(BRIDGE);
    await page.goto(ORIGIN);

    answers.push({ canceled: false, filePath: saved }, { canceled: false, filePaths: [table] });
    await page.getByRole("button", { name: "Export the model" }).click();
    await page
      .getByRole("menuitem", { name: /HL-SMM/ })
      .first()
      .click();
    await until(() => existsSync(saved));
    await page.getByRole("button", { name: "Choose files…" }).click();
    await page.getByRole("region", { name: "Predictions" }).waitFor();

    const view = seen.menu.find(({ label }) => label?.endsWith("View"))!.submenu as { label: string; click(): void }[];
    view.find(({ label }) => label === "Runs")!.click();
    await page.getByRole("heading", { level: 1, name: "Runs" }).waitFor();
    expect(errors).toEqual([]);
  },
);
