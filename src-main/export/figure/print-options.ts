import { z } from "zod";
import { option } from "../../base/options.ts";

/** How a saved chart is fitted to a journal's page. */
export const printOptions = z.strictObject({
  width: option(z.number().min(30).max(1000), {
    label: "Width",
    help: "The chart's printed width in millimetres. By default 89, 127 or 183, as it needs.",
    input: "number",
    placeholder: "MM",
    unit: "mm",
  }),
  fontSize: option(z.number().min(4).max(48), {
    label: "Font size",
    help: "The size of the axis labels in points, 8 by default. Other text keeps in proportion.",
    input: "number",
    placeholder: "POINTS",
    unit: "pt",
  }),
  electrodeNames: option(z.enum(["on", "off"]), {
    label: "Electrode names",
    help: "Whether scalp maps name their electrodes. By default they name up to 32.",
    input: "choice",
  }),
});

export type PrintOptions = z.infer<typeof printOptions>;
