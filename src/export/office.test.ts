import { read, utils } from "@e965/xlsx";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { AWKWARD } from "../../test/awkward.ts";
import { analysed } from "../../test/layout-cases.ts";
import { readWord } from "../../test/office.ts";
import { overviewOf } from "../analysis/pictures/overview.ts";
import { allBlocks } from "./report/document.ts";
import { documentFor } from "./report/document-for.ts";
import { section, table } from "./report/parts.ts";
import { documentWord } from "./word/word.ts";
import { sheetNames } from "./workbook/sheet-names.ts";
import { documentWorkbook } from "./workbook/workbook.ts";

async function documentOf(name) {
  const { fitted, ...done } = await analysed(name, { draws: 99 });
  return documentFor({ ...done, design: overviewOf(fitted), file: { name: "t.csv", size: 1, sha256: "0" } }, "word");
}

const holding = (title, model) => ({ source: "", title: "T", subtitle: "", content: section(title, table(model)) });
const echo = async (svg) => new TextEncoder().encode(svg);
const TEXTS = [...AWKWARD, "=1+1", "+N", "@a", "007", "1e3", "_x0041_", "</w:t>&amp;"];
const TEXT_TABLE = { title: "=SUM(A1)", columns: [{ label: "=A2", kind: "text" }], rows: TEXTS.map((text) => [text]) };

test.each(["two factors", "lost plots", "awkward names"])(
  "Word has every table and figure of %s, numbered",
  async (name) => {
    const document = await documentOf(name);
    const blocks = allBlocks(document.content);
    const word = readWord(await documentWord(document, echo));
    expect(word.styled("Heading1")).toEqual(blocks.flatMap(({ kind, title }) => (kind === "section" ? title : [])));
    const captions = word.styled("Caption").filter((caption) => /^Table \d+\./.test(caption));
    expect(captions.map((caption) => Number(/\d+/.exec(caption)))).toEqual(
      blocks.filter(({ kind }) => kind === "table").map((_, at) => at + 1),
    );
    expect(word.xml.match(/<w:tblHeader/g)).toHaveLength(word.tables.length);
    expect(word.xml.match(/<asvg:svgBlip/g)).toHaveLength(blocks.filter(({ kind }) => kind === "picture").length);
    expect(word.pngs).toHaveLength(word.svgs.length);
    expect(word.text + word.svgs.join()).not.toMatch(/NaN|undefined|\[object|paint-order/);
  },
);

test("in Word, users' text stays text, less what XML cannot hold", async () => {
  const model = { ...TEXT_TABLE, rows: [...TEXT_TABLE.rows, ["a\u0001b\ud800"]] };
  const [rows] = readWord(await documentWord(holding("S", model), echo)).tables;
  expect(rows.flat()).toEqual(["=A2", ...TEXTS.map((text) => text.replace(/\p{Cc}/gu, " ")), "a b "]);
});

test("a table too wide for the page goes on below, with its first column again and no value lost", async () => {
  const values = Array.from({ length: 20 }, (_, at) => 1000 + at);
  const columns = [{ label: "Name", kind: "text" }, ...values.map((value) => ({ label: `c${value}`, kind: "count" }))];
  const word = readWord(
    await documentWord(holding("S", { title: "Wide", columns, rows: [["r", ...values]], note: "Foot." }), echo),
  );
  expect(word.styled("Caption")).toEqual(["Table 1. Wide.", "Table 1, continued."]);
  expect(word.tables.map(([, row]) => row[0])).toEqual(["r", "r"]);
  expect(word.tables.flatMap(([, row]) => row.slice(1))).toEqual(values.map((value) => value.toLocaleString("en-US")));
  expect(word.styled("TableNote")).toEqual(["", "Foot."]);
});

test("the workbook holds numbers at full precision, formatted as they are shown", async () => {
  const columns = [
    { label: "Name", kind: "text" },
    { label: "Mean", kind: "number", decimals: 1 },
    { label: "CI", kind: "interval", decimals: 2 },
    { label: "p", kind: "p" },
  ];
  const rows = [
    ["a", { kind: "number", value: 1234 + 1 / 3, decimals: 2, letters: "ab" }, [-1 / 7, null], 1.234e-9],
    ["b", Math.PI, null, 0.0123456],
    ...Array.from({ length: 600 }, () => ["c", 0, null, 0.005]),
  ];
  const sheet = read(await documentWorkbook(holding("S", { title: "T", columns, rows }))).Sheets.S;
  const [raw, shown] = [true, false].map((isRaw) => utils.sheet_to_json(sheet, { header: 1, raw: isRaw }));
  expect(raw[1]).toEqual(["Name", "Mean", "Mean, letters", "CI, lower", "CI, upper", "p"]);
  expect(raw[2]).toEqual(["a", 1234 + 1 / 3, "ab", -1 / 7, "unbounded", 1.234e-9]);
  expect(shown[2]).toEqual(["a", "1,234.33", "ab", "-0.14", "unbounded", "< 0.0001"]);
  expect([raw[3][1], shown[3][1], shown[3][5], shown[4][5]]).toEqual([Math.PI, "3.1", "0.012", "0.0050"]);
  expect(raw).toHaveLength(604);
});

test("in the workbook, users' text stays text and is never a formula", async () => {
  const bytes = await documentWorkbook(holding(`<a> & "b"`, TEXT_TABLE));
  const cells = Object.values(read(bytes).Sheets[`<a> & "b"`]).filter((cell) => cell.t);
  expect(cells.map(({ t, v }) => [t, v])).toEqual(["=SUM(A1)", "=A2", ...TEXTS].map((text) => ["s", text]));
  const files = unzipSync(bytes);
  expect(
    Object.values(files)
      .map((file) => strFromU8(file))
      .join(),
  ).not.toMatch(/<f[ >]/);
  expect(strFromU8(files["xl/workbook.xml"])).not.toContain("<a>");
});

test("the workbook has every table of the report", async () => {
  const document = await documentOf("lost plots");
  const texts = Object.values(read(await documentWorkbook(document)).Sheets).flatMap((sheet) =>
    Object.values(sheet).map(({ v }) => v),
  );
  const titles = allBlocks(document.content).flatMap((block) => block.table?.title ?? []);
  expect(titles.length).toBeGreaterThan(6);
  expect(texts).toEqual(expect.arrayContaining(titles));
});

test("sheet names are short, legal and distinct", () => {
  const long = `${"x".repeat(30)}🌾`;
  expect(sheetNames(["t/ha [dry]: *?\\", "'a'", "A", "", "History", long, long])).toEqual([
    "t ha dry",
    "a",
    "A (2)",
    "Sheet",
    "History (2)",
    "x".repeat(30),
    `${"x".repeat(27)} (2)`,
  ]);
});
