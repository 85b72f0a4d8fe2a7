import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import type { RequestOf, Route, Run, RunRequest } from "../../src-main/api/types.ts";
import { scratch } from "../support/scratch.ts";
import { callCore } from "./call.ts";
import { type Host, openHost } from "./hosts.ts";
import { pick, press, reach } from "./keyboard.ts";

/** Only a failing test waits this long. */
export const PATIENCE = { timeout: 170_000 };
export const SMALLEST_WINDOW = { width: 1024, height: 700 };

/** The real window on the real core, in a workspace of its own. */
export class App {
  /** Errors in the page, dialogs that a script opened, and requests that left the app. */
  readonly faults: string[] = [];
  #workspace = "";
  #host!: Host;

  get page() {
    return this.#host.page;
  }

  get workspace() {
    return this.#workspace;
  }

  async start(workspace = join(scratch(), "workspace")) {
    this.#workspace = workspace;
    this.#host = await openHost(workspace);
    const { page, faults } = this;
    page.setDefaultTimeout(PATIENCE.timeout);
    await page.setViewportSize(SMALLEST_WINDOW);
    await page.emulateMedia({ colorScheme: "light", reducedMotion: "reduce" });
    await this.heading("Welcome").waitFor();
    const home = new URL(".", page.url()).href;
    page.on("pageerror", (error) => faults.push(`Error: ${error.message}`));
    page.on("dialog", (dialog) => void (faults.push(`Dialog: ${dialog.message()}`), dialog.dismiss()));
    page.on("request", (request) => {
      if (!request.url().startsWith(home) && !/^(data|blob):/.test(request.url()))
        faults.push(`Request: ${request.url()}`);
    });
    // What the content security policy blocks is never requested, and shows only here.
    page.on("console", (message) => {
      const refusal = message.text().includes("status of 400");
      if (message.type() === "error" && !refusal) faults.push(`Console: ${message.text()}`);
    });
    // Once more, now that its first requests are watched too.
    await page.reload();
    await this.heading("Welcome").waitFor();
  }

  close() {
    return this.#host?.close();
  }

  /** With the same workspace, unless another is named. */
  async restart(workspace = this.#workspace) {
    await this.close();
    await this.start(workspace);
  }

  button(name: string | RegExp, within: Locator = this.page.locator("body")) {
    return within.getByRole("button", { name, exact: true });
  }

  link(name: string | RegExp) {
    return this.page.getByRole("main").getByRole("link", { name, exact: true });
  }

  heading(name: string | RegExp) {
    return this.page.getByRole("heading", { name, level: 1 });
  }

  field(name: string) {
    return this.page.getByRole("main").getByLabel(name, { exact: true });
  }

  figure(title: string | RegExp) {
    return this.page.getByRole("figure", { name: title });
  }

  region(name: string) {
    return this.page.getByRole("region", { name, exact: true });
  }

  status(text: string) {
    return this.page.locator("main header").getByRole("status").getByText(text, { exact: true });
  }

  async openSection(name: string) {
    await press(this.page.getByRole("complementary").getByRole("link", { name, exact: true }));
    await this.heading(name).waitFor();
  }

  openTab(name: string) {
    return reach(this.page.getByRole("tab", { name }));
  }

  unfold(title: string) {
    return press(this.page.locator("summary", { hasText: title }));
  }

  /** Goes straight to a screen, as a bookmark would, and waits until nothing on it is loading. */
  async visit(address: string) {
    // By way of an address that no test uses, since a screen reads some of its parameters only once.
    for (const hash of ["#/elsewhere", `#/${address}`]) {
      const before = await this.page.getByRole("main").elementHandle();
      await this.page.evaluate((to) => (location.hash = to), hash);
      await this.page.waitForFunction((main) => !main!.isConnected, before);
    }
    await this.settled();
  }

  settled() {
    return this.page.waitForFunction(() => !document.querySelector("p.late[role=status]"));
  }

  choose(button: string, ...paths: string[]) {
    return this.#host.choose(() => press(this.button(button)), paths);
  }

  /** Drags files from the system onto the window. */
  async drop(...files: string[]) {
    const session = await this.page.context().newCDPSession(this.page);
    for (const type of ["dragEnter", "dragOver", "drop"] as const) {
      await session.send("Input.dispatchDragEvent", {
        type,
        x: 600,
        y: 300,
        data: { items: [], files, dragOperationsMask: 1 },
      });
    }
  }

  /** Saves through an export menu. */
  async save(menu: Locator, format: string | RegExp, inDialog = async () => {}) {
    const path = await this.#host.save(() => pick(menu, format).then(inDialog));
    const bytes = readFileSync(path);
    return { path, bytes, text: bytes.toString() };
  }

  /** The rows of a table, as the texts of their cells. */
  async rows(within: Locator) {
    const rows = within.locator("tbody tr");
    await rows.first().waitFor();
    return rows.evaluateAll((all) =>
      all.map((row) => [...row.children].map((cell) => (cell as HTMLElement).innerText.trim())),
    );
  }

  /** Asks the core itself: to set a scene, or to check a screen against it. */
  call<Name extends Route>(route: Name, request: RequestOf<Name>) {
    return callCore(this.page, route, request);
  }

  async run(settings: RunRequest) {
    return this.call("runs.wait", { id: (await this.call("runs.start", { settings })).id });
  }

  /** The core's record of the run on show. */
  async shownRun<Kind extends Run["kind"]>(kind: Kind) {
    await this.page.waitForURL(/#\/runs\/./);
    const run = await this.call("runs.get", { id: /#\/runs\/([^?]+)/.exec(this.page.url())![1] });
    expect(run.kind).toBe(kind);
    return run as Extract<Run, { kind: Kind }>;
  }
}

/** One app for the tests of a `describe` block. Any fault in the page fails the test that caused it. */
export function useApp() {
  const app = new App();
  beforeAll(() => app.start());
  afterEach(() => expect(app.faults.splice(0)).toEqual([]));
  afterAll(() => app.close());
  return app;
}
