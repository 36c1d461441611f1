// Reads back the Word documents that the tests write.
import { strFromU8, unzipSync } from "fflate";

const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const within = (xml: string, tag: string): string[] => xml.match(new RegExp(`<w:${tag}[ >].*?</w:${tag}>`, "gs")) ?? [];
const textOf = (xml: string): string =>
  xml.replace(/<[^>]*>/g, "").replace(/&(amp|lt|gt|quot|apos);/g, (_, name) => ENTITIES[name]);

export function readWord(bytes: Uint8Array) {
  const files = unzipSync(bytes);
  const xml = strFromU8(files["word/document.xml"]);
  const paragraphs = within(xml, "p");
  const media = (ending: string) => Object.keys(files).flatMap((name) => (name.endsWith(ending) ? [files[name]] : []));
  return {
    xml,
    text: paragraphs.map(textOf).join("\n"),
    styled: (style: string) => paragraphs.filter((one) => one.includes(`<w:pStyle w:val="${style}"`)).map(textOf),
    /** By table, row and cell. */
    tables: within(xml, "tbl").map((table) => within(table, "tr").map((row) => within(row, "tc").map(textOf))),
    pngs: media(".png"),
    svgs: media(".svg").map((file) => strFromU8(file)),
  };
}
