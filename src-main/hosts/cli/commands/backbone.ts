import type { Command } from "commander";
import { counted, UserError } from "../../../api/support.ts";
import type { BackboneStatus, CacheState } from "../../../api/types.ts";
import { action, type Session } from "../session.ts";
import { table } from "../text.ts";

function megabytes(bytes: number): string {
  return `${Math.round(bytes / 1e6).toLocaleString("en")} MB`;
}

function describeCache({ pictures, bytes, mostBytes, folder }: CacheState): string {
  return `The cache holds ${counted(pictures, "picture")}: ${megabytes(bytes)} of at most ${megabytes(mostBytes)}, in ${folder}.`;
}

function rowOf({ name, about, path, download }: BackboneStatus): string[] {
  const state = path ? "installed" : download?.received ? "partly downloaded" : "not installed";
  return [name, state, download ? `${about} ${download.terms}.` : about];
}

async function list({ core, terminal }: Session): Promise<void> {
  const { backbones, folder } = await core.request("backbones.list", {});
  const cache = await core.request("backbones.cache", {});
  terminal.result({ backbones, folder, cache }, () =>
    [table(backbones.map(rowOf)), "", `Backbones are kept in ${folder}.`, describeCache(cache)].join("\n"),
  );
}

async function get({ core, terminal }: Session, _: unknown, name?: string): Promise<void> {
  const { backbones } = await core.request("backbones.list", {});
  const wanted = backbones.find((each) => !name || each.name === name || each.download?.source.includes(`/${name}`));
  if (wanted?.download && !wanted.path) terminal.tell(`Downloading ${wanted.name}: ${wanted.download.terms}.`);
  const backbone = await core.request("backbones.get", { name }).catch((error) => {
    throw error.reason === "cancelled"
      ? new UserError("Stopped. The same command goes on from here.", "cancelled")
      : error;
  });
  const flags = backbone.name === backbones[0].name ? "--features deep" : `--features deep --backbone ${backbone.name}`;
  terminal.result(backbone, () => `${backbone.name} is in ${backbone.path}. Use it with ${flags}.`);
}

async function remove({ core, terminal }: Session, _: unknown, name: string): Promise<void> {
  await core.request("backbones.remove", { name });
  terminal.result({ name, removed: true }, () => `Removed ${name}.`);
}

async function clearCache({ core, terminal }: Session): Promise<void> {
  const cache = await core.request("backbones.cache", { clear: true });
  terminal.result(cache, () => describeCache(cache));
}

export function addBackboneCommand(program: Command): void {
  const backbone = program.command("backbone").description("get, list or remove the networks behind deep features");
  backbone.command("list", { isDefault: true }).description("list the backbones and the cache").action(action(list));
  backbone
    .command("get")
    .description("download a backbone, or install one from a folder or a file")
    .argument("[NAME]", "a name, dinov2-small by default; or a folder or an ONNX file")
    .action(action(get));
  backbone.command("remove").description("remove a backbone").argument("<NAME>").action(action(remove));
  backbone.command("clear-cache").description("empty the cache of pictures' features").action(action(clearCache));
}
