import { app, BrowserWindow, dialog, nativeTheme } from "electron";
import type { Core } from "../../api/core.ts";
import { counted, packagePath } from "../../api/support.ts";
import { loadPlacement, savePlacement } from "./placement.ts";
import { WEB_PREFERENCES } from "./security.ts";
import { stayAwakeWhileBusy } from "./wakefulness.ts";

/** The page's own background, so that the window does not flash while it loads. */
const BACKGROUND = { light: "#f6f7f9", dark: "#14181e" };

/** A user who closes the window is asked first. A signal or a logout, which begins with `before-quit`, is not. */
function askBeforeStoppingRuns(window: BrowserWindow, core: Core): void {
  let [runs, decided] = [0, false];
  core.subscribe((push) => {
    if (push.type === "jobs") runs = push.jobs.filter(({ kind }) => kind === "run").length;
  });
  app.on("before-quit", () => (decided = true));
  window.on("close", async (event) => {
    if (decided || runs === 0) return;
    event.preventDefault();
    const { response } = await dialog.showMessageBox(window, {
      type: "question",
      message: `Quit, and stop ${counted(runs, "run")}?`,
      detail: "Finished tasks are saved. You can resume a run from its page.",
      buttons: ["Quit", "Keep Running"],
      cancelId: 1,
    });
    if (response === 0) app.quit();
  });
}

/** The work goes on in the main process, so a page that crashed can simply be loaded again. */
function offerReloadAfterCrash(window: BrowserWindow): void {
  window.webContents.on("render-process-gone", async (_event, { reason }) => {
    if (reason === "clean-exit") return;
    const { response } = await dialog.showMessageBox(window, {
      type: "error",
      message: `The window stopped (${reason}).`,
      detail: "Your data is safe, and runs are still going.",
      buttons: ["Quit", "Reload"],
      defaultId: 1,
      cancelId: 1,
    });
    if (response === 0) app.quit();
    else window.webContents.reload();
  });
}

export function createWindow(core: Core, placementFile: string): BrowserWindow {
  const { bounds, maximized } = loadPlacement(placementFile);
  const window = new BrowserWindow({
    ...bounds,
    minWidth: Math.min(900, bounds.width),
    minHeight: Math.min(600, bounds.height),
    title: app.name,
    backgroundColor: nativeTheme.shouldUseDarkColors ? BACKGROUND.dark : BACKGROUND.light,
    icon: packagePath("resources", "icons", "256x256.png"),
    webPreferences: WEB_PREFERENCES,
  });
  if (maximized) window.maximize();
  window.on("close", () => savePlacement(placementFile, window));
  askBeforeStoppingRuns(window, core);
  stayAwakeWhileBusy(core);
  offerReloadAfterCrash(window);
  return window;
}
