import { methodById } from "../../native-workers/solvers/methods.ts";
import { listed } from "../base/words.ts";
import type { RunPlanRecord, TrainPlan } from "./plan.ts";
import { describeValues } from "./wording.ts";

/** More settings than this would drown a name. The number that follows a name twice taken still tells runs apart. */
const MOST_SETTINGS = 2;

/** "Final RBF SVM for S001 on trials (covariance, C = 10)" */
function trainName({ settings, data }: TrainPlan): string {
  const { features, backbone, ...others } = settings.model;
  const given = Object.entries(others).filter(([, value]) => value !== undefined);
  const details = [
    backbone ?? features,
    describeValues(Object.fromEntries(given.slice(0, MOST_SETTINGS))),
    settings.seed && `seed ${settings.seed}`,
  ].filter(Boolean);
  const who = `${settings.final ? "Final " : ""}${methodById(settings.method).label}`;
  const whose = settings.final?.subject === undefined ? "" : ` for ${settings.final.subject}`;
  return `${who}${whose} on ${data[0].name}${details.length > 0 ? ` (${details.join(", ")})` : ""}`;
}

function plainName(plan: RunPlanRecord): string {
  if (plan.kind === "train") return trainName(plan);
  const { methods, sweep, noise, overTime } = plan.settings;
  const who = methods.length > 2 ? `${methods.length} methods` : listed(methods.map((id) => methodById(id).label));
  const kind = sweep.length > 0 ? "Sweep" : noise.length > 0 ? "Noise study" : "Study";
  const datasets = plan.data.map(({ name }) => name);
  return `${kind} of ${who}${overTime ? " over time" : ""} on ${listed(datasets, 2)}`;
}

/** The name of a run, and of its model, where the user gave none. */
export function defaultName(plan: RunPlanRecord, isTaken: (name: string) => boolean): string {
  const plain = plainName(plan);
  let name = plain;
  for (let number = 2; isTaken(name); number++) name = `${plain} #${number}`;
  return name;
}
