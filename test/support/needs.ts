import { execFileSync, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { existsSync, rmSync, symlinkSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "../..");
export const SHARED = resolve(ROOT, "../shared");
/** The public data: a copy beside the checkout, or else what `npm run fetch` has brought. */
export const DATA = process.env.HLSMM_DATA ?? [join(SHARED, "data")].find(existsSync) ?? join(ROOT, "data");
export const PEERS = join(ROOT, "scripts", "peers");

/** Where .ci/tools puts what Debian does not have. */
export const TOOLS = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "hl-smm-tests");
/** Where .ci/run puts the published backbones. Other tests see none, whatever the user has installed. */
export const BACKBONES = process.env.HLSMM_TEST_BACKBONES ?? join(TOOLS, "backbones");
export const WINDOWS = process.platform === "win32";

export function findProgram(name: string) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, WINDOWS ? `${name}.exe` : name))
    .find((path) => existsSync(path));
}

/** The Python that `npm run peers` makes. */
export const PEERS_PYTHON = join(ROOT, ".venv", WINDOWS ? "Scripts/python.exe" : "bin/python");
/** Without that one, Debian's own Python holds the scientific packages; the first on PATH may not. */
export const PYTHON = process.env.HLSMM_PYTHON ?? (existsSync(PEERS_PYTHON) ? PEERS_PYTHON : "/usr/bin/python3");
const PYTHONPATH = [PEERS, ...(PYTHON === "/usr/bin/python3" ? [join(TOOLS, "onnxruntime")] : [])].join(delimiter);
export const PYTHON_ENV = { ...process.env, PYTHONPATH, PYTHONUTF8: "1", HLSMM_DATA: DATA };
export const CHROMIUM = process.env.HLSMM_CHROMIUM ?? findProgram("chromium") ?? findProgram("google-chrome");
/** The folder that holds Electron's program. */
export const ELECTRON =
  process.env.HLSMM_ELECTRON ??
  [join(TOOLS, "electron")].find(existsSync) ??
  join(ROOT, "node_modules", "electron", "dist");
export const FASHION = ["/usr/share/datasets/fashion-mnist"].find(existsSync) ?? join(DATA, "images/fashion-mnist");

const hasModules = `import importlib.util as u, sys
sys.exit(not all(u.find_spec(m) for m in "numpy scipy sklearn mne PIL h5py openpyxl".split()))`;

/** Windows allows that only to administrators, and in developer mode. */
function canLinkFiles() {
  const link = join(tmpdir(), `hlsmm-link-${randomUUID()}`);
  try {
    symlinkSync(import.meta.filename, link);
    rmSync(link);
    return true;
  } catch {
    return false;
  }
}

const checks = {
  shared: () => ["tables", "eeg/trials", "images/orl-faces", "formats"].every((path) => existsSync(join(DATA, path))),
  paper: () => existsSync(join(SHARED, "paper.tex")),
  posix: () => !WINDOWS,
  links: canLinkFiles,
  python: () => spawnSync(PYTHON, ["-c", hasModules]).status === 0,
  onnxruntime: () => spawnSync(PYTHON, ["-c", "import onnxruntime"], { env: PYTHON_ENV }).status === 0,
  chromium: () => CHROMIUM !== undefined,
  octave: () => findProgram("octave-cli") !== undefined,
  poppler: () => findProgram("pdftoppm") !== undefined,
  latex: () => findProgram("pdflatex") !== undefined,
  backbones: () => ["dinov2-small", "resnet18"].every((name) => existsSync(join(BACKBONES, name, "model.safetensors"))),
  fashion: () => existsSync(FASHION),
  mounts: () => spawnSync("unshare", ["--map-root-user", "--mount", "true"]).status === 0,
  slurm: () => process.getuid?.() === 0 && ["sbatch", "slurmctld", "munged"].every(findProgram),
  electron: () => existsSync(join(ELECTRON, "electron")) && findProgram("Xvfb") !== undefined && process.arch === "x64",
  dpkg: () => process.getuid?.() === 0 && ["dpkg-deb", "gio", "desktop-file-validate"].every(findProgram),
  wine: () => findProgram("wine") !== undefined && existsSync(join(TOOLS, "windows")),
  "glibc 2.28": () => existsSync(join(TOOLS, "conda")),
};

const IN_WORDS: Record<string, string> = {
  shared: "the public data (npm run fetch)",
  fashion: "Fashion-MNIST (npm run fetch)",
  backbones: `both backbones (HLSMM_BACKBONES=${BACKBONES} hlsmm backbone get NAME)`,
  python: "the Python peers (npm run peers)",
};

/** For `describe.skipIf(lacks("shared"))`. Prints a notice when something is missing; in CI that is a failure. */
export function lacks(...needs: (keyof typeof checks)[]) {
  const missing = needs
    .filter((need) => !checks[need]())
    .map((need) => IN_WORDS[need] ?? need)
    .join(", ");
  if (missing && process.env.CI) throw new Error(`CI must not skip tests, but this is missing: ${missing}`);
  if (missing) console.warn(`Skipping tests that need: ${missing}`);
  return missing !== "";
}

/** Runs a script with `input` as JSON on standard input, and parses the JSON that it prints. */
export function python(script: string, input: unknown = null) {
  const options = { input: JSON.stringify(input), encoding: "utf8", maxBuffer: 1 << 30 } as const;
  return JSON.parse(execFileSync(PYTHON, ["-B", "-c", script], { ...options, env: PYTHON_ENV }));
}
