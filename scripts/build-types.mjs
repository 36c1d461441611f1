// Writes dist/index.d.ts and, under dist/types, only the declarations that it reaches.
import { execSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const all = mkdtempSync(join(tmpdir(), "splitplot-types-"));
const copied = new Set();

function copy(module) {
  if (copied.has(module)) return;
  copied.add(module);
  const text = readFileSync(join(all, `${module}.d.ts`), "utf8").replace(/"(\.[^"]*)\.ts"/g, (_, path) => {
    copy(join(dirname(module), path));
    return `"${path}.js"`;
  });
  mkdirSync(join("dist/types", dirname(module)), { recursive: true });
  writeFileSync(join("dist/types", `${module}.d.ts`), text);
}

try {
  const flags = "--noEmit false --declaration --emitDeclarationOnly --noCheck --rootDir .";
  execSync(`tsc -p tsconfig.node.json ${flags} --outDir "${all}"`, { stdio: "inherit" });
  copy("src/index");
  writeFileSync("dist/index.d.ts", 'export * from "./types/src/index.js";\n');
} finally {
  rmSync(all, { recursive: true });
}
