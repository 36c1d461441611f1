// Whether the treatments differ in how many outcomes were lost. If they do, the units that remain are no longer alike.
import type { Attrition } from "../../base/cluster-results.ts";
import { type Note, orRefusal, Refusal } from "../../base/note.ts";
import { rejects } from "../../base/rejects.ts";
import type { Settings } from "../../base/settings.ts";
import { listOf } from "../../base/text.ts";
import { buildDesign } from "../../design/build-design.ts";
import { combine } from "../../design/combinations.ts";
import { firstRows } from "../../intake/labels.ts";
import type { Table } from "../../intake/table.ts";
import { FittedDesign } from "../fits/fitted-design.ts";
import { stated } from "../verdicts/verdict.ts";
import { leastOf, plainVerdicts, randomizedPs } from "./other-outcomes.ts";

/** A field trial with fewer lost plots is told which they are, and a test of so few would say nothing. */
const FEWEST_LOST = 10;
/** Beyond this, a second analysis is a wait that nobody asked for. */
const MOST_ROWS = 250_000;

const WHOLE_TRIAL: Partial<Settings> = {
  covariates: [],
  weights: null,
  shares: {},
  transform: {},
  dropIncomplete: false,
  dropIncompleteBlocks: false,
};

export function attritionOf(fitted: FittedDesign, table: Table, settings: Settings): Attrition | null {
  const gaps = fitted.notes.find(({ code }) => code === "missing-outcome");
  if (!gaps || table.rowCount > MOST_ROWS) return null;
  const built = orRefusal(() =>
    buildDesign(table, { ...settings, ...WHOLE_TRIAL }, (value) => Number(Number.isNaN(value))),
  );
  if (built instanceof Refusal) return null;
  const { design, measurements } = built;
  const randomized = design.factors.filter((factor) => factor.randomized);
  const combinations = combine(randomized, design.units);
  const arms = Array.from(firstRows(combinations), (unit, at) => ({
    label: combinations.levels[at],
    levels: Object.fromEntries(randomized.map(({ name, levels, codes }) => [name, levels[codes[unit]]])),
    lost: 0,
    rows: 0,
  }));
  const all = { lost: 0, rows: 0 };
  for (const [row, unit] of measurements.unit.entries()) {
    if (unit < 0) continue;
    for (const count of [all, arms[combinations.codes[unit]]]) {
      count.lost += measurements.values[row];
      count.rows++;
    }
  }
  if (randomized.length === 0 || all.lost < (fitted.plotMeans ? 1 : FEWEST_LOST)) return null;
  const losses = new FittedDesign(built);
  const found = plainVerdicts(losses, settings)?.terms;
  const ps = randomizedPs(losses, found);
  return { ...all, arms, terms: (found ?? []).map(({ label }, at) => ({ label, p: ps[at] })), p: leastOf(ps) };
}

/** By each level of the factors of the term that differs most. */
function ratesInWords({ arms }: Attrition, factors: string[]): string {
  const rates = new Map<string, [lost: number, rows: number]>();
  for (const { levels, lost, rows } of arms) {
    const name = factors.map((factor) => `${factor} = ${levels[factor]}`).join(", ");
    const [earlierLost, earlierRows] = rates.get(name) ?? [0, 0];
    rates.set(name, [earlierLost + lost, earlierRows + rows]);
  }
  return listOf(
    [...rates].map(([name, [lost, rows]]) => `${Number(((100 * lost) / rows).toPrecision(2))}% at ${name}`),
    6,
  );
}

export function attritionNotes({ design }: FittedDesign, attrition: Attrition | null, level: number): Note[] {
  if (!attrition || attrition.p === null) return [];
  const ps = attrition.terms.map(({ p }) => p ?? 1);
  const term = design.terms[ps.indexOf(Math.min(...ps))] ?? [];
  const factors = [...new Set(term)].map((factor) => design.factors[factor]).filter(({ randomized }) => randomized);
  const rates = `${design.outcomeName} is missing for ${ratesInWords(
    attrition,
    factors.map(({ name }) => name),
  )}`;
  if (!rejects(attrition.p, level)) {
    const message = `${rates}. No treatment clearly lost more than another (${stated(attrition.p)}).`;
    return [{ code: "losses-by-arm", severity: "info", message }];
  }
  const message = `The treatments differ in their losses (${stated(attrition.p)}): ${rates}. The units that remain may no longer be alike, so any effect here could come from who was lost. Find out why they are missing.`;
  return [{ code: "uneven-losses", severity: "warning", message }];
}
