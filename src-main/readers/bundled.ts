import type { ReadOptions } from "../data/read-options.ts";
import type { SourceKind } from "../data/types.ts";

export interface BundledSample {
  id: string;
  name: string;
  description: string;
  kind: SourceKind;
  /** Names within resources/samples, where scripts/make-samples.ts writes them. */
  files: string[];
  options: ReadOptions;
}

/** resources/samples/README.md gives their credits and licences in full. */
export const BUNDLED: BundledSample[] = [
  {
    id: "breast-cancer",
    name: "Breast cancer",
    description:
      "569 biopsies, benign or malignant, each with 3 statistics of 10 traits of its cell nuclei. " +
      "Wolberg, Street and Mangasarian, UCI repository; CC BY 4.0.",
    kind: "table",
    files: ["breast-cancer.csv"],
    options: {},
  },
  {
    id: "fashion",
    name: "Fashion-MNIST shoes",
    description:
      "900 pictures of sandals, sneakers and ankle boots, 28 × 28 pixels, with a test part. " +
      "Xiao, Rasul and Vollgraf, Zalando; MIT licence.",
    kind: "image",
    files: ["fashion-mnist-shoes.zip"],
    options: {},
  },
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
];
