import { range } from "../base/algebra.ts";
import { Pipeline } from "./pipeline.ts";
import { prepare } from "./prepare.ts";

/** Six whole-plots of unequal size, with made-up outcomes. */
function smallTable(): string {
  const rows = range(6).flatMap((plot) =>
    range(8 + plot).map(
      (unit) => `p${plot},a${plot % 2},b${Number(unit % 3 === 0)},${(plot + Math.sin(unit)).toFixed(3)}`,
    ),
  );
  return ["plot,A,B,yield", ...rows].join("\n");
}

/** Analyses a small table and forgets it. Code is compiled as it first runs, which is most of a small analysis's time. */
export async function rehearse(): Promise<void> {
  const pipeline = new Pipeline(new TextEncoder().encode(smallTable()), "rehearsal.csv");
  const { settings } = await prepare(pipeline, {});
  await pipeline.test(settings, await pipeline.estimates(settings));
}
