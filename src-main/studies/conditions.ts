import type { Noise } from "../../native-workers/learning/types.ts";
import { methodById } from "../../native-workers/solvers/methods.ts";
import type { StudySettings } from "./settings.ts";

/** One method under one noise at one point of the sweep. Each gets every fold of every dataset. */
export interface Condition {
  method: string;
  noise: Noise | null;
  sweep: Record<string, number>;
}

/** In the order of the results. A method is swept over the parameters that it takes. */
export function conditionsOf(settings: StudySettings): Condition[] {
  const noises = settings.noise.length > 0 ? settings.noise.map((noise) => (noise.level > 0 ? noise : null)) : [null];
  const clean = noises.indexOf(null);
  const pointsFor = (method: string): Condition["sweep"][] =>
    settings.sweep
      .filter(({ name }) => name in methodById(method).parameters)
      .reduce<Condition["sweep"][]>(
        (points, { name, values }) => points.flatMap((point) => values.map((value) => ({ ...point, [name]: value }))),
        [{}],
      );
  return noises
    .filter((noise, position) => noise !== null || position === clean)
    .flatMap((noise) =>
      settings.methods.flatMap((method) => pointsFor(method).map((sweep) => ({ method, noise, sweep }))),
    );
}
