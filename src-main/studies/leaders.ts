/** The best result on each dataset of a study, and what may be claimed for it. */
import { headlineOf } from "./headline.ts";
import type { StudyPlan } from "./plan.ts";
import { SIGNIFICANT } from "./statistics/binomial.ts";
import { TIE } from "./statistics/tests.ts";
import type { Comparison, Lead, Leader, StudyResult } from "./types.ts";

const isSame = (first: unknown, second: unknown): boolean => JSON.stringify(first) === JSON.stringify(second);

/** Where a subject or a fold holds one class, only accuracy is compared. */
function leadOf(best: StudyResult, comparisons: Comparison[], unsuited: string[] = []): Lead | null {
  const own = comparisons.filter(({ dataset, noise, sweep }) =>
    isSame([dataset, noise, sweep], [best.dataset, best.noise, best.sweep]),
  );
  const alike = own.filter(({ over }) => over === own[0].over);
  const comparison = alike.find(({ metric }) => metric === "balancedAccuracy") ?? alike.at(0);
  if (!comparison) return null;
  const { metric, over, count, needed, leader, pairs } = comparison;
  const fair = pairs.filter(({ first, second }) =>
    [first, second].every((id) => id === best.method || !unsuited.includes(id)),
  );
  if (fair.length === 0) return null;
  const ahead = fair
    .filter(({ pLeader }) => leader === best.method && pLeader !== null && pLeader < SIGNIFICANT)
    .map(({ first, second }) => (first === leader ? second : first));
  return { metric, over, count, needed, ahead };
}

/** Whether a per-person study shows an effect in some people, but not in people at large. */
export function holdsForSome({ settings }: StudyPlan, { aboveChance, subjects }: StudyResult): boolean {
  return settings.subjects === "within" && !aboveChance && subjects.some((person) => person.aboveChance);
}

/** Under the first level of noise. A dataset with no scored fold has none. */
export function studyLeaders(plan: StudyPlan, results: StudyResult[], comparisons: Comparison[]): Leader[] {
  return plan.data.flatMap(({ name }, position) => {
    const scored = results.filter(({ dataset, folds }) => dataset === name && folds.length > 0);
    const rivals = scored.filter(({ noise }) => isSame(noise, scored[0].noise));
    const top = Math.max(...rivals.map((result) => headlineOf(result).value));
    const [best, ...tied] = rivals.filter((result) => headlineOf(result).value >= top - TIE);
    if (!best) return [];
    const tested = best.subjects.filter(({ p }) => p !== null);
    return {
      ...headlineOf(best),
      dataset: name,
      method: best.method,
      aboveChance: best.aboveChance,
      result: results.indexOf(best),
      tied: tied.map((result) => results.indexOf(result)),
      lead: leadOf(best, comparisons, plan.unsuited?.[position]),
      people:
        tested.length > 0
          ? { count: tested.length, aboveChance: tested.filter(({ aboveChance }) => aboveChance).length }
          : null,
    };
  });
}
