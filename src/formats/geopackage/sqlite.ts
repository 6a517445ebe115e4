import type { Database, SqlJsStatic } from "sql.js";
// This build of sql.js asks nothing of Node or of a page, so it runs in both.
import initSqlJs from "sql.js/dist/sql-wasm-browser.js";
import wasmUrl from "sql.js/dist/sql-wasm-browser.wasm?url&inline";

let loading: Promise<SqlJsStatic> | undefined;

/** The WebAssembly is a part of this script, so that it is found however the package is served or bundled. */
async function load(): Promise<SqlJsStatic> {
  const text = atob(wasmUrl.slice(wasmUrl.indexOf(",") + 1));
  const binary = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) binary[i] = text.charCodeAt(i);
  const compiled = await WebAssembly.compile(binary).catch((cause) => {
    const advice = "If the page has a Content Security Policy, add 'wasm-unsafe-eval' to its script-src.";
    throw new Error(`A GeoPackage needs WebAssembly, which could not start. ${advice}`, { cause });
  });
  return initSqlJs({
    instantiateWasm(imports, receive) {
      void WebAssembly.instantiate(compiled, imports).then(receive);
      return {};
    },
  });
}

/** A database in memory, which the caller closes. */
export async function openDatabase(bytes?: Uint8Array): Promise<Database> {
  const { Database } = await (loading ??= load());
  // sql.js takes a slice to be a copy, which that of a Node buffer is not.
  return new Database(bytes && new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length));
}

export const identifier = (name: string): string => `"${name.replaceAll('"', '""')}"`;
