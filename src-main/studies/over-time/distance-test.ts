/** The cluster test that needs no refitting: on the distance between the classes, with the labels shuffled. */
import { Random } from "../../../native-workers/base/random.ts";
import { range } from "../../../native-workers/base/samples.ts";
import { featureById } from "../../../native-workers/features/maps.ts";
import { membersBy } from "../../../native-workers/learning/folds.ts";
import type { SeparationRequest } from "../../../native-workers/learning/over-time/separation.ts";
import type { Grouping, LabelledData } from "../../data/types.ts";
import { permuteLabels } from "../permutation.ts";
import type { StudySettings } from "../settings.ts";
import { haveOneClass, labelled, peopleOf } from "../units.ts";
import { FEWEST_PEOPLE, SHUFFLES, survivingSpans } from "./clusters.ts";
import type { ClusterTest } from "./types.ts";
import type { WindowPlan } from "./windows.ts";

/** Each person's classes trade names at random, so that only what the people have in common stands out. */
function renameClasses({ labels, classes }: LabelledData, people: Grouping, random: Random): Int32Array {
  const names = people.names.map(() => random.shuffle([...classes.keys()]));
  return labels.map((label, index) => names[people.index[index]][label]);
}

export async function distanceTest(
  separation: (request: SeparationRequest) => number[][] | Promise<number[][]>,
  { subjects, seed }: StudySettings,
  data: LabelledData,
  { windows, featureMap, times }: WindowPlan,
): Promise<ClusterTest> {
  const { samples, labels, groups } = data;
  const all = range(0, samples.count);
  const people = peopleOf(data);
  const whole = [people, groups].find((grouping) => grouping && haveOneClass(labelled(all, labels), grouping.index));
  const sampleOfPeople =
    !whole && subjects !== "within" && (people?.names.length ?? 0) >= FEWEST_PEOPLE ? people : null;
  const random = new Random(seed, "over time");
  const shuffled = Array.from({ length: SHUFFLES }, () =>
    sampleOfPeople ? renameClasses(data, sampleOfPeople, random) : permuteLabels(data, random),
  );
  // Taking away the mean of a unit that holds one class would take the classes' difference with it.
  const mixed = whole === people ? null : whole ? people : (groups ?? people);
  const curves = await separation({
    samples,
    windows,
    featureMap: featureById(featureMap.id).fitting?.supervised
      ? { id: "covariance" }
      : { ...featureMap, unfitted: false },
    classCount: data.classes.length,
    labellings: [labels, ...shuffled],
    pools:
      subjects === "within" && people
        ? [...membersBy(all, people.index).values()].map((own) => Int32Array.from(own))
        : [all],
    strata: mixed?.index ?? new Int32Array(all.length),
  });
  const by = sampleOfPeople || (whole && whole === people) ? "people" : whole ? "groups" : "trials";
  return { by, shuffles: SHUFFLES, spans: survivingSpans(curves, times) };
}
