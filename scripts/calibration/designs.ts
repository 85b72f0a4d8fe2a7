/** The simulation's rows. Each makes a dataset from a seed, and says what the product claimed of it. */
import { Random } from "../../native-workers/base/random.ts";
import type { LabelledData } from "../../src-main/data/types.ts";
import { headlineOf } from "../../src-main/studies/headline.ts";
import type { Interval, StudyResult, TestReport } from "../../src-main/studies/types.ts";
import {
  asPeople,
  classesBetweenGroups,
  classesWithinGroups,
  driftingWindows,
  type GroupDesign,
  independentRows,
  noiseTrials,
} from "./data.ts";
import { study, train } from "./product.ts";

export interface Claims {
  /** Of an effect; or of a lead over another method; or of an effect in some person, or at some time. */
  claimed: boolean;
  /** Whether the interval of balanced accuracy holds chance, and that of AUC one half. */
  covered: [boolean, boolean];
}

export interface Design {
  name: string;
  /** Left out where a train run cannot ask the design's question. */
  train?(seed: number): Promise<Claims>;
  study(seed: number): Promise<Claims>;
}

type Maker = (random: Random) => LabelledData;

/** Every parameter is fixed, so that nothing is tuned. */
const TWELVE_METHODS = {
  methods: [
    ...["hl-smm", "hinge-smm", "pinball-smm", "ls-smm", "ramp-smm", "truncated-pinball-smm"],
    ...["linear-svm", "rbf-svm", "poly-svm", "shrinkage-lda", "csp-lda", "tangent-lr"],
  ],
  model: {
    rank: 2,
    beta: 0.1,
    sigma: 0.01,
    cost: 0.1,
    nuclear: 0.1,
    truncate: 2,
    gamma: 0.1,
    degree: 2,
    maxIterations: 3,
  },
};

const holds = (interval: Interval | null, value: number): boolean =>
  interval === null || (interval[0] <= value && value <= interval[1]);

function claimsOf(judged: TestReport | StudyResult): Claims {
  const { interval, chance } = headlineOf(judged);
  return { claimed: judged.aboveChance, covered: [holds(interval, chance), holds(judged.intervals.auc, 0.5)] };
}

/** With `isNull`, a lead or a single person above chance counts as a claim too. */
function studyOf(name: string, make: Maker, settings: object = {}, isNull = true): Design {
  return {
    name,
    async study(seed) {
      const { results, leaders } = await study(make(new Random(seed, name)), seed, settings);
      const [{ result, lead, people }] = leaders;
      const { claimed, covered } = claimsOf(results[result]);
      const more = isNull && (Boolean(lead?.ahead.length) || Boolean(people?.aboveChance));
      return { claimed: claimed || more, covered };
    },
  };
}

/** A claim is a span of time that survives the cluster test. The intervals are those of the first and last window. */
function overTime(name: string, people: number, each: number, settings: object): Design {
  return {
    name,
    async study(seed) {
      const data = noiseTrials(people, each, new Random(seed, name));
      const { results } = await study(data, seed, { overTime: { width: 0.04, step: 0.04 }, ...settings });
      const { test, intervals, chance } = results[0].overTime ?? {};
      if (!test || !intervals || !chance) throw new Error(`${name}: the study has no test over time.`);
      const ends = [intervals[0], intervals[intervals.length - 1]];
      return { claimed: test.spans.length > 0, covered: [holds(ends[0], chance), holds(ends[1], chance)] };
    },
  };
}

function both(name: string, make: Maker): Design {
  return { ...studyOf(name, make), train: async (seed) => claimsOf(await train(make(new Random(seed, name)), seed)) };
}

const rows =
  (...sizes: number[]): Maker =>
  (random) =>
    independentRows(sizes, random);
const between =
  (design: GroupDesign): Maker =>
  (random) =>
    classesBetweenGroups(design, random);
const within =
  (groups: number, quirk: number): Maker =>
  (random) =>
    classesWithinGroups({ groups, quirk }, random);
const people =
  (make: Maker): Maker =>
  (random) =>
    asPeople(make(random));

/** The classes do not differ in any of these. */
export const NULL_DESIGNS: Design[] = [
  both("80 independent rows", rows(40, 40)),
  studyOf("The same, split 5 times", rows(40, 40), { repeats: 5 }),
  both("Classes of 9 to 1", rows(135, 15)),
  both("6 classes", rows(10, 10, 10, 10, 10, 10)),
  both("Classes within 6 groups", within(6, 0)),
  both("Within 12 groups, each with its own effect", within(12, 0.5)),
  ...[6, 12, 24, 60].flatMap((groups) => [
    both(`Classes between ${groups} groups`, between({ groups })),
    both(`Between ${groups} of unequal size`, between({ groups, unequal: true })),
  ]),
  both("Overlapping windows, 20 stretches", (random) => driftingWindows(20, random)),
  studyOf("Best of 12 methods, on rows", rows(25, 25), { ...TWELVE_METHODS, folds: 3 }),
  studyOf("Best of 12 methods, on 10 people", people(within(10, 0)), {
    ...TWELVE_METHODS,
    subjects: "across",
    folds: 2,
  }),
  studyOf("Best of 12 people, each with a model", people(within(12, 0)), { subjects: "within", folds: 2 }),
  overTime("Best of 6 times, one person", 1, 40, { folds: 2 }),
  overTime("Best of 6 times, 8 people with a model each", 8, 16, { subjects: "within", cv: "holdout" }),
  overTime("Best of 6 times, across 8 people", 8, 10, { subjects: "across", folds: 2 }),
];

const PATIENTS = { groups: 24, effect: 3 };

/** The classes' centres are three standard deviations of people apart, in one of the twelve values. */
export const EFFECT_DESIGNS: Design[] = [
  studyOf("24 people", people(between(PATIENTS)), {}, false),
  studyOf("24 people, best of 12 methods", people(between(PATIENTS)), TWELVE_METHODS, false),
  studyOf("24 people of unequal size", people(between({ ...PATIENTS, unequal: true })), {}, false),
];

export interface Rates {
  claimed: number;
  /** The lower of the two intervals' rates. */
  covered: number;
}

export async function ratesOf(run: (seed: number) => Promise<Claims>, runs: number): Promise<Rates> {
  const all: Claims[] = [];
  for (let seed = 1; seed <= runs; seed++) all.push(await run(seed));
  const share = (isSo: (claims: Claims) => boolean): number => all.filter(isSo).length / runs;
  return {
    claimed: share(({ claimed }) => claimed),
    covered: Math.min(...[0, 1].map((metric) => share(({ covered }) => covered[metric]))),
  };
}
