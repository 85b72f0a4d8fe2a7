<script lang="ts">
  import type { ExportSubject, Predictions, Thumbnail as Picture } from "../../../src-main/api/types.ts";
  import Card from "../../components/Card.svelte";
  import Counts from "../../components/Counts.svelte";
  import ExportMenu from "../../components/ExportMenu.svelte";
  import Pager from "../../components/Pager.svelte";
  import Problem from "../../components/Problem.svelte";
  import Table from "../../components/Table.svelte";
  import Term from "../../components/Term.svelte";
  import Thumbnail from "../../components/Thumbnail.svelte";
  import Warnings from "../../components/Warnings.svelte";
  import { counted, percent } from "../../logic/format.ts";
  import { GLOSSARY } from "../../logic/glossary.ts";
  import { Action } from "../../state/action.svelte.ts";

  const SIZE = 25;

  interface Props {
    predictions: Predictions;
    /** Of the first samples. */
    thumbnails?: Picture[];
    owner: string;
    /** The same samples, as the matrices that the exported model takes. */
    input: ExportSubject;
  }

  const { predictions, thumbnails = [], owner, input }: Props = $props();
  const { classes, names, labels, probabilities, unfamiliar, truth, accuracy, warnings } = $derived(predictions);
  const action = new Action();
  let page = $state(0);
  const counts = $derived(
    classes
      .map((name) => ({ name, count: labels.filter((label) => label === name).length }))
      .filter(({ count }) => count > 0),
  );

  const rows = $derived(
    names.slice(page * SIZE, (page + 1) * SIZE).map((name, offset) => {
      const at = page * SIZE + offset;
      const shares = classes.map((label, position) => ({ label, share: probabilities[at][position] }));
      const next = shares.filter(({ label }) => label !== labels[at]).reduce((a, b) => (b.share > a.share ? b : a));
      return { at, name, label: labels[at], share: shares[classes.indexOf(labels[at])].share, next, own: truth?.[at] };
    }),
  );
</script>

<Card
  title="Predictions"
  note="{counted(names.length, 'sample')} classified.{accuracy === null
    ? ''
    : ` ${percent(accuracy)} match the files' own labels.`}"
>
  {#snippet actions()}
    <ExportMenu
      subject={input}
      title="{owner} input"
      label="Save the model's input"
      help="These samples after any filter and features, as the exported ONNX, MAT and NPZ models take them."
      look="quiet"
      {action}
    />
    <ExportMenu
      subject={{ kind: "predictions", predictions }}
      title="{owner} predictions"
      label="Save the table"
      {action}
    />
  {/snippet}
  <Problem failure={action.failure} />
  <Warnings messages={warnings} />
  {#if names.length > 1}<Counts label="Samples by predicted class" {counts} />{/if}
  <Table label="Predicted labels">
    {#snippet header()}
      <th>Sample</th><th>Predicted</th><th class="number"><Term id="probability" /></th><th class="apart">
        Next most likely
      </th>
      {#if truth}<th>Own label</th>{/if}
    {/snippet}
    {#each rows as { at, name, label, share, next, own } (at)}
      <tr>
        <td class="name" title={name}>
          <div class="row">
            {#if thumbnails[at]}<span class="picture"><Thumbnail thumbnail={thumbnails[at]} /></span>{/if}
            <span class="clip">{name}</span>
          </div>
        </td>
        <td class="name short" title={label}><strong>{label}</strong></td>
        <td class="number snug">
          {#if unfamiliar[at]}<span class="badge tone-warn">Unfamiliar</span>{/if}
          {percent(share)}
        </td>
        <td class="name short muted apart" title={next.label}>{next.label} ({percent(next.share)})</td>
        {#if truth}
          <td class="name short" title={own}>
            {#if own && own !== label}<span class="badge tone-bad">Differs</span>{/if}
            {own ?? "–"}
          </td>
        {/if}
      </tr>
    {/each}
  </Table>
  {#if rows.some(({ at }) => unfamiliar[at])}<p class="muted small">{GLOSSARY.unfamiliar.text}</p>{/if}
  {#if rows.some(({ share, next }) => next.share > share)}<p class="muted small">{GLOSSARY.uneven.text}</p>{/if}
  <Pager bind:page size={SIZE} total={names.length} of="samples" />
</Card>

<style>
  .picture {
    flex: 0 0 var(--space-6);
  }

  .apart {
    padding-left: var(--space-5);
  }
</style>
