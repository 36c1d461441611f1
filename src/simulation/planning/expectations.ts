// What is expected of a plan's outcome, under keys that outlast most changes of its layout.
import { BOOK_COLUMNS } from "../../design/guess/planned-book.ts";
import { capitalise } from "../../intake/wording.ts";
import { layoutOf, type PlannedDesign, stagesOfPlan } from "./plan.ts";
import { hasShares, saturationEffects } from "./saturation.ts";
import { type PlannedStratum, type PlannedTerm, type Skeleton, skeletonOf } from "./skeleton.ts";

/** In the outcome's own units. */
export interface Expectations {
  /** Each stratum's own error: "unit" for the smallest, "blocks", or the numbers of its stages, as in "1" and "12". */
  sds: Record<string, number>;
  /** By a term's letters, as in "AB": the least effect worth finding, a difference or a difference of differences. */
  effects: Record<string, number>;
}

export interface NamedTerm extends PlannedTerm {
  key: string;
  name: string;
}

export function strataKeys({ strata }: Skeleton): string[] {
  return strata.map(({ stages }, at) =>
    at === strata.length - 1 ? "unit" : stages.map((stage) => stage + 1).join("") || "blocks",
  );
}

export const termKey = ({ factors }: PlannedTerm): string => factors.toSorted().join("");

/** A stratum with no figure of its own takes that of the whole-plots. */
export const sdOf = ({ sds }: Expectations, key: string): number => sds[key] ?? sds[1] ?? sds.unit;

/** A term with no figure of its own takes the first that there is. */
export const effectOf = ({ effects }: Expectations, key: string): number =>
  effects[key] ?? Object.values(effects)[0] ?? 1;

export function termsOfPlan(design: PlannedDesign): NamedTerm[] {
  const nameOf = (id: string): string => design.factors.find((factor) => factor.id === id)?.name ?? BOOK_COLUMNS.site;
  return skeletonOf(layoutOf(design)).terms.map((term) => ({
    ...term,
    key: termKey(term),
    name: term.factors.map(nameOf).join(" × "),
  }));
}

/** What a plan may be sized for. `title` names it in a sentence. */
export type Sought = Pick<NamedTerm, "key" | "name" | "stratum" | "smallestP"> & { title?: string };

/** Its terms, or for a saturation trial its direct and spillover effects. */
export function soughtIn(design: PlannedDesign): Sought[] {
  if (!hasShares(design)) return termsOfPlan(design);
  return saturationEffects(design).map(({ key, name, kind }) => ({
    key,
    name: capitalise(name),
    title: `the ${name}`,
    stratum: Number(kind === "direct"),
    smallestP: 0,
  }));
}

/** Named as the analysis will name them, from the largest units to the smallest. */
export function strataOfPlan(design: PlannedDesign): (PlannedStratum & { key: string; label: string })[] {
  const [skeleton, stages] = [skeletonOf(layoutOf(design)), stagesOfPlan(design)];
  const keys = strataKeys(skeleton);
  return skeleton.strata.map((stratum, at) => {
    const names = stratum.stages.flatMap((stage) => stages[stage].factors.map(({ name }) => name));
    const last = stages[stratum.stages.at(-1) ?? 0];
    const name = last.factors.length === 0 ? last.ids[0] : names.join(" × ");
    return { ...stratum, key: keys[at], label: name ? `${name} units` : "blocks" };
  });
}
