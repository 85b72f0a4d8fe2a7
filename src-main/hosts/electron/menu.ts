import { app, type BrowserWindow, Menu, type MenuItemConstructorOptions as Item, shell } from "electron";
import type { Push } from "../../api/types.ts";
import type { FileDialogs } from "./dialogs.ts";

type Command = Extract<Push, { type: "command" }>["command"];

const LINE: Item = { type: "separator" };

function roles(...names: Item["role"][]): Item[] {
  return names.map((role) => ({ role }));
}

export function setMenus(
  window: BrowserWindow,
  dialogs: FileDialogs,
  workspace: string,
  send: (push: Push) => void,
): void {
  const go = (label: string, key: string, command: Command): Item => ({
    label,
    accelerator: `CmdOrCtrl+${key}`,
    click: () => send({ type: "command", command }),
  });
  const open = (label: string, key: string, what: "files" | "folder"): Item => ({
    label,
    accelerator: `CmdOrCtrl+${key}`,
    async click(): Promise<void> {
      const paths = await dialogs.choosePaths(what);
      if (paths.length > 0) send({ type: "command", command: "open", paths });
    },
  });
  // Not the role "quit": closing the window asks about runs in progress.
  const quit: Item = { label: `Quit ${app.name}`, accelerator: "CmdOrCtrl+Q", click: () => window.close() };
  const file = [
    open("Open Files…", "O", "files"),
    open("Open Folder…", "Shift+O", "folder"),
    go("Import Data", "I", "import"),
    go("New Run", "N", "new-run"),
    LINE,
    { label: "Show Workspace Folder", click: () => void shell.openPath(workspace) },
    LINE,
  ];
  const view = [
    go("Datasets", "1", "datasets"),
    go("Runs", "2", "runs"),
    go("Models", "3", "models"),
    LINE,
    ...roles("zoomIn", "zoomOut", "resetZoom", "togglefullscreen"),
    ...(app.isPackaged ? [] : roles("toggleDevTools")),
  ];
  const menus: Item[] =
    process.platform === "darwin"
      ? [
          { label: app.name, submenu: [...roles("about", "services", "hide", "hideOthers", "unhide"), LINE, quit] },
          { label: "File", submenu: [...file, { role: "close" }] },
          { role: "editMenu" },
          { label: "View", submenu: view },
          { role: "windowMenu" },
        ]
      : [
          { label: "&File", submenu: [...file, quit] },
          { role: "editMenu" },
          { label: "&View", submenu: view },
          { label: "&Help", submenu: roles("about") },
        ];
  app.setAboutPanelOptions({ applicationName: app.name, applicationVersion: app.getVersion() });
  Menu.setApplicationMenu(Menu.buildFromTemplate(menus));

  window.webContents.on("context-menu", (_event, { isEditable, selectionText }) => {
    const items = isEditable ? roles("cut", "copy", "paste", "selectAll") : roles("copy");
    if (isEditable || selectionText) Menu.buildFromTemplate(items).popup({ window });
  });
}
