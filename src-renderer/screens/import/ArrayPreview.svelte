<script lang="ts">
  import Card from "../../components/Card.svelte";
  import Table from "../../components/Table.svelte";
  import { capitalised } from "../../logic/format.ts";
  import type { PreviewOf } from "./reading.ts";

  const { preview }: { preview: PreviewOf<"array"> } = $props();
</script>

<Card title="Variables">
  <Table label="Variables in the files" tall>
    {#snippet header()}<th>Name</th><th>Holds</th><th>Read as</th>{/snippet}
    {#each preview.variables as { name, description, role }, at (at)}
      <tr>
        <td class="prose"><code>{name}</code></td>
        <td class="prose">{description}</td>
        <td>
          {#if role}<span class="badge tone-info">{capitalised(role)}</span>{:else}<span class="muted">
              Not used
            </span>{/if}
        </td>
      </tr>
    {/each}
  </Table>
</Card>
