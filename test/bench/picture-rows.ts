import { readdirSync } from "node:fs";
import { join } from "node:path";
import { backboneNamed, pathOf } from "../../src-main/backbones/installed.ts";
import { type Bench, inTurns } from "./bench.ts";
import { FILES } from "./command-rows.ts";
import { race, type Rows } from "./lines.ts";

const [PICTURES, PASSED] = [2000, 100];

function jpegFolder(bench: Bench, count: number) {
  const folder = join(bench.folder, `jpeg-${count}`);
  bench.once(folder, () => bench.peer("pictures.write", { source: FILES.cifar, folder, count }));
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

/** These need `hlsmm backbone get`. */
export const longPictureRows: Rows = {
  /** Ours is a run with an empty cache less the same run again, so it includes the opening of the network. */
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
};
