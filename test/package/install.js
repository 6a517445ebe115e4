// The two ways in which a user gets the package. Each builds it afresh from the files of the checkout.
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { checkout, Project } from "./project.js";

/** What a clone would hold if all present work were committed. */
function copyOfCheckout(folder) {
  const made = [".git", "node_modules", "dist", "site", "test-results"].map((name) => join(checkout, name));
  cpSync(checkout, folder, { recursive: true, filter: (path) => !made.includes(path) });
  return new Project(folder);
}

/** Each turns a copy of the checkout into what `npm install` is given. */
export const SOURCES = {
  async "npm pack"(source) {
    symlinkSync(`${checkout}/node_modules`, source.path("node_modules"), "junction");
    const printed = await source.run(["npm", "pack", "--silent"]);
    return source.path(printed.trim().split("\n").at(-1));
  },
  async "a git URL"(source) {
    const git = "git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false".split(" ");
    for (const step of ["init", "add --all", "commit --no-verify --message=copy"]) {
      await source.run([...git, ...step.split(" ")]);
    }
    return `git+${pathToFileURL(source.folder)}`;
  },
};

/** A new project in which npm has installed the package. The source is gone, so nothing can lean on it. */
export async function install(from) {
  const project = new Project();
  const source = copyOfCheckout(project.path("source"));
  project.write({ "package.json": '{"type": "module"}' });
  const env = { npm_config_prefer_offline: "true", npm_config_audit: "false", npm_config_fund: "false" };
  try {
    await project.run(["npm", "install", await from(source)], { env });
  } catch (error) {
    project.remove();
    throw error;
  }
  source.remove();
  return project;
}
