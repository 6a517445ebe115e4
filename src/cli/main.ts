#!/usr/bin/env node
import { parseArgs } from "node:util";
import { listed, messageOf, nearest, quoted } from "../base/words.ts";
import type { Command } from "./command.ts";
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
  `Usage: geofacet-gl COMMAND FILE [flags]\nNotes go to standard error. --version prints the version.\n\n${Array.from(COMMANDS, ([name, command]) => helpFor(name, command)).join("\n")}`;

function suggestion(name: string, valid: readonly string[]): string {
  const meant = nearest(name, valid);
  return meant === undefined ? `There are ${listed(valid, 30)}.` : `Did you mean ${meant}?`;
}

async function main([name, ...args]: string[]): Promise<void> {
  if (name === "--version" || name === "-v") return console.log(version);
  if (name === "--help" || name === "-h" || name === "help") return console.log(help());
  if (name === undefined) throw new Error(`Name a command.\n\n${help()}`);
  const command = COMMANDS.get(name);
  if (!command) throw new Error(`There is no command ${quoted(name)}. ${suggestion(name, [...COMMANDS.keys()])}`);
  if (args.includes("--help") || args.includes("-h")) return console.log(`Usage: ${helpFor(name, command)}`);

  const known = Object.keys(command.flags).map((flag) => `--${flag}`);
  const unknown = args.map((arg) => arg.split("=")[0]).find((arg) => /^--./.test(arg) && !known.includes(arg));
  if (unknown) throw new Error(`${name} has no flag ${unknown}. ${suggestion(unknown, known)}`);
  const options = Object.fromEntries(
    Object.entries(command.flags).map(([flag, { value, short }]) => [
      flag,
      { type: value ? ("string" as const) : ("boolean" as const), ...(short && { short }) },
    ]),
  );
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  if (positionals.length !== 1)
    throw new Error(`${name} takes one ${command.argument}.\n\nUsage: ${helpFor(name, command)}`);
  await command.run(positionals[0], new Map(Object.entries(values).map(([flag, value]) => [flag, String(value)])));
}

main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(`geofacet-gl: ${messageOf(error)}`);
  process.exitCode = 1;
});
