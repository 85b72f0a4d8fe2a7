import { untrack } from "svelte";
import { toFailure } from "../../src-main/api/drawing.ts";
import type { Failure, RequestOf, ResultOf, Route } from "../../src-main/api/types.ts";
import { call } from "../host/index.ts";
import { Latest } from "../logic/latest.ts";
import { core, type Change } from "./core.svelte.ts";

const REFRESH_REST_MS = 300;
/** Long enough to let a word be typed. */
export const TYPING_MS = 250;

interface Options {
  /** Asks again when such an item changes; where the request has an id, only when that one does. */
  watch?: Change["what"];
  /** How long a changed request must stand before it is sent. */
  delayMs?: number;
}

/** Any query that gives such a value. */
export type Asked<Value> = Pick<Query<Route>, "failure" | "refresh"> & { value: Value | null };

/** The core's answer to a request that follows the screen's state. It lives as long as the component that makes it. */
export class Query<Name extends Route> {
  /** The last answer stays while the next is fetched, and after a failure. */
  value = $state.raw<ResultOf<Name> | null>(null);
  failure = $state.raw<Failure | null>(null);
  /** Whether `value` answers an earlier request than the present one. */
  stale = $state(true);
  readonly #latest: Latest<string, ResultOf<Name>>;

  /** `request` gives null while there is nothing to ask. */
  constructor(route: Name, request: () => RequestOf<Name> | null, { watch, delayMs = 0 }: Options = {}) {
    this.#latest = new Latest(
      (question) => call(route, JSON.parse(question)),
      (outcome) => {
        if (outcome.ok) this.value = outcome.result;
        this.failure = outcome.ok ? null : toFailure(outcome.error);
        this.stale = false;
      },
      REFRESH_REST_MS,
    );

    const question = $derived(JSON.stringify(request()));
    $effect(() => {
      const asked = question;
      this.stale = true;
      if (asked === "null") return undefined;
      const timer = setTimeout(() => this.#latest.ask(asked), untrack(() => this.value) === null ? 0 : delayMs);
      return () => {
        clearTimeout(timer);
        this.#latest.ask(null);
      };
    });

    $effect(() =>
      core.watch((change) => {
        const id: unknown = JSON.parse(question)?.id;
        if (change.what === watch && (!change.id || !id || change.id === id)) this.refresh();
      }),
    );
  }

  refresh(): void {
    this.#latest.refresh();
  }
}
