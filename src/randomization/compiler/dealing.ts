// Lays a design's deals out for kernel/assembly/deal.ts.
import type { Design } from "../../design/design.ts";
import type { Experiment } from "../../estimation/design-based/experiment.ts";
import { type Deals, sizesOf } from "../deals.ts";
import type { Dealing, DrawShape, KernelSpec } from "../kernel/spec.ts";
import { encode } from "./encode.ts";
import { Program } from "./program.ts";
import { withinMemory } from "./size-limit.ts";

const NONE = new Int32Array(0);
const NO_WHOLE_PLOTS: DrawShape = {
  levelsA: 0,
  levelsB: 0,
  blockStart: Int32Array.of(0),
  blockArmSize: NONE,
  observedOccupant: NONE,
  plotStart: Int32Array.of(0),
  groupLevel: NONE,
  groupSize: NONE,
  singleUnits: true,
};

/** The table from a combination to a code that the units have; −1 for a combination that none has. */
export function byCombination({ observed, combinations }: Dealing, codes: Int32Array): Int32Array {
  const table = new Int32Array(combinations).fill(-1);
  for (const [unit, combination] of observed.entries()) table[combination] = codes[unit];
  return table;
}

export function dealingOf(design: Design, { dealt }: Deals): Dealing {
  const [labels, deals]: [number[], Dealing["deals"]] = [[], []];
  const observed = new Int32Array(design.units);
  let combinations = 1;
  const unitPlaces = dealt.map((stage) => {
    const { codes, count } = stage.units;
    const placeOf = new Int32Array(count);
    for (const units of stage.deals) {
      const sizes = sizesOf(units, stage.labels.codes);
      if (stage.isRedrawn && sizes.length > 1) deals.push({ start: labels.length, sizes });
      for (const unit of units) placeOf[codes[unit]] = labels.push(combinations * stage.labels.codes[unit]) - 1;
    }
    for (let unit = 0; unit < design.units; unit++) observed[unit] += combinations * stage.labels.codes[unit];
    combinations *= stage.labels.count;
    return codes.map((unit) => placeOf[unit]);
  });
  return {
    labels: Int32Array.from(labels),
    deals,
    unitPlaces,
    firstPlaces: dealt[0].units.count,
    combinations,
    observed,
    view: null,
    totals: null,
  };
}

/** Ties the places to the slots and groups of a two-stage view. `unitRow` is where each unit's features are stored. */
export function viewOfDealing(
  dealing: Dealing,
  { plotStart, unitLevel }: Experiment,
  { observedOccupant }: DrawShape,
  unitRow: Int32Array,
): Dealing["view"] {
  const [placePlot, placeSlot] = [0, 1].map(() => new Int32Array(dealing.firstPlaces));
  for (const [slot, plot] of observedOccupant.entries()) {
    const place = dealing.unitPlaces[0][plotStart[plot]];
    [placePlot[place], placeSlot[place]] = [plot, slot];
  }
  return { placePlot, placeSlot, levelOf: byCombination(dealing, unitLevel), unitRow };
}

/** Compiles formulas that read only the dealer's totals, which any layout has. */
export function buildWithoutView<Written>(
  dealing: Dealing,
  write: (program: Program) => Written,
): [KernelSpec, Written] {
  return withinMemory({ units: dealing.observed.length, wholePlots: dealing.firstPlaces }, () => {
    const program = new Program();
    const written = write(program);
    const encoded = encode(program, NO_WHOLE_PLOTS, dealing.totals?.columns.length ?? 0);
    return [{ ...encoded, shape: NO_WHOLE_PLOTS, features: [], constants: [], dealing }, written];
  });
}
