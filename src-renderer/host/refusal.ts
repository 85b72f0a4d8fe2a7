import type { Failure, Reply } from "../../src-main/api/types.ts";

/** The core's refusal, as something to throw. */
export class Refusal extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.message);
    this.failure = failure;
  }
}

export function unwrap<Result>(reply: Reply<Result>): Result {
  if (reply.ok) return reply.result;
  throw new Refusal(reply.error);
}

export function failureOf(error: unknown): Failure {
  if (error instanceof Refusal) return error.failure;
  return { reason: "internal", message: error instanceof Error ? error.message : String(error) };
}
