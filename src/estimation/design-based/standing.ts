import type { Standing } from "../../base/results.ts";
import type { Dimensions } from "./dimensions.ts";
import type { Model } from "./model.ts";

/** Every unit has the same chance of each cell as any other, so no weighting is needed. */
function selfWeighting({ uniform, blockArmSize, blockSize, armSize, levelsA, wholePlots }: Dimensions): boolean {
  const sameShare = (count: number, index: number): boolean =>
    count * wholePlots === armSize[index % levelsA] * blockSize[Math.floor(index / levelsA)];
  // A block lacks the levels of other sites, so there the blocks must be alike in those that they have.
  const held = blockArmSize.filter((count) => count > 0);
  return (
    uniform &&
    (held.length < blockArmSize.length ? held.every((count) => count === held[0]) : blockArmSize.every(sameShare))
  );
}

/** What the randomization alone guarantees (Zhao and Ding, Table 1). A fit that equals Horvitz–Thompson is unbiased. */
export function standingOf({ scheme, regressors, sample: { dimensions, average } }: Model): Standing {
  if (scheme.fit === "ols" && !selfWeighting(dimensions)) return "neither";
  const isHorvitzThompson = scheme.fit === "ag" || dimensions.equalSizes || average === "whole-plots";
  return isHorvitzThompson && dimensions.isPlain && regressors.length === 0 ? "unbiased" : "consistent";
}
