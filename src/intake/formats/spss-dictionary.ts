// The dictionary of an SPSS system file, as GNU PSPP's developers describe the format.
import { tidyText } from "../grid.ts";
import type { ByteReader } from "./byte-reader.ts";
import { declaredEncoding } from "./code-pages.ts";
import type { Decode } from "./field-text.ts";
import { readLongLabels, readLongMissing } from "./spss-long-text.ts";

export interface Variable {
  name: string;
  /** 0 for a number. */
  width: number;
  /** Its first 8-byte slot in a case. */
  slot: number;
  /** Text wider than 255 bytes goes on in further variables. These are the first slots of them all. */
  segments: number[];
  format: number;
  isMissing: (value: number | string) => boolean;
  numberLabels?: Map<number, string>;
  textLabels?: Map<string, string>;
}

/** Eight bytes, which are a number or text according to their variable. */
interface Value {
  number: number;
  bytes: Uint8Array;
}

export interface Records {
  variables: { name: Uint8Array; width: number; slot: number; format: number; missing: Value[]; isRange: boolean }[];
  labelSets: { slots: number[]; labels: { value: Value; label: Uint8Array }[] }[];
  extensions: Map<number, Uint8Array>;
  codePage?: number;
  slots: number;
}

const RECORD = { variable: 2, labels: 3, labelled: 4, document: 6, extension: 7, end: 999 };
const EXTENSION = { machine: 3, longNames: 13, longTexts: 14, encoding: 20, longLabels: 21, longMissing: 22 };
const CONTINUATION = -1;

function readValue(file: ByteReader): Value {
  const bytes = file.take(8);
  file.at -= 8;
  return { number: file.float(8), bytes };
}

function readVariable(file: ByteReader, records: Records): void {
  const [width, hasLabel, missingCount, format] = file.repeat(5, 4, () => file.signed(4));
  file.require(width >= CONTINUATION && width <= 255 && Math.abs(missingCount) <= 3);
  const name = file.take(8);
  if (hasLabel) file.skip(4 * Math.ceil(file.unsigned(4) / 4));
  const missing = file.repeat(Math.abs(missingCount), 8, () => readValue(file));
  if (width !== CONTINUATION)
    records.variables.push({ name, width, slot: records.slots, format, missing, isRange: missingCount < -1 });
  records.slots++;
}

function readLabels(file: ByteReader, records: Records): void {
  const labels = file.repeat(file.signed(4), 16, () => {
    const [value, length] = [readValue(file), file.unsigned(1)];
    return { value, label: file.take(8 * Math.ceil((length + 1) / 8) - 1).subarray(0, length) };
  });
  file.require(file.signed(4) === RECORD.labelled);
  records.labelSets.push({ labels, slots: file.repeat(file.signed(4), 4, () => file.signed(4) - 1) });
}

export function readRecords(file: ByteReader): Records {
  const records: Records = { variables: [], labelSets: [], extensions: new Map(), slots: 0 };
  for (let type = file.signed(4); type !== RECORD.end; type = file.signed(4)) {
    if (type === RECORD.variable) readVariable(file, records);
    else if (type === RECORD.labels) readLabels(file, records);
    else if (type === RECORD.document) file.skip(80 * file.signed(4));
    else {
      file.require(type === RECORD.extension);
      const [subtype, size] = [file.signed(4), file.unsigned(4) * file.unsigned(4)];
      if (subtype === EXTENSION.machine && size === 32) records.codePage = file.repeat(8, 4, () => file.signed(4))[7];
      else records.extensions.set(subtype, file.take(size));
    }
  }
  file.skip(4);
  file.require(records.variables.length > 0);
  return records;
}

export function encodingOf({ extensions, codePage }: Records): string | null {
  return (
    declaredEncoding(new TextDecoder().decode(extensions.get(EXTENSION.encoding))) ?? declaredEncoding(`${codePage}`)
  );
}

export function variablesOf(file: ByteReader, records: Records, decodeField: Decode): Variable[] {
  const { variables: raw, labelSets, extensions } = records;
  const decode = (field: Uint8Array): string => tidyText(decodeField(field));
  const pairsIn = (subtype: number): Map<string, string> => {
    const pairs = decodeField(extensions.get(subtype) ?? new Uint8Array()).split("\t");
    return new Map(pairs.map((pair) => tidyText(pair).split("=") as [string, string]));
  };
  const [longNames, longTexts] = [pairsIn(EXTENSION.longNames), pairsIn(EXTENSION.longTexts)];
  const extension = (subtype: number): ByteReader => file.within(extensions.get(subtype) ?? new Uint8Array());
  const longLabels = readLongLabels(extension(EXTENSION.longLabels), decode);
  const longMissing = readLongMissing(extension(EXTENSION.longMissing), decode);

  const variables: Variable[] = [];
  for (let at = 0; at < raw.length; at++) {
    const { name, width, slot, format, missing, isRange } = raw[at];
    const shortName = decode(name);
    const fullName = longNames.get(shortName) ?? shortName;
    const own = <Item>(byName: Map<string, Item>): Item | undefined =>
      byName.get(fullName.toLowerCase()) ?? byName.get(shortName.toLowerCase());
    const fullWidth = Number(longTexts.get(shortName)) || width;
    const segments = raw.slice(at, at + (fullWidth > 255 ? Math.ceil(fullWidth / 252) : 1)).map((one) => one.slot);
    const single = new Set(missing.slice(isRange ? 2 : 0).map(({ number, bytes }) => (width ? decode(bytes) : number)));
    for (const code of own(longMissing) ?? []) single.add(code);
    const inRange = (value: number): boolean => isRange && value >= missing[0].number && value <= missing[1].number;
    const labels = labelSets.find((set) => set.slots.includes(slot))?.labels;
    variables.push({
      name: fullName,
      width: width && Math.min(Math.max(width, fullWidth), 255 * segments.length),
      segments,
      format,
      slot,
      isMissing: (value) => single.has(value) || (typeof value === "number" && inRange(value)),
      numberLabels:
        labels && !width ? new Map(labels.map(({ value, label }) => [value.number, decode(label)])) : undefined,
      textLabels:
        labels && width
          ? new Map(labels.map(({ value, label }) => [decode(value.bytes), decode(label)]))
          : own(longLabels),
    });
    at += segments.length - 1;
  }
  return variables;
}
