import { join } from "node:path";
import { DATA } from "../support/needs.ts";
import { inTurns } from "./bench.ts";
import { race, type Rows, scores } from "./lines.ts";

const path = join(DATA, "eeg/trials/physionet_S001_lr-imagined.npz");

export const filterBankRows: Rows = {
  /** Whole processes, from the file to the score. */
  "filter-bank"(bench) {
    let round = 0;
    const ours = () => {
      const words = ["study", path, "--recipe", "rhythms", "--methods", "hl-smm", "--cv", "group", "--threads", 1];
      const { seconds, result } = bench.hlsmm(words, join(bench.folder, `filter-bank-${round++}`));
      return { seconds, value: result.results[0].auc };
    };
    const theirs = () => {
      const { seconds, auc } = bench.peer("trials.tangent", { path, bank: true });
      return { seconds, value: auc };
    };
    const sides = inTurns(2, [ours, theirs]);
    const names = {
      work: "`study --recipe rhythms`, 45 trials of 64 channels",
      against: "pyRiemann in the same bands",
    };
    return [race(names, sides, scores("AUC", sides[0], sides[1]), 1)];
  },
};
