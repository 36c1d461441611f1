import { ImageRun } from "docx";
import { CHART_COLOURS } from "../../display/charts/look.ts";
import type { Picture } from "../report/document.ts";
import { TEXT_WIDTH, TWIPS_A_PIXEL } from "./styles.ts";
import { xmlSafe } from "./text.ts";

/** Draws an SVG file as a PNG of this size in pixels. The page has a canvas for it, and the command line a library. */
export type Rasterizer = (svg: string, width: number, height: number) => Promise<Uint8Array>;

/** Labels may reach this far beyond a chart's edge. */
const BLEED = 4;
/** Pictures are drawn a little larger than they are set, which brings their type to about 8 points. */
const SHRINK = 0.9;
/** About 240 dots an inch on the page. */
const PNG_SCALE = 2.25;
const TALLEST = 820;

/** As SVG, with the PNG that Word needs beside it and that older programs show. */
export async function wordPicture(
  { title, draw, isSmall, caption }: Picture,
  rasterize: Rasterizer,
): Promise<ImageRun> {
  const room = Math.floor(TEXT_WIDTH / TWIPS_A_PIXEL / SHRINK / (isSmall ? 2 : 1)) - 2 * BLEED - 2;
  const drawn = xmlSafe(draw(room).text);
  const [, innerWidth, innerHeight] = /viewBox="0 0 ([\d.]+) ([\d.]+)"/.exec(drawn) ?? [];
  const [width, height] = [innerWidth, innerHeight].map((length) => Math.ceil(Number(length)) + 2 * BLEED);
  const ground = `<rect width="${width}" height="${height}" fill="${CHART_COLOURS.light.surface}"/>`;
  const group = drawn
    .replace(/^<svg[^>]*>/, (tag) => `<g${tag.match(/ (font-size|fill|text-anchor)="[^"]*"/g)?.join("") ?? ""}>`)
    .replace(/<\/svg>$/, "</g>");
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Arial, Helvetica, sans-serif">${ground}<g transform="translate(${BLEED} ${BLEED})">${group}</g></svg>`;
  const png = await rasterize(svg, Math.round(width * PNG_SCALE), Math.round(height * PNG_SCALE));
  const scale = Math.min(SHRINK, TALLEST / height);
  return new ImageRun({
    type: "svg",
    data: new TextEncoder().encode(svg),
    fallback: { type: "png", data: png },
    transformation: { width: Math.round(width * scale), height: Math.round(height * scale) },
    altText: { name: xmlSafe(title), title: xmlSafe(title), description: xmlSafe(caption ?? title) },
  });
}
