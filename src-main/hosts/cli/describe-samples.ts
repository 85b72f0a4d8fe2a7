import { prose } from "../../api/support.ts";
import type { DatasetFaults, SampleEntry, TrainResult } from "../../api/types.ts";
import { table } from "./text.ts";

const MOST_SUSPECTS_SHOWN = 5;

export function describeSamples(samples: SampleEntry[], duplicates: DatasetFaults["duplicates"]): string {
  const originals = new Map<number, string | undefined>();
  for (const same of duplicates) {
    const original = same.find(({ kept }) => kept)?.name;
    for (const { index, kept } of same) if (!kept) originals.set(index, original);
  }
  const remark = ({ index, group, test }: SampleEntry): string =>
    prose(
      [group && `group ${group}`, test && "test part", originals.has(index) && `duplicate of ${originals.get(index)}`],
      ", ",
    );
  return table([
    ["Index", "Sample", "Class", ""],
    ...samples.map((sample) => [sample.index, sample.name, sample.label, remark(sample)]),
  ]);
}

export function describeSuspects({ setAside, classes }: TrainResult): string | null {
  if (setAside.length === 0) return null;
  const rows = setAside
    .slice(0, MOST_SUSPECTS_SHOWN)
    .map(({ index, name, label, suspected = -1 }) => [index, name, classes[label], classes[suspected] ?? "-"]);
  const more = setAside.length > rows.length ? `\nand ${setAside.length - rows.length} more, which --json lists` : "";
  return table([["Index", "Suspect", "Label", "Looks like"], ...rows]) + more;
}
