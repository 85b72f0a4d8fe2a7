<script lang="ts">
  import Card from "../../components/Card.svelte";
  import Scroller from "../../components/Scroller.svelte";
  import { capitalised } from "../../logic/format.ts";
  import type { PreviewOf } from "./reading.ts";

  const { preview }: { preview: PreviewOf<"array"> } = $props();
</script>

<Card title="Variables">
  <Scroller label="Variables in the files" tall>
    <table>
      <thead><tr><th>Name</th><th>Holds</th><th>Read as</th></tr></thead>
      <tbody>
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
      </tbody>
    </table>
  </Scroller>
</Card>
