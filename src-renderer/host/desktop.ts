import type { DesktopBridge } from "../../src-main/api/types.ts";
import { unwrap } from "./http.ts";
import type { Host } from "./types.ts";

export function desktopHost(bridge: DesktopBridge): Host {
  // Svelte's reactive proxies cannot be cloned across the bridge.
  const call: Host["call"] = (route, request) => bridge.call(route, JSON.parse(JSON.stringify(request)));
  return {
    call,
    subscribe: (onPush) => void bridge.subscribe(onPush),
    choosePaths: (what) => bridge.choosePaths(what === "files" ? "files" : "folder"),
    pathsOfDrop: async (transfer) => [...transfer.files].map((file) => bridge.pathOf(file)).filter(Boolean),
    async save(request, fileName) {
      const out = await bridge.chooseSavePath(fileName);
      if (out === null) return null;
      const { path, notes } = unwrap(await call("export.write", { ...request, out }));
      return { where: path, notes };
    },
  };
}
