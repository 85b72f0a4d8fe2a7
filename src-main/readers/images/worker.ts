import { serve } from "../../../native-workers/thread/serve.ts";
import { convertBatch } from "./convert.ts";

serve({ convertBatch });
