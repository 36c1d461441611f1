import type { Annotations, Data, Shape } from "plotly.js";
import type { Estimate, SchemeResult, Standing } from "../../base/results.ts";
import type { SchemeName } from "../../base/settings.ts";
import { parseScheme } from "../../estimation/design-based/scheme.ts";
import { decimalsFor, formatInterval, formatNumber } from "../format.ts";
import { type Look, withOpacity } from "./look.ts";
import { axis, type ChartSpec, canvas, errorBars, LETTER_WIDTH, plain, rangeWithZero, verticalLine } from "./spec.ts";

const SYMBOLS: Record<Standing, string> = { unbiased: "diamond", consistent: "circle", neither: "x" };
const LABEL_WIDTH = 132;

interface SchemesInput {
  results: SchemeResult[];
  /** Indices of the effects to show, one panel each. */
  effects: number[];
  current?: SchemeName;
  outcome: string;
}

/** Holds every estimate, but lets a very wide interval run off, which would otherwise crush the rest. */
function rangeOf(estimates: Estimate[]): [number, number] {
  const width = ({ ci }: Estimate): number => (ci ? ci[1] - ci[0] : 0);
  const typical = estimates.map(width).sort((x, y) => x - y)[estimates.length >> 1];
  return rangeWithZero(estimates.flatMap((row) => (row.ci && width(row) <= 3 * typical ? row.ci : row.estimate)));
}

/** Breaks a long label after its colon or before its ×. */
function twoLines(label: string, letters: number): string {
  const at = label.search(/ (?=× )|(?<=:) /);
  if (at < 0 || label.length <= letters) return plain(label, letters);
  return `${plain(label.slice(0, at), letters)}<br>${plain(label.slice(at + 1), letters)}`;
}

export function schemesChart({ results, effects, current, outcome }: SchemesInput, look: Look): ChartSpec {
  const colours: Record<Standing, string> = { unbiased: look.emphasis, consistent: look.ink, neither: look.soft };
  const fits = [...new Set(results.map(({ scheme }) => parseScheme(scheme).fit))];
  const rows = results.map((result, index) => ({
    ...result,
    y: index + 0.5 * fits.indexOf(parseScheme(result.scheme).fit),
  }));
  const extent = (rows.at(-1)?.y ?? 0) + 1.4;
  const axisName = (panel: number): `x${number}` | "x" => (panel === 0 ? "x" : `x${panel + 1}`);
  const gap = 0.03;
  const span = (1 + gap) / effects.length;

  const data = effects.flatMap((effect, panel) =>
    (Object.keys(SYMBOLS) as Standing[]).map((standing): Data => {
      const own = rows.filter((row) => row.standing === standing);
      const estimates = own.map((row) => row.effects[effect]);
      const decimals = decimalsFor(estimates.map(({ se }) => se));
      return {
        type: "scatter",
        mode: "markers",
        xaxis: axisName(panel),
        x: estimates.map(({ estimate }) => estimate),
        y: own.map(({ y }) => y),
        error_x: errorBars(estimates, standing === "neither" ? look.muted : colours[standing], 1.5),
        marker: { symbol: SYMBOLS[standing], color: colours[standing], size: 8 },
        hoverinfo: "text",
        hovertext: estimates.map(
          ({ estimate, ci }, row) =>
            `${own[row].scheme}, ${standing}<br><b>${formatNumber(estimate, decimals)}</b> (${formatInterval(ci, decimals)})`,
        ),
      };
    }),
  );
  const letters = Math.floor(((look.width - LABEL_WIDTH) * (span - gap)) / LETTER_WIDTH);
  const titles = effects.map(
    (effect, panel): Partial<Annotations> => ({
      text: twoLines(results[0].effects[effect].label, letters),
      xref: "paper",
      x: panel * span + (span - gap) / 2,
      xanchor: "center",
      yref: "paper",
      y: 1,
      yanchor: "bottom",
      showarrow: false,
      font: { color: look.ink, size: 12 },
    }),
  );
  const highlight = rows
    .filter(({ scheme }) => scheme === current)
    .map(
      ({ y }): Partial<Shape> => ({
        type: "rect",
        xref: "paper",
        x0: 0,
        x1: 1,
        y0: y - 0.5,
        y1: y + 0.5,
        fillcolor: withOpacity(look.muted, 0.3),
        line: { width: 0 },
        layer: "below",
      }),
    );
  const zeros = effects.map(
    (_, panel) => ({ ...verticalLine(0, { color: look.soft, width: 1 }), xref: axisName(panel) }) as Partial<Shape>,
  );
  const panels = effects.map((effect, panel) => [
    axisName(panel).replace("x", "xaxis"),
    axis(look, outcome.length + 10 > letters ? "Effect" : `Effect on ${outcome}`, {
      domain: [panel * span, Math.min(1, (panel + 1) * span - gap)],
      range: rangeOf(results.map((result) => result.effects[effect])),
      showline: true,
      nticks: 5,
      tickangle: 0,
    }),
  ]);
  return {
    data,
    layout: canvas(look, Math.round(extent * (rows.length > 9 ? 21 : 28)) + 88, {
      ...Object.fromEntries(panels),
      margin: { l: LABEL_WIDTH, r: 8, t: 40, b: 44 },
      yaxis: axis(look, "", {
        range: [extent - 0.7, -0.7],
        tickvals: rows.map(({ y }) => y),
        ticktext: rows.map(
          ({ scheme, standing }) =>
            `<span style="color:${look.ink}">${scheme === current ? `<b>${scheme}</b>` : scheme}</span>  ${standing}`,
        ),
        showgrid: false,
      }),
      shapes: [...highlight, ...zeros],
      annotations: titles,
    }),
  };
}
