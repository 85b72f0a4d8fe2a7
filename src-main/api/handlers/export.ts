import { basename } from "node:path";
import { z } from "zod";
import { UserError } from "../../../native-workers/base/errors.ts";
import { discardPart, temporaryName } from "../../base/whole-files.ts";
import { checkCompatible } from "../../data/compatible.ts";
import { readOptions } from "../../data/read-options.ts";
import { printOptions } from "../../export/figure/print-options.ts";
import { type Materials, tableOf } from "../../export/formats.ts";
import type { ExportJob } from "../../jobs/file-jobs.ts";
import type { Services } from "../../jobs/services.ts";
import { runRecord } from "../../store/run-record.ts";
import { handler, type Handlers, path, paths } from "../handler.ts";
import { protectSources } from "../sources.ts";
import type { ExportSubject, Figure, Predictions } from "../types.ts";
import { openModel } from "./models.ts";

/** Figures and predictions come back from the window as the core gave them, and reach nothing but the file's content. */
function returned<Value>(key: keyof Value & string): z.ZodType<Value, Value> {
  return z.custom<Value>((value) => typeof value === "object" && value !== null && key in value);
}

const subjectSchema = z.union([
  z.strictObject({ kind: z.literal("dataset"), id: z.string(), model: z.string().optional() }),
  z.strictObject({ kind: z.literal("dataset"), paths, options: readOptions, model: z.string() }),
  z.strictObject({ kind: z.literal("model"), id: z.string() }),
  z.strictObject({ kind: z.literal("run"), id: z.string() }),
  z.strictObject({ kind: z.literal("figure"), figure: returned<Figure>("kind"), print: printOptions.optional() }),
  z.strictObject({ kind: z.literal("predictions"), predictions: returned<Predictions>("labels") }),
]);

async function runMaterial(services: Services, id: string, table: keyof Materials): Promise<ExportJob> {
  const { datasets } = services.workspace;
  const record = runRecord(services.workspace, id);
  const { plan, summary } = record;
  if (table === "settings") {
    const data = plan.data.map(({ id, name, hash }) => {
      const dataset = datasets.find(id);
      // Files and options alone would not give back samples that were corrected.
      const files = dataset && !dataset.edit?.run && !datasets.annotations(id).corrections ? dataset.sources : [];
      return { id, name, hash, fingerprint: datasets.fingerprint(id), files, options: dataset?.options ?? {} };
    });
    return { table, material: { settings: plan.settings, data } };
  }
  if (table === "archive") {
    const present = plan.data.flatMap((dataset) => datasets.find(dataset.id) ?? []);
    const loaded = present.map(async ({ id, name, sources, options, edit }) => {
      return { id, name, sources, options, edit, data: await services.load(id) };
    });
    return { table, material: { run: record, datasets: await Promise.all(loaded) } };
  }
  if (plan.kind === "train" && !record.outcome)
    throw new UserError(
      `The run ${summary.id} is ${summary.status} and has no results yet. Wait for it, or resume it.`,
    );
  return { table: "results", material: record };
}

async function materialOf(services: Services, subject: ExportSubject, format: string): Promise<ExportJob> {
  const table = tableOf(subject.kind, format);
  switch (subject.kind) {
    case "figure":
      return { table: "figure", material: subject };
    case "predictions":
      return { table: "predictions", material: subject.predictions };
    case "model":
      return { table: "model", material: await openModel(services, subject.id) };
    case "run":
      return runMaterial(services, subject.id, table);
    case "dataset": {
      if ("paths" in subject)
        return { table: "dataset", material: { ...subject, model: await openModel(services, subject.model) } };
      const model = subject.model === undefined ? undefined : await openModel(services, subject.model);
      if (model) checkCompatible(model.preparation, "the model", services.workspace.datasets.get(subject.id));
      return { table: "dataset", material: { data: await services.load(subject.id), model } };
    }
  }
}

export const exportHandlers: Handlers<"export"> = {
  "export.write": handler(
    z.strictObject({ subject: subjectSchema, format: z.string(), out: path }),
    ({ subject, format, out }, { services, runner }) =>
      services.board.track({ kind: "export", title: `Saving ${basename(out)}` }, async ({ signal }) => {
        if (subject.kind === "run") await runner.refresh();
        protectSources(services, subject, out);
        const job = await materialOf(services, subject, format);
        const partName = temporaryName();
        try {
          const notes = await services.files.run("exportTo", { ...job, format, out, partName }, { signal });
          return { path: out, notes };
        } finally {
          discardPart(out, partName);
        }
      }),
  ),
};
