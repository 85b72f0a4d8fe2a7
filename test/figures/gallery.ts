import { Random } from "../../native-workers/base/random.ts";
import { comparisonFigures, datasetFigures, runFigures } from "../../src-main/figures/index.ts";
import type { Figure } from "../../src-main/figures/types.ts";
import {
  AWKWARD_NAMES,
  eegPreparation,
  labelledData,
  plainPreparation,
  studyEvidence,
  trainEvidence,
} from "./evidence.ts";

const LONG = "participant with a name that goes on and on and on, number";
const SMM = ["hl", "hinge", "pinball", "ls", "ramp", "truncated-pinball"].map((loss) => `${loss}-smm`);

/** Every kind of figure, with the crowded and the awkward among them, by name. */
export function gallery(): [string, Figure][] {
  const random = new Random(2);
  const classes = Array.from({ length: 40 }, (_, at) => `${LONG} ${at}`);
  const methods = [...SMM, "linear-svm", "rbf-svm", "poly-svm"];
  const noise = [0, 0.1, 0.2].map((level) => ({ kind: "outlier" as const, level }));
  const sweep = [
    { name: "rank" as const, values: [1, 2, 4] },
    { name: "beta" as const, values: [0.01, 0.1, 1, 10] },
  ];
  const sets = {
    table: runFigures(trainEvidence()),
    crowded: runFigures(trainEvidence({ classes, preparation: plainPreparation("image", [56, 46]) })),
    awkward: runFigures(trainEvidence({ classes: AWKWARD_NAMES })).slice(0, 5),
    eeg: runFigures(trainEvidence({ preparation: eegPreparation() })).slice(4, 8),
    noise: runFigures(studyEvidence({ methods, noise, datasets: [LONG, "b"] })),
    sweep: [sweep, sweep.slice(1)].map((own) => runFigures(studyEvidence({ sweep: own }))[0]),
    data: datasetFigures(labelledData(eegPreparation(), 6, () => 1e-12 * random.normal())),
    compared: comparisonFigures([LONG, "short"].map((name) => trainEvidence({ name }).run)),
  };
  return Object.entries(sets).flatMap(([name, figures]) =>
    figures.map((figure): [string, Figure] => [`${name}-${figure.id}`, figure]),
  );
}
