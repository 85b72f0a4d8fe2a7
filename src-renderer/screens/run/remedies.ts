import type { Caution, Run } from "../../../src-main/api/types.ts";
import { href } from "../../logic/routes.ts";

export interface Remedy {
  label: string;
  href: string;
}

/** The screen on which a caution's advice can be followed, where there is one. */
export function remedyFor(code: Caution["code"], run: Pick<Run, "id" | "kind" | "data" | "methods">): Remedy | null {
  const preset = (label: string, id: string): Remedy => ({
    label,
    href: href("new", null, { dataset: run.data[0].id, preset: id, method: run.methods[0] }),
  });
  const ours = run.methods.length === 1 && run.methods[0] === "hl-smm";
  if (code === "grid-edge" && ours) return preset("Set up a sweep", "sensitivity");
  if (run.kind === "train" && (code === "few-samples" || code === "chance")) return preset("Cross-validate", "compare");
  if (run.kind === "train" && code === "groups-split") return preset("Set up a study", "compare");
  const bySettings =
    code === "not-converged" ||
    code === "grid-edge" ||
    (run.kind === "study" && ["groups-split", "overlap", "chance"].includes(code));
  return bySettings ? { label: "Change the settings", href: href("new", null, { from: run.id }) } : null;
}
