<script lang="ts">
  import type { OptionSpec } from "../../src-main/api/types.ts";
  import { choiceLabel } from "../logic/labels.ts";
  import { boxCount } from "../logic/options.ts";
  import { blankWord } from "../logic/wording.ts";
  import { core } from "../state/core.svelte.ts";
  import { hint } from "../state/hint.svelte.ts";

  interface Props {
    spec: OptionSpec;
    boxes: string[];
    /** What applies while the field is empty. */
    guess?: string[];
    suggestions?: string[];
    error?: string;
    onchange(boxes: string[]): void;
  }

  const { spec, boxes, guess, suggestions, error, onchange }: Props = $props();
  const id = $props.id();
  /** A list that has "None" among its choices must not offer it twice. */
  const blank = $derived(spec.choices?.includes("none") ? "Auto" : blankWord(spec));
  /** A lone comma is a list with nothing in it. */
  const guessed = $derived(guess?.map((text) => (text === "," ? "None" : text)));
  const help = $derived(core.worded(spec.help).replaceAll("`", '"'));
  const places = $derived(Array.from({ length: boxCount(spec) }, (_, place) => place));
  const parts = $derived(spec.input === "shape" ? ["rows", "columns"] : ["from", "to"]);
  const shared = $derived({ "aria-invalid": Boolean(error), "aria-describedby": `${id}-help ${id}-error` });

  /** Changing one half of a guessed pair keeps the other half. */
  function type(changed: number, text: string): void {
    const before = boxes.some(Boolean) ? boxes : (guess ?? []);
    const after = places.map((place) => (place === changed ? text : (before[place] ?? "")));
    onchange(after);
  }
</script>

<div class="field" {@attach hint(help)}>
  <label for="{id}-0" class="muted">
    <span class="explained">{spec.label}</span>{spec.unit ? ` (${spec.unit})` : ""}
  </label>
  <div class="row boxes">
    {#if spec.input === "choice"}
      <select
        id="{id}-0"
        class:muted={!boxes[0]}
        value={boxes[0] ?? ""}
        onchange={(event) => onchange([event.currentTarget.value])}
        {...shared}
      >
        <option value="">{guess ? `Auto: ${choiceLabel(guess[0], spec)}` : blank}</option>
        {#each spec.choices ?? [] as choice (choice)}<option value={choice}>{choiceLabel(choice, spec)}</option>{/each}
      </select>
    {:else if spec.input === "switch"}
      <input
        id="{id}-0"
        type="checkbox"
        checked={(boxes[0] ?? guess?.[0]) === "true"}
        onchange={(event) => onchange([String(event.currentTarget.checked)])}
        {...shared}
      />
    {:else}
      {#each places as place (place)}
        {#if place > 0}<span class="muted" aria-hidden="true">{spec.input === "shape" ? "×" : "to"}</span>{/if}
        <input
          id="{id}-{place}"
          autocomplete="off"
          spellcheck="false"
          aria-label={places.length > 1 ? `${spec.label}, ${parts[place]}` : undefined}
          list={suggestions && `${id}-list`}
          placeholder={guessed?.[place] ?? (places.length > 1 ? "–" : blank)}
          value={boxes[place] ?? ""}
          oninput={(event) => type(place, event.currentTarget.value)}
          {...shared}
        />
      {/each}
    {/if}
  </div>
  {#if suggestions}
    <datalist id="{id}-list">
      {#each suggestions as suggestion, at (at)}<option value={suggestion}></option>{/each}
    </datalist>
  {/if}
  <span id="{id}-help" hidden>{help}</span>
  <p id="{id}-error" class="bad small" hidden={!error}>{core.worded(error ?? "")}</p>
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: 112px minmax(0, 1fr);
    gap: var(--space-1) var(--space-2);
    align-content: start;
    align-items: center;
  }

  label {
    line-height: 1.25;
  }

  .boxes {
    gap: var(--space-1);
    height: var(--control);
  }

  select,
  input:not([type="checkbox"]) {
    width: 100%;
  }

  p {
    grid-column: 1 / -1;
    overflow-wrap: anywhere;
  }
</style>
