/** Why something was refused, in a form that code can read. */
export type Reason =
  "bad-input" | "ambiguous" | "limit" | "not-found" | "conflict" | "storage" | "cancelled" | "internal";

/** A failure that the user can act on. Its message names the file, the cause and the cure. */
export class UserError extends Error {
  override readonly name = "UserError";
  readonly reason: Reason;
  /** The key of the option that would cure it, so that a form can point at the field. */
  readonly option?: string;

  constructor(message: string, reason: Reason = "bad-input", option?: string) {
    super(message);
    this.reason = reason;
    this.option = option;
  }
}

/** An error as it crosses a thread, a process or the wire. */
export interface Failure {
  reason: Reason;
  message: string;
  option?: string;
}

export function toFailure(error: unknown): Failure {
  if (error instanceof UserError) return { reason: error.reason, message: error.message, option: error.option };
  return { reason: "internal", message: error instanceof Error ? error.message : String(error) };
}

export function fromFailure(failure: Failure): UserError {
  return new UserError(failure.message, failure.reason, failure.option);
}
