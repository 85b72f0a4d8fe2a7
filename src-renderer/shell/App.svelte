<script lang="ts">
  import { toFailure } from "../../src-main/api/drawing.ts";
  import Callout from "../components/Callout.svelte";
  import Problem from "../components/Problem.svelte";
  import Waiting from "../components/Waiting.svelte";
  import { chooser } from "../host/chooser.svelte.ts";
  import { CONNECTION_LOST } from "../host/http.ts";
  import { href } from "../logic/routes.ts";
  import { core, type Command } from "../state/core.svelte.ts";
  import { notices } from "../state/notices.svelte.ts";
  import { openPaths } from "../state/opening.svelte.ts";
  import { router } from "../state/router.svelte.ts";
  import DropOverlay from "./DropOverlay.svelte";
  import FileChooser from "./FileChooser.svelte";
  import HintBubble from "./HintBubble.svelte";
  import Notices from "./Notices.svelte";
  import Screen from "./Screen.svelte";
  import SideBar from "./SideBar.svelte";

  function obey({ command, paths = [] }: Command): void {
    if (command === "open") notices.report(ready.then(() => openPaths(paths)));
    else router.go(href(command === "new-run" ? "new" : command));
  }

  // Charts measure their text once, so the typeface must be there first, its Greek letters too.
  const typeface = document.fonts.load('1em "Inter Variable"', "aβ").catch(() => []);
  const ready = Promise.all([core.start(obey), typeface]);

  let main = $state<HTMLElement>();
  const screen = $derived(`${router.place.screen}/${router.place.id}`);

  /** A new screen starts at its top, with the keyboard in it. */
  function arrive(element: HTMLElement): void {
    element.focus();
  }
</script>

{#await ready}
  <main><Waiting text="Opening the workspace…" /></main>
{:then}
  <div class="window">
    <button class="skip primary" onclick={() => main?.focus()}>Skip to the content</button>
    <SideBar />
    <div class="pane">
      {#if !core.connected}<div class="lost"><Callout tone="bad">{CONNECTION_LOST}</Callout></div>{/if}
      {#key screen}
        <main bind:this={main} tabindex="-1" {@attach arrive}><Screen /></main>
      {/key}
    </div>
  </div>
  {#if chooser.question}<FileChooser question={chooser.question} />{/if}
  <Notices />
  <DropOverlay />
  <HintBubble />
{:catch error}
  <main class="lost"><Problem failure={toFailure(error)} retry={() => location.reload()} /></main>
{/await}

<style>
  .window {
    display: grid;
    grid-template-columns: clamp(192px, 14vw, 250px) minmax(0, 1fr);
    grid-template-rows: minmax(0, 1fr);
    height: 100vh;
  }

  .pane {
    display: flex;
    flex-direction: column;
  }

  .pane main {
    position: relative;
    flex: 1;
    overflow: auto;
    scrollbar-gutter: stable;
    scroll-padding-block: 96px 80px;
  }

  .lost {
    padding: var(--space-3) var(--space-5) 0;
  }

  .skip {
    position: fixed;
    inset: var(--space-3) auto auto var(--space-3);
  }

  .skip:not(:focus) {
    translate: 0 -200%;
  }
</style>
