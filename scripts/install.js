// Installs the dependencies unless they already match the lock file.
// Plain JavaScript, because it runs on the user's own Node before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

const STAMP = "node_modules/.installed-lock";
// Not `npm ci`, which would first delete the Node that may be running this. No dependency needs its install script.
// npm hands its own flags down to scripts, so those of `npm install --global` and `npm pack --dry-run` are undone.
const INSTALL =
  "install --no-save --ignore-scripts --include=dev --include=optional --global=false --dry-run=false --no-audit --no-fund --loglevel=error";

/** @param {string} node The Node to run npm on. */
function install(node) {
  const { npm_execpath: cli } = process.env;
  const npm = cli?.endsWith("npm-cli.js") ? `"${node}" "${cli}"` : "npm";
  const { status } = spawnSync(`${npm} ${INSTALL} --prefix=.`, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// npm prepares a git dependency by installing its temporary clone. With --global, that lands on top of the real one.
if (process.env._PACOTE_NO_PREPARE_ && process.env.npm_config_global === "true") {
  console.error("npm cannot install hl-smm globally from a git URL. Run `npm pack URL`, and install that tarball.");
  process.exit(1);
}

const wanted = createHash("sha256").update(readFileSync("package-lock.json")).digest("hex");
if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== wanted) {
  console.error("Installing dependencies…");
  install(process.execPath);
  // npm leaves out optional packages that ask for a newer Node than its own, such as the bundler's binding before
  // Node 20.19. By now the newer Node is first on the path.
  if (Number(process.versions.node.split(".")[0]) < 24) install("node");
  writeFileSync(STAMP, wanted);
}
