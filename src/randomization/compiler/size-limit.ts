import { Refusal } from "../../base/note.ts";
import { formatCount } from "../../base/text.ts";
import { memoryNeeded } from "../kernel/memory.ts";
import type { KernelSpec } from "../kernel/spec.ts";
import { ProgramTooLarge } from "./program.ts";

/** The most memory that one worker's kernel may take. */
const MAX_KERNEL_BYTES = 1e9;

/** What `compile` gives, unless a worker could not hold it. */
export function withinMemory<Written>(
  { units, wholePlots }: { units: number; wholePlots: number },
  compile: () => [KernelSpec, Written],
): [KernelSpec, Written] {
  try {
    const compiled = compile();
    if (memoryNeeded(compiled[0]) <= MAX_KERNEL_BYTES) return compiled;
  } catch (error) {
    if (!(error instanceof ProgramTooLarge)) throw error;
  }
  throw new Refusal(
    "test-too-large",
    `This randomization test, on ${formatCount(units)} units in ${formatCount(wholePlots)} whole-plots, would need more than 1 GB for each worker. Use fewer covariates, contrasts or schemes, leave out intervals by inversion, or use an ag scheme, which needs far less.`,
    { fixes: [{ label: "Skip the randomization test", change: { draws: 0 } }] },
  );
}
