export interface Route<Path extends string = RoutePath> {
  /** The first part of the address after "#/". Once released, it stays. */
  path: Path;
  title: string;
  /** What a tab holds, shown on hover. */
  hint?: string;
  /** `header` lists it in the top bar; `workspace` makes it a tab beside the settings, shown once the design is valid. */
  place?: "header" | "workspace";
  /** Without a table, the first screen is shown instead. */
  needsData?: boolean;
}

const TAB = { place: "workspace", needsData: true } as const;

const LISTED = [
  { path: "data", title: "Data", place: "header", needsData: true },
  { ...TAB, path: "results", title: "Results", hint: "Each effect in words, with its test" },
  { ...TAB, path: "intervals", title: "Intervals", hint: "Which sizes of effect fit the data" },
  { ...TAB, path: "contrasts", title: "Contrasts", hint: "Comparisons of your own choosing" },
  { ...TAB, path: "schemes", title: "Schemes", hint: "The same effects under every way of estimating them" },
  { ...TAB, path: "anova", title: "ANOVA", hint: "The ANOVA table, CV, LSD and the mixed model" },
  { ...TAB, path: "means", title: "Means", hint: "Tables of means, with letters" },
  {
    ...TAB,
    path: "compare",
    title: "Compare",
    hint: "Why ordinary regression, the mixed model and the randomization test differ",
  },
  { path: "lessons", title: "Lessons", place: "header" },
  { path: "lab", title: "Lab", place: "header" },
  { path: "plan", title: "Plan", place: "header" },
  { path: "methods", title: "Methods", place: "header" },
] as const satisfies Route<string>[];

export type RoutePath = (typeof LISTED)[number]["path"];

/** The address of every view but the first screen. The shell says what each shows. */
export const ROUTES: readonly Route[] = LISTED;

export function routeOf(path: string): Route | undefined {
  return ROUTES.find((route) => route.path === path.split("/")[0]);
}
