export type Theme = "light" | "dark";

export interface ChartColours {
  surface: string;
  ink: string;
  soft: string;
  grid: string;
  /** Marks that are there for context. */
  muted: string;
  /** What the reader should look at, where no level is meant. */
  emphasis: string;
  levels: string[];
}

/** What a chart needs to know of the place where it is drawn. */
export interface Look extends ChartColours {
  width: number;
}

// The first six are the hues of Okabe and Ito, which stay apart under the common kinds of colour blindness.
export const CHART_COLOURS: Record<Theme, ChartColours> = {
  light: {
    surface: "#ffffff",
    ink: "#18202b",
    soft: "#55606f",
    grid: "#e9ecf0",
    muted: "#b9c2ce",
    emphasis: "#5b45b0",
    levels: ["#0072b2", "#dd8a00", "#009e73", "#c4629a", "#45a8df", "#c84f00", "#6b6b6b", "#8f8a1c"],
  },
  dark: {
    surface: "#161b22",
    ink: "#e6eaf0",
    soft: "#a0abb9",
    grid: "#262e38",
    muted: "#4d5968",
    emphasis: "#b3a2ff",
    levels: ["#3d9be0", "#eda62b", "#22bd90", "#de8fbb", "#9ad6f7", "#f0763a", "#b5b5b5", "#e5dc5a"],
  },
};

/** The colour of a level of the whole-plot factor, in every chart. Sub-plot levels go by position and tint. */
export function levelColour(colours: ChartColours, level: number): string {
  return colours.levels[level % colours.levels.length];
}

const SYMBOLS = ["circle", "square", "diamond", "triangle-up", "triangle-down", "cross", "x"] as const;
export type LevelSymbol = (typeof SYMBOLS)[number];

/** Seven shapes against eight colours, so that many levels still differ in one or the other. */
export function levelSymbol(level: number): LevelSymbol {
  return SYMBOLS[level % SYMBOLS.length];
}

export function withOpacity(hex: string, opacity: number): string {
  const [red, green, blue] = [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
  return `rgba(${red},${green},${blue},${opacity.toFixed(2)})`;
}

/** The opacity of a level of the sub-plot factor: from full for the first to pale for the last. */
export function tintOf(level: number, levels: number): number {
  return 1 - (levels === 2 ? 0.55 : 0.7) * (level / (levels - 1));
}
