import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import { Refusal } from "../base/note.ts";
import { wholeNumberParser } from "./arguments.ts";

/** The build puts it beside every chunk. */
const SITE_FOLDER = "./site";
/** The browser keeps saved work by address, so the same port is tried first every time. */
const USUAL_PORT = 4747;
const LOOPBACK = "127.0.0.1";
const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".csv": "text/csv; charset=utf-8",
  ".md": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".webmanifest": "application/manifest+json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".woff2": "font/woff2",
};

async function respond(root: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  try {
    const path = decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname);
    const file = join(root, path.endsWith("/") ? `${path}index.html` : path);
    if (!file.startsWith(root + sep)) throw new Error("outside the site");
    const body = await readFile(file);
    response.writeHead(200, {
      "content-type": TYPES[extname(file)] ?? "application/octet-stream",
      "cache-control": "no-cache",
      // Other pages may import the library.
      ...(file.startsWith(join(root, "library") + sep) && { "access-control-allow-origin": "*" }),
    });
    response.end(body);
  } catch {
    response.writeHead(404, { "content-type": "text/plain" }).end("Not found");
  }
}

/** Null when the port is taken. */
function listen(root: string, port: number): Promise<Server | null> {
  return new Promise((resolve, reject) => {
    const server = createServer((request, response) => respond(root, request, response));
    server.once("error", (error: NodeJS.ErrnoException) =>
      error.code === "EADDRINUSE" ? resolve(null) : reject(error),
    );
    server.listen(port, LOOPBACK, () => resolve(server));
  });
}

async function serve({ port }: { port?: number }, command: Command): Promise<void> {
  // This is the default command, so a mistyped one arrives here as an argument.
  if (command.args.length > 0) {
    command.error(`error: unknown command '${command.args[0]}'. To analyse a file, run: splitplot analyze FILE`);
  }
  const root = fileURLToPath(new URL(SITE_FOLDER, import.meta.url));
  const server = (await listen(root, port ?? USUAL_PORT)) ?? (port === undefined ? await listen(root, 0) : null);
  if (!server) throw new Refusal("port-in-use", `Port ${port} is in use. Give another with --port, or none.`);
  process.stdout.write(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/\n`);
  process.stderr.write("Splitplot Explorer is at the address above. Press Ctrl+C to stop.\n");
}

export function addServeCommand(program: Command): void {
  program
    .command("serve", { isDefault: true })
    .description("serve the app on this computer and print its address (the default)")
    .option("--port <n>", `the port (default: ${USUAL_PORT}, or any free one)`, wholeNumberParser(0, 65535))
    .allowExcessArguments()
    .action(serve);
}
