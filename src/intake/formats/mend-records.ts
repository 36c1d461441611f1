// What mend-xml.ts does for XML, in place, for the records of .xls and .xlsb: links shrink to one cell, and
// regional number formats become common ones.
import { commonFormat } from "./number-formats.ts";

interface Kinds {
  format: number;
  style: number;
  /** The bytes of each kind of link that hold its range. */
  links: Record<number, [number, number]>;
}

type Records = Iterable<[kind: number, body: Uint8Array]>;

const XLS: Kinds = { format: 0x41e, style: 0xe0, links: { 440: [0, 8], 2048: [2, 10] } };
const XLSB: Kinds = { format: 0x2c, style: 0x2f, links: { 494: [0, 16] } };

const twoBytes = (bytes: Uint8Array, at: number): number => bytes[at] + 256 * bytes[at + 1];

function* xlsRecords(bytes: Uint8Array): Records {
  for (let at = 0; at + 4 <= bytes.length; at += 4 + twoBytes(bytes, at + 2)) {
    yield [twoBytes(bytes, at), bytes.subarray(at + 4, at + 4 + twoBytes(bytes, at + 2))];
  }
}

function* xlsbRecords(bytes: Uint8Array): Records {
  let at = 0;
  const sevenBitNumber = (mostBytes: number): number => {
    let value = 0;
    for (let place = 0, more = true; more && place < mostBytes; place++) {
      more = bytes[at] >= 128;
      value += (bytes[at++] & 127) << (7 * place);
    }
    return value;
  };
  while (at < bytes.length) {
    const [kind, size] = [sevenBitNumber(2), sevenBitNumber(4)];
    yield [kind, bytes.subarray(at, at + size)];
    at += size;
  }
}

function mend(records: Records, { format, style, links }: Kinds): void {
  const defined = new Set<number>();
  for (const [kind, body] of records) {
    if (kind in links) body.fill(0, ...links[kind]);
    else if (kind === format) defined.add(twoBytes(body, 0));
    else if (kind === style && body[3] === 0 && !defined.has(body[2])) body[2] = commonFormat(body[2]);
  }
}

export const mendXls = (stream: Uint8Array): void => mend(xlsRecords(stream), XLS);

export const mendXlsb = (part: Uint8Array): void => mend(xlsbRecords(part), XLSB);
