/** The few things beside the core that hosts need from the layers below. */
export { toFailure, UserError } from "../../native-workers/base/errors.ts";
export { runShare } from "../jobs/cluster/node-job.ts";
export { packagePath, VERSION } from "../base/installation.ts";
export { checkLimit } from "../base/limits.ts";
export { flagOf } from "../base/options.ts";
export { explainStorage, makeFolder } from "../base/storage-errors.ts";
export { parseClasses } from "../data/class-names.ts";
export { checkRequest } from "../studies/plan.ts";
export * from "../studies/run-specs.ts";
export { counted, dimensions, listed, percent, prose, quoted, shellWord, timeLeft } from "../base/words.ts";
export { CATALOGUE } from "./catalogue.ts";
