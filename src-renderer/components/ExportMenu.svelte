<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import type { ExportFormat, ExportSubject } from "../../src-main/api/types.ts";
  import type { Action } from "../state/action.svelte.ts";
  import { formatsFor, save } from "../state/saving.ts";
  import Menu, { type MenuItem } from "./Menu.svelte";
  import Spinner from "./Spinner.svelte";

  interface Props {
    subject: ExportSubject;
    /** What the file is named after. */
    title: string;
    /** The owner shows its failure. */
    action: Action;
    label?: string;
    look?: string;
    help?: string;
    /** The id of a run's model, whose formats come first. */
    model?: string | null;
    /** Listed after the formats. */
    more?: MenuItem[];
  }

  const { subject, title, action, label = "Export", look, help, model, more = [] }: Props = $props();
  let saving = $state(false);

  async function saveAs(format: ExportFormat, what = subject): Promise<void> {
    saving = true;
    await action.run(() => save(what, format, title));
    saving = false;
  }

  const items = $derived(formatsFor(subject.kind).map((format) => ({ ...format, choose: () => saveAs(format) })));
  const itemsOfModel = (id: string): MenuItem[] =>
    formatsFor("model").map((format) => ({
      label: `Model: ${format.label}`,
      choose: () => saveAs(format, { kind: "model", id }),
    }));
</script>

<Menu items={[...(model ? itemsOfModel(model) : []), ...items, ...more]} {label} {look} title={help}>
  {#if saving}<Spinner />{:else}<Download />{/if}
  {#if look !== "icon"}{label}{/if}
</Menu>
