/** Takes the README's picture, docs/screenshot.png: a default run on the bundled simulated EEG. Build first. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { packagePath } from "../src-main/base/installation.ts";
import { CHROMIUM } from "../test/support/needs.ts";

const browser = await chromium.launch({ executablePath: CHROMIUM });
const workspace = mkdtempSync(join(tmpdir(), "hlsmm-screenshot-"));
const server = spawn(process.execPath, [packagePath("dist/hlsmm.js"), "serve", "--json", "--workspace", workspace]);
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, reducedMotion: "reduce" });
  page.setDefaultTimeout(120_000);
  const [printed] = await once(server.stdout, "data");
  await page.goto(JSON.parse(printed).url);
  await page.getByRole("button", { name: "Simulated motor imagery" }).click();
  await page.getByRole("button", { name: "Train a model" }).click();
  await page.getByRole("tab", { name: "What carries it" }).click();
  await page.getByRole("img", { name: "Scalp map" }).first().waitFor();
  await page.getByRole("list", { name: "Running jobs" }).waitFor({ state: "detached" });
  await page.mouse.move(0, 0);
  await page.screenshot({ path: packagePath("docs/screenshot.png") });
} finally {
  await browser.close();
  server.kill("SIGINT");
  await once(server, "close");
  rmSync(workspace, { recursive: true, force: true });
}
