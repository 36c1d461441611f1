import { Refusal } from "../../base/note.ts";

export function damaged(kind: string): Refusal {
  return new Refusal(
    "damaged-file",
    `This ${kind} is damaged or cut short, so it cannot be read. Save it again, or export the data as CSV.`,
  );
}

/** Reads a binary file from front to back, and refuses it rather than read past its end. */
export class ByteReader {
  at = 0;
  littleEndian = true;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly kind: string;

  constructor(bytes: Uint8Array, kind: string) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.kind = kind;
  }

  get left(): number {
    return this.bytes.length - this.at;
  }

  /** A reader of some other part of the same file. */
  within(bytes: Uint8Array): ByteReader {
    const reader = new ByteReader(bytes, this.kind);
    reader.littleEndian = this.littleEndian;
    return reader;
  }

  require(condition: boolean): void {
    if (!condition) throw damaged(this.kind);
  }

  /** Moves on, and returns where it was. */
  skip(count: number): number {
    this.require(count >= 0 && count <= this.left);
    this.at += count;
    return this.at - count;
  }

  take(count: number): Uint8Array {
    return this.bytes.subarray(this.skip(count), this.at);
  }

  /** Moves past `text` if it comes next. */
  accept(text: string): boolean {
    const found = [...text].every((letter, offset) => this.bytes[this.at + offset] === letter.charCodeAt(0));
    if (found) this.at += text.length;
    return found;
  }

  /** Reads `count` items of at least `size` bytes, having checked that the file could hold them. */
  repeat<Item>(count: number, size: number, read: () => Item): Item[] {
    this.require(count >= 0 && count * size <= this.left);
    return Array.from({ length: count }, read);
  }

  unsigned(size: number): number {
    const start = this.skip(size);
    let value = 0;
    for (let at = 0; at < size; at++)
      value = 256 * value + this.bytes[start + (this.littleEndian ? size - 1 - at : at)];
    return value;
  }

  signed(size: 1 | 2 | 4): number {
    return (this.unsigned(size) << (32 - 8 * size)) >> (32 - 8 * size);
  }

  float(size: 4 | 8): number {
    return this.view[size === 4 ? "getFloat32" : "getFloat64"](this.skip(size), this.littleEndian);
  }
}

/** Text in a field of fixed width ends at its first zero byte. */
export function untilZero(field: Uint8Array): Uint8Array {
  const end = field.indexOf(0);
  return end < 0 ? field : field.subarray(0, end);
}
