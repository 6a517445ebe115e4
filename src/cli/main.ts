#!/usr/bin/env node
import { parseArgs } from "node:util";
import { listed, messageOf, nearest, quoted } from "../base/words.ts";
import { type Command, type Flags, say } from "./command.ts";
import { isSameFile } from "./files.ts";
import { grid } from "./grid.ts";
import { render } from "./render.ts";
import { view } from "./view.ts";
import { version } from "../../package.json";

const COMMANDS = new Map(Object.entries<Command>({ view, render, grid }));

function helpFor(name: string, { argument, summary, flags }: Command): string {
  const lines = Object.entries(flags).map(([flag, { value, short, help }]) => {
    const usage = `${short ? `-${short}, ` : ""}--${flag} ${value ?? ""}`;
    return `  ${usage.padEnd(22)}${help}\n`;
  });
  return `geofacet-gl ${name} ${argument} [flags]\n  ${summary}\n\n${lines.join("")}`;
}

const help = (): string =>
  `Usage: geofacet-gl COMMAND FILE [flags]\nFILE may be a URL, or - for standard input. Notes go to standard error. --version prints the version.\n\n${Array.from(COMMANDS, ([name, command]) => helpFor(name, command)).join("\n")}`;

function suggestion(name: string, valid: readonly string[]): string {
  const meant = nearest(name, valid);
  return meant === undefined ? `There are ${listed(valid, 30)}.` : `Did you mean ${meant}?`;
}

function parse(name: string, command: Command, args: string[]): { flags: Flags; positionals: string[] } {
  const known = new Map(Object.entries(command.flags));
  const options = Object.fromEntries(
    Array.from(known, ([flag, { value, short }]) => [
      flag,
      { type: value ? ("string" as const) : ("boolean" as const), ...(short && { short }) },
    ]),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags = new Map<string, string>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { rawName, value, inlineValue } = token;
    const flag = known.get(token.name);
    if (!flag) {
      const valid = Array.from(known.keys(), (each) => `--${each}`);
      throw new Error(`${name} has no flag ${rawName}. ${suggestion(`--${token.name}`, valid)}`);
    }
    if (flag.value && (value === undefined || (!inlineValue && /^-(-|[a-z]$)/.test(value))))
      throw new Error(`${rawName} needs a value: ${rawName} ${flag.value}.`);
    if (flags.has(token.name)) throw new Error(`${rawName} is given twice.`);
    flags.set(token.name, value ?? "");
  }
  return { flags, positionals };
}

async function main([name, ...args]: string[]): Promise<void> {
  if (name === "--version" || name === "-v") return console.log(version);
  if (name === "help" && args.length > 0) return main([args[0], "--help"]);
  if (name === "--help" || name === "-h" || name === "help") return console.log(help());
  if (name === undefined) throw new Error(`Name a command.\n\n${help()}`);
  const command = COMMANDS.get(name);
  if (!command) throw new Error(`There is no command ${quoted(name)}. ${suggestion(name, [...COMMANDS.keys()])}`);
  if (args.includes("--help") || args.includes("-h")) return console.log(`Usage: ${helpFor(name, command)}`);

  const { flags, positionals } = parse(name, command, args);
  if (positionals.length !== 1)
    throw new Error(`${name} takes one ${command.argument}.\n\nUsage: ${helpFor(name, command)}`);
  const output = flags.get("output") ?? "";
  for (const input of [positionals[0], ...["spec", "grid", "shapes"].flatMap((flag) => flags.get(flag) ?? [])]) {
    if (await isSameFile(input, output))
      throw new Error(`The output would replace the input ${input}. Name another file.`);
  }
  await command.run(positionals[0], flags);
}

function fail(error: unknown): void {
  say(`geofacet-gl: ${messageOf(error)}`);
  process.exitCode = 1;
}

// A reader such as `head` may close the pipe early, which is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => error.code === "EPIPE" || fail(error));
main(process.argv.slice(2)).catch(fail);
