import { labelKey } from "../../data/labels.ts";
import {
  COVARIATE_NAME,
  DIAGNOSIS_NAME,
  GROUP_NAME,
  isSpecimenName,
  isSubjectName,
  ID_NAME,
  LABEL_HINT,
  LABEL_NAME,
  LABEL_PART,
} from "./titles.ts";
import { type Field, RANK } from "./types.ts";

/** A column called "group" with more values than this holds no cohorts. */
const MOST_COHORTS = 5;

function classRank(title: string, distinct: string[], count: number): number {
  if (LABEL_NAME.test(title)) return RANK.stated;
  if (distinct.length < 2 || (distinct.length === count && count >= 4) || isSubjectName(title)) return RANK.onRequest;
  if (GROUP_NAME.test(title) && distinct.length > MOST_COHORTS) return RANK.onRequest;
  if ([LABEL_HINT, LABEL_PART, DIAGNOSIS_NAME].some((pattern) => pattern.test(title))) return RANK.hinted;
  const isMeasured = distinct.every((value) => Number.isFinite(Number(value))) && 4 * distinct.length > count + 8;
  if (isMeasured || ID_NAME.test(title) || /^age/i.test(title)) return RANK.onRequest;
  return COVARIATE_NAME.test(title) ? RANK.covariate : RANK.column;
}

/** How likely a column of facts about the samples is to be their class or their group, by its title and its values. */
export function rankColumn(field: Field, title: string): Field {
  const present = field.values.filter((value) => value !== null);
  const asClass = classRank(title, [...new Set(present.map(labelKey))], present.length);
  if (isSubjectName(title))
    return { ...field, keys: [...field.keys, "subject"], asClass, asGroup: RANK.stated, isPerson: true };
  if (isSpecimenName(title)) return { ...field, asClass, asGroup: RANK.hinted, isPerson: true, mustNest: true };
  return { ...field, asClass, asGroup: GROUP_NAME.test(title) ? RANK.column : RANK.onRequest };
}
