// Unpacks a zip archive a little at a time, since the sizes that it declares may be false.
import { Inflate } from "fflate";
import { checkUnpackedSize } from "../limits.ts";
import { ByteReader } from "./byte-reader.ts";

export interface Entry {
  name: string;
  isLocked: boolean;
  isDeflated: boolean;
  declaredSize: number;
  packed: Uint8Array;
}

/** Deflate shrinks by a thousand at most, so one step unpacks to no more than 17 MB. */
const STEP = 1 << 14;
const IN_ZIP64_FIELD = 0xffff_ffff;

/** The unpacked size, the packed size and the offset, any of which a Zip64 field may hold instead. */
function widened(numbers: number[], extra: ByteReader): number[] {
  if (!numbers.includes(IN_ZIP64_FIELD)) return numbers;
  while (extra.unsigned(2) !== 1) extra.skip(extra.unsigned(2));
  extra.skip(2);
  return numbers.map((number) => (number === IN_ZIP64_FIELD ? extra.unsigned(8) : number));
}

function readEntry(file: ByteReader): Entry {
  file.require(file.accept("PK\x01\x02"));
  const [, , flags, method] = file.repeat(8, 2, () => file.unsigned(2));
  const sizes = [file.unsigned(4), file.unsigned(4)].reverse();
  const [nameSize, extraSize, commentSize] = file.repeat(7, 2, () => file.unsigned(2));
  const numbers = [...sizes, file.unsigned(4)];
  const name = new TextDecoder().decode(file.take(nameSize));
  const [declaredSize, packedSize, offset] = widened(numbers, file.within(file.take(extraSize)));
  const next = file.at + commentSize;
  file.at = offset + 26;
  file.skip(file.unsigned(2) + file.unsigned(2));
  const packed = file.take(packedSize);
  file.at = next;
  return { name, isLocked: (flags & 1) === 1, isDeflated: method !== 0, declaredSize, packed };
}

export function listArchive(bytes: Uint8Array): Entry[] {
  const file = new ByteReader(bytes, "workbook");
  for (file.at = bytes.length - 22; !file.accept("PK\x05\x06"); file.at--) file.require(file.at > 0);
  const [, , , count] = file.repeat(6, 2, () => file.unsigned(2));
  file.at = file.unsigned(4);
  return file.repeat(count, 46, () => readEntry(file));
}

function inflateInSteps({ packed, isDeflated }: Entry, onPiece: (piece: Uint8Array) => void): void {
  const inflate = new Inflate(onPiece);
  if (!isDeflated) onPiece(packed);
  else
    for (let at = 0; at < packed.length; at += STEP)
      inflate.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
}

/** Refuses as soon as the entries together pass the limit. */
export function unpack(entries: Entry[]): Map<string, Uint8Array> {
  checkUnpackedSize(entries.reduce((sum, { declaredSize }) => sum + declaredSize, 0));
  const parts = new Map<string, Uint8Array>();
  let total = 0;
  for (const entry of entries) {
    const pieces: [Uint8Array, number][] = [];
    const start = total;
    inflateInSteps(entry, (piece) => {
      pieces.push([piece, total - start]);
      total += piece.length;
      checkUnpackedSize(total);
    });
    const part = new Uint8Array(total - start);
    for (const [piece, at] of pieces) part.set(piece, at);
    parts.set(entry.name, part);
  }
  return parts;
}
