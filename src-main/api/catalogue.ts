import { METHODS } from "../../native-workers/solvers/methods.ts";
import { specsOf } from "../base/options.ts";
import { readOptions } from "../data/read-options.ts";
import { printOptions } from "../export/figure/print-options.ts";
import { EXPORT_FORMATS } from "../export/formats.ts";
import { BUNDLED } from "../readers/bundled.ts";
import { RECIPES } from "../readers/recordings/recipes.ts";
import { SWEEPABLE } from "../studies/parameter-options.ts";
import { modelOptions } from "../studies/settings.ts";
import type { AppInfo } from "./types.ts";

/** What the app can do, taken from the tables of methods, options and formats. Forms, flags and help follow from it. */
export const CATALOGUE: Omit<AppInfo, "version" | "workspace" | "threads"> = {
  methods: METHODS.map(({ id, label, description, colour, parameters, eegOnly = false }) => ({
    id,
    label,
    description,
    colour,
    parameters: Object.keys(parameters),
    eegOnly,
  })),
  readOptions: specsOf(readOptions),
  modelOptions: specsOf(modelOptions),
  printOptions: specsOf(printOptions),
  sweepable: SWEEPABLE,
  recipes: RECIPES.map(({ id, name, description }) => ({ id, label: name, description })),
  formats: EXPORT_FORMATS,
  samples: BUNDLED.map(({ id, name, description, kind }) => ({ id, name, description, kind })),
};
