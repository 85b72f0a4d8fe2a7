import { z } from "zod";
import { copiesToDrop } from "../../data/duplicates.ts";
import { findTypos } from "../../data/typos.ts";
import { editDataset } from "../../jobs/editing.ts";
import { byId, type Context, handler, index, name } from "../handler.ts";
import type { DatasetFaults } from "../types.ts";

const sample = z.union([index, z.string()]);
const edits = z.strictObject({
  run: z.string().optional(),
  dataset: z.string().optional(),
  exclude: z.array(sample).optional(),
  relabel: z.array(z.strictObject({ index: sample, label: z.string() })).optional(),
  dropDuplicates: z.boolean().optional(),
  keep: z.array(z.string()).min(1).optional(),
  rename: z.array(z.tuple([z.string(), name])).optional(),
  name: name.optional(),
});

function faultsOf({ id }: { id: string }, { services: { workspace } }: Context): DatasetFaults {
  const data = workspace.datasets.annotations(id);
  const duplicates = (data.duplicates ?? []).map((same) => {
    const dropped = new Set(copiesToDrop(same, data));
    return same.map((index) => ({
      index,
      name: data.names[index],
      label: data.classes[data.labels[index]],
      kept: !dropped.has(index),
    }));
  });
  return { duplicates, typos: findTypos(workspace.datasets.get(id).classes) };
}

export const editingHandlers = {
  "datasets.edit": handler(edits, (request, { services }) => editDataset(services, request)),
  "datasets.faults": handler(byId, faultsOf),
};
