// What a picture of a layout shows: which stages nest and which cross, and one made-up draw of their levels.
import { sum } from "../../base/algebra.ts";
import { Random } from "../../base/random.ts";
import { type Layout, type PlacedStage, stagesIn } from "../../design/notation/notation.ts";

export interface PicturedFactor {
  name: string;
  levels: string[];
  /** False keeps its levels in their order. */
  randomized?: boolean;
  /** Each level has one unit in its holder, even where a column names those units. */
  once?: boolean;
  /** For a nested factor: its levels at each level of the one that holds it. */
  nested?: { holder: string; levels: Map<string, string[]> };
}

/** A stage that splits its holder, or two chains of stages that cross as strips. */
export type Step = { stage: number } | { columns: number[]; rows: number[] };

/** Where in the picture a unit lies. */
export interface Place {
  /** By stage: the number of its unit inside its holder. */
  units: (number | undefined)[];
  /** By factor. */
  levels: Map<string, string>;
}

export interface PlannedUnit extends Place {
  /** The number of its combination of levels, and how many there are. */
  treatment: number;
  treatments: number;
}

/** By the number of stages: the most units that one holder is drawn with. */
const MOST_UNITS = [12, 6, 4, 3, 3, 2];
/** A stage's combinations are counted, but only the first are listed. */
const MOST_LISTED = 16;

export class PicturePlan {
  readonly stages: PlacedStage[];
  /** From the outermost inwards. */
  readonly steps: Step[];
  private readonly factors: PicturedFactor[];

  constructor(layout: Layout, factors: PicturedFactor[]) {
    this.stages = stagesIn(layout);
    this.factors = factors;
    this.steps = this.stepsOf(layout, 0);
  }

  /** A column with no known levels is drawn with two. */
  private factor(name: string): PicturedFactor {
    const known = this.factors.find((factor) => factor.name === name);
    return known?.levels.length ? known : { ...known, name, levels: ["1", "2"] };
  }

  isRandomized(stage: number): boolean {
    return this.stages[stage].factors.some((name) => this.factor(name).randomized !== false);
  }

  /** The ground has two directions. Years, and whatever else crosses beyond those, become copies of the picture. */
  private stepsOf(node: Layout, first: number): Step[] {
    if (!("sign" in node)) return [{ stage: first }];
    let next = first;
    const parts = node.parts.map((part) => {
      const steps = this.stepsOf(part, next);
      const stages = stagesIn(part).map(() => next++);
      const isChain = stages.every((stage, at) => at === 0 || this.stages[stage].within.includes(stage - 1));
      return { steps, stages, isChain, isRandomized: stages.some((stage) => this.isRandomized(stage)) };
    });
    if (node.sign === "/") return parts.flatMap(({ steps }) => steps);
    const [columns, rows] = parts.filter(({ isChain, isRandomized }) => isChain && isRandomized);
    const outer = parts
      .filter((part) => !rows || (part !== columns && part !== rows))
      .sort((left, right) => Number(left.isRandomized) - Number(right.isRandomized))
      .flatMap(({ steps }) => steps);
    return rows ? [...outer, { columns: columns.stages, rows: rows.stages }] : outer;
  }

  private combinations(stage: number, known: Place["levels"]): { listed: Place["levels"][]; count: number } {
    let [listed, count] = [[known], 1];
    for (const name of this.stages[stage].factors) {
      const { levels, nested } = this.factor(name);
      const longer = listed.flatMap((one) =>
        (nested?.levels.get(one.get(nested.holder) ?? "") ?? levels).map((level) => new Map(one).set(name, level)),
      );
      count = Math.round((count * longer.length) / listed.length);
      listed = longer.slice(0, MOST_LISTED);
    }
    return { listed, count };
  }

  /** The stage's units at a place, and words for those that are left out. Only its holders change their order. */
  unitsAt(stage: number, place: Place): { units: PlannedUnit[]; more: string | null } {
    const { factors, within, ids, eachRow } = this.stages[stage];
    const { listed, count } = this.combinations(stage, place.levels);
    const most = MOST_UNITS[this.stages.length - 1] ?? 2;
    const shown = listed
      .slice(0, count > most ? Math.max(2, most - 1) : most)
      .map((levels, treatment) => ({ levels, treatment }));
    const isReplicated = (eachRow || ids.length > 0) && !this.factor(factors[0]).once && 2 * count <= most;
    const dealt = isReplicated ? shown.flatMap((one) => [one, one]) : shown;
    if (this.isRandomized(stage)) {
      new Random(stage + 3).shuffle(dealt);
      // Turned one place from holder to holder: neighbours in the same order would look like strips.
      dealt.push(...dealt.splice(0, sum(within.map((holder) => place.units[holder] ?? 0)) % dealt.length));
    }
    const units = dealt.map((one, unit) => ({
      ...one,
      treatments: shown.length,
      units: this.stages.map((_, at) => (at === stage ? unit : place.units[at])),
    }));
    return { units, more: count > shown.length ? `+${count - shown.length} more` : null };
  }
}
