/** Packs the app with electron-builder.yml around a stand-in for Electron's program, and runs what was packed. */
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { extractAll } from "@electron/asar";
import { FuseV1Options, getCurrentFuseWire } from "@electron/fuses";
import { beforeAll, describe, expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { makeMat73 } from "../support/make-mat.ts";
import { scratch } from "../support/scratch.ts";
import { packDesktop } from "./pack-desktop.ts";

const run = promisify(execFile);
/** As in Electron's program: a marker, the wire's version and length, and each fuse's default. */
const FUSE_WIRE = "dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08" + "10110001";

describe("the packed desktop app", () => {
  const folder = scratch();
  let [packed, archive] = ["", ""];

  beforeAll(async () => {
    const standIn = join(folder, "electron");
    mkdirSync(join(standIn, "resources"), { recursive: true });
    writeFileSync(join(standIn, "electron"), FUSE_WIRE);
    writeFileSync(join(standIn, "version"), manifest.dependencies.electron);
    packed = await packDesktop(standIn, join(folder, "release"));
    archive = join(packed, "resources", "app.asar");
    // Electron reads the archive as a folder of the same name. The files that lie beside it stay where they are.
    extractAll(archive, join(folder, "extracted"));
    renameSync(archive, join(folder, "app.asar"));
    renameSync(join(folder, "extracted"), archive);
  });

  test("has its fuses set", async () => {
    const wire = await getCurrentFuseWire(join(packed, "hl-smm"));
    const on = Object.entries(wire).filter(([, state]) => state === "1".charCodeAt(0));
    expect(on.map(([fuse]) => FuseV1Options[Number(fuse)])).toEqual([
      "EnableEmbeddedAsarIntegrityValidation",
      "OnlyLoadAppFromAsar",
    ]);
  });

  test("holds no Node, no command and no sources, but the licences and credits", () => {
    expect(readdirSync(archive).sort()).toEqual(["LICENSE", "dist", "package.json", "resources"]);
    expect(["hlsmm.js", "cli.js"].filter((name) => existsSync(join(archive, "dist", name)))).toEqual([]);
    for (const path of [
      "dist/licences/electron.txt",
      "dist/vendor/better-sqlite3/LICENSE",
      "resources/samples/README.md",
    ])
      expect(existsSync(join(`${archive}.unpacked`, path)), path).toBe(true);
  });

  test("holds this system's binaries only", () => {
    const files = readdirSync(`${archive}.unpacked`, { recursive: true, encoding: "utf8" });
    const { platform, arch } = process;
    expect(files.filter((name) => name.endsWith(".node")).sort()).toEqual([
      join("dist/vendor/better-sqlite3/prebuilds", `${platform}-${arch}.node`),
      join("dist/vendor/onnxruntime-node/bin/napi-v6", platform, arch, "onnxruntime_binding.node"),
    ]);
  });

  test("keeps the main process, the preload and the page inside the archive", () => {
    expect(
      readdirSync(join(`${archive}.unpacked`, "dist")).filter((name) => /^(electron|preload|renderer)/.test(name)),
    ).toEqual([]);
  });

  test("trains, draws and reads HDF5 with nothing but its own files", async () => {
    const work = scratch();
    const matFile = join(work, "data.mat");
    const X = { shape: [20, 3], values: Array.from({ length: 60 }, (_, at) => Math.sin(at)) };
    const y = { shape: [20, 1], values: Array.from({ length: 20 }, (_, row) => row % 2) };
    writeFileSync(matFile, await makeMat73({ X, y }));
    const { stdout, stderr } = await run(
      process.execPath,
      [join(import.meta.dirname, "packed-app.ts"), archive, work, matFile],
      { cwd: work },
    );
    const result = JSON.parse(stdout);
    expect(stderr).toBe("");
    expect(result).toMatchObject({ status: 0, run: { status: "done" }, imported: { samples: 20 } });
    // Linear classifiers score about 97% on this table; the commoner class is 63%.
    expect(result.run.accuracy).toBeGreaterThan(0.9);
    expect(readFileSync(join(work, "figure.png"), "latin1")).toMatch(/^.PNG/);
    expect(existsSync(result.icon)).toBe(true);
  });
});
