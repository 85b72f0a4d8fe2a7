import type { ReadOptions } from "./options.ts";
import type { SourceKind } from "./types.ts";

export interface BundledSample {
  id: string;
  name: string;
  description: string;
  kind: SourceKind;
  /** Names within resources/samples, where scripts/make-samples.ts writes them. */
  files: string[];
  options: ReadOptions;
}

export const BUNDLED: BundledSample[] = [
  {
    id: "motor-imagery",
    name: "Simulated motor imagery",
    description: "64 simulated EEG trials on 21 channels. A rhythm near C3 weakens while the right hand is imagined.",
    kind: "recording",
    files: ["simulated-motor-imagery.edf"],
    options: { recipe: "motor-imagery" },
  },
  {
    id: "sensors",
    name: "Simulated sensor table",
    description:
      "300 simulated parts, sound or worn, each read by 4 sensors at 6 times. 15 labels are wrong on purpose.",
    kind: "table",
    files: ["simulated-sensors.csv"],
    options: { label: "label", shape: [4, 6] },
  },
  {
    id: "shapes",
    name: "Simulated shapes",
    description: "180 simulated pictures of crosses, rings and triangles, 32 × 32 pixels, with noise.",
    kind: "image",
    files: ["simulated-shapes.zip"],
    options: {},
  },
];
