/** The few things beside the core that hosts need from the layers below. */
export { toFailure, UserError } from "../../native-workers/errors.ts";
export { runShare } from "../cluster/node-job.ts";
export { packagePath, VERSION } from "../installation.ts";
export { checkLimit } from "../limits.ts";
export { flagOf } from "../options.ts";
export { explainStorage } from "../store/storage-errors.ts";
export { checkRequest } from "../studies/plan.ts";
export { counted, dimensions, listed, percent, quoted, shellWord } from "../words.ts";
export { CATALOGUE } from "./catalogue.ts";
