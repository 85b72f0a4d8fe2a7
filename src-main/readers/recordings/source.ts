import { UserError } from "../../../native-workers/base/errors.ts";
import { summarise } from "../../data/labels.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { Inspection, LabelledData, Progress } from "../../data/types.ts";
import { nameOf } from "../../formats/bytes/files.ts";
import type { InputFile } from "../../formats/bytes/input-file.ts";
import { startNotes } from "../assemble.ts";
import { problemOf } from "../inspection.ts";
import type { Source } from "../types.ts";
import { buildDataset, placeAll } from "./dataset.ts";
import { claimsRecordings } from "./discover.ts";
import type { FileTrials } from "./gather.ts";
import { makePlan, type Plan } from "./plan.ts";
import { readNewRecordings } from "./predict.ts";
import { emptyPreview, previewOf } from "./preview.ts";
import { type Survey, surveyRecordings } from "./survey.ts";

/** Progress in per cent over the two passes: surveying the files, then cutting their trials. */
function passes(progress: Progress): [survey: (share: number) => void, cut: (share: number) => void] {
  return [(share) => progress(Math.floor(20 * share), 100), (share) => progress(20 + Math.floor(80 * share), 100)];
}

async function inspect(files: InputFile[], options: ReadOptions, progress: Progress): ReturnType<Source["inspect"]> {
  const [onSurvey, onCut] = passes(progress);
  const notes = startNotes(options);
  let survey: Survey;
  try {
    survey = await surveyRecordings(files, notes, onSurvey);
  } catch (error) {
    // Where an option is the cure, the form that holds it must still appear.
    if (!(error instanceof UserError) || !error.option) throw error;
    const unread = { kind: "recording", format: "Recording", files: files.length, summary: null } as const;
    return { ...unread, preview: emptyPreview(nameOf(files[0])), problem: problemOf(error), ...notes };
  }
  let plan: Plan | null = null;
  let placed: FileTrials[] = [];
  let outcome: Pick<Inspection, "options" | "summary" | "problem"> & { data?: LabelledData };
  try {
    plan = makePlan(survey, notes);
    placed = placeAll(plan);
    const data = await buildDataset(survey, plan, placed, notes, onCut);
    outcome = { data, options: data.preparation.options, summary: summarise(data), problem: null };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    outcome = { options: plan?.options ?? options, summary: null, problem: problemOf(error) };
  }
  const format = [...new Set(survey.files.map(({ outline }) => outline.format))].join(", ");
  const preview = await previewOf(survey, plan, placed);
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
