import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import { packagePath } from "../api/support.ts";

const TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".svg", "image/svg+xml"],
  [".png", "image/png"],
  [".woff2", "font/woff2"],
]);

/** Nothing but the app's own files may be loaded, and nothing may be sent elsewhere. */
const CONTENT_SECURITY_POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data: blob:; font-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

export const SAFE_HEADERS = {
  "Content-Security-Policy": CONTENT_SECURITY_POLICY,
  "X-Content-Type-Options": "nosniff",
  "Referrer-Policy": "no-referrer",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Cache-Control": "no-store",
};

/** One of the built window's files, by its relative URL. Null for anything else. */
export async function windowFile(url: string): Promise<{ bytes: Uint8Array<ArrayBuffer>; type: string } | null> {
  const parts = (url || "index.html").split("/");
  const type = TYPES.get(extname(parts[parts.length - 1]));
  if (!type || !parts.every((part) => /^[\w-][\w.-]*$/.test(part))) return null;
  const bytes = await readFile(packagePath("dist", "renderer", ...parts)).catch(() => null);
  return bytes && { bytes, type };
}
