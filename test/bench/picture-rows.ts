import { readdirSync } from "node:fs";
import { join } from "node:path";
import { backboneNamed, backbonesFolder, pathOf } from "../../src-main/backbones/installed.ts";
import { tinyBackbone } from "../support/backbones.ts";
import { FASHION } from "../support/needs.ts";
import { type Bench, inTurns } from "./bench.ts";
import { FILES } from "./command-rows.ts";
import { megabytes, race, type Rows } from "./lines.ts";

const [PICTURES, PASSED] = [2000, 100];
const MOST_BYTES = 3e9;

function jpegFolder(bench: Bench, count: number) {
  const folder = join(bench.folder, `jpeg-${count}`);
  bench.once(`write ${folder}`, () => bench.peer("pictures.write", { source: FILES.cifar, folder, count }));
  return folder;
}

export const pictureRows: Rows = {
  jpeg(bench) {
    const folder = jpegFolder(bench, PICTURES);
    let round = 0;
    const ours = () => {
      const workspace = join(bench.folder, `jpeg-workspace-${round++}`);
      const { seconds, result } = bench.hlsmm(["import", folder, "--size", "48x64"], workspace);
      return { seconds, value: result.samples };
    };
    const theirs = () => {
      const input = { folder, size: [48, 64], out: join(bench.folder, "pillow.npy") };
      const { seconds, count } = bench.peer("pictures.read", input);
      return { seconds, value: count };
    };
    const sides = inTurns(2, [ours, theirs]);
    const names = { work: "`import --size 48x64` of 2,000 JPEGs of 320 × 240, on every core", against: "Pillow" };
    const quality = { text: `${sides[0].value} / ${sides[1].value} pictures`, isAsGood: sides[0].value === PICTURES };
    return [race(names, sides, quality, 1 / 1.5)];
  },
};

export const longPictureRows: Rows = {
  /**
   * Needs `hlsmm backbone get`. Ours is a run with an empty cache less the same run again, so it includes the opening
   * of the network.
   */
  extraction(bench) {
    const folder = jpegFolder(bench, PASSED);
    const paths = readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".jpg"))
      .map((name) => join(folder, name));
    return (bench.clock === "cpu" ? [1] : [1, 2]).map((threads) => {
      process.env.HLSMM_CACHE = join(bench.folder, `cache-${threads}`);
      const words = ["train", bench.dataset(folder), "--features", "deep", "--threads", threads];
      const [first, again] = [bench.hlsmm(words), bench.hlsmm(words)];
      const theirs = bench.peer("deep.extraction", { weights: pathOf(backboneNamed()), paths, threads });
      const work = `${PASSED} JPEGs through dinov2-small, on ${threads === 1 ? "one thread" : "two threads"}`;
      const quality = { text: "224 × 224 pixels, 32-bit floats", isAsGood: true };
      return race({ work, against: "PyTorch" }, [{ seconds: first.seconds - again.seconds }, theirs], quality, 1);
    });
  },

  /** A stand-in gives matrices of dinov2-small's 17 × 384 at a hundredth of the cost. */
  "deep-memory"(bench) {
    process.env.HLSMM_CACHE = join(bench.folder, "cache");
    const installed = backbonesFolder();
    process.env.HLSMM_BACKBONES = join(bench.folder, "backbones");
    const out = join(bench.folder, "many.npz");
    bench.peer("deep.subset", { source: FASHION, out, pool: 4500, tested: 500 });
    const backbone = tinyBackbone(join(bench.folder, "stand-in.onnx"), "tokens", 13, 384);
    const { peakBytes } = bench.hlsmm(["train", out, "--classes", "7,9", "--backbone", backbone, "--threads", 2]);
    process.env.HLSMM_BACKBONES = installed;
    const miss =
      peakBytes > MOST_BYTES ? `${megabytes(peakBytes)}, where the target is ${megabytes(MOST_BYTES)}` : null;
    const work = "Peak memory of a tuned run on the deep features of 10,000 pictures, on two threads";
    return [{ work, against: "", ours: megabytes(peakBytes), theirs: "", ratio: "", quality: "", miss }];
  },
};
