// The two ways in which a program gets the totals of the treatments.
import type { AnovaModel } from "../../estimation/anova/model.ts";
import { firstRows } from "../../intake/labels.ts";
import type { Dealing } from "../kernel/spec.ts";
import { byCombination } from "./dealing.ts";
import { fillTablesOf } from "./fill-tables.ts";
import type { Program } from "./program.ts";
import type { TotalOf } from "./term-ratios.ts";
import type { Slot, Workbench } from "./workbench.ts";

/** In two stages a treatment is a cell of the view. Whole-plots that can trade slots must have groups of one size. */
export function totalsOverSlots(
  bench: Workbench,
  { design, treatments }: AnovaModel,
  columns: Float64Array[],
): TotalOf {
  const { experiment, dimensions, shape, program } = bench;
  const firsts = firstRows(treatments.groups);
  const slotsAt = experiment.factorA.levels.map((): Slot[] => []);
  for (const slot of bench.slots) slotsAt[slot.level].push(slot);
  return (column, treatment) => {
    const variable = bench.unitVariable(`response ${column}`, (unit) => columns[column][unit]);
    const unit = firsts[treatment];
    const [a, b] = [experiment.plotLevel[design.stages[0].units.codes[unit]], experiment.unitLevel[unit]];
    return program.sum(
      slotsAt[a].map((slot) => [
        dimensions.groupSize[shape.observedOccupant[slot.index] * dimensions.levelsB + b],
        bench.mean(slot, b, variable),
      ]),
    );
  };
}

/** Has the dealer add the columns up, and fill the gaps. */
export function totalsByDealer(
  program: Program,
  dealing: Dealing,
  model: AnovaModel,
  columns: Float64Array[],
): TotalOf {
  const { groups } = model.treatments;
  dealing.totals = {
    treatments: groups.count,
    treatmentOf: byCombination(dealing, groups.codes),
    columns,
    gaps: Int32Array.from(model.fill.gaps),
    steps: fillTablesOf(model, columns),
  };
  return (column, row) => program.total(row, column);
}
