/** Who each recording is of, and what keeps trials together in a fold. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { listed, quoted } from "../../base/words.ts";
import { stemOf } from "../../formats/bytes/files.ts";
import type { InputFile } from "../../formats/bytes/input-file.ts";
import type { RecordingFile } from "../../formats/recordings/types.ts";

const BIDS_SUBJECT = /^(sub-[a-z0-9]+)(?:_|$)/i;
const WORD = "(?:s|sub|subj|subject|participant|patient|p|vp)";
/** S001R04, subject3_run1, rest_P07; and A01T, as in the BCI competitions. */
const NAMED_SUBJECT = new RegExp(
  `(?:^|[^a-z0-9])(?!p[13]00(?!\\d))(${WORD}[-_ ]?\\d+)|^([ab]\\d\\d)\\d{0,2}[te]$`,
  "i",
);
const SUBJECT_FOLDER = new RegExp(`^(?!p[13]00$)${WORD}[-_ ]?\\d+$`, "i");

export interface Subjects {
  /** By file. */
  names: string[];
  /** BIDS names state the subject; any other name only suggests it. */
  stated: boolean;
}

function fromName(file: InputFile, pattern: RegExp): string | undefined {
  return pattern.exec(stemOf(file))?.slice(1).find(Boolean);
}

function fromFolder({ path }: InputFile): string | undefined {
  // Only the nearest folders: a user's home may well be called s123.
  const folders = path.split(/[/\\]/).slice(-4, -1);
  return folders.findLast((folder) => SUBJECT_FOLDER.test(folder));
}

/** Null unless one rule names the subject of every file. */
export function findSubjects(sources: RecordingFile[]): Subjects | null {
  const by = (rule: (file: InputFile) => string | undefined): string[] | undefined => {
    const names = sources.flatMap(({ file }) => rule(file) ?? []);
    return names.length === sources.length ? names : undefined;
  };
  const stated = by((file) => fromName(file, BIDS_SUBJECT));
  // Within a subject's folder, s1 and s2 are sessions.
  const [folders, named] = [by(fromFolder), by((file) => fromName(file, NAMED_SUBJECT))];
  const names = stated ?? (new Set(folders).size > 1 ? folders : (named ?? folders));
  return names ? { names, stated: stated !== undefined } : null;
}

/** Each file's group, or null for none, with the option spelled out. */
export function chooseGroups(
  sources: RecordingFile[],
  subjects: Subjects | null,
  given: string | undefined,
  guesses: string[],
): { group: string; names: string[] | null } {
  const people = [...new Set(subjects?.names)];
  const byDefault = subjects?.stated && people.length > 1 ? "subject" : sources.length > 1 ? "file" : "none";
  const group = given?.toLowerCase() ?? byDefault;
  if (subjects && !subjects.stated) {
    const advice = group === "file" && people.length > 1 ? " To test on people not trained on, group by subject." : "";
    guesses.push(`Going by the names of the files and folders, the recordings are of ${listed(people)}.${advice}`);
  }
  if (!given && group !== "none") guesses.push(`The trials of one ${group} are a group, which folds keep together.`);
  if (group === "none") return { group, names: null };
  if (group === "file") return { group, names: sources.map(({ name }) => name) };
  if (group === "subject" && subjects) return { group, names: subjects.names };
  const message =
    group === "subject"
      ? "The files' names do not tell their subjects. Begin each with sub-01_, sub-02_, …, or use folders of such names."
      : `Recordings cannot be grouped by ${quoted(group)}. Choose file, subject or none.`;
  throw new UserError(message, "bad-input", "group");
}
