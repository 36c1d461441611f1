import { execFileSync } from "node:child_process";
import { Pipeline } from "../../src/analysis/pipeline.ts";
import { DEFAULT_SETTINGS } from "../../src/analysis/settings/settings-table.ts";
import { rScript } from "../../src/export/r/script.ts";

/** The analysis, and the numbers that `wanted` has once its script has run. */
export async function scriptInR(text, given, wanted, program = "Rscript") {
  const pipeline = new Pipeline(new TextEncoder().encode(text), "trial.csv");
  const settings = { ...DEFAULT_SETTINGS, ...given, modelBased: true };
  const analysis = await pipeline.modelBased(settings, await pipeline.estimates(settings));
  const script = rScript((await pipeline.design(settings)).design, analysis, { name: "trial.csv", sha256: "0" });
  const input = `${script}\ncat("\\nWanted", ${wanted}, "\\n")\n`;
  const env = { ...process.env, LC_ALL: "C.UTF-8" };
  const output = execFileSync(program, ["--vanilla", "-e", "source(file('stdin'))"], { input, env, stdio: "pipe" });
  return { analysis, printed: String(output).trim().split("\n").at(-1).split(" ").slice(1).map(Number) };
}
