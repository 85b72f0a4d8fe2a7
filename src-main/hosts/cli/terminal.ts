/** Results go to standard output; progress and warnings to standard error. */
import { SingleBar } from "cli-progress";
import { timeLeft } from "../../api/support.ts";
import type { Job } from "../../api/types.ts";
import { printable } from "./text.ts";

/** In a log file, a line this often takes the bar's place. */
const LOG_EVERY_MS = 5000;

export class Terminal {
  readonly #json: boolean;
  readonly #warnings: string[] = [];
  #bar: SingleBar | undefined;
  #logged = performance.now();

  constructor(json: boolean) {
    this.#json = json;
  }

  result(value: object, text: () => string): void {
    this.clearProgress();
    process.stdout.write(`${this.#json ? JSON.stringify(this.#withWarnings(value)) : printable(text())}\n`);
  }

  tell(message: string): void {
    this.clearProgress();
    process.stderr.write(`${printable(message)}\n`);
  }

  warn(messages: string[]): void {
    this.#warnings.push(...messages);
    for (const message of messages) this.tell(`Warning: ${message}`);
  }

  /** A program that reads the JSON sees every warning that a person would. */
  #withWarnings(value: object): object {
    if (this.#warnings.length === 0 || Array.isArray(value)) return value;
    const own = "warnings" in value && Array.isArray(value.warnings) ? (value.warnings as string[]) : [];
    return { ...value, warnings: [...own, ...this.#warnings.filter((message) => !own.includes(message))] };
  }

  showProgress([job]: Job[]): void {
    if (!job) return this.clearProgress();
    const left = job.secondsLeft !== null && job.secondsLeft >= 1 ? `, ${timeLeft(job.secondsLeft)}` : "";
    const text = printable(`${job.title}: ${job.stage}${left}`).replaceAll("\n", " ");
    const done = Math.round(100 * (job.fraction ?? 0));
    if (process.stderr.isTTY) {
      this.#bar ??= new SingleBar({
        format: "{bar} {value}% {text}",
        barsize: 24,
        clearOnComplete: true,
        linewrap: true,
        barCompleteChar: "█",
        barIncompleteChar: "░",
      });
      if (this.#bar.isActive) this.#bar.update(done, { text });
      else this.#bar.start(100, done, { text });
    } else if (performance.now() - this.#logged > LOG_EVERY_MS) {
      this.#logged = performance.now();
      process.stderr.write(`[${"#".repeat(done / 5).padEnd(20, "-")}] ${done}% ${text}\n`);
    }
  }

  clearProgress(): void {
    this.#bar?.stop();
  }
}
