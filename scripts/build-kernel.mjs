// Compiles the AssemblyScript kernel and inlines it in a module, so that no bundle has a .wasm file to locate.
import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const folder = "src/randomization/kernel";
const flags = "--outFile kernel.wasm -O3 --noAssert --runtime stub --enable simd --importMemory --use abort=";
let binary;
const { error, stderr } = await asc.main([`${folder}/assembly/index.ts`, ...flags.split(" ")], {
  writeFile(_name, contents) {
    binary = contents;
  },
});
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}
const base64 = Buffer.from(binary).toString("base64");
writeFileSync(`${folder}/binary.generated.ts`, `export const KERNEL_BASE64: string = "${base64}";\n`);
