import { UserError } from "../errors.ts";
import { hlSmm } from "./hl-smm.ts";
import type { Method } from "./types.ts";

/** Every method, in the order of forms, help and charts. */
export const METHODS: Method[] = [hlSmm];

export function methodById(id: string): Method {
  const method = METHODS.find((each) => each.id === id);
  if (method) return method;
  const ids = METHODS.map((each) => each.id).join(", ");
  throw new UserError(`There is no method "${id}". The methods are: ${ids}.`, "bad-input", "method");
}
