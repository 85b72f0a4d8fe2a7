import type { FeatureMap } from "../../native-workers/features/types.ts";
import type { UnlabelledData } from "../data/types.ts";

type Grouped = Pick<UnlabelledData, "subjects" | "groups">;

/** For an aligned map: each sample's person or session. None where all are taken to be one's. */
export function domainsOf({ aligned }: FeatureMap, { subjects, groups }: Grouped): Int32Array | undefined {
  return aligned && (aligned === "person" ? subjects : (groups ?? subjects))?.index;
}

export function alignmentWarnings(map: FeatureMap, data: Grouped): string[] {
  if (!map.aligned) return [];
  const count = new Set(domainsOf(map, data) ?? [0]).size;
  const whose = count === 1 ? `one ${map.aligned}` : `${count} ${map.aligned === "person" ? "people" : "sessions"}`;
  return [
    `The model aligns new data. These samples were taken to be from ${whose}, and were recentred by their own mean. So a sample's score depends on the others, and the classes should be about as common as in training.`,
  ];
}
