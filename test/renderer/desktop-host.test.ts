import { expect, it, vi } from "vitest";
import type { DesktopBridge } from "../../src-main/api/types.ts";
import { desktopHost } from "../../src-renderer/host/desktop.ts";

/** Svelte's state is a proxy, which IPC cannot clone. */
const request = { subject: new Proxy({ kind: "run" as const, id: "r" }, {}), format: "csv" };

function hostWith(out: string | null, reply: unknown) {
  const call = vi.fn(async (_: string, sent: unknown) => (structuredClone(sent), reply));
  return { call, host: desktopHost({ call, chooseSavePath: async () => out } as unknown as DesktopBridge) };
}

it("saves where the dialog says, and passes on the export's notes", async () => {
  const { call, host } = hostWith("/a.csv", { ok: true, result: { path: "/a.csv", notes: ["A note."] } });
  expect(await host.save(request, "a.csv")).toEqual({ where: "/a.csv", notes: ["A note."] });
  expect(call.mock.calls).toEqual([["export.write", { ...request, out: "/a.csv" }]]);
});

it("writes nothing when the dialog is dismissed, and tells why a write failed", async () => {
  const dismissed = hostWith(null, null);
  expect(await dismissed.host.save(request, "a.csv")).toBeNull();
  expect(dismissed.call).not.toHaveBeenCalled();
  const { host } = hostWith("/a.csv", { ok: false, error: { reason: "storage", message: "The disk is full." } });
  await expect(host.save(request, "a.csv")).rejects.toThrow("The disk is full.");
});
