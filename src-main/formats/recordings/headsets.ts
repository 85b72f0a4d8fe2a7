/** What the exports of headsets hold beside the EEG. A headset is a row here. */

export interface Headset {
  name: string;
  /** Each of these fits the name of some column or channel. */
  signature: RegExp[];
  /** The names of the EEG. No other column is signal. */
  eeg: RegExp;
  /** The names of the columns that may hold markers, the likeliest first. */
  markers?: string[];
  /** Hz, where the headset has only one. */
  rate?: number;
  /** Where the EEG columns are only numbered and the electrodes are fixed. */
  electrodes?: string[];
}

const ELECTRODE = "(N|Fp|AF|FT|FC|F|TP|T|CP|C|PO|P|O|I)(z|\\d\\d?)";

const HEADSETS: Headset[] = [
  {
    name: "OpenBCI",
    signature: [/^Sample Index$/i, /^EXG Channel 0$/i],
    eeg: /^EXG Channel \d+$/i,
    markers: ["Marker Channel"],
  },
  { name: "BrainFlow", signature: [/^Package$/, /^EEG 1$/], eeg: /^EEG \d+$/, markers: ["Marker"] },
  {
    name: "Emotiv",
    signature: [/^(EEG\.)?Counter$/i, /^(EEG\.)?Interpolated$/i, new RegExp(`^(EEG\\.)?${ELECTRODE}$`, "i")],
    eeg: new RegExp(`^(EEG\\.)?${ELECTRODE}$`, "i"),
    markers: ["MarkerValueInt", "MARKER", "EEG.MarkerHardware", "MARKER_HARDWARE"],
  },
  {
    name: "Mind Monitor",
    signature: [/^RAW_TP9$/i, /^RAW_TP10$/i],
    eeg: /^RAW_/i,
    markers: ["Elements"],
  },
  { name: "muse-lsl", signature: [/^timestamps$/i, /^TP9$/i, /^Right AUX$/i], eeg: /^(TP9|AF7|AF8|TP10)$/i },
  {
    name: "Unicorn",
    signature: [/^(EEG ?8|PO8)$/i, /^Battery/i, /^Counter$/i, /^Gyro/i],
    eeg: /^(EEG ?[1-8]|[FCPO]z|C[34]|PO[78])$/i,
    markers: ["Trigger", "Trig"],
    rate: 250,
    electrodes: ["Fz", "C3", "Cz", "C4", "Pz", "PO7", "Oz", "PO8"],
  },
];

export function findHeadset(names: string[]): Headset | undefined {
  return HEADSETS.find(({ signature }) => signature.every((pattern) => names.some((name) => pattern.test(name))));
}

/** The columns of an export that has no header. */
export interface BareLayout {
  /** Those called Timestamp must hold dates, and those called Counter or Package must count. */
  columns: string[];
  /** How many columns a file may have, at least and at most. Any beyond `columns` are "Other". */
  width: [number, number];
  /** What the lines above the samples must say. */
  preamble?: RegExp;
}

function numbered(name: string, count: number, first = 1): string[] {
  return Array.from({ length: count }, (_, at) => `${name} ${first + at}`);
}

/** The GUI before version 5: a counter, the EEG, the accelerometer or other inputs, and perhaps the time. */
function oldOpenBci(channels: number, width: [number, number]): BareLayout {
  return { columns: ["Sample Index", ...numbered("EXG Channel", channels, 0)], width, preamble: /OpenBCI/i };
}

/** The rows of a board, as `BoardShim.get_board_descr` gives them. Early versions have no marker. */
function brainFlow(channels: number, width: number): BareLayout {
  const others = numbered("Other", width - channels - 3);
  return {
    columns: ["Package", ...numbered("EEG", channels), ...others, "Timestamp", "Marker"],
    width: [width - 1, width],
  };
}

const UNICORN = [
  ...numbered("EEG", 8),
  ...numbered("Accelerometer", 3),
  ...numbered("Gyroscope", 3),
  "Battery Level",
  "Counter",
  "Validation Indicator",
];

export const BARE_LAYOUTS: BareLayout[] = [
  oldOpenBci(4, [5, 10]), // Ganglion
  oldOpenBci(8, [11, 17]), // Cyton
  oldOpenBci(16, [18, 26]), // Cyton with Daisy
  brainFlow(4, 8), // Muse 2 and S
  brainFlow(4, 15), // Ganglion
  brainFlow(8, 24), // Cyton
  brainFlow(16, 32), // Cyton with Daisy
  { columns: [...UNICORN, "Timestamp", "Trigger"], width: [18, 19] }, // through BrainFlow
  { columns: [...UNICORN, "Trigger"], width: [16, 18] }, // Unicorn Recorder
];
