import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sum } from "d3-array";
import { InferenceSession, Tensor } from "onnxruntime-node";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import type { ModelOptions, TrainRun } from "../../src-main/api/types.ts";
import { backbonesFolder } from "../../src-main/backbones/installed.ts";
import { fit, predict } from "../../src-main/library/index.ts";
import { patchPicture, TINY_CHANNELS, tinyBackbone, writePatchPictures } from "../support/backbones.ts";
import { openCore } from "../support/core.ts";
import { makePng } from "../support/make-images.ts";
import { scratch } from "../support/scratch.ts";

const folder = scratch();
const backbone = tinyBackbone(join(folder, "tiny.onnx"), "tokens");
const DEEP: ModelOptions = { features: "deep", backbone };
const fresh = writePatchPictures(join(folder, "new"), 2, 100);
const FRESH = (["green", "red"] as const).flatMap((colour) => [100, 101].map((seed) => patchPicture(colour, seed)));

const { core, add, train, study } = openCore(1);
const classify = (model: string, path = fresh) => core.request("models.predict", { model, paths: [path] });
const cached = async () => (await core.request("backbones.cache", {})).pictures;
let [dataset, run] = ["", {} as TrainRun];

/** Everything that is cached still works, and any new pass fails. */
function hideBackbones() {
  renameSync(backbonesFolder(), `${backbonesFolder()}-away`);
  onTestFinished(() => renameSync(`${backbonesFolder()}-away`, backbonesFolder()));
}

beforeAll(async () => {
  const source = writePatchPictures(join(folder, "patches"), 20);
  dataset = await add(source, { size: [8, 8] });
  rmSync(source, { recursive: true });
  run = await train({ dataset, model: DEEP });
});

describe("deep features", () => {
  it("see the colour that the dataset has lost, though its files are gone", async () => {
    expect(run.result?.test?.accuracy).toBe(1);
    expect((await train({ dataset })).result?.test?.accuracy).toBeLessThan(0.85);
    expect((await classify(run.id)).labels).toEqual(["green", "green", "red", "red"]);
  });

  it("are computed once, for all folds and methods", async () => {
    const entries = () => readdirSync(process.env.HLSMM_CACHE!, { recursive: true }).length;
    const before = entries();
    const network = join(backbonesFolder(), run.settings.model.backbone!, "model.onnx");
    writeFileSync(network, "Opening this would fail.");
    onTestFinished(() => writeFileSync(network, readFileSync(backbone)));
    const model = run.settings.model;
    const { results } = await study({ datasets: [dataset], methods: ["linear-svm", "rbf-svm"], folds: 2, model });
    expect([results.map(({ accuracy }) => accuracy), entries()]).toEqual([[1, 1], before]);
  });

  it("keep pictures and labels together through an edit", async () => {
    const { id } = await core.request("datasets.edit", { dataset, exclude: [0, 3, 25] });
    const before = await cached();
    const { accuracy, names } = await core.request("models.predict", { model: run.id, dataset: id });
    expect([accuracy, names.length, await cached()]).toEqual([1, 37, before]);
  });

  it("name a missing backbone by its hash, and say how to get one", async () => {
    hideBackbones();
    await expect(classify(run.id, writePatchPictures(scratch(), 1, 200))).rejects.toThrow(
      /tiny-\w{8} \(SHA-256 \w{12}…\) is not on this computer.*hlsmm backbone get PATH/,
    );
    await expect(train({ dataset, model: { features: "deep" } })).rejects.toThrow(/backbone get dinov2-small.*88 MB/);
  });

  it("give a large file the score that its own pixels give, from a small copy", async () => {
    const [large, random] = [scratch(), new Random(0, "large")];
    const pixels = { ...patchPicture("red", 0), width: 700, height: 500 };
    const values = Array.from(
      { length: 700 * 500 * 3 },
      (_, at) => [200, 90, 90][at % 3] + Math.round(8 * random.normal()),
    );
    writeFileSync(join(large, "large.png"), makePng({ ...pixels, values }));
    expect(readFileSync(join(large, "large.png")).length).toBeGreaterThan(512 << 10);
    const [score] = (await classify(run.id, large)).scores as number[];
    const [exported] = await runExported(run.id, Uint8Array.from(values), [1, 500, 700, 3]);
    expect(exported / score).toBeCloseTo(1, 2);
  });

  it("work on arrays in the library, as on the same pictures in files", async () => {
    const pictures = (["green", "red"] as const).flatMap((colour) =>
      Array.from({ length: 8 }, (_, seed) => patchPicture(colour, seed)),
    );
    const tensor = (all: typeof pictures) => ({
      data: Uint8Array.from(all.flatMap(({ values }) => values)),
      shape: [all.length, 48, 64, 3],
    });
    const model = await fit(
      tensor(pictures),
      [...pictures.keys()].map((at) => (at < 8 ? "green" : "red")),
      DEEP as never,
    );
    const [fromArray, fromFiles] = [await predict(model, tensor(FRESH)), await predict(model, fresh)];
    expect(fromArray.labels).toEqual(["green", "green", "red", "red"]);
    expect(fromArray.scores).toEqual(fromFiles.scores);
  });
});

describe("evidence", () => {
  it.each(["global", "entry", "sample", "none"] as const)("adds up to the score, scaled by %s", async (scale) => {
    const { id } = await train({ dataset, model: { ...DEEP, scale } });
    const { scores } = await classify(id);
    const { pictures } = await core.request("evidence.pictures", { model: id, paths: [fresh] });
    pictures.forEach(({ positions, token, offset, predicted }, at) => {
      const total = (sum(positions) + token + offset) * (predicted === "red" ? 1 : -1);
      expect(total / (scores[at] as number)).toBeCloseTo(1, 4);
    });
  });

  it("lies in the quarter that holds the colour, as do the first component and its patches", async () => {
    const isInside = (at: number) => at % 8 < 4 && at < 32;
    const shareInside = (values: (number | null)[]) =>
      sum(values, (value, at) => Number(isInside(at)) * Math.abs(value!)) / sum(values, (value) => Math.abs(value!));
    const { pictures } = await core.request("evidence.pictures", { model: run.id, dataset, indices: [0, 39] });
    for (const { positions } of pictures) expect(shareInside(positions)).toBeGreaterThan(0.9);
    const [panel] = await core.request("evidence.patches", { id: run.id });
    const [map, patches] = panel.kind === "panel" ? panel.figures.filter((each) => each.kind === "heat") : [];
    expect([shareInside(map.values) > 0.8, patches.y.ticks]).toEqual([true, ["red", "green"]]);
    const { rgba, width, height } = patches.picture!;
    const redness = (y: number) => {
      const [red, green] = Buffer.from(rgba, "base64").subarray(4 * (y * width + height / 4));
      return Math.sign(red - green);
    };
    expect([redness(height / 4), redness((3 * height) / 4)]).toEqual([1, -1]);
  });

  it("is refused for a kernel", async () => {
    const { id } = await train({ dataset, method: "rbf-svm", model: DEEP });
    await expect(core.request("evidence.pictures", { model: id, dataset })).rejects.toThrow("no sum over positions");
  });
});

async function runExported(id: string, pixels: Uint8Array, shape: number[]) {
  const out = join(scratch(), "model.onnx");
  await core.request("export.write", { subject: { kind: "model", id }, format: "onnx", out });
  const session = await InferenceSession.create(out, { intraOpNumThreads: 1 });
  const { scores } = await session.run({ pixels: new Tensor(new Uint8Array(pixels), shape) });
  return [...(scores.data as Float64Array)];
}

describe("the ONNX export", () => {
  it.each([
    ["maps", 13, [16, TINY_CHANNELS]],
    ["tokens", 18, [17, TINY_CHANNELS]],
    ["vector", 13, [1, TINY_CHANNELS]],
  ] as const)("goes from pixels to scores with a backbone that gives %s, in opset %i", async (output, opset, shape) => {
    const own = tinyBackbone(join(scratch(), "own.onnx"), output, opset);
    const { id } = await train({ dataset, model: { backbone: own } });
    expect((await core.request("models.get", { id })).features.shape).toEqual(shape);
    const exported = await runExported(id, Uint8Array.from(FRESH.flatMap(({ values }) => values)), [4, 48, 64, 3]);
    (await classify(id)).scores.forEach((score, at) => expect(exported[at] / (score as number)).toBeCloseTo(1, 3));
  });
});

describe("the original pictures", () => {
  const other = openCore(1);
  const packs = async (owner: typeof core) =>
    readdirSync(join((await owner.request("app.info", {})).workspace, "samples")).filter((name) =>
      /pictures$/.test(name),
    );

  it("travel in the archive of a run that used them, and go with their dataset", async () => {
    const open = async (id: string) => {
      const out = join(scratch(), "run.hlsmm-run");
      await core.request("export.write", { subject: { kind: "run", id }, format: "archive", out });
      await other.core.request("runs.import", { path: out });
    };
    await open((await train({ dataset, method: "linear-svm" })).id);
    expect(await packs(other.core)).toEqual([]);
    const [bare] = await other.core.request("datasets.list", {});
    const plan = other.core.request("runs.plan", { settings: { kind: "train", dataset: bare.id, model: DEEP } });
    expect((await plan).cautions.map(({ message }) => message).join()).toContain("has not kept its original pictures");
    await open(run.id);
    const [{ id }, ...others] = await other.core.request("datasets.list", {});
    expect([(await other.core.request("models.predict", { model: run.id, dataset: id })).accuracy, others]).toEqual([
      1,
      [],
    ]);
    await other.core.request("datasets.delete", { id, force: true });
    expect(await packs(other.core)).toEqual([]);
  });

  it("are backed up and checked", async () => {
    const [names, copy] = [await packs(core), join(scratch(), "copy")];
    await core.request("workspace.backup", { folder: copy });
    expect(readdirSync(join(copy, "samples"))).toEqual(expect.arrayContaining(names));
    const { originals } = await core.request("datasets.get", { id: dataset });
    const path = join((await core.request("app.info", {})).workspace, "samples", `${originals}.pictures`);
    writeFileSync(path, readFileSync(path).with(-1, 0));
    expect((await core.request("workspace.check", {})).problems[0].message).toMatch(/picture file .* is altered/);
    await expect(train({ dataset, model: DEEP })).rejects.toThrow("Import the same files again");
  });
});
