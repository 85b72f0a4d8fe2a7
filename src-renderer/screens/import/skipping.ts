/** Every run of whole steps in a path. Any of them, in the `skip` option, leaves the file out. */
function stretchesOf(path: string): string[] {
  const steps = path.split("/");
  return steps.flatMap((_, from) => steps.slice(from).map((_, more) => steps.slice(from, from + more + 1).join("/")));
}

/** The files that `skip` leaves out. A word that is one file's whole name means that file alone. */
export function skippedAmong(files: string[], skip: string[]): Set<string> {
  const words = new Set(skip.map((word) => word.replaceAll("\\", "/").replace(/\/$/, "")));
  const listed = new Set(files);
  const isSkipped = (file: string): boolean =>
    stretchesOf(file).some((stretch) => words.has(stretch) && (stretch === file || !listed.has(stretch)));
  return new Set(words.size > 0 ? files.filter(isSkipped) : []);
}

/** The `skip` option that leaves out just these files. A folder with all of its files skipped is one word. */
export function skipOption(files: string[], skipped: Set<string>): string[] {
  const inUse = new Set(files.filter((file) => !skipped.has(file)).flatMap(stretchesOf));
  const wordOf = (file: string): string => {
    const folder = file.slice(0, Math.max(0, file.lastIndexOf("/")));
    return folder === "" || inUse.has(folder) ? file : folder;
  };
  return [...new Set([...skipped].map(wordOf))];
}
