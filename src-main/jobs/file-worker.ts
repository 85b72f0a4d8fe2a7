import { toFailure } from "../../native-workers/errors.ts";
import { serve } from "../../native-workers/serve.ts";
import { explainStorage } from "../store/storage-errors.ts";
import { fileJobs } from "./file-jobs.ts";

serve(fileJobs, (error) => toFailure(explainStorage(error, "Cannot use the workspace")));
