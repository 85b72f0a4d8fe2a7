/** Writes EDF, EDF+ and BDF, for the bundled recording and for tests. */

export interface EdfSignal {
  label: string;
  unit: string;
  /** As many for each record. */
  values: ArrayLike<number>;
  /** The physical range; ±500 where left out. */
  range?: [number, number];
}

export interface EdfEvent {
  time: number;
  name: string;
  duration?: number;
}

export interface EdfContent {
  signals: EdfSignal[];
  /** When each record starts, in seconds. */
  onsets: number[];
  recordLength: number;
  /** Leave out for plain EDF. */
  events?: EdfEvent[];
  bdf?: boolean;
  patient?: string;
  encoding?: "utf8" | "latin1";
}

function annotationRecords({ onsets, events = [], encoding }: EdfContent): Buffer[] {
  return onsets.map((onset, record) => {
    const own = events.filter(
      ({ time }) =>
        Math.max(
          0,
          onsets.findLastIndex((start) => start <= time),
        ) === record,
    );
    const lists = own.map(
      ({ time, name, duration }) => `+${time}${duration ? `\x15${duration}` : ""}\x14${name}\x14\0`,
    );
    return Buffer.from(`+${onset}\x14\x14\0${lists.join("")}`, encoding);
  });
}

export function writeEdf(content: EdfContent): Uint8Array {
  const { signals, onsets, recordLength, events, bdf, encoding } = content;
  const [width, family] = bdf ? [3, "BDF"] : [2, "EDF"];
  const digital = [-(2 ** (8 * width - 1)), 2 ** (8 * width - 1) - 1];
  const annotations = events ? annotationRecords(content) : [];
  const textSamples = Math.ceil(Math.max(0, ...annotations.map(({ length }) => length)) / width);
  const described = signals.map(({ label, unit, values, range = [-500, 500] }) => ({
    label,
    unit,
    range,
    perRecord: values.length / onsets.length,
  }));
  if (events) described.push({ label: `${family} Annotations`, unit: "", range: [-1, 1], perRecord: textSamples });

  const field = (value: string | number, size: number): Buffer => {
    const bytes = Buffer.alloc(size, " ");
    bytes.write(String(value), encoding ?? "utf8");
    return bytes;
  };
  const column = (size: number, value: (signal: (typeof described)[number]) => string | number): Buffer[] =>
    described.map((signal) => field(value(signal), size));
  const gapped = onsets.some((onset, record) => Math.abs(onset - onsets[0] - record * recordLength) > 1e-6);
  const header = [
    bdf ? Buffer.from("\xffBIOSEMI", "latin1") : field(0, 8),
    field(content.patient ?? "X X X X", 80),
    field("Startdate X X X X", 80),
    field("01.01.8500.00.00", 16),
    field(256 * (described.length + 1), 8),
    field(events ? `${family}+${gapped ? "D" : "C"}` : "", 44),
    field(onsets.length, 8),
    field(recordLength, 8),
    field(described.length, 4),
    ...column(16, ({ label }) => label),
    ...column(80, () => ""),
    ...column(8, ({ unit }) => unit),
    ...[0, 1].flatMap((end) => column(8, ({ range }) => range[end])),
    ...digital.flatMap((end) => column(8, () => end)),
    ...column(80, () => ""),
    ...column(8, ({ perRecord }) => perRecord),
    ...column(32, () => ""),
  ];
  const records = onsets.flatMap((_, record) =>
    described.map(({ range: [low, high], perRecord }, signal) => {
      const bytes = Buffer.alloc(perRecord * width);
      if (signal === signals.length) annotations[record].copy(bytes);
      for (let at = 0; signal < signals.length && at < perRecord; at++) {
        const share = (signals[signal].values[record * perRecord + at] - low) / (high - low);
        bytes.writeIntLE(Math.round(digital[0] + share * (digital[1] - digital[0])), at * width, width);
      }
      return bytes;
    }),
  );
  return Buffer.concat([...header, ...records]);
}
