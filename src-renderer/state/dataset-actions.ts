import type { DatasetDetail, Edits } from "../../src-main/api/types.ts";
import { call } from "../host/index.ts";
import { textsOf } from "../logic/options.ts";
import { href } from "../logic/routes.ts";
import { core } from "./core.svelte.ts";
import { importing } from "./import-draft.svelte.ts";
import { router } from "./router.svelte.ts";

/** Makes the new version, and shows it. */
export async function editDataset({ id }: DatasetDetail, edits: Edits): Promise<void> {
  router.go(href("datasets", (await call("datasets.edit", { dataset: id, ...edits })).id));
}

/** Opens the Import screen on the dataset's files, with the options that it was read with. */
export function prepareAgain({ id, name, sources, options }: DatasetDetail): void {
  importing.draft = { paths: sources, name: "", texts: textsOf(core.info.readOptions, options), parent: { id, name } };
  router.go(href("import"));
}
