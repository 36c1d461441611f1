// The stages and strata of a design, and the checks that the table bears them out.

import { range } from "../../base/algebra.ts";
import { Refusal } from "../../base/note.ts";
import { listOf } from "../../base/text.ts";
import { crossGroups, type Groups } from "../../intake/labels.ts";
import { type Design, type DesignFactor, levelsOf, type Stage } from "../design.ts";
import { strataAmong } from "../notation/notation.ts";

/** `top` is the sites and blocks; `own` has, for each stage, what tells its units apart inside their holders. */
export function structureOf(
  factors: DesignFactor[],
  placed: Pick<Stage, "within" | "name">[],
  top: Groups,
  own: Groups[][],
  blocksAreRandom: boolean,
): Pick<Design, "stages" | "strata"> {
  const factorsAt = (stages: number[]): number[] =>
    range(factors.length).filter((factor) => [null, ...stages].includes(factors[factor].stage));
  const stages: Stage[] = [];
  const meeting = (some: number[]): Groups => {
    const innermost = some.filter((stage) => !some.some((other) => stages[other].within.includes(stage)));
    return innermost.length === 0 ? top : crossGroups(innermost.map((stage) => stages[stage].units));
  };
  for (const [index, { within, name }] of placed.entries()) {
    const holders = meeting(within);
    const mine = range(factors.length).filter((factor) => factors[factor].stage === index);
    stages.push({
      ...(name && { name }),
      factors: mine,
      within,
      holders,
      units: crossGroups([holders, ...own[index]]),
    });
  }
  const sets = [...(blocksAreRandom ? [[]] : []), ...strataAmong(placed)];
  const strata = sets.map((set) => {
    const name = set.length > 0 && stages[set[set.length - 1]].name;
    return { stages: set, factors: factorsAt(set), units: meeting(set), ...(name && { name }) };
  });
  return { stages, strata };
}

/** Each factor must be a treatment of its own, and take several levels inside the units that the layout puts it in. */
export function checkStructure({ factors, stages, blocks, wholePlots }: Omit<Design, "terms" | "isFullModel">): void {
  for (const { name, holders, units } of stages) {
    if (!name || units.count > holders.count) continue;
    const message = `${name} does not divide the units that it lies in, so it adds no stratum. Take that stage out of the layout, or name its units by another column.`;
    throw new Refusal("plots-not-split", message);
  }
  for (const [index, factor] of factors.entries()) {
    const { name, stage, nestedIn } = factor;
    const place = { column: name };
    if (
      stage !== null &&
      crossGroups([stages[stage].holders, levelsOf(factor)]).count === stages[stage].holders.count
    ) {
      const { within } = stages[stage];
      if (within.length === 0) {
        const [holder, part] = blocks ? [blocks.name, "blocks"] : [factors[0].name, "sites"];
        const message = `No ${holder} holds more than one level of ${name}, so ${name} was not dealt out inside the ${part}. Check that ${holder} names the ${part}; if it names the plots that got ${name}, use it for those.`;
        throw new Refusal("blocks-not-split", message, { place });
      }
      const outer = listOf(within.flatMap((one) => stages[one].factors).map((one) => factors[one].name));
      const message =
        within.length === 1 && within[0] === 0
          ? `No ${wholePlots.name} holds more than one level of ${name}. A whole-plot is the larger group that is split among the levels of ${name}, so choose the column that names those groups.`
          : `No plot of ${outer} holds more than one level of ${name}, so ${name} was not dealt out inside them. Put it at an earlier stage of the layout.`;
      throw new Refusal("plots-not-split", message, { place });
    }
    const twin = nestedIn.find((other) => other < index && factors[other].nestedIn.includes(index));
    if (twin !== undefined) {
      const message = `${factors[twin].name} and ${name} divide the rows in the same way, so they are two names for one treatment. Keep one of them in the layout.`;
      throw new Refusal("factors-alike", message, { place });
    }
  }
}
