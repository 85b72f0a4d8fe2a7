import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { datasetFigures } from "../../../src-main/figures/index.ts";
import { placeElectrodes } from "../../../src-main/signal/montage.ts";
import { positionOf } from "../../../src-main/signal/positions.ts";
import { makeEdf } from "../../support/make-edf.ts";
import { plainRecording } from "../../support/make-recording.ts";
import { DATA, lacks, python } from "../../support/needs.ts";
import { read } from "../helpers.ts";
import { expectClose, open } from "./helpers.ts";

/** The vertex, and half way down toward the right ear, the nose and the left ear. */
const POINTS = [
  [0, 0, 9],
  [6, 0, 6],
  [0, 6, 6],
  [-6, 0, 6],
];
const PLACES = [0, 0, 0.5, 0, 0, 0.5, -0.5, 0];

describe("a file's own electrode positions", () => {
  it.each([
    ["CapTrak", POINTS],
    ["EEGLAB", POINTS.map(([x, y, z]) => [y, -x, z])],
  ])("reach the scalp map from BIDS, in the space %s", async (system, points) => {
    const data = await read({
      "set/sub-1_task-a_eeg.edf": makeEdf(plainRecording({ names: ["E1", "E2", "E3", "E4"] })),
      [`set/sub-1_space-${system}_electrodes.tsv`]: [
        "name\tx\ty\tz",
        ...points.map((point, at) => [`E${at + 1}`, ...point].join("\t")),
      ].join("\n"),
      [`set/sub-1_space-${system}_coordsystem.json`]: JSON.stringify({ EEGCoordinateSystem: system }),
    });
    const map = datasetFigures(data).find((figure) => figure.kind === "scalp");
    expectClose(
      map!.electrodes.flatMap(({ x, y }) => [x, y]),
      PLACES,
    );
  });

  it("are turned to fit the names, and passed over where they cannot", () => {
    const names = ["Cz", "C4", "Fz", "C3"];
    expectClose(
      placeElectrodes(
        names,
        POINTS.map(([x, y, z]) => [y, -x, z]),
      )!.flatMap((place) => [place!.x, place!.y]),
      PLACES,
    );
    expect(placeElectrodes(["O1", "T7", "T8", "Fpz"], POINTS)).toBeNull();
    expect(
      placeElectrodes(
        names,
        POINTS.map(() => [0, 0, 0]),
      ),
    ).toBeNull();
  });

  it.skipIf(lacks("shared", "python"))("point where MNE's do", async () => {
    const paths = ["eeg/eeglab/eeglab_data.set", "formats/brainvision/testv2.vhdr"].map((path) => join(DATA, path));
    const theirs: (number[] | null)[][] = python(
      `import json, sys, mne, numpy as np
def directions(raw):
    points = np.array([channel["loc"][:3] for channel in raw.info["chs"]])
    return [(point / np.linalg.norm(point)).tolist() if np.nan_to_num(point).any() else None for point in points]
print(json.dumps([directions(mne.io.read_raw(path, verbose="error")) for path in json.load(sys.stdin)]))`,
      paths,
    );
    for (const [file, path] of paths.entries()) {
      const { channels } = await open([path]);
      const placed = channels.filter(({ name }, at) => theirs[file][at] && positionOf(name));
      expect(placed.length).toBeGreaterThan(20);
      for (const channel of placed) expectClose(channel.location!, theirs[file][channels.indexOf(channel)]!, 0.02);
    }
  });
});
