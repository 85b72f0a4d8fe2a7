import type { ReadOptions } from "../../data/read-options.ts";
import type { Progress } from "../../data/types.ts";
import { type InputFile, nameOf } from "../../formats/bytes/files.ts";
import { startNotes } from "../assemble.ts";
import { attempt, refusedForOption } from "../inspection.ts";
import type { Found, Source } from "../types.ts";
import { buildDataset, placeAll } from "./dataset.ts";
import { claimsRecordings } from "./discover.ts";
import type { FileTrials } from "./gather.ts";
import { makePlan, type Plan } from "./plan.ts";
import { readNewRecordings } from "./predict.ts";
import { emptyPreview, previewOf } from "./preview.ts";
import { surveyRecordings } from "./survey.ts";

/** Progress in per cent over the two passes: surveying the files, then cutting their trials. */
function passes(progress: Progress): [survey: (share: number) => void, cut: (share: number) => void] {
  return [(share) => progress(Math.floor(20 * share), 100), (share) => progress(20 + Math.floor(80 * share), 100)];
}

async function inspect(files: InputFile[], options: ReadOptions, progress: Progress): Promise<Found> {
  const [onSurvey, onCut] = passes(progress);
  const notes = startNotes(options);
  const survey = await surveyRecordings(files, notes, onSurvey).catch(refusedForOption);
  if ("problem" in survey) {
    const preview = emptyPreview(nameOf(files[0]));
    return { kind: "recording", format: "Recording", files: files.length, preview, ...notes, ...survey };
  }
  let plan: Plan | undefined;
  let placed: FileTrials[] = [];
  const outcome = await attempt(() => {
    plan = makePlan(survey, notes);
    placed = placeAll(plan);
    return buildDataset(survey, plan, placed, notes, onCut);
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
    const [onSurvey, onCut] = passes(progress);
    const notes = startNotes(options);
    const survey = await surveyRecordings(files, notes, onSurvey);
    const plan = makePlan(survey, notes);
    return buildDataset(survey, plan, placeAll(plan), notes, onCut);
  },
  readNew: (files, preparation, options, progress) =>
    readNewRecordings(files, preparation, options, ...passes(progress)),
};
