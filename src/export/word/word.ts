// A report as a Word document.

import {
  Document,
  Footer,
  type IParagraphOptions,
  Packer,
  PageNumber,
  Paragraph,
  SimpleField,
  Tab,
  type Table,
  TextRun,
} from "docx";
import type { TableModel } from "../../display/tables/table-model.ts";
import {
  allBlocks,
  type Block,
  blocksOf,
  CONTINUED,
  type Content,
  type Picture,
  plainText,
  type ReportDocument,
  type Paragraph as Text,
  type Words,
} from "../report/document.ts";
import { bold, soft } from "../report/parts.ts";
import { printedTable } from "../report/printed-table.ts";
import { type Rasterizer, wordPicture } from "./pictures.ts";
import { BULLETS, PAGE, STYLES } from "./styles.ts";
import { pageWideParts, wordTable } from "./tables.ts";
import { runs, xmlSafe } from "./text.ts";

type Part = Paragraph | Table;

const ROLE_STYLES: Record<Text["role"], string> = {
  body: "Normal",
  remark: "Remark",
  references: "Bibliography",
  info: "Note",
  warning: "Warning",
};

function styled(style: string, words: Words, more: IParagraphOptions = {}): Paragraph {
  return new Paragraph({ style, children: runs(words), ...more });
}

const headingAt = (depth: number, words: Words): Paragraph => styled(`Heading${Math.min(depth + 1, 3)}`, words);
const stopped = (text: string): string => (/[.?!]$/.test(text) ? text : `${text}.`);

/** Numbers the tables and figures as it goes. */
class Writer {
  private readonly counts = { Table: 0, Figure: 0 };
  private readonly rasterize: Rasterizer;

  constructor(rasterize: Rasterizer) {
    this.rasterize = rasterize;
  }

  /** The number is a field, so Word counts again when a table is moved into a manuscript. */
  private caption(kind: "Table" | "Figure", title: string, more?: string): Paragraph {
    const isNew = title !== CONTINUED;
    if (isNew) this.counts[kind] += 1;
    const number = new SimpleField(`SEQ ${kind} ${isNew ? "\\* ARABIC" : "\\c"}`, String(this.counts[kind]));
    const words = [isNew ? `. ${stopped(title)}` : ", continued.", more && ` ${more}`];
    return new Paragraph({
      style: "Caption",
      keepNext: kind === "Table",
      children: [...runs(`${kind} `), number, ...runs(words)],
    });
  }

  private table(model: TableModel): Part[] {
    return pageWideParts(printedTable(model)).flatMap((part, at) => [
      this.caption("Table", at === 0 ? part.title : CONTINUED),
      wordTable(part),
      // Without a note it is a sliver, which keeps the next text off the rule.
      styled(
        "TableNote",
        part.note,
        part.note ? {} : { spacing: { before: 0, after: 0, line: 100, lineRule: "exact" } },
      ),
    ]);
  }

  /** One, or two abreast under one caption. */
  private async pictures(pictures: Picture[]): Promise<Part[]> {
    const children = [];
    for (const picture of pictures) children.push(await wordPicture(picture, this.rasterize));
    const [first, second] = pictures.map(({ title, aside }) => (aside ? `${title} (${aside})` : title));
    const title = second && second !== CONTINUED ? `Left: ${first}. Right: ${second}` : first;
    return [new Paragraph({ style: "Figure", children }), this.caption("Figure", title, pictures[0].caption)];
  }

  private async block(block: Block, depth: number): Promise<Part[]> {
    switch (block.kind) {
      case "section":
        return [headingAt(depth, block.title), ...(await this.content(block.content, depth + 1))];
      case "heading":
        return [headingAt(depth, block.title)];
      case "paragraph":
        return [styled(ROLE_STYLES[block.role], block.words)];
      case "finding":
        return [
          headingAt(depth, [block.term, block.part && [" ", soft(`(${plainText(block.part)})`)]]),
          styled("Normal", [block.verdict, ".", block.gist && [" ", block.gist]]),
          ...block.effects.map(
            (effect) =>
              new Paragraph({ numbering: { reference: BULLETS.reference, level: 0 }, children: runs(effect) }),
          ),
          ...(await this.content(block.remarks, depth)),
        ];
      case "picture":
        return this.pictures([block]);
      case "table":
        return this.table(block.table);
      case "facts":
        return block.entries.map(([name, value]) =>
          styled("Fact", null, {
            children: [...runs(bold(name)), new TextRun({ children: [new Tab()] }), ...runs(value)],
          }),
        );
      case "command":
        return [styled("Command", block.parts.join(" "))];
      case "abreast": {
        const blocks = blocksOf(block.items);
        if (!blocks.every((one) => one.kind === "picture")) return this.content(blocks, depth);
        const parts: Part[] = [];
        for (let at = 0; at < blocks.length; at += 2) parts.push(...(await this.pictures(blocks.slice(at, at + 2))));
        return parts;
      }
    }
  }

  async content(content: Content, depth: number): Promise<Part[]> {
    const parts: Part[] = [];
    for (const block of blocksOf(content)) parts.push(...(await this.block(block, depth)));
    return parts;
  }
}

/** Word shows the SVG. In a long report the PNGs beside them take most of the time, so they get half the dots an inch. */
const MANY_PICTURES = 15;

function rasterizerFor(report: ReportDocument, rasterize: Rasterizer): Rasterizer {
  const isLong = allBlocks(report.content).filter(({ kind }) => kind === "picture").length > MANY_PICTURES;
  return isLong ? (svg, width, height) => rasterize(svg, Math.round(width / 2), Math.round(height / 2)) : rasterize;
}

export async function documentWord(report: ReportDocument, rasterize: Rasterizer): Promise<Uint8Array<ArrayBuffer>> {
  const { width, height, margin } = PAGE;
  const title = plainText(report.title);
  const pageNumber = new Paragraph({
    style: "Remark",
    alignment: "right",
    children: [new TextRun({ children: [PageNumber.CURRENT] })],
  });
  const document = new Document({
    title: xmlSafe(title),
    creator: "Splitplot Explorer",
    lastModifiedBy: "Splitplot Explorer",
    styles: STYLES,
    numbering: { config: [BULLETS] },
    sections: [
      {
        properties: {
          page: { size: { width, height }, margin: { top: margin, right: margin, bottom: margin, left: margin } },
        },
        footers: { default: new Footer({ children: [pageNumber] }) },
        children: [
          styled("Subtitle", report.source),
          styled("Title", title),
          styled("Subtitle", report.subtitle),
          ...(await new Writer(rasterizerFor(report, rasterize)).content(report.content, 0)),
        ],
      },
    ],
  });
  return new Uint8Array(await Packer.toArrayBuffer(document));
}
