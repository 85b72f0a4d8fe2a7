import { flagOf } from "../base/options.ts";
import { shellWord, windowsWord } from "../base/words.ts";
import type { RunSettings } from "./settings.ts";

const IS_WINDOWS = process.platform === "win32";
/** Names that would be taken for a flag or a pattern, or that a shell of this system cannot be told safely. */
const AWKWARD_NAME = IS_WINDOWS ? /^-|[*?$`"“-„%!&|<>^]|\\$/ : /^-/;

/** The command line that starts the same run in this system's shells. `nameOf` gives a dataset's name from its id. */
export function commandOf(settings: RunSettings, nameOf: (id: string) => string): string {
  const data = (id: string): string => (AWKWARD_NAME.test(nameOf(id)) ? id : nameOf(id));
  const flags = (values: object): string[] =>
    Object.entries(values)
      .filter(([, value]) => value !== undefined && value !== "" && value !== false)
      .flatMap(([key, value]) => (value === true ? [flagOf(key)] : [flagOf(key), String(value)]));
  const words =
    settings.kind === "train"
      ? [
          data(settings.dataset),
          ...flags({
            method: settings.method === "hl-smm" ? undefined : settings.method,
            test: settings.test && data(settings.test),
            holdout: settings.final ? undefined : settings.holdout,
          }),
          ...(settings.final ? ["--all", ...flags({ subject: settings.final.subject })] : []),
        ]
      : [
          ...settings.datasets.map(data),
          ...flags({
            methods: settings.methods,
            cv: settings.cv,
            folds: settings.folds,
            repeats: settings.repeats,
            holdout: settings.holdout,
            subjects: settings.subjects,
            noise: settings.noise.map(({ kind, level }) => `${kind}:${level}`).join(),
            permutations: settings.permutations || undefined,
          }),
          ...settings.sweep.flatMap(({ name, values }) => ["--sweep", `${name}=${values.join()}`]),
          ...(settings.overTime
            ? ["--over-time", ...flags({ timeWidth: settings.overTime.width, timeStep: settings.overTime.step })]
            : []),
          ...(settings.slurm ? ["--slurm", ...flags(settings.slurm)] : []),
        ];
  return ["hlsmm", settings.kind, ...words, ...flags({ ...settings.model, seed: settings.seed || undefined })]
    .map(IS_WINDOWS ? windowsWord : shellWord)
    .join(" ");
}
