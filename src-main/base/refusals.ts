import { UserError } from "../../native-workers/base/errors.ts";

/** For a `catch` that handles bad input only. A fault of ours is thrown on. */
export function asRefusal(error: unknown): UserError {
  if (error instanceof UserError) return error;
  throw error;
}

/** For a `catch` that carries on without what was refused. */
export function passOver(error: unknown): undefined {
  asRefusal(error);
}

export function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    return passOver(error);
  }
}
