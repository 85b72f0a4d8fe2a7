<script lang="ts">
  import ChevronLeft from "@lucide/svelte/icons/chevron-left";
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import { whole } from "../logic/format.ts";
  import IconButton from "./IconButton.svelte";

  interface Props {
    /** From 0. */
    page: number;
    size: number;
    total: number;
    /** What is paged, in the plural. */
    of: string;
  }

  let { page = $bindable(), size, total, of }: Props = $props();
  const last = $derived(Math.max(0, Math.ceil(total / size) - 1));
  const turn = (to: number): void => void (page = Math.max(0, Math.min(last, Math.trunc(to) || 0)));

  $effect(() => {
    if (page > last) turn(last);
  });
</script>

{#if last > 0}
  <div class="row muted" role="group" aria-label="Pages of {of}">
    <span class="grow">
      {#if size > 1}{whole(page * size + 1)} to {whole(Math.min(total, (page + 1) * size))} of {whole(total)} {of}{/if}
    </span>
    <IconButton Icon={ChevronLeft} label="Previous page" aria-disabled={page === 0} onclick={() => turn(page - 1)} />
    <input
      aria-label="Page"
      inputmode="numeric"
      value={page + 1}
      onchange={(event) => turn(Number(event.currentTarget.value) - 1)}
    />
    <span>of {whole(last + 1)}</span>
    <IconButton Icon={ChevronRight} label="Next page" aria-disabled={page === last} onclick={() => turn(page + 1)} />
  </div>
{/if}

<style>
  input {
    width: 52px;
    color: var(--text);
    text-align: center;
  }
</style>
