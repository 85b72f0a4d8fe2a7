<script lang="ts">
  import type { Job } from "../../src-main/api/types.ts";
  import Meter from "../components/Meter.svelte";
  import { call } from "../host/index.ts";
  import { uploads } from "../host/uploads.svelte.ts";
  import { counted, timeLeft } from "../logic/format.ts";
  import { href } from "../logic/routes.ts";
  import { core } from "../state/core.svelte.ts";
  import { notices } from "../state/notices.svelte.ts";

  type Entry = Omit<Job, "kind"> & { link?: string; cancel(): void };

  const entries: Entry[] = $derived([
    ...uploads.active.map(({ batch, files, fraction, cancel }) => {
      return { id: batch, title: counted(files, "file"), stage: "Uploading", fraction, secondsLeft: null, cancel };
    }),
    ...core.jobs.map((job) => ({
      ...job,
      link: job.kind === "run" ? href("runs", job.id) : undefined,
      cancel: () => notices.report(call("jobs.cancel", { id: job.id })),
    })),
  ]);
</script>

{#if entries.length > 0}
  <ul class="stack tight small" aria-label="Running jobs">
    {#each entries as { id, title, stage, fraction, secondsLeft, link, cancel } (id)}
      <li class="card late">
        <svelte:element this={link ? "a" : "span"} class="clip title" href={link} {title}>{title}</svelte:element>
        <span class="clip muted" title={stage}>{stage}</span>
        <Meter label={title} {fraction} />
        <div class="row">
          <span class="grow muted">{secondsLeft === null ? "" : timeLeft(secondsLeft)}</span>
          <button class="link" aria-label="Cancel {title}" onclick={cancel}>Cancel</button>
        </div>
      </li>
    {/each}
  </ul>
{/if}

<style>
  ul {
    flex: none;
    max-height: 42vh;
    overflow-y: auto;
  }

  li {
    display: grid;
    gap: var(--space-1);
    padding: var(--space-2) var(--space-3);
    font-variant-numeric: tabular-nums;
  }

  .title {
    color: inherit;
    font-weight: var(--strong);
    text-decoration: none;
  }
</style>
