/** The only code of the core that the window runs, so that its charts, words and forms cannot drift from the core's. */
export { counted, dimensions, prose } from "../base/words.ts";
export * from "../figures/colours.ts";
export * from "../figures/electrode-names.ts";
export * from "../figures/scales.ts";

export * from "../studies/run-specs.ts";
