/**
 * As much of the `electron` module as the host uses, behaving as Electron's documentation says: messages are
 * structured clones, some calls are refused before or after `ready`, and quitting goes through its events.
 * It does without Vitest, so that a plain Node can run the packed app over it.
 */
import { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import type { DesktopBridge } from "../../src-main/api/types.ts";

export const SCREEN = { x: 0, y: 30, width: 1920, height: 1050 };

/** Emits an event, and says whether it may go on. */
export function allowed(emitter: EventEmitter, name: string, details = {}, ...values: unknown[]) {
  let prevented = false;
  emitter.emit(name, { ...details, preventDefault: () => (prevented = true) }, ...values);
  return !prevented;
}

/** `locks` is shared by instances on one machine. `answers` are the user's, to one dialog after another. */
export function mockElectron(
  userData: string,
  { locks = new Map(), answers = [] as unknown[], screens = [SCREEN] } = {},
) {
  const [ready, loaded, exited] = [Promise.withResolvers(), Promise.withResolvers(), Promise.withResolvers<number>()];
  let isReady = false;
  const when = (needed: boolean, what: string) => {
    if (isReady !== needed) throw new Error(`${what} cannot be used ${needed ? "before" : "after"} app is ready`);
  };
  const handlers = new Map();
  const seen = {
    blockers: [] as string[],
    paths: { userData, home: userData } as Record<string, string>,
    switches: new Map(),
    schemes: [] as object[],
    protocols: new Map(),
    session: new Map(),
    dialogs: [] as object[],
    windows: [] as BrowserWindow[],
    menu: [] as Electron.MenuItemConstructorOptions[],
    opened: [] as string[],
  };

  const app = Object.assign(new EventEmitter(), {
    name: "HL-SMM Studio",
    isPackaged: true,
    commandLine: { appendSwitch: (name: string, value = "") => (when(false, name), seen.switches.set(name, value)) },
    getVersion: () => "0.0.0",
    getPath: (name: string) => seen.paths[name],
    setPath: (name: string, path: string) => (when(false, "setPath"), (seen.paths[name] = path)),
    setAboutPanelOptions() {},
    whenReady: () => ready.promise,
    requestSingleInstanceLock(data: object) {
      const first = locks.get(seen.paths.userData);
      if (first) first.emit("second-instance", {}, [], "/", structuredClone(data));
      else locks.set(seen.paths.userData, app);
      return !first;
    },
    quit() {
      if (!allowed(app, "before-quit")) return;
      if (seen.windows.every((window) => window.tryToClose()) && allowed(app, "will-quit")) app.exit(0);
    },
    exit(status: number) {
      if (locks.get(seen.paths.userData) === app) locks.delete(seen.paths.userData);
      exited.resolve(status);
    },
  });

  class WebContents extends EventEmitter {
    mainFrame = { url: "", parent: null };
    renderer = new EventEmitter();
    openWindow = () => ({ action: "allow" });
    reloads = 0;
    setWindowOpenHandler = (handler: never) => (this.openWindow = handler);
    reload = () => this.reloads++;
    send(channel: string, ...values: unknown[]) {
      const copies = structuredClone(values);
      setImmediate(() => this.renderer.emit(channel, { sender: this.renderer }, ...copies));
    }
  }

  async function invoke(event: object, channel: string, ...values: unknown[]) {
    return structuredClone(await handlers.get(channel)(event, ...structuredClone(values)));
  }

  class BrowserWindow extends EventEmitter {
    webContents = new WebContents();
    state = { destroyed: false, maximized: false, minimized: false, focused: false };
    options: Electron.BrowserWindowConstructorOptions;
    bounds: object;
    /** `window`, as the page's scripts would see it. */
    page = {} as { hlsmm: DesktopBridge };

    constructor(options: Electron.BrowserWindowConstructorOptions) {
      super();
      when(true, "BrowserWindow");
      const { x, y, width, height } = (this.options = options);
      this.bounds = { x, y, width, height };
      seen.windows.push(this);
      app.emit("web-contents-created", {}, this.webContents);
    }

    isDestroyed = () => this.state.destroyed;
    isMaximized = () => this.state.maximized;
    isMinimized = () => this.state.minimized;
    maximize = () => (this.state.maximized = true);
    restore = () => (this.state.minimized = false);
    focus = () => (this.state.focused = true);
    getNormalBounds = () => this.bounds;
    tryToClose = () => (this.state.destroyed ||= allowed(this, "close"));
    close = () => this.tryToClose() && app.quit();

    async loadURL(url: string) {
      const response = await seen.protocols.get(new URL(url).protocol)(new Request(url));
      if (!response.ok) throw new Error(`ERR_FAILED (-2) loading '${url}'`);
      const { webContents } = this;
      webContents.mainFrame.url = url;
      const sandbox = {
        contextBridge: { exposeInMainWorld: (name: string, api: object) => Object.assign(this.page, { [name]: api }) },
        ipcRenderer: Object.assign(webContents.renderer, {
          invoke: invoke.bind(null, { sender: webContents, senderFrame: webContents.mainFrame }),
        }),
        webUtils: { getPathForFile: (file: File) => `/dropped/${file.name}` },
      };
      const require = (name: string) => {
        if (name !== "electron") throw new Error(`module not found: ${name}`);
        return sandbox;
      };
      // The page's own JSON, since the context bridge copies values into the page's world.
      runInNewContext(readFileSync(this.options.webPreferences!.preload!, "utf8"), { require, JSON });
      loaded.resolve(this);
    }
  }

  const ask = async (...values: object[]) => {
    when(true, "dialog");
    seen.dialogs.push(values.at(-1)!);
    if (answers.length === 0) throw new Error(`No answer for ${JSON.stringify(values.at(-1))}`);
    return answers.shift();
  };
  const keep = (name: string) => (value: unknown) => (when(true, "session"), seen.session.set(name, value));
  const overlaps = (a: Electron.Rectangle, b: Electron.Rectangle) =>
    a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

  const electron = {
    app,
    BrowserWindow,
    dialog: {
      showMessageBox: ask,
      showOpenDialog: ask,
      showSaveDialog: ask,
      showErrorBox: (message: string, detail: string) => seen.dialogs.push({ message, detail }),
    },
    ipcMain: { handle: (channel: string, handler: unknown) => handlers.set(channel, handler) },
    Menu: { buildFromTemplate: (items: never) => items, setApplicationMenu: (items: never) => (seen.menu = items) },
    nativeTheme: { shouldUseDarkColors: false },
    powerSaveBlocker: {
      start: (type: string) => seen.blockers.push(type) - 1,
      stop: (id: number) => (seen.blockers[id] = "stopped"),
    },
    protocol: {
      registerSchemesAsPrivileged: (schemes: object[]) => (when(false, "A scheme"), (seen.schemes = schemes)),
      handle: (scheme: string, handler: unknown) => (when(true, "protocol"), seen.protocols.set(`${scheme}:`, handler)),
    },
    screen: {
      getPrimaryDisplay: () => ({ workArea: screens[0] }),
      getDisplayMatching: (bounds: never) => ({
        workArea: screens.find((area) => overlaps(area, bounds)) ?? screens[0],
      }),
    },
    session: {
      defaultSession: {
        setSpellCheckerLanguages: keep("languages"),
        setPermissionCheckHandler: keep("check"),
        setPermissionRequestHandler: keep("request"),
        webRequest: { onBeforeRequest: keep("filter") },
      },
    },
    shell: { openPath: async (path: string) => seen.opened.push(path) },
  };

  return {
    electron,
    seen,
    answers,
    invoke,
    channels: () => [...handlers.keys()],
    exited: exited.promise,
    /** To be called when the main module has run to its end. Gives the window, or nothing if the app ends first. */
    async becomeReady() {
      isReady = true;
      ready.resolve(undefined);
      return Promise.race([loaded.promise as Promise<BrowserWindow>, exited.promise.then(() => undefined)]);
    },
  };
}
