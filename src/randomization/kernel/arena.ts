import { FIRST_REGISTER } from "./constants.ts";

type Contents = Uint8Array | Uint16Array | Uint32Array | Int32Array | Float64Array;

/** Hands out addresses, and remembers what to copy to them once the memory exists. */
export class Arena {
  end = FIRST_REGISTER;
  readonly contents: [number, Contents][] = [];

  reserve(bytes: number): number {
    const address = this.end;
    this.end += 64 * Math.ceil(bytes / 64);
    return address;
  }

  place(data: Contents): number {
    const address = this.reserve(data.byteLength);
    this.contents.push([address, data]);
    return address;
  }
}
