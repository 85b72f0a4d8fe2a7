<script lang="ts">
  import { host } from "../host/index.ts";
  import { notices } from "../state/notices.svelte.ts";
  import { dropping, openPaths } from "../state/opening.svelte.ts";

  /** Enter and leave fire for every element that is crossed, so they are counted. */
  let depth = $state(0);

  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;

  function ondrop(event: DragEvent): void {
    if (!event.dataTransfer || !hasFiles(event)) return;
    event.preventDefault();
    depth = 0;
    const paths = host.pathsOfDrop(event.dataTransfer);
    if (dropping.target) dropping.target.accept(paths);
    else notices.report(paths.then(openPaths));
  }
</script>

<svelte:window
  ondragenter={(event) => hasFiles(event) && depth++}
  ondragleave={() => (depth = Math.max(0, depth - 1))}
  ondragover={(event) => hasFiles(event) && event.preventDefault()}
  {ondrop}
/>

{#if depth > 0}
  <div><p class="floating">{dropping.target?.label ?? "Drop to open"}</p></div>
{/if}

<style>
  div {
    position: fixed;
    inset: 0;
    z-index: 3;
    display: grid;
    place-items: center;
    border: 3px solid var(--accent);
    background: var(--veil);
    pointer-events: none;
  }

  p {
    padding: var(--space-4) var(--space-5);
    font-size: var(--text-l);
    font-weight: var(--strong);
  }
</style>
