// A report as plain text for a terminal. It has no pictures, and no notes, which go to standard error with their flags.
import {
  type Block,
  blocksOf,
  type Content,
  type Finding,
  type ReportDocument,
  runsOf,
  type Words,
} from "./document.ts";
import { copyable, printable, textTable } from "./text-table.ts";

const FIGURE = /^−?[\d,.]+$/;

function line(words: Words): string {
  const runs = runsOf(words).map(({ text, style }) => (style === "bold" && FIGURE.test(text) ? copyable(text) : text));
  return printable(runs.join(""));
}

function findingText({ term, part, verdict, gist, effects, remarks }: Finding, depth: number): string {
  const below = [line(gist), ...effects.map(line), contentText(remarks, depth)].filter(Boolean);
  return [line([term, " (", part, "): ", verdict]), ...below].join("\n  ");
}

function blockText(block: Block, depth: number): string {
  switch (block.kind) {
    case "section": {
      const [rule, body] = [depth === 0 ? "══" : "──", contentText(block.content, depth + 1)];
      return body && `${rule} ${printable(block.title)} ${rule}\n${body}`;
    }
    case "heading":
      return printable(block.title);
    case "paragraph":
      return block.role === "info" || block.role === "warning" ? "" : line(block.words);
    case "finding":
      return findingText(block, depth);
    case "picture":
      return "";
    case "table":
      return textTable(block.table);
    case "facts":
      return block.entries.map(([name, value]) => line([name, ": ", value])).join("\n");
    case "command":
      return printable(block.parts.join(" "));
    case "abreast":
      return contentText(block.items, depth);
  }
}

/** A blank line parts the blocks, but a remark stays with what it is made on. */
function contentText(content: Content, depth: number): string {
  const shown = blocksOf(content)
    .map((block) => ({ block, text: blockText(block, depth) }))
    .filter(({ text }) => text);
  const spaced = shown.map(({ block, text }, at) => {
    const isAttached = block.kind === "paragraph" && block.role === "remark" && shown[at - 1]?.block.kind !== "finding";
    return at === 0 || isAttached ? text : `\n${text}`;
  });
  return spaced.join("\n");
}

export function documentText({ title, subtitle, content }: Omit<ReportDocument, "source">): string {
  return `${line(title)}\n${line(subtitle)}\n\n${contentText(content, 0)}\n`;
}
