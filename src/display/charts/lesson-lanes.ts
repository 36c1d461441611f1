// What the lessons' charts share: type that grows for a projector, and titled lanes one above another.
import type { Data, LayoutAxis, Shape } from "plotly.js";
import type { Look } from "./look.ts";
import { axis, type ChartSpec, canvas } from "./spec.ts";

export interface LessonLook extends Look {
  height: number;
  /** The size of type in pixels. Marks and margins follow it. */
  em: number;
}

export interface Lane {
  title: string;
  /** An axis without a title has no labels either. */
  x: Partial<LayoutAxis> & { label?: string };
  y: Partial<LayoutAxis> & { label?: string };
  data: Data[];
  lines: Rule[];
}

/** A line across a lane, at a value of `x` or of `y`. An upright one may have a name. */
export interface Rule {
  x?: number;
  y?: number;
  name?: string;
  line: Shape["line"];
}

export function lessonAxis(look: LessonLook, { label, ...more }: Lane["x"]): Partial<LayoutAxis> {
  const title = { text: label, standoff: 0.6 * look.em, font: { size: look.em } };
  return axis(look, "", { title, automargin: false, showticklabels: label !== undefined, showgrid: false, ...more });
}

export function lessonCanvas(look: LessonLook, more: Parameters<typeof canvas>[2]): ChartSpec["layout"] {
  const base = canvas(look, look.height, { hovermode: false, ...more });
  return { ...base, font: { ...base.font, size: look.em } };
}

export function lanesChart(lanes: Lane[], look: LessonLook): ChartSpec {
  const { em, height } = look;
  const heading = 2.1 * em;
  const below = lanes.map(({ x }) => (x.label ? 3.5 : 0.6) * em);
  const laneHeight = (height - below.reduce((total, gap) => total + gap + heading, 0)) / lanes.length;
  const left = (lanes.some(({ y }) => y.showticklabels !== false) ? 4 : 1.9) * em;
  const spec: ChartSpec = { data: [], layout: lessonCanvas(look, { margin: { l: left, r: em, t: 0, b: 0 } }) };
  const [shapes, annotations]: [object[], object[]] = [[], []];
  let top = height;
  for (const [index, { title, x, y, data, lines }] of lanes.entries()) {
    const suffix = index === 0 ? "" : index + 1;
    const [xaxis, yaxis] = [`x${suffix}`, `y${suffix}`];
    const domain = [(top - heading - laneHeight) / height, (top - heading) / height];
    top -= heading + laneHeight + below[index];
    Object.assign(spec.layout, {
      [`xaxis${suffix}`]: { ...lessonAxis(look, { showline: true, nticks: 9, ...x }), anchor: yaxis },
      [`yaxis${suffix}`]: { ...lessonAxis(look, y), anchor: xaxis, domain },
    });
    spec.data.push(...data.map((trace) => ({ ...trace, xaxis, yaxis }) as Data));
    const note = { yref: `${yaxis} domain`, y: 1, xanchor: "left", showarrow: false };
    const font = { color: look.ink, size: 1.07 * em, weight: 600 };
    annotations.push({ ...note, text: title, xref: "paper", x: 0, xshift: -left, yanchor: "bottom", yshift: 4, font });
    for (const { x: at, y: level, name, line } of lines) {
      const across = at === undefined;
      shapes.push({
        type: "line",
        line,
        ...(across ? { xref: `${xaxis} domain`, x0: 0, x1: 1 } : { xref: xaxis, x0: at, x1: at }),
        ...(across ? { yref: yaxis, y0: level, y1: level } : { yref: `${yaxis} domain`, y0: 0, y1: 1 }),
      });
      if (name)
        annotations.push({
          ...note,
          text: name,
          xref: xaxis,
          x: at,
          yanchor: "top",
          xshift: 3,
          font: { color: look.ink },
        });
    }
  }
  Object.assign(spec.layout, { shapes, annotations });
  return spec;
}

export function truthRule(look: LessonLook, x: number, name?: string): Rule {
  return { x, name, line: { color: look.ink, width: look.em / 9, dash: "dash" } };
}
