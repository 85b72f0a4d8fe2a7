import { type Files, interleave, packNumbers, type PlainRecording } from "./make-recording.ts";

const FORMATS = { int16: "INT_16", int32: "INT_32", float32: "IEEE_FLOAT_32" };

interface Choices {
  stem?: string;
  type?: keyof typeof FORMATS | "ascii";
  vectorized?: boolean;
  bigEndian?: boolean;
}

/** The header first. An event's name is "Type/Description", or a stimulus's description alone. */
export function makeBrainVision({ names, rate, signals, events }: PlainRecording, choices: Choices = {}): Files {
  const { stem = "run", type = "int16", vectorized = false, bigEndian = false } = choices;
  const header = [
    "Brain Vision Data Exchange Header File Version 1.0",
    "[Common Infos]",
    "Codepage=UTF-8",
    `DataFile=${stem}.eeg`,
    `MarkerFile=${stem}.vmrk`,
    `DataFormat=${type === "ascii" ? "ASCII" : "BINARY"}`,
    `DataOrientation=${vectorized ? "VECTORIZED" : "MULTIPLEXED"}`,
    `NumberOfChannels=${names.length}`,
    `SamplingInterval=${1e6 / rate}`,
    ...(type === "ascii"
      ? ["[ASCII Infos]", "DecimalSymbol=.", "SkipLines=0", "SkipColumns=0"]
      : ["[Binary Infos]", `BinaryFormat=${FORMATS[type]}`, `UseBigEndianOrder=${bigEndian ? "YES" : "NO"}`]),
    "[Channel Infos]",
    "; name, reference, resolution, unit",
    ...names.map((name, at) => `Ch${at + 1}=${name.replaceAll(",", "\\1")},,0.5,µV`),
  ];
  const markers = [
    "Brain Vision Data Exchange Marker File, Version 1.0",
    "[Common Infos]",
    "Codepage=UTF-8",
    `DataFile=${stem}.eeg`,
    "[Marker Infos]",
    ...events.map(({ time, name, duration = 1 / rate }, at) => {
      const described = name.includes("/") ? name.replace("/", ",") : `Stimulus,${name}`;
      return `Mk${at + 1}=${described},${Math.round(time * rate) + 1},${Math.round(duration * rate)},0`;
    }),
  ];
  const stored = signals.map((signal) => signal.map((value) => 2 * value));
  const lines = vectorized ? stored : stored[0].map((_, at) => stored.map((signal) => signal[at]));
  return {
    [`${stem}.vhdr`]: `${header.join("\r\n")}\r\n`,
    [`${stem}.vmrk`]: `${markers.join("\r\n")}\r\n`,
    [`${stem}.eeg`]:
      type === "ascii"
        ? lines.map((line) => `${line.join(" ")}\n`).join("")
        : packNumbers(type, vectorized ? stored.flat() : interleave(stored), !bigEndian),
  };
}
