// From the design editor's description, which goes by names, to a plan.
import { type Description, factorsIn, mapStages } from "../../design/notation/layout-edits.ts";
import { type Layout, writeLayout } from "../../design/notation/notation.ts";
import { FACTOR_IDS, type PlannedDesign, type PlannedFactor, settled } from "./plan.ts";
import { planFault } from "./plan-fault.ts";

export const NEW_LEVELS = ["low", "high"];

/**
 * The plan in another layout, or why there can be none. A factor keeps its letter, and a new one takes its levels
 * from `known` if it is there.
 */
export function withDescription<Design extends PlannedDesign>(
  design: Design,
  { layout, notRandomized }: Pick<Description, "layout" | "notRandomized">,
  known: Omit<PlannedFactor, "id">[] = [],
): Design | string {
  const names = factorsIn(layout);
  if (names.length === 0) return "A plan needs at least one factor.";
  if (names.length > FACTOR_IDS.length) return `The planner takes at most ${FACTOR_IDS.length} factors.`;
  const kept = design.factors.filter(({ name }) => names.includes(name));
  const free = FACTOR_IDS.filter((id) => !kept.some((factor) => factor.id === id));
  const factors = names.map(
    (name): PlannedFactor =>
      kept.find((factor) => factor.name === name) ?? {
        id: free.shift() as string,
        name,
        levels: known.find((factor) => factor.name === name)?.levels ?? NEW_LEVELS,
      },
  );
  const idOf = (name: string): string => factors[names.indexOf(name)].id;
  const lettered = mapStages(layout, ({ factors: own, ids }) => ({
    factors: own.map(idOf),
    ids: own.length === 0 ? ids : [],
    eachRow: false,
  }));
  const edited = {
    ...design,
    factors,
    layout: writeLayout(lettered as Layout),
    notRandomized: notRandomized.filter((name) => names.includes(name)).map(idOf),
  };
  return planFault(edited) ?? settled(edited);
}
