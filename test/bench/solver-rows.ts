// One fit on samples that are ready in memory, on either side. Ours includes copying them into the kernels' memory.
import { methodById } from "../../native-workers/solvers/methods.ts";
import type { Parameters } from "../../native-workers/solvers/types.ts";
import { loadReference, REFERENCE, type ReferenceName, toProblem, type TwoClasses } from "../support/problems.ts";
import { type Bench, inTurns, least, type Timed } from "./bench.ts";
import { objectives, race, type Rows } from "./lines.ts";

export const SETTING = { beta: 0.1, sigma: 0.01 };
/** In each of the rounds. */
export const REPEATS = { newton: 9, pam: 1 };
export const ROUNDS = 3;
const HINGE = { cost: 0.1, nuclear: 1, tolerance: 1e-4 };

export function timeFit(bench: Bench, repeats: number, method: string, data: TwoClasses, parameters: Parameters) {
  return least(repeats, () =>
    bench.time(() => {
      const problem = toProblem(data);
      const solver = methodById(method).open(problem);
      const { objective } = solver.solve(parameters);
      solver.close();
      problem.samples.close();
      return objective;
    }),
  );
}

function ours(bench: Bench, name: ReferenceName, solver: "newton" | "pam") {
  const parameters = { ...SETTING, solver, rank: REFERENCE[name].rank };
  const whole = solver === "pam" && { tolerance: 0, maxIterations: 1000 };
  return timeFit(bench, REPEATS[solver], "hl-smm", loadReference(name), { ...parameters, ...whole });
}

export function numpy(bench: Bench, name: ReferenceName, solver: "newton" | "pam"): Timed {
  const input = { ...SETTING, name, solver, rank: REFERENCE[name].rank, repeats: REPEATS[solver] };
  return bench.peer("fits.hl_smm", input);
}

function objectiveRace(work: string, against: string, first: Timed, second: Timed, target: number) {
  return race({ work, against }, [first, second], objectives(first, second), target);
}

export const solverRows: Rows = {
  newton: (bench) =>
    (["cifar", "caltech"] as const).map((name) => {
      const [first, second] = inTurns(ROUNDS, [() => ours(bench, name, "newton"), () => numpy(bench, name, "newton")]);
      return objectiveRace(`One Newton fit, ${name}`, "NumPy Newton", first, second, 1);
    }),

  "newton-pam": (bench) => {
    const [first, second] = inTurns(ROUNDS, [() => ours(bench, "cifar", "newton"), () => numpy(bench, "cifar", "pam")]);
    return [objectiveRace("One Newton fit, cifar", "NumPy PAM, 1000 iterations", first, second, 60)];
  },

  pam: (bench) =>
    (["cifar", "caltech"] as const).map((name) => {
      const [first, second] = inTurns(ROUNDS, [() => ours(bench, name, "pam"), () => numpy(bench, name, "pam")]);
      return objectiveRace(`1000 PAM iterations, ${name}`, "NumPy PAM", first, second, 1.5);
    }),

  hinge: (bench) =>
    (["caltech", "spambase"] as const).map((name) => {
      const first = timeFit(bench, 5, "hinge-smm", loadReference(name), HINGE);
      const second = bench.peer("fits.hinge", { ...HINGE, name, repeats: 3 });
      return objectiveRace(`Hinge-SMM to a gap of 10⁻⁴, ${name}`, "NumPy accelerated gradient", first, second, 5);
    }),
};
