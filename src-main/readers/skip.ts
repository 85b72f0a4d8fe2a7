import { UserError } from "../../native-workers/base/errors.ts";
import { quotedList } from "../base/words.ts";
import { distinctNames, type InputFile } from "../formats/bytes/files.ts";

const withSlashes = (path: string): string => `/${path.replaceAll("\\", "/")}/`.replace(/\/(\.?\/)+/g, "/");

/** The names under which files are listed and skipped: their paths from what the user gave, longer where two agree. */
export function listedNames(files: InputFile[]): string[] {
  const names = files.map(({ parts }) => parts.join("/"));
  return new Set(names).size === names.length ? names : distinctNames(files);
}

/** Every run of whole steps in a path: "b", "a/b" and "b/c" of "a/b/c". */
function* stretchesOf(path: string): Iterable<string> {
  const steps = withSlashes(path).split("/").slice(1, -1);
  for (let from = 0; from < steps.length; from++)
    for (let to = from + 1; to <= steps.length; to++) yield `/${steps.slice(from, to).join("/")}/`;
}

/** Leaves out the files and folders that `skip` names, each by its own name or with folders before it. */
export function withoutSkipped(files: InputFile[], skip: string[] | undefined, subject: string): InputFile[] {
  if (!skip?.length) return files;
  const names = listedNames(files);
  const unmatched = new Map(skip.map((word) => [withSlashes(word), word]));
  const listed = new Set(names.map(withSlashes));
  const wanted = new Set(unmatched.keys());
  const kept = files.filter(({ path }, at) => {
    const own = withSlashes(names[at]);
    // A word may reach above what the user gave, but must end within it: "home" skips nothing in /home/me/data.
    const endings = [...stretchesOf(path)].filter((stretch) => withSlashes(path).endsWith(stretch));
    const matches = [...stretchesOf(own), ...endings].filter(
      (stretch) => wanted.has(stretch) && (stretch === own || !listed.has(stretch)),
    );
    for (const stretch of matches) unmatched.delete(stretch);
    return matches.length === 0;
  });
  if (unmatched.size > 0) {
    const message = `${subject} holds no file or folder ${quotedList([...unmatched.values()])} to skip. Check the name.`;
    throw new UserError(message, "bad-input", "skip");
  }
  if (kept.length === 0) throw new UserError(`Every file of ${subject} is skipped. Keep some.`, "bad-input", "skip");
  return kept;
}
