<script lang="ts">
  import Upload from "@lucide/svelte/icons/upload";
  import Empty from "../../components/Empty.svelte";
  import KindIcon from "../../components/KindIcon.svelte";
  import Page from "../../components/Page.svelte";
  import SearchedList from "../../components/SearchedList.svelte";
  import Term from "../../components/Term.svelte";
  import { moment, shape, whole } from "../../logic/format.ts";
  import { KIND_LABELS } from "../../logic/labels.ts";
  import { href } from "../../logic/routes.ts";
  import { Query } from "../../state/query.svelte.ts";

  const query = new Query("datasets.list", () => ({}), { watch: "datasets" });
</script>

<Page title="Datasets">
  {#snippet actions()}<a class="button primary" href={href("import")}><Upload />Import data</a>{/snippet}
  <SearchedList {query} of="datasets">
    {#snippet empty()}
      <Empty
        title="No datasets yet"
        text="Drop recordings, images, tables or arrays anywhere on this window, or start from a sample."
      >
        <a class="button" href={href("")}>See the samples</a>
      </Empty>
    {/snippet}
    {#snippet head()}
      <th>Name</th><th>Kind</th><th class="number">Samples</th><th class="number"><Term id="shape" /></th>
      <th class="number">Classes</th><th class="number"><Term id="group" /></th><th class="number">Imported</th>
    {/snippet}
    {#snippet row(dataset)}
      <td class="name" title={dataset.name}>
        <div class="row">
          <a class="clip" href={href("datasets", dataset.id)}>{dataset.name}</a>
          {#if dataset.edit}<span class="badge tone-warn">Edited</span>{/if}
        </div>
      </td>
      <td><span class="row muted"><KindIcon kind={dataset.kind} />{KIND_LABELS[dataset.kind]}</span></td>
      <td class="number">{whole(dataset.samples)}</td>
      <td class="number">{shape(dataset.shape)}</td>
      <td class="number">{dataset.classes.length}</td>
      <td class="number">{dataset.groups.length || "–"}</td>
      <td class="number muted">{moment(dataset.created)}</td>
    {/snippet}
  </SearchedList>
</Page>
