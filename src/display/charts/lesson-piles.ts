import type { Lane, LessonLook, Rule } from "./lesson-lanes.ts";
import { levelColour, withOpacity } from "./look.ts";

export interface Pile {
  name: string;
  /** Of the axis. Without one, the lane shares the axis of the lane below. */
  label?: string;
  range: [number, number];
  /** In the order drawn. */
  values: number[];
  /** Values that are coloured. */
  marked: (value: number) => boolean;
  lines: Rule[];
}

const BINS = 60;
/** Up to this many draws, each is a brick of its own. */
const MOST_BRICKS = 150;
/** The height of a lane in bricks, until a pile outgrows it. */
const LEAST_HEIGHT = 7;

interface Bar {
  x: number;
  base: number;
  height: number;
  marked: boolean;
}

function barsOf({ range: [from, to], values, marked }: Pile): Bar[] {
  const width = (to - from) / BINS;
  const bricks = values.length <= MOST_BRICKS;
  const bars: Bar[] = [];
  const tops = new Map<number, Bar>();
  // In order of size, a bin's marked values come together, and join into one bar.
  for (const value of bricks ? values : values.toSorted((x, y) => Math.abs(x) - Math.abs(y))) {
    const bin = Math.min(BINS - 1, Math.max(0, Math.floor((value - from) / width)));
    const top = tops.get(bin);
    if (!bricks && top?.marked === marked(value)) {
      top.height++;
      continue;
    }
    const bar = {
      x: from + (bin + 0.5) * width,
      base: top ? top.base + top.height : 0,
      height: 1,
      marked: marked(value),
    };
    tops.set(bin, bar);
    bars.push(bar);
  }
  return bars;
}

/** Histograms that are built one draw at a time, on one vertical scale, with a pointer on the newest draw. */
export function pileLanes(piles: Pile[], look: LessonLook): Lane[] {
  const stacked = piles.map(barsOf);
  const tallest = Math.max(LEAST_HEIGHT, ...stacked.flat().map(({ base, height }) => base + height));
  return piles.map(({ name, label, range, values, lines }, place): Lane => {
    const bars = stacked[place];
    const width = (range[1] - range[0]) / BINS;
    const newest = values.length <= MOST_BRICKS ? bars.slice(-1) : [];
    const colours = bars.map(({ marked }) => (marked ? look.emphasis : withOpacity(look.soft, 0.5)));
    return {
      title: name,
      x: { range, label },
      y: { range: [0, 1.25 * tallest], label: "Draws", nticks: 4 },
      lines,
      data: [
        {
          type: "bar",
          x: bars.map(({ x }) => x),
          y: bars.map(({ height }) => height),
          width,
          marker: { color: colours, line: { color: look.surface, width: 1 } },
          // Plotly's types lack these two.
          ...{ base: bars.map(({ base }) => base), offset: -width / 2 },
        },
        {
          type: "scatter",
          mode: "markers",
          x: newest.map(({ x }) => x),
          y: newest.map(({ base }) => base + 1 + 0.1 * tallest),
          marker: { symbol: "triangle-down", size: 0.85 * look.em, color: look.ink },
        },
      ],
    };
  });
}

/** Each whole-plot's mean as a bar, in the colour of the level that it has in this draw. */
export function scoresLane(title: string, means: number[], levels: Int32Array, look: LessonLook): Lane {
  const reach = Math.ceil(Math.max(...means.map(Math.abs)));
  const colours = [withOpacity(levelColour(look, 0), 0.42), levelColour(look, 1)];
  return {
    title,
    x: { range: [-1, means.length], showline: false },
    y: { range: [-1.15 * reach, 1.15 * reach], label: "Score", tickvals: [-reach, 0, reach] },
    lines: [{ y: 0, line: { color: look.muted, width: 1 } }],
    data: [
      { type: "bar", x: [...means.keys()], y: means, marker: { color: [...levels].map((level) => colours[level]) } },
    ],
  };
}
