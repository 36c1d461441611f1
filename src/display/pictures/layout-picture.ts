// One block of any layout as it would lie on the ground, as plain geometry. The order of its plots is made up.
import { range, sum } from "../../base/algebra.ts";
import type { Layout } from "../../design/notation/notation.ts";
import { type ChartColours, levelColour } from "../charts/look.ts";
import { type PicturedFactor, PicturePlan, type Place, type PlannedUnit, type Step } from "./picture-plan.ts";

export type { PicturedFactor };

interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface PictureBox extends Rectangle {
  /** The stage whose unit it is. */
  stage: number;
  /** The treatment of the first stage, which gives the colour. Null for grey. */
  hue: number | null;
  /** The fill's opacity. */
  shade: number;
  /** Dashed where nothing was randomized, or where it stands for units that are not drawn. */
  outline: "solid" | "dashed" | null;
}

/** Centred on its point. Names of factors are set fainter than their levels. */
export interface PictureLabel {
  x: number;
  y: number;
  parts: { text: string; isLevel: boolean }[];
}

/** Boxes are in the order of painting, and labels go over them. */
export interface LayoutPicture {
  width: number;
  height: number;
  boxes: PictureBox[];
  labels: PictureLabel[];
}

export const PICTURE_FONT_SIZE = 12;
const [LINE, GAP, PAD, MARGIN] = [22, 4, 4, 1];
const [LEAST_WIDTH, MOST_LETTERS, MOST_NAMED_LETTERS] = [52, 22, 18];

/** Knows the room that it needs, and fills any larger. */
interface Piece {
  width: number;
  height: number;
  draw: (into: Rectangle) => void;
}

interface Site extends Place {
  hue: number | null;
}

interface Canvas extends Pick<LayoutPicture, "boxes" | "labels"> {
  plan: PicturePlan;
  /** Labels carry their factors' names, where they are short enough. */
  named: boolean;
}

type Words = PictureLabel["parts"];

const lettersIn = (words: Words): number => sum(words.map(({ text }) => [...text].length));
const letterWidth = (letter: string): number => (letter > "\u2e7f" ? 12 : /[A-Z@%mw]/.test(letter) ? 9.2 : 6.9);
const widthOf = (words: Words): number =>
  Math.max(LEAST_WIDTH, Math.ceil(12 + sum(words.flatMap(({ text }) => [...text].map(letterWidth)))));
const cut = (text: string, most: number): string =>
  [...text].length > most ? `${[...text].slice(0, most - 1).join("")}…` : text;
const faint = (text: string): Words => [{ text, isLevel: false }];

/** For all the units of one holder, so that they are labelled alike. */
function wordsOf({ plan, named }: Canvas, stage: number, units: PlannedUnit[]): Words[] {
  const { factors, ids } = plan.stages[stage];
  if (factors.length === 0) return units.map(() => faint(cut(ids.join(" "), MOST_LETTERS)));
  const written = (withNames: boolean): Words[] =>
    units.map(({ levels }) =>
      factors.flatMap((name, at) => {
        const level = cut(levels.get(name) ?? "", Math.max(4, Math.floor(MOST_LETTERS / factors.length)));
        const lead = withNames && !level.toLowerCase().startsWith(name.toLowerCase()) ? `${cut(name, 14)} ` : "";
        return [...faint((at > 0 ? " · " : "") + lead), { text: level, isLevel: true }];
      }),
    );
  const fits = (words: Words): boolean => lettersIn(words) <= MOST_NAMED_LETTERS + 9 * (factors.length - 1);
  return written(named && written(true).every(fits));
}

function label({ labels }: Canvas, parts: Words, { x, y, width, height }: Rectangle): void {
  labels.push({ x: x + width / 2, y: y + height / 2, parts: parts.filter(({ text }) => text) });
}

function siteOf(stage: number, unit: PlannedUnit, { hue }: Site): Site {
  return { ...unit, hue: stage === 0 ? unit.treatment : hue };
}

function morePiece(canvas: Canvas, stage: number, words: string): Piece {
  const draw = (into: Rectangle): void => {
    canvas.boxes.push({ ...into, stage, hue: null, shade: 0, outline: "dashed" });
    label(canvas, faint(words), into);
  };
  return { width: widthOf(faint(words)), height: LINE, draw };
}

/** Cells of one width, in as few rows as fit the room, or else in one column. */
function tiled(pieces: Piece[], room: number, gap: number): Piece {
  const width = Math.max(...pieces.map((one) => one.width));
  const count = Math.ceil(pieces.length / Math.max(1, Math.floor((room + gap) / (width + gap))));
  const columns = Math.ceil(pieces.length / count);
  const rows = range(count).map((row) => pieces.slice(row * columns, (row + 1) * columns));
  const pitches = rows.map((row) => gap + Math.max(...row.map((one) => one.height)));
  const draw = (into: Rectangle): void => {
    const [across, stretch] = [(into.width + gap) / columns, (into.height + gap) / sum(pitches)];
    for (const [at, row] of rows.entries()) {
      const [y, height] = [into.y + stretch * sum(pitches.slice(0, at)), stretch * pitches[at] - gap];
      for (const [column, piece] of row.entries())
        piece.draw({ x: into.x + column * across, y, width: across - gap, height });
    }
  };
  return { width: columns * (width + gap) - gap, height: sum(pitches) - gap, draw };
}

function splitPiece(canvas: Canvas, stage: number, rest: Step[], site: Site, room: number): Piece {
  const { units, more } = canvas.plan.unitsAt(stage, site);
  const words = wordsOf(canvas, stage, units);
  const edge = canvas.plan.isRandomized(stage) ? "solid" : "dashed";
  const isInnermost = rest.length === 0 && canvas.plan.stages.length > 1;
  const pieces = units.map((unit, at): Piece => {
    const own = siteOf(stage, unit, site);
    const inner = pieceOf(canvas, rest, own, room - 2 * PAD);
    const tint = 0.42 - (0.32 * unit.treatment) / Math.max(1, unit.treatments - 1);
    const draw = (into: Rectangle): void => {
      const shade = isInnermost ? tint : inner ? (own.hue === null ? 0 : 0.06) : 0.2;
      canvas.boxes.push({
        ...into,
        stage,
        hue: own.hue,
        shade,
        outline: isInnermost && edge === "solid" ? null : edge,
      });
      label(canvas, words[at], inner ? { ...into, height: LINE } : into);
      inner?.draw({ x: into.x + PAD, y: into.y + LINE, width: into.width - 2 * PAD, height: into.height - LINE - PAD });
    };
    const height = inner ? LINE + inner.height + PAD : isInnermost ? LINE : 2 * LINE;
    return { width: Math.max(widthOf(words[at]), (inner?.width ?? 0) + 2 * PAD), height, draw };
  });
  const all = more ? [...pieces, morePiece(canvas, stage, more)] : pieces;
  return isInnermost ? tiled(all, 0, GAP / 2) : tiled(all, room, stage === 0 || site.hue === null ? 2 * GAP : GAP);
}

/** A strip, and the narrower ones inside it. One with no site stands for those that are not drawn. */
interface Strip {
  stage: number;
  words: Words;
  site: Site | null;
  inner: Strip[];
}

function stripsOf(canvas: Canvas, [stage, ...rest]: number[], site: Site): Strip[] {
  if (stage === undefined) return [];
  const { units, more } = canvas.plan.unitsAt(stage, site);
  const words = wordsOf(canvas, stage, units);
  const strips = units.map((unit, at) => {
    const own = siteOf(stage, unit, site);
    return { stage, words: words[at], site: own, inner: stripsOf(canvas, rest, own) };
  });
  return more ? [...strips, { stage, words: faint(more), site: null, inner: [] }] : strips;
}

const everyStrip = (strips: Strip[]): Strip[] => strips.flatMap((strip) => [strip, ...everyStrip(strip.inner)]);

/** Lays strips side by side from `start`, each narrowest one `breadth` wide, and returns where they end. */
function layStrips(
  strips: Strip[],
  start: number,
  breadth: number,
  visit: (strip: Strip, from: number, size: number, depth: number) => void = () => {},
  depth = 0,
): number {
  let from = start;
  for (const strip of strips) {
    const size = strip.inner.length > 0 ? layStrips(strip.inner, 0, breadth) + 2 * PAD : breadth;
    visit(strip, from, size, depth);
    layStrips(strip.inner, from + PAD, breadth, visit, depth + 1);
    from += size + GAP;
  }
  return from - GAP;
}

function crossPiece(canvas: Canvas, step: { columns: number[]; rows: number[] }, rest: Step[], site: Site): Piece {
  const [columns, rows] = [step.columns, step.rows].map((chain) => stripsOf(canvas, chain, site));
  const [acrossEnds, downEnds] = [columns, rows].map((all) => everyStrip(all).filter(({ inner }) => !inner.length));
  const cells = acrossEnds.map(({ site: across }) =>
    downEnds.map(({ site: down }) => {
      if (!across || !down) return null;
      const units = across.units.map((unit, stage) => unit ?? down.units[stage]);
      return pieceOf(canvas, rest, { ...across, units, levels: new Map([...across.levels, ...down.levels]) }, 0);
    }),
  );
  const needed = (side: "width" | "height"): number[] => cells.flat().map((cell) => (cell?.[side] ?? 0) + 2 * PAD);
  const titles = everyStrip(columns).map(({ words, inner }) => widthOf(words) / Math.max(1, inner.length));
  const [across, down] = [Math.max(...needed("width"), ...titles), Math.max(...needed("height"), LINE + 6)];
  const side = Math.max(...everyStrip(rows).map(({ words }) => widthOf(words)));
  const [left, top] = [side * step.rows.length, LINE * step.columns.length];
  const overhang = (chain: number[]): number => PAD * chain.length;
  const width = layStrips(columns, left, across) + overhang(step.rows);
  const height = layStrips(rows, top, down) + overhang(step.columns);

  const draw = ({ x, y }: Rectangle): void => {
    const starts = new Map<Strip, number>();
    const paint = (strip: Strip, box: Rectangle, title: Rectangle, hue: number | null): void => {
      const shade = !strip.site ? 0 : strip.inner.length > 0 ? 0.04 : hue === null ? 0.1 : 0.2;
      canvas.boxes.push({ ...box, stage: strip.stage, hue, shade, outline: strip.site ? "solid" : "dashed" });
      label(canvas, strip.words, title);
    };
    layStrips(columns, x + left, across, (strip, from, size, depth) => {
      const box = { x: from, y: y + depth * LINE, width: size, height: height - depth * (LINE + PAD) };
      paint(strip, box, { ...box, height: LINE }, strip.site?.hue ?? null);
      starts.set(strip, from + PAD);
    });
    layStrips(rows, y + top, down, (strip, from, size, depth) => {
      const box = { x: x + depth * side, y: from, width: width - depth * (side + PAD), height: size };
      paint(strip, box, { ...box, width: side }, null);
      starts.set(strip, from + PAD);
    });
    for (const [i, column] of acrossEnds.entries()) {
      for (const [j, row] of downEnds.entries()) {
        const corner = { x: starts.get(column) ?? 0, y: starts.get(row) ?? 0 };
        cells[i][j]?.draw({ ...corner, width: across - 2 * PAD, height: down - 2 * PAD });
      }
    }
  };
  return { width, height, draw };
}

function pieceOf(canvas: Canvas, [step, ...rest]: Step[], site: Site, room: number): Piece | null {
  if (!step) return null;
  return "stage" in step ? splitPiece(canvas, step.stage, rest, site, room) : crossPiece(canvas, step, rest, site);
}

/** It takes the width that it needs, and wraps to stay within `room`. Strips cannot wrap, and may need scaling down. */
export function layoutPicture(layout: Layout, factors: PicturedFactor[], room = 720): LayoutPicture {
  const plan = new PicturePlan(layout, factors);
  const drawn = (named: boolean): LayoutPicture => {
    const canvas: Canvas = { plan, named, boxes: [], labels: [] };
    const whole = pieceOf(canvas, plan.steps, { units: [], levels: new Map(), hue: null }, room - 2 * MARGIN) as Piece;
    whole.draw({ x: MARGIN, y: MARGIN, width: whole.width, height: whole.height });
    const { boxes, labels } = canvas;
    return { width: whole.width + 2 * MARGIN, height: whole.height + 2 * MARGIN, boxes, labels };
  };
  const named = drawn(true);
  return named.width <= 1.2 * room ? named : drawn(false);
}

/** A box's paint, as the attributes of an SVG rectangle. */
export function paintOf(
  { hue, shade, outline }: PictureBox,
  colours: ChartColours,
): { fill: string; fillOpacity: number; stroke: string; strokeDasharray?: string } {
  const colour = hue === null ? colours.soft : levelColour(colours, hue);
  return {
    fill: colour,
    fillOpacity: Number(shade.toFixed(2)),
    stroke: outline ? colour : "none",
    strokeDasharray: outline === "dashed" ? "4 3" : undefined,
  };
}
