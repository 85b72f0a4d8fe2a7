<script lang="ts">
  import type { CheckReport, ResultOf } from "../../src-main/api/types.ts";
  import Callout from "../components/Callout.svelte";
  import Card from "../components/Card.svelte";
  import Facts from "../components/Facts.svelte";
  import Page from "../components/Page.svelte";
  import Problem from "../components/Problem.svelte";
  import Spinner from "../components/Spinner.svelte";
  import Warnings from "../components/Warnings.svelte";
  import { call, host } from "../host/index.ts";
  import { termFact } from "../logic/glossary.ts";
  import { href } from "../logic/routes.ts";
  import { Action } from "../state/action.svelte.ts";
  import { core } from "../state/core.svelte.ts";
  import Backbones from "./backbones/Backbones.svelte";

  const checking = new Action();
  const copying = new Action();
  let report = $state.raw<CheckReport | null>(null);
  let copy = $state.raw<ResultOf<"workspace.backup"> | null>(null);

  async function check(): Promise<void> {
    report = null;
    report = await call("workspace.check", {});
  }

  async function backUp(): Promise<void> {
    const [folder] = await host.choosePaths("destination");
    if (!folder) return;
    copy = null;
    copy = await call("workspace.backup", { folder });
  }
</script>

{#snippet button(action: Action, work: () => Promise<void>, label: string)}
  <button {...action.trigger(work)}>
    {#if action.busy}<Spinner />{/if}{label}
  </button>
{/snippet}

<Page title="Workspace" narrow>
  <div class="card">
    <Facts
      facts={[
        termFact("workspace", core.info.workspace),
        { label: "Threads", value: String(core.info.threads), help: "How many fits run at once." },
        { label: "App version", value: core.info.version },
      ]}
    />
  </div>
  <section class="stack tight" aria-live="polite" aria-label="Checking">
    <Card title="Check" note="Looks for damage in the history, and for sample files that are missing or were altered.">
      {#snippet actions()}{@render button(checking, check, "Check the workspace")}{/snippet}
      <Problem failure={checking.failure} />
      {#if report?.ok}<Callout tone="good">All is in order.</Callout>{/if}
      {#each report?.problems ?? [] as { message, runs }, at (at)}
        <Callout tone="bad">
          {message}
          {#if runs.length > 0}
            <p class="row wrap">
              Affected runs: {#each runs as id (id)}<a href={href("runs", id)}>{id}</a>{/each}
            </p>
          {/if}
        </Callout>
      {/each}
    </Card>
  </section>
  <section class="stack tight" aria-live="polite" aria-label="Backing up">
    <Card
      title="Backup"
      note="Writes a whole copy of the workspace, even while runs go on. Open it with hlsmm --workspace."
    >
      {#snippet actions()}{@render button(copying, backUp, "Back up to a folder…")}{/snippet}
      <Problem failure={copying.failure} />
      {#if copy}
        <Callout tone="good">The copy is in {copy.path}</Callout>
        <Warnings messages={copy.warnings} />
      {/if}
    </Card>
  </section>
  <Backbones />
</Page>
