// Serves dist/site as a plain static host would. Usage: node e2e/serve.mjs http://127.0.0.1:PORT/SUB-PATH/
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

const base = new URL(process.argv[2]);
const site = new URL("../dist/site/", import.meta.url);

createServer(async (request, response) => {
  // URL resolves any "..", so a path that starts with the base stays inside it.
  const { pathname } = new URL(request.url, base);
  const name = pathname.slice(base.pathname.length) || "index.html";
  const body = pathname.startsWith(base.pathname) && (await readFile(new URL(`./${name}`, site)).catch(() => null));
  if (body) response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" }).end(body);
  else response.writeHead(404).end();
}).listen(base.port, base.hostname);
