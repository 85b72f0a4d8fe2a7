/** What was found in the data, in words, with the score without it and the run that avoids it. */
import { percent, quoted, quotedList } from "../base/words.ts";
import type { RunPlanRecord } from "./plan.ts";
import { crossValidation } from "./remedies.ts";
import type { RunSettings } from "./settings.ts";
import type { Caution, Leak, Remedy } from "./types.ts";

export function leaksOf({ leaks = [] }: { leaks?: Leak[] }, dataset: string): Leak[] {
  return leaks.filter((leak) => leak.dataset === dataset);
}

/** Whether the leak may be all that there is to the score. */
export function explainsScore({ kind, decisive, safer }: Leak): boolean {
  return kind === "sequence" || (decisive && !safer?.aboveChance);
}

export function describeLeak({ kind, columns, safer }: Leak): { found: string; without: string } {
  const several = columns.length > 1;
  const [found, way] = {
    column: [
      `${quotedList(columns)} ${several ? "give" : "gives"} the class away by ${several ? "themselves" : "itself"}, as a counter or a battery level can`,
      `Without ${several ? "those columns" : "that column"}`,
    ],
    twins: [
      "many samples have near-twins with the same label, as repeated measurements or altered copies do, and the split parts them",
      "With twins kept together",
    ],
    neighbours: [
      "samples follow their neighbours in time and each class lasts for a stretch, so a shuffled split tests on what was trained on",
      "In consecutive blocks",
    ],
    sequence: [
      "the classes were recorded one after the other, so no split can tell the class from a drift in time",
      "With each class cut into consecutive parts",
    ],
  }[kind];
  const score = safer && `${percent(safer.value)}, against ${percent(safer.chance)} by chance`;
  return { found, without: score ? `${way}, cross-validation gives a balanced accuracy of ${score}.` : "" };
}

const ADVICE: Record<Leak["kind"], string> = {
  column: "Leave it out, unless it is a real measurement.",
  twins: "If they come from one person or source, name that with --group.",
  neighbours: "Split in blocks.",
  sequence: "Record the classes in turns; or, if the samples come from different people, name them with --group.",
};

function remedyOf({ kind, columns }: Leak, dataset: string, settings: RunSettings): Remedy | undefined {
  switch (kind) {
    case "column":
      return { label: `Run without ${quotedList(columns, 2)}`, settings, change: { dataset, without: columns } };
    case "twins": {
      const split = settings.kind === "study" ? crossValidation(settings) : settings;
      return { label: "Keep the twins together", settings: split, change: { dataset, groupTwins: true } };
    }
    case "neighbours":
      return { label: "Cross-validate in blocks", settings: { ...crossValidation(settings), cv: "blocks" } };
    case "sequence":
      return undefined;
  }
}

function leakCautions(plan: RunPlanRecord): Caution[] {
  return (plan.leaks ?? []).map((leak) => {
    const { found, without } = describeLeak(leak);
    const id = plan.data.find(({ name }) => name === leak.dataset)?.id ?? leak.dataset;
    return {
      code: `leak-${leak.kind}`,
      message: [`In ${quoted(leak.dataset)}, ${found}.`, without, ADVICE[leak.kind]].filter(Boolean).join(" "),
      remedy: remedyOf(leak, id, plan.settings),
    };
  });
}

/** The leaks' cautions, and then the plan's own, less any that a leak repeats with a score. */
export function cautionsWithLeaks(plan: RunPlanRecord): Caution[] {
  const isRepeated = ({ code, message }: Caution): boolean =>
    plan.leaks?.some(({ kind, dataset }) => code === `leak-${kind}` && message.includes(quoted(dataset))) ?? false;
  return [...leakCautions(plan), ...plan.cautions.filter((caution) => !isRepeated(caution))];
}
