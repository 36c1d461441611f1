import { describe, expect, test } from "vitest";
import {
  asText,
  build,
  edit,
  type File,
  mended,
  type Rows,
  read,
  refusalOf,
  setCells,
  trial,
} from "../../test/tables.ts";
import { describeTable, previewRows } from "./describe-table.ts";
import { LIMITS } from "./limits.ts";

const rows = trial();
const [header, ...body] = rows;
const settings = { covariates: ["before"] };
const tidy = (await build(rows, settings)).experiment;
const quoted = (cells: Rows[number]): string[] => cells.map((cell) => `"${cell}"`);
const commas = rows.map((row) => row.map((cell) => String(cell).replace(".", ",")));
const utf16 = (text: string): Uint8Array => new Uint8Array(Buffer.from(text, "utf16le"));

describe("an untidy file gives the experiment of its tidy twin", () => {
  const files: Record<string, File> = {
    "CR line ends": asText(rows, ",", "\r"),
    "mixed line ends": asText(rows.slice(0, 9), ",", "\r\n") + asText(rows.slice(9)),
    "no last line end": asText(rows).trimEnd(),
    tabs: asText(rows, "\t"),
    pipes: asText(rows, "|"),
    "aligned with spaces": asText(
      rows.map((row) => row.map((cell) => String(cell).padStart(9))),
      "",
    ),
    "semicolons and decimal commas": asText(commas, ";"),
    "quoted decimal commas": commas.map(quoted),
    "spaces before quotes": asText(commas.map(quoted), ", "),
    "a sep= line": `sep=:\n${asText(rows, ":")}`,
    "a byte-order mark": `\ufeff${asText(rows)}`,
    "UTF-16": utf16(`\ufeff${asText(rows, "\t", "\r\n")}`),
    "UTF-16 with no mark": utf16(asText(rows)),
    "big-endian UTF-16": new Uint8Array(Buffer.from(`\ufeff${asText(rows)}`, "utf16le").swap16()),
    "titles and comments": `Trial 4, spring\n# exported, by, a, logger, at, noon\n\n${asText(rows)}`,
    "export details": [["Site:", "North", "Year:", 2020], [], ...rows],
    "group names above the header": [["Design", "Design", "Design", "Design", "Data", "Data"], ...rows],
    "units under the header": [header, ["id", "id", "-", "-", "cm", "t/ha"], ...body],
    "two units under the header": [header, ["", "", "", "", "cm", "t/ha"], ...body],
    "empty rows and columns": [
      [],
      ...rows.flatMap((row) => [
        ["", ...row, ""],
        ["", "", ""],
      ]),
    ],
    "totals and remarks below": [...rows, ["Total", "", "", "", 1.5, 970], [], ["Weighed twice, in the rain"]],
    "the header printed again": [...rows.slice(0, 20), header, ...rows.slice(20)],
    "R's write.table": asText([quoted(header), ...body.map((row, at) => [`"${at + 1}"`, ...row])], " "),
    "R's write.csv": [['""', ...header], ...body.map((row, at) => [at + 1, ...row])],
    "a Markdown table": `\`\`\`\n${asText(
      [header, header.map(() => "---"), ...body].map((row) => ["", ...row, ""]),
      " | ",
    )}\`\`\``,
    "padded labels": edit(rows, "seed", (cell, row) => (row % 3 ? cell : ` ${cell}\u00a0`)),
    "the Unicode minus": asText(rows).replaceAll("-", "−"),
    "percent signs": edit(rows, "yield", (cell) => `${cell}%`),
    "padded names": [header.map((name) => `${name} `), ...body],
    "reversed rows": [header, ...body.toReversed()],
  };
  test.each(Object.keys(files))("%s", async (name) => {
    expect((await build(files[name], settings)).experiment).toEqual(tidy);
  });
});

test("a quoted cell may hold separators and line breaks, across the parser's chunks", async () => {
  const lines = Array.from({ length: 30_000 }, (_, row) => `${row},"a, ""b""\nc",${row / 2}`);
  const table = await read(`id,remark,y\n${lines.join("\n")}`);
  expect(table.columns[1].labels().names).toEqual(['a, "b" c']);
  expect(previewRows(table, 29_999, 5)).toEqual([{ number: 30_001, cells: ["29999", 'a, "b" c', "14999.5"] }]);
});

test.each([
  ["windows-1252", [0x53, 0xe9, 0x63, 0x68, 0x65, 0x92, 0x73], "Séche’s"],
  ["macintosh", [0x54, 0x8e, 0x6d, 0x6f, 0x69, 0x6e, 0x8f, 0x73], "Témoinès"],
  ["windows-1251", [0xcf, 0xee, 0xeb, 0xe8, 0xe2], "Полив"],
  ["shift_jis", [0x82, 0xa9, 0x82, 0xf1, 0x90, 0x85], "かん水"],
])("a legacy code page is guessed, with a note: %s", async (encoding, bytes, label) => {
  const table = await read(Uint8Array.from([...Buffer.from("a,b,c\n1,2,"), ...bytes]));
  expect([table.reading.encoding, table.columns[2].text(0)]).toEqual([encoding, label]);
  expect(table.notes[0].message).toContain(label);
});

test("repeated and blank headers get names of their own", async () => {
  const { columns, notes } = describeTable(await read("y,y,,y (2)\n1,2,3,4\n5,6,7,8\n"));
  expect(columns.map(({ name }) => name)).toEqual(["y", "y (3)", "Column 3", "y (2)"]);
  expect(notes.map(({ code }) => code)).toEqual(["duplicate-headers"]);
});

test("a table with no header loses no row", async () => {
  const table = await read(body);
  expect([table.rowCount, table.reading.headerRow, table.notes[0].code]).toEqual([body.length, 0, "no-header"]);
});

test.each([2, rows.length])("text in the outcome of row %i is not mistaken for units or a remark", async (row) => {
  expect((await refusalOf(setCells(rows, "yield", { [row]: "<0.5" }))).place).toEqual({ column: "yield", rows: [row] });
});

test("the header row and the last row can be set", async () => {
  const table = await read([header.toReversed(), ...rows], { headerRow: 2, lastRow: 10 });
  expect([table.columns[0].name, table.rowCount]).toEqual(["block", 8]);
});

describe("cells that would land in the wrong column are refused", () => {
  test("an unquoted decimal comma", async () => {
    const file = setCells(rows, "before", { 5: "0,435" });
    expect(await refusalOf(file)).toMatchObject({ code: "ragged-rows", place: { rows: [5] } });
    expect((await mended(file)).outcome).toHaveLength(body.length - 1);
  });
  test("a gap between spaces", async () => {
    expect((await refusalOf(asText(setCells(rows, "before", { 6: "" }), " "))).place?.rows).toEqual([6]);
  });
  test("a quotation mark left open", async () => {
    expect(await refusalOf(setCells(rows, "seed", { 7: '"old' }))).toMatchObject({
      code: "unclosed-quote",
      place: { rows: [7] },
    });
  });
});

test.each<[string, File]>([
  ["empty-file", ""],
  ["no-rows", [header]],
  ["unknown-format", Uint8Array.from({ length: 500 }, (_, at) => (at * 37) % 256)],
  ["file-too-large", new Uint8Array(LIMITS.fileBytes + 1)],
  ["too-many-rows", "1,2,3\n".repeat(LIMITS.rows + 200)],
  ["too-many-columns", "1,".repeat(LIMITS.columns + 1)],
])("refusal: %s", async (code, file) => {
  expect((await refusalOf(file)).code).toBe(code);
});

test("semicolons inside one column do not pass for the separator", async () => {
  const file = rows.map((row, at) => [...row, at === 0 ? "pests" : "aphid; mite; rust"]);
  expect((await build(file, settings)).experiment).toEqual(tidy);
});

test("serial numbers and unquoted decimal commas do not pass for R's row names", async () => {
  const file = [
    ["id", "water", "yield"],
    [1, "dry", "20,5"],
    [2, "dry", "21,25"],
    [3, "wet", "19,75"],
  ];
  expect((await refusalOf(file)).code).toBe("ragged-rows");
});

test("numbers can be declared to be labels", async () => {
  const file = edit(rows, "before", (_, row) => row % 3);
  const { covariates } = (await build(file, { ...settings, labelColumns: ["before"] })).experiment;
  expect(covariates.map(({ name }) => name)).toEqual(["before = 1", "before = 2"]);
});

test("bytes that two code pages explain equally well bring the offer of the other", async () => {
  const bytes = Uint8Array.from([...Buffer.from("a,b,c\n1,2,"), 0xb9, 0xe0, 0xb8, 0xc8]);
  const { fixes = [] } = (await read(bytes)).notes[0];
  expect(fixes.map(({ label }) => label)).toContain('Read as Simplified Chinese: "灌溉"');
});

test.each(['a, ", b', 'a, "', 'a, "", b', '", "', 'a,\n "b", "c"'])("a quoted cell may hold %j", async (text) => {
  const cell = `"${text.replaceAll('"', '""')}"`;
  const { columns } = await read(`id,remark,y\n1,${cell},2\n2, ${cell},3\n`, { headerRow: 1 });
  expect([columns[1].labels().names, [...columns[2].numbers()]]).toEqual([[text.replace("\n", "")], [2, 3]]);
});
