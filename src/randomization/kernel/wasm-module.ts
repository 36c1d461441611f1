// Just enough of WebAssembly's binary format to write one function over an imported memory.

export const WASM = {
  loop: [0x03, 0x40],
  end: [0x0b],
  repeatIf: [0x0d, 0],
  add: [0x6a],
  lessThan: [0x49],
  vectorOr: [0xfd, 0x50],
  vectorNot: [0xfd, 0x4d],
  doublesGreater: [0xfd, 0x4a],
  doublesSqrt: [0xfd, 0xef, 1],
  doublesAdd: [0xfd, 0xf0, 1],
  doublesSubtract: [0xfd, 0xf1, 1],
  doublesMultiply: [0xfd, 0xf2, 1],
  doublesDivide: [0xfd, 0xf3, 1],
};

/** LEB128. A last byte under 64 reads the same whether the number is taken as signed or not. */
function whole(value: number): number[] {
  return value < 64 ? [value] : [(value & 127) | 128, ...whole(value >>> 7)];
}

export const integer = (value: number): number[] => [0x41, ...whole(value)];
export const getLocal = (local: number): number[] => [0x20, ...whole(local)];
export const setLocal = (local: number): number[] => [0x21, ...whole(local)];

// Each of these takes an address from the stack, and adds `offset` to it.
export const loadInteger = (offset: number): number[] => [0x28, 0, ...whole(offset)];
export const loadToBothLanes = (offset: number): number[] => [0xfd, 0x0a, 0, ...whole(offset)];
export const loadToFirstLane = (offset: number): number[] => [0xfd, 0x5d, 0, ...whole(offset)];
export const loadToSecondLane = (offset: number): number[] => [0xfd, 0x57, 0, ...whole(offset), 1];
export const storeVector = (offset: number): number[] => [0xfd, 0x0b, 0, ...whole(offset)];

const sized = (bytes: number[]): number[] => [...whole(bytes.length), ...bytes];
const named = (name: string): number[] => sized([...new TextEncoder().encode(name)]);

/** Its argument is local 0. The integer locals follow, then the vectors, and all start as zero. */
export function instantiate(
  body: number[],
  { integers, vectors }: { integers: number; vectors: number },
  memory: WebAssembly.Memory,
): (argument: number) => void {
  const [I32, V128] = [0x7f, 0x7b];
  const sections = {
    types: [1, ...sized([1, 0x60, 1, I32, 0])],
    imports: [2, ...sized([1, ...named("env"), ...named("memory"), 2, 0, 0])],
    functions: [3, ...sized([1, 0])],
    exports: [7, ...sized([1, ...named("run"), 0, 0])],
    code: [10, ...sized([1, ...sized([2, ...whole(integers), I32, ...whole(vectors), V128, ...body, ...WASM.end])])],
  };
  const binary = Uint8Array.from([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, ...Object.values(sections).flat()]);
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory } });
  return exports.run as (argument: number) => void;
}
