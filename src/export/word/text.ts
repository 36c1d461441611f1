import { ExternalHyperlink, type IRunOptions, type ParagraphChild, TextRun } from "docx";
import { type Run, runsOf, type Words } from "../report/document.ts";
import { ACCENT, SOFT } from "./styles.ts";

const LOOKS: Record<NonNullable<Run["style"]>, IRunOptions> = {
  bold: { bold: true },
  soft: { color: SOFT },
  found: { bold: true, color: ACCENT },
  code: { font: "Consolas", size: 17 },
};

/** XML cannot hold these, and Word refuses a whole file for one of them. */
export function xmlSafe(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ");
}

export function runs(words: Words): ParagraphChild[] {
  return runsOf(words).map(({ text, style, address }) =>
    address
      ? new ExternalHyperlink({ link: address, children: [new TextRun({ text, style: "Hyperlink" })] })
      : new TextRun({ text: xmlSafe(text), ...(style && LOOKS[style]) }),
  );
}
