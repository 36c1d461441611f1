import { type ReactNode, useLayoutEffect, useRef, useState } from "react";
import type { Layout } from "../../design/notation/notation.ts";
import { CHART_COLOURS } from "../../display/charts/look.ts";
import { type Grid, gridPicture } from "../../display/pictures/grid-picture.ts";
import {
  layoutPicture,
  PICTURE_FONT_SIZE,
  type LayoutPicture as Picture,
  type PicturedFactor,
  paintOf,
} from "../../display/pictures/layout-picture.ts";
import { useTheme } from "../state/theme.ts";

interface LayoutPictureProps {
  layout: Layout;
  factors: PicturedFactor[];
  /** Drawn in the place of one block. */
  grid?: Grid;
  /** What it shows, for a reader who cannot see it. */
  label: string;
}

export function PictureSvg({ picture, label }: { picture: Picture; label: string }): ReactNode {
  const colours = CHART_COLOURS[useTheme()];
  const { width, height, boxes, labels } = picture;
  return (
    <svg
      role="img"
      aria-label={label}
      viewBox={`0 0 ${width} ${height}`}
      fontSize={PICTURE_FONT_SIZE}
      textAnchor="middle"
      fill={colours.ink}
      style={{ display: "block", width, maxWidth: "100%" }}
    >
      {[...boxes.entries()].map(([at, box]) => (
        <rect key={at} x={box.x} y={box.y} width={box.width} height={box.height} rx={3} {...paintOf(box, colours)} />
      ))}
      {[...labels.entries()].map(([at, { x, y, parts }]) => (
        <text key={at} x={x} y={y} dy="0.35em">
          {[...parts.entries()].map(([place, { text, isLevel }]) => (
            <tspan key={place} fontWeight={isLevel ? 600 : 400} fillOpacity={isLevel ? 1 : 0.8}>
              {text}
            </tspan>
          ))}
        </text>
      ))}
    </svg>
  );
}

/** One block of a layout, arranged to fit the width that it is given. */
export function LayoutPicture({ layout, factors, grid, label }: LayoutPictureProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState<number>();
  const picture = grid ? gridPicture(grid) : layoutPicture(layout, factors, room);

  useLayoutEffect(() => {
    const measure = (): void => setRoom(frame.current?.clientWidth || undefined);
    // Measured before the first paint too, so that nothing below it moves.
    measure();
    const observer = new ResizeObserver(measure);
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);

  return (
    <div ref={frame}>
      <PictureSvg picture={picture} label={label} />
    </div>
  );
}
