import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import type { Push } from "../../src-main/api/types.ts";
import { until, writeTable } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { ask } from "./contract-hosts.ts";
import { allowed, SCREEN } from "./electron-mock.ts";
import { startElectron } from "./electron-start.ts";

type Studio = Awaited<ReturnType<typeof startElectron>>;

const inNewWorkspace = () => `--workspace=${scratch()}`;
afterEach(() => void vi.unstubAllEnvs());

function emptyFile(name: string) {
  const path = join(scratch(), name);
  writeFileSync(path, "");
  return path;
}

function commandsOf({ bridge }: Studio) {
  const commands: Push[] = [];
  bridge.subscribe((push) => push.type === "command" && commands.push(push));
  return commands;
}

function menuItem({ seen }: Studio, label: string) {
  return seen.menu.flatMap(({ submenu }) => (submenu as never[]) ?? []).find((item: never) => item["label"] === label)!;
}

const opening = (...paths: string[]) => ({ type: "command", command: "open", paths });

describe("a running app", () => {
  const workspace = scratch();
  let studio: Studio;
  beforeAll(async () => void (studio = await startElectron(["--workspace", workspace])));

  test("shows its page from its own scheme, isolated and sandboxed", () => {
    const { window, seen, bridge } = studio;
    expect(window.webContents.mainFrame.url).toBe("hlsmm://app/");
    expect(seen.schemes).toEqual([{ scheme: "hlsmm", privileges: { standard: true, secure: true } }]);
    expect(window.options.webPreferences).toMatchObject({
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
    });
    expect(Object.keys(bridge).sort()).toEqual(["call", "choosePaths", "chooseSavePath", "pathOf", "subscribe"]);
    expect(readFileSync(window.options.icon as string, "latin1")).toMatch(/^.PNG/);
  });

  test("answers no other sender, on any channel", async () => {
    const { webContents } = studio.window;
    const { mainFrame } = webContents;
    const strangers = [
      { sender: {}, senderFrame: mainFrame },
      { sender: webContents, senderFrame: null },
      { sender: webContents, senderFrame: { url: mainFrame.url, parent: mainFrame } },
      { sender: webContents, senderFrame: { url: "hlsmm://app.invalid/", parent: null } },
    ];
    expect(studio.channels()).toHaveLength(4);
    for (const channel of studio.channels())
      for (const event of strangers)
        await expect(studio.invoke(event, channel, "app.info", {})).rejects.toThrow("Refused");
  });

  test("lets the page reload, but go nowhere and open no window", () => {
    const { webContents } = studio.window;
    const mayGo = (url: string) => allowed(webContents, "will-frame-navigate", { url });
    expect(["hlsmm://app/", "hlsmm://app/#/runs"].map(mayGo)).toEqual([true, true]);
    const elsewhere = ["https://site.invalid/", "file:///tmp/a.csv", "hlsmm://app/assets/logo.svg", "hlsmm://other/"];
    expect(elsewhere.filter(mayGo)).toEqual([]);
    expect(webContents.openWindow()).toEqual({ action: "deny" });
  });

  test("lets no request out, and fetches no dictionary", async () => {
    const { session, switches, protocols } = studio.seen;
    const answerTo = (url: string) => new Promise((resolve) => session.get("filter")({ url }, resolve));
    for (const url of ["https://site.invalid/", "ws://site.invalid/", "file:///tmp/a.csv", "hlsmm://other/"])
      expect(await answerTo(url)).toEqual({ cancel: true });
    expect(await answerTo("hlsmm://app/index.html")).toEqual({ cancel: false });
    expect((await protocols.get("hlsmm:")(new Request("hlsmm://other/index.html"))).status).toBe(404);
    expect(session.get("languages")).toEqual([]);
    expect(switches.get("host-resolver-rules")).toBe("MAP * ~NOTFOUND");
  });

  test("grants one of the permissions that Electron knows: writing to the clipboard", () => {
    const types = readFileSync(new URL("../../node_modules/electron/electron.d.ts", import.meta.url), "utf8");
    const known = /setPermissionCheckHandler\(handler: .*?permission: '(.*?)',/.exec(types)![1].split("' | '");
    expect(known).toContain("media");
    const { session } = studio.seen;
    expect(known.filter((name) => session.get("check")(null, name))).toEqual(["clipboard-sanitized-write"]);
    expect(known.filter((name) => session.get("request")(null, name, Boolean))).toEqual(["clipboard-sanitized-write"]);
  });

  test("asks for paths in native dialogs, each starting where the last ended", async () => {
    const { bridge, answers, seen } = studio;
    answers.push({ canceled: false, filePaths: ["/data/a.edf", "/data/b.edf"] }, { canceled: true, filePaths: [] });
    answers.push({ canceled: false, filePath: "/paper/w.svg" }, { canceled: true, filePath: "" });
    expect(await bridge.choosePaths("files")).toEqual(["/data/a.edf", "/data/b.edf"]);
    expect(await bridge.choosePaths("folder")).toEqual([]);
    expect(await bridge.chooseSavePath("../../weights.svg")).toBe("/paper/w.svg");
    expect(await bridge.chooseSavePath("model.hlsmm")).toBeNull();
    expect(seen.dialogs).toMatchObject([
      { properties: ["openFile", "multiSelections"] },
      { properties: ["openDirectory", "createDirectory"], defaultPath: "/data" },
      { defaultPath: "/data/weights.svg", filters: [{ extensions: ["svg"] }] },
      { defaultPath: "/paper/model.hlsmm" },
    ]);
    expect(bridge.pathOf(new File([], "a.mat"))).toBe("/dropped/a.mat");
  });

  test("passes the menu's commands to the page", async () => {
    const commands = commandsOf(studio);
    studio.answers.push({ canceled: true, filePaths: [] }, { canceled: false, filePaths: ["/data/faces"] });
    for (const label of ["New Run", "Models", "Open Files…", "Open Folder…", "Show Workspace Folder"])
      await menuItem(studio, label).click();
    await until(() => commands.length === 3);
    expect(commands).toMatchObject([{ command: "new-run" }, { command: "models" }, opening("/data/faces")]);
    expect(studio.seen.opened).toEqual([workspace]);
  });

  test("loads the page again after it crashed", async () => {
    studio.answers.push({ response: 1 });
    studio.window.webContents.emit("render-process-gone", {}, { reason: "oom" });
    await until(() => studio.window.webContents.reloads === 1);
    expect(studio.seen.dialogs.at(-1)).toMatchObject({ message: expect.stringContaining("oom") });
  });
});

describe("opening files", () => {
  test("those from the arguments and from macOS wait until the page listens", async () => {
    const [first, second, third] = ["a b.hlsmm", "ü#1.hlsmm", "c.hlsmm"].map(emptyFile);
    const studio = await startElectron(
      ["--lang=de", first, inNewWorkspace(), "gone.hlsmm", pathToFileURL(second).href],
      {
        beforeReady: ({ electron }) => expect(allowed(electron.app, "open-file", {}, third)).toBe(false),
      },
    );
    await ask(studio.bridge, "datasets.list");
    const commands = commandsOf(studio);
    await until(() => commands.length === 1);
    allowed(studio.app, "open-file", {}, first);
    await until(() => commands.length === 2);
    expect(commands).toEqual([opening(first, second, third), opening(first)]);
  });

  test("the app's own folder is no file to open, as in `electron .`", async () => {
    Object.assign(process, { defaultApp: true });
    onTestFinished(() => void Reflect.deleteProperty(process, "defaultApp"));
    const file = emptyFile("a.hlsmm");
    const commands = commandsOf(await startElectron(["--inspect=0", ".", inNewWorkspace(), file]));
    await until(() => commands.length > 0);
    expect(commands).toEqual([opening(file)]);
  });

  test("a second instance hands over to the workspace's window; another workspace gets its own", async () => {
    const [machine, workspace, file] = [{ locks: new Map(), userData: scratch() }, scratch(), emptyFile("a.hlsmm")];
    vi.stubEnv("HLSMM_WORKSPACE", workspace);
    const first = await startElectron([], machine);
    const commands = commandsOf(first);
    Object.assign(first.window.state, { minimized: true, focused: false });
    const second = await startElectron([`--workspace=${workspace}/`, file], machine);
    expect([await second.exited, second.seen.windows]).toEqual([0, []]);
    await until(() => commands.length > 0);
    expect(commands).toEqual([opening(file)]);
    expect(first.window.state).toMatchObject({ minimized: false, focused: true });

    const other = scratch();
    const third = await startElectron(["--workspace", other], machine);
    expect((await ask(first.bridge, "app.info")).workspace).toBe(workspace);
    expect((await ask(third.bridge, "app.info")).workspace).toBe(other);
  });
});

describe("the window's place", () => {
  const SECOND_SCREEN = { x: 1920, y: 0, width: 2560, height: 1440 };

  test("is remembered, and brought back onto the screen that is left", async () => {
    const [userData, screens] = [scratch(), [SCREEN, SECOND_SCREEN]];
    const bounds = { x: 2000, y: 100, width: 2200, height: 700 };
    const first = await startElectron([inNewWorkspace()], { userData, screens });
    first.window.bounds = bounds;
    first.window.maximize();
    first.window.close();
    expect(await first.exited).toBe(0);
    const second = await startElectron([inNewWorkspace()], { userData, screens });
    expect([second.window.bounds, second.window.isMaximized()]).toEqual([bounds, true]);
    const unplugged = await startElectron([inNewWorkspace()], { userData });
    expect(unplugged.window.bounds).toEqual({ x: 0, y: 100, width: 1920, height: 700 });
  });

  test("fits a small screen, whatever a damaged file says", async () => {
    const [userData, small] = [scratch(), { x: 0, y: 20, width: 800, height: 580 }];
    writeFileSync(join(userData, "window.json"), '{"bounds":{"x":0,"y":0,"width":-5,"height":null}}');
    const { window } = await startElectron([inNewWorkspace()], { userData, screens: [small] });
    expect(window.options).toMatchObject({ ...small, minWidth: 800, minHeight: 580 });
  });
});

test("closing asks about a run in progress, which goes on unless the user quits", async () => {
  const workspace = inNewWorkspace();
  const studio = await startElectron([workspace, "--threads=1"], { answers: [{ response: 1 }, { response: 0 }] });
  const { bridge, window, seen } = studio;
  let busy = false;
  bridge.subscribe((push) => (busy ||= push.type === "jobs" && push.jobs.some(({ kind }) => kind === "run")));
  const dataset = await ask(bridge, "datasets.import", { paths: [writeTable(join(scratch(), "table.csv"))] });
  const settings = { kind: "study", datasets: [dataset.id], methods: ["hl-smm"], folds: 10, repeats: 100 };
  const { id } = await ask(bridge, "runs.start", { settings });
  await until(() => busy);

  window.close();
  expect((await ask(bridge, "runs.list")).runs[0].status).toBe("running");
  expect([window.isDestroyed(), seen.dialogs]).toMatchObject([false, [{ message: "Quit, and stop 1 run?" }]]);
  menuItem(studio, "Quit HL-SMM Studio").click();
  expect(await studio.exited).toBe(0);
  expect((await ask((await startElectron([workspace])).bridge, "runs.get", { id })).status).toBe("interrupted");
});

test("the computer stays awake for as long as a run goes on", async () => {
  const { bridge, seen } = await startElectron([inNewWorkspace(), "--threads=1"]);
  const blockers = () => seen.blockers.filter((type) => type !== "stopped");
  const dataset = await ask(bridge, "datasets.import", { paths: [writeTable(join(scratch(), "table.csv"))] });
  const settings = { kind: "study", datasets: [dataset.id], methods: ["hl-smm"], folds: 10, repeats: 100 };
  const { id } = await ask(bridge, "runs.start", { settings });
  await until(async () => (await ask(bridge, "runs.list")).runs[0].tasks.done > 0);
  expect(blockers()).toEqual(["prevent-app-suspension"]);
  await ask(bridge, "runs.cancel", { id });
  await until(() => blockers().length === 0);
});

describe("a workspace that cannot be opened", () => {
  const workspace = scratch();
  const database = join(workspace, "workspace.sqlite");
  const junk = "This is no database. ".repeat(20);
  writeFileSync(database, junk);

  test("is named in a dialog, and left as it was", async () => {
    const { exited, seen } = await startElectron(["--workspace", workspace], { answers: [{ response: 0 }] });
    expect([await exited, seen.windows]).toEqual([1, []]);
    expect(seen.dialogs).toMatchObject([{ type: "error", detail: expect.stringContaining(workspace) }]);
    expect(readFileSync(database, "utf8")).toBe(junk);
  });

  test("can be swapped for another", async () => {
    const another = scratch();
    const answers = [{ response: 1 }, { canceled: false, filePaths: [another] }];
    const { bridge } = await startElectron(["--workspace", workspace], { answers });
    expect((await ask(bridge, "app.info")).workspace).toBe(another);
  });
});
