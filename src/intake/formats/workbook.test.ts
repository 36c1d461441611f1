import { constants, deflateRawSync } from "node:zlib";
import { CFB, utils, write } from "@e965/xlsx";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { opened, read, refusalOf, textsOf, trial } from "../../../test/tables.ts";
import { LIMITS } from "../limits.ts";
import { mendXls, mendXlsb } from "./mend-records.ts";
import { showAs } from "./number-formats.ts";

const SHEET = "xl/worksheets/sheet1.xml";
const rows = trial();
const tidy = textsOf(await read(rows));

function workbook(bookType, cells = {}, options = {}) {
  const sheet = utils.aoa_to_sheet(rows);
  for (const [address, cell] of Object.entries(cells)) sheet[address] = { ...sheet[address], ...cell };
  return new Uint8Array(write(utils.book_new(sheet, "Data"), { bookType, type: "buffer", ...options }));
}

function rewritten(bytes, part, from, to) {
  const parts = unzipSync(bytes);
  const xml = strFromU8(parts[part]);
  expect(xml).toMatch(from);
  return zipSync({ ...parts, [part]: strToU8(xml.replace(from, to)) });
}

const withCell = (address, xml) => rewritten(workbook("xlsx"), SHEET, new RegExp(`<c r="${address}".*?</c>`), xml);

describe("rich text is read whole", () => {
  const runs = '<t>N</t><r><rPr><vertAlign val="subscript"/></rPr><t>40</t></r><rPh sb="0" eb="1"><t>エヌ</t></rPh>';
  test("in a cell", async () => {
    expect(textsOf(await read(withCell("D2", `<c r="D2" t="inlineStr"><is>${runs}</is></c>`)))[0][3]).toBe("N40");
  });
  test("in the shared strings", async () => {
    const file = rewritten(workbook("xlsx", {}, { bookSST: true }), "xl/sharedStrings.xml", /<t>new<\/t>/, runs);
    expect(textsOf(await read(file))[0][3]).toBe("N40");
  });
});

test.each([
  ["#,##0.0_%_);\\(#,##0.0\\)_%", 111, 111],
  ['0.0"%"', 12, 12],
  ["0*%", 12, 12],
  ["[Red]0.0_s", 3, 3],
  ["0.00E+00", 3, 3],
  ["General", 3, 3],
  ["0.0%_)", 0.125, "12.5%"],
  ['[$-411]ggge"年"m"月"d"日"', 45_413, "2024-05-01"],
  ['h"時"mm"分"', 0.354_166_67, "08:30:00"],
  ["h:mm", 0, "00:00:00"],
  ["h:mm", 1, "24:00:00"],
  ["[h]:mm", 1.5, "36:00:00"],
  ["mm:ss.0", 62.5 / 86_400, "00:01:02.500"],
  ["d/m/yy h:mm", 45_413.333_333, "2024-05-01 08:00:00"],
  ["d/m/yy", 1, "1900-01-01"],
])("the format %s shows %d as %s", (format, value, shown) => {
  expect(showAs(format, false)(value)).toBe(shown);
});

test("a workbook may count from 1904", () => {
  expect(showAs("d/m/yy", true)(45_413 - 1462)).toBe("2024-05-01");
});

test.each([
  [58, 45_413, "2024-05-01"],
  [31, 45_413, "2024-05-01"],
  [32, 0.5, "12:00:00"],
  [55, 0.5, "12:00:00"],
  [67, 0.5, "50%"],
])("the regional format %i shows %d as %s", async (id, v, shown) => {
  const file = workbook("xlsx", { E2: { v, z: "m/d/yy" } });
  expect(textsOf(await read(rewritten(file, "xl/styles.xml", /numFmtId="14"/, `numFmtId="${id}"`)))[0][4]).toBe(shown);
});

test("binary workbooks have their regional formats and wide links mended too", async () => {
  const container = CFB.read(workbook("xls", { E2: { v: 45_413, z: "m/d/yy" } }), { type: "array" });
  const entry = CFB.find(container, "/Workbook");
  entry.content = Buffer.from(entry.content);
  entry.content[entry.content.indexOf(Buffer.from([0xe0, 0, 20, 0, 0, 0, 14, 0])) + 6] = 58;
  expect(textsOf(await read(new Uint8Array(CFB.write(container, { type: "buffer" }))))[0][4]).toBe("2024-05-01");

  const xls = Uint8Array.of(0xb8, 1, 9, 0, 0, 0, 255, 255, 0, 0, 255, 0, 7);
  const xlsb = Uint8Array.of(0x2f, 4, 0, 0, 58, 0);
  mendXls(xls);
  mendXlsb(xlsb);
  expect([[...xls.subarray(4)], xlsb[4]]).toEqual([[0, 0, 0, 0, 0, 0, 0, 0, 7], 14]);
});

describe("a link over the whole sheet changes nothing", () => {
  test("xlsx", async () => {
    const link = '</sheetData><hyperlinks><hyperlink ref="A1:XFD1048576" location="Data!A1"/></hyperlinks>';
    expect(textsOf(await read(rewritten(workbook("xlsx"), SHEET, /<\/sheetData>/, link)))).toEqual(tidy);
  });
  test("xlsb", async () => {
    const parts = unzipSync(workbook("xlsb", { A1: { l: { Target: "#Data!A1" } } }));
    const sheet = Buffer.from(parts["xl/worksheets/sheet1.bin"]);
    const range = sheet.lastIndexOf(Buffer.from([0xee, 3])) + 3;
    sheet.writeUInt32LE(1_048_575, range + 4);
    sheet.writeUInt32LE(16_383, range + 12);
    expect(textsOf(await read(zipSync({ ...parts, "xl/worksheets/sheet1.bin": sheet })))).toEqual(tidy);
  });
});

describe("one far-off cell does not refuse the table", () => {
  const far = (address, text) => `<c r="${address}" t="str"><v>${text}</v></c>`;
  test("a space", async () => {
    const file = rewritten(workbook("xlsx"), SHEET, /<\/row>/, `${far("XFD1", " ")}</row>`);
    expect(textsOf(await read(file))).toEqual(tidy);
  });
  test("a remark in the last cell of the sheet", async () => {
    const remark = `<row r="1048576">${far("XFD1048576", "end")}</row></sheetData>`;
    const table = await read(rewritten(workbook("xlsx"), SHEET, /<\/sheetData>/, remark));
    expect([textsOf(table), table.notes[0].place.rows]).toEqual([tidy, [1_048_576]]);
  });
  test("a remark beside the data, which keeps its column's number", async () => {
    const table = await read(
      rewritten(workbook("xlsx"), SHEET, /<\/row>(?=<row r="5")/, `${far("XFD4", "wet")}</row>`),
    );
    expect(table.columns.map(({ name }) => name)).toEqual([...rows[0], "Column 16384"]);
  });
});

describe("a formula with no saved value is not a gap", () => {
  test.each([
    '<c r="F3"><f>1+1</f><v></v></c>',
    '<c r="F3" t="str"><f>1+1</f></c>',
    '<c r="F3"><f t="shared" si="0"/><v/></c>',
  ])("%s", async (cell) => {
    const { message, place } = await refusalOf(withCell("F3", cell));
    expect([place, message]).toEqual([
      { column: "yield", rows: [3] },
      expect.stringContaining("formulas are calculated"),
    ]);
  });
  test("a column of them is named when no outcome is found", async () => {
    const file = rewritten(workbook("xlsx"), SHEET, /(<c r="[EF]\d+")><v>[^<]*/g, "$1><f>1</f><v>");
    await expect(opened(file, "trial.xlsx", {})).rejects.toThrow("yield has a formula with no saved value");
  });
  test("among labels, it brings a warning", async () => {
    const { notes } = await read(withCell("C3", '<c r="C3"><f>C2</f></c>'));
    expect(notes).toMatchObject([{ code: "unsaved-formulas", place: { column: "water", rows: [3] } }]);
  });
  test("in an .ods", async () => {
    const cell = /<table:table-cell [^<>]*value-type="float".*?<\/table:table-cell>/;
    const { notes } = await read(
      rewritten(workbook("ods"), "content.xml", cell, '<table:table-cell table:formula="of:=1"/>'),
    );
    expect(notes).toMatchObject([{ code: "unsaved-formulas", place: { column: "before", rows: [2] } }]);
  });
  test("but a saved value is read, even an empty one", async () => {
    expect(textsOf(await read(withCell("F3", '<c r="F3" t="str"><f>""</f><v></v></c>')))[1][5]).toBe("");
    expect(textsOf(await read(withCell("F3", '<c r="F3"><f>1+1</f><v>2</v></c>')))[1][5]).toBe("2");
  });
});

describe("limits hold for what is really unpacked", () => {
  const withRows = (cell) =>
    rewritten(
      workbook("ods"),
      "content.xml",
      /<\/table:table>/,
      `<table:table-row table:number-rows-repeated="1048000">${cell}</table:table-row></table:table>`,
    );
  const repeated = 'table:number-columns-repeated="1024"';

  test("a value repeated over the sheet is refused, and blanks are passed over", async () => {
    const value = `<table:table-cell office:value-type="float" office:value="0" ${repeated}/>`;
    expect((await refusalOf(withRows(value))).message).toContain("the limit is 5,000,000");
    expect(textsOf(await read(withRows(`<table:table-cell ${repeated}></table:table-cell>`)))).toEqual(tidy);
  });

  test("an archive that understates its size is refused", { timeout: 60_000 }, async () => {
    const megabyte = deflateRawSync(new Uint8Array(1e6), { finishFlush: constants.Z_FULL_FLUSH });
    const packed = Buffer.concat([...new Array(LIMITS.unpackedBytes / 1e6 + 1).fill(megabyte), deflateRawSync("")]);
    // Stored as it is, so that the declared size is the packed one, and then marked as deflated.
    const archive = Buffer.from(zipSync({ "xl/workbook.xml": packed }, { level: 0 }));
    archive[8] = archive[archive.lastIndexOf("PK\x01\x02") + 10] = 8;
    expect((await refusalOf(archive)).code).toBe("file-too-large");
  });
});

test.each(["0.00e+00", "0.00E+00", "##0.0e-0"])("the format %s shows a number, not a date", async (z) => {
  expect(textsOf(await read(workbook("xlsx", { D2: { t: "n", v: 20749.5, z } })))[0][3]).toBe("20749.5");
});

test.each([
  ["<table:table-row/>", 1],
  ['<table:table-row table:number-rows-repeated="3"/>', 3],
  [
    '<table:table-row table:number-rows-repeated="3"><table:table-cell table:number-columns-repeated="4"/></table:table-row>',
    3,
  ],
])("the empty rows %s of an .ods keep their numbers", async (empty, count) => {
  const { fileRows } = await read(rewritten(workbook("ods"), "content.xml", /<table:table-row/, `${empty}$&`));
  expect(fileRows[0]).toBe(2 + count);
});
