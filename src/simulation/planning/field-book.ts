import { toCsv } from "../../base/csv.ts";
import { Random } from "../../base/random.ts";
import { BOOK_COLUMNS, type Expectations, type PlannedDesign } from "./plan.ts";

export interface PlannedPlot {
  /** Null without blocks. */
  block: number | null;
  level: number;
  /** The level of B at each place. */
  unitLevels: number[];
}

function cycle(length: number, levels: number): number[] {
  return Array.from({ length }, (_, index) => index % levels);
}

/** Both stages of the randomization. Whole-plots are in field order. */
export function randomize(design: PlannedDesign, seed: number): PlannedPlot[] {
  const { blocked, replicates, unitsPerLevel } = design;
  const [levelsA, levelsB] = [design.factorA.levels.length, design.factorB.levels.length];
  const random = new Random(seed);
  const levels = cycle(replicates * levelsA, levelsA);
  const stretch = blocked ? levelsA : levels.length;
  for (let from = 0; from < levels.length; from += stretch) random.shuffle(levels, from, from + stretch);
  return levels.map((level, plot) => ({
    block: blocked ? Math.floor(plot / levelsA) : null,
    level,
    unitLevels: random.shuffle(cycle(unitsPerLevel * levelsB, levelsB)),
  }));
}

/**
 * A heading and a row for each unit, with the outcome left blank unless it is given. Units are numbered right through,
 * since numbers that restart in each whole-plot would look like the levels of a factor.
 */
export function fieldBookRows(
  design: PlannedDesign,
  plots: PlannedPlot[],
  outcomes?: number[][],
): (string | number)[][] {
  const { factorA, factorB, outcome, blocked } = design;
  const { block, wholePlot, unit } = BOOK_COLUMNS;
  const heading = [...(blocked ? [block] : []), wholePlot, factorA.name, unit, factorB.name, outcome];
  const rows = plots.flatMap(({ block, level, unitLevels }, plot) =>
    unitLevels.map((b, place) => [
      ...(block === null ? [] : [block + 1]),
      plot + 1,
      factorA.levels[level],
      plot * unitLevels.length + place + 1,
      factorB.levels[b],
      outcomes?.[plot][place] ?? "",
    ]),
  );
  return [heading, ...rows];
}

export function fieldBookCsv(rows: (string | number)[][]): string {
  return toCsv(rows, { forEditing: true });
}

/** Outcomes from the planner's model. Every level but the first has the effect worth finding. */
export function simulatedOutcomes(
  { factorA, factorB }: PlannedDesign,
  plots: PlannedPlot[],
  { wholePlotSd, unitSd, effects }: Expectations,
  seed: number,
): number[][] {
  const random = new Random(seed, 1);
  const centred = (level: number, { levels }: PlannedDesign["factorA"]): number =>
    Number(level > 0) - 1 + 1 / levels.length;
  const origin = 10 * Math.hypot(wholePlotSd, unitSd);
  return plots.map(({ level, unitLevels }) => {
    const [a, plotMean] = [centred(level, factorA), random.normal(origin, wholePlotSd)];
    return unitLevels.map((unitLevel) => {
      const b = centred(unitLevel, factorB);
      const mean = plotMean + a * effects.A + b * effects.B + a * b * effects.AB;
      return Number(random.normal(mean, unitSd).toPrecision(5));
    });
  });
}
