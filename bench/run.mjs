// Runs the benchmarks against the production build, one at a time, each in a process of its own.
//   npm run bench                     every suite
//   npm run bench -- lines [options]  one suite, with options that it lists at its top
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";

const TIME_LIMIT_MS = 15 * 60_000;

const suites = readdirSync(new URL("suites", import.meta.url)).map((file) => file.replace(/\.mjs$/, ""));
const [named, ...options] = process.argv.slice(2);
if (named && !suites.includes(named)) {
  console.error(`There is no suite "${named}". The suites are ${suites.join(", ")}.`);
  process.exit(1);
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const suite of named ? [named] : suites) {
  console.log(`\n## ${suite}\n`);
  const command = ["--expose-gc", "--max-old-space-size=8192", `bench/suites/${suite}.mjs`, ...options];
  const { status } = spawnSync(process.execPath, command, { stdio: "inherit", timeout: TIME_LIMIT_MS });
  if (status !== 0) process.exitCode = 1;
}
