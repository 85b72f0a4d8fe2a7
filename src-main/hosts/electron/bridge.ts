/** The main process's end of the preload. Replies and pushes cross as JSON, so the page gets just what a browser does. */
import { type BrowserWindow, ipcMain } from "electron";
import type { Core } from "../../api/core.ts";
import type { Push } from "../../api/types.ts";
import { CHANNELS } from "./channels.ts";
import type { FileDialogs } from "./dialogs.ts";
import { PAGE } from "./security.ts";

/** Returns a function that sends the page a push, as soon as it listens. */
export function connectPage(window: BrowserWindow, core: Core, dialogs: FileDialogs): (push: Push) => void {
  const { webContents } = window;

  function handle(channel: string, answer: (...values: unknown[]) => unknown): void {
    ipcMain.handle(channel, ({ sender, senderFrame }, ...values) => {
      const isOurs = sender === webContents && senderFrame?.parent === null && senderFrame.url.startsWith(PAGE);
      if (!isOurs) throw new Error("Refused: only the app's own page may call.");
      return answer(...values);
    });
  }

  function send(push: Push): void {
    if (!window.isDestroyed()) webContents.send(CHANNELS.push, JSON.stringify(push));
  }

  handle(CHANNELS.call, async (route, request) => JSON.stringify(await core.call(route, request)));
  handle(CHANNELS.choosePaths, (what) => dialogs.choosePaths(what === "files" ? "files" : "folder"));
  handle(CHANNELS.chooseSavePath, (fileName) => dialogs.chooseSavePath(String(fileName)));
  const listening = new Promise<void>((resolve) => handle(CHANNELS.listening, () => resolve()));
  core.subscribe(send);
  return (push) => void listening.then(() => send(push));
}
