/** `npm run peers`: makes .venv, a Python with the pinned packages that tests and measurements compare with. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { PEERS, PEERS_PYTHON, ROOT } from "../test/support/needs.ts";

const IS_RECENT = "import sys; sys.exit(sys.version_info < (3, 11))";

function run(program: string, words: string[]): void {
  const { status } = spawnSync(program, words, { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync(PEERS_PYTHON)) {
  const python = ["python3", "python", "py"].find((name) => spawnSync(name, ["-c", IS_RECENT]).status === 0);
  if (!python) {
    console.error("The peers need Python 3.11 or later, and none is on PATH. Install one, and run this again.");
    process.exit(2);
  }
  run(python, ["-m", "venv", join(ROOT, ".venv")]);
}
run(PEERS_PYTHON, ["-m", "pip", "install", "--requirement", join(PEERS, "requirements.txt")]);
