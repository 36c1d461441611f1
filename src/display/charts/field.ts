// A map of the field as it lay: one cell a unit, with lines between the plots.
import type { Data } from "plotly.js";
import type { Field, FieldUnit } from "../../analysis/pictures/field.ts";
import { range } from "../../base/algebra.ts";
import { formatNumber } from "../format.ts";
import { type TableField, type TableModel, tableOf } from "../tables/table-model.ts";
import { type Look, levelColour, withOpacity } from "./look.ts";
import { axis, type ChartSpec, canvas, LEGEND_ABOVE, LETTER_WIDTH, plain, thin } from "./spec.ts";

/** A factor, by its index, or one of the two kinds of number. */
export type Painted = number | "outcome" | "residual";

const OUTLINES = [
  { width: 3.5, dash: "solid" },
  { width: 1.5, dash: "solid" },
  { width: 1.2, dash: "dot" },
] as const;

/** The sides of cells that part one plot of this size from another or from bare ground, as one broken line. */
export function borders(units: FieldUnit[], size: number): { x: (number | null)[]; y: (number | null)[] } {
  const plotAt = new Map(units.map(({ place, plots }) => [place.join(), plots[size]]));
  const line: ReturnType<typeof borders> = { x: [], y: [] };
  for (const { place, plots } of units) {
    for (const [up, across] of [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ]) {
      const neighbour = plotAt.get([place[0] + up, place[1] + across].join());
      if (neighbour === plots[size] || (neighbour !== undefined && up + across < 0)) continue;
      line.x.push(place[1] + (across - up) / 2, place[1] + (across + up) / 2, null);
      line.y.push(place[0] + (up - across) / 2, place[0] + (up + across) / 2, null);
    }
  }
  return line;
}

/** Numbers keep one scale over all the maps. */
function paintOf({ factors, units, outcomeName }: Field, painted: Painted, look: Look): object {
  if (typeof painted === "number") {
    const count = factors[painted].levels.length;
    const colorscale = range(count).flatMap((level) =>
      [level, level + 1].map((end) => [end / count, withOpacity(levelColour(look, level), 0.5)]),
    );
    return { colorscale, zmin: -0.5, zmax: count - 0.5, showscale: false };
  }
  const values = units.map((unit) => unit[painted] ?? 0);
  const reach = Math.max(...values.map(Math.abs)) || 1;
  const title = { text: painted === "outcome" ? plain(outcomeName, 30) : "Residual", side: "right" };
  const colorbar = { title, thickness: 10, outlinewidth: 0 };
  const [colours, zmin, zmax] =
    painted === "outcome"
      ? [[look.grid, look.emphasis], Math.min(...values), Math.max(...values)]
      : [[look.levels[5], look.grid, look.levels[0]], -reach, reach];
  return { colorbar, colorscale: colours.map((colour, at) => [at / (colours.length - 1), colour]), zmin, zmax };
}

export function fieldChart(field: Field, sheet: number, painted: Painted, look: Look): ChartSpec {
  const { axes, factors, outlines, outcomeName } = field;
  const units = field.units.filter((unit) => unit.sheet === sheet);
  const [rows, columns] = axes.map(({ levels }) => levels.length);
  const grid = <Value>(of: (unit: FieldUnit) => Value): (Value | null)[][] => {
    const cells = range(rows).map(() => range(columns).map((): Value | null => null));
    for (const unit of units) cells[unit.place[0]][unit.place[1]] = of(unit);
    return cells;
  };
  const about = ({ row, levels, outcome, residual }: FieldUnit): string =>
    [
      `Row ${row} of the file`,
      ...factors.map((factor, at) => plain(`${factor.name} ${factor.levels[levels[at]]}`)),
      `${plain(outcomeName)} ${formatNumber(outcome)}`,
      ...(residual === null ? [] : [`residual ${formatNumber(residual)}`]),
    ].join("<br>");
  const cellHeight = Math.max(3, Math.min(34, 620 / rows));
  const letters = Math.floor(((look.width - 60) / columns - 4) / LETTER_WIDTH);
  const cells = {
    type: "heatmap",
    z: grid((unit) => (typeof painted === "number" ? unit.levels[painted] : unit[painted])),
    hovertext: grid(about),
    hoverinfo: "text",
    hoverongaps: false,
    xgap: letters > 0 ? 1 : 0,
    ygap: cellHeight > 8 ? 1 : 0,
    ...paintOf(field, painted, look),
  };
  const lines = outlines.slice(0, OUTLINES.length).map(
    (name, size): Data => ({
      type: "scatter",
      mode: "lines",
      name: plain(name, 30),
      ...borders(units, size),
      line: { color: look.ink, ...OUTLINES[size] },
      hoverinfo: "skip",
    }),
  );
  const levels = typeof painted === "number" ? factors[painted].levels : [];
  const isWritten =
    typeof painted === "number" &&
    cellHeight >= 12 &&
    letters >= Math.min(4, Math.max(...levels.map(({ length }) => length)));
  const words: Data[] = isWritten
    ? [
        {
          type: "scatter",
          mode: "text",
          x: units.map(({ place }) => place[1]),
          y: units.map(({ place }) => place[0]),
          text: units.map((unit) => plain(levels[unit.levels[painted]], letters)),
          textfont: { color: look.ink },
          hoverinfo: "skip",
          showlegend: false,
        },
      ]
    : (levels.length <= 16 ? levels : []).map((level, at) => ({
        type: "scatter",
        mode: "markers",
        name: plain(level, 20),
        x: [null],
        y: [null],
        marker: { symbol: "square", size: 12, color: withOpacity(levelColour(look, at), 0.5) },
      }));
  const [yaxis, xaxis] = axes.map(({ name, levels: places }, at) => {
    const tickvals = thin(range(places.length), at === 0 ? 24 : Math.floor(look.width / 32));
    return axis(look, name, {
      range: [-0.6, places.length - 0.4],
      showgrid: false,
      tickvals,
      ticktext: tickvals.map((place) => plain(places[place], 8)),
    });
  });
  return {
    data: [cells as Data, ...lines, ...words],
    layout: canvas(look, Math.round(rows * cellHeight) + 100, { xaxis, yaxis, showlegend: true, legend: LEGEND_ABOVE }),
  };
}

export function fieldTable({ axes, factors, outcomeName, units }: Field, sheet: number): TableModel {
  const levelFields = (named: Field["axes" | "factors"], key: "place" | "levels"): TableField<FieldUnit>[] =>
    named.map(({ name, levels }, at) => ({ label: name, kind: "text", value: (unit) => levels[unit[key][at]] }));
  const own = units.filter((unit) => unit.sheet === sheet);
  return tableOf("The field", own, [
    ...levelFields(axes, "place"),
    ...levelFields(factors, "levels"),
    { label: outcomeName, kind: "number", value: ({ outcome }) => outcome },
    { label: "Residual", kind: "number", value: ({ residual }) => residual },
  ]);
}
