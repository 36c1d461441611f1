// One HTML file with no script and nothing to fetch.
import {
  type Block,
  blocksOf,
  type Content,
  type Finding,
  NARROW,
  type Paragraph,
  type Picture,
  plainText,
  type ReportDocument,
  type Run,
  runsOf,
  WIDE,
  type Words,
} from "./document.ts";
import { htmlTables } from "./html-table.ts";
import { type Markup, type Content as Markups, markup } from "./markup.ts";
import { printedTable } from "./printed-table.ts";
import { STYLE } from "./style.ts";

const CLASSES: Record<Paragraph["role"], string | null> = {
  body: null,
  remark: "remark",
  references: "references",
  info: "note info",
  warning: "note warning",
};

function runHtml({ text, style, address }: Run): Markups {
  if (address) return markup`<a href="${address}">${text}</a>`;
  if (style === "bold") return markup`<b>${text}</b>`;
  if (style === "found") return markup`<b class="found">${text}</b>`;
  if (style === "code") return markup`<code>${text}</code>`;
  return style === "soft" ? markup`<span class="soft">${text}</span>` : text;
}

const inline = (words: Words): Markups => runsOf(words).map(runHtml);

function pairs(items: Markups[]): Markups {
  return items.map((item, at) => at % 2 === 0 && markup`<div class="pair">${item}${items[at + 1]}</div>\n`);
}

function findingHtml({ term, part, verdict, gist, effects, remarks }: Finding, depth: number): Markup {
  return markup`<div class="finding"><div><h3>${term} <span>${inline(part)}</span></h3><p>${inline(verdict)}</p></div>
${gist && markup`<p>${inline(gist)}</p>`}<ul>${effects.map((effect) => markup`<li>${inline(effect)}</li>`)}</ul>${contentHtml(remarks, depth)}</div>\n`;
}

function pictureHtml({ title, draw, caption, isSmall, aside }: Picture): Markup {
  if (isSmall) return markup`<figure><h3>${title} <span>${aside}</span></h3>${draw(NARROW)}</figure>\n`;
  // Drawn twice, since a wide picture shrunk to a phone could not be read.
  return markup`<figure><h3>${title}</h3><div class="wide">${draw(WIDE)}</div><div class="narrow">${draw(NARROW)}</div>
${caption && markup`<figcaption>${caption}</figcaption>`}</figure>\n`;
}

function blockHtml(block: Block, depth: number): Markups {
  switch (block.kind) {
    case "section": {
      const title = depth === 0 ? markup`<h2>${block.title}</h2>` : markup`<h3 class="part">${block.title}</h3>`;
      return markup`<section>${title}\n${contentHtml(block.content, depth + 1)}</section>\n`;
    }
    case "heading":
      return markup`<h3>${block.title}</h3>`;
    case "paragraph":
      return markup`<p${CLASSES[block.role] && markup` class="${CLASSES[block.role]}"`}>${inline(block.words)}</p>\n`;
    case "finding":
      return findingHtml(block, depth);
    case "picture":
      return pictureHtml(block);
    case "table": {
      const table = printedTable(block.table);
      const tables = htmlTables(table).map((parts) => (parts.length > 1 ? pairs(parts) : parts));
      return [tables, table.note && markup`<p class="remark">${table.note}</p>\n`];
    }
    case "facts":
      return markup`<dl>${block.entries.map(([name, value]) => markup`<dt>${name}</dt><dd>${inline(value)}</dd>\n`)}</dl>\n`;
    case "command":
      return markup`<pre>${block.parts.map((part, at) => markup`${at > 0 && " "}<span>${part}</span>`)}</pre>`;
    case "abreast":
      return pairs(block.items.map((item) => markup`<div>${contentHtml(item, depth)}</div>`));
  }
}

function contentHtml(content: Content, depth: number): Markups {
  return blocksOf(content).map((block) => blockHtml(block, depth));
}

export function documentHtml({ source, title, subtitle, content }: ReportDocument): string {
  return markup`<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${plainText(title)}</title>
<style>${STYLE}</style>
</head>
<body>
<header><p>${source}</p>
<h1>${inline(title)}</h1>
<p>${subtitle}</p></header>
<main>
${contentHtml(content, 0)}</main>
</body>
</html>
`.text;
}
