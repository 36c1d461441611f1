// The tests of pairs of means, whose step-down gives letters.
import { dot, sum } from "../base/algebra.ts";
import type { Lead } from "../base/settings.ts";
import { formatCount, listOf } from "../base/text.ts";
import type { Design } from "../design/design.ts";
import { type Anova, errorMeanSquare, withoutEffects } from "../estimation/anova/anova.ts";
import { type StratumShares, stratumSharesOf } from "../estimation/anova/errors.ts";
import type { Experiment } from "../estimation/design-based/experiment.ts";
import { viewWeights } from "../estimation/design-based/view-weights.ts";
import { combined, type Estimand, Estimands } from "../estimation/estimands.ts";
import { comparisonsIn, familiesOf, heldFactors, pairCountOf, pairsAmong } from "../estimation/means/families.ts";
import type { CompiledPairs, CompiledTerm, StatisticIndex } from "./compiled-test.ts";
import { ROUNDING, type TermRatios } from "./compiler/term-ratios.ts";
import type { Redrawing } from "./redrawing.ts";
import type { SchemeTests } from "./scheme-tests.ts";
import type { TestWriter } from "./test-writer.ts";

/** Over all the terms. Every draw pays for each, and far more for one with the paper's standard error. */
const MOST_PAIRS = { anova: 6000, "design-based": 1000 };

export interface PairRequest {
  /** By term: the test that leads its verdict. */
  leads: Lead[];
  /** The ANOVA's treatment means and errors give the differences that the model estimates. */
  anovaSuits: boolean;
}

interface Sources {
  design: Design;
  redrawing: Redrawing;
  /** Null where the draws cannot give its sums of squares. */
  anova: Anova | null;
  /** Null where the design-based analysis does not apply. */
  view: { experiment: Experiment; tests: SchemeTests } | null;
}

interface Pair {
  first: number;
  second: number;
  statistic: StatisticIndex;
}

type Differences = [pair: Pair, estimand: Estimand][];

export class PairTests {
  /** Responses whose totals by treatment the draws must make for `writeByAnova`. */
  readonly columns: Float64Array[] = [];
  private readonly columnOf = new Map<string, number>();
  private readonly waiting: { pair: Pair; shares: StratumShares; column: number }[] = [];
  private readonly room = { ...MOST_PAIRS };
  private readonly writer: TestWriter;
  private readonly sources: Sources;
  private readonly estimands: Estimands;
  private readonly sharesOf: ((estimand: Estimand) => StratumShares | null) | null;
  private readonly weightsOf: ((estimand: Estimand) => number[] | null) | null;
  private readonly terms: CompiledPairs[][];

  constructor(writer: TestWriter, { leads, anovaSuits }: PairRequest, sources: Sources) {
    const { design, redrawing, anova, view } = sources;
    this.writer = writer;
    this.sources = sources;
    this.estimands = new Estimands(design);
    const { grid } = this.estimands;
    this.sharesOf = anova && anovaSuits && redrawing.testsF ? stratumSharesOf(anova.model, grid) : null;
    this.weightsOf = view && viewWeights(design, view.experiment, grid);
    this.terms = design.terms.map(() => []);
    // All the combinations of an interaction have the most pairs and the fewest readers, so they get what room is left.
    for (const isLast of [false, true]) {
      for (const [at, term] of design.terms.entries()) {
        for (const [place, factor] of comparisonsIn(design, term).entries())
          if (isLast === (factor === null && term.length > 1)) this.terms[at][place] = this.plan(at, factor, leads[at]);
      }
    }
  }

  /** Effects of terms that have none of the `varied` factors cancel in every pair, and would only blur the draws. */
  private byAnova(differences: Differences, varied: number[]): boolean {
    const { sharesOf, columns, columnOf } = this;
    const { anova } = this.sources;
    if (!anova || !sharesOf) return false;
    const found = differences.flatMap(([pair, estimand]) => {
      const shares = sharesOf(estimand);
      return shares?.used.length && shares.used.every((one) => errorMeanSquare(anova, one)) ? { pair, shares } : [];
    });
    if (found.length < differences.length) return false;
    if (!columnOf.has(varied.join())) {
      const aligned = withoutEffects(anova, (term) => !term.some((factor) => varied.includes(factor)));
      columnOf.set(varied.join(), columns.push(aligned.map((value) => value || 0)) - 1);
    }
    for (const one of found) this.waiting.push({ ...one, column: columnOf.get(varied.join()) as number });
    return true;
  }

  private byDesign(differences: Differences): boolean {
    const { view, redrawing } = this.sources;
    const rows = differences.map(([, estimand]) => this.weightsOf?.(estimand) ?? null);
    if (!view || !redrawing.testsEffects || !rows.every((row) => row !== null)) return false;
    for (const [at, [pair]] of differences.entries()) pair.statistic = view.tests.ofPair(rows[at]);
    return true;
  }

  private plan(at: number, factor: number | null, lead: Lead): CompiledPairs {
    const { estimands, room } = this;
    const { design, redrawing } = this.sources;
    const term = design.terms[at];
    if (design.factors.some(({ amounts }) => amounts))
      return { reason: "The draws do not compare means while a factor enters the model as an amount." };
    const varied = factor === null ? term : [factor];
    const fixed = varied.filter((one) => !redrawing.canTest([one])).map((one) => design.factors[one].name);
    if (fixed.length > 0)
      return { reason: `The draws do not deal out ${listOf(fixed)}, so they cannot compare these means.` };
    const levels = estimands.combinations(term);
    const groups = familiesOf(levels, heldFactors(term, factor));
    const count = pairCountOf(groups);
    const ways = (["anova", "design-based"] as const).filter((errors) => count <= room[errors]);
    const tooMany = { reason: `These ${formatCount(count)} pairs are too many for the draws to test.` };
    if (ways.length === 0) return tooMany;
    const means = levels.map((own) => estimands.mean(term, own));
    const families = groups.map((members) =>
      pairsAmong(members).map(([first, second]): Pair => ({ first, second, statistic: null })),
    );
    const differences: Differences = families
      .flat()
      .map((pair) => [pair, combined([means[pair.first], means[pair.second]], [-1, 1])]);
    for (const errors of lead === "studentized" ? ways.toReversed() : ways) {
      if (!(errors === "anova" ? this.byAnova(differences, varied) : this.byDesign(differences))) continue;
      room[errors] -= count;
      return { errors, smallestP: redrawing.floor(varied), families };
    }
    if (ways.length < 2 && this.weightsOf) return tooMany;
    return {
      reason:
        "In this design, neither the ANOVA nor the design-based analysis gives the draws a standard error for every pair.",
    };
  }

  /** `columns` stand among those of `ratios` from `firstColumn` on. */
  writeByAnova(ratios: TermRatios, firstColumn: number): void {
    const squares = this.columns.map((column) => dot(column, column));
    for (const { pair, shares, column } of this.waiting) {
      const error = sum(shares.used.map((stratum) => this.sources.anova?.errorSquares[stratum] ?? 0));
      const details = { kind: "t", df: 1, inversion: null, rounding: (ROUNDING * squares[column]) / error } as const;
      pair.statistic = this.writer.add(ratios.studentized(shares, firstColumn + column), details);
    }
  }

  ofTerm(term: number): Pick<CompiledTerm, "pairs"> {
    return { pairs: this.terms[term] };
  }
}
