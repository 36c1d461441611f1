// The common kinds of layout, each with made-up levels, for the Methods page and the pictures of the docs.
import type { PicturedFactor } from "./picture-plan.ts";

export interface LayoutKind {
  /** Names its picture in docs/layouts/. */
  id: string;
  title: string;
  /** How to recognise it. */
  about: string;
  layout: string;
  /** The flags that go with `--layout`. */
  flags: string;
}

export const KIND_FACTORS: PicturedFactor[] = [
  { name: "water", levels: ["dry", "mist", "flood"] },
  { name: "tillage", levels: ["none", "deep"] },
  { name: "seed", levels: ["A", "B", "C"] },
  { name: "lime", levels: ["no", "yes"] },
  { name: "diet", levels: ["lean", "fat"] },
  { name: "gene", levels: ["on", "off"] },
  { name: "year", levels: ["1", "2", "3"], randomized: false },
];

export const LAYOUT_KINDS: LayoutKind[] = [
  {
    id: "split-plot",
    title: "Split-plot",
    about: "Large plots get one factor. Each is split for the other, in an order of its own.",
    layout: "water / seed",
    flags: "--block block",
  },
  {
    id: "subjects",
    title: "Animals, people or batches",
    about: "Several mice get each diet, so a column must name them. Each row is one cell of a mouse.",
    layout: "diet@mouse / gene@#",
    flags: "",
  },
  {
    id: "joined",
    title: "Several factors at a stage",
    about: "The combinations of two factors are dealt out together, to plots of one size.",
    layout: "tillage+lime / seed",
    flags: "--block block",
  },
  {
    id: "split-split-plot",
    title: "Split-split-plot",
    about: "The sub-plots are split again, so there are three sizes of plot.",
    layout: "water / tillage / seed",
    flags: "--block block",
  },
  {
    id: "strip-plot",
    title: "Strip-plot",
    about: "Each factor runs in strips across the whole block, so every large plot has the same order inside it.",
    layout: "water * seed",
    flags: "--block block",
  },
  {
    id: "split-strips",
    title: "Strips, one of them split",
    about: "The strips of one direction are split along their length.",
    layout: "(tillage / lime) * seed",
    flags: "--block block",
  },
  {
    id: "strip-split-plot",
    title: "Strip-split-plot",
    about: "Each plot where two strips meet is split for a third factor.",
    layout: "water * tillage / lime",
    flags: "--block block",
  },
  {
    id: "repeated",
    title: "The same plots, measured again",
    about: "The plots keep their treatments from year to year. Time crosses them all, and is not randomized.",
    layout: "(tillage / seed) * year",
    flags: "--block block --not-randomized year",
  },
  {
    id: "no-split",
    title: "No split",
    about: "Every combination is dealt out to a plot of its own.",
    layout: "tillage+seed",
    flags: "--block block",
  },
];
