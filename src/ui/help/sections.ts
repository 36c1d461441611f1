import type { MethodSection } from "./blocks.ts";
import { ESTIMATION } from "./sections/estimation.ts";
import { EXTENSIONS } from "./sections/extensions.ts";
import { INFERENCE } from "./sections/inference.ts";

const ALL = [...ESTIMATION, ...INFERENCE, ...EXTENSIONS];

export type SectionId = (typeof ALL)[number]["id"];
export const SECTIONS: MethodSection[] = ALL;
