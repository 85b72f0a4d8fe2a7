import type { Loss } from "./hl-smm-loss.ts";

const NEARLY_ALL = 0.9;

export function capWarning(solver: "newton" | "pam", iterations: number): string {
  const [name, unit] = solver === "pam" ? ["PAM", "iteration"] : ["The Newton solver", "sweep"];
  const cure = solver === "pam" ? ", or use the Newton solver" : "";
  return `${name} reached its cap of ${iterations} ${unit}${iterations === 1 ? "" : "s"} before it converged. Allow more iterations${cure}.`;
}

/** A model that has given up on nearly all samples, or on nearly all of one class, has learned next to nothing. */
export function setAsideWarnings(aside: Int32Array, { y, cutoff }: Loss): string[] {
  const cause = `because their slack exceeds √(β/σ) = ${Number(cutoff.toPrecision(3))}`;
  if (aside.length >= NEARLY_ALL * y.length) {
    return [
      `Nearly every sample was set aside (${aside.length} of ${y.length}), ${cause}, so the model has learned almost nothing. Raise β or lower σ.`,
    ];
  }
  return [-1, 1].flatMap((label) => {
    const size = y.filter((each) => each === label).length;
    const lost = aside.filter((i) => y[i] === label).length;
    if (lost === 0 || lost < NEARLY_ALL * size) return [];
    return `Nearly every sample of one class was set aside (${lost} of ${size}), ${cause}, so the model will hardly ever predict that class. Raise β, or balance the class weights.`;
  });
}
