import katex from "katex";
import { expect, test } from "vitest";
import { SECTIONS } from "../../help/sections.ts";

test.each(SECTIONS)("every formula under “$title” is typeset, in the fonts that the site ships", ({ blocks }) => {
  const texts = blocks.flatMap((block) => ("text" in block ? block.text : "table" in block ? block.table.flat() : []));
  for (const text of texts) expect(text.split("$").length % 2, text).toBe(1);
  const sources = [
    ...blocks.flatMap((block) => ("formulas" in block ? block.formulas : [])),
    ...texts.flatMap((text) => text.split("$").filter((_, place) => place % 2 === 1)),
  ];
  expect(sources.length).toBeGreaterThan(0);
  for (const source of sources) {
    const html = katex.renderToString(source, { strict: "error", output: "html" });
    expect(html, source).not.toMatch(/amsrm|bold|math(bb|bf|cal|frak|it|scr|sf|tt)|text(bf|it|sf|tt)/);
  }
});
