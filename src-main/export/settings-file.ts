/** A run's settings as a JSON file that a colleague can read, edit and run. */
import { z } from "zod";
import { UserError } from "../../native-workers/base/errors.ts";
import { readOptions } from "../data/read-options.ts";
import { decodeText } from "../formats/bytes/text.ts";
import { type RunSettings, runSettings, withDatasets } from "../studies/settings.ts";
import { toJson } from "./text.ts";

const FORMAT = "hlsmm-settings";
const VERSION = 1;

const dataSchema = z.object({
  name: z.string(),
  /** Of the samples, to tell whether the data at hand are the same. */
  hash: z.string().optional(),
  /** Of the samples, labels and preparation. */
  fingerprint: z.string().optional(),
  files: z.array(z.string()).default([]),
  options: readOptions.default({}),
});

const schema = z.object({
  format: z.literal(FORMAT),
  version: z.int(),
  settings: runSettings,
  data: z.array(dataSchema).default([]),
});

export type DataDescription = z.output<typeof dataSchema>;

export function writeSettings(settings: RunSettings, data: (DataDescription & { id: string })[]): string {
  const named = withDatasets(settings, (id) => data.find((entry) => entry.id === id)?.name ?? id);
  // A cluster's options belong to one site.
  const portable = named.kind === "study" ? { ...named, slurm: undefined } : named;
  const described = data.map((entry) => dataSchema.parse(entry));
  return toJson({ format: FORMAT, version: VERSION, settings: portable, data: described });
}

export function parseSettings(bytes: Uint8Array, name: string): z.output<typeof schema> {
  const refuse = (cause: string): UserError =>
    new UserError(
      `${name} is not a settings file (${cause}). Mend it, or export the run again with --format settings.`,
    );
  let content: unknown;
  try {
    content = JSON.parse(decodeText(bytes, name));
  } catch (error) {
    throw error instanceof SyntaxError ? refuse(error.message) : error;
  }
  if ((z.object({ version: z.int() }).safeParse(content).data?.version ?? 0) > VERSION) {
    throw new UserError(`${name} was written by a newer HL-SMM Studio. Update the app to open it.`);
  }
  const { data, error } = schema.safeParse(content);
  if (error) throw refuse(`${error.issues[0].path.join(".")}: ${error.issues[0].message}`);
  return data;
}
