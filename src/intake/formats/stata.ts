// Stata's .dta, from its published description: releases 110 to 115 (Stata 7 to 12) and 117 to 119 (Stata 13 on).
import { Refusal } from "../../base/note.ts";
import type { ReadingOptions } from "../../base/settings.ts";
import { Grid, type SheetValue, tidyText } from "../grid.ts";
import { checkTableSize } from "../limits.ts";
import type { Progress, Source } from "../table.ts";
import { ByteReader, untilZero } from "./byte-reader.ts";
import { type Decode, readInEncoding } from "./field-text.ts";
import { stataDates } from "./stata-dates.ts";

/** A number is the width of a text field. */
type Storage = "byte" | "int" | "long" | "float" | "double" | "strL" | number;
const NUMERIC = ["byte", "int", "long", "float", "double"] as const;
const SIZE = { byte: 1, int: 2, long: 4, float: 4, double: 8, strL: 8 } as const;
/** Larger values are the codes for missing. */
const LARGEST = { byte: 100, int: 32_740, long: 2_147_483_620, float: 1.701e38, double: 8.988e307 };

interface Dictionary {
  release: number;
  rows: number;
  storage: Storage[];
  names: Uint8Array[];
  formats: Uint8Array[];
  labelSets: Uint8Array[];
  dataAt: number;
  longTextsAt?: number;
  labelsAt?: number;
}

const nameSize = (release: number): number => (release >= 118 ? 129 : 33);

function checkRelease(release: number, least: number, most: number): void {
  if (release >= least && release <= most) return;
  const message =
    "This Stata file is in a format that cannot be read here. Export the data as CSV with export delimited.";
  throw new Refusal("unknown-format", message);
}

function readTaggedDictionary(file: ByteReader): Dictionary {
  const pass = (tags: string): void => file.require(file.accept(tags));
  const release = Number(String.fromCharCode(...file.take(3)));
  checkRelease(release, 117, 119);
  pass("</release><byteorder>");
  file.littleEndian = file.take(3)[0] === "L".charCodeAt(0);
  pass("</byteorder><K>");
  const count = file.unsigned(release === 119 ? 4 : 2);
  pass("</K><N>");
  const rows = file.unsigned(release === 117 ? 4 : 8);
  pass("</N><label>");
  file.skip(file.unsigned(release === 117 ? 1 : 2));
  pass("</label><timestamp>");
  file.skip(file.unsigned(1));
  pass("</timestamp></header><map>");
  const map = file.repeat(14, 8, () => file.unsigned(8));
  const open = (section: number, tag: string): number => {
    file.at = map[section];
    pass(`<${tag}>`);
    return file.at;
  };
  const readNames = (): Uint8Array[] => file.repeat(count, 33, () => file.take(nameSize(release)));
  open(2, "variable_types");
  const storage = file
    .repeat(count, 2, () => file.unsigned(2))
    .map((code) => NUMERIC[65_530 - code] ?? (code === 32_768 ? "strL" : code));
  open(3, "varnames");
  const names = readNames();
  open(5, "formats");
  const formats = file.repeat(count, 49, () => file.take(release >= 118 ? 57 : 49));
  open(6, "value_label_names");
  const labelSets = readNames();
  return {
    release,
    rows,
    storage,
    names,
    formats,
    labelSets,
    dataAt: open(9, "data"),
    longTextsAt: open(10, "strls"),
    labelsAt: open(11, "value_labels"),
  };
}

function readOldDictionary(file: ByteReader): Dictionary {
  const [release, byteOrder] = file.take(4);
  checkRelease(release, 110, 115);
  file.littleEndian = byteOrder === 2;
  const [count, rows] = [file.unsigned(2), file.unsigned(4)];
  file.skip(81 + 18);
  const storage = Array.from(file.take(count), (code) =>
    release === 110
      ? (NUMERIC["bilfd".indexOf(String.fromCharCode(code))] ?? code - 127)
      : (NUMERIC[code - 251] ?? code),
  );
  const names = file.repeat(count, 33, () => file.take(33));
  file.skip(2 * (count + 1));
  const formats = file.repeat(count, 12, () => file.take(release >= 114 ? 49 : 12));
  const labelSets = file.repeat(count, 33, () => file.take(33));
  file.skip(81 * count);
  for (let more = true; more; file.skip(file.unsigned(4))) more = file.unsigned(1) !== 0;
  return { release, rows, storage, names, formats, labelSets, dataAt: file.at };
}

function readLongTexts(file: ByteReader, release: number, decode: Decode): Map<string, string> {
  const texts = new Map<string, string>();
  while (file.accept("GSO")) {
    const key = `${file.unsigned(4)} ${file.unsigned(release === 117 ? 4 : 8)}`;
    file.skip(1);
    texts.set(key, decode(file.take(file.unsigned(4))));
  }
  return texts;
}

function readValueLabels(file: ByteReader, release: number, decode: Decode): Map<string, Map<number, string>> {
  const sets = new Map<string, Map<number, string>>();
  while (release >= 117 ? file.accept("<lbl>") : file.left > 0) {
    file.skip(4);
    const name = decode(file.take(nameSize(release)));
    file.skip(3);
    const [count, textSize] = [file.unsigned(4), file.unsigned(4)];
    const starts = file.repeat(count, 4, () => file.unsigned(4));
    const values = file.repeat(count, 4, () => file.signed(4));
    const text = file.take(textSize);
    const labelAt = (start: number): string => {
      const end = text.indexOf(0, start);
      return tidyText(decode(text.subarray(start, end < 0 ? undefined : end)));
    };
    sets.set(name, new Map(values.map((value, at) => [value, labelAt(starts[at])])));
    file.accept("</lbl>");
  }
  return sets;
}

/** A float holds 24.601 as 24.60099983…; this recovers what was typed. */
function asTyped(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return value;
}

function readNumber(file: ByteReader, storage: (typeof NUMERIC)[number], release: number): SheetValue {
  if (storage === "float" || storage === "double") {
    const value = file.float(SIZE[storage]);
    return Math.abs(value) <= LARGEST[storage] ? (storage === "float" ? asTyped(value) : value) : "";
  }
  const value = file.signed(SIZE[storage]);
  // Before release 113 there was one code for missing, and not 27.
  return value <= LARGEST[storage] + (release < 113 ? 26 : 0) ? value : "";
}

function readData(file: ByteReader, dictionary: Dictionary, decode: Decode, onProgress: Progress): Source {
  const { release, rows, storage, names, formats, labelSets, dataAt, longTextsAt, labelsAt } = dictionary;
  const end = file.at + file.left;
  const rowSize = storage.reduce<number>((sum, one) => sum + (typeof one === "number" ? one : SIZE[one]), 0);
  file.require(rowSize > 0 && dataAt + rows * rowSize <= end);
  checkTableSize(rows, storage.length);

  file.at = longTextsAt ?? end;
  const longTexts = readLongTexts(file, release, decode);
  const variableSize = release === 117 ? 4 : release - 116;
  const dates = formats.map((format) => stataDates(decode(format)));
  const readCell = (one: Storage, column: number): SheetValue => {
    if (typeof one === "number") return decode(file.take(one));
    if (one === "strL") return longTexts.get(`${file.unsigned(variableSize)} ${file.unsigned(8 - variableSize)}`) ?? "";
    const value = readNumber(file, one, release);
    return typeof value === "number" ? (dates[column]?.(value) ?? value) : value;
  };
  const grid = new Grid();
  file.at = dataAt;
  for (let row = 0; row < rows; row++) {
    grid.add(storage.map(readCell));
    if (row % 8192 === 0) onProgress(row / rows);
  }
  file.at = labelsAt ?? file.at;
  const sets = readValueLabels(file, release, decode);
  const variables = names.map((name, at) => ({ name: decode(name), valueLabels: sets.get(decode(labelSets[at])) }));
  return { format: "stata", grid: grid.close(), notes: [], variables };
}

export function readStata(bytes: Uint8Array, options: ReadingOptions, onProgress: Progress): Source {
  const file = new ByteReader(bytes, "Stata file");
  const dictionary = file.accept("<stata_dta><header><release>") ? readTaggedDictionary(file) : readOldDictionary(file);
  return readInEncoding(options.encoding, (decode) =>
    readData(file, dictionary, (field) => decode(untilZero(field)), onProgress),
  );
}
