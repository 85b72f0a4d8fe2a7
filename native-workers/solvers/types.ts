import type { ParameterTable } from "../base/parameters.ts";
import type { Shape } from "../base/samples.ts";
import type { TrainingSet } from "../linalg/training-set.ts";

/** What a solver can be told, in the symbols of docs/methods.md. A method's file may add keys, with `declare module`. */
export interface Parameters {
  solver?: "newton" | "pam";
  /** r */
  rank?: number;
  beta?: number;
  sigma?: number;
  /** τ₁ = τ₂ = τ₃ of PAM. */
  tau?: number;
  /** C */
  cost?: number;
  /** α */
  nuclear?: number;
  kappa?: number;
  /** s */
  truncate?: number;
  gamma?: number;
  degree?: number;
  maxIterations?: number;
  tolerance?: number;
}

/** A two-class problem on prepared (feature-mapped and scaled) samples. */
export interface Problem {
  samples: TrainingSet;
  /** m labels, each +1 or −1. */
  y: Float64Array;
  /** m positive weights, each multiplying its sample's loss. */
  weights: Float64Array;
  /** Which of the dataset's classes −1 and +1 stand for. The first two, where left out. */
  classes?: [number, number];
}

/** score = ⟨W, X⟩ + b */
export interface LinearDecision {
  kind: "linear";
  shape: Shape;
  /** p × q, row by row. */
  W: Float64Array;
  b: number;
}

/** score = Σ coefficientᵢ · k(supportᵢ, X) + b, with k = exp(−γ‖u − v‖²) or (γ⟨u, v⟩ + offset)^degree. */
export interface KernelDecision {
  kind: "kernel";
  kernel: "rbf" | "poly";
  gamma: number;
  degree: number;
  offset: number;
  /** n × pq */
  support: Float32Array;
  coefficients: Float64Array;
  b: number;
}

/** score = Σ weightₖ · log(fₖᵀ X fₖ) + b, where X is a covariance matrix and fₖ a spatial filter. */
export interface FilterDecision {
  kind: "filters";
  /** filters × channels */
  filters: Float64Array;
  weights: Float64Array;
  b: number;
}

export type Decision = LinearDecision | KernelDecision | FilterDecision;

export interface TracePoint {
  iteration: number;
  objective: number;
  /** ‖Wᵏ⁺¹ − Wᵏ‖, or the like for a solver that has no W. */
  step: number;
}

/** How near an HL-SMM fit is to a stationary point. */
export interface Optimality {
  stationarity: number;
  /** |Σ λᵢyᵢ| */
  balance: number;
  largestActiveSlack: number;
  safe: number;
  active: number;
  setAside: number;
}

export interface Solution {
  decision: Decision;
  objective: number;
  iterations: number;
  /** False when the iteration cap ended the fit. */
  converged: boolean;
  /** The relative duality gap, for the methods that have one. */
  gap?: number;
  optimality?: Optimality;
  /** Positions in the problem of the samples that no longer pull on the fit. */
  setAside: Int32Array;
  warnings: string[];
}

export interface SolveOptions {
  onIteration?: (point: TracePoint) => void;
  /**
   * For tuning: may start from this solver's last solution, stop at a looser tolerance and skip the reports. A kernel
   * decision then borrows the problem's samples, and lasts only until they are closed.
   */
  quick?: boolean;
}

/** One problem, ready to be solved for many parameters. It keeps what they can share, until `close`. */
export interface Solver {
  solve(parameters: Parameters, options?: SolveOptions): Solution;
  close(): void;
}

/** What a grid needs to know about the training part. */
export interface DataScale {
  count: number;
  shape: Shape;
  /** median ‖Xᵢ − X̄‖² */
  spread: number;
  /** Set where one class is much the smaller and has no weights to make up for it. */
  lopsided?: boolean;
}

export interface Grid {
  /** Complete settings, in an order that suits warm starts. */
  candidates: Parameters[];
  /** The position of the candidate to keep where the data say nothing. */
  preferred: number;
  /** Each candidate's squared distance from the preferred one, in which a factor of 10 in σ or C is 1. */
  distances?: number[];
  /** Set where the model is the plain mean of all the candidates' fits, with nothing to choose. */
  untuned?: boolean;
  /**
   * Paths along which the penalty weakens and the fits slow down, each as stretches of positions. Tuning leaves a path
   * once the score has clearly fallen by the end of a stretch.
   */
  paths?: number[][][];
}

/** What tells EEG trials apart: the power of ongoing rhythms, a waveform locked to the event, or a steady response. */
export type Paradigm = "rhythms" | "evoked" | "flicker";

/** A method that has no grid of that name gives its default one. */
export type GridPreset = "default" | "paper" | "untuned";

export interface Method {
  id: string;
  label: string;
  /** One sentence for a researcher who has not met the method. */
  description: string;
  /** The method's colour in every chart. */
  colour: string;
  /** What the label does not tell a reviewer, for a report's methods paragraph. */
  gloss?: string;
  parameters: ParameterTable<Parameters>;
  /** Set for methods that only make sense on EEG trials. */
  eegOnly?: boolean;
  /** The kinds of experiment that such a method is meant for. */
  paradigms?: Paradigm[];
  /** The feature map that it prescribes, unscaled, whatever the run asks for. `unfitted` leaves out its second stage. */
  input?: { id: string; unfitted?: boolean };
  /** Whether, when it is tuned, it screens outliers, averages settings and moves its threshold by default. */
  extraSteps?: boolean;
  /** The settings to try, given those that the user fixed. One candidate means nothing to tune. */
  grid(scale: DataScale, fixed: Parameters, preset: GridPreset): Grid;
  open(problem: Problem): Solver;
  /** The objective at weights that no solver gave, such as an average, from the slacks that they leave. */
  objectiveAt?(
    point: { w: Float64Array; slack: Float64Array },
    problem: Omit<Problem, "samples">,
    parameters: Parameters,
  ): number;
}
