import { unzlibSync } from "fflate";
import type { ReadingOptions } from "../../base/settings.ts";
import { Grid, type SheetValue, tidyText } from "../grid.ts";
import { checkTableSize, checkUnpackedSize } from "../limits.ts";
import type { Progress, Source } from "../table.ts";
import { ByteReader, damaged } from "./byte-reader.ts";
import { clockLabel } from "./dates.ts";
import { type Decode, readInEncoding } from "./field-text.ts";
import { isDuration, spssDates } from "./spss-dates.ts";
import { encodingOf, readRecords, type Variable, variablesOf } from "./spss-dictionary.ts";

const KIND = "SPSS file";
const SYSTEM_MISSING = -Number.MAX_VALUE;
const CODE = { padding: 0, end: 252, literal: 253, spaces: 254, missing: 255 };

/** Fills in the next case's slots; false at the end of the data. */
type NextCase = (slots: Uint8Array) => boolean;

function plainCases(data: ByteReader): NextCase {
  return (slots) => {
    if (data.left === 0) return false;
    slots.set(data.take(slots.length));
    return true;
  };
}

/** Each group of eight one-byte codes stands for eight slots, and is followed by those that it could not shorten. */
function compressedCases(data: ByteReader, bias: number): NextCase {
  let [codes, used]: [Uint8Array, number] = [new Uint8Array(), 0];
  const nextCode = (): number => {
    for (;;) {
      if (used === codes.length) {
        if (data.left === 0) return CODE.end;
        [codes, used] = [data.take(8), 0];
      }
      if (codes[used++] !== CODE.padding) return codes[used - 1];
    }
  };
  return (slots) => {
    const view = new DataView(slots.buffer);
    for (let at = 0; at < slots.length; at += 8) {
      const code = nextCode();
      if (code === CODE.end) {
        data.require(at === 0);
        return false;
      }
      if (code === CODE.literal) slots.set(data.take(8), at);
      else if (code === CODE.spaces) slots.fill(0x20, at, at + 8);
      else view.setFloat64(at, code === CODE.missing ? SYSTEM_MISSING : code - bias, data.littleEndian);
    }
    return true;
  };
}

/** A .zsav holds the compressed cases in zlib blocks, which a trailer lists. */
function inflateBlocks(file: ByteReader): ByteReader {
  file.skip(8);
  file.at = file.unsigned(8) + 20;
  const blocks = file.repeat(file.unsigned(4), 24, () => {
    file.skip(8);
    return { at: file.unsigned(8), size: file.unsigned(4), packedSize: file.unsigned(4) };
  });
  const total = blocks.reduce((sum, { size }) => sum + size, 0);
  checkUnpackedSize(total);
  const bytes = new Uint8Array(total);
  let filled = 0;
  for (const { at, size, packedSize } of blocks) {
    file.at = at;
    try {
      filled += unzlibSync(file.take(packedSize), { out: bytes.subarray(filled, filled + size) }).length;
    } catch {
      throw damaged(KIND);
    }
  }
  file.require(filled === total);
  return file.within(bytes);
}

function textReader(
  { width, segments, isMissing, textLabels }: Variable,
  record: Uint8Array,
  decode: Decode,
): () => SheetValue {
  const field = new Uint8Array(width);
  return () => {
    for (const [part, slot] of segments.entries()) {
      const start = Math.min(255 * part, width);
      field.set(record.subarray(8 * slot, 8 * slot + Math.min(255, width - start)), start);
    }
    const text = tidyText(decode(field));
    return isMissing(text) ? "" : (textLabels?.get(text) ?? text);
  };
}

function numberReader(variable: Variable, record: Uint8Array, littleEndian: boolean): () => SheetValue {
  const { slot, format, isMissing } = variable;
  const view = new DataView(record.buffer);
  const showDate = spssDates(format);
  // A duration may be an outcome, so it stays a number of seconds, and has the clock's reading for its label.
  const clock = isDuration(format) ? new Map(variable.numberLabels) : undefined;
  variable.numberLabels = clock ?? variable.numberLabels;
  return () => {
    const value = view.getFloat64(8 * slot, littleEndian);
    if (!(value > SYSTEM_MISSING) || isMissing(value)) return "";
    if (clock && !clock.has(value)) clock.set(value, clockLabel(1000 * value));
    return showDate ? (variable.numberLabels?.get(value) ?? showDate(value)) : value;
  };
}

export function readSpss(bytes: Uint8Array, options: ReadingOptions, onProgress: Progress): Source {
  const file = new ByteReader(bytes, KIND);
  file.skip(64);
  file.littleEndian = file.take(4)[0] !== 0;
  const [, compression, , cases] = file.repeat(4, 4, () => file.signed(4));
  const bias = file.float(8);
  file.skip(84);
  const records = readRecords(file);
  const data = compression === 2 ? inflateBlocks(file) : file;
  const start = data.at;

  return readInEncoding(options.encoding ?? encodingOf(records), (decode) => {
    const variables = variablesOf(file, records, decode);
    checkTableSize(Math.max(cases, 0), variables.length);
    data.at = start;
    const nextCase = compression === 0 ? plainCases(data) : compressedCases(data, bias);
    const record = new Uint8Array(8 * records.slots);
    const readers = variables.map((variable) =>
      variable.width === 0 ? numberReader(variable, record, file.littleEndian) : textReader(variable, record, decode),
    );
    const grid = new Grid();
    // The number of cases is −1 where the writer did not know it.
    while (grid.rowCount !== cases && nextCase(record)) {
      grid.add(readers.map((readCell) => readCell()));
      if (grid.rowCount % 8192 === 0) onProgress(data.at / (data.at + data.left));
    }
    file.require(cases < 0 || grid.rowCount === cases);
    return {
      format: "spss",
      grid: grid.close(),
      notes: [],
      variables: variables.map(({ name, numberLabels }) => ({ name, valueLabels: numberLabels })),
    };
  });
}
