import { range } from "../src/estimation/algebra.ts";
import { Stage } from "../src/randomization/formula/stage.ts";
import { Kernel } from "../src/randomization/kernel/kernel.ts";

/** The assignments behind the kernel's first draws, read back through one indicator for each place in a whole-plot. */
export function drawAssignments(experiment, source, draws) {
  const { plotStart } = experiment;
  const [spec, { slots, layout, largest }] = Stage.build(experiment, (stage) => {
    const { program, slots, layout } = stage;
    const largest = Math.max(...layout.plotSize);
    const number = stage.plotVariable("number", (plot) => plot);
    const places = range(largest).map((place) =>
      stage.unitVariable(`place ${place}`, (unit, plot) => Number(unit - plotStart[plot] === place)),
    );
    for (const slot of slots) {
      program.output(stage.mean(slot, 0, number));
      for (const place of places) for (const b of range(layout.levelsB)) program.output(stage.mean(slot, b, place));
    }
    return { slots, layout, largest };
  });
  const rows = new Kernel(spec).collect(source, 0, draws);
  return range(draws).map((draw) => {
    const [plotLevel, unitLevel] = [new Int32Array(layout.wholePlots), new Int32Array(layout.units)];
    for (const slot of slots) {
      const first = slot.index * (1 + largest * layout.levelsB);
      const plot = rows[first][draw];
      plotLevel[plot] = slot.level;
      for (const place of range(layout.plotSize[plot])) {
        unitLevel[plotStart[plot] + place] = range(layout.levelsB).find(
          (b) => rows[first + 1 + place * layout.levelsB + b][draw] > 1e-9,
        );
      }
    }
    return { plotLevel, unitLevel };
  });
}
