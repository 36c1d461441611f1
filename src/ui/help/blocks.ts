// The methods page is plain data, so that a test can typeset every formula in it.
import type { LayoutKind } from "../../display/pictures/layout-kinds.ts";
import type { LessonId } from "./lessons.ts";

/** In `text` and in a table's cells, TeX stands between dollar signs. */
export type Block = ({ text: string } | { formulas: string[] } | { table: string[][] } | { kinds: LayoutKind[] }) & {
  extension?: boolean;
};

export interface MethodSection {
  /** Its address is #/methods/ID. Once released, it stays. */
  id: string;
  title: string;
  /** The whole section goes beyond the paper. */
  extension?: boolean;
  lessons?: LessonId[];
  blocks: Block[];
}

export const tex = String.raw;

export function text(...template: Parameters<typeof tex>): Block {
  return { text: tex(...template) };
}

/** A paragraph that goes beyond the paper. */
export function extension(...template: Parameters<typeof tex>): Block {
  return { text: tex(...template), extension: true };
}

/** Displayed side by side where they fit. */
export function formulas(...sources: string[]): Block {
  return { formulas: sources };
}

/** The first row holds the headings. */
export function table(...rows: string[][]): Block {
  return { table: rows };
}
