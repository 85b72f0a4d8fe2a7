import type { OptionSpec, Preparation } from "../../../src-main/api/types.ts";
import { listed, number, whole } from "../../logic/format.ts";
import { describeOptions, type Fact } from "../../logic/options.ts";

function describeAxis({ label, unit, names, values }: Preparation["rows"], length: number): string {
  const span = values && `${number(values[0])} to ${number(values.at(-1))} ${unit ?? ""}`.trim();
  const detail = names ? listed(names) : span;
  return detail ? `${whole(length)}, by ${label.toLowerCase()}: ${detail}` : whole(length);
}

export function preparationFacts({ shape, rows, columns, unit, options }: Preparation, specs: OptionSpec[]): Fact[] {
  return [
    { label: "Rows", value: describeAxis(rows, shape[0]) },
    { label: "Columns", value: describeAxis(columns, shape[1]) },
    ...(unit ? [{ label: "Unit", value: unit }] : []),
    ...describeOptions(specs, options),
  ];
}
