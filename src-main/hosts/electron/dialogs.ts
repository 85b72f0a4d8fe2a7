import { basename, dirname, extname, join } from "node:path";
import { app, type BrowserWindow, dialog } from "electron";

/** The system's file dialogs. Each opens where the last one ended, which Electron does not see to. */
export class FileDialogs {
  readonly #window: BrowserWindow;
  #folder = app.getPath("home");

  constructor(window: BrowserWindow) {
    this.#window = window;
  }

  async choosePaths(what: "files" | "folder"): Promise<string[]> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.#window, {
      defaultPath: this.#folder,
      properties: what === "files" ? ["openFile", "multiSelections"] : ["openDirectory", "createDirectory"],
    });
    if (canceled || filePaths.length === 0) return [];
    this.#folder = dirname(filePaths[0]);
    return filePaths;
  }

  async chooseSavePath(fileName: string): Promise<string | null> {
    const extension = extname(fileName).slice(1);
    const { canceled, filePath } = await dialog.showSaveDialog(this.#window, {
      defaultPath: join(this.#folder, basename(fileName)),
      filters: extension ? [{ name: extension.toUpperCase(), extensions: [extension] }] : [],
      properties: ["createDirectory", "showOverwriteConfirmation"],
    });
    if (canceled || !filePath) return null;
    this.#folder = dirname(filePath);
    return filePath;
  }
}
