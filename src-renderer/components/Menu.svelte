<script lang="ts" module>
  export interface MenuItem {
    label: string;
    description?: string;
    danger?: boolean;
    choose(): void;
  }
</script>

<script lang="ts">
  import { tick, type Snippet } from "svelte";
  import { float } from "./float.ts";

  interface Props {
    items: MenuItem[];
    /** The button's name, where its content does not say enough. */
    label?: string;
    look?: string;
    title?: string;
    children: Snippet;
  }

  const { items, label, look = "", title, children }: Props = $props();
  let open = $state(false);
  let button = $state<HTMLButtonElement>();
  /** Pressing the button dismisses an open menu before the click arrives, which must not open it again. */
  let openAtPress = false;

  function present(menu: HTMLElement): void {
    if (button) float(menu, button, "below");
    menu.querySelector("button")?.focus();
  }

  async function close(then?: () => void): Promise<void> {
    button?.focus();
    open = false;
    await tick();
    then?.();
  }

  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    if (event.key === "Tab") return void close();
    const buttons = [...event.currentTarget.querySelectorAll("button")];
    const at = buttons.findIndex((item) => item === document.activeElement);
    const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (to === undefined && event.key !== "Escape") return;
    event.preventDefault();
    if (to === undefined) void close();
    else buttons.at(to % buttons.length)?.focus();
  }
</script>

<button
  bind:this={button}
  type="button"
  class={look}
  {title}
  aria-label={label}
  aria-haspopup="menu"
  aria-expanded={open}
  onpointerdown={() => (openAtPress = open)}
  onclick={(event) => (open = event.detail === 0 || !openAtPress)}
>
  {@render children()}
</button>

{#if open}
  <div
    class="floating"
    role="menu"
    tabindex="-1"
    popover="auto"
    aria-label={label ?? button?.textContent}
    {onkeydown}
    ontoggle={(event) => event.newState === "closed" && (open = false)}
    {@attach present}
  >
    {#each items as item (item.label)}
      <button type="button" role="menuitem" class:danger={item.danger} onclick={() => close(item.choose)}>
        {item.label}
        {#if item.description}<span class="muted small">{item.description}</span>{/if}
      </button>
    {/each}
  </div>
{/if}

<style>
  [role="menu"] {
    min-width: 170px;
    max-width: 340px;
    max-height: 90vh;
    padding: var(--space-1);
  }

  [role="menuitem"] {
    display: grid;
    justify-content: start;
    gap: 0;
    width: 100%;
    height: auto;
    padding: 6px var(--space-2);
    border: 0;
    outline-offset: -2px;
    text-align: left;
    white-space: normal;
  }

  span {
    font-weight: normal;
  }
</style>
