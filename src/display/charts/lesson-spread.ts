import type { SimulatedEffect } from "../../simulation/study.ts";
import { type Lane, type LessonLook, lanesChart, truthRule } from "./lesson-lanes.ts";
import { withOpacity } from "./look.ts";
import { shading } from "./marks.ts";
import type { ChartSpec } from "./spec.ts";

export interface SpreadRow {
  name: string;
  effect: SimulatedEffect;
  /** The method that the lesson argues for. */
  favoured?: boolean;
}

/** Each method's estimates over many experiments. The axis keeps to `span` if it can, so a slider moves only them. */
export function spreadChart(rows: SpreadRow[], label: string, span: [number, number], look: LessonLook): ChartSpec {
  const ends = rows.flatMap(({ effect: { truth, bias, sd } }) => [truth + bias - 3 * sd, truth + bias + 3 * sd]);
  const range = [Math.min(span[0], ...ends), Math.max(span[1], ...ends)];
  // The first lane leaves a line of type above its peak, for the name of the truth's line.
  const ems = (look.height / look.em - 3) / rows.length - 2.7;
  const lanes = rows.map(({ name, effect, favoured }, row): Lane => {
    const { from, width, counts } = effect.histogram;
    const peak = Math.max(...counts);
    const x = counts.flatMap((_, bin) => [from + bin * width, from + (bin + 1) * width]);
    const y = counts.flatMap((count) => [count / peak, count / peak]);
    return {
      title: name,
      x: { range, label: row === rows.length - 1 ? label : undefined },
      y: { range: [0, row === 0 ? ems / (ems - 1.7) : 1.05], label: "Count", showticklabels: false },
      lines: [truthRule(look, effect.truth, row === 0 ? "true effect" : undefined)],
      data: [
        shading({ x, y }, favoured ? withOpacity(look.emphasis, 0.65) : withOpacity(look.soft, 0.45)),
        {
          type: "scatter",
          mode: "markers",
          x: [effect.truth + effect.bias],
          y: [0],
          cliponaxis: false,
          marker: { size: 0.85 * look.em, color: look.surface, line: { color: look.ink, width: look.em / 7 } },
        },
      ],
    };
  });
  return lanesChart(lanes, look);
}
