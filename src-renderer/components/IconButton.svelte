<script lang="ts">
  import type { Component } from "svelte";
  import type { HTMLButtonAttributes } from "svelte/elements";

  const { Icon, label, ...others }: { Icon: Component; label: string } & HTMLButtonAttributes = $props();
</script>

<button type="button" class="icon" aria-label={label} {...others}><Icon /></button>
