import { type ComponentType, lazy } from "react";

export interface Route {
  /** The first part of the address after "#/". Once released, it stays. */
  path: string;
  title: string;
  /** What a tab holds, shown on hover. */
  hint?: string;
  /** `header` lists it in the top bar; `workspace` makes it a tab beside the settings, shown once the design is valid. */
  place?: "header" | "workspace";
  /** Without a table, the first screen is shown instead. */
  needsData?: boolean;
  View: ComponentType;
}

function view<Name extends string>(name: Name, load: () => Promise<Record<Name, ComponentType>>): ComponentType {
  return lazy<ComponentType>(async () => ({ default: (await load())[name] }));
}

const TAB = { place: "workspace", needsData: true } as const;

/** Every view but the first screen. Each loads when it is first shown. */
export const ROUTES: Route[] = [
  {
    path: "data",
    title: "Data",
    place: "header",
    needsData: true,
    View: view("DataPage", () => import("../data/DataView.tsx")),
  },
  {
    ...TAB,
    path: "results",
    title: "Results",
    hint: "Each effect in words, with its test",
    View: view("ResultsView", () => import("../results/ResultsView.tsx")),
  },
  {
    ...TAB,
    path: "intervals",
    title: "Intervals",
    hint: "Which sizes of effect fit the data",
    View: view("IntervalsView", () => import("../intervals/IntervalsView.tsx")),
  },
  {
    ...TAB,
    path: "contrasts",
    title: "Contrasts",
    hint: "Comparisons of your own choosing",
    View: view("ContrastsView", () => import("../contrasts/ContrastsView.tsx")),
  },
  {
    ...TAB,
    path: "schemes",
    title: "Schemes",
    hint: "The same effects under every way of estimating them",
    View: view("SchemesView", () => import("../schemes/SchemesView.tsx")),
  },
  {
    ...TAB,
    path: "anova",
    title: "ANOVA",
    hint: "The ANOVA table, CV, LSD and the mixed model",
    View: view("AnovaView", () => import("../classical/AnovaView.tsx")),
  },
  {
    ...TAB,
    path: "means",
    title: "Means",
    hint: "Tables of means, with letters",
    View: view("MeansView", () => import("../classical/MeansView.tsx")),
  },
  {
    ...TAB,
    path: "compare",
    title: "Compare",
    hint: "Why ordinary regression, the mixed model and the randomization test differ",
    View: view("CompareView", () => import("../classical/CompareView.tsx")),
  },
  {
    path: "lessons",
    title: "Lessons",
    place: "header",
    View: view("LessonsView", () => import("../lessons/LessonsView.tsx")),
  },
  { path: "lab", title: "Lab", place: "header", View: view("LabView", () => import("../lab/LabView.tsx")) },
  {
    path: "plan",
    title: "Plan",
    place: "header",
    View: view("PlannerView", () => import("../planner/PlannerView.tsx")),
  },
  {
    path: "methods",
    title: "Methods",
    place: "header",
    View: view("MethodsView", () => import("../methods/MethodsView.tsx")),
  },
];

export function routeOf(path: string): Route | undefined {
  return ROUTES.find((route) => route.path === path.split("/")[0]);
}
