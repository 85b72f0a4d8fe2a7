import { flagOf } from "../base/options.ts";
import { shellWord } from "../base/words.ts";
import type { RunSettings } from "./settings.ts";

/** The command line that starts the same run. `nameOf` gives a dataset's name from its id. */
export function commandOf(settings: RunSettings, nameOf: (id: string) => string): string {
  const data = (id: string): string => (nameOf(id).startsWith("-") ? id : nameOf(id));
  const flags = (values: object): string[] =>
    Object.entries(values).flatMap(([key, value]) =>
      value === undefined || value === "" ? [] : [flagOf(key), String(value)],
    );
  const words =
    settings.kind === "train"
      ? [
          data(settings.dataset),
          ...flags({
            method: settings.method === "hl-smm" ? undefined : settings.method,
            test: settings.test && data(settings.test),
            holdout: settings.holdout,
          }),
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
          ...(settings.slurm ? ["--slurm", ...flags(settings.slurm)] : []),
        ];
  return ["hlsmm", settings.kind, ...words, ...flags({ ...settings.model, seed: settings.seed || undefined })]
    .map(shellWord)
    .join(" ");
}
