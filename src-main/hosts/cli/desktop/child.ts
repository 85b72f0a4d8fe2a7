import type { ChildProcess } from "node:child_process";

/** Enough of a program's last words to hold the cause. */
const KEPT_CHARACTERS = 8000;

/** The line that says why, without Chromium's prefix or Node's stack. */
function causeIn(errors: string): string | undefined {
  const lines = errors.split("\n").filter((line) => /^\S/.test(line));
  const line =
    lines.find((text) => text.includes("FATAL")) ?? lines.find((text) => /error/i.test(text)) ?? lines.at(-1);
  return line?.replace(/^\[.*?\] |^\w*Error: /, "").replace(/\.?\s*$/, "");
}

/** Waits for a program whose standard error is a pipe. Null if it ended well; else why it did not, in one line. */
export function failureOf(child: ChildProcess): Promise<string | null> {
  let errors = "";
  child.stderr?.setEncoding("utf8").on("data", (text: string) => (errors = (errors + text).slice(-KEPT_CHARACTERS)));
  return new Promise((resolve) => {
    child.on("error", (error) => resolve(error.message));
    child.on("close", (status, signal) =>
      resolve(status === 0 ? null : (causeIn(errors) ?? signal ?? `exit status ${status}`)),
    );
    // A program that it started may hold the pipes open for good.
    child.on("exit", () => setTimeout(() => child.stdio.forEach((pipe) => pipe?.destroy()), 500).unref());
  });
}
