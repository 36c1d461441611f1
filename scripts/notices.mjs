// Adds the licence notices that the bundler cannot find by itself.
import { appendFileSync, readFileSync } from "node:fs";

const read = (path) => readFileSync(`node_modules/${path}`, "utf8");

/** `why` says how the package comes to be shipped. */
function notice(name, why, text = read(`${name}/LICENSE`)) {
  return `\n## ${name} (${JSON.parse(read(`${name}/package.json`)).license})\n\n${why}\n\n${text.trim()}\n`;
}

export function addNotices() {
  const resvg = notice(
    "@resvg/resvg-wasm",
    "It is shipped unchanged, as WebAssembly. Its source code is at https://github.com/thx/resvg-js.",
    readFileSync("scripts/MPL-2.0.txt", "utf8"),
  );
  appendFileSync("dist/THIRD-PARTY-LICENSES.md", resvg + notice("nanoid", "It is bundled inside docx."));
  const workbox = ["core", "precaching", "routing", "strategies"].map((part) =>
    notice(`workbox-${part}`, "It is bundled in the service worker."),
  );
  appendFileSync("dist/site/THIRD-PARTY-LICENSES.md", workbox.join(""));
}
