/** `npm run options`: writes docs/options.md from the command line's own tables. */
import { writeFileSync } from "node:fs";
import type { Command, Option } from "commander";
import { packagePath } from "../src-main/base/installation.ts";
import { createProgram } from "../src-main/hosts/cli/program.ts";

const INTRODUCTION = `# Commands and options

\`hlsmm COMMAND --help\` says more about each option, and gives its default. \`npm run options\` generates this page.
`;

const SHORT_WORDS = 9;

/** The first sentence; of a long one, what stands before its details. */
function gist(help: string): string {
  const [sentence] = help.split(/(?<=\.) (?=[A-Z\d`]|hl-smm)/);
  const [head] = sentence.split(/[:;] |, (?:such as|since|which|so|with|by|as|in|from|counted|even|if|when|for) /);
  const words = (text: string): number => text.split(" ").length;
  return words(sentence) > SHORT_WORDS && words(head) > 3 ? head.replace(/\.?$/, ".") : sentence;
}

function lineOf({ flags, long, description, argChoices }: Option): string {
  const value = argChoices?.join("|") ?? /<(.*)>/.exec(flags)?.[1];
  return `\`${value ? `${long} ${value}` : long}\`: ${gist(description)}`;
}

/** One paragraph, with a line break after each line. */
function paragraph(lines: string[]): string {
  return `${lines.join("\\\n")}\n`;
}

function ownLines(command: Command): string[] {
  return command.options
    .filter((each) => !each.helpGroupHeading && !each.hidden && each.long !== "--version")
    .map(lineOf);
}

/** The commands that do something, at any depth. */
function leavesOf(command: Command): Command[] {
  const children = command
    .createHelp()
    .visibleCommands(command)
    .filter((each) => each.name() !== "help");
  return children.length > 0 ? children.flatMap(leavesOf) : [command];
}

function commandSection(command: Command): string {
  const group = command.parent?.parent ? [command.parent.name()] : [];
  const usage = command.registeredArguments.map((each) => `${each.name()}${each.variadic ? "..." : ""}`);
  const title = `**\`${[...group, command.name(), ...usage].join(" ")}\`**: ${gist(`${command.description()}.`)}`;
  return paragraph([title, ...ownLines(command)]);
}

/** The options that several commands share stand once, under their heading in the help. */
function sharedSections(commands: Command[]): string[] {
  const all = commands.flatMap((command) => command.options.map((option) => ({ command, option })));
  const headings = new Set(all.flatMap(({ option }) => option.helpGroupHeading ?? []));
  return [...headings].map((heading) => {
    const members = all.filter(({ option }) => option.helpGroupHeading === heading);
    const users = new Set(members.map(({ command }) => `\`${command.name()}\``));
    const lines = new Map(members.map(({ option }) => [option.long, lineOf(option)]));
    return `## ${heading.replace(":", "")}\n\nFor ${[...users].join(", ")}.\n\n${paragraph([...lines.values()])}`;
  });
}

export function optionsPage(): string {
  const program = createProgram();
  const commands = leavesOf(program);
  return [
    INTRODUCTION,
    `## Every command\n\n${paragraph(ownLines(program))}`,
    "## Commands\n",
    ...commands.map(commandSection),
    ...sharedSections(commands),
  ].join("\n");
}

if (import.meta.main) writeFileSync(packagePath("docs/options.md"), optionsPage());
