/** What differs between the Python and the MATLAB export. */
import { isDeep } from "../../../native-workers/features/deep.ts";
import { listed } from "../../base/words.ts";
import { matParts } from "../../formats/arrays/write/mat.ts";
import { npzParts } from "../../formats/arrays/write/npz.ts";
import type { Variables } from "../../formats/arrays/write/variables.ts";
import type { Model } from "../../models/types.ts";
import { MATLAB_SYNTAX, PYTHON_SYNTAX, type Syntax } from "./linker.ts";
import { type Reader, readerOf } from "./weights.ts";

export interface Language {
  name: string;
  syntax: Syntax;
  sourceFile: string;
  /** The functions that a user calls. */
  roots: string[];
  join(imports: string[], functions: string[]): string;
  arrays: { extension: string; parts(variables: Variables): Iterable<Uint8Array> };
  needs(model: Model): string;
  selfTest: string;
  /** A worked call on finished matrices, and one on what each reader takes. */
  call: string;
  calls: Record<Reader, string>;
}

const ABOUT = "A classifier exported from HL-SMM Studio. README.md says what it takes.";

export const PYTHON: Language = {
  name: "Python",
  syntax: PYTHON_SYNTAX,
  sourceFile: "model.py",
  roots: ["predict", "load_model"],
  join: (imports, functions) =>
    [`"""${ABOUT}"""\n${imports.join("\n")}`, ...functions, "MODEL = load_model()\n"].join("\n\n\n"),
  arrays: { extension: "npz", parts: npzParts },
  needs(model) {
    const pillow = readerOf(model) === "pictures" ? ["Pillow"] : [];
    const runtime = isDeep(model.classifier.featureMap) ? ["ONNX Runtime"] : [];
    return `Python 3.8 or later with ${listed(["NumPy", "SciPy", ...pillow, ...runtime])}`;
  },
  selfTest: "python self_test.py",
  call: `import numpy as np
from model import classify, predict

X = np.load("self_test.npz")["samples"]  # or the X of the dataset's NPZ export
labels = predict(X)
result = classify(X)  # "labels", "scores" and "probabilities"`,
  calls: {
    recording: `# Channels x time, with the events in seconds from the first sample. Other channels are ignored.
labels = predict(signal, rate=250, channels=names, events=[12.5, 20.0])

# Trials x channels x time, unfiltered, each starting 1 s before its event.
labels = predict(trials, rate=250, channels=names, events=[1.0])

# MNE objects. A Raw is cut at the annotations that the model was trained on, unless you give events.
labels = predict(raw)
labels = predict(epochs)  # add filtered=True if you applied the model's filter before cutting`,
    pictures: `labels = predict(["first.jpg", "second.png"])
labels = predict([frame])  # height x width x 3, of any size`,
    table: `labels = predict(pandas.read_csv("new.csv"))  # or a dict of columns
labels = predict(rows)  # rows x columns, in the order below`,
    array: "labels = predict(samples)  # as the arrays that the dataset was imported from, samples first",
  },
};

export const MATLAB: Language = {
  name: "MATLAB",
  syntax: MATLAB_SYNTAX,
  sourceFile: "hlsmm_predict.m",
  roots: ["hlsmm_predict"],
  join: (_, functions) => `${functions.join("\n\n").replace("\n", `\n% ${ABOUT}\n`)}\n`,
  arrays: { extension: "mat", parts: matParts },
  needs: () => "MATLAB R2016b or later, or Octave, and no toolbox",
  selfTest: "self_test",
  call: `given = load('self_test.mat');
X = given.samples;  % or the X of the dataset's MAT export
[labels, scores, probabilities] = hlsmm_predict(X)`,
  calls: {
    recording: `% Channels x time, with the events in seconds from the first sample. Other channels are ignored.
labels = hlsmm_predict(signal, 250, names, [12.5, 20.0]);

% Trials x channels x time, unfiltered, each starting 1 s before its event.
labels = hlsmm_predict(trials, 250, names, 1.0);

% From EEGLAB.
labels = hlsmm_predict(EEG.data, EEG.srate, {EEG.chanlocs.labels}, ([EEG.event.latency] - 1) / EEG.srate);`,
    pictures: `labels = hlsmm_predict({'first.jpg', 'second.png'});
labels = hlsmm_predict({frame});  % height x width x 3, of any size`,
    table: `labels = hlsmm_predict(readtable('new.csv'));  % or a struct of columns
labels = hlsmm_predict(rows);  % rows x columns, in the order below`,
    array: "labels = hlsmm_predict(samples);  % as the arrays that the dataset was imported from, samples first",
  },
};
