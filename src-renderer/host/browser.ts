import { chooser } from "./chooser.svelte.ts";
import { filesOfDrop } from "./dropped-files.ts";
import { post, replyOf, unwrap } from "./http.ts";
import type { Host } from "./types.ts";
import { uploads } from "./uploads.svelte.ts";

const DOWNLOAD_GRACE_MS = 60_000;

export const browserHost: Host = {
  call: async (route, request) => replyOf(await post(`api/${route}`, request)),

  subscribe(onPush, onConnection) {
    const events = new EventSource("events");
    events.onmessage = (event): void => onPush(JSON.parse(event.data));
    events.onopen = (): void => onConnection(true);
    events.onerror = (): void => onConnection(false);
  },

  async choosePaths(what) {
    const choice = await chooser.ask(what);
    return "paths" in choice ? choice.paths : uploads.send(choice.files);
  },

  pathsOfDrop: async (transfer) => uploads.send(await filesOfDrop(transfer)),

  async save(request, fileName) {
    const response = await post("download", request);
    if (!response.ok) unwrap(await replyOf(response));
    const link = document.createElement("a");
    link.href = URL.createObjectURL(await response.blob());
    link.download = fileName;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_GRACE_MS);
    return { where: fileName, notes: JSON.parse(decodeURIComponent(response.headers.get("X-Notes") ?? "[]")) };
  },
};
