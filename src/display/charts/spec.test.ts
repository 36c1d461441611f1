import { expect, test } from "vitest";
import { wrapped } from "./spec.ts";

test("a long label breaks between words, and is cut only past its last line", () => {
  expect(wrapped("120 kg N/ha split urea", 11, 2)).toEqual(["120 kg N/ha", "split urea"]);
  expect(wrapped("120 kg N/ha split urea", 11, 1)).toEqual(["120 kg N/h…"]);
});

test("each line stays text", () => {
  expect(wrapped("<b>x</b> <br>", 8, 2)).toEqual(["&lt;b&gt;x&lt;/b&gt;", "&lt;br&gt;"]);
});
