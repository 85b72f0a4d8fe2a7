import { type ChildProcessWithoutNullStreams, spawn, type StdioOptions } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Sqlite from "better-sqlite3";
import { Random } from "../../native-workers/base/random.ts";
import { ROOT, WINDOWS } from "./needs.ts";

export const HLSMM = join(ROOT, "dist", "hlsmm.js");

interface Place {
  cwd?: string;
  /** Added to this process's. */
  env?: NodeJS.ProcessEnv;
}

/** A Node whose `kill` asks it to stop, unless by SIGKILL, on Windows too. */
function spawnNode(words: string[], wrapper: string[], { cwd, env }: Place) {
  const hook = WINDOWS ? ["--import", new URL("gentle-signals.js", import.meta.url).href] : [];
  const [program, ...rest] = [...wrapper, process.execPath, ...hook, ...words];
  const stdio: StdioOptions = WINDOWS ? ["pipe", "pipe", "pipe", "ipc"] : "pipe";
  const child = spawn(program, rest, { cwd, env: { ...process.env, ...env }, stdio }) as ChildProcessWithoutNullStreams;
  const kill = child.kill.bind(child);
  if (WINDOWS)
    child.kill = (signal = "SIGTERM") =>
      signal !== "SIGKILL" && child.connected ? child.send(signal, () => undefined) : kill(signal);
  return child;
}

/** Starts a script, and gathers what it prints. `wrapper` goes before Node, as `prlimit` would. */
export function startNode(words: string[], wrapper: string[] = [], place: Place = {}) {
  const child = spawnNode(words, wrapper, place);
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  const ended = new Promise<typeof output & { status: number | null }>((resolve) =>
    child.on("close", (status) => resolve({ ...output, status })),
  );
  return { child, output, ended };
}

/** Starts the built command. */
export function startCli(workspace: string, words: string[], wrapper: string[] = [], { cwd, env }: Place = {}) {
  return startNode([HLSMM, ...words], wrapper, { cwd, env: { ...env, HLSMM_WORKSPACE: workspace } });
}

export function runCli(workspace: string, ...words: string[]) {
  return startCli(workspace, words).ended;
}

/** Runs a command that must succeed, with --json. */
export async function hlsmm(workspace: string, ...words: string[]) {
  const { status, stdout, stderr } = await runCli(workspace, ...words, "--json");
  if (status !== 0) throw new Error(`hlsmm ${words.join(" ")} ended with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

export async function until<Value>(look: () => Value | Promise<Value>, everyMs = 20) {
  for (const deadline = Date.now() + 120_000; Date.now() < deadline;) {
    const value = await look();
    if (value) return value as NonNullable<Value>;
    await new Promise((resolve) => setTimeout(resolve, everyMs));
  }
  throw new Error(`This never came true: ${look}`);
}

/** A simulated table whose classes differ in their first few columns. `groups` adds a column "site". */
export function writeTable(
  path: string,
  { rows = 90, columns = 6, classes = ["a", "b"], groups = 0, seed = 0, gap = 1.5 } = {},
) {
  const random = new Random(seed, "table");
  const header = [
    ...Array.from({ length: columns }, (_, column) => `x${column}`),
    ...(groups ? ["site"] : []),
    "label",
  ];
  const lines = Array.from({ length: rows }, (_, row) => {
    const label = row % classes.length;
    const values = Array.from({ length: columns }, (_, column) =>
      (random.normal() + (column % classes.length === label ? gap : 0)).toFixed(4),
    );
    const site = groups ? [`s${Math.floor((row * groups) / rows)}`] : [];
    return [...values, ...site, `"${classes[label].replaceAll('"', '""')}"`].join();
  });
  writeFileSync(path, [header.join(), ...lines, ""].join("\n"));
  return path;
}

/** What must be equal between two runs of the same settings: all but ids and times. */
export function numbersOf(run: Record<string, unknown>) {
  const { results, comparisons, test, objective, parameters, setAside } = run;
  const kept = { results, comparisons, test, objective, parameters, setAside };
  return JSON.parse(JSON.stringify(kept, (key, value) => (key === "seconds" ? undefined : value)));
}

/** One value from a workspace's database, read as another program would. Undefined until it has its tables. */
export function peek(workspace: string, query: string) {
  const path = join(workspace, "workspace.sqlite");
  if (!existsSync(path)) return undefined;
  const database = new Sqlite(path);
  try {
    const ready = database.pragma("user_version", { simple: true }) !== 0;
    return ready ? (database.prepare(query).pluck().get() as string | number | undefined) : undefined;
  } finally {
    database.close();
  }
}

/** Starts `hlsmm serve`. `call` gives a route's result, or throws its error. */
export async function startServing(workspace: string, wrapper: string[] = []) {
  const server = startCli(workspace, ["serve", "--json"], wrapper);
  const { url } = JSON.parse(await until(() => server.output.stdout)) as { url: string };
  const call = async (route: string, request: object = {}) => {
    const response = await fetch(`${url}api/${route}`, { method: "POST", body: JSON.stringify(request) });
    const reply = await response.json();
    if (!reply.ok) throw Object.assign(new Error(reply.error.message), reply.error);
    return reply.result;
  };
  const stop = () => {
    server.child.kill("SIGTERM");
    return server.ended;
  };
  return { ...server, url, call, stop };
}
