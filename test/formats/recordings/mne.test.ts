import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { expectClose, folderOf, open, read } from "../../readers/recordings/helpers.ts";
import { makeBrainVision } from "../../support/make-brainvision.ts";
import { makeEdf } from "../../support/make-edf.ts";
import { makeFif } from "../../support/make-fif.ts";
import { makeGdf } from "../../support/make-gdf.ts";
import { plainRecording } from "../../support/make-recording.ts";
import { DATA, lacks, python } from "../../support/needs.ts";
import { scratch } from "../../support/scratch.ts";

/** For each path, what MNE reads (NumPy, for CSV). The samples go to a file, channel after channel, in SI units. */
const DESCRIBE = `import json, sys, mne, numpy as np
mne.set_log_level("ERROR")
paths, folder = json.load(sys.stdin)

def from_csv(path):
    table = np.loadtxt(path, delimiter=",", skiprows=1)
    names = open(path).readline().strip().split(",")[1:-1]
    events = [(row / 256, str(int(table[row, -1]))) for row in np.flatnonzero(table[:, -1])]
    return names, [256] * len(names), 1e-6 * table[:, 1:-1].T, events, []

def from_mne(path):
    if "Hypnogram" in path:
        notes = mne.read_annotations(path)
        return [], [], [[]], list(zip(notes.onset, notes.description)), []
    raw = mne.io.read_raw(path)
    events = list(zip(raw.annotations.onset - raw.first_time, raw.annotations.description))
    if "/bids/" in path:
        events = [(float(row[0]), row[2]) for row in np.loadtxt(path.replace("eeg.vhdr", "events.tsv"), str, skiprows=1, encoding="utf8")]
    triggers = [name for name, kind in zip(raw.ch_names, raw.get_channel_types()) if kind == "stim" or name == "DIG DTRIG"]
    if triggers:
        codes = raw.get_data(triggers[:1]) * (1e6 if triggers == ["DIG DTRIG"] else 1)
        lines = mne.io.RawArray(np.round(codes), mne.create_info(1, raw.info["sfreq"], "stim"))
        found = mne.find_events(lines, consecutive=True, shortest_event=1, mask=0xFFFF)
        events += [(sample / raw.info["sfreq"], str(code)) for sample, _, code in found]
    if "uneven" in path or "generator" in path:
        alone = [mne.io.read_raw(path, exclude=[other for other in raw.ch_names if other != name]) for name in raw.ch_names]
        return raw.ch_names, [one.info["sfreq"] for one in alone], [one.get_data()[0] for one in alone], events, triggers
    return raw.ch_names, [raw.info["sfreq"]] * len(raw.ch_names), raw.get_data(), events, triggers

described = []
for number, path in enumerate(paths):
    names, rates, signals, events, triggers = (from_csv if path.endswith(".csv") else from_mne)(path)
    np.concatenate(signals).tofile(f"{folder}/{number}")
    described.append(dict(names=names, rates=rates, events=events, triggers=triggers, samples=f"{folder}/{number}"))
print(json.dumps(described))`;

interface Described {
  names: string[];
  rates: number[];
  events: [number, string][];
  triggers: string[];
  samples: string;
}

const IN_SI = new Map(Object.entries({ µV: 1e-6, fT: 1e-15, µS: 1e-6, uS: 1e-6 }));

async function expectSameAs(theirs: Described, path: string) {
  const ours = await open([path]);
  expect(ours.channels.map(({ name }) => name)).toEqual(theirs.names);
  expectClose(
    ours.channels.map(({ rate }) => rate),
    theirs.rates,
    1e-9,
  );
  const samples = new Float64Array(new Uint8Array(readFileSync(theirs.samples)).buffer);
  let start = 0;
  ours.channels.forEach(({ name, unit, scale }, channel) => {
    const values = ours.read(channel).map((value) => value * scale * (IN_SI.get(unit) ?? 1));
    const expected = samples.subarray(start, (start += values.length));
    // A trigger channel is compared by its events: MNE keeps one more bit of it.
    if (!theirs.triggers.includes(name))
      expectClose(values, expected, 1e-7 * values.reduce((most, value) => Math.max(most, Math.abs(value)), 0));
  });
  expect(start).toBe(samples.length);
  const inOrder = (events: [number, string][]) =>
    events.toSorted((a, b) => Math.round(1e4 * (a[0] - b[0])) || a[1].localeCompare(b[1]));
  const [events, expected] = [inOrder(ours.events.map(({ time, name }) => [time, name])), inOrder(theirs.events)];
  expect(events.map(([, name]) => name)).toEqual(expected.map(([, name]) => name));
  expectClose(
    events.map(([time]) => time),
    expected.map(([time]) => time),
    1e-5,
  );
}

describe.skipIf(lacks("shared", "python"))("public recordings", () => {
  const all = lacks("shared")
    ? []
    : readdirSync(DATA, { recursive: true, encoding: "utf8" }).map((name) => join(DATA, name));
  const paths = all.filter(
    (path) => /\.([ebg]df|vhdr|set|fif)$|[/\\]eeg[/\\].*\.csv$/.test(path) && !path.includes("epochs"),
  );
  let described: Described[];
  beforeAll(() => void (described = python(DESCRIBE, [paths, scratch()])));

  it("are all found", () => expect(paths.length).toBeGreaterThanOrEqual(48));

  it.each(paths.map((path, at) => [relative(DATA, path), at] as const))("%s reads as in MNE", (_, at) =>
    expectSameAs(described[at], paths[at]),
  );

  it("give MNE's epochs, and SciPy's filtered trials", async () => {
    const sets = ["test_epochs.set", "test_epochs_onefile.set"].map((name) => join(DATA, "formats/eeglab", name));
    const run = join(DATA, "eeg/motor-imagery/S001R04.edf");
    const { epochs, trials, labels } = python(
      `import json, sys, mne, numpy as np
from scipy import signal
mne.set_log_level("ERROR")
sets, run = json.load(sys.stdin)
epochs = [mne.read_epochs_eeglab(path) for path in sets]
raw = mne.io.read_raw(run, preload=True).set_eeg_reference("average")
raw.apply_function(lambda x: signal.filtfilt(*signal.iirnotch(60, 30, 160), x))
raw.apply_function(lambda x: signal.sosfiltfilt(signal.butter(4, [8, 30], "band", fs=160, output="sos"), x))
events, _ = mne.events_from_annotations(raw, dict(T1=0, T2=1))
cut = mne.Epochs(raw, events, tmin=-0.5, tmax=1 - 1 / 160, baseline=(-0.5, -1 / 160), preload=True).crop(0.5)
print(json.dumps(dict(
    epochs=[dict(values=(1e6 * each.get_data()).ravel().tolist(), times=each.times.tolist(), names=each.ch_names) for each in epochs],
    trials=(1e6 * cut.get_data()).ravel().tolist(), labels=events[:, 2].tolist())))`,
      [sets, run],
    );
    for (const [at, path] of sets.entries()) {
      const data = await read([path]);
      expectClose(data.samples.values, epochs[at].values);
      expectClose(data.preparation.columns.values!, epochs[at].times);
      expect(data.preparation.rows.names).toEqual(epochs[at].names);
      expect([...data.labels].map((label) => data.classes[label])).toEqual(["S255", "S  8", "S255", "S  9"]);
    }
    const data = await read([run], {
      classes: ["T1", "T2"],
      reference: "average",
      notch: 60,
      band: [8, 30],
      window: [0.5, 1],
      baseline: [-0.5, 0],
    });
    expectClose(data.samples.values, trials);
    expect([...data.labels]).toEqual(labels);
  });
});

describe.skipIf(lacks("python"))("generated recordings", () => {
  it("read as in MNE, which shows that the generators write the real formats", async () => {
    const plain = plainRecording();
    const files = {
      "a.edf": makeEdf(plain),
      "b.bdf": makeEdf(plain, { bdf: true }),
      "one.gdf": makeGdf(plain, 1),
      "two.gdf": makeGdf(plain, 2, "float32"),
      "c_raw.fif": makeFif(plain, { firstSample: 250 }),
      ...makeBrainVision(plain, { vectorized: true, type: "float32" }),
    };
    const folder = folderOf(files);
    const paths = Object.keys(files)
      .slice(0, -2)
      .map((name) => join(folder, name));
    const described = python(DESCRIBE, [paths, scratch()]);
    for (const [at, path] of paths.entries()) await expectSameAs(described[at], path);
  });

  it("saved by MNE as split, packed, joined or epoched FIF give the same trials", async () => {
    const folder = scratch();
    const expected = python(
      `import json, sys, mne, numpy as np
mne.set_log_level("ERROR")
folder = json.load(sys.stdin)
info = mne.create_info(["C3", "a name of over fifteen letters", "C4", "Pz", "eye"], 500, ["eeg"] * 4 + ["eog"])
info["bads"] = ["Pz"]
raw = mne.io.RawArray(2e-5 * np.random.default_rng(0).normal(size=(5, 60000)), info, first_samp=1234).set_meas_date(1e9)
raw.set_annotations(mne.Annotations([1, 40, 80, 118, 60], [0, 0, 0, 0, 1], ["go: left", "stop", "go: left", "stop", "BAD_blink"]))
raw.save(f"{folder}/split_raw.fif", split_size=1_500_000)
raw.save(f"{folder}/packed_raw.fif.gz", fmt="double")
mne.concatenate_raws([raw.copy(), raw.copy()]).save(f"{folder}/joined_raw.fif")
events, codes = mne.events_from_annotations(raw)
epochs = mne.Epochs(raw, events, codes, -0.1, 0.198, baseline=None, picks="all", preload=True)
epochs.save(f"{folder}/saved-epo.fif")
print(json.dumps((1e6 * epochs.get_data()[:, :3]).ravel().tolist()))`,
      folder,
    );
    const parts = readdirSync(folder).filter((name) => name.startsWith("split"));
    expect(parts.length).toBeGreaterThan(1);
    for (const names of [["split_raw.fif"], parts, ["packed_raw.fif.gz"], ["saved-epo.fif"]]) {
      const data = await read(
        names.map((name) => join(folder, name)),
        { window: [-0.1, 0.2] },
      );
      expectClose(data.samples.values, expected);
      expect(data.classes).toEqual(["go: left", "stop"]);
      expect([...data.labels]).toEqual([0, 1, 0, 1]);
      expect(data.preparation.rows.names).toEqual(["C3", "a name of over fifteen letters", "C4"]);
    }
    const joined = await read([join(folder, "joined_raw.fif")], { window: [-1.5, 0] });
    expect(joined.warnings).toContain("Dropped 1 trial running off the recording and 1 trial reaching into a gap.");
  });
});
