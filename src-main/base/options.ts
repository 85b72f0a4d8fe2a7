import { z } from "zod";
import { UserError } from "../../native-workers/base/errors.ts";

/** One option, described once. Validation, command-line flags, help and form fields all follow from it. */
export interface OptionSpec {
  key: string;
  label: string;
  /** One sentence, which also gives the default. */
  help: string;
  /** `list` is text separated by commas, `range` two numbers, `shape` PxQ. */
  input: "text" | "list" | "number" | "integer" | "range" | "shape" | "choice" | "switch";
  /** What stands after the flag in the help. */
  placeholder?: string;
  choices?: readonly string[];
  /** How choices read on screen, where their own words will not do. */
  labels?: Record<string, string>;
  unit?: string;
  /** The kinds of data that it applies to; all, where left out. */
  kinds?: readonly ("table" | "array" | "image" | "recording")[];
  /**
   * For a reading option: how a text file or workbook was saved, or where in the files the samples and labels are.
   * Both may be given for a model's new data. Any other option is a step of preparation, which a model has settled.
   */
  about?: "format" | "layout";
  /** The kind of data that a text file is taken for once this is given. */
  implies?: "table" | "recording";
  /** Its value may be the name of a column or a variable. These words are offered beside those names. */
  offers?: readonly string[];
}

/** `input` and `choices` follow from the schema, unless they are given. */
export type Description = Omit<OptionSpec, "key" | "input"> & Partial<Pick<OptionSpec, "input">>;
const descriptions = new WeakMap<object, Omit<OptionSpec, "key">>();

function inputOf(schema: z.core.$ZodType): OptionSpec["input"] {
  if (schema instanceof z.ZodEnum) return "choice";
  if (schema instanceof z.ZodBoolean) return "switch";
  if (schema instanceof z.ZodArray) return "list";
  if (schema instanceof z.ZodNumber) return schema.isInt ? "integer" : "number";
  if (schema instanceof z.ZodTuple) return inputOf(schema.def.items[0]) === "integer" ? "shape" : "range";
  return "text";
}

/** Makes `schema` optional and remembers its description. */
export function option<Schema extends z.ZodType>(schema: Schema, description: Description): z.ZodOptional<Schema> {
  const optional = schema.optional();
  const choices = schema instanceof z.ZodEnum && { choices: schema.options.map(String) };
  descriptions.set(optional, { input: inputOf(schema), ...choices, ...description });
  return optional;
}

export function specsOf(table: z.ZodObject): OptionSpec[] {
  return Object.entries(table.shape).flatMap(([key, schema]) => {
    const description = descriptions.get(schema);
    return description ? [{ key, ...description }] : [];
  });
}

/** `maxIterations` → `--max-iterations` */
export function flagOf(key: string): string {
  return `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

const BOUNDS = { too_small: ["above", "at least"], too_big: ["below", "at most"] };

function causeOf(issue: z.core.$ZodIssue): string {
  if ((issue.code === "too_small" || issue.code === "too_big") && issue.origin === "number") {
    const bound = issue.code === "too_small" ? issue.minimum : issue.maximum;
    return `It must be ${BOUNDS[issue.code][Number(issue.inclusive)]} ${bound}`;
  }
  if (issue.code === "invalid_value") return `It must be one of ${issue.values.join(", ")}`;
  if (issue.code === "invalid_type" && issue.expected === "int") return "It must be a whole number";
  return issue.message.replace(/\.$/, "");
}

/** The value as its schema gives it, or a refusal that names the option at fault. */
export function checked<Output>(schema: z.ZodType<Output>, value: unknown): Output {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const [issue] = error.issues;
  const key = issue.path.findLast((part) => typeof part === "string");
  const subject = key ? `The value of "${key}"` : "The request";
  throw new UserError(`${subject} is not valid. ${causeOf(issue)}.`, "bad-input", key);
}
