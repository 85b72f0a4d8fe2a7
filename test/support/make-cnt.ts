import { packNumbers, type PlainRecording } from "./make-recording.ts";

interface CntChoices {
  bits?: 16 | 32;
  /** The samples of one channel that follow each other. */
  block?: number;
  /** The header's count of samples, where it is not the true one. */
  claimed?: number;
  /** Events of no stimulus: their time, and their byte of keypad and acceptance. */
  marks?: [time: number, byte: number][];
}

const BASELINE = 7;

/** Neuroscan CNT, with a stored step of 0.5 µV. */
export function makeCnt({ names, rate, signals, events }: PlainRecording, choices: CntChoices = {}) {
  const { bits = 16, block = 1, claimed = signals[0].length, marks = [] } = choices;
  const [start, frame] = [900 + 75 * names.length, (bits / 8) * names.length];
  const header = Buffer.alloc(start);
  header.write("Version 3.0");
  header.writeUInt16LE(names.length, 370);
  header.writeUInt16LE(rate, 376);
  header.writeInt32LE(claimed, 864);
  header.writeInt32LE(start + frame * signals[0].length, 886);
  header.writeInt32LE(block > 1 ? (block * bits) / 8 : 1, 894);
  names.forEach((name, channel) => {
    const at = 900 + 75 * channel;
    header.write(name, at);
    header.writeFloatLE(100 + 50 * Math.cos(2 * channel), at + 19);
    header.writeFloatLE(100 + 50 * Math.sin(2 * channel), at + 23);
    header.writeInt16LE(BASELINE, at + 47);
    header.writeFloatLE(51.2, at + 59);
    header.writeFloatLE(2, at + 71);
  });
  const blocks = Array.from({ length: signals[0].length / block }, (_, at) =>
    signals.flatMap((signal) => signal.slice(at * block, (at + 1) * block).map((value) => 2 * value + BASELINE)),
  );
  const entries = [
    ...events.map(({ time, name }) => [time, Number(name), 0]),
    ...marks.map(([time, byte]) => [time, 0, byte]),
  ];
  const table = Buffer.alloc(9 + 19 * entries.length);
  table.writeUInt8(2);
  table.writeInt32LE(19 * entries.length, 1);
  entries
    .sort(([a], [b]) => a - b)
    .forEach(([time, code, byte], at) => {
      table.writeUInt16LE(code, 9 + 19 * at);
      table.writeUInt8(byte, 12 + 19 * at);
      table.writeInt32LE(start + frame * (Math.round(time * rate) + 1), 13 + 19 * at);
    });
  return Buffer.concat([header, packNumbers(bits === 16 ? "int16" : "int32", blocks.flat()), table]);
}
