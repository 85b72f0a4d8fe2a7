export type Outcome<Result> = { ok: true; result: Result } | { ok: false; error: unknown };

/**
 * Keeps an answer to the newest question, with one request under way at a time.
 * An answer to an earlier question is dropped. One that may merely be out of date is delivered, and fetched again.
 */
export class Latest<Question, Result> {
  readonly #fetch: (question: Question) => Promise<Result>;
  readonly #deliver: (outcome: Outcome<Result>) => void;
  readonly #restMs: number;
  #question: Question | null = null;
  #wanted = false;
  #working = false;
  #wake = (): void => undefined;

  /** `restMs` spaces out refreshes, so that a study that ends hundreds of tasks a second costs few requests. */
  constructor(
    fetch: (question: Question) => Promise<Result>,
    deliver: (outcome: Outcome<Result>) => void,
    restMs: number,
  ) {
    this.#fetch = fetch;
    this.#deliver = deliver;
    this.#restMs = restMs;
  }

  /** Null asks nothing, and drops whatever is under way. */
  ask(question: Question | null): void {
    this.#question = question;
    this.#wake();
    this.refresh();
  }

  refresh(): void {
    this.#wanted = true;
    if (!this.#working) void this.#work();
  }

  async #work(): Promise<void> {
    this.#working = true;
    while (this.#wanted && this.#question !== null) {
      const question = this.#question;
      const asked = performance.now();
      this.#wanted = false;
      const outcome = await this.#fetch(question).then(
        (result) => ({ ok: true, result }) as const,
        (error: unknown) => ({ ok: false, error }) as const,
      );
      if (question !== this.#question) continue;
      this.#deliver(outcome);
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
        // A slow answer earns a longer rest, so that watching a large study leaves the cores to it.
        setTimeout(resolve, Math.max(this.#restMs, performance.now() - asked));
      });
    }
    this.#working = false;
  }
}
