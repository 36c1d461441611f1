// What a report says, apart from the format that it is written in. HTML, Word and the workbook are all made from it.
import type { TableModel } from "../../display/tables/table-model.ts";
import type { Markup } from "./markup.ts";

type Nothing = false | "" | null | undefined;

export interface Run {
  text: string;
  /** `found` marks a verdict with evidence. */
  style?: "bold" | "soft" | "found" | "code";
  address?: string;
}

export type Words = string | Run | Nothing | readonly Words[];

export interface Paragraph {
  kind: "paragraph";
  role: "body" | "remark" | "references" | "info" | "warning";
  words: Words;
}

export interface Finding {
  kind: "finding";
  term: string;
  /** The part that the term plays in the design. */
  part: Words;
  verdict: Words;
  gist: Words;
  effects: Words[];
  remarks: Content;
}

export interface Picture {
  kind: "picture";
  title: string;
  /** Gives SVG, for a width in pixels. */
  draw: (width: number) => Markup;
  caption?: string;
  /** It takes half the page's width. */
  isSmall?: boolean;
  /** Follows the title. */
  aside?: string;
}

export type Block =
  | Paragraph
  | Finding
  | Picture
  | { kind: "section"; title: string; content: Content }
  | { kind: "heading"; title: string }
  | { kind: "table"; table: TableModel }
  | { kind: "facts"; entries: [name: string, value: Words][] }
  /** A line may break only between its parts. */
  | { kind: "command"; parts: string[] }
  /** Two at a time, where the format allows. */
  | { kind: "abreast"; items: Content[] };

export type Content = Block | Nothing | readonly Content[];

export interface ReportDocument {
  /** Stands above the title. */
  source: string;
  title: Words;
  subtitle: string;
  content: Content;
}

/** The title of a table or picture that goes on from the one before. */
export const CONTINUED = "Continued";

export const [WIDE, NARROW] = [720, 350];

export function runsOf(words: Words): Run[] {
  if (!words) return [];
  if (typeof words === "string") return [{ text: words }];
  return "text" in words ? [words] : words.flatMap(runsOf);
}

export function plainText(words: Words): string {
  return runsOf(words)
    .map(({ text }) => text)
    .join("");
}

export function blocksOf(content: Content): Block[] {
  if (!content) return [];
  return "kind" in content ? [content] : content.flatMap(blocksOf);
}

/** Every block in reading order, each holder before what it holds. */
export function allBlocks(content: Content): Block[] {
  return blocksOf(content).flatMap((block) => {
    if (block.kind === "section") return [block, ...allBlocks(block.content)];
    return block.kind === "abreast" ? allBlocks(block.items) : [block];
  });
}
