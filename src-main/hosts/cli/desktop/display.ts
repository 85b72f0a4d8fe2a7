import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer.exe" };

/** Whether a window would appear in front of the user. */
export function hasDisplay(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env;
  return process.platform in OPENERS ? !SSH_CONNECTION : Boolean(DISPLAY || WAYLAND_DISPLAY);
}

/**
 * Any user of the machine can read a program's arguments, and the address holds the token. So the browser is sent to
 * a page that only we can read, which sends it on. Where there is no browser, the printed address remains.
 */
export function openBrowser(url: string, privateFolder: string): void {
  const page = join(privateFolder, "open.html");
  const html = `<!doctype html><meta http-equiv="refresh" content="0; url=${url}"><a href="${url}">HL-SMM Studio</a>\n`;
  writeFileSync(page, html, { mode: 0o600 });
  spawn(OPENERS[process.platform] ?? "xdg-open", [page], { stdio: "ignore", detached: true })
    .on("error", () => undefined)
    .unref();
}
