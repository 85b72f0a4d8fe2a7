import type { Lists } from "../../api/glance.ts";
import { dimensions, percent } from "../../base/words.ts";
import { paragraphs, score, table } from "./text.ts";

export const EMPTY_WORKSPACE = "The workspace is empty. Start with `hlsmm train FILE`.";

export function describeLists({ datasets, runs, models }: Lists): string {
  return paragraphs([
    datasets.length > 0 &&
      table([
        ["Dataset", "Samples", "Shape", "Classes", "Name"],
        ...datasets.map((each) => [each.id, each.samples, dimensions(each.shape), each.classes.length, each.name]),
      ]),
    runs.length > 0 &&
      table([
        ["Run", "Status", "Balanced", "Chance", "Above it", "Method", "Started (UTC)", "Name"],
        ...runs.map((run) => [
          run.id,
          run.status,
          score(run.headline?.value),
          score(run.headline?.chance),
          run.headline ? (run.headline.aboveChance ? "yes" : "no") : "-",
          run.headline?.method ?? "-",
          run.created.slice(0, 16).replace("T", " "),
          run.starred ? `${run.name} ★` : run.name,
        ]),
      ]),
    models.length > 0 &&
      table([
        ["Model", "Balanced", "Chance", "Name"],
        ...models.map(({ id, score: known, accuracy, name }) => [
          id,
          known || accuracy === null ? score(known?.value) : `${percent(accuracy)} (plain)`,
          score(known?.chance),
          name,
        ]),
      ]),
  ]);
}
