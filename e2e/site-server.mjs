import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { setTimeout } from "node:timers/promises";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".webmanifest": "application/manifest+json",
};

/** A worker's script, changed so that each of its messages is sent late. Timers of one length keep their order. */
function answeringLate(script, lag) {
  return `{const post=postMessage;self.postMessage=(...message)=>setTimeout(()=>post(...message),${lag})}${script}`;
}

/**
 * Serves a folder at `at`, as a plain static host would. Port 0 takes any free one. With a `lag`, scripts and the
 * workers' answers come that many milliseconds late, which fails a test that reads the page before it is ready.
 */
export async function serveSite(folder, at, lag = 0) {
  const base = new URL(at);
  const requests = [];
  const server = createServer(async (request, response) => {
    // URL resolves any "..", so a path that starts with the base stays inside it.
    const { pathname } = new URL(request.url, base);
    requests.push(pathname);
    const name = pathname.slice(base.pathname.length) || "index.html";
    let body = pathname.startsWith(base.pathname) && (await readFile(join(folder, name)).catch(() => null));
    if (body && lag > 0 && name.endsWith(".js")) {
      await setTimeout(lag / 4);
      if (name.includes(".worker-")) body = answeringLate(body, lag);
    }
    if (body) response.writeHead(200, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" }).end(body);
    else response.writeHead(404).end();
  }).listen(base.port, base.hostname);
  await once(server, "listening");
  base.port = server.address().port;
  return { address: base.href, requests, stop: () => server.close().closeAllConnections() };
}
