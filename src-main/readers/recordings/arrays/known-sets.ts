/** Public sets whose MAT files leave out what a reader needs, as MOABB's loaders supply it. */
export interface KnownSet {
  name: string;
  /** A file of the set has such a name, these channels and this rate. */
  file: RegExp;
  channels: string[];
  rate: number;
  /** Seconds from the start of a trial, which the file marks, to its cue. */
  cue: number;
}

export const KNOWN_SETS: KnownSet[] = [
  {
    name: "BCI Competition IV 2a",
    file: /^A0\d[TE]$/i,
    channels: "Fz FC3 FC1 FCz FC2 FC4 C5 C3 C1 Cz C2 C4 C6 CP3 CP1 CPz CP2 CP4 P1 Pz P2 POz EOG1 EOG2 EOG3".split(" "),
    rate: 250,
    cue: 2,
  },
];
