import { packNumbers, packText, type PlainRecording } from "./make-recording.ts";

const TYPE_CODES = { int16: 3, int32: 5, float32: 16, float64: 17 };

function packInt64(values: number[]) {
  return Buffer.from(BigInt64Array.from(values, BigInt).buffer);
}

/** Records of one second. Events must be named by numbers. */
export function makeGdf(
  { names, rate, signals, events }: PlainRecording,
  version: 1 | 2,
  type: keyof typeof TYPE_CODES = "int16",
) {
  const each = <Item>(item: Item) => names.map(() => item);
  const records = signals[0].length / rate;
  const fixed = Buffer.alloc(256);
  fixed.write(version === 1 ? "GDF 1.25" : "GDF 2.10");
  packInt64([version === 1 ? 256 * (names.length + 1) : names.length + 1]).copy(fixed, 184);
  Buffer.concat([packInt64([records]), packNumbers("int32", [1, 1, names.length])]).copy(fixed, 236);

  const digital = [...each(-2000), ...each(2000)];
  const channels = [
    ...names.map((name) => packText(name, 16)),
    ...each(Buffer.alloc(80)),
    ...(version === 1 ? each(packText("uV", 8)) : [...each(Buffer.alloc(6)), packNumbers("uint16", each(4275))]),
    packNumbers("float64", [...each(-1000), ...each(1000)]),
    version === 1 ? packInt64(digital) : packNumbers("float64", digital),
    ...each(Buffer.alloc(80)),
    packNumbers("int32", [...each(rate), ...each(TYPE_CODES[type])]),
    ...each(Buffer.alloc(32)),
  ];
  const samples = Array.from({ length: records }, (_, record) =>
    signals.flatMap((signal) => signal.slice(record * rate, (record + 1) * rate).map((value) => 2 * value)),
  );
  const table = [
    version === 1
      ? packNumbers("int32", [3 + (rate << 8), events.length])
      : packNumbers("int32", [3 + (events.length << 8)]),
    packNumbers("float32", version === 1 ? [] : [rate]),
    packNumbers(
      "int32",
      events.map(({ time }) => Math.round(time * rate) + 1),
    ),
    packNumbers("uint16", [...events.map(({ name }) => Number(name)), ...events.map(() => 0)]),
    packNumbers(
      "int32",
      events.map(({ duration = 0 }) => duration * rate),
    ),
  ];
  return Buffer.concat([fixed, ...channels, packNumbers(type, samples.flat()), ...table]);
}
