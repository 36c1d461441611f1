// The table of a paper: treatments by outcomes, with means, letters, errors of differences, p-values and CVs.
import type { TermMeans } from "../../base/means-results.ts";
import { listOf } from "../../base/text.ts";
import { decimalsFor, formatPercent } from "../format.ts";
import { comparedIn } from "../selection/terms.ts";
import { unitsName } from "../tables/anova-tables.ts";
import type { TableModel, TableValue } from "../tables/table-model.ts";
import { CONTROL_MARK } from "../words/letter-text.ts";
import { retitled, titleOf, titleWithUnit } from "./names.ts";
import { tableNote } from "./table-note.ts";
import { decimalsOf, shownMarks, type Trait, type TraitGroup, type Wording } from "./traits.ts";

/** A transformed outcome has two: its means taken back, and the scale to which its errors belong. */
interface Column {
  trait: Trait;
  label: string;
  scale: "measured" | "taken back" | "transformed";
}

/** What one column has under a heading. The keys tell rows apart, since two may have one label. */
type Rows = [key: string, label: string, value: TableValue][];

interface Part {
  heading: string;
  /** Each is gathered over all the columns before the next begins. */
  runs: ((column: Column) => Rows)[];
}

/** An interaction with more combinations is listed only on request. */
const MOST_UNASKED = 100;
const ERROR_NAMES = { sed: ["se"], lsd: ["lsd"], both: ["se", "lsd"] } as const;

const distinct = <Item>(items: Item[]): Item[] => [...new Set(items)];
const meansOf = ({ analysis }: Trait, term: string): TermMeans | undefined =>
  analysis.terms.find(({ label }) => label === term)?.means ?? undefined;

function columnsOf(trait: Trait, wording: Wording): Column[] {
  const { scale } = trait.analysis;
  const label = titleWithUnit(wording, trait.outcome);
  if (!scale) return [{ trait, label, scale: "measured" }];
  return [
    { trait, label, scale: "taken back" },
    { trait, label: retitled(wording, scale.label, [trait.outcome]), scale: "transformed" },
  ];
}

function meanRows({ trait, scale }: Column, term: TermMeans, wording: Wording): Rows {
  const decimals =
    scale === "transformed"
      ? decimalsFor(
          term.means.map(({ se }) => se),
          2,
        )
      : decimalsOf(trait, wording);
  const marks = shownMarks(term);
  return term.means.map(({ levels, label, estimate, original }, at) => {
    const value = scale === "taken back" ? (original?.estimate ?? null) : estimate;
    const letters = scale === "transformed" ? undefined : marks.get(at)?.replace(CONTROL_MARK, "†");
    return [JSON.stringify(levels), label, { kind: "number", value, decimals, letters }];
  });
}

function errorRows({ trait, scale }: Column, term: TermMeans, which: "se" | "lsd", wording: Wording): Rows {
  const name = which === "se" ? "SED" : `LSD (${formatPercent(1 - wording.level)})`;
  const least = scale === "measured" ? decimalsOf(trait, wording) : 0;
  return term.differences.map((kind) => {
    const what = retitled(
      wording,
      kind.label.replace(/^./, (letter) => letter.toLowerCase()),
      term.factors,
    );
    const label = term.factors.length === 1 ? name : `${name}, ${what}`;
    const decimals = Math.max(least, decimalsFor([kind.se], 2));
    return [label, label, scale === "taken back" ? "" : { kind: "number", value: kind[which], decimals }];
  });
}

/** The main effects, and then the interactions that are wanted. */
function listedTerms(traits: Trait[], { tableCombinations: wanted }: Wording): TermMeans[] {
  const all = traits.flatMap(({ analysis: { terms, design }, tests }) =>
    terms.flatMap(({ means, label, factors }) => {
      const order = comparedIn({ factors }, design.factors).length;
      const isFound = tests.get(label)?.found && (means?.means.length ?? 0) <= MOST_UNASKED;
      const isListed = order === 1 || wanted === "all" || (wanted === "found" && isFound);
      return means && isListed ? [{ order, means: { ...means, label } }] : [];
    }),
  );
  return [...new Map(all.sort((x, y) => x.order - y.order).map(({ means }) => [means.label, means])).values()];
}

function partsOf(terms: TermMeans[], traits: Trait[], wording: Wording): Part[] {
  const factors = distinct(traits.flatMap(({ analysis }) => analysis.design.factors.map(({ name }) => name)));
  const named = (label: string): string => retitled(wording, label, factors);
  const ofMeans = terms.map(({ label, factors: own }): Part => {
    const from = (rows: (column: Column, term: TermMeans) => Rows) => (column: Column) => {
      const term = meansOf(column.trait, label);
      return term ? rows(column, term) : [];
    };
    return {
      heading: own.length === 1 ? titleWithUnit(wording, own[0]) : named(label),
      runs: [
        from((column, term) => meanRows(column, term, wording)),
        ...ERROR_NAMES[wording.tableError].map((which) =>
          from((column, term) => errorRows(column, term, which, wording)),
        ),
      ],
    };
  });
  const ofTests = (heading: string, isAdjusted: boolean): Part => ({
    heading,
    runs: [
      ({ trait, scale }) =>
        trait.analysis.terms.map(({ label, verdict }) => {
          const value = isAdjusted ? (trait.tests.get(label)?.pAdjusted ?? null) : verdict.p;
          return [label, named(label), scale === "transformed" ? "" : { kind: "p", value }];
        }),
    ],
  });
  // A CV changes with the origin of a scale, so on a transformed one it means nothing.
  const cvs = ({ trait: { analysis } }: Column): Rows =>
    analysis.strata.flatMap(({ cv }, stratum): Rows => {
      const label = unitsName(analysis, stratum);
      return cv === null || analysis.scale ? [] : [[label, named(label), { kind: "number", value: cv, decimals: 1 }]];
    });
  return [
    ...ofMeans,
    ofTests("p-value", false),
    ...(wording.falseDiscovery ? [ofTests("p-value, adjusted", true)] : []),
    { heading: "CV (%)", runs: [cvs] },
  ];
}

function gathered(columns: Column[], run: Part["runs"][number]): TableValue[][] {
  const rows = new Map<string, TableValue[]>();
  for (const [place, column] of columns.entries()) {
    for (const [key, label, value] of run(column)) {
      const row = rows.get(key) ?? [label, ...columns.map(() => null)];
      row[place + 1] = value;
      rows.set(key, row);
    }
  }
  return [...rows.values()];
}

export function usualTitle({ label, traits }: TraitGroup, wording: Wording): string {
  const factors = traits[0].analysis.design.factors.map(({ name }) => titleOf(wording, name));
  const outcomes = traits.map(({ outcome }) => titleOf(wording, outcome));
  const usual = `Effects of ${listOf(factors, 12)} on ${outcomes.length > 3 ? `${outcomes.length} outcomes` : listOf(outcomes)}`;
  return `${wording.tableTitle || usual}${label && ` (${label})`}`;
}

export function usualTable(group: TraitGroup, wording: Wording): TableModel {
  const { traits } = group;
  const columns = traits.flatMap((trait) => columnsOf(trait, wording));
  const terms = listedTerms(traits, wording);
  const [rows, headings]: [TableValue[][], number[]] = [[], []];
  for (const { heading, runs } of partsOf(terms, traits, wording)) {
    const own = runs.flatMap((run) => gathered(columns, run));
    if (own.length === 0) continue;
    headings.push(rows.length);
    rows.push([heading, ...columns.map(() => "")], ...own);
  }
  return {
    title: usualTitle(group, wording),
    columns: [
      { label: "Treatment", kind: "text" },
      ...columns.map(({ label }) => ({ label, kind: "number" as const })),
    ],
    rows,
    headings,
    note: tableNote(traits, terms, wording),
  };
}
