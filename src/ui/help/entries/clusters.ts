import type { Entry } from "./entry.ts";

export const CLUSTER_ENTRIES = {
  saturation: {
    headword: "Saturation",
    meaning:
      "The share of a whole-plot’s units that is treated. A saturation trial draws that share at random for each whole-plot, and then draws the units. Whole-plots with a share of 0 are its pure control.",
    section: "clusters",
    lesson: "spillovers",
    extension: true,
  },
  "direct-effect": {
    headword: "Direct effect",
    meaning:
      "What a unit gains by being treated itself: treated less untreated units, at one saturation. It leaves out whatever both gain from their neighbours.",
    section: "clusters",
    lesson: "spillovers",
    extension: true,
  },
  spillover: {
    headword: "Spillover",
    meaning:
      "What a unit gains or loses because others in its whole-plot are treated. It compares units that have the same treatment themselves, at two saturations.",
    section: "clusters",
    lesson: "spillovers",
    extension: true,
  },
  compliers: {
    headword: "Compliers, take-up",
    meaning:
      "Units that take a treatment up if it is offered, and not otherwise. The effect on them is the effect of the offer, divided by the rise in take-up. That assumes that the offer acts through take-up alone, and puts no one off it.",
    section: "clusters",
    extension: true,
  },
  balance: {
    headword: "Balance",
    meaning:
      "How alike the treatment groups were before treatment. A lottery leaves small differences by chance. Large ones suggest that it was not followed, or that units were lost.",
    section: "clusters",
    extension: true,
  },
  attrition: {
    headword: "Attrition",
    meaning:
      "The loss of units before their outcome is measured. If one arm loses more than another, or loses a different kind of unit, those that remain may no longer be comparable.",
    section: "clusters",
    extension: true,
  },
} satisfies Record<string, Entry>;
