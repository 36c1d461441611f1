// An unused column whose groups each got one treatment, as cages of mice do. If they were dealt it, they are the units.
import type { Fix } from "../../base/note.ts";
import { countOf, listOf } from "../../base/text.ts";
import { crossGroups, type Groups } from "../../intake/labels.ts";
import { type Candidate, constancy } from "../guess/candidates.ts";
import { determines, jointly } from "../guess/relations.ts";
import { mapStages, stagesOf } from "../notation/layout-edits.ts";
import { joinParts, type Layout, parseLayout, writeLayout } from "../notation/notation.ts";
import type { RoleColumns } from "./roles.ts";

/** The rows' groups under the design. */
export interface Structure {
  blocks: Groups;
  plots: Groups;
  factors: (Groups & { name: string })[];
}

/** Two or three plots can share a measurement, and a treatment too, by chance. */
const FEWEST_MERGED = 3;

/** Its groups hold several of the plots, and one level of the factor each. */
export function isLargerUnit(groups: Groups, plots: Groups, factor: Groups): boolean {
  const merged = plots.count - groups.count;
  return (
    merged >= Math.min(FEWEST_MERGED, plots.count / 4) &&
    determines(plots, groups) &&
    constancy(groups, factor).share > 0.99
  );
}

export function largerUnits(
  one: Candidate,
  roles: RoleColumns,
  { blocks, plots, factors }: Structure,
): { message: string; fixes: Fix[] } | null {
  const groups = crossGroups([blocks, one]);
  const outer = factors.filter(({ name }) => roles.a.some((column) => column.name === name));
  const held = outer.filter((factor) => isLargerUnit(groups, plots, factor));
  // A column that only recodes or groups the treatments is no unit.
  if (held.length === 0 || determines(jointly(one.codes.length, outer), one)) return null;
  const [{ name }, names, written] = [one, listOf(held.map((factor) => factor.name)), parseLayout(roles.layout)];
  const layout = mapStages(written, (stage, at) => {
    if (at > 0) return stage;
    const rest = stage.factors.filter((factor) => !held.some((own) => own.name === factor));
    const isKept = rest.length > 0 || (stage.ids.length > 0 && stagesOf(written).length > 1);
    const larger = { factors: held.map((factor) => factor.name), ids: [name], eachRow: false };
    return joinParts("/", isKept ? [larger, { ...stage, factors: rest }] : [larger]);
  }) as Layout;
  return {
    message: `${name} is not used, but each of its ${countOf(groups.count, "group")} holds several whole-plots and one level of ${names}. If ${names} was given to a whole ${name} at a time, there are fewer replicates than these results assume, and they are too confident.`,
    fixes: [{ label: `Each ${name} got its ${names} as a whole`, change: { layout: writeLayout(layout) } }],
  };
}
