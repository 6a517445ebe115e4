import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize, resolve } from "node:path";

/** The folder that holds the production build's dist/ and site/. */
export const built = resolve(process.env.GEOFACET_BUILD ?? ".");

const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/**
 * Serves folders on loopback. `mounts` maps a URL prefix to a folder, and `headers` go with every response. The
 * `files` of the result map a path to a body, or to a function of `(request, response)`, and come first.
 */
export async function serve({ mounts = { "/dist/": `${built}/dist`, "/site/": `${built}/site` }, headers } = {}) {
  const files = new Map();
  const fromDisk = (path) => {
    const prefix = Object.keys(mounts).find((start) => path.startsWith(start));
    return prefix && readFile(join(mounts[prefix], normalize(`/${path.slice(prefix.length)}`))).catch(() => undefined);
  };
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://localhost").pathname).replace(/\/$/, "/index.html");
    const body = files.get(path) ?? (await fromDisk(path));
    if (typeof body === "function") return body(request, response);
    const type = TYPES[extname(path)] ?? "application/octet-stream";
    const length = Buffer.byteLength(body ?? "");
    response.writeHead(body === undefined ? 404 : 200, { "content-type": type, "content-length": length, ...headers });
    response.end(body);
  });
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    files,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
