import { parseLayout } from "../src/design/notation/notation.ts";
import { CHART_COLOURS } from "../src/display/charts/look.ts";
import { gridPicture } from "../src/display/pictures/grid-picture.ts";
import { KIND_FACTORS, LAYOUT_KINDS } from "../src/display/pictures/layout-kinds.ts";
import { layoutPicture } from "../src/display/pictures/layout-picture.ts";
import { Markup, markup } from "../src/export/report/markup.ts";
import { DARK_CHARTS } from "../src/export/report/style.ts";
import { svgLayout } from "../src/export/report/svg-layout.ts";
import { GRIDS } from "./grid-pictures.ts";

// A file brings its own ground, since the page around it may be light while the reader's system is dark.
const HEAD = markup`<style>text { font-family: Inter, system-ui, Helvetica, Arial, sans-serif }
@media (prefers-color-scheme: dark) {
  ${new Markup(DARK_CHARTS)}
}</style>
<rect width="100%" height="100%" rx="4" fill="${CHART_COLOURS.light.surface}"/>\n`;

/** Each kind of layout as an SVG file: its name, and its text. */
export function layoutFiles(): [name: string, svg: string][] {
  const pupils = { id: "pupils", title: "Pupils in classes", layout: "diet@class / @pupil / year" };
  return [
    ...[...LAYOUT_KINDS, pupils].map((kind) => ({
      ...kind,
      picture: layoutPicture(parseLayout(kind.layout), KIND_FACTORS),
    })),
    ...GRIDS.map((grid) => ({ ...grid, picture: gridPicture(grid) })),
  ].map(({ id, title, picture }) => [`${id}.svg`, `${svgLayout(picture, title, HEAD).text}\n`]);
}
