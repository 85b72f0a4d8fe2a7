import { solverJobs } from "./jobs.ts";
import { serve } from "./serve.ts";

serve(solverJobs);
