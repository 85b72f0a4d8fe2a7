export { featureAxes, featureShape, mapFeatures } from "../features/maps.ts";
export { chooseFeatureMap } from "./preparation/feature-choice.ts";
export { classify } from "./classify.ts";
export { explain } from "./explanation/explain.ts";
export { estimateFits, fitClassifier } from "./fit.ts";
export type { FitHooks } from "./progress.ts";
export { runStep, type FitStep, type StepResult } from "./steps.ts";
