/** Carries out what a caution advises. */
import { UserError } from "../../native-workers/base/errors.ts";
import { quotedList } from "../base/words.ts";
import type { DatasetDetail } from "../data/records.ts";
import { type RunSettings, withDatasets } from "../studies/settings.ts";
import type { DataChange, Run } from "../studies/types.ts";
import { editDataset, prepareAgain } from "./editing.ts";
import type { Services } from "./services.ts";

function changedData(services: Services, { dataset, without, ...edits }: DataChange): Promise<DatasetDetail> {
  if (!without) return editDataset(services, { dataset, ...edits });
  const { sources, options, preparation } = services.workspace.datasets.get(dataset);
  const leftOut = preparation.table
    ? { ignore: [...(preparation.options.ignore ?? []), ...without], shape: undefined }
    : { channels: preparation.rows.names?.filter((name) => !without.includes(name)) };
  return prepareAgain(services, { parent: dataset, paths: sources, options: { ...options, ...leftOut } });
}

/** The settings of the run that does without a caution, given by its code or its position. Any new dataset is made. */
export async function remediedSettings(services: Services, run: Run, caution: string | number): Promise<RunSettings> {
  const offered = run.cautions.filter(({ remedy }) => remedy);
  const { remedy } =
    (typeof caution === "number" ? run.cautions[caution] : offered.find(({ code }) => code === caution)) ?? {};
  if (!remedy) {
    const choice = offered.length > 0 ? `Choose among ${quotedList(offered.map(({ code }) => code))}.` : "It has none.";
    throw new UserError(`The run ${run.id} has no such caution that another run can mend. ${choice}`, "not-found");
  }
  const { change, settings } = remedy;
  const changed = change && (await changedData(services, change));
  return withDatasets({ ...settings, name: undefined }, (id) => (changed && id === change.dataset ? changed.id : id));
}
