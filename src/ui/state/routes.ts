export interface Route<Path extends string = RoutePath> {
  /** The first part of the address after "#/". Once released, it stays. */
  path: Path;
  title: string;
  /** What it holds, in a line. */
  hint?: string;
  /** `header` lists it in the top bar; `workspace` puts it beside the settings, shown once the design is valid. */
  place?: "header" | "workspace";
  /** The tab that it is one part of. A route of the workspace without one is a tab by itself. */
  question?: string;
  /** The settings that change nothing in it, and are not shown beside it. */
  ignores?: "estimator" | "draws";
  /** Its tab is listed only while several outcomes or groups are analysed. */
  needsSeries?: boolean;
  /** It shows every outcome and group of a series, and not only the one that is open. */
  showsSeries?: boolean;
  /** Without a table, the first screen is shown instead. */
  needsData?: boolean;
}

const TAB = { place: "workspace", needsData: true } as const;
const ANY_EFFECT = { ...TAB, question: "Is there an effect?" } as const;
const WHICH_DIFFER = { ...TAB, question: "Which differ?" } as const;
const METHOD = { ...TAB, question: "Does the method matter?" } as const;

const LISTED = [
  { path: "data", title: "Data", place: "header", needsData: true },
  {
    ...TAB,
    path: "overview",
    title: "Overview",
    hint: "Every outcome and group, by term",
    needsSeries: true,
    showsSeries: true,
  },
  { ...ANY_EFFECT, path: "results", title: "Results", hint: "Each effect in words, with its test" },
  {
    ...ANY_EFFECT,
    path: "anova",
    title: "ANOVA",
    hint: "The ANOVA table, CV, LSD and the mixed model",
    ignores: "estimator",
  },
  { ...ANY_EFFECT, path: "intervals", title: "Intervals", hint: "Which sizes of effect fit the data" },
  { ...WHICH_DIFFER, path: "means", title: "Means", hint: "Tables of means, with letters", ignores: "estimator" },
  { ...WHICH_DIFFER, path: "contrasts", title: "Contrasts", hint: "Comparisons of your own choosing" },
  {
    ...METHOD,
    path: "schemes",
    title: "Schemes",
    hint: "The same effects under every way of estimating them",
    ignores: "draws",
  },
  {
    ...METHOD,
    path: "compare",
    title: "Compare",
    hint: "Why ordinary regression, the mixed model and the randomization test differ",
  },
  {
    ...TAB,
    path: "manuscript",
    title: "Write up",
    hint: "The table and figure of a paper, and a Word report",
    showsSeries: true,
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
