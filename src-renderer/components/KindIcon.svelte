<script lang="ts">
  import Activity from "@lucide/svelte/icons/activity";
  import Image from "@lucide/svelte/icons/image";
  import Layers from "@lucide/svelte/icons/layers";
  import Table from "@lucide/svelte/icons/table";
  import type { SourceKind } from "../../src-main/api/types.ts";

  const { kind }: { kind: SourceKind } = $props();
  const Icon = $derived({ table: Table, array: Layers, image: Image, recording: Activity }[kind]);
</script>

<Icon />
