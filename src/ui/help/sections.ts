import type { MethodSection } from "./blocks.ts";
import { CLUSTERS } from "./sections/clusters.ts";
import { ESTIMATION } from "./sections/estimation.ts";
import { EXTENSIONS } from "./sections/extensions.ts";
import { INFERENCE } from "./sections/inference.ts";
import { LAYOUTS } from "./sections/layouts.ts";

const ALL = [...ESTIMATION, ...INFERENCE, ...CLUSTERS, ...LAYOUTS, ...EXTENSIONS];

export type SectionId = (typeof ALL)[number]["id"];
export const SECTIONS: MethodSection[] = ALL;
