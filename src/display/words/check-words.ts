// What the subgroups, the balance table and the losses show, in a sentence or two.
import type { Analysis } from "../../analysis/result.ts";
import { evidenceWords } from "../../analysis/verdicts/verdict.ts";
import type { Attrition, Balance, Subgroups } from "../../base/cluster-results.ts";
import { rejects } from "../../base/rejects.ts";
import { countOf, formatCount, listOf } from "../../base/text.ts";
import { formatPercent, statedP } from "../format.ts";

export function subgroupWords({ column, terms }: Subgroups, { level }: Pick<Analysis, "level">): string[] {
  return terms.map(({ label, difference }) =>
    difference
      ? `${evidenceWords(difference.p, level)} that the effect of ${label} differs by ${column} (${statedP(difference.p)}).`
      : `Too few whole-plots hold every subgroup to test whether the effect of ${label} differs by ${column}.`,
  );
}

export function subgroupRemark({ column, groups }: Subgroups): string {
  const sizes = groups.map(({ level, units }) => `${formatCount(units)} at ${level}`);
  return `The units by ${column} are ${listOf(sizes, 12)}. The overall effects do not change. An effect that is clear in one subgroup and not in another need not differ between them, so go by the test of their difference. ${column} must have been fixed before the treatments.`;
}

export function balanceWords({ joint, rows }: Balance, { level }: Pick<Analysis, "level">): string {
  if (joint.p === null) return "These columns vary too little to be compared between the treatments.";
  const test = `${statedP(joint.p)}, by the ${joint.basis}`;
  if (!rejects(joint.p, level))
    return `The treatments differ in these columns no more than chance would have them (${test}).`;
  const apart = rows.filter(({ pAdjusted }) => pAdjusted != null && rejects(pAdjusted, level)).map(({ name }) => name);
  return `The treatments differ in ${apart.length > 0 ? listOf(apart, 4) : "these columns"} more than chance usually makes them (${test}). Chance does that in ${formatPercent(1 - level)} of trials. Check that each column was measured before the treatments, and that the assignment was followed.`;
}

export function lossWords({ lost, rows, p }: Attrition, { level, design }: Pick<Analysis, "level" | "design">): string {
  const all = `${formatCount(lost)} of ${countOf(rows, "row")} ${lost > 1 ? "have" : "has"} no ${design.outcome}.`;
  return p === null
    ? all
    : `${all} ${evidenceWords(p, level)} that the treatments differ in their losses (${statedP(p)}).`;
}
