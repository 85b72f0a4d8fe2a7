import { toFailure } from "../../native-workers/base/errors.ts";
import { serve } from "../../native-workers/thread/serve.ts";
import { explainStorage } from "../base/storage-errors.ts";
import { fileJobs } from "./file-jobs.ts";

serve(fileJobs, (error) => toFailure(explainStorage(error, "Cannot use the workspace")));
