// What the draws of a design can test, from the design alone.

import { countEach, sum } from "../base/algebra.ts";
import type { Applied } from "../base/note.ts";
import type { Redraw } from "../base/settings.ts";
import type { Design, Term } from "../design/design.ts";
import { isTwoStage, levelsOf } from "../design/design.ts";
import { bearsGaps } from "../estimation/design-based/applies.ts";
import { twoStageView } from "../estimation/design-based/experiment.ts";
import { crossGroups, type Groups, spread } from "../intake/labels.ts";
import { type Assignments, assignmentsOfView, countAssignments } from "./assignments.ts";
import { floorOfCrossed } from "./crossed-floor.ts";
import { type Deals, dealsOf, frequenciesOf, likenessOf, sizesOf } from "./deals.ts";
import { logFactorial } from "./kernel/ways.ts";

/** Each worker looks a unit's treatment up in a table of all the stages' labels. */
const MOST_COMBINATIONS = 2 ** 22;
/** Filling gaps takes a table of the treatments by the treatments. */
const MOST_FILLED_TREATMENTS = 2000;

export interface Redrawing {
  assignments: Assignments;
  /** The term has a factor that is randomized and redrawn. */
  canTest(term: Term): boolean;
  /** The p of full enumeration when a factor's effect is huge; for an interaction, the least of its factors'. */
  floor(term: Term): number;
  /** Draws keep the ANOVA's skeleton, so its F can be tested. Ask it of the ANOVA's design, which has the lost units. */
  testsF: boolean;
  /** Draws make no treatment that the data lack, so the design-based effects can be tested. */
  testsEffects: boolean;
}

/** The sizes of the sets of levels that are equally common in every deal, and so can trade names. */
function twinsOf(deals: number[][], codes: Int32Array): number[] {
  const profiles = new Map<number, string>();
  for (const [index, units] of deals.entries())
    for (const [level, count] of frequenciesOf(units, codes))
      profiles.set(level, `${profiles.get(level) ?? ""} ${index}:${count}`);
  const twins = new Map<string, number>();
  for (const profile of profiles.values()) twins.set(profile, (twins.get(profile) ?? 0) + 1);
  return [...twins.values()];
}

function floorAcrossBlocks({ blocks, crossBlocks, factors }: Design, factor: number): number {
  if (!blocks || !crossBlocks) return 1;
  const { codes, levels } = factors[factor];
  const alike = (one: Groups, other: Groups): Int32Array => {
    const sequences = Array.from({ length: one.count }, () => new Int32Array(other.count));
    for (const [unit, level] of codes.entries()) sequences[one.codes[unit]][other.codes[unit]] = level;
    return Int32Array.from(countEach(sequences.map((own) => own.join())).values());
  };
  return floorOfCrossed(
    levels.length,
    alike(blocks, crossBlocks),
    crossBlocks.randomized ? alike(crossBlocks, blocks) : null,
  );
}

function whyNoDraws(design: Design, redraw: Redraw, { moves }: Deals): string | null {
  const { factors } = design;
  if (!moves.includes(true)) {
    if (redraw === "both" || !dealsOf(design, "both").moves.includes(true))
      return "No factor was dealt out at random, so there is nothing to draw again.";
    return `No factor of the ${redraw === "a" ? "first stage" : "later stages"} was dealt out at random, so there is nothing to draw again. Redraw every stage.`;
  }
  if (design.sampled !== undefined)
    return `A randomization test speaks only of the sites in the table, and ${factors[design.sampled].name} is taken as a sample of others.`;
  if (design.shares && redraw === "a")
    return "The first stage sets the share that is treated, so it cannot be redrawn alone. Redraw every stage.";
  for (const factor of factors) {
    const holder = factor.nestedIn.find((other) => moves[other] && factors[other].stage !== factor.stage);
    if (holder === undefined) continue;
    const siblings = spread(crossGroups(factor.nestedIn.map((other) => levelsOf(factors[other]))), levelsOf(factor));
    if (siblings.some((count) => count !== siblings[0]))
      return `The levels of ${factors[holder].name} hold different numbers of levels of ${factor.name}, so their plots could not have traded places.`;
  }
  return null;
}

function workOutRedrawing(design: Design, redraw: Redraw): Applied<Redrawing> {
  const deals = dealsOf(design, redraw);
  const reason = whyNoDraws(design, redraw, deals);
  if (reason !== null) return { reason };
  const { stages, dealt, moves } = deals;
  const ofFactors = design.factors.map(({ stage, codes }, factor) => {
    if (stage === null || !moves[factor]) return { floor: 1, logTies: 0 };
    if (stage === 0 && design.crossBlocks) return { floor: floorAcrossBlocks(design, factor), logTies: 0 };
    const twins = twinsOf(stages[stage].deals, codes);
    const digits = stages[stage].deals.map((units) => sizesOf(units, codes));
    return {
      floor: countAssignments(digits, sum(twins.map(logFactorial))).smallestP,
      // An effect's two levels can swap, and the rest can take any order.
      logTies: twins.length === 1 ? Math.LN2 + logFactorial(twins[0] - 2) : 0,
    };
  });
  const assignments = isTwoStage(design)
    ? assignmentsOfView(twoStageView(design), redraw)
    : countAssignments(
        dealt.flatMap(({ deals, labels, isRedrawn }) =>
          isRedrawn ? deals.map((units) => sizesOf(units, labels.codes)) : [],
        ),
        sum(ofFactors.map(({ logTies }) => logTies)),
      );
  const likeness = likenessOf(design, deals);
  const isListable = dealt.reduce((product, { labels }) => product * labels.count, 1) <= MOST_COMBINATIONS;
  const isFillable =
    !design.outcome.some(Number.isNaN) || crossGroups(design.factors.map(levelsOf)).count <= MOST_FILLED_TREATMENTS;
  return {
    assignments,
    canTest: (term) => term.some((factor) => moves[factor]),
    floor: (term) => Math.min(...term.map((factor) => ofFactors[factor].floor)),
    testsF: likeness.counts && !design.shares && isListable && isFillable,
    testsEffects: !design.crossBlocks && (likeness.labels || bearsGaps(design)) && isListable,
  };
}

/** The notes, the terms and the sampler each ask, and the answer takes a pass over every unit. */
const known = new WeakMap<Design, Partial<Record<Redraw, Applied<Redrawing>>>>();

export function redrawingOf(design: Design, redraw: Redraw): Applied<Redrawing> {
  const ofDesign = known.get(design) ?? {};
  known.set(design, ofDesign);
  ofDesign[redraw] ??= workOutRedrawing(design, redraw);
  return ofDesign[redraw];
}
