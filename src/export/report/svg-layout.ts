import { CHART_COLOURS } from "../../display/charts/look.ts";
import { type LayoutPicture, PICTURE_FONT_SIZE, paintOf } from "../../display/pictures/layout-picture.ts";
import { type Content, type Markup, markup } from "./markup.ts";
import { round } from "./svg-axes.ts";

/** In the light colours. `head` goes before the shapes. */
export function svgLayout({ width, height, boxes, labels }: LayoutPicture, title: string, head?: Content): Markup {
  const colours = CHART_COLOURS.light;
  const rectangles = boxes.map((box) => {
    const { fill, fillOpacity, stroke, strokeDasharray: dashes } = paintOf(box, colours);
    return markup`<rect x="${round(box.x)}" y="${round(box.y)}" width="${round(box.width)}" height="${round(box.height)}" rx="3" fill="${fill}" fill-opacity="${fillOpacity}" stroke="${stroke}"${dashes && markup` stroke-dasharray="${dashes}"`}/>\n`;
  });
  const texts = labels.map(({ x, y, parts }) => {
    const spans = parts.map(({ text, isLevel }) =>
      isLevel
        ? markup`<tspan fill="${colours.ink}" font-weight="600">${text}</tspan>`
        : markup`<tspan fill="${colours.ink}" fill-opacity="0.8">${text}</tspan>`,
    );
    return markup`<text x="${round(x)}" y="${round(y)}" dy="0.35em">${spans}</text>\n`;
  });
  return markup`<svg xmlns="http://www.w3.org/2000/svg" class="layout" role="img" aria-label="${title}" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-size="${PICTURE_FONT_SIZE}" text-anchor="middle">
${head}${rectangles}${texts}</svg>`;
}
