// The scales, axes and text of a chart drawn without Plotly.
import type { Axis } from "../../display/charts/drawable.ts";
import { LETTER_WIDTH } from "../../display/charts/spec.ts";
import { formatNumber } from "../../display/format.ts";
import { type Content, type Markup, markup } from "./markup.ts";

export interface ChartArea {
  left: number;
  right: number;
  top: number;
  bottom: number;
  x: (value: number) => number;
  y: (value: number) => number;
}

export interface Tick {
  value: number;
  label: string;
}

export const round = (pixels: number): number => Math.round(pixels * 10) / 10;

/** Undoes the escaping that a spec's labels have for Plotly. */
export function labelOf(text: string): string {
  return text
    .replaceAll("<br>", "\n")
    .replaceAll("&#123;", "{")
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&amp;", "&");
}

/** An estimate, since no font can be measured here. Capitals and ideographs are the wide ones. */
export function textWidth(text: string): number {
  const widthOf = (letter: string): number => (letter > "\u2e7f" ? 1.9 : /[A-Zmw%&]/.test(letter) ? 1.35 : 1);
  return LETTER_WIDTH * [...text].reduce((total, letter) => total + widthOf(letter), 0);
}

export function widest(ticks: Tick[]): number {
  return Math.max(0, ...ticks.map(({ label }) => textWidth(label)));
}

/** The axis's own ticks, or about `count` round numbers. */
export function ticksOf(axis: Axis, range: [number, number], count: number): Tick[] {
  if (axis.showticklabels === false) return [];
  if (axis.tickvals) return axis.tickvals.map((value, at) => ({ value, label: labelOf(axis.ticktext?.[at] ?? "") }));
  const rough = (range[1] - range[0]) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = axis.dtick ?? power * ([1, 2, 5].find((size) => size * power * 1.4 >= rough) ?? 10);
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const first = Math.ceil(range[0] / step);
  return Array.from({ length: Math.floor(range[1] / step) - first + 1 }, (_, at) => {
    const value = (first + at) * step;
    return { value, label: formatNumber(value, decimals) };
  });
}

export function scale([from, to]: [number, number], start: number, end: number): (value: number) => number {
  return (value) => round(start + ((value - from) / (to - from)) * (end - start));
}

/** "rgba(…)" becomes a hex colour and an opacity, so that the style sheet can swap the colour in the dark. */
export function paint(part: "fill" | "stroke", colour: string): Markup {
  const channels = /^rgba\((.*)\)$/.exec(colour)?.[1].split(",").map(Number);
  if (!channels) return markup` ${part}="${colour}"`;
  const hex = channels.slice(0, 3).map((channel) => channel.toString(16).padStart(2, "0"));
  return markup` ${part}="#${hex.join("")}" ${part}-opacity="${channels[3]}"`;
}

export function line(x1: number, y1: number, x2: number, y2: number, colour: string, width = 1): Markup {
  return markup`<path d="M${x1} ${y1}L${x2} ${y2}"${paint("stroke", colour)} stroke-width="${width}"/>`;
}

interface TextStyle {
  anchor?: "start" | "middle" | "end";
  upright?: boolean;
  color?: string;
  size?: number;
  /** A rim of this colour keeps lines from running through the letters. */
  halo?: string;
}

const USUAL_SIZE = 12;

/** `y` is the middle of the letters. */
export function text(x: number, y: number, label: string, style: TextStyle = {}): Markup {
  const { anchor = "middle", upright, color, size, halo } = style;
  const looks = [
    upright && markup` transform="rotate(-90 ${round(x)} ${round(y)})"`,
    size && markup` font-size="${size}"`,
  ];
  // Word processors know neither `paint-order` nor shifts in ems, so the rim is drawn apart and the baseline is given.
  const drawn = (paints: Content): Markup =>
    markup`<text x="${round(x)}" y="${round(y + 0.35 * (size ?? USUAL_SIZE))}" text-anchor="${anchor}"${looks}${paints}>${label}</text>`;
  return markup`${halo && drawn(markup` fill="${halo}" stroke="${halo}" stroke-width="4" stroke-linejoin="round"`)}${drawn(color && paint("fill", color))}`;
}

export const [TICK_LINE, TITLE_LINE] = [12, 14];

export function titleLines({ title }: Axis): string[] {
  return title.text ? labelOf(title.text).split("\n") : [];
}

export function axesOf(area: ChartArea, height: number, x: Axis, xTicks: Tick[], y: Axis, yTicks: Tick[]): Content {
  const { left, right, top, bottom } = area;
  const upright = Boolean(x.tickangle);
  return [
    xTicks.map(({ value, label }) => [
      x.showgrid !== false && line(area.x(value), top, area.x(value), bottom, x.gridcolor),
      (upright ? [label] : label.split("\n")).map((words, row) =>
        text(area.x(value), bottom + (upright ? 6 : TICK_LINE * (row + 1)), words, {
          ...x.tickfont,
          upright,
          anchor: upright ? "end" : "middle",
        }),
      ),
    ]),
    yTicks.map(({ value, label }) => [
      y.showgrid !== false && line(left, area.y(value), right, area.y(value), y.gridcolor),
      text(left - 6, area.y(value), label, { ...y.tickfont, anchor: "end" }),
    ]),
    x.showline && line(left, bottom, right, bottom, x.linecolor),
    y.showline && line(left, top, left, bottom, y.linecolor),
    titleLines(x).map((words, at, all) =>
      text((left + right) / 2, height - 9 - TITLE_LINE * (all.length - 1 - at), words),
    ),
    titleLines(y).map((words, at) => text(7 + TITLE_LINE * at, (top + bottom) / 2, words, { upright: true })),
  ];
}
