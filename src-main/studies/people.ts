/** Each person's own score in a study, with its interval and its test against chance. */
import { groups } from "d3-array";
import { assess, balancedPartsOf, type Design, type TestPart, unassessed } from "./assessment.ts";
import { meanScores } from "./fold-scores.ts";
import { SIGNIFICANT } from "./statistics/binomial.ts";
import { confusionOf, confusionScores } from "./statistics/scores.ts";
import { holm } from "./statistics/tests.ts";
import { type EndedFold, testPartOf } from "./test-parts.ts";
import type { Scores, SubjectResult } from "./types.ts";

/** A fold's test part, person by person, in the order of the task's own `subjects`. */
function byPerson(part: TestPart, person: number[]): TestPart[] {
  return groups(part.samples.keys(), (at) => person[part.samples[at]])
    .sort(([first], [second]) => first - second)
    .map(([, rows]) => ({
      samples: rows.map((at) => part.samples[at]),
      truth: rows.map((at) => part.truth[at]),
      predicted: rows.map((at) => part.predicted[at]),
    }));
}

function personResult(
  scores: Scores,
  parts: TestPart[],
  design: Design,
  classCount: number,
): Omit<SubjectResult, "name" | "pHolm" | "pattern"> {
  const joined = (key: "truth" | "predicted"): Int32Array => Int32Array.from(parts.flatMap((part) => part[key]));
  const confusion = confusionOf(joined("truth"), joined("predicted"), classCount);
  if (parts.length === 0) return { ...scores, confusion, ...unassessed() };
  const pooled =
    balancedPartsOf(parts).length === parts.length ? {} : { ...confusionScores(confusion), accuracy: scores.accuracy };
  const scored = { ...scores, ...pooled, confusion };
  const own = {
    ...design,
    nesting: { ...design.nesting, person: null, manyGroups: false },
    crossValidated: new Set(parts.map(({ samples }) => samples.join())).size > 1,
  };
  return { ...scored, ...assess({ ...scored, parts }, own, false) };
}

export function peopleResults(ended: EndedFold[], design: Design, classCount: number): SubjectResult[] {
  const { person } = design.nesting;
  const entries = ended.flatMap((fold) => {
    const parts = person ? byPerson(testPartOf(fold), person) : [];
    return fold.result.subjects.map((scores, at) => ({ scores, part: parts.at(at), pattern: fold.result.pattern }));
  });
  const people = groups(entries, ({ scores }) => scores.name).map(([name, own]) => {
    const means = meanScores(own.map(({ scores }) => scores)) as Scores;
    const parts = own.flatMap(({ part }) => part ?? []);
    const pattern = own.find((entry) => entry.pattern)?.pattern ?? null;
    return { name, ...personResult(means, parts, design, classCount), pattern };
  });
  const adjusted = holm(people.map(({ p }) => p ?? 1));
  return people.map((each, at) => ({
    ...each,
    pHolm: each.p === null ? null : adjusted[at],
    aboveChance: adjusted[at] < SIGNIFICANT,
  }));
}
