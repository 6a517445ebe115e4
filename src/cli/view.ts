import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { readFile, stat } from "node:fs/promises";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { basename, dirname, extname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { type Command, say, wholeNumber } from "./command.ts";
import { readData } from "./shapes.ts";

const TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript"],
  [".css", "text/css"],
  [".json", "application/json"],
  [".svg", "image/svg+xml"],
]);

const DIST = dirname(fileURLToPath(import.meta.url));

export const view: Command = {
  argument: "FILE",
  summary: "Opens the viewer on a table or a boundary file. It is served to this computer only, until Ctrl-C.",
  flags: {
    port: { value: "N", help: "The port. Default: a free one." },
    "no-open": { help: "Prints the address without opening a browser." },
  },
  async run(file, flags) {
    const wanted = wholeNumber(flags, "port", 0, 65_535) ?? 0;
    const first = await readData(file);
    // A reload shows a file's present content, but a pipe can be read only once.
    const isFile = file !== "-" && (await stat(file).catch(() => undefined))?.isFile();
    // Other users of the computer can reach the port, but cannot guess the path.
    const secret = `/${randomUUID()}/${file === "-" ? "input" : basename(file)}`;
    const bodyOf = (path: string): Promise<Uint8Array> => {
      if (path === secret) return isFile ? readData(file) : Promise.resolve(first);
      return readFile(path.startsWith("/lib/") ? join(DIST, path.slice("/lib/".length)) : join(DIST, "../site", path));
    };
    const server = createServer((request, response) => void respond(request, response, secret, bodyOf));
    await new Promise<void>((resolve, reject) => {
      server.once("error", (error) =>
        reject(new Error(`Could not listen on port ${wanted}: ${error.message}. Leave out --port for a free one.`)),
      );
      server.listen(wanted, "127.0.0.1", resolve);
    });
    const address = server.address();
    const src = secret.split("/").map(encodeURIComponent).join("/");
    const url = `http://127.0.0.1:${typeof address === "object" ? address?.port : wanted}/?src=${encodeURIComponent(src)}`;
    console.log(url);
    say("The viewer is served to this computer only. Press Ctrl-C to stop.");
    if (!flags.has("no-open")) openBrowser(url);
  },
};

async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  secret: string,
  bodyOf: (path: string) => Promise<Uint8Array>,
): Promise<void> {
  // A page elsewhere can point a name of its own at this address.
  if (!/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? "")) return void response.writeHead(403).end();
  try {
    const asked = decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname);
    const path = asked === secret ? asked : posix.normalize(asked.replaceAll("\\", "/")).replace(/\/$/, "/index.html");
    const body = await bodyOf(path);
    const type = (path !== secret && TYPES.get(extname(path))) || "application/octet-stream";
    response
      .writeHead(200, { "content-type": type, "content-length": body.length, "cache-control": "no-store" })
      .end(body);
  } catch {
    response.writeHead(404).end();
  }
}

function openBrowser(url: string): void {
  const opener = process.platform === "darwin" ? "open" : process.platform === "win32" ? "explorer" : "xdg-open";
  spawn(opener, [url], { stdio: "ignore", detached: true })
    .on("error", () => say("No browser could be opened. Open the address above in one."))
    .unref();
}
