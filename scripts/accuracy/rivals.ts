/** Our EEG baselines beside the same pipelines in the field's libraries. xDAWN needs pyRiemann. */
import type { Line, Rows } from "./lines.ts";
import { type Product, testSets } from "./product.ts";

const HALF_A_POINT = 0.005;

function agreement(
  product: Product,
  what: string,
  dataset: string,
  options: string,
  peer: string,
  input: object,
): Line {
  const study = product.study(dataset, options);
  const path = product.export(dataset, "npz");
  const { auc } = product.peer<{ auc: number }>(`rivals.${peer}`, { path, tests: testSets(study), ...input });
  const value = study.results[0].auc;
  return {
    what: `${what}, AUC`,
    value,
    beside: { peer: auc },
    atLeast: auc - HALF_A_POINT,
    atMost: auc + HALF_A_POINT,
  };
}

function* rivals(product: Product): Iterable<Line> {
  const motor = product.import(product.find(/^S001R(04|08|12)\.edf$/), "--classes T1,T2 --window 0.5,3.5");
  yield agreement(product, "Filter-bank CSP against MNE", motor, "--methods fbcsp-lr", "fbcsp", { rate: 160 });
  const p300 = product.import(product.find("muse_S1_p300-2.npz"));
  yield agreement(product, "xDAWN against pyRiemann", p300, "--methods xdawn-lr", "xdawn", { balanced: true });
  const flicker = product.import(product.find(/^data_2017-09-14.*\.csv$/), "--window 0.5,3 --rate 256");
  const input = { rate: 256, frequencies: [30, 20], harmonics: 3, high: 90 };
  yield agreement(
    product,
    "Filter-bank CCA against scikit-learn",
    flicker,
    "--methods fbcca --frequencies 30,20",
    "fbcca",
    input,
  );
}

export const rivalRows: Rows = { rivals };
