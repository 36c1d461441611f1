// Where a table shows no layout, nothing is guessed. The simplest readings are offered instead.

import type { Fix, Note } from "../../base/note.ts";
import { listOf } from "../../base/text.ts";
import { blankLevelFix } from "../../intake/blank-levels.ts";
import { LIMITS } from "../../intake/limits.ts";
import type { Table } from "../../intake/table.ts";
import { writeLayout } from "../notation/notation.ts";
import { NO_LAYOUT } from "../roles/stated-roles.ts";
import { type Candidate, hasBlankLevel, namesOf } from "./candidates.ts";
import { determines, jointly, usualSize } from "./relations.ts";
import { isBlockLike, isUnitNamed, type Survey } from "./survey.ts";

/** With more columns of labels than this, no simple reading is likely. */
const MOST_FACTORS = 3;

function unsplit(label: string, factors: Candidate[], block: Candidate[]): Fix {
  const layout = writeLayout({ factors: namesOf(factors), ids: [], eachRow: block.length === 0 });
  return { label, change: { ...NO_LAYOUT, layout, block: namesOf(block) } };
}

export function simpleOffers({ rows, labels }: Survey): Note[] {
  const factors = labels.filter((one) => !isBlockLike(one) && !isUnitNamed(one));
  const cells = jointly(rows, factors);
  if (factors.length === 0 || factors.length > MOST_FACTORS) return [];
  if (cells.count > LIMITS.cells || usualSize(cells).size < 2) return [];
  const named = labels.filter((one) => !factors.includes(one));
  const fixes = (named.length > 0 ? named : factors.filter((one) => one.countsUp))
    .map((block) => ({ block, rest: factors.filter((one) => one !== block) }))
    .filter(({ block, rest }) => rest.length > 0 && !rest.some((one) => determines(block, one)))
    .map(({ block, rest }) =>
      unsplit(`${block.name} names blocks, each holding plots of ${listOf(namesOf(rest))}`, rest, [block]),
    );
  fixes.push(unsplit(`Each row was given its ${listOf(namesOf(factors))} separately`, factors, []));
  const message = "The table shows no whole-plots that were split. If there were none, say how it was laid out.";
  return [{ code: "no-layout-found", severity: "warning", message, fixes }];
}

/** A chosen factor that is blank where it was not applied has one level, and so shows no layout. */
export function blankLevelOffers(table: Table, factors: Candidate[]): Note[] {
  return factors
    .filter(({ column }) => hasBlankLevel(column, table))
    .map(({ name }) => ({
      code: "one-level",
      severity: "warning",
      message: `${name} has one value or is blank. If a blank cell means untreated, read blanks as a level.`,
      fixes: [blankLevelFix(table, name)],
    }));
}
