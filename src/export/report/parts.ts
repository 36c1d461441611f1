// The report's building blocks.

import type { Note } from "../../base/note.ts";
import type { DrawableSpec } from "../../display/charts/drawable.ts";
import { CHART_COLOURS, type Look } from "../../display/charts/look.ts";
import type { TableModel } from "../../display/tables/table-model.ts";
import { prose, type Sentences } from "../../display/words/sentences.ts";
import type { Block, Content, Paragraph, Picture, Run, Words } from "./document.ts";
import { svgChart } from "./svg-chart.ts";

export const bold = (text: string): Run => ({ text, style: "bold" });
export const soft = (text: string): Run => ({ text, style: "soft" });
export const code = (text: string): Run => ({ text, style: "code" });

export function section(title: string, content: Content): Block {
  return { kind: "section", title, content };
}

export function heading(title: string): Block {
  return { kind: "heading", title };
}

export function paragraph(words: Words, role: Paragraph["role"] = "body"): Block {
  return { kind: "paragraph", role, words };
}

export function remark(words: Words): Block {
  return paragraph(words, "remark");
}

/** One paragraph of those that apply, or nothing. */
export function remarks(sentences: Sentences): Content {
  const words = prose(sentences);
  return words && remark(words);
}

export function table(model: TableModel): Block {
  return { kind: "table", table: model };
}

type Chart = (look: Look) => DrawableSpec;

export function picture(title: string, draw: Picture["draw"], caption?: string): Picture {
  return { kind: "picture", title, draw, caption };
}

export function figure(title: string, chart: Chart, caption?: string): Picture {
  return picture(title, (width) => svgChart(chart({ ...CHART_COLOURS.light, width }), title), caption);
}

/** One of two abreast. */
export function smallFigure(title: string, chart: Chart, aside?: string): Picture {
  return { ...figure(title, chart), isSmall: true, aside };
}

export function abreast(items: Content[]): Block {
  return { kind: "abreast", items };
}

export function facts(entries: Record<string, Words> | [name: string, value: Words][]): Block {
  const all = Array.isArray(entries) ? entries : Object.entries(entries);
  return { kind: "facts", entries: all.filter(([, value]) => value) };
}

export function notesOf(notes: Note[], severity: "info" | "warning"): Block[] {
  const messages = new Set(notes.filter((note) => note.severity === severity).map(({ message }) => message));
  return [...messages].map((message) =>
    paragraph([severity === "warning" && [bold("Warning."), " "], message], severity),
  );
}
