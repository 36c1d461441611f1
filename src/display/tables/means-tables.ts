// The means of any term, with their letters, as the page, the report and the command line print them.
import { finiteDf } from "../../base/distributions.ts";
import type {
  DifferenceKind,
  MeanPair,
  MeansComparison,
  MeansFamily,
  TermMean,
  TermMeans,
} from "../../base/means-results.ts";
import { rejects } from "../../base/rejects.ts";
import type { Scale } from "../../base/scale.ts";
import type { Comparison } from "../../base/settings.ts";
import { listOf } from "../../base/text.ts";
import { decimalsFor, formatNumber, formatPercent, MISSING, statedP } from "../format.ts";
import { familyMarks } from "../words/letter-text.ts";
import { onScale } from "../words/scale-words.ts";
import { DF_COLUMN, type TableEntry, type TableField, type TableModel, tableOf } from "./table-model.ts";

export interface LetteredMean extends TermMean {
  /** Its levels, less those that its whole family shares. */
  name: string;
  /** Or its mark against the control. */
  letters: string;
}

/** One family of means, ready to print. */
export interface LetteredFamily {
  /** "nitrogen at variety Ara, averaged over year". */
  title: string;
  /** The factors whose levels name the means. */
  heading: string;
  means: LetteredMean[];
  compare: Comparison;
  scale?: Scale;
  /** Null where they are too many to list. */
  pairs: (MeanPair & { name: string })[] | null;
}

/** Up to this many means keep the order of their levels; more are ranked. */
const FEW_MEANS = 12;
/** More would not fit across a page. */
const MOST_COLUMNS = 8;

/** `factors` names all those of the design. */
export function letteredFamily(term: TermMeans, family: MeansFamily, factors: string[]): LetteredFamily {
  const own = term.factors.filter((factor) => !Object.hasOwn(family.at, factor));
  const nameOf = (mean: number): string => own.map((factor) => term.means[mean].levels[factor]).join(", ");
  const letters = familyMarks(family);
  const means = family.means.map((mean, at) => ({
    ...term.means[mean],
    name: nameOf(mean),
    letters: letters[at] ?? "",
  }));
  const height = ({ estimate }: TermMean): number => estimate ?? -Number.MAX_VALUE;
  const shared = listOf(Object.entries(family.at).map(([factor, level]) => `${factor} ${level}`));
  const averaged = listOf(factors.filter((factor) => !term.factors.includes(factor)));
  const heading = own.join(" × ");
  return {
    title: `${heading}${shared && ` at ${shared}`}${averaged && `, averaged over ${averaged}`}`,
    heading,
    compare: term.compare,
    scale: term.scale,
    means: means.length > FEW_MEANS ? means.sort((left, right) => height(right) - height(left)) : means,
    pairs: family.pairs?.map((pair) => ({ ...pair, name: `${nameOf(pair.second)} − ${nameOf(pair.first)}` })) ?? null,
  };
}

export function familyTable({ title, heading, means, compare, scale }: LetteredFamily): TableModel {
  const decimals = decimalsFor(means.map(({ se }) => se));
  return tableOf(onScale(`Means of ${title}`, scale), means, [
    { label: heading, kind: "text", value: ({ name }) => name },
    { label: "Mean", kind: "number", decimals, value: ({ estimate }) => estimate },
    { label: "Std. error", kind: "number", decimals, value: ({ se }) => se },
    {
      label: "Original scale",
      kind: "number",
      decimals: decimalsFor(means.map(({ original }) => original?.se)),
      hint: `The mean of ${scale?.label}, taken back to the scale of ${scale?.column}`,
      value: ({ original }) => original?.estimate,
      when: scale !== undefined,
    },
    {
      label: compare === "dunnett" ? "Differs" : "Letters",
      kind: "text",
      value: ({ letters }) => letters,
      when: means.some(({ letters }) => letters),
    },
  ]);
}

const hasDf = ({ df }: { df: number }): boolean => finiteDf(df) !== null;

const ADJUSTED_P: Record<Comparison, { label: string; hint: string }> = {
  tukey: { label: "Tukey p", hint: "Allowing for all the pairs of this table" },
  lsd: { label: "Protected p", hint: "The larger of this pair’s p and that of the F test of all these means" },
  dunnett: { label: "Dunnett p", hint: "Allowing for all the comparisons with the control" },
  randomization: { label: "Step-down p", hint: "From the draws, allowing for all the pairs of this table" },
};

export function familyPairsTable({ title, pairs, compare, scale }: LetteredFamily, level: number): TableModel {
  const isSimultaneous = compare === "tukey" || compare === "dunnett";
  const decimals = decimalsFor((pairs ?? []).map(({ se }) => se));
  return tableOf(
    onScale(`${compare === "dunnett" ? "Differences from the control:" : "All pairs of"} ${title}`, scale),
    pairs ?? [],
    [
      { label: "Pair", kind: "text", value: ({ name }) => name },
      { label: "Difference", kind: "number", decimals, value: ({ estimate }) => estimate },
      { label: "Std. error", kind: "number", decimals, value: ({ se }) => se },
      { ...DF_COLUMN, value: ({ df }) => finiteDf(df), when: compare !== "randomization" && pairs?.some(hasDf) },
      {
        label: `${isSimultaneous ? "Simultaneous " : ""}${formatPercent(level)} interval`,
        kind: "interval",
        decimals,
        value: ({ ci }) => ci,
        when: compare !== "randomization",
      },
      {
        label: scale?.ratio === "odds ratio" ? "Odds ratio" : "Ratio",
        kind: "number",
        decimals: 3,
        value: ({ ratio }) => ratio?.estimate,
        when: Boolean(scale?.ratio),
      },
      { label: "p", kind: "p", hint: "For this pair alone", value: ({ p }) => p },
      { ...ADJUSTED_P[compare], kind: "p", value: ({ pAdjusted }) => pAdjusted },
    ],
  );
}

export function differenceKindsTable(terms: TermMeans[], level: number): TableModel {
  const kinds: DifferenceKind[] = terms.flatMap(({ differences }) => differences);
  const decimals = decimalsFor(kinds.map(({ se }) => se));
  return tableOf(onScale("Standard errors of differences", terms[0]?.scale), kinds, [
    { label: "Difference", kind: "text", value: ({ label, varies }) => (varies ? `${label} (average)` : label) },
    { label: "Std. error", kind: "number", decimals, value: ({ se }) => se },
    { ...DF_COLUMN, value: ({ df }) => finiteDf(df), when: kinds.some(hasDf) },
    {
      label: `LSD at ${formatPercent(1 - level)}`,
      kind: "number",
      decimals,
      hint: "The least significant difference, with no allowance for making many comparisons",
      value: ({ lsd }) => lsd,
    },
  ]);
}

/** Each mean with its letters, by index into the term's means. */
function entriesOf({ means }: TermMeans, { families }: MeansComparison, decimals: number): TableEntry[] {
  const places = decimalsFor(
    means.map(({ original }) => original?.se),
    2,
  );
  const entries = means.map(({ estimate, original }): TableEntry => {
    const letters = original ? `(${formatNumber(original.estimate, places)})` : "";
    return { kind: "number", value: estimate, decimals, letters };
  });
  for (const family of families) {
    for (const [at, letters] of familyMarks(family).entries()) {
      const entry = entries[family.means[at]];
      entry.letters = `${entry.letters} ${letters}`.trim();
    }
  }
  return entries;
}

/**
 * The two-way table of a paper, and the sentence that says how to read its letters. The compared factor runs down, unless
 * the other levels are too many to run across. `margin` holds the means of that factor alone.
 */
export function crossTable(
  term: TermMeans,
  comparison: MeansComparison,
  outcome: string,
  margin?: TermMeans,
): { table: TableModel; key: string } {
  const factor = comparison.factor ?? term.factors[term.factors.length - 1];
  const others = term.factors.filter((other) => other !== factor);
  const decimals = decimalsFor(
    [...term.means, ...(margin?.means ?? [])].map(({ se }) => se),
    2,
  );
  const lines = new Map<string, { name: string; entries: Map<string, TableEntry> }>();
  for (const [at, entry] of entriesOf(term, comparison, decimals).entries()) {
    const { levels } = term.means[at];
    const names = others.map((other) => levels[other]);
    const line = lines.get(JSON.stringify(names)) ?? { name: names.join(", "), entries: new Map() };
    lines.set(JSON.stringify(names), line);
    line.entries.set(levels[factor], entry);
  }
  const all = [...lines.values()];
  if (margin && comparison.factor !== null) {
    const entries = entriesOf(margin, margin.comparisons[0], decimals);
    all.push({
      name: `Averaged over ${listOf(others)}`,
      entries: new Map(margin.means.map(({ levels }, at) => [levels[factor], entries[at]])),
    });
  }
  const levels = [...new Set(term.means.map((mean) => mean.levels[factor]))];
  const title = `Mean ${outcome} by ${listOf([factor, ...others])}${term.scale ? `, with ${term.scale.column} in brackets` : ""}`;
  const text = <Row>(label: string, value: (row: Row) => string | TableEntry | undefined): TableField<Row> => ({
    label,
    kind: "text",
    value: (row) => value(row) ?? MISSING,
  });
  const isTurned = lines.size > Math.max(MOST_COLUMNS, levels.length);
  const table = isTurned
    ? tableOf(title, all, [
        text(others.join(", "), ({ name }) => name),
        ...levels.map((level) => text<(typeof all)[number]>(level, ({ entries }) => entries.get(level))),
      ])
    : tableOf(title, levels, [
        text(factor, (level) => level),
        ...all.map(({ name, entries }) => text<string>(name, (level) => entries.get(level))),
      ]);
  const way = isTurned ? "along one row, never down a column" : "down one column, never across a row";
  const key =
    comparison.factor === null
      ? "Letters compare any two means of the table."
      : `Letters compare the levels of ${factor} ${way}.`;
  const starred = `A star marks a mean that differs from the control${comparison.factor === null ? "" : ` in its ${isTurned ? "row" : "column"}`}.`;
  return { table, key: comparison.lettersReason ?? (term.compare === "dunnett" ? starred : key) };
}

/** What the protected LSD's own F test says of a family. Null under the other ways of comparing. */
export function protectionRemark({ protection }: MeansFamily, level: number): string | null {
  if (!protection) return null;
  const verdict = rejects(protection.p, level) ? "so the LSD is used" : "so no two are called different";
  return `The F test of these means gives ${statedP(protection.p)}, ${verdict}.`;
}
