/** The options that methods and features declare, as validators with their help. */
import { z } from "zod";
import type { Parameter } from "../../native-workers/base/parameters.ts";
import { FEATURES } from "../../native-workers/features/maps.ts";
import type { FeatureOptions } from "../../native-workers/features/types.ts";
import { METHODS } from "../../native-workers/solvers/methods.ts";
import { STOPPING } from "../../native-workers/solvers/parameters.ts";
import type { Parameters } from "../../native-workers/solvers/types.ts";
import { option } from "../base/options.ts";

type Options<Values> = {
  [Key in keyof Values]-?: z.ZodOptional<z.ZodType<Required<Values>[Key], Required<Values>[Key]>>;
};
type NumericKey = {
  [Key in keyof Parameters]-?: Required<Parameters>[Key] extends number ? Key : never;
}[keyof Parameters];

function optionOf({ values, most, label, help, placeholder }: Parameter): z.ZodOptional {
  const words = { label, help, placeholder };
  if (Array.isArray(values)) return option(z.enum(values), { ...words, input: "choice" });
  if (values === "text") return option(z.string().min(1), { ...words, input: "text" });
  if (values === "numbers") return option(z.array(z.coerce.number().positive()).min(1), { ...words, input: "list" });
  const open = { count: z.int().positive(), positive: z.number().positive(), nonnegative: z.number().nonnegative() }[
    values
  ];
  return option(most ? open.max(most) : open, { ...words, input: values === "count" ? "integer" : "number" });
}

/** Each once, with the rules for stopping last. */
function declaredBy(owners: { parameters?: Record<string, Parameter> }[]): [string, Parameter][] {
  const all = new Map(owners.flatMap(({ parameters = {} }) => Object.entries(parameters)));
  return [...all].sort(([first], [second]) => Number(first in STOPPING) - Number(second in STOPPING));
}

function optionsOf<Values>(declared: [string, Parameter][]): Options<Values> {
  return Object.fromEntries(declared.map(([key, parameter]) => [key, optionOf(parameter)])) as Options<Values>;
}

export const featureOptions = optionsOf<Omit<FeatureOptions, "features">>(declaredBy(FEATURES));
export const methodOptions = optionsOf<Parameters>(declaredBy(METHODS));
export const SWEEPABLE = declaredBy(METHODS).flatMap(([key, { sweepable }]) => (sweepable ? [key as NumericKey] : []));
