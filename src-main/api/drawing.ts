/** The only code of the core that the window runs, so that its charts and the saved ones cannot drift apart. */
export * from "../figures/colours.ts";
export * from "../figures/electrode-names.ts";
export * from "../figures/scales.ts";
