// Builds the release beside today's code, so that both are timed in one run.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { fromRoot, scratch } from "./inputs.mjs";

export const RELEASE = "efa2d4d";

/** A shorter warm-up would count against the release. */
function shareWarmUp(folder) {
  const [path, setting] = ["bench/engine/measure.mjs", /WARM_UP_MILLISECONDS = \d+/];
  const [today] = setting.exec(readFileSync(fromRoot(path), "utf8"));
  writeFileSync(join(folder, path), readFileSync(join(folder, path), "utf8").replace(setting, today));
}

/** The release's own `measure`, or null where the clone lacks its commit. */
export async function releasedRunner() {
  const folder = join(scratch, "release");
  mkdirSync(folder);
  symlinkSync(fromRoot("node_modules"), join(folder, "node_modules"));
  const run = (command, cwd) => spawnSync(command, { shell: true, cwd }).status === 0;
  if (
    !run(`git archive ${RELEASE} | tar -x -C "${folder}"`, fromRoot("")) ||
    !run("node scripts/build-kernel.mjs", folder)
  ) {
    console.log(`Absent: the release ${RELEASE}, which needs a full clone.`);
    return null;
  }
  shareWarmUp(folder);
  const { withRunners } = await import(pathToFileURL(join(folder, "bench/engine/runners.mjs")));
  return withRunners(async (inNode) => inNode);
}
