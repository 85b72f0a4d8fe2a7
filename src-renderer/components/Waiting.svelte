<script lang="ts">
  import Spinner from "./Spinner.svelte";

  const { text = "Loading…" }: { text?: string } = $props();
</script>

<p class="row muted late" role="status"><Spinner />{text}</p>

<style>
  p {
    justify-content: center;
    padding: var(--space-6) var(--space-4);
  }
</style>
