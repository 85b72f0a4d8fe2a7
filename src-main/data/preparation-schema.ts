import { z } from "zod";
import { countOf, sizeOf } from "../../native-workers/base/samples.ts";
import { FEATURES } from "../../native-workers/features/maps.ts";
import { LIMITS } from "../base/limits.ts";
import { readOptions } from "./read-options.ts";
import type { Preparation } from "./types.ts";

const whole = z.int().positive();
const place = z.int().nonnegative();
const kind = z.enum(["table", "array", "image", "recording"]);

export const shapeSchema = z
  .tuple([whole, whole])
  .refine((shape) => sizeOf(shape) <= LIMITS.sampleValues.most, "it is too large");
export const featureIdSchema = z.enum(FEATURES.map(({ id }) => id));

/** What a feature map is told of the samples. */
export const signalFields = {
  rate: z.number().positive().optional(),
  band: z.tuple([z.number(), z.number()]).optional(),
  planes: whole.max(4096).optional(),
};

const axis = z.looseObject({
  label: z.string(),
  unit: z.string().optional(),
  names: z.array(z.string()).optional(),
  values: z.array(z.number()).optional(),
  places: z.array(z.tuple([z.number(), z.number()]).nullable()).optional(),
});

/** The first thing in a preparation that contradicts the rest. */
function contradictionOf({ kind, shape, options, rows, columns, table, array }: Preparation): string | null {
  const fits = (list: unknown[] | undefined, length: number): boolean => !list || list.length === length;
  if (![rows, columns].every(({ names, values }, at) => fits(names, shape[at]) && fits(values, shape[at])))
    return "its axes do not fit its shape";
  if (table) {
    const { features, positions, levels, label = 0, width } = table;
    const places = [...(positions ?? []), label];
    const isPlaced = fits(positions, features.length) && places.every((position) => position < width);
    if (features.length > sizeOf(shape) || !isPlaced || !fits(levels, features.length))
      return "its columns do not fit its shape";
  }
  if (array && countOf(array.sample) > LIMITS.values.most) return "its samples are too large";
  if (kind === "recording" && !(options.window && options.rate && options.channels?.length === shape[0]))
    return "its channels, window or rate are missing";
  return null;
}

/** A preparation as a file holds it. */
export const preparationSchema: z.ZodType<Preparation> = z
  .looseObject({
    kind,
    shape: shapeSchema,
    options: readOptions,
    hints: z.looseObject({ kind, ...signalFields, features: featureIdSchema.optional() }),
    rows: axis,
    columns: axis,
    unit: z.string().optional(),
    table: z
      .looseObject({
        features: z.array(z.string()).min(1),
        named: z.boolean(),
        width: whole,
        positions: z.array(place).optional(),
        label: place.optional(),
        levels: z.array(z.string().nullable()).optional(),
      })
      .optional(),
    renamed: z.array(z.tuple([z.string(), z.string()])).optional(),
    slides: z.enum(["files", "labels"]).optional(),
    white: z.number().positive().nullable().optional(),
    array: z.looseObject({ sample: z.array(whole).min(1) }).optional(),
  })
  .check(({ value, issues }) => {
    const message = issues.length === 0 ? contradictionOf(value) : null;
    if (message) issues.push({ code: "custom", message, input: value });
  });
