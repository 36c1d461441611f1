import { expect, test } from "vitest";
import { decodeText } from "./encoding.ts";

test.each([
  ["euc-kr", [0x8c, 0x63, 0xb9, 0xe6], "똠방"],
  ["big5", [0x87, 0x40, 0xa4, 0x40], "䏰一"],
  ["windows-1252", [0x80, 0x9c], "€œ"],
])("%s is read as browsers read it", (encoding, bytes, text) => {
  expect(decodeText(Uint8Array.from(bytes), encoding).text).toBe(text);
});
