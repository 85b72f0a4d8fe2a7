import type { ReadOptions } from "../../data/read-options.ts";
import type { Progress } from "../../data/types.ts";
import { type InputFile, nameOf } from "../../formats/bytes/files.ts";
import { startNotes } from "../assemble.ts";
import { attempt, type Found, refusedForOption, type Source } from "../types.ts";
import { buildDataset, placeAll } from "./dataset.ts";
import { claimsRecordings } from "./discover.ts";
import type { FileTrials } from "./gather.ts";
import { makePlan, type Plan } from "./plan.ts";
import { readNewRecordings } from "./predict.ts";
import { emptyPreview, previewOf } from "./preview.ts";
import { surveyRecordings } from "./survey.ts";

async function inspect(files: InputFile[], options: ReadOptions, progress: Progress): Promise<Found> {
  const notes = startNotes(options);
  const survey = await surveyRecordings(files, notes, progress).catch(refusedForOption);
  if ("problem" in survey) {
    const preview = emptyPreview(nameOf(files[0]));
    return { kind: "recording", format: "Recording", files: files.length, preview, ...notes, ...survey };
  }
  let plan: Plan | undefined;
  let placed: FileTrials[] = [];
  const outcome = await attempt(() => {
    plan = makePlan(survey, notes);
    placed = placeAll(plan);
    return buildDataset(survey, plan, placed, notes, progress);
  });
  notes.options = outcome.data?.preparation.options ?? plan?.options ?? options;
  const format = [...new Set(survey.files.map((file) => file.format))].join(", ");
  const preview = await previewOf(survey, placed, plan);
  return { kind: "recording", format, files: survey.files.length, preview, ...notes, ...outcome };
}

export const recordingSource: Source = {
  kind: "recording",
  claims: claimsRecordings,
  inspect,
  async read(files, options, progress) {
    const notes = startNotes(options);
    const survey = await surveyRecordings(files, notes, progress);
    const plan = makePlan(survey, notes);
    return buildDataset(survey, plan, placeAll(plan), notes, progress);
  },
  readNew: readNewRecordings,
};
