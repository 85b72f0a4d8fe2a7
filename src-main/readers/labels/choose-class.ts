import { UserError } from "../../../native-workers/base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import { quotedList } from "../../base/words.ts";
import { distinct } from "../../data/labels.ts";
import type { Notes } from "../assemble.ts";
import { asLabel, distinctCount, findField, MOST_ALTERNATIVES, namedField, unlike } from "./fields.ts";
import { type Field, RANK } from "./types.ts";

const rankOf = ({ asClass }: Field): number => asClass ?? RANK.onRequest;

/** A level of folders, other than the likeliest. */
const isLevel = ({ keys }: Field): boolean => /^\d$/.test(keys[0]);

/** Whether it would make classes worth offering. With one sample an item, those must recur. */
function isPlausible(field: Field, hasMany: boolean): boolean {
  const count = distinctCount(field.values);
  if (count < 2 || count > LIMITS.classes.most) return false;
  return (hasMany && rankOf(field) > RANK.onRequest) || 2 * count <= field.values.length;
}

/** The field that the `label` option names, or else the likeliest. Undefined where none is likely. */
export function chooseClass(all: Field[], hasMany: boolean, notes: Notes, subject: string): Field | undefined {
  const { label: wanted, group } = notes.options;
  const fields = all.filter(({ asClass }) => asClass !== undefined);
  const grouping = group === undefined || group === "file" ? undefined : findField(fields, group);
  const ranked = fields.filter((field) => field !== grouping).sort((a, b) => rankOf(b) - rankOf(a));
  const isLikely = (field: Field): boolean =>
    rankOf(field) > RANK.file || (rankOf(field) === RANK.file && (hasMany || field.keys[0] !== "file"));
  const otherLevel = grouping?.keys[0] === "folder" ? ranked.find(isLevel) : undefined;
  const chosen =
    wanted === undefined ? (otherLevel ?? ranked.find(isLikely)) : namedField(fields, wanted, "label", subject);
  const offered = unlike(
    [...(chosen ? [chosen] : []), ...ranked.filter((field) => isPlausible(field, hasMany))],
    MOST_ALTERNATIVES + 1,
  );
  // Beside class folders or a sheet, the numbers in names merely count.
  const isIdle = (field: Field): boolean => rankOf(field) === RANK.onRequest && /:\d$/.test(field.keys[0]);
  const rivals = offered.filter(
    (field) => field !== chosen && !(chosen && rankOf(chosen) > RANK.name && isIdle(field)),
  );
  notes.reading.label = { words: "", alternatives: offered.map(asLabel) };
  if (!chosen) return undefined;

  const ties = wanted === undefined ? offered.filter((field) => areLevel(field, chosen)) : [];
  if (ties.length > 1 && rankOf(chosen) > RANK.file) {
    const choices = ties.map(({ words, keys }) => `${keys[0]} for ${words}`).join(", or ");
    const message = `${subject}: it is not clear which holds the class. Set --label to ${choices}.`;
    throw new UserError(message, "ambiguous", "label");
  }
  if (chosen.fault) throw chosen.fault;
  const [rival] = rivals;
  const isDoubtful = wanted === undefined && rival !== undefined && isClose(chosen, rival);
  notes.reading.label = { words: chosen.words, alternatives: rivals.map(asLabel), isDoubtful };
  notes.options.label = chosen.keys[0];
  const [key] = chosen.keys;
  if (wanted === undefined && ["file", "sheet", "variable"].includes(key)) {
    const classes = quotedList(distinct(chosen.values));
    notes.warnings.push(`Nothing else gives classes, so each ${key} is taken as one class: ${classes}.`);
  } else if (wanted === undefined) notes.guesses.push(`Each sample's class comes from ${chosen.words}.`);
  if (isDoubtful) {
    const asGroup = chosen.asGroup === undefined ? "" : ` --group ${chosen.keys.findLast((key) => key !== "subject")}`;
    notes.warnings.push(
      `The class could come from ${rival.words} instead. If it does, use --label ${rival.keys[0]}${asGroup}.`,
    );
  }
  return chosen;
}

function areLevel(first: Field, second: Field): boolean {
  const isPlain = (field: Field): boolean => [RANK.covariate, RANK.column].includes(rankOf(field));
  return rankOf(first) === rankOf(second) || (isPlain(first) && isPlain(second));
}

/** Folders that repeat in each other, a column beside class folders, names within people's folders, or a column that is seldom the class. */
function isClose(chosen: Field, rival: Field): boolean {
  if (rankOf(chosen) === RANK.folder)
    return rankOf(rival) === RANK.hinted || (isLevel(rival) && rankOf(rival) === RANK.name);
  return rankOf(chosen) <= RANK.covariate && (rankOf(rival) > RANK.file || rival.keys[0] === "folder");
}
