// A reading as settings, and in words.

import type { Settings } from "../../base/settings.ts";
import { listOf } from "../../base/text.ts";
import { namesOf } from "../guess/candidates.ts";
import { listedRoles } from "../notation/layout-edits.ts";
import type { Layout } from "../notation/notation.ts";
import { joinParts, stagesIn, writeLayout } from "../notation/notation.ts";
import { simplestRoles } from "../roles/stated-roles.ts";
import type { Reading } from "./reading.ts";

/** Empty roles are left out. */
export function settingsOf(reading: Reading): Partial<Settings> {
  const { layout, restarts, isReplicated, sparse } = reading;
  const roles = isReplicated
    ? simplestRoles(reading, restarts)
    : { layout: writeLayout(layout), ...listedRoles(reading) };
  if (!roles.layout || !sparse) return roles;
  const areAmounts = sparse.every(({ column }) => column.kind === "number");
  return { ...roles, maxOrder: 2, ...(areAmounts && { amounts: namesOf(sparse) }) };
}

/** "water on whole-plots, then variety inside them" */
export function layoutWords(layout: Layout, fixed: string[] = []): string {
  if (!("sign" in layout) && layout.factors.length === 0) return listOf(layout.ids);
  if (!("sign" in layout)) return listOf(layout.factors, 12) + (layout.factors.length > 1 ? " together" : "");
  const words = (part: Layout): string => layoutWords(part, fixed);
  const isTimes = (part: Layout): boolean =>
    !("sign" in part) && part.factors.length > 0 && part.factors.every((name) => fixed.includes(name));
  const [times, parts] = [true, false].map((wanted) => layout.parts.filter((part) => isTimes(part) === wanted));
  if (times.length > 0 && parts.length > 0)
    return `${layoutWords(joinParts(layout.sign, parts), fixed)}, measured at each ${listOf(times.map(words))}`;
  if (layout.sign === "/") return layout.parts.map(words).join(layout.parts.length > 2 ? ", split by " : " split by ");
  const bracketed = layout.parts.map((part) => ("sign" in part ? `(${words(part)})` : words(part)));
  return `${bracketed[0]} in strips across ${listOf(bracketed.slice(1))}`;
}

/** Names every column that the reading uses. */
export function readingWords({ layout, site, block, notRandomized, samples, crossBlock }: Reading): string {
  const stages = stagesIn(layout);
  const isAveraged = !stages.some(({ eachRow }) => eachRow) && samples.length > 0;
  return [
    layoutWords(layout, notRandomized) + (stages.length === 1 ? ", with no split" : ""),
    stages[0].ids.length > 0 && `whole-plots named by ${listOf(stages[0].ids)}`,
    block.length > 0 && `blocks named by ${listOf(block)}`,
    crossBlock && `${notRandomized.includes(crossBlock) ? "periods" : "crossing blocks"} named by ${crossBlock}`,
    site.length > 0 && `a separate trial for each ${listOf(site)}`,
    isAveraged && `averaged over ${listOf(samples)}`,
  ]
    .filter(Boolean)
    .join("; ");
}
