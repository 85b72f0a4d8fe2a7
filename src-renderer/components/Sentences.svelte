<script lang="ts">
  const { sentences }: { sentences: string[] } = $props();
</script>

<ul>
  {#each sentences as sentence, at (at)}<li>{sentence}</li>{/each}
</ul>

<style>
  ul {
    padding-left: var(--space-4);
    list-style: disc;
    overflow-wrap: anywhere;
  }

  li::marker {
    color: var(--line-strong);
  }
</style>
