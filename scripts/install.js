// Installs the dependencies unless they already match the lock file, and sees that `node` in a script is new enough.
// Plain JavaScript, because it runs on the user's own Node before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

const STAMP = "node_modules/.installed-lock";
// No dependency needs its install script. npm hands its own flags down to scripts, so those of
// `npm install --global` and `npm pack --dry-run` are undone.
const FLAGS = "--ignore-scripts --prefix=. --global=false --dry-run=false --no-audit --no-fund";

/** @param {string} message */
function refuse(message) {
  console.error(message);
  process.exit(1);
}

/** @param {string} version Such as v20.1.0. */
function isOld(version) {
  return !(Number.parseInt(version.slice(1)) >= 24);
}

/**
 * @param {string} command
 * @param {string} node The Node to run npm on.
 */
function npm(command, node = process.execPath) {
  const { npm_execpath: cli } = process.env;
  const program = cli?.endsWith("npm-cli.js") ? `"${node}" "${cli}"` : "npm";
  const { status } = spawnSync(`${program} ${command} ${FLAGS}`, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** npm 10 removes the link to the packaged Node along with those of other systems, which have the same name. */
function linkNode() {
  const isLinked = () => !isOld(spawnSync("node --version", { shell: true, encoding: "utf8" }).stdout);
  if (isLinked()) return;
  npm("rebuild --silent");
  if (!isLinked())
    refuse(
      "Building needs Node 24, and the one that comes with the project does not run here. It needs Windows 10, macOS 13.5 or a Linux with glibc 2.28. Update the system, or Node.",
    );
}

/** @param {string} [node] */
function install(node) {
  // Not `npm ci`, which would first delete the Node that may be running this.
  npm("install --no-save --include=dev --include=optional --loglevel=error", node);
  linkNode();
}

// npm prepares a git dependency by installing its temporary clone. With --global, that lands on top of the real one.
if (process.env._PACOTE_NO_PREPARE_ && process.env.npm_config_global === "true")
  refuse("npm cannot install hl-smm globally from a git URL. Run `npm pack URL`, and install that tarball.");

const wanted = createHash("sha256").update(readFileSync("package-lock.json")).digest("hex");
if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== wanted) {
  console.error("Installing dependencies…");
  install();
  // npm leaves out optional packages that ask for a newer Node than its own, such as the bundler's binding before
  // Node 20.19. By now the newer Node is first on the path.
  if (isOld(process.version)) install("node");
  writeFileSync(STAMP, wanted);
} else if (isOld(process.version)) {
  linkNode();
}
