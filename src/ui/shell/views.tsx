import type { ComponentType } from "react";
import type { RoutePath } from "../state/routes.ts";
import { type OnDemand, onDemand } from "./on-demand.tsx";

function view<Name extends string>(name: Name, load: () => Promise<Record<Name, ComponentType>>): OnDemand<object> {
  return onDemand<object>(async () => (await load())[name]);
}

function withPart(First: OnDemand<object>, path: string, Second: OnDemand<object>): OnDemand<object> {
  return onDemand<object>(async () => {
    const [{ Part }] = await Promise.all([import("../kit/Part.tsx"), First.preload(), Second.preload()]);
    return () => (
      <>
        <First />
        <Part path={path}>
          <Second />
        </Part>
      </>
    );
  });
}

/** What each route shows. Each loads when it is first shown. */
export const VIEWS: Record<RoutePath, OnDemand<object>> = {
  data: view("DataPage", () => import("../views/data/DataView.tsx")),
  overview: view("OverviewView", () => import("../views/overview/OverviewView.tsx")),
  results: view("ResultsView", () => import("../views/results/ResultsView.tsx")),
  anova: view("AnovaView", () => import("../views/classical/AnovaView.tsx")),
  means: withPart(
    view("MeansView", () => import("../views/classical/MeansView.tsx")),
    "contrasts",
    view("ContrastsView", () => import("../views/contrasts/ContrastsView.tsx")),
  ),
  schemes: withPart(
    view("SchemesView", () => import("../views/schemes/SchemesView.tsx")),
    "compare",
    view("CompareView", () => import("../views/classical/CompareView.tsx")),
  ),
  manuscript: view("ManuscriptView", () => import("../views/manuscript/ManuscriptView.tsx")),
  lessons: view("LessonsView", () => import("../views/lessons/LessonsView.tsx")),
  lab: view("LabView", () => import("../views/lab/LabView.tsx")),
  plan: view("PlannerView", () => import("../views/planner/PlannerView.tsx")),
  methods: view("MethodsView", () => import("../views/methods/MethodsView.tsx")),
};

export const Workspace = onDemand(async () => (await import("../workspace/Workspace.tsx")).Workspace);
