// Text wider than eight bytes has its value labels and missing codes in records of their own.
import type { ByteReader } from "./byte-reader.ts";
import type { Decode } from "./field-text.ts";

const counted = (record: ByteReader): Uint8Array => record.take(record.signed(4));

/** By the variable's name, in lower case. */
export function readLongLabels(record: ByteReader, decode: Decode): Map<string, Map<string, string>> {
  const sets = new Map<string, Map<string, string>>();
  const text = (): string => decode(counted(record));
  while (record.left > 0) {
    const name = text().toLowerCase();
    record.skip(4);
    sets.set(name, new Map(record.repeat(record.signed(4), 8, () => [text(), text()])));
  }
  return sets;
}

/** By the variable's name, in lower case. */
export function readLongMissing(record: ByteReader, decode: Decode): Map<string, string[]> {
  const sets = new Map<string, string[]>();
  while (record.left > 0) {
    const name = decode(counted(record)).toLowerCase();
    const [count, size] = [record.unsigned(1), record.signed(4)];
    const readCode = (): string => {
      // Some writers give the size again before each code.
      if (record.left >= 4 && record.signed(4) !== size) record.at -= 4;
      return decode(record.take(size));
    };
    sets.set(name, record.repeat(count, size, readCode));
  }
  return sets;
}
