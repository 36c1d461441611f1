// Named styles, so that a journal's template can restyle the whole report. Sizes are in half points, lengths in twips.
import type { IParagraphStyleOptions, IStylesOptions } from "docx";

export const [INK, SOFT, ACCENT] = ["000000", "55606F", "0B62A4"];

/** A4, whose text also fits US Letter's width. */
export const PAGE = { width: 11906, height: 16838, margin: 1273 };
export const TEXT_WIDTH = PAGE.width - 2 * PAGE.margin;
export const TWIPS_A_PIXEL = 15;

type Looks = Pick<IParagraphStyleOptions, "run" | "paragraph">;

function named(name: string, looks: Looks): IParagraphStyleOptions {
  return { id: name.replaceAll(" ", ""), name, basedOn: "Normal", quickFormat: true, ...looks };
}

function heading(level: number, size: number, before: number): Looks {
  return {
    run: { size, bold: true, color: INK },
    paragraph: { keepNext: true, outlineLevel: level - 1, spacing: { before, after: 80 } },
  };
}

function boxed(rule: string, fill: string): Looks {
  const left = { style: "single", size: 18, color: rule, space: 6 } as const;
  return {
    run: { size: 19 },
    paragraph: { keepLines: true, border: { left }, shading: { type: "clear", fill }, indent: { left: 160 } },
  };
}

export const STYLES: IStylesOptions = {
  default: {
    document: { run: { font: "Arial", size: 20, language: { value: "en-GB" } } },
    title: { run: { size: 36, bold: true }, paragraph: { spacing: { after: 80 } } },
    heading1: heading(1, 28, 400),
    heading2: heading(2, 23, 280),
    heading3: heading(3, 20, 220),
    listParagraph: { paragraph: { spacing: { after: 40 } } },
  },
  paragraphStyles: [
    {
      id: "Normal",
      name: "Normal",
      quickFormat: true,
      paragraph: { spacing: { after: 120, line: 264, lineRule: "auto" } },
    },
    named("Subtitle", { run: { color: SOFT } }),
    named("Remark", { run: { size: 18, color: SOFT } }),
    named("Note", boxed("8B95A3", "F6F7F8")),
    named("Warning", boxed("875400", "FDF6E6")),
    named("Bibliography", { run: { size: 18 }, paragraph: { indent: { left: 360, hanging: 360 } } }),
    named("Command", {
      run: { font: "Consolas", size: 17 },
      paragraph: { shading: { type: "clear", fill: "F6F7F8" } },
    }),
    named("Fact", { run: { size: 19 }, paragraph: { indent: { left: 2200, hanging: 2200 }, spacing: { after: 50 } } }),
    named("Caption", { run: { size: 18 }, paragraph: { keepLines: true, spacing: { before: 200, after: 100 } } }),
    named("Figure", {
      paragraph: {
        keepNext: true,
        alignment: "center",
        spacing: { before: 200, after: 0, line: 240, lineRule: "auto" },
      },
    }),
    named("Table Text", {
      run: { size: 17 },
      paragraph: { spacing: { before: 20, after: 20, line: 240, lineRule: "auto" } },
    }),
    named("Table Note", {
      run: { size: 16 },
      paragraph: { keepLines: true, spacing: { before: 80, line: 240, lineRule: "auto" } },
    }),
  ],
};

export const BULLETS = {
  reference: "bullets",
  levels: [{ level: 0, format: "bullet", text: "•", style: { paragraph: { indent: { left: 340, hanging: 227 } } } }],
} as const;
