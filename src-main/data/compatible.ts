import { UserError } from "../../native-workers/base/errors.ts";
import { dimensions, listed, quoted, quotedList } from "../base/words.ts";
import { labelKey } from "./labels.ts";
import type { DatasetDetail } from "./records.ts";
import type { Preparation } from "./types.ts";

/** What must agree for one dataset's samples to mean the same as another's. */
function traitsOf({ table, rows, columns, options, kind, hints, white = 255 }: Preparation): Map<string, unknown> {
  const recording = kind === "recording" ? options : undefined;
  return new Map<string, unknown>([
    ["columns", table?.named ? table.features.map(labelKey) : columns.names?.map(labelKey)],
    ["channels", rows.names?.map(labelKey)],
    ["range of grey levels", hints.kind === "image" && [white]],
    ["window", recording?.window],
    ["filter", recording && [recording.band, recording.notch]],
    ["reference", recording && (recording.reference ?? "none")],
    ["baseline", recording && [recording.baseline]],
  ]);
}

/** Refuses an imported dataset that was not prepared as `expected` says. `owner` is what expects it. */
export function checkCompatible(expected: Preparation, owner: string, dataset: DatasetDetail): void {
  const cure = "Give its files instead of its name, and they will be prepared alike.";
  if (dimensions(expected.shape) !== dimensions(dataset.shape)) {
    throw new UserError(
      `${quoted(dataset.name)} holds ${dimensions(dataset.shape)} matrices, but ${owner} has ${dimensions(expected.shape)}. ${cure}`,
    );
  }
  const actual = traitsOf(dataset.preparation);
  const differing = [...traitsOf(expected)]
    .filter(([name, value]) => value && actual.get(name) && JSON.stringify(value) !== JSON.stringify(actual.get(name)))
    .map(([name]) => name);
  if (differing.length > 0)
    throw new UserError(`${quoted(dataset.name)} differs from ${owner} in its ${listed(differing)}. ${cure}`);
}

/** For each class of a test dataset, its position among the training classes. */
export function labelsAmong(classes: string[], dataset: Pick<DatasetDetail, "name" | "classes">): number[] {
  const positions = dataset.classes.map(({ name }) => classes.map(labelKey).indexOf(labelKey(name)));
  const unknown = dataset.classes.filter((_, label) => positions[label] < 0).map(({ name }) => name);
  if (unknown.length === 0) return positions;
  throw new UserError(
    `${quoted(dataset.name)} has the class ${quotedList(unknown)}, but the training data have ${quotedList(classes)}. Use the same labels in both, or keep the common ones with --classes.`,
  );
}
