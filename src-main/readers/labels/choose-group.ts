import type { Alternative } from "../../data/interpretation.ts";
import { tally } from "../../data/labels.ts";
import type { Notes } from "../assemble.ts";
import { distinctCount, findField, MOST_ALTERNATIVES, namedField, unlike } from "./fields.ts";
import { FEWEST_REPLICATED, type Field, RANK } from "./types.ts";

/** Classes that one person cannot be in twice, so that control/sub01 and patient/sub01 are two people. */
const COHORT =
  /^(controls?|ctrl|hc|healthy|normal|patients?|wild.?type|wt|mutants?|ko|males?|females?|young|old|experts?|novices?)$/i;
const APART = "-by-class";
/** Of the items, the share that must lie in groups of one class for the class to follow the group. */
const NESTED_SHARE = 0.9;
/** The share of items that must repeat an id. */
const FEWEST_REPEATS = 0.03;

/** What is to be grouped. */
export interface Population {
  /** For each item, the classes that it holds. Empty where they are not known. */
  classes: string[][];
  /** An item holds many samples, as a recording does. */
  hasMany: boolean;
}

const rankOf = ({ asGroup }: Field): number => asGroup ?? RANK.onRequest;

function classesOfGroups({ values }: Field, { classes }: Population): Map<string, Set<string>> {
  const found = new Map<string, Set<string>>();
  values.forEach((group, at) => {
    if (group === null) return;
    const own = found.get(group) ?? new Set();
    for (const name of classes[at]) own.add(name);
    found.set(group, own);
  });
  return found;
}

/** Whether it joins any samples, and folds that keep its groups whole can still train on most classes. */
function canGroup(field: Field, population: Population): boolean {
  const groups = classesOfGroups(field, population);
  const spans = [...tally([...groups.values()].flatMap((own) => [...own])).values()];
  const alone = spans.filter((span) => span < 2).length;
  const isSpread = rankOf(field) === RANK.stated ? alone < spans.length : 2 * alone < spans.length;
  const joins = population.hasMany || groups.size < field.values.filter((value) => value !== null).length;
  return !field.fault && joins && groups.size > 1 && (isSpread || spans.length === 0);
}

function isLikely(field: Field, population: Population): boolean {
  if (rankOf(field) === RANK.onRequest) return false;
  if (!field.mustNest) return true;
  const groups = classesOfGroups(field, population);
  const known = field.values.filter((_, at) => population.classes[at].length > 0);
  const nested = known.filter((group) => groups.get(group ?? "")?.size === 1).length;
  const isReplicated = groups.size >= FEWEST_REPLICATED && 1.5 * groups.size <= field.values.length;
  // One id that was typed twice makes no design.
  const joinsSome = population.hasMany || groups.size <= (1 - FEWEST_REPEATS) * field.values.length;
  return (
    nested > 0 && nested >= NESTED_SHARE * known.length && (rankOf(field) === RANK.name ? isReplicated : joinsSome)
  );
}

/** Where names start again in each class, also the reading that those are different people. The likelier comes first. */
function withNamesakes(field: Field, population: Population): Field[] {
  const { classes } = population;
  const isNamed = field.keys[0] === "subject" || (/^\d$/.test(field.keys[0]) && rankOf(field) === RANK.hinted);
  if (!isNamed || classes.some(({ length }) => length !== 1)) return [field];
  const values = field.values.map((value, at) => value && `${classes[at][0]}/${value}`);
  if (distinctCount(values) === distinctCount(field.values)) return [field];
  const apart = { ...field, keys: [field.keys[0] + APART], words: `${field.words}, within its class`, values };
  const areCohorts = classes.some(([name]) => COHORT.test(name));
  if (areCohorts) return [apart, { ...field, asGroup: RANK.onRequest }];
  return [
    { ...field, mustNest: field.mustNest && field.keys[0] === "subject" },
    { ...apart, asGroup: RANK.onRequest },
  ];
}

/** The field that the `group` option names, or else the likeliest; and the one that says who each item came from. */
export function chooseGroup(
  all: Field[],
  population: Population,
  notes: Notes,
  subject: string,
): { group?: Field; people?: Field } {
  const wanted = notes.options.group;
  const fields = all
    .filter(({ asGroup }) => asGroup !== undefined)
    .flatMap((field) => withNamesakes(field, population));
  const usable = fields.filter((field) => canGroup(field, population)).sort((a, b) => rankOf(b) - rankOf(a));
  const likely = usable.filter((field) => isLikely(field, population));
  const none = wanted?.toLowerCase() === "none";
  const group = wanted === undefined ? likely.at(0) : none ? undefined : namedField(fields, wanted, "group", subject);
  // The second parts of names count replicates, and a measurement repeats now and then by chance.
  const isOffered = (field: Field): boolean => {
    const count = distinctCount(field.values);
    return field.isPerson === true || (count > 2 && 2 * count <= field.values.length && !/:\d$/.test(field.keys[0]));
  };
  const others = unlike([...(group ? [group] : []), ...likely, ...usable.filter(isOffered)], MOST_ALTERNATIVES)
    .filter((field) => field !== group && findField(fields, field.keys[0]) === field)
    .map(({ words, keys }) => ({ words, options: { group: keys[0] } }));
  describeGroup(group?.words, notes, others);
  if (group && wanted === undefined) {
    notes.options.group = group.keys[0];
    notes.guesses.push(`Each sample's group comes from ${group.words}. Folds keep a group together.`);
  }
  // Files that each hold one class are people too, as far as the evidence goes.
  const isPerson = (field: Field): boolean => field.isPerson === true || field.keys[0] === "file";
  return { group, people: group?.isPerson ? group : likely.find(isPerson) };
}

/** `words` is undefined where the samples have no groups. */
export function describeGroup(words: string | undefined, notes: Notes, others: Alternative[] = []): void {
  const none = { words: "nothing", options: { group: "none" } };
  notes.reading.group = { words: words ?? "", alternatives: words ? [...others, none] : others };
}
