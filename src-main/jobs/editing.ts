/** New versions of a dataset. Each records its parent, which stays as it is. */
import { UserError } from "../../native-workers/base/errors.ts";
import type { Edits } from "../data/edit.ts";
import type { ReadOptions } from "../data/read-options.ts";
import type { DatasetDetail } from "../data/records.ts";
import { following } from "./board.ts";
import { storeDataset } from "./imports.ts";
import type { Services } from "./services.ts";

/** The dataset to edit and, where that is done from a run that was scored, the test samples to keep untouched. */
function sourceOf(
  { workspace }: Services,
  key: string,
  edits: Edits,
): { dataset: string; run?: string; held?: number[] } {
  const run = workspace.runs.get(key).id;
  const plan = workspace.contents.plan(run);
  if (plan.kind !== "train")
    throw new UserError(
      "Every sample of a study is a test sample, so none is edited from it. Edit its dataset, or a train run.",
    );
  // A final model has no test samples to protect.
  if (plan.settings.final) return { dataset: plan.settings.dataset };
  if (edits.keep || edits.rename?.length || edits.dropDuplicates)
    throw new UserError("Classes and duplicates concern the test samples too. Edit the dataset instead of the run.");
  return { dataset: plan.settings.dataset, run, held: plan.split.test };
}

export async function editDataset(
  services: Services,
  { dataset: given, run: key, name, ...edits }: Edits & { dataset?: string; run?: string; name?: string },
): Promise<DatasetDetail> {
  const { workspace, files } = services;
  if ((given === undefined) === (key === undefined)) throw new UserError("Give either a dataset or a run to edit.");
  const { dataset, run, held } = key === undefined ? { dataset: given } : sourceOf(services, key, edits);
  const parent = workspace.datasets.get(dataset ?? "");
  const data = await services.load(parent.id);
  const staged = await files.run("stageEdited", {
    scratch: workspace.presence.scratch,
    parent,
    data,
    edits,
    run,
    held,
  });
  return storeDataset(services, staged, name);
}

/** Reads a dataset's files again, with other options. */
export function prepareAgain(
  services: Services,
  { parent: key, paths, options, name }: { parent: string; paths: string[]; options: ReadOptions; name?: string },
): Promise<DatasetDetail> {
  const { workspace, files, board } = services;
  const parent = workspace.datasets.get(key);
  const { corrections } = workspace.datasets.annotations(parent.id);
  const input = { paths, options, scratch: workspace.presence.scratch, parent, corrections };
  return board.track({ kind: "import", title: `Preparing ${parent.name} again` }, async (job) =>
    storeDataset(services, await files.run("stagePrepared", input, following(job, "Reading")), name),
  );
}
