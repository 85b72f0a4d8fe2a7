/** The only code of the core that the window runs, so that its charts, words and forms cannot drift from the core's. */
export { fromFailure, toFailure, UserError } from "../../native-workers/base/errors.ts";
export { byName, counted, dimensions, prose, timeLeft } from "../base/words.ts";
export * from "../figures/colours.ts";
export * from "../figures/electrode-names.ts";
export { traceFigures } from "../figures/fitting.ts";
export { categoryColour } from "../figures/palette.ts";
export * from "../figures/scales.ts";

export * from "../studies/run-specs.ts";

export { chanceLevel } from "../studies/statistics/scores.ts";
