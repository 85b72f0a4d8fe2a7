import { resolve } from "node:path";
import { userDataPath } from "../base/installation.ts";

export function workspaceFolder(chosen?: string): string {
  return resolve(chosen || process.env.HLSMM_WORKSPACE || userDataPath("workspace"));
}
