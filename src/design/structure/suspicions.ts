import type { Note } from "../../base/note.ts";
import { crossGroups, runCount } from "../../intake/labels.ts";
import { swapFix } from "../roles/two-factor.ts";
import type { Build } from "../rows/build.ts";
import type { Arrangement } from "./grouping.ts";

/**
 * Where the whole-plots are only "block and factor", either factor makes a valid table. But rows in field order keep
 * the real whole-plots together, with the other factor shuffled inside them.
 */
export function swappedInFieldOrder(build: Build, arrangement: Arrangement): Note[] {
  const { a, b, blocks, plots } = arrangement;
  if (blocks.count < 2 || plots.count !== blocks.count * a.count || runCount(plots) <= 1.5 * plots.count) return [];
  const others = crossGroups([blocks, b]);
  if (runCount(others) > others.count) return [];
  const opening = new Set(
    a.codes.filter(
      (code, row) => code >= 0 && others.codes[row] !== others.codes[row - 1] && build.kept[row - 1] !== -1,
    ),
  );
  if (opening.size < 2) return [];
  const message = `The rows stand in groups that share a block and a level of ${b.name}, with ${a.name} shuffled inside each. That suggests ${b.name} went on the large plots, and the factors are the wrong way round.`;
  return [{ code: "factors-may-swap", severity: "warning", message, fixes: [swapFix(build.options, a.name, b.name)] }];
}
