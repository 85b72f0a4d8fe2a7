import { membersBy } from "../../native-workers/learning/folds.ts";
import type { FitRequest } from "../../native-workers/learning/types.ts";
import type { LabelledData } from "../data/types.ts";
import { domainsOf } from "../models/domains.ts";
import { refuse, type RunSettings } from "./settings.ts";
import type { Caution } from "./types.ts";

type Request = Omit<FitRequest, "samples">;

export const ALIGNED =
  "Each person's or session's samples were recentred by their own mean, which used the test person's or session's unlabelled trials.";

/** By person where the fit meets several, else by group: a session, or a file. */
export function aligned(request: Request, data: LabelledData): Request {
  const { train, test, labels } = request;
  const people = new Set([...train, ...test].map((index) => data.subjects?.index[index]));
  const featureMap = {
    ...request.featureMap,
    aligned: people.size > 1 || !data.groups ? "person" : "session",
  } as const;
  const domains = domainsOf(featureMap, data);
  const members = domains ? [...membersBy(train, domains).values()] : [];
  const ofOneClass = members.filter((own) => own.every((index) => labels[index] === labels[own[0]]));
  if (2 * ofOneClass.length <= members.length) return { ...request, featureMap, domains };
  const message = `Here a ${featureMap.aligned} holds one class only, so subtracting its mean would remove what sets the classes apart. Leave out --align.`;
  refuse(message, "align");
}

export function alignmentCautions({ model }: RunSettings): Caution[] {
  const message = `${ALIGNED} The score holds where a batch of new trials, with the classes about as common as here, is at hand before any is classified.`;
  return model.align ? [{ code: "aligned", message }] : [];
}
