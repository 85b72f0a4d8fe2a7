<script lang="ts">
  import type { Snippet } from "svelte";
  import { call } from "../host/index.ts";
  import { href } from "../logic/routes.ts";
  import { router } from "../state/router.svelte.ts";
  import ActionDialog from "./ActionDialog.svelte";

  interface Props {
    /** Null closes the dialog. */
    asking: "rename" | "delete" | null;
    kind: "dataset" | "model";
    item: { id: string; name: string };
    remove(): Promise<unknown>;
    /** What deleting it does. */
    children: Snippet;
  }

  let { asking = $bindable(), kind, item, remove, children }: Props = $props();
  let name = $derived(item.name);
  const onclose = (): void => void (asking = null);
  const rename = (): Promise<unknown> => call("workspace.rename", { id: item.id, name });
  const work = (): Promise<void> => remove().then(() => router.go(href(`${kind}s`)));
</script>

{#if asking === "rename"}
  <ActionDialog title="Rename the {kind}" verb="Rename" work={rename} {onclose}>
    <input aria-label="Name" required data-first bind:value={name} />
  </ActionDialog>
{:else}
  <ActionDialog title="Delete this {kind}?" verb="Delete" danger {work} {onclose} {children} />
{/if}
