import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import asc from "assemblyscript/asc";

const SOURCES = resolve(import.meta.dirname, "../native-workers/kernels");
const OUTPUT = resolve(import.meta.dirname, "../native-workers/linalg/generated");

/** The memory is supplied, and managed, by linalg/heap.ts. */
const FLAGS = "-O3 --noAssert --runtime stub --importMemory --sharedMemory --initialMemory 1 --maximumMemory 65536";

async function compile(files: string[], features: string): Promise<string> {
  let binary: Uint8Array = new Uint8Array();
  const { error, stderr } = await asc.main(
    [...files, "--baseDir", SOURCES, "--outFile", "kernels.wasm", "--enable", features, ...FLAGS.split(" ")],
    {
      writeFile(_name, contents) {
        if (typeof contents !== "string") binary = contents;
      },
    },
  );
  if (error) throw new Error(`The kernels do not compile.\n${stderr.toString()}`);
  return Buffer.from(binary).toString("base64");
}

/** The exported functions as TypeScript sees them, so that a wrong call fails the type check. */
function signatures(file: string): string[] {
  const source = readFileSync(join(SOURCES, file), "utf8");
  return [...source.matchAll(/^export function (\w+\([^)]*\): \w+)/gm)].map(([, signature]) =>
    signature.replace(/\s+/g, " ").replace(/: (?!void)\w+/g, ": number"),
  );
}

/** Compiles every file in native-workers/kernels into one module, with and without fused multiply-add. */
export async function buildKernels(): Promise<void> {
  const files = readdirSync(SOURCES).filter((name) => name.endsWith(".ts"));
  const module = [
    "// Written by scripts/build-kernels.ts.",
    `export interface Kernels {\n  ${files.flatMap(signatures).join(";\n  ")};\n}`,
    `export const RELAXED_SIMD: string = "${await compile(files, "simd,threads,relaxed-simd")}";`,
    `export const PLAIN_SIMD: string = "${await compile(files, "simd,threads")}";`,
  ];
  mkdirSync(OUTPUT, { recursive: true });
  const draft = join(OUTPUT, `kernels.${process.pid}.tmp`);
  writeFileSync(draft, module.join("\n") + "\n");
  renameSync(draft, join(OUTPUT, "kernels.ts"));
}

if (import.meta.filename === process.argv[1]) await buildKernels();
