import type { ReactNode } from "react";
import { CHART_COLOURS, levelColour, tintOf } from "../../../display/charts/look.ts";
import type { Example } from "../../share/examples.ts";
import { useTheme } from "../../state/theme.ts";

/** A thumbnail of a design, in the manner of the design picture. A size of 0 is a gap between blocks. */
export function Sketch({ sizes, levels, parts, shares }: Example["sketch"]): ReactNode {
  const colours = CHART_COLOURS[useTheme()];
  let plot = 0;
  const pieces = sizes.flatMap((size, column) => {
    if (size === 0) return [];
    const level = plot++ % levels;
    const portions = shares ? [1 - shares[level], shares[level]] : Array<number>(parts).fill(1 / parts);
    let top = 36;
    return portions.flatMap((portion, part) => {
      const height = 36 * size * portion;
      top -= height;
      const look = { fill: levelColour(colours, level), opacity: tintOf(part, parts) };
      return portion > 0 ? { x: column * 12, y: top + 0.8, height: height - 0.8, ...look } : [];
    });
  });
  return (
    <svg width="144" height="36" aria-hidden="true">
      {pieces.map((piece) => (
        <rect key={`${piece.x} ${piece.y}`} width="10" rx="1" {...piece} />
      ))}
    </svg>
  );
}
