/** The Python and MATLAB versions of the app's steps. Each file stands beside the TypeScript that it mirrors. */
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packagePath } from "../../base/installation.ts";

const TREES = ["src-main", "native-workers"];
/** Among the files that the desktop app keeps outside its archive, where a thread can read them. */
const BUILT = join("vendor", "foreign-sources.json");

/** By each file's path in the project. */
type Sources = Record<string, string>;

function gather(): Sources {
  const paths = TREES.flatMap((tree) =>
    readdirSync(packagePath(tree), { recursive: true, encoding: "utf8" }).map((path) => join(tree, path)),
  );
  const foreign = paths.filter((path) => /\.(py|m)$/.test(path)).sort();
  const read = (path: string): string => readFileSync(packagePath(path), "utf8").replaceAll("\r\n", "\n");
  return Object.fromEntries(foreign.map((path) => [path.replaceAll("\\", "/"), read(path)]));
}

/** In a build, the copy beside the bundles. Run from source, the files themselves. */
export function foreignSources(): Sources {
  const built = join(import.meta.dirname, BUILT);
  return existsSync(built) ? JSON.parse(readFileSync(built, "utf8")) : gather();
}

/** For the build, which passes the folder of its bundles. */
export function copyForeignSources(outputFolder: string): void {
  mkdirSync(dirname(join(outputFolder, BUILT)), { recursive: true });
  writeFileSync(join(outputFolder, BUILT), JSON.stringify(gather()));
}
