/** Electron's main process. */
import { join } from "node:path";
import { app, dialog } from "electron";
import { Core } from "../../api/core.ts";
import { toFailure } from "../../api/support.ts";
import { announceStart } from "../handshake.ts";
import { connectPage } from "./bridge.ts";
import { FileDialogs } from "./dialogs.ts";
import { OpenRequests } from "./instance.ts";
import { readLaunch } from "./launch.ts";
import { setMenus } from "./menu.ts";
import { PAGE, secureApp, secureSession } from "./security.ts";
import { createWindow } from "./window.ts";
import { askForAnotherWorkspace, workspaceProblem } from "./workspace.ts";

const { paths, workspace, threads } = readLaunch();
const requests = new OpenRequests(paths);
const placementFile = join(app.getPath("userData"), "window.json");
let core = new Core({ workspace, threads });

async function workspaceFolder(): Promise<string> {
  return (await core.request("app.info", {})).workspace;
}

async function showWindow(): Promise<void> {
  const folder = await workspaceFolder();
  const window = createWindow(core, placementFile);
  const dialogs = new FileDialogs(window);
  const send = connectPage(window, core, dialogs);
  setMenus(window, dialogs, folder, send);
  requests.deliverTo((paths) => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    if (paths.length > 0) send({ type: "command", command: "open", paths });
  });
  await window.loadURL(PAGE).catch((error: unknown) => {
    // Closing the window while it loads is no failure.
    if (!window.isDestroyed()) throw error;
  });
}

async function start(): Promise<void> {
  secureSession();
  for (let problem; (problem = await workspaceProblem(core));) {
    announceStart();
    const another = await askForAnotherWorkspace(problem);
    if (!another) return stop(1);
    await core.close();
    core = new Core({ workspace: another, threads });
  }
  await showWindow();
  announceStart();
}

/** Runs in progress are left interrupted, with every finished task saved. */
async function stop(status: number): Promise<void> {
  await core.close().finally(() => app.exit(status));
}

function fail(error: unknown): Promise<void> {
  const { message } = toFailure(error);
  console.error(message);
  dialog.showErrorBox(`${app.name} could not start`, message);
  return stop(1);
}

if (requests.claim(await workspaceFolder())) {
  secureApp();
  // With no listener for `window-all-closed`, Electron quits when the window closes, on macOS too.
  app.on("will-quit", (event) => {
    event.preventDefault();
    void stop(0);
  });
  // Not awaited: Electron is ready only after this module has run to its end.
  app.whenReady().then(start).catch(fail);
} else {
  app.exit(0);
}
