import { call, host } from "../host/index.ts";
import { href } from "../logic/routes.ts";
import { core } from "./core.svelte.ts";
import { importing } from "./import-draft.svelte.ts";
import { router } from "./router.svelte.ts";

export interface DropTarget {
  label: string;
  /** `paths` may take a while, as when they are uploaded first. */
  accept(paths: Promise<string[]>): void;
}

/** Files can be dropped anywhere on the window. A screen with a drop zone takes them; otherwise they are opened. */
export const dropping = new (class {
  target = $state.raw<DropTarget | null>(null);
})();

export async function openModel(path: string): Promise<void> {
  router.go(href("models", (await call("models.import", { path })).id));
}

export async function openArchive(path: string): Promise<void> {
  router.go(href("runs", (await call("runs.import", { path })).id));
}

export async function openSettings(path: string): Promise<void> {
  router.go(href("new", null, { settings: path }));
}

/** Asks for files, and opens each. */
export async function openChosen(open: (path: string) => Promise<void>): Promise<void> {
  for (const path of await host.choosePaths("files")) await open(path);
}

export async function addBackbone(what: "files" | "folder"): Promise<void> {
  const [path] = await host.choosePaths(what);
  if (path) await call("backbones.get", { name: path });
}

/** Takes files to the screen that they belong on. */
export async function openPaths(paths: string[]): Promise<void> {
  const areAll = (format: string): boolean => {
    const extension = core.info.formats.find(({ id }) => id === format)?.extension;
    return paths.every((path) => path.toLowerCase().endsWith(`.${extension}`));
  };
  if (paths.length === 0) return;
  const openers = { hlsmm: openModel, archive: openArchive, settings: openSettings };
  const [, open] = Object.entries(openers).find(([id]) => areAll(id)) ?? [];
  if (open) for (const path of paths) await open(path);
  else {
    importing.begin(paths);
    router.go(href("import"));
  }
}
