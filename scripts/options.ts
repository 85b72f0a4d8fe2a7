/** `npm run options`: writes docs/options.md from the command line's own tables. */
import { writeFileSync } from "node:fs";
import type { Command, Option } from "commander";
import { packagePath } from "../src-main/base/installation.ts";
import { createProgram } from "../src-main/hosts/cli/program.ts";

const INTRODUCTION = `# Commands and options

\`hlsmm COMMAND --help\` says more about each option, and gives its default. \`npm run options\` generates this page.
`;

/** The first sentence; of a long one, what stands before its details. */
function gist(help: string): string {
  const [sentence] = help.split(/(?<=\.) (?=[A-Z\d`]|hl-smm)/);
  const [head] = sentence.split(/[:;] |, (?:such as|since|which|so) /);
  const words = (text: string): number => text.split(" ").length;
  return words(sentence) > 12 && words(head) > 3 ? head.replace(/\.?$/, ".") : sentence;
}

function lineOf({ flags, long, description, argChoices }: Option): string {
  const value = argChoices?.join("|") ?? /<(.*)>/.exec(flags)?.[1];
  return `- \`${value ? `${long} ${value}` : long}\`: ${gist(description)}\n`;
}

function ownOptions(command: Command): string {
  const own = command.options.filter(
    (option) => !option.helpGroupHeading && !option.hidden && option.long !== "--version",
  );
  return own.map(lineOf).join("");
}

function commandSection(command: Command): string {
  const usage = command.registeredArguments.map((each) => `${each.name()}${each.variadic ? "..." : ""}`);
  const options = ownOptions(command);
  return `\`hlsmm ${[command.name(), ...usage].join(" ")}\`: ${command.description()}.\n${options && `\n${options}`}`;
}

/** The options that several commands share stand once, under their heading in the help. */
function sharedSections(commands: Command[]): string[] {
  const all = commands.flatMap((command) => command.options.map((option) => ({ command, option })));
  const headings = new Set(all.flatMap(({ option }) => option.helpGroupHeading ?? []));
  return [...headings].map((heading) => {
    const members = all.filter(({ option }) => option.helpGroupHeading === heading);
    const users = new Set(members.map(({ command }) => `\`${command.name()}\``));
    const lines = new Map(members.map(({ option }) => [option.long, lineOf(option)]));
    return `## ${heading.replace(":", "")}\n\nFor ${[...users].join(", ")}.\n\n${[...lines.values()].join("")}`;
  });
}

export function optionsPage(): string {
  const program = createProgram();
  const commands = program
    .createHelp()
    .visibleCommands(program)
    .filter((command) => command.name() !== "help");
  return [
    INTRODUCTION,
    `## Every command\n\n${ownOptions(program)}`,
    "## Commands\n",
    ...commands.map(commandSection),
    ...sharedSections(commands),
  ].join("\n");
}

if (import.meta.main) writeFileSync(packagePath("docs/options.md"), optionsPage());
