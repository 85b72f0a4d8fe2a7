import { readdir, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { z } from "zod";
import { UserError } from "../../../native-workers/base/errors.ts";
import { VERSION } from "../../base/installation.ts";
import { codeOf } from "../../base/storage-errors.ts";
import { backUp } from "../../store/backup.ts";
import { checkWorkspace } from "../../store/check.ts";
import type { Workspace } from "../../store/workspace.ts";
import { CATALOGUE } from "../catalogue.ts";
import { byId, type Context, handler, type Handlers, name, nothing, path } from "../handler.ts";
import type { FolderListing, Item } from "../types.ts";

async function listFolder(folder: string): Promise<FolderListing> {
  const names = await readdir(folder).catch((error: unknown) => {
    const cause = codeOf(error) === "EACCES" ? "you may not read it" : "it is not a folder";
    throw new UserError(`Cannot open ${folder}: ${cause}. Check the path.`, "not-found");
  });
  const entries = await Promise.all(
    names
      .filter((name) => !name.startsWith("."))
      .map(async (name) => {
        // A link that leads nowhere is left out.
        const found = await stat(join(folder, name)).catch(() => null);
        return found ? [{ name, path: join(folder, name), folder: found.isDirectory(), size: found.size }] : [];
      }),
  );
  const { compare } = new Intl.Collator("en", { numeric: true });
  return {
    path: folder,
    parent: dirname(folder) === folder ? null : dirname(folder),
    entries: entries.flat().sort((a, b) => Number(b.folder) - Number(a.folder) || compare(a.name, b.name)),
  };
}

function findItem(workspace: Workspace, key: string, wanted?: Item["kind"]): Item | null {
  for (const kind of wanted ? [wanted] : (["dataset", "run", "model"] as const)) {
    const found = workspace[`${kind}s`].find(key);
    if (found) return { kind, id: found.id };
  }
  return null;
}

function renameItem({ id: key, name }: { id: string; name: string }, { services }: Context): Item & { name: string } {
  const { workspace } = services;
  const item = findItem(workspace, key);
  if (!item) throw new UserError(`There is no dataset, run or model "${key}".`, "not-found");
  if (item.kind === "run") workspace.runs.describe(item.id, { name });
  else workspace[`${item.kind}s`].rename(item.id, name);
  services.changed(`${item.kind}s`);
  return { ...item, name };
}

export const appHandlers: Handlers<"app" | "files" | "jobs" | "workspace"> = {
  "app.info": handler(nothing, (_, { services }) => ({
    version: VERSION,
    workspace: services.folder,
    threads: services.solvers.size,
    ...CATALOGUE,
  })),
  "files.list": handler(z.strictObject({ path: path.optional() }), (request) => listFolder(request.path ?? homedir())),
  "jobs.list": handler(nothing, (_, { services }) => services.board.list()),
  "jobs.cancel": handler(byId, ({ id }, { services }) => services.board.cancel(id)),
  "workspace.find": handler(
    byId.extend({ kind: z.enum(["dataset", "run", "model"]).optional() }),
    ({ id, kind }, { services }) => findItem(services.workspace, id, kind),
  ),
  "workspace.rename": handler(byId.extend({ name }), renameItem),
  "workspace.check": handler(nothing, (_, { services }) =>
    checkWorkspace(services.workspace, (path, hash) => services.files.run("verifySamples", { path, hash })),
  ),
  "workspace.backup": handler(z.strictObject({ folder: path }), async ({ folder }, { services }) => ({
    path: folder,
    ...(await backUp(services.workspace, folder)),
  })),
};
