import { Refusal } from "../../base/note.ts";
import { KERNEL_BASE64 } from "./binary.generated.ts";
import { DEAL_ENUMERATED, DEAL_OBSERVED, DEAL_SAMPLED } from "./constants.ts";
import { createMemory, type MemoryMap } from "./memory.ts";
import type { DrawSource, KernelSpec } from "./spec.ts";
import { isTranslatable, translate } from "./translate.ts";
import { digitsOf, exactWays } from "./ways.ts";

/** What assembly/index.ts exports. Arrays are passed by address. */
interface KernelExports {
  seek(seed: number, firstDraw: number, draws: number): void;
  drawWholePlots(draws: number): void;
  drawSubPlots(draws: number): void;
  enumerateWholePlots(block: number, radix: number, ways: number, firstDraw: number, draws: number): void;
  enumerateSubPlots(plot: number, radix: number, ways: number, firstDraw: number, draws: number): void;
  keepSubPlots(): void;
  deal(mode: number, firstDraw: number, draws: number): number;
  runProgram(draws: number): void;
  countExtreme(values: number, draws: number, threshold: number): number;
  raiseMaximum(maxima: number, values: number, draws: number): void;
  addToHistogram(counts: number, values: number, draws: number, from: number, width: number, bins: number): void;
  addCrossings(
    changes: number,
    grids: number,
    outputs: number,
    draws: number,
    estimate: number,
    se: number,
    slack: number,
  ): void;
}

/** Translating a program takes about 20 ms, which is what it would have saved over this many draws. */
export const DRAWS_TO_TRANSLATE = 200_000;

let compiled: WebAssembly.Module | undefined;

function compile(): WebAssembly.Module {
  const binary = Uint8Array.from(atob(KERNEL_BASE64), (char) => char.charCodeAt(0));
  try {
    return new WebAssembly.Module(binary);
  } catch (error) {
    if (typeof WebAssembly !== "undefined" && (error as Error).name !== "CompileError") throw error;
    throw new Refusal(
      "no-webassembly-simd",
      "Randomization tests and simulations need WebAssembly with SIMD, which is missing or switched off here. Current browsers have it, unless a setting such as Lockdown Mode turns it off. Estimates, intervals and the ANOVA do not need it.",
    );
  }
}

/** Draws assignments, a batch at a time, and runs a program on each. */
export class Kernel {
  readonly wasm: KernelExports;
  readonly buffer: ArrayBuffer;
  /** The address of the memory that was set aside for the caller. */
  readonly spare: number;
  /** Draws of the last batch whose gaps could not be filled. All their outputs are NaN. */
  setAside = 0;
  private readonly map: MemoryMap;
  private readonly spec: KernelSpec;
  private readonly memory: WebAssembly.Memory;
  private drawsRun = 0;
  private translated?: (draws: number) => void;
  private redrawn = { a: false, b: false };

  constructor(spec: KernelSpec, spareBytes: (batch: number) => number = () => 0) {
    compiled ??= compile();
    const { memory, map, spare } = createMemory(spec, spareBytes);
    this.wasm = new WebAssembly.Instance(compiled, { env: { memory }, "memory-map": map })
      .exports as unknown as KernelExports;
    this.buffer = memory.buffer;
    this.spare = spare;
    this.memory = memory;
    this.map = map;
    this.spec = spec;
    this.keepWholePlots();
    this.wasm.keepSubPlots();
  }

  get batch(): number {
    return this.map.batch;
  }

  outputAddress(row: number): number {
    return this.map.outputs + row * this.map.batch * 8;
  }

  private keepWholePlots(): void {
    const { occupants, batch, records, recordBytes, wholePlots } = this.map;
    const slots = new Int32Array(this.buffer, occupants, wholePlots * batch);
    for (const [slot, plot] of this.spec.shape.observedOccupant.entries()) {
      slots.fill(records + plot * recordBytes, slot * batch, (slot + 1) * batch);
    }
  }

  /** Makes the paper's two stages ready, and returns the function that draws a batch of them. */
  private twoStages(source: DrawSource): (first: number, draws: number) => void {
    const { wasm } = this;
    const { seed, redrawA, redrawB } = source;
    if (this.redrawn.a && !redrawA) this.keepWholePlots();
    if (this.redrawn.b && !redrawB) wasm.keepSubPlots();
    this.redrawn = { a: redrawA, b: redrawB };
    const digits = seed === null ? digitsOf(this.spec.shape, source) : [];
    const ways = digits.map(({ groupSizes }) => exactWays(groupSizes));
    return (first, draws) => {
      let radix = 1;
      for (const [place, { stage, index }] of digits.entries()) {
        const enumerate = stage === "a" ? wasm.enumerateWholePlots : wasm.enumerateSubPlots;
        enumerate(index, radix, ways[place], first, draws);
        radix *= ways[place];
      }
      if (seed === null) return;
      wasm.seek(seed, first, draws);
      if (redrawA) wasm.drawWholePlots(draws);
      if (redrawB) wasm.drawSubPlots(draws);
    };
  }

  private dealer({ seed, redrawA, redrawB }: DrawSource): (first: number, draws: number) => void {
    const mode = !redrawA && !redrawB ? DEAL_OBSERVED : seed === null ? DEAL_ENUMERATED : DEAL_SAMPLED;
    return (first, draws) => {
      if (seed !== null) this.wasm.seek(seed, first, draws);
      this.setAside = this.wasm.deal(mode, first, draws);
    };
  }

  private runProgram(draws: number): void {
    if (this.drawsRun >= DRAWS_TO_TRANSLATE && isTranslatable(this.spec))
      this.translated ??= translate(this.spec, this.map, this.memory);
    (this.translated ?? this.wasm.runProgram)(draws);
    this.drawsRun += draws;
  }

  /** Runs draws `first` up to `first + count`, and calls `visit` while each batch's outputs are in memory. */
  run(source: DrawSource, first: number, count: number, visit: (draws: number, offset: number) => void): void {
    const draw = this.spec.dealing ? this.dealer(source) : this.twoStages(source);
    for (let offset = 0; offset < count; offset += this.batch) {
      const draws = Math.min(this.batch, count - offset);
      draw(first + offset, draws);
      this.runProgram(draws);
      visit(draws, offset);
    }
  }

  /** Every output in each of those draws. */
  collect(source: DrawSource, first: number, count: number): Float64Array[] {
    const rows = Array.from({ length: this.spec.outputs }, () => new Float64Array(count));
    this.run(source, first, count, (draws, offset) => {
      for (const [row, values] of rows.entries()) {
        values.set(new Float64Array(this.buffer, this.outputAddress(row), draws), offset);
      }
    });
    return rows;
  }
}
