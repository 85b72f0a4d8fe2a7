/** Runs the cases in a thread of its own, which can be ended where one hangs or exhausts the heap. */
import { join } from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { UserError } from "../../native-workers/base/errors.ts";
import { Random } from "../../native-workers/base/random.ts";
import { writeRecordingFiles } from "../../test/support/make-recording.ts";
import { makeSubjects } from "./subjects.ts";

export interface Assignment {
  seed: number;
  from: number;
  to: number;
  /** Only the formats whose name holds this. */
  only: string;
  scratch: string;
  /** Where the files of faulty cases are kept. */
  out: string;
}

export interface Outcome {
  index: number;
  format: string;
  end: "started" | "result" | "refusal" | "fault";
  cause?: string;
}

/** The files are a few kilobytes each. */
const MOST_BYTES = 256 << 20;
/** The engine's own words, which show that a refusal merely wraps a crash. */
const ENGINE_WORDS =
  /Cannot (read|set|convert|destructure)|is not (a function|iterable)|Invalid (typed )?array|outside the bounds|call stack/;

function isClear(error: unknown): boolean {
  return error instanceof UserError && error.cause === undefined && !ENGINE_WORDS.test(error.message);
}

async function judge(run: () => unknown): Promise<Pick<Outcome, "end" | "cause">> {
  const before = process.memoryUsage().arrayBuffers;
  let end: Outcome["end"] = "result";
  try {
    await run();
  } catch (error) {
    const root = error instanceof Error ? (error.cause ?? error) : error;
    if (!isClear(error)) return { end: "fault", cause: root instanceof Error ? root.stack : String(root) };
    end = "refusal";
  }
  const taken = process.memoryUsage().arrayBuffers - before;
  return taken > MOST_BYTES ? { end: "fault", cause: `It allocated ${taken >> 20} MB.` } : { end };
}

const { seed, from, to, only, scratch, out } = workerData as Assignment;
const subjects = Object.entries(await makeSubjects(scratch)).filter(([format]) => format.includes(only));
const report = (outcome: Outcome): void => parentPort?.postMessage(outcome);
for (let index = from; index < to; index++) {
  const [format, subject] = subjects[index % subjects.length];
  const { files, run } = subject(new Random(seed, format, Math.floor(index / subjects.length)));
  report({ index, format, end: "started" });
  const outcome = await judge(run);
  if (outcome.end === "fault") writeRecordingFiles(join(out, String(index)), files);
  report({ index, format, ...outcome });
}
