import { featureById } from "../../../native-workers/features/maps.ts";
import type { ModelOptions } from "../../../native-workers/learning/types.ts";
import { shortNumber } from "../../base/numbers.ts";
import { counted, dimensions, listed, phrases, type Phrases, prose, quoted, quotedList } from "../../base/words.ts";
import type { Preparation } from "../../data/types.ts";
import { ALIGNED } from "../../studies/alignment.ts";
import type { Run } from "../../studies/types.ts";

const MOST_NAMED_CLASSES = 8;

const SCALES = {
  entry: "Each entry was standardised by the training part's mean and standard deviation.",
  sample: "Each sample was standardised by its own mean and standard deviation.",
  global: "The training part's mean was subtracted, and all entries were divided by one common factor.",
  none: "The values were not scaled.",
};

const CLASS_WEIGHTS = {
  none: "",
  balanced: "Classes were weighted inversely to their size.",
  threshold: "The decision threshold was set midway between the classes' median out-of-fold scores.",
};

function span([from, to]: [number, number], unit: string): string {
  return `${shortNumber(from)} to ${shortNumber(to)} ${unit}`;
}

function recordingSentences({ options, hints }: Preparation): Phrases {
  const { reference, band, notch, rate, window, baseline, reject, pad } = options;
  const steps = phrases([
    reference === "average" && "re-referenced to their average",
    band && `band-pass filtered from ${span(band, "Hz")} (Butterworth, forward and back)`,
    notch && `notch filtered at ${notch} Hz`,
  ]);
  return [
    steps.length > 0 && `The signals were ${listed(steps)}.`,
    rate && `The sampling rate was ${shortNumber(hints.rate ?? rate)} Hz, after resampling where a file had another.`,
    window && `Trials ran from ${span(window, "s")} relative to each event.`,
    hints.margin && `Filter-bank features left out ${hints.margin} s at each end, once filtered.`,
    baseline && `Each channel's mean from ${span(baseline, "s")} was subtracted.`,
    reject && `Trials that spanned more than ${reject} µV were rejected.`,
    pad && "Trials that ran off a recording were padded with zeros.",
  ];
}

function shapeSentence({ kind, shape, rows, columns, hints, table, options }: Preparation): string {
  const size = dimensions(shape);
  const planes = (options.pages ?? 1) > 1 ? "pages" : "colour planes";
  if (table) return `Its ${counted(table.features.length, "column")} of values filled a ${size} matrix row by row.`;
  if (hints.kind === "image")
    return `Each image became a ${size} matrix of ${hints.planes ? `its ${planes} side by side` : "grey levels"}.`;
  const sides = rows.label === "Row" ? "" : ` (${rows.label} × ${columns.label})`.toLowerCase();
  return `Each ${kind === "recording" ? "trial" : "sample"} was a ${size} matrix${sides}.`;
}

/** What a dataset holds and, where that is still known, how it was made from its files. */
export function dataSentences({ name, classes }: Run["data"][number], preparation: Preparation | undefined): Phrases {
  const names = classes.length <= MOST_NAMED_CLASSES ? ` (${quotedList(classes)})` : "";
  const opening = `The dataset ${quoted(name)} has ${classes.length} classes${names}.`;
  if (!preparation) return opening;
  return [opening, preparation.kind === "recording" && recordingSentences(preparation), shapeSentence(preparation)];
}

/** What happened to the samples between the dataset and the solver. */
export function preparationSentences(options: ModelOptions, unfitted = false): string {
  const { features = "raw", scale, classWeight = "none", align } = options;
  return prose([
    featureById(features).prose(unfitted),
    align && ALIGNED,
    scale && SCALES[scale],
    CLASS_WEIGHTS[classWeight],
  ]);
}
