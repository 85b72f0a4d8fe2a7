/** All that the page can reach. It runs in the sandbox, where only `electron` can be imported. */
import { contextBridge, ipcRenderer, webUtils } from "electron";
import type { DesktopBridge } from "../../api/types.ts";
import { CHANNELS } from "./channels.ts";

const bridge: DesktopBridge = {
  call: async (route, request) => JSON.parse(await ipcRenderer.invoke(CHANNELS.call, route, request)),
  subscribe(listener) {
    // The event itself stays here: it would hand `ipcRenderer` to the page.
    const forward = (_event: unknown, push: string): void => listener(JSON.parse(push));
    ipcRenderer.on(CHANNELS.push, forward);
    void ipcRenderer.invoke(CHANNELS.listening);
    return () => void ipcRenderer.removeListener(CHANNELS.push, forward);
  },
  choosePaths: (what) => ipcRenderer.invoke(CHANNELS.choosePaths, what),
  chooseSavePath: (fileName) => ipcRenderer.invoke(CHANNELS.chooseSavePath, fileName),
  pathOf: (file) => webUtils.getPathForFile(file),
};

contextBridge.exposeInMainWorld("hlsmm", bridge);
