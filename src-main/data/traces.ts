/** A few seconds of one recording, to be drawn. */
export interface TraceView {
  file: string;
  rate: number;
  /** The recorded time, without the gaps. */
  seconds: number;
  /** In µV, thinned for drawing. */
  traces: { start: number; step: number; channels: { name: string; values: number[] }[] };
  /** The events in that span. */
  marks: { time: number; name: string; dropped: boolean }[];
  /** Where the views before and after this one start, and the last of the file. Null where there is none. */
  starts: { previous: number | null; next: number | null; last: number };
}
