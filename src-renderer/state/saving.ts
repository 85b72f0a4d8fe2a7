import type { ExportFormat, ExportSubject } from "../../src-main/api/types.ts";
import { host } from "../host/index.ts";
import { fileNameFor } from "../logic/paths.ts";
import { core } from "./core.svelte.ts";
import { notices } from "./notices.svelte.ts";

export function formatsFor(subject: ExportSubject["kind"]): ExportFormat[] {
  return core.info.formats.filter((format) => format.subject === subject);
}

export async function save(subject: ExportSubject, format: ExportFormat, title: string): Promise<void> {
  const saved = await host.save({ subject, format: format.id }, fileNameFor(title, format.extension));
  if (saved) notices.show({ text: `Saved ${saved.where}`, details: saved.notes });
}
