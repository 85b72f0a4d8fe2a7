// Classifies matrices with an exported ONNX model. Needs `npm install onnxruntime-web`.
//
//   node predict-onnx.mjs model.onnx matrices.json
//
// The JSON file holds X[sample][row][column], with null for a missing value.
import { readFileSync } from "node:fs";
import { InferenceSession, Tensor } from "onnxruntime-web";

const [modelPath, samplesPath] = process.argv.slice(2);
const X = JSON.parse(readFileSync(samplesPath, "utf8"));
const session = await InferenceSession.create(readFileSync(modelPath));

const { type } = session.inputMetadata[0];
const values = X.flat(2).map((value) => value ?? NaN);
const output = await session.run({ X: new Tensor(type, values, [X.length, X[0].length, X[0][0].length]) });

const bySample = ({ data, dims: [count, width] }) =>
  Array.from({ length: count }, (_, at) => (width ? [...data.slice(at * width, (at + 1) * width)] : data[at]));
const [labels, scores, probabilities] = [output.labels, output.scores, output.probabilities].map(bySample);
console.log(JSON.stringify({ labels, scores, probabilities }));
await session.release();
