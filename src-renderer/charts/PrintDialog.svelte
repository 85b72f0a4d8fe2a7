<script lang="ts" module>
  import { partsOf, UserError } from "../../src-main/api/drawing.ts";
  import type { Texts } from "../logic/options.ts";

  /** A paper's figures share their sizes, so the dialog opens as it was left. */
  let texts = $state<Texts>({});
  let formatId = $state("pdf");
</script>

<script lang="ts">
  import type { Figure, PrintOptions } from "../../src-main/api/types.ts";
  import ActionDialog from "../components/ActionDialog.svelte";
  import OptionForm from "../components/OptionForm.svelte";
  import Segmented from "../components/Segmented.svelte";
  import { hasErrors, parseOptions } from "../logic/options.ts";
  import { core } from "../state/core.svelte.ts";
  import { formatsFor, save } from "../state/saving.ts";

  const { figure, title, onclose }: { figure: Figure; title: string; onclose(): void } = $props();
  const formats = formatsFor("figure").filter(({ id }) => id !== "csv");
  const hasMap = $derived(partsOf(figure).some(({ kind }) => kind === "scalp"));
  const specs = $derived(core.info.printOptions.filter(({ key }) => hasMap || key !== "electrodeNames"));
  const parsed = $derived(parseOptions<PrintOptions>(specs, texts));

  async function work(): Promise<void> {
    if (hasErrors(parsed)) throw new UserError("Correct the marked fields first.");
    const [format] = formats.filter(({ id }) => id === formatId);
    await save({ kind: "figure", figure, print: parsed.values }, format, title);
  }
</script>

<ActionDialog title="Save for a journal" verb="Save" {work} {onclose}>
  <div class="row">
    <Segmented label="Format" choices={formats.map(({ id, label }) => [id, label])} bind:value={formatId} />
  </div>
  <OptionForm {specs} bind:texts errors={parsed.errors} />
</ActionDialog>
