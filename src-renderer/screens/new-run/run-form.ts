import { SLURM_SPECS, STUDY_SPLIT_SPECS, TIME_SPECS, TRAIN_SPLIT_SPECS } from "../../../src-main/api/drawing.ts";
import type {
  AppInfo,
  ModelOptions,
  NoiseKind,
  OptionSpec,
  RunRequest,
  StudySettings,
} from "../../../src-main/api/types.ts";
import { parseNumber, parseOptions, textsOf, type Parsed, type Texts } from "../../logic/options.ts";
import { NOISE_SPECS, RECORD_SPECS } from "../../logic/run-specs.ts";

export type Catalogue = Pick<AppInfo, "methods" | "modelOptions">;
type Sweep = StudySettings["sweep"][number];

/** The New run screen as the user has filled it in. */
export interface RunForm {
  kind: RunRequest["kind"];
  /** Ids. A train run uses the first dataset and the first method. */
  datasets: string[];
  /** Or just "all". */
  methods: string[];
  /** Another dataset to score on, or "". */
  test: string;
  /** Whether a clean run joins the noisy ones. */
  clean: boolean;
  /** Always two. One with no name is unused. */
  sweeps: { name: string; values: string }[];
  overTime: boolean;
  slurm: boolean;
  texts: Texts;
}

/** Parameters that none of the chosen methods takes are neither shown nor sent. */
export function modelSpecs({ methods, modelOptions }: Catalogue, chosen: string[]): OptionSpec[] {
  const takers = (key: string): AppInfo["methods"] => methods.filter(({ parameters }) => parameters.includes(key));
  const isChosen = ({ id, eegOnly }: AppInfo["methods"][number]): boolean =>
    chosen.includes(id) || chosen.includes("all") || (eegOnly && chosen.includes("eeg-baselines"));
  return modelOptions.filter(({ key }) => takers(key).length === 0 || takers(key).some(isChosen));
}

/** Null unless the text is one or more numbers, between commas or spaces. */
function numberList(text: string): number[] | null {
  const numbers = text
    .split(/[\s,;]+/)
    .filter(Boolean)
    .map(parseNumber);
  return numbers.length > 0 && numbers.every((value) => value !== null) ? [...new Set(numbers)] : null;
}

const NOT_NUMBERS = "List numbers between commas, such as 0.1, 0.2.";

function parseNoise({ texts, clean }: RunForm): Parsed<StudySettings["noise"]> {
  const errors: Record<string, string> = {};
  const noisy = NOISE_SPECS.flatMap(({ key }) => {
    const text = texts[key]?.[0]?.trim();
    const levels = text ? numberList(text) : [];
    if (!levels) errors[key] = NOT_NUMBERS;
    return (levels ?? []).map((level) => ({ kind: key as NoiseKind, level }));
  });
  const addClean = clean && noisy.length > 0 && noisy.every(({ level }) => level !== 0);
  return { values: addClean ? [{ kind: noisy[0].kind, level: 0 }, ...noisy] : noisy, errors };
}

function parseSweeps({ sweeps }: RunForm): Parsed<Sweep[]> {
  const errors: Record<string, string> = {};
  const values = sweeps.flatMap(({ name, values: text }, at) => {
    const numbers = name ? numberList(text) : null;
    if (name && !numbers) errors[`sweep${at}`] = NOT_NUMBERS;
    return numbers ? [{ name: name as Sweep["name"], values: numbers }] : [];
  });
  return { values, errors };
}

export function parseForm(form: RunForm, catalogue: Catalogue): Parsed<RunRequest> {
  const errors: Record<string, string> = {};
  const take = <Values>(parsed: Parsed<Values>): Values => (Object.assign(errors, parsed.errors), parsed.values);
  const read = <Values extends object>(specs: OptionSpec[]): Values => take(parseOptions<Values>(specs, form.texts));

  if (form.datasets.length === 0) errors.datasets = "Choose a dataset.";
  if (form.methods.length === 0) errors.methods = "Choose a method.";
  const common = { ...read<object>(RECORD_SPECS), model: read<ModelOptions>(modelSpecs(catalogue, form.methods)) };
  if (form.kind === "train") {
    const split = form.test ? { test: form.test } : read<object>(TRAIN_SPLIT_SPECS);
    return {
      values: { kind: "train", dataset: form.datasets[0], method: form.methods[0], ...split, ...common },
      errors,
    };
  }
  const windows = form.overTime && read<{ timeWidth?: number; timeStep?: number }>(TIME_SPECS);
  const values: RunRequest = {
    kind: "study",
    datasets: form.datasets,
    methods: form.methods,
    ...read<object>(STUDY_SPLIT_SPECS),
    noise: take(parseNoise(form)),
    sweep: take(parseSweeps(form)),
    ...(windows && { overTime: { width: windows.timeWidth, step: windows.timeStep } }),
    ...(form.slurm && { slurm: read<object>(SLURM_SPECS) }),
    ...common,
  };
  return { values, errors };
}

/** Settings may name datasets that this workspace lacks. Those are left for the user to choose. */
export function formOf(settings: RunRequest, catalogue: Catalogue, datasets: { id: string; name: string }[]): RunForm {
  const idsOf = (wanted: (string | undefined)[]): string[] =>
    wanted.flatMap(
      (key) => (datasets.find(({ id }) => id === key) ?? datasets.find(({ name }) => name === key))?.id ?? [],
    );
  const study = settings.kind === "study" ? settings : undefined;
  const noise = study?.noise ?? [];
  const levelsOf = (key: string): string =>
    noise.flatMap(({ kind, level }) => (kind === key && level > 0 ? [level] : [])).join(", ");
  const { seed, permutations, ...rest } = { permutations: 0, ...settings };
  return {
    kind: settings.kind,
    datasets: idsOf(settings.kind === "train" ? [settings.dataset] : settings.datasets),
    methods: settings.kind === "train" ? [settings.method ?? "hl-smm"] : (settings.methods ?? ["all"]),
    test: settings.kind === "train" ? (idsOf([settings.test])[0] ?? "") : "",
    clean: noise.length === 0 || noise.some(({ level }) => level === 0),
    sweeps: [0, 1].map((at) => ({
      name: study?.sweep?.[at]?.name ?? "",
      values: study?.sweep?.[at]?.values.join(", ") ?? "",
    })),
    overTime: study?.overTime !== undefined,
    slurm: study?.slurm !== undefined,
    texts: {
      ...textsOf([...STUDY_SPLIT_SPECS, ...RECORD_SPECS], {
        ...rest,
        seed: seed || undefined,
        permutations: permutations || undefined,
      }),
      ...textsOf(catalogue.modelOptions, settings.model ?? {}),
      ...textsOf(TIME_SPECS, { timeWidth: study?.overTime?.width, timeStep: study?.overTime?.step }),
      ...textsOf(SLURM_SPECS, study?.slurm ?? {}),
      ...Object.fromEntries(NOISE_SPECS.map(({ key }) => [key, [levelsOf(key)]])),
    },
  };
}
