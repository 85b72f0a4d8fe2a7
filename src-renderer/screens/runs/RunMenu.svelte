<script lang="ts">
  import Ellipsis from "@lucide/svelte/icons/ellipsis";
  import type { RunSummary } from "../../../src-main/api/types.ts";
  import ActionDialog from "../../components/ActionDialog.svelte";
  import Menu, { type MenuItem } from "../../components/Menu.svelte";
  import { call } from "../../host/index.ts";
  import { isActive } from "../../logic/labels.ts";
  import { href } from "../../logic/routes.ts";
  import type { Action } from "../../state/action.svelte.ts";
  import { router } from "../../state/router.svelte.ts";
  import { canResume, deleteRuns, rerun } from "../../state/run-actions.ts";

  const { run, action, label, ondelete }: { run: RunSummary; action: Action; label: string; ondelete(): void } =
    $props();
  let edit = $state<{ name: string; note: string } | null>(null);

  const item = (label: string, work: () => Promise<unknown>): MenuItem => ({ label, choose: () => action.run(work) });
  const items = $derived([
    { label: "Rename or add a note…", choose: () => (edit = { name: run.name, note: run.note }) },
    ...(isActive(run.status) ? [item("Cancel", () => call("runs.cancel", { id: run.id }))] : []),
    ...(canResume(run) ? [item("Resume", () => call("runs.resume", { id: run.id }))] : []),
    item("Run again", () => rerun(run)),
    { label: "New run from these settings…", choose: () => router.go(href("new", null, { from: run.id })) },
    { ...item("Delete", () => deleteRuns([run]).then(ondelete)), danger: true },
  ]);
</script>

<Menu {items} {label} look="icon"><Ellipsis /></Menu>

{#if edit}
  <ActionDialog
    title="Name and note"
    verb="Save"
    work={() => call("runs.update", { id: run.id, ...edit })}
    onclose={() => (edit = null)}
  >
    <label class="stack tight">Name<input required data-first bind:value={edit.name} /></label>
    <label class="stack tight">Note<textarea rows="4" bind:value={edit.note}></textarea></label>
  </ActionDialog>
{/if}
