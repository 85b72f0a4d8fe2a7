<script lang="ts">
  /** A `fraction` of null is progress that cannot be measured. */
  const { label, fraction }: { label: string; fraction: number | null } = $props();
  const percent = $derived(fraction === null ? undefined : Math.round(100 * fraction));
</script>

<div class="track" role="progressbar" aria-label={label} aria-valuenow={percent}>
  <div class:unknown={percent === undefined} style:width="{percent ?? 30}%"></div>
</div>

<style>
  .track {
    height: var(--space-1);
    overflow: hidden;
    border-radius: var(--radius);
    background: var(--line);
  }

  .track div {
    height: 100%;
    background: var(--accent);
  }

  .unknown {
    animation: slide 1.6s steps(24) infinite;
  }

  @keyframes slide {
    from {
      translate: -100%;
    }
    to {
      translate: 340%;
    }
  }
</style>
