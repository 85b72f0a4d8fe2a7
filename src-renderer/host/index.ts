import type { DesktopBridge, RequestOf, ResultOf, Route } from "../../src-main/api/types.ts";
import { browserHost } from "./browser.ts";
import { desktopHost } from "./desktop.ts";
import { unwrap } from "./http.ts";
import type { Host } from "./types.ts";

declare global {
  interface Window {
    hlsmm?: DesktopBridge;
  }
}

export const host: Host = window.hlsmm ? desktopHost(window.hlsmm) : browserHost;

/** Throws a `UserError` where the core refuses. */
export async function call<Name extends Route>(route: Name, request: RequestOf<Name>): Promise<ResultOf<Name>> {
  return unwrap(await host.call(route, request));
}
