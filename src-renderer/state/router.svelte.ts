import { amend, parsePlace, type Params } from "../logic/routes.ts";

class Router {
  place = $state.raw(parsePlace(location.hash));

  constructor() {
    addEventListener("hashchange", () => (this.place = parsePlace(location.hash)));
  }

  go(address: string): void {
    location.hash = address;
  }

  /** Changes a tab, a filter or a page. It survives a reload, but Back leaves the screen. */
  set(changes: Params): void {
    history.replaceState(null, "", amend(this.place, changes));
    this.place = parsePlace(location.hash);
  }

  text(name: string): string | undefined {
    return this.place.params.get(name) ?? undefined;
  }

  /** A position in a list; 0 where the address gives none. */
  index(name: string): number {
    return Math.max(0, Math.trunc(Number(this.text(name))) || 0);
  }

  /** One of `choices`; undefined where the address names none of them. */
  among<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    return choices.find((choice) => choice === this.text(name));
  }
}

export const router = new Router();
