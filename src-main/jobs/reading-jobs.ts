/** The jobs that a file thread is given first, apart from the rest so that it can start on them sooner. */
import type { ReadOptions } from "../data/read-options.ts";
import type { Inspection, TraceView } from "../data/types.ts";
import { inspectFiles, listedFiles, readDataset, viewRecording } from "../readers/index.ts";
import { type StagedDataset, stageDataset } from "../store/dataset-record.ts";
import type { Report } from "./board.ts";

export interface Files {
  paths: string[];
  options: ReadOptions;
  /** The folder for the samples, until they are stored. */
  scratch: string;
}

export const readingJobs = {
  listedFiles,
  inspect: ({ paths, options }: Omit<Files, "scratch">, report: Report): Promise<Inspection> =>
    inspectFiles(paths, options, (done, total) => report([done, total])),
  traces: (input: Omit<Files, "scratch"> & { file: string; start: number }): Promise<TraceView> =>
    viewRecording(input.paths, input.options, input.file, input.start),
  async importFiles({ paths, options, scratch }: Files, report: Report): Promise<StagedDataset> {
    const { name, ...data } = await readDataset(paths, options, (done, total) => report([done, total]));
    return stageDataset(scratch, name, data, { sources: paths, options, edit: null });
  },
};
