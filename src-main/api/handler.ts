import { resolve } from "node:path";
import { z } from "zod";
import { readOptions } from "../data/read-options.ts";
import type { Runner } from "../jobs/runner.ts";
import type { Services } from "../jobs/services.ts";
import type { RequestOf, ResultOf, Route } from "./types.ts";

export interface Context {
  services: Services;
  runner: Runner;
}

export interface Handler<Request, Result> {
  schema: z.ZodType<unknown, Request>;
  handle(request: never, context: Context): Result | Promise<Result>;
}

/** The handlers of every route that starts with `Prefix`. */
export type Handlers<Prefix extends string = string> = {
  [Name in Route & `${Prefix}.${string}`]: ResultOf<Name> extends null
    ? Handler<RequestOf<Name>, void>
    : Handler<RequestOf<Name>, ResultOf<Name>>;
};

/** A handler sees only requests that its schema has passed. */
export function handler<Schema extends z.ZodType, Result>(
  schema: Schema,
  handle: (request: z.output<Schema>, context: Context) => Result | Promise<Result>,
): { schema: Schema; handle: typeof handle } {
  return { schema, handle };
}

export const nothing = z.strictObject({});
export const byId = z.strictObject({ id: z.string() });
export const name = z.string().trim().min(1, "A name cannot be empty").max(300);
export const index = z.int().nonnegative();
export const path = z
  .string()
  .min(1)
  .refine((text) => !text.includes("\0"), "A path cannot hold a zero byte")
  .transform((text) => resolve(text));
export const paths = z.array(path).min(1);

/** A model, and the files or the dataset to put through it. */
export const modelInput = z.strictObject({
  model: z.string(),
  paths: paths.optional(),
  options: readOptions.default({}),
  dataset: z.string().optional(),
});
