// Any term's F in a draw, from the totals of the treatments. The sums of squares are those of estimation/anova.
import { dot, range, sum } from "../../base/algebra.ts";
import { containsTerm } from "../../design/terms.ts";
import { squaresFloor } from "../../estimation/anova/anova.ts";
import type { StratumShares } from "../../estimation/anova/errors.ts";
import type { AnovaModel } from "../../estimation/anova/model.ts";
import { splitByStratum } from "../../estimation/anova/strata.ts";
import type { Groups } from "../../intake/labels.ts";
import { firstRows } from "../../intake/labels.ts";
import { gapProjections } from "./fill-tables.ts";
import { ONE, type Program, type Summand, type Value } from "./program.ts";

/** A column's total in one treatment of a draw. The rows after the treatments' are what the fill adds to each gap. */
export type TotalOf = (column: number, row: number) => Value;

/** A column's whole sum of squares in a stratum. */
type SquaresOf = (column: number, stratum: number) => Summand[];

/** An entry of a projection that is smaller than this is zero but for rounding. */
const NOTHING = 1e-14;

/** Of a sum of squares, as a share of its stratum's. The error is a difference of them, so a huge F has few digits. */
export const ROUNDING = 1e-14;

/** One column in a draw. */
interface Sums {
  totals: Value[];
  /** By part. */
  squares: Map<number, Value>;
  margins: Map<number, Value[]>;
  /** By stratum. */
  errors: Map<number, Value>;
  /** Of a stratum's error, or of the root of a sum of them. */
  inverses: Map<number | string, Value>;
}

/**
 * A term's sum of squares is a signed sum of parts. A term with a basis is one part. A swept one is its margin's
 * Σ total² / units, less the terms inside it and the grand mean, which is the last part.
 */
function signsOf({ design: { terms }, treatments }: AnovaModel): Int32Array[] {
  const signs: Int32Array[] = [];
  for (const [term, space] of treatments.spaces.entries()) {
    const own = new Int32Array(terms.length + 1);
    own[term] = 1;
    if ("margin" in space) {
      own[terms.length] = -1;
      for (const inner of signs.filter((_, earlier) => containsTerm(terms[term], terms[earlier])))
        for (let part = 0; part < own.length; part++) own[part] -= inner[part];
    }
    signs.push(own);
  }
  return signs;
}

export class TermRatios {
  private readonly program: Program;
  private readonly model: AnovaModel;
  private readonly columns: Float64Array[];
  private readonly totalOf: TotalOf;
  private readonly squaresOf: SquaresOf;
  private readonly signs: Int32Array[];
  private readonly betweenGaps: number[][][];
  private readonly sums: Sums[] = [];

  /** Give `squaresOf` where a draw changes the columns themselves. */
  constructor(program: Program, model: AnovaModel, columns: Float64Array[], totalOf: TotalOf, squaresOf?: SquaresOf) {
    this.squaresOf = squaresOf ?? ((column, stratum) => this.stratumSquares(column, stratum));
    this.program = program;
    this.model = model;
    this.columns = columns;
    this.totalOf = totalOf;
    this.signs = signsOf(model);
    this.betweenGaps = gapProjections(model);
  }

  private marginOf(part: number): Groups {
    const { spaces, counts } = this.model.treatments;
    const space = spaces[part];
    return space && "margin" in space ? space.margin : { codes: new Int32Array(counts.length), count: 1 };
  }

  /** A margin's totals come from the smallest one that is known and contains it. */
  private marginSquares(sums: Sums, part: number): Summand[] {
    const { terms } = this.model.design;
    const { counts } = this.model.treatments;
    const { codes, count } = this.marginOf(part);
    const [finer] = [...sums.margins]
      .filter(([other]) => other < terms.length && containsTerm(terms[other], terms[part] ?? []))
      .sort(([, left], [, right]) => left.length - right.length);
    const treatments = finer ? firstRows(this.marginOf(finer[0])) : range(counts.length);
    const members = range(count).map((): Summand[] => []);
    for (const [at, total] of (finer?.[1] ?? sums.totals).entries()) members[codes[treatments[at]]].push([1, total]);
    const totals = members.map((summands) => this.program.sum(summands));
    sums.margins.set(part, totals);
    const sizes = new Float64Array(count);
    for (const [treatment, units] of counts.entries()) sizes[codes[treatment]] += units;
    return totals.map((total, at) => [1 / sizes[at], total, total]);
  }

  private squaresAlong({ totals }: Sums, basis: Float64Array[]): Summand[] {
    return basis.map((vector) => {
      const size = this.program.sum(
        totals.map((total, at) => [Math.abs(vector[at]) > NOTHING ? vector[at] : 0, total]),
      );
      return [1, size, size];
    });
  }

  private partSquares(sums: Sums, part: number): Value {
    const space = this.model.treatments.spaces[part];
    const squares =
      sums.squares.get(part) ??
      this.program.sum(
        space && "basis" in space ? this.squaresAlong(sums, space.basis) : this.marginSquares(sums, part),
      );
    sums.squares.set(part, squares);
    return squares;
  }

  /** Of some terms together, with a sign. The finest margins go first, so that the others can use their totals. */
  private termSquares(sums: Sums, terms: number[], sign: number): Summand[] {
    // Such a term is alone in its stratum.
    const afterBlocks = this.model.treatments.spaces[terms[0]]?.afterBlocks;
    if (afterBlocks) return [[sign, this.program.sum(this.squaresAlong(sums, afterBlocks))]];
    const last = this.signs.length;
    return [...range(last).reverse(), last].flatMap((part): Summand[] => {
      const times = terms.reduce((total, term) => total + this.signs[term][part], 0);
      return times === 0 ? [] : [[sign * times, this.partSquares(sums, part)]];
    });
  }

  /** No draw changes it, but through what it puts in the gaps. */
  private stratumSquares(column: number, stratum: number): Summand[] {
    const { design, fill, treatments } = this.model;
    const part = splitByStratum(design, this.columns[column])[stratum];
    const moves = fill.gaps.map((_, gap) => this.totalOf(column, treatments.counts.length + gap));
    const products = this.betweenGaps[stratum].flatMap((row, i) =>
      row
        .slice(0, i + 1)
        .map((entry, j): Summand => [Math.abs(entry) > NOTHING ? (i === j ? 1 : 2) * entry : 0, moves[i], moves[j]]),
    );
    return [
      [dot(part, part), ONE],
      ...fill.gaps.map((unit, gap): Summand => [2 * part[unit], moves[gap]]),
      ...products,
    ];
  }

  private sumsOf(column: number): Sums {
    this.sums[column] ??= {
      totals: range(this.model.treatments.counts.length).map((treatment) => this.totalOf(column, treatment)),
      squares: new Map(),
      margins: new Map(),
      errors: new Map(),
      inverses: new Map(),
    };
    return this.sums[column];
  }

  private errorSquares(column: number, stratum: number): Value {
    const [sums, { termStrata }] = [this.sumsOf(column), this.model];
    const fitted = range(termStrata.length).filter((other) => termStrata[other] === stratum);
    const error =
      sums.errors.get(stratum) ??
      this.program.sum([...this.squaresOf(column, stratum), ...this.termSquares(sums, fitted, -1)]);
    sums.errors.set(stratum, error);
    return error;
  }

  ratio(term: number, column: number): Value {
    const { program } = this;
    const { design, treatments, termStrata, errorDfs } = this.model;
    const [sums, stratum] = [this.sumsOf(column), termStrata[term] as number];
    const inverseError =
      sums.inverses.get(stratum) ??
      program.inverse(this.errorSquares(column, stratum), program.constant(squaresFloor(design)));
    sums.inverses.set(stratum, inverseError);
    const squares = program.sum(this.termSquares(sums, [term], 1));
    return program.sum([[errorDfs[stratum] / treatments.spaces[term].df, squares, inverseError]]);
  }

  /** The signed t of a contrast, over the errors of the strata that it spans. These must be on one scale in `column`. */
  studentized({ weights, shares, used }: StratumShares, column: number): Value {
    const { program } = this;
    const { design, treatments, errorDfs } = this.model;
    const sums = this.sumsOf(column);
    const parts = used.map((stratum) => shares[stratum] / errorDfs[stratum]);
    const key = used.map((stratum, at) => `${stratum}:${parts[at].toPrecision(12)}`).join();
    const inverseRoot =
      sums.inverses.get(key) ??
      program.inverseRoot(
        program.sum(used.map((stratum, at) => [parts[at], this.errorSquares(column, stratum)])),
        program.constant(squaresFloor(design) * sum(parts)),
      );
    sums.inverses.set(key, inverseRoot);
    const estimate = program.sum(
      Array.from(weights, ([at, weight]) => [weight / treatments.counts[at], sums.totals[at]]),
    );
    return program.product(estimate, inverseRoot);
  }
}
