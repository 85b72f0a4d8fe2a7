import { UserError } from "../base/errors.ts";
import { cspLda } from "./eeg/csp-lda.ts";
import { fbcca } from "./eeg/fbcca.ts";
import { shrinkageLda } from "./eeg/shrinkage-lda.ts";
import { fbcspLr, tangentLr, xdawnLr } from "./eeg/tangent-lr.ts";
import { hlSmm } from "./hl-smm/method.ts";
import { polynomialSvm, rbfSvm } from "./kernel/methods.ts";
import { hingeSmm, leastSquaresSmm, linearSvm, pinballSmm, rampSmm, truncatedPinballSmm } from "./margin/methods.ts";
import type { Method } from "./types.ts";

/** Every method, in the order of forms, help and charts. */
export const METHODS: Method[] = [
  hlSmm,
  hingeSmm,
  pinballSmm,
  leastSquaresSmm,
  rampSmm,
  truncatedPinballSmm,
  linearSvm,
  rbfSvm,
  polynomialSvm,
  cspLda,
  tangentLr,
  shrinkageLda,
  fbcspLr,
  xdawnLr,
  fbcca,
];

export function methodById(id: string): Method {
  const method = METHODS.find((each) => each.id === id);
  if (method) return method;
  const ids = METHODS.map((each) => each.id).join(", ");
  throw new UserError(`There is no method "${id}". The methods are: ${ids}.`, "bad-input", "method");
}
