import type { TwoStageTerm } from "../../../base/results.ts";
import { listOf } from "../../../base/text.ts";
import type { SchemeRow } from "../../../display/charts/performance.ts";
import { formatNumber } from "../../../display/format.ts";
import type { LabSettings } from "../../state/lab-store.ts";

/** In the order of a simulation's effects. */
export const EFFECTS: { value: TwoStageTerm; label: string }[] = [
  { value: "A", label: "Whole-plot (A)" },
  { value: "B", label: "Sub-plot (B)" },
  { value: "AB", label: "Interaction" },
];

export const POPULATIONS: Record<LabSettings["population"], { label: string; about: string }> = {
  paper: {
    label: "The paper's study",
    about: "Section S5 of Zhao and Ding, with a covariate that is constant within each whole-plot.",
  },
  "paper-varying-x": {
    label: "The paper's, with a varying covariate",
    about: "Section S5 of Zhao and Ding, with a covariate that varies within each whole-plot.",
  },
  own: { label: "Shape your own", about: "Outcomes and effects are in standard deviations of the outcome." },
};

export function percent(share: number): string {
  return `${formatNumber(100 * share, 1)}%`;
}

/** Monte Carlo errors past which a departure is taken to be real. */
const CLEAR = 3;

export function isBiased({ bias, mcError }: SchemeRow): boolean {
  return Math.abs(bias) > CLEAR * mcError.bias;
}

export function underCovers({ coverage, mcError }: SchemeRow, level: number): boolean {
  return coverage < level - CLEAR * mcError.coverage;
}

function least(rows: SchemeRow[], figure: (row: SchemeRow) => number): SchemeRow {
  return rows.reduce((best, row) => (figure(row) < figure(best) ? row : best));
}

export function mostPrecise(rows: SchemeRow[]): SchemeRow[] {
  const best = least(rows, ({ sd }) => sd);
  return rows.filter(({ sd }) => sd <= best.sd * (1 + 1e-9));
}

export function biasFinding(rows: SchemeRow[], decimals: number): string {
  const biased = rows.filter(isBiased);
  if (biased.length === 0) return "No scheme shows a bias beyond Monte Carlo error.";
  const { scheme, bias, sd } = least(biased, (row) => -Math.abs(row.bias));
  return `${scheme} is furthest off: by ${formatNumber(bias, decimals)} on average, which is ${formatNumber(Math.abs(bias) / sd, 2)} times its SD.`;
}

export function precisionFinding(rows: SchemeRow[], decimals: number): string {
  const best = mostPrecise(rows);
  const worst = least(rows, ({ sd }) => -sd);
  const sd = formatNumber(best[0].sd, decimals);
  if (best.length === rows.length) return `The estimates have an SD of ${sd}.`;
  const names = listOf(
    best.map(({ scheme }) => scheme),
    3,
  );
  return `${names} ${best.length > 1 ? "vary" : "varies"} least, with an SD of ${sd} against ${formatNumber(worst.sd, decimals)} for ${worst.scheme}.`;
}

export function coverageFinding(rows: SchemeRow[], level: number): string {
  const short = rows.filter((row) => underCovers(row, level));
  if (short.length === 0) return `No scheme falls clearly short of ${100 * level}%.`;
  const { scheme, coverage } = least(short, (row) => row.coverage);
  const others = short.length > 1 ? `${short.length} schemes fall short. ` : "";
  return `${others}${scheme} holds the truth only ${percent(coverage)} of the time.`;
}
