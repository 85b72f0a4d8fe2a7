// Trains on simulated matrices, saves the model, and classifies new ones with it.
//
//   node library.mjs
import { fit, loadModel, predict, saveModel } from "hl-smm";

/** Noise, with a faint bar across the third row or down the third column. */
function simulate(label) {
  const isOnBar = (row, column) => (label === "across" ? row : column) === 2;
  return Array.from({ length: 8 }, (_, row) =>
    Array.from({ length: 8 }, (_, column) => Math.random() + (isOnBar(row, column) ? 0.8 : 0)),
  );
}

const y = Array.from({ length: 80 }, (_, at) => (at % 2 ? "across" : "down"));
const model = await fit(y.map(simulate), y, { rank: 2 });
await saveModel(model, "bars.hlsmm");

const { labels, probabilities } = await predict(await loadModel("bars.hlsmm"), ["down", "across"].map(simulate));
console.log(JSON.stringify({ classes: model.classes, labels, probabilities }));
