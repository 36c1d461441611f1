// The tests of pairs of means, whose step-down gives letters, and of contrasts. Each is studentized by the errors that
// the reader is shown beside it.

import { dot, sum } from "../base/algebra.ts";
import type { Source } from "../base/term-results.ts";
import { formatCount, listOf } from "../base/text.ts";
import type { Design } from "../design/design.ts";
import { type Anova, errorMeanSquare, withoutEffects } from "../estimation/anova/anova.ts";
import { type StratumShares, stratumSharesOf } from "../estimation/anova/errors.ts";
import type { CellContrast } from "../estimation/contrast-estimands.ts";
import { viewWeights } from "../estimation/design-based/view-weights.ts";
import { combined, type Estimand, Estimands } from "../estimation/estimands.ts";
import { sumsToZero } from "../estimation/level-weights.ts";
import { comparisonsIn, familiesOf, heldFactors, pairCountOf, pairsAmong } from "../estimation/means/families.ts";
import type { CompiledPairs, CompiledTerm, StatisticIndex } from "./compiled-test.ts";
import { ROUNDING, type TermRatios } from "./compiler/term-ratios.ts";
import type { Redrawing } from "./redrawing.ts";
import type { SchemeTests } from "./scheme-tests.ts";
import type { TestWriter } from "./test-writer.ts";

/** Over all the terms. Every draw pays for each, and far more for one with the paper's standard error. */
const MOST_PAIRS = { anova: 6000, "design-based": 1000 };

type Errors = keyof typeof MOST_PAIRS;

export interface DifferenceRequest {
  /** By term, the errors that studentize its pairs; null where the draws have none that suit. Absent for no pairs. */
  pairs?: (Errors | null)[];
  /** By set. Null for a contrast that could not be formed. */
  contrasts?: ((CellContrast & { source: Source }) | null)[][];
}

interface Sources {
  design: Design;
  redrawing: Redrawing;
  /** Null where the draws cannot give its sums of squares. */
  anova: Anova | null;
  /** That ANOVA is of the means by whole-plot and treatment. */
  isOfMeans?: boolean;
  /** Null where the design-based analysis does not apply. */
  scheme: SchemeTests | null;
}

interface Tested {
  statistic: StatisticIndex;
}

type Differences = [pair: Tested, estimand: Estimand][];

export class PairTests {
  /** Responses whose totals by treatment the draws must make for `writeByAnova`. */
  readonly columns: Float64Array[] = [];
  private readonly columnOf = new Map<string, number>();
  private readonly waiting: { pair: Tested; shares: StratumShares; column: number }[] = [];
  private readonly room = { ...MOST_PAIRS };
  private readonly writer: TestWriter;
  private readonly sources: Sources;
  private readonly estimands: Estimands;
  private readonly sharesOf: ((estimand: Estimand) => StratumShares | null) | null;
  private readonly weightsOf: ((estimand: Estimand) => number[] | null) | null;
  private readonly terms: CompiledPairs[][] | undefined;
  private readonly sets: Tested[][];

  constructor(writer: TestWriter, { pairs, contrasts = [] }: DifferenceRequest, sources: Sources) {
    const { design, redrawing, anova, scheme } = sources;
    this.writer = writer;
    this.sources = sources;
    this.estimands = new Estimands(design);
    const { grid } = this.estimands;
    const isWanted = pairs || contrasts.length > 0;
    this.sharesOf = isWanted && anova && redrawing.testsF ? stratumSharesOf(anova.model, grid) : null;
    this.weightsOf = isWanted && scheme ? viewWeights(design, grid) : null;
    this.sets = contrasts.map((rows) => rows.map((row) => this.contrast(row)));
    if (!pairs) return;
    this.terms = design.terms.map(() => []);
    // All the combinations of an interaction have the most pairs and the fewest readers, so they get what room is left.
    for (const isLast of [false, true]) {
      for (const [at, term] of design.terms.entries()) {
        for (const [place, factor] of comparisonsIn(design, term).entries())
          if (isLast === (factor === null && term.length > 1)) this.terms[at][place] = this.plan(at, factor, pairs[at]);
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
    const { scheme, redrawing } = this.sources;
    const rows = differences.map(([, estimand]) => this.weightsOf?.(estimand) ?? null);
    if (!scheme || !redrawing.testsEffects || !rows.every((row) => row !== null)) return false;
    for (const [at, [pair]] of differences.entries()) pair.statistic = scheme.ofPair(rows[at]);
    return true;
  }

  private contrast(row: (CellContrast & { source: Source }) | null): Tested {
    const tested: Tested = { statistic: null };
    if (!row || !sumsToZero(row.estimand.weights)) return tested;
    const { scheme, redrawing } = this.sources;
    if (row.source === "design-based" || row.source === "own-errors") {
      const weights = this.weightsOf?.(row.estimand);
      return scheme && weights ? { statistic: scheme.single(weights) } : tested;
    }
    const isRedrawn = (factor: number): boolean => redrawing.canTest([factor]);
    const cancelling = row.cancelling.find(isRedrawn);
    const varied = cancelling === undefined ? row.factors : [cancelling];
    const isByAnova = row.source === "anova" || (row.source === "plot-means" && this.sources.isOfMeans);
    if (isByAnova && varied.every(isRedrawn)) this.byAnova([[tested, row.estimand]], varied);
    return tested;
  }

  private plan(at: number, factor: number | null, errors: Errors | null): CompiledPairs {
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
    const noErrors = { reason: "The draws cannot give these pairs the standard errors that their means have here." };
    if (!errors) return noErrors;
    if (count > room[errors])
      return { reason: `These ${formatCount(count)} pairs are too many for the draws to test.` };
    const means = levels.map((own) => estimands.mean(term, own));
    const families = groups.map((members) =>
      pairsAmong(members).map(([first, second]): Tested & { first: number; second: number } => ({
        first,
        second,
        statistic: null,
      })),
    );
    const differences: Differences = families
      .flat()
      .map((pair) => [pair, combined([means[pair.first], means[pair.second]], [-1, 1])]);
    if (!(errors === "anova" ? this.byAnova(differences, varied) : this.byDesign(differences))) return noErrors;
    room[errors] -= count;
    return { errors, smallestP: redrawing.floor(varied), families };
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
    return this.terms ? { pairs: this.terms[term] } : {};
  }

  /** By set, once `writeByAnova` has been called. */
  get contrasts(): StatisticIndex[][] {
    return this.sets.map((rows) => rows.map(({ statistic }) => statistic));
  }
}
