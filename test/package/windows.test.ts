/** The built command on Node for Windows, under Wine, on paths with spaces and accents. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, openSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { hlsmm, numbersOf, until, writeTable } from "../support/cli.ts";
import { lacks, ROOT, TOOLS } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const SAMPLES = join(ROOT, "resources/samples");
const STUDY = ["--methods", "hl-smm", "--rank", "2", "--beta", "0.1", "--sigma", "0.01", "--repeats", "30"];

describe.skipIf(lacks("wine"))("on Windows", () => {
  const folder = join(scratch(), "Données de Zoë");
  const at = (name: string) => join(folder, name);
  const env = { ...process.env, WINEPREFIX: join(TOOLS, "windows/prefix"), WINEDEBUG: "-all", LC_ALL: "C.UTF-8" };

  /** Wine cannot hand Node a pipe, so its output goes through files. */
  function startNode(...words: string[]) {
    const paths = ["out", "error"].map((name) => join(scratch(), name));
    const [out, error] = paths.map((path) => openSync(path, "w"));
    const program = join(TOOLS, "windows/node.exe");
    const child = spawn("wine", [program, ...words], { cwd: folder, env, stdio: ["ignore", out, error] });
    const output = () => ({ stdout: readFileSync(paths[0], "utf8"), stderr: readFileSync(paths[1], "utf8") });
    return { child, output, ended: once(child, "exit").then(([status]) => ({ status, ...output() })) };
  }

  // Not through the launcher, which asks for a newer Node than runs under Wine.
  const start = (...words: string[]) =>
    startNode(join(ROOT, "dist/cli.js"), ...words, "--json", "--threads", "1", "--workspace", "espace de travail é");

  async function run(...words: string[]) {
    const { status, stdout, stderr } = await start(...words).ended;
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  }

  /** Has another program keep a file open, until the function that it returns is called. */
  async function hold(path: string) {
    const script = 'fs.openSync(process.argv[1]); console.log("open"); setInterval(() => {}, 1000)';
    const { child, output, ended } = startNode("-e", script, path);
    await until(() => output().stdout);
    return () => (child.kill("SIGKILL"), ended);
  }

  beforeAll(async () => {
    mkdirSync(at("séance 1"), { recursive: true });
    writeTable(at("Patients é.csv"));
    // Keeps Wine up between the commands.
    spawnSync("wineserver", ["--persistent=10"], { env, stdio: "ignore" });
    await run("train", "Patients é.csv", "--out", "modèle 1.hlsmm");
  });

  test("each family of files is imported as on Linux, with PowerShell's lists and a wildcard", async () => {
    cpSync(join(SAMPLES, "simulated-motor-imagery.edf"), at("séance 1/run é.edf"));
    cpSync(join(SAMPLES, "fashion-mnist-shoes.zip"), at("séance 1/images é.zip"));
    await run("export", "Patients é", "--format", "npz", "--out", "séance 1\\arrays é.npz");
    const cases = [
      [
        ["séance 1\\*.EDF", "--band", "8 30"],
        [at("séance 1/run é.edf"), "--band", "8,30"],
      ],
      [["séance 1\\images é.zip"], [at("séance 1/images é.zip")]],
      [[`Z:${at("séance 1/arrays é.npz").replaceAll("/", "\\")}`], [at("séance 1/arrays é.npz")]],
    ];
    for (const [windows, linux] of cases) {
      const [{ hash, classes }, there] = await Promise.all([
        hlsmm(scratch(), "import", ...linux),
        run("import", ...windows),
      ]);
      expect(there).toMatchObject({ hash, classes });
    }
  });

  test("a killed study is resumed, to the numbers of an unbroken one on Linux", async () => {
    const { child, ended } = start("study", "Patients é", ...STUDY, "--name", "tuée");
    const look = async () => (await run("list")).runs.find(({ name }: { name: string }) => name === "tuée");
    // Wine's locks are not Linux's, so the database is not opened from here. A saved task's key shows in its log.
    const log = at("espace de travail é/workspace.sqlite-wal");
    await until(() => existsSync(log) && readFileSync(log).includes("0-0-2-0"), 5);
    child.kill("SIGSTOP");
    expect((await look()).status).toBe("running");
    child.kill("SIGKILL");
    await ended;
    expect((await look()).status).toBe("interrupted");
    const resumed = await run("resume", "tuée");
    expect(numbersOf(resumed)).toEqual(numbersOf(await hlsmm(scratch(), "study", at("Patients é.csv"), ...STUDY)));
    expect(resumed.command).toMatch(/^hlsmm study "Patients é" /);
  });

  test("predictions are those of Linux, and never replace their input, whatever its case", async () => {
    const predict = ["predict", "modèle 1.hlsmm", "Patients é.csv", "--out"];
    const { scores } = await hlsmm(scratch(), "predict", at("modèle 1.hlsmm"), at("Patients é.csv"));
    expect((await run(...predict, "résultat 1.csv")).scores).toEqual(scores);
    const before = readFileSync(at("Patients é.csv"));
    expect(await start(...predict, "patients É.csv").ended).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("reads that file"),
    });
    expect(readFileSync(at("Patients é.csv"))).toEqual(before);
  });

  test("an export over a file that is held open says so, and leaves it whole", async () => {
    const words = ["predict", "modèle 1.hlsmm", "Patients é.csv", "--out", "held.csv"];
    writeFileSync(at("held.csv"), "old");
    const letGo = await hold("held.csv");
    const { stderr } = await start(...words).ended;
    await letGo();
    expect(stderr).toMatch(/held\.csv: another program, such as Excel, has it open/);
    expect(readFileSync(at("held.csv"), "utf8")).toBe("old");
    expect(readdirSync(folder).filter((name) => name.endsWith(".part"))).toEqual([]);
  });

  test("a file is imported again while another run reads its samples", async () => {
    const { hash } = await run("show", "Patients é");
    const letGo = await hold(`espace de travail é\\samples\\${hash}.f32`);
    const { status, stderr } = await start("import", ".\\Patients é.csv").ended;
    await letGo();
    expect(status, stderr).toBe(0);
  });

  test("a chart is drawn", async () => {
    await run("export", "Patients é", "--format", "png", "--out", "figure é.png");
    expect(readFileSync(at("figure é.png"), "latin1")).toMatch(/^.PNG/);
  });
});
