// Direct, spillover and compliers' effects in plain words, for the page, the report and the command line.
import type { Analysis } from "../../analysis/result.ts";
import { evidenceWords } from "../../analysis/verdicts/verdict.ts";
import type { ComplierEffect, SimpleEffect, TwoStageEffects } from "../../base/cluster-results.ts";
import { rejects } from "../../base/rejects.ts";
import type { Interval } from "../../base/results.ts";
import type { TermResult, TermVerdict } from "../../base/term-results.ts";
import { listOf } from "../../base/text.ts";
import { decimalsFor, formatNumber } from "../format.ts";
import { intervalWords, type Sentence, sizeWords } from "./sentences.ts";

export const KINDS = ["direct", "spillover", "compliers"] as const;
export type Kind = (typeof KINDS)[number];

export const KIND_TITLES: Record<Kind, string> = {
  direct: "Direct effects",
  spillover: "Spillover effects",
  compliers: "Effects on compliers",
};

export interface SimpleFinding extends Sentence {
  label: string;
  interval: string;
  /** Null where it has no test. */
  verdict: Pick<TermVerdict, "p" | "found" | "words" | "basis"> | null;
}

export interface KindInWords {
  kind: Kind;
  title: string;
  /** What such an effect compares, and what it assumes. */
  meaning: string;
  findings: SimpleFinding[];
}

type Row = SimpleEffect | ComplierEffect;

const named = (levels: [string, string][]): string => listOf(levels.map(([factor, level]) => `${factor} is ${level}`));

/** Where a stage could be dealt out in too few ways for its term's draws to lead, they do not lead here either. */
function verdictOf(row: Row, { terms, level }: Analysis): SimpleFinding["verdict"] {
  const own = terms.filter(({ factors }) => factors.every((factor) => factor in row.baselines));
  const frt = own.some(({ verdict }) => verdict.lead === "classical") ? null : row.frt;
  const p = frt?.p ?? row.p;
  if (p === null) return null;
  return {
    p,
    found: rejects(p, level),
    words: evidenceWords(p, level),
    basis: frt ? "randomization test" : "t test",
  };
}

function findingOf(kind: Kind, row: Row, analysis: Analysis, decimals: number): SimpleFinding {
  const { design } = analysis;
  const entries = Object.entries(row.levels);
  const [varied, held] = [true, false].map((isVaried) =>
    entries.filter(([factor]) => factor in row.baselines === isVaried),
  );
  const against = `${named(varied)} rather than ${listOf(Object.values(row.baselines))}`;
  const [times, places, unit] = design.yesNo ? [100, Math.max(1, decimals - 2), " points"] : [1, decimals, ""];
  const mean = design.yesNo ? `the share with ${design.outcome} = ${design.yesNo.yes}` : `mean ${design.outcome}`;
  const ci = row.ci?.map((end) => (end === null ? null : times * end));
  const words = {
    direct: [`Where ${named(held)}, ${mean} is`, `for units whose ${against}`],
    spillover: [`Among units whose ${named(held)}, ${mean} is`, `where ${against}`],
    compliers: [
      `Where ${named(held)}, taking it up makes ${mean} among compliers`,
      varied.length > 0 && design.factorB.levels.length > 2 ? `when ${against}` : "than without it",
    ],
  }[kind];
  return {
    label: row.label,
    before: words[0],
    figure: sizeWords(times * row.estimate, places, unit),
    after: words[1],
    interval: ci?.includes(null)
      ? "the data allow any size"
      : intervalWords((ci ?? null) as Interval | null, places, unit),
    verdict: verdictOf(row, analysis),
  };
}

export const asPercent = (share: number): string => `${formatNumber(100 * share, 0)}%`;

function takeUpInWords({ means }: TwoStageEffects, { factorA, factorB }: Analysis["design"]): string {
  const rates = factorB.levels.flatMap((level, b) => {
    const own = means.flatMap(({ at, takeUp }) =>
      at[1] === b && takeUp !== undefined ? { rate: asPercent(takeUp), where: factorA.levels[at[0]] } : [],
    );
    if (own.length === 0) return [];
    const isSame = own.every(({ rate }) => rate === own[0].rate);
    const all = isSame
      ? own[0].rate
      : listOf(
          own.map(({ rate, where }) => `${rate} (${factorA.name} ${where})`),
          4,
        );
    return `${all} where ${factorB.name} is ${level}`;
  });
  return `Take-up was ${rates.join("; ")}.`;
}

export function twoStageInWords(analysis: Analysis): KindInWords[] {
  const { twoStage, design } = analysis;
  if (!twoStage) return [];
  const [outer, inner] = [design.factorA.name, design.factorB.name];
  const meanings: Record<Kind, string> = {
    direct: `What a unit’s own ${inner} does, against its neighbours at the same ${outer}.`,
    spillover: `What ${outer} does to units whose own ${inner} is the same. It reaches them through those around them.`,
    compliers: `Compliers are those who take the treatment up (${twoStage.takeUp}) only when it is offered. ${takeUpInWords(twoStage, design)} These effects assume that the offer acts through take-up alone, and puts no one off it.`,
  };
  return KINDS.flatMap((kind) => {
    const rows: Row[] = twoStage[kind] ?? [];
    const decimals = decimalsFor(
      rows.map(({ se }) => se),
      2,
    );
    const findings = rows.map((row) => findingOf(kind, row, analysis, decimals));
    return rows.length > 0 ? { kind, title: KIND_TITLES[kind], meaning: meanings[kind], findings } : [];
  });
}

/** Why the design itself has no such interaction: it gives all of some level's units one treatment. Null if it does not. */
export function pureWords(
  { effects }: TermResult,
  { shares, factorA, factorB }: Pick<Analysis["design"], "shares" | "factorA" | "factorB">,
): string | null {
  const pure = factorA.levels.filter((_, level) => shares?.byLevel[level].includes(1));
  if (pure.length === 0 || !effects.every(({ levels }) => factorA.name in levels && factorB.name in levels))
    return null;
  return `By design, ${factorB.name} does not vary where ${factorA.name} is ${pure.join(" or ")}, so it has no effect there to compare.`;
}
