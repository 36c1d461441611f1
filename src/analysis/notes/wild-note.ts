// Names the wild values, and says what would change without them.

import type { TermWithout, WildValue, WildValues } from "../../base/check-results.ts";
import type { Fix, Note } from "../../base/note.ts";
import type { DesignOptions } from "../../base/settings.ts";
import type { TermResult } from "../../base/term-results.ts";
import { listOf } from "../../base/text.ts";
import { listing } from "../../design/rows/single-values.ts";
import { transformFix } from "../../design/rows/transform.ts";
import { sourceColumn } from "../../intake/stack.ts";
import type { Table } from "../../intake/table.ts";
import { nameRows, placeOf, quote } from "../../intake/wording.ts";
import type { Analysis } from "../result.ts";
import { stated } from "../verdicts/verdict.ts";
import type { Checks } from "./checks.ts";

const MOST_CHANGES = 3;
const MOST_SINGLE_FIXES = 3;

export interface Checked {
  table: Table;
  column: string;
  options: DesignOptions;
}

export function fileRowsOf({ fileRows }: Table, rows: number[]): number[] {
  return [...new Set(rows.map((row) => fileRows[row]))].sort((one, other) => one - other);
}

export function termInBrief({ label, verdict: { p, found, words }, effects }: TermResult): TermWithout {
  const shown = effects.flatMap(({ label: name, reported }) =>
    reported ? { label: name, estimate: reported.estimate, se: reported.se, ci: reported.ci } : [],
  );
  return { label, p, found, words, effects: shown };
}

const written = (value: number, digits = 3): string =>
  String(Number(Math.abs(value) >= 10 ** digits ? value.toFixed(0) : value.toPrecision(digits))).replace(/^-/, "−");
const signed = (value: number): string => (value > 0 ? "+" : "") + written(value);

function whereWords({ table, column }: Checked, { rows, rivalRows, value, expected, stratum }: WildValue): string {
  const place = nameRows(fileRowsOf(table, rows));
  const nameOf = (some: number[]): string => (some.length === 1 ? sourceColumn(table, column)(some[0]) : column);
  const others = stratum === null ? "the other measurements of its unit" : "the rest of the data";
  const found =
    rows.length === 1
      ? `${nameOf(rows)} is ${written(value, 12)} in ${place}`
      : `${column} averages ${written(value)} over one whole unit, in ${place}`;
  const rival =
    rivalRows.length > 0
      ? ` It is judged against ${nameOf(rivalRows)} in ${nameRows(fileRowsOf(table, rivalRows))}, so check that too.`
      : "";
  return `${found}, where ${others} suggest about ${written(expected)}.${rival}`;
}

/** The effect that moves by the most standard errors and, among those that tie, the largest. */
function effectWords(pairs: [TermWithout, TermWithout][], outcome: string): string {
  const moves = pairs.flatMap(([now, without]) => {
    const before = new Map(now.effects.map(({ label, estimate }) => [label, estimate]));
    return without.effects.flatMap(({ label, estimate: to, se }) => {
      const from = before.get(label);
      return from === undefined ? [] : { label, from, to, size: (Math.abs(to - from) + Math.abs(to) / 20) / (se || 1) };
    });
  });
  if (moves.length === 0) return "";
  const { label, from, to } = moves.reduce((most, move) => (move.size > most.size ? move : most));
  const move = signed(from) === signed(to) ? `stays at ${signed(to)}` : `goes from ${signed(from)} to ${signed(to)}`;
  return `The effect ${quote(label)} on ${outcome} ${move}.`;
}

function withoutWords({ terms, design }: Analysis, { without, withoutReason = "" }: WildValues, it: string): string {
  if (!without) return withoutReason;
  const pairs = terms.flatMap((term): [TermWithout, TermWithout][] => {
    const other = without.find(({ label }) => label === term.label);
    return other ? [[termInBrief(term), other]] : [];
  });
  const changed = pairs.filter(([now, other]) => now.found !== other.found);
  const found = pairs.filter(([now]) => now.found);
  const verdict = ({ words, p }: TermWithout): string => `${words.toLowerCase()}${p === null ? "" : ` (${stated(p)})`}`;
  const changes = changed.map(([now, other]) => `${now.label} goes from ${verdict(now)} to ${verdict(other)}`);
  const verdicts =
    changed.length > 0 ? `${listOf(changes, MOST_CHANGES)}, by the tests that need no draws` : "no verdict changes";
  const effect = effectWords([changed, found].find(({ length }) => length > 0) ?? pairs, design.outcome);
  return `Without ${it}, ${verdicts}. ${effect}`.trim();
}

function fixesFor({ table, column, options }: Checked, { suspects, tamedBy }: Checks): Fix[] {
  const all = suspects.flatMap(({ rows }) => rows);
  const leaveOut = (label: string, rows: number[]): Fix => ({
    label,
    change: { leaveOutValues: listing(table, column, options.leaveOutValues, rows) },
  });
  const singles = suspects.length > 1 && suspects.length <= MOST_SINGLE_FIXES ? suspects : [];
  const isOne = all.length === 1;
  return [
    leaveOut(isOne ? "Leave this value out" : "Leave these values out", all),
    ...singles.map(({ rows }) => {
      const source = rows.length === 1 ? sourceColumn(table, column)(rows[0]) : column;
      return leaveOut(
        `Leave out only ${source === column ? "" : `${source} in `}${nameRows(fileRowsOf(table, rows))}`,
        rows,
      );
    }),
    {
      label: isOne ? "It is right: keep it" : "They are right: keep them",
      change: { keepValues: listing(table, column, options.keepValues, all) },
    },
    ...(tamedBy ? [transformFix(options.transform, column, tamedBy)] : []),
  ];
}

export function wildNote(checked: Checked, checks: Checks, analysis: Analysis, wild: WildValues): Note {
  const rows = checks.suspects.flatMap((suspect) => suspect.rows);
  const [it, is] = rows.length > 1 ? ["them", "They are"] : ["it", "It is"];
  const sentences = [
    ...checks.suspects.map((suspect) => whereWords(checked, suspect)),
    withoutWords(analysis, wild, it),
    checks.tamedBy && "Nothing stands out on a log scale.",
    `${is} still in the analysis: check ${it} against your records.`,
  ];
  return {
    code: "wild-value",
    severity: "warning",
    message: sentences.filter(Boolean).join(" "),
    place: placeOf(fileRowsOf(checked.table, rows), checked.column),
    fixes: fixesFor(checked, checks),
  };
}
