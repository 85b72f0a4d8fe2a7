<script lang="ts">
  import type { Item } from "../../src-main/api/types.ts";
  import { call } from "../host/index.ts";
  import ActionDialog from "./ActionDialog.svelte";

  const { kind, item, onclose }: { kind: Item["kind"]; item: { id: string; name: string }; onclose(): void } = $props();
  let name = $derived(item.name);
</script>

<ActionDialog
  title="Rename the {kind}"
  verb="Rename"
  work={() => call("workspace.rename", { id: item.id, name })}
  {onclose}
>
  <input aria-label="Name" required data-first bind:value={name} />
</ActionDialog>
