/** People and animals in the names of files and folders. */
import { type InputFile, stemOf } from "../../formats/bytes/files.ts";
import { type Field, type Listing, RANK } from "./types.ts";

const WORD = "sub|subj|subject|participant|patient|pat|pt|vp|person|volunteer|user|donor|animal|mouse|rat";
const NUMBER = "[-_ ]?(?:id[-_ ]?)?\\d+";
const BIDS_SUBJECT = /^(sub-[a-z0-9]+)(?:_|$)/i;
/** subject3_run1, tumour_patient12. */
const SPELLED = new RegExp(`(?:^|[^a-z0-9])((?:${WORD})${NUMBER})`, "i");
/** S001R04 and rest_P07, but not P300; and A01T, as in the BCI competitions, and Sleep-EDF's SC4001E0-PSG. */
const INITIAL =
  /(?:^|[^a-z0-9])(?!p[13]00(?!\d))([sp][-_ ]?\d+)|^([ab]\d\d)\d{0,2}[te]$|^(s[ct][47]\d\d)\d[a-z]0-psg$/i;
const PERSON_NAME = new RegExp(`^(?!p[13]00$)(?:(?:s|p|${WORD})${NUMBER}|sub-[a-z0-9]+)$`, "i");

export function isPersonName(name: string): boolean {
  return PERSON_NAME.test(name);
}

function inName(file: InputFile, pattern: RegExp): string | undefined {
  return pattern.exec(stemOf(file))?.slice(1).find(Boolean);
}

function inFolder({ path }: InputFile): string | undefined {
  // Only the nearest folders: a user's home may well be called s123.
  return path.split(/[/\\]/).slice(-4, -1).findLast(isPersonName);
}

/** Who one file seems to be of. */
export function personIn(file: InputFile): string | undefined {
  return inName(file, BIDS_SUBJECT) ?? inName(file, SPELLED) ?? inFolder(file) ?? inName(file, INITIAL);
}

/** None unless one rule names the person of every file. */
export function fromPeople({ items }: Listing): Field[] {
  const by = (rule: (file: InputFile) => string | undefined): string[] | undefined =>
    items.every(({ file }) => rule(file)) ? items.map(({ file }) => rule(file) ?? "") : undefined;
  const [stated, spelled] = [BIDS_SUBJECT, SPELLED].map((pattern) => by((file) => inName(file, pattern)));
  const [folders, initials] = [by(inFolder), by((file) => inName(file, INITIAL))];
  // Within a subject's folder, s1 and s2 are sessions.
  const values = stated ?? spelled ?? (new Set(folders).size > 1 ? folders : (initials ?? folders));
  if (!values) return [];
  // Pictures called s1.png, s2.png, … in every class folder are merely numbered.
  const isCounter =
    values === initials && items.some(({ file, levels }, at) => levels.length > 0 && stemOf(file) === values[at]);
  const words = `the person in its ${values === folders ? "folder" : "file"}'s name`;
  const asGroup = isCounter ? RANK.name : RANK.folder;
  return [{ keys: ["subject"], words, values, asClass: RANK.onRequest, asGroup, isPerson: true, mustNest: isCounter }];
}
