import { CLUSTER_ENTRIES } from "./entries/clusters.ts";
import { DESIGN_ENTRIES } from "./entries/design.ts";
import { INFERENCE_ENTRIES } from "./entries/inference.ts";
import { LAYOUT_ENTRIES } from "./entries/layouts.ts";

/** An entry's address is #/methods/glossary/KEY. Once released, it stays. */
export const GLOSSARY = { ...DESIGN_ENTRIES, ...INFERENCE_ENTRIES, ...LAYOUT_ENTRIES, ...CLUSTER_ENTRIES };

export type EntryId = keyof typeof GLOSSARY;
