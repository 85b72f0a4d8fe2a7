import { UserError } from "../../native-workers/base/errors.ts";
import { isSameFile } from "../base/file-system.ts";
import type { Services } from "../jobs/services.ts";
import type { ExportSubject } from "./types.ts";

/** The user's files that an export derives from. */
function sourcesOf(services: Services, subject: ExportSubject): string[] {
  const imported = (dataset: string): string[] => services.workspace.datasets.find(dataset)?.sources ?? [];
  switch (subject.kind) {
    case "dataset":
      return [...("paths" in subject ? subject.paths : imported(subject.id)), subject.model ?? ""];
    case "run":
      return services.workspace.contents
        .plan(services.workspace.runs.get(subject.id).id)
        .data.flatMap(({ id }) => imported(id));
    case "model":
      return [subject.id];
    case "predictions":
      return [...services.classified];
    case "figure":
      return [];
  }
}

export function protectSources(services: Services, subject: ExportSubject, out: string): void {
  if (sourcesOf(services, subject).some((source) => isSameFile(out, source)))
    throw new UserError(`Cannot write ${out}: what is being saved was made from that file. Choose another name.`);
}
