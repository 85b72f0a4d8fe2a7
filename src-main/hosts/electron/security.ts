/** What the page may load and do. The numbers are those of Electron's security checklist. */
import { app, protocol, session, type WebPreferences } from "electron";
import { packagePath } from "../../api/support.ts";
import { SAFE_HEADERS, windowFile } from "../window-files.ts";

const SCHEME = "hlsmm";
export const PAGE = `${SCHEME}://app/`;
/** The page's own files, the pictures that it draws, and the developer tools. */
const LOCAL = [PAGE, "blob:", "data:", "devtools:"];
/** For the buttons that copy a command. Nothing may read the clipboard. */
const ONLY_PERMISSION = "clipboard-sanitized-write";

/** 2, 3, 4, 6. */
export const WEB_PREFERENCES: WebPreferences = {
  preload: packagePath("dist", "preload.cjs"),
  contextIsolation: true,
  sandbox: true,
  nodeIntegration: false,
  webviewTag: false,
  spellcheck: false,
};

/** Must be called before the app is ready. */
export function secureApp(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  // Chromium's own requests, such as for a spelling dictionary, pass no session's filter. So no host name resolves.
  app.commandLine.appendSwitch("host-resolver-rules", "MAP * ~NOTFOUND");
  app.commandLine.appendSwitch("no-proxy-server");
  // 13, 14. Reloading the page is the one navigation allowed.
  app.on("web-contents-created", (_event, contents) => {
    contents.on("will-frame-navigate", (event) => {
      if (event.url.split("#")[0] !== PAGE) event.preventDefault();
    });
    contents.setWindowOpenHandler(() => ({ action: "deny" }));
  });
}

/** 7, 18. */
async function servePage({ url }: Request): Promise<Response> {
  const file = url.startsWith(PAGE) ? await windowFile(new URL(url).pathname.slice(1)) : null;
  if (!file) return new Response(null, { status: 404, headers: SAFE_HEADERS });
  return new Response(file.bytes, { headers: { ...SAFE_HEADERS, "Content-Type": file.type } });
}

/** Must be called once the app is ready, before there is a window. */
export function secureSession(): void {
  const { defaultSession } = session;
  // Unlike `setSpellCheckerEnabled(false)`, this also leaves no dictionary to fetch.
  defaultSession.setSpellCheckerLanguages([]);
  // 5.
  defaultSession.setPermissionCheckHandler((_contents, permission) => permission === ONLY_PERMISSION);
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(permission === ONLY_PERMISSION));
  // 1.
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) =>
    answer({ cancel: !LOCAL.some((start) => url.startsWith(start)) }),
  );
  protocol.handle(SCHEME, servePage);
}
