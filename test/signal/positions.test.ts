import { describe, expect, it } from "vitest";
import { positionOf } from "../../src-main/signal/positions.ts";
import { lacks, python } from "../support/needs.ts";

describe("10-05 positions", () => {
  it("spaces the midline and the central row by tenths of their contours", () => {
    const along = (names: string, axis: "x" | "y") =>
      names.split(" ").map((name) => Math.round(1e9 * positionOf(name)![axis]) / 1e8 + 0);
    expect(along("Iz Oz POz Pz CPz Cz FCz Fz AFz Fpz Nz", "y")).toEqual([-10, -8, -6, -4, -2, 0, 2, 4, 6, 8, 10]);
    expect(along("T9 T7 C5 C3 C1 Cz C2 C4 C6 T8 T10", "x")).toEqual([-10, -8, -6, -4, -2, 0, 2, 4, 6, 8, 10]);
  });

  it.each([
    ["Fc5.", "FC5"],
    ["Cz..", "Cz"],
    ["EEG C3-REF", "C3"],
    ["EEG FP1-LE", "Fp1"],
    ["C4-A1", "C4"],
    ["T3", "T7"],
    ["EEG T6-Ref", "P8"],
  ])("takes %s for %s", (written, standard) => {
    expect(positionOf(standard)).not.toBeNull();
    expect(positionOf(written)).toEqual(positionOf(standard));
  });

  it.each(["Fp1-F7", "EEG 001", "Right AUX", "C11", "constructor", ""])("has no place for %j", (name) => {
    expect(positionOf(name)).toBeNull();
  });
});

describe.skipIf(lacks("python"))("against MNE", () => {
  // Directions from the centre of the sphere that fits a montage best, with the vertex at Cz, in our projection.
  const montage = (name: string): Record<string, [number, number]> =>
    python(`import json, mne, numpy as np
places = mne.channels.make_standard_montage("${name}").get_positions()["ch_pos"]
P = np.array(list(places.values()))
centre = np.linalg.lstsq(np.c_[2 * P, np.ones(len(P))], (P ** 2).sum(1), rcond=None)[0][:3]
up = places["Cz"] - centre
up /= np.linalg.norm(up)
right = np.array([1, 0, 0]) - up[0] * up
x, y, z = np.array([right / np.linalg.norm(right), np.cross(up, right), up]) @ (P - centre).T
down, around = np.arctan2(np.hypot(x, y), z), np.arctan2(y, x)
down *= 0.8 / np.mean([down[list(places).index(name)] for name in ("Fpz", "T7", "T8", "Oz")])
print(json.dumps(dict(zip(places, np.c_[down * np.cos(around), down * np.sin(around)].tolist()))))`);

  // The first is of a real head's shape, the second of a sphere with whole degrees. Neighbours in 10-10 are 0.2 apart.
  it.each([
    ["standard_1005", 343, 0.035, 0.1],
    ["easycap-M1", 74, 0.01, 0.05],
  ])("places every electrode of %s", (name, count, meanLimit, worstLimit) => {
    const distances = Object.entries(montage(name)).map(([electrode, [x, y]]) => {
      const ours = positionOf(electrode)!;
      return Math.hypot(ours.x - x, ours.y - y);
    });
    expect(distances).toHaveLength(count);
    expect(distances.reduce((a, b) => a + b) / count).toBeLessThan(meanLimit);
    expect(Math.max(...distances)).toBeLessThan(worstLimit);
  });
});
