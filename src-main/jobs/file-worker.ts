import { toFailure } from "../../native-workers/base/errors.ts";
import { serve } from "../../native-workers/thread/serve.ts";
import { explainStorage } from "../base/storage-errors.ts";
import { readingJobs } from "./reading-jobs.ts";

serve(
  readingJobs,
  (error) => toFailure(explainStorage(error, "Cannot use the workspace")),
  async () => (await import("./file-jobs.ts")).fileJobs,
);
