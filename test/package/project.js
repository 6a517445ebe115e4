import { spawn } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export const checkout = resolve(import.meta.dirname, "../..");

/** The folder that holds the production build's dist/ and site/. */
export const built = resolve(checkout, process.env.GEOFACET_BUILD ?? ".");

/** A user's environment: without the settings of the npm, the build and the test runner that started us. */
const ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|GEOFACET_|NODE_ENV|VITEST|FORCE_COLOR)/.test(name),
  ),
);

/** A folder outside the checkout, in which to write files and run programs. */
export class Project {
  constructor(folder = realpathSync(mkdtempSync(join(tmpdir(), "geofacet-")))) {
    this.folder = folder;
    mkdirSync(folder, { recursive: true });
  }

  /** A project with the present build in its node_modules, and only the dependencies that it declares. */
  static withBuild() {
    if (!existsSync(`${built}/dist/types`)) throw new Error("These tests need the whole build: npm run build");
    const project = new Project();
    const copy = (from, to) => cpSync(from, project.path("node_modules", to), { recursive: true });
    copy(`${built}/dist`, "geofacet-gl/dist");
    for (const name of ["package.json", "docs"]) copy(`${checkout}/${name}`, `geofacet-gl/${name}`);
    cpSync(`${built}/site`, project.path("node_modules/geofacet-gl/site"), {
      recursive: true,
      filter: (path) => path !== join(built, "site/lib"),
    });
    copy(`${checkout}/node_modules/@types/geojson`, "@types/geojson");
    project.write({ "package.json": '{"type": "module"}' });
    return project;
  }

  path(...parts) {
    return join(this.folder, ...parts);
  }

  write(files) {
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), content);
    }
  }

  /** Starts a program. `ended` gives `{code, stdout, stderr}`; `printed(pattern)` waits for a match on standard output. */
  start([command, ...args], { input = "", env } = {}) {
    const child = spawn(command, args, { cwd: this.folder, env: { ...ENVIRONMENT, NO_COLOR: "1", ...env } });
    const output = { stdout: "", stderr: "" };
    for (const name of Object.keys(output))
      child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
    child.stdin.on("error", () => {}).end(input);
    const ended = new Promise((done, fail) => child.on("error", fail).on("close", (code) => done({ code, ...output })));
    const printed = (pattern) =>
      new Promise((done, fail) => {
        child.stdout.on("data", () => pattern.test(output.stdout) && done(output.stdout.match(pattern)[0]));
        ended.then(({ stderr }) => fail(new Error(`${command} ended early: ${stderr}`)), fail);
      });
    return { ended, printed, stop: () => (child.kill(), ended) };
  }

  /** Runs a program that must succeed, and gives its standard output. */
  async run(command, options) {
    const { code, stdout, stderr } = await this.start(command, options).ended;
    if (code !== 0) throw new Error(`${command.join(" ")} ended with ${code}:\n${stdout}\n${stderr}`);
    return stdout;
  }

  /** Runs the text of an ES module in Node. */
  module(source, options) {
    return this.run([process.execPath, "--input-type=module"], { ...options, input: source });
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** The command, within a project that has the package. */
export const COMMAND = [process.execPath, "node_modules/geofacet-gl/dist/cli.js"];
