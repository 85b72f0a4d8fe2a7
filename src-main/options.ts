import { z } from "zod";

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
  unit?: string;
  /** The kinds of data that it applies to; all, where left out. */
  kinds?: readonly ("table" | "array" | "image" | "recording")[];
}

type Description = Omit<OptionSpec, "key">;
const descriptions = new WeakMap<object, Description>();

/** Makes `schema` optional and remembers its description. */
export function option<Schema extends z.ZodType>(schema: Schema, description: Description): z.ZodOptional<Schema> {
  const optional = schema.optional();
  descriptions.set(
    optional,
    schema instanceof z.ZodEnum ? { choices: schema.options.map(String), ...description } : description,
  );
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
