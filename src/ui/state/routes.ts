export interface Route<Path extends string = RoutePath> {
  /** The first part of the address after "#/". Once released, it stays. */
  path: Path;
  title: string;
  /** What it holds, in a line. */
  hint?: string;
  /** `header` lists it in the top bar; `workspace` puts it beside the settings, shown once the design is valid. */
  place?: "header" | "workspace";
  /** The address that opens it at its second part, which was once a view of its own. */
  part?: string;
  /** Its tab is listed only while several outcomes or groups are analysed. */
  needsSeries?: boolean;
  /** It shows every outcome and group of a series, and not only the one that is open. */
  showsSeries?: boolean;
  /** Without a table, the first screen is shown instead. */
  needsData?: boolean;
}

const TAB = { place: "workspace", needsData: true } as const;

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
  { ...TAB, path: "results", part: "intervals", title: "Results", hint: "Each effect in words, with its test" },
  { ...TAB, path: "means", part: "contrasts", title: "Means", hint: "Which levels differ, and contrasts of your own" },
  { ...TAB, path: "anova", title: "ANOVA", hint: "The ANOVA table, CV, LSD and the mixed model" },
  { ...TAB, path: "schemes", part: "compare", title: "Methods compared", hint: "The same effects under every method" },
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
  const [first] = path.split("/");
  return ROUTES.find((route) => route.path === first || route.part === first);
}
