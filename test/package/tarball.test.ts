/** Installs `npm pack`'s tarball in an empty folder, as a user would: with the machine's own Node, not the project's. */
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { tinyBackbone, writePatchPictures } from "../support/backbones.ts";
import { writeTable } from "../support/cli.ts";
import { ROOT } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

describe.skipIf(process.platform === "win32")("the installed tarball", () => {
  const folder = scratch();
  const options = {
    cwd: folder,
    env: {
      // Without what `npm test` sets for this project.
      ...Object.fromEntries(
        Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
      ),
      PATH: process.env
        .PATH!.split(delimiter)
        .filter((path) => !path.includes("node_modules"))
        .join(delimiter),
      HLSMM_WORKSPACE: join(folder, "workspace"),
    },
  };
  const run = async (program: string, ...words: string[]) =>
    (await promisify(execFile)(program, words, options)).stdout;
  /** As a global installation has it: no project's bin folder puts the newer Node first. */
  const command = join(folder, "node_modules", ".bin", "hlsmm");
  let packed: string[];

  beforeAll(async () => {
    // The build is done already; `prepare` would clean dist/ under the other tests.
    const [{ filename, files }] = JSON.parse(await run("npm", "pack", ROOT, "--ignore-scripts", "--json"));
    packed = files.map(({ path }: { path: string }) => path);
    writeFileSync(join(folder, "package.json"), "{}");
    await run("npm", "install", `./${filename}`, "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund");
  });

  test("holds the build and its notices, and no sources", () => {
    expect(packed).toEqual(expect.arrayContaining(["LICENSE", "dist/licences/core.txt", "dist/preload.cjs"]));
    expect(packed.filter((path) => /^(src-|native-workers|test|scripts)|\.build\.json/.test(path))).toEqual([]);
  });

  test("brings nothing that npm would run or compile", () => {
    const { packages } = JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8"));
    expect(Object.keys(packages)).toContain("node_modules/electron");
    expect(Object.keys(packages).filter((name) => packages[name].hasInstallScript)).toEqual([]);
    const files = readdirSync(join(folder, "node_modules"), { recursive: true, encoding: "utf8" });
    expect(files.filter((path) => path.endsWith("binding.gyp"))).toEqual([]);
  });

  test("trains with npx, and the library gives that model's scores in the machine's own Node", async () => {
    const table = writeTable(join(folder, "table.csv"), { gap: 3 });
    const trained = await run("npx", "--no", "--", "hlsmm", "train", table, "--out", "model.hlsmm", "--json");
    expect(JSON.parse(trained).test.accuracy).toBeGreaterThan(0.9);
    const { scores } = JSON.parse(await run(command, "predict", "model.hlsmm", table, "--json"));
    const script = `import { loadModel, predict } from "hl-smm";
      console.log(JSON.stringify((await predict(await loadModel("model.hlsmm"), "table.csv")).scores));`;
    expect(scores).toHaveLength(90);
    expect(JSON.parse(await run("node", "--input-type=module", "-e", script))).toEqual(
      scores.map((score: number) => expect.closeTo(score, 4)),
    );
  });

  test("runs a backbone, in the command and the library, with this system's runtime alone", async () => {
    const systems = packed.flatMap((path) => /onnxruntime-node\/bin\/[^/]+\/([^/]+\/[^/]+)\//.exec(path)?.[1] ?? []);
    expect([...new Set(systems)]).toEqual([`${process.platform}/${process.arch}`]);
    const [pictures, backbone] = [writePatchPictures(scratch(), 6), tinyBackbone(join(folder, "tiny.onnx"))];
    await run(command, "train", pictures, "--backbone", backbone, "--out", "deep.hlsmm");
    writePatchPictures(join(folder, "new"), 1, 100);
    const script = `import { loadModel, predict } from "hl-smm";
      console.log((await predict(await loadModel("deep.hlsmm"), "new")).labels.join());`;
    expect(await run("node", "--input-type=module", "-e", script)).toBe("green,red\n");
  });

  test("fits through the library", async () => {
    copyFileSync(join(folder, "node_modules", "hl-smm", "examples", "library.mjs"), join(folder, "library.mjs"));
    expect(JSON.parse(await run("node", "library.mjs")).classes).toEqual(["across", "down"]);
  });

  test("has types that need no other package", async () => {
    const source = `import { fit, predict } from "hl-smm";
      export const labels: string[] = (await predict(await fit([[1], [2]], ["a", "b"]), [[1]])).labels;
      // @ts-expect-error
      await fit([[1], [2]], ["a", "b"], { rank: "two" });`;
    writeFileSync(join(folder, "use.mts"), source);
    const tsc = join(ROOT, "node_modules", "typescript", "bin", "tsc");
    expect(
      await run(
        process.execPath,
        tsc,
        "--noEmit",
        "--skipDefaultLibCheck",
        "--strict",
        "--module",
        "nodenext",
        "use.mts",
      ),
    ).toBe("");
  });

  test("serves the window until it is told to stop", async () => {
    const server = spawn(command, ["serve", "--json"], options);
    onTestFinished(() => void server.kill());
    const { url } = JSON.parse(String(await once(server.stdout, "data")));
    const [, script] = /src="(.+?)"/.exec(await (await fetch(url)).text())!;
    expect((await fetch(new URL(script, url))).status).toBe(200);
    const imported = await fetch(`${url}api/datasets.importSample`, { method: "POST", body: '{"id":"breast-cancer"}' });
    expect(await imported.json()).toMatchObject({ result: { samples: 569 } });
    server.kill();
    expect(await once(server, "exit")).toEqual([0, null]);
  });

  test("leaves no server behind when npx is stopped", async () => {
    const npx = spawn("npx", ["--no", "--", "hlsmm", "serve", "--json"], options);
    const { url } = JSON.parse(String(await once(npx.stdout, "data")));
    npx.kill();
    // The pipes close when the last process that holds them has ended.
    await once(npx, "close");
    await expect(fetch(url)).rejects.toThrow();
  });

  test("says what to do on an old Node when the newer one was left out", async () => {
    const modules = join(folder, "node_modules");
    for (const name of readdirSync(modules).filter((name) => name.startsWith("node-")))
      renameSync(join(modules, name), join(folder, name));
    const pretend = 'data:text/javascript,Object.defineProperty(process.versions, "node", { value: "20.0.0" })';
    await expect(run(process.execPath, "--import", pretend, command, "list")).rejects.toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^Error: hlsmm needs Node 24 .* optional dependencies\.\n$/),
    });
  });
});
