import { joinList, splitList } from "../../base/lists.ts";
import { type Fix, Refusal } from "../../base/note.ts";
import type { Roles } from "../../base/settings.ts";
import { nearestName } from "../../base/spelling.ts";
import { listOf } from "../../base/text.ts";
import type { Column } from "../../intake/column.ts";
import { fillDownQuestion } from "../../intake/fill-down.ts";
import { findColumn, indexOfName } from "../../intake/find-column.ts";
import type { Table } from "../../intake/table.ts";
import { quote } from "../../intake/wording.ts";
import { stackingOffer } from "../guess/wide.ts";
import type { StageColumns } from "./stage-roles.ts";
import { rowNumbers, stagesOfLayout, stagesOfRoles } from "./stage-roles.ts";

export interface RoleColumns {
  outcome: Column;
  /** In the notation. */
  layout: string;
  stages: StageColumns[];
  /** The factors of the first stage, and those of the rest. */
  a: Column[];
  b: Column[];
  /** Where the two-factor roles name the whole-plots by these alone, so that the table can contradict them. */
  wholePlot: Column[] | null;
  site: Column[];
  block: Column[];
  covariates: Column[];
}

type ColumnRole = Exclude<keyof Roles, "layout">;

const ROLE_NAMES: Record<ColumnRole, string> = {
  outcome: "the outcome",
  factorA: "the whole-plot factor",
  factorB: "the sub-plot factor",
  wholePlot: "the whole-plots",
  subPlot: "the sub-plots",
  site: "the sites",
  block: "the blocks",
  covariates: "a covariate",
};

const ROLE_QUESTIONS = {
  outcome: "the outcome (what was measured)",
  factorA: "the whole-plot factor (the treatment given to whole groups, such as plots, animals or schools)",
  factorB: "the sub-plot factor (the treatment that varies inside each group)",
  wholePlot: "the whole-plots (which group each row belongs to)",
};

/** A factor may also help to name its own plots, and a block may repeat among the whole-plot's columns. */
const MAY_SHARE = [
  "factorA wholePlot",
  "factorA subPlot",
  "factorB subPlot",
  "wholePlot subPlot",
  "wholePlot block",
  "wholePlot site",
  "subPlot site",
  "site block",
  "subPlot block",
  "wholePlot covariates",
  "subPlot covariates",
  "block covariates",
];

/** In a wide table, the outcome and one factor have no column until the outcome's columns are stacked. */
function checkNotWide(table: Table, roles: Roles): void {
  const names = table.columns.map(({ name }) => name);
  const isAbsent = (name: string | null): boolean => !name || indexOfName(name, names) < 0;
  const stacked = [roles.factorB, ...roles.block].filter(
    (name) => isAbsent(name) && !(name && nearestName(name, names)),
  );
  if (roles.layout || stacked.length === 0 || (roles.factorB && !isAbsent(roles.outcome))) return;
  const offer = stackingOffer(table, roles);
  if (!offer) return;
  const absent = stacked[0] ? `There is no column ${quote(stacked[0])}. ` : "";
  throw new Refusal("wide-table", absent + offer.message, { fixes: [offer.fix] });
}

function checkChosen(table: Table, roles: Roles): void {
  const open = (Object.keys(ROLE_QUESTIONS) as (keyof typeof ROLE_QUESTIONS)[]).filter((role) =>
    role === "outcome"
      ? !roles.outcome
      : !roles.layout && (role === "wholePlot" ? roles.wholePlot.length + roles.block.length === 0 : !roles[role]),
  );
  if (open.length === 0) return;
  const hint =
    table.columns.length < 3
      ? " The table has too few columns for that, so check the separator and the header row."
      : "";
  throw new Refusal("role-missing", `Choose a column for ${listOf(open.map((role) => ROLE_QUESTIONS[role]))}.${hint}`);
}

function checkDistinct(found: Record<ColumnRole, Column[]>): void {
  const roles = Object.keys(ROLE_NAMES) as ColumnRole[];
  for (const [at, first] of roles.entries()) {
    for (const second of roles.slice(at + 1)) {
      const shared = found[first].find((column) => found[second].includes(column));
      if (!shared || MAY_SHARE.includes(`${first} ${second}`)) continue;
      const rest = found[second].filter((column) => column !== shared).map(({ name }) => name);
      const fixes: Fix[] = [];
      if (first === "factorB" && second === "wholePlot") {
        const [{ name }] = found.factorA;
        fixes.push({
          label: `Name the whole-plots by ${name} instead`,
          change: { wholePlot: [...new Set([name, ...rest])] },
        });
      } else if (second !== "factorA" && second !== "factorB") {
        fixes.push({ label: `Use it only for ${ROLE_NAMES[first]}`, change: { [second]: rest } });
      }
      const message = `${shared.name} is chosen for both ${ROLE_NAMES[first]} and ${ROLE_NAMES[second]}. It can be only one of them.`;
      throw new Refusal("role-twice", message, { place: { column: shared.name }, fixes });
    }
  }
}

/** A column has one part in a layout, though it may also name the blocks' units or be a covariate. */
function checkLayout(stages: StageColumns[], found: Record<ColumnRole, Column[]>): void {
  const factors = stages.flatMap((stage) => stage.factors);
  for (const [at, column] of factors.entries()) {
    const role = (Object.keys(found) as ColumnRole[]).find((one) => found[one].includes(column));
    if (!role && factors.indexOf(column) === at) continue;
    const message = role
      ? `${column.name} is both a factor of the layout and ${ROLE_NAMES[role]}. It can be only one of them.`
      : `${column.name} stands twice in the layout. A factor is dealt out at one stage, so name it once.`;
    const rest = role && role !== "outcome" && found[role].filter((other) => other !== column).map(({ name }) => name);
    const fixes = rest ? [{ label: "Use it only as a factor", change: { [role]: rest } }] : [];
    throw new Refusal("role-twice", message, { place: { column: column.name }, fixes });
  }
}

function findRole(table: Table, roles: Roles, role: ColumnRole): Column[] {
  const value = roles[role];
  const names = table.columns.map(({ name }) => name);
  // "N,K" joins two factors in a stage, unless a column has that name.
  const joins =
    typeof value === "string" && role !== "outcome" && indexOfName(value, names) < 0 && splitList(value).length > 1;
  const wanted = typeof value === "string" ? (joins ? splitList(value) : [value]) : (value ?? []);
  const fixesFor = (name: string, nearest?: string): Fix[] => {
    if (nearest === undefined) return [];
    const mended = wanted.map((other) => (other === name ? nearest : other));
    const change = typeof value === "string" ? (joins ? joinList(mended) : nearest) : mended;
    return [{ label: `Use ${nearest}`, change: { [role]: change } }];
  };
  return [...new Set(wanted.map((name) => findColumn(table.columns, name, (nearest) => fixesFor(name, nearest))))];
}

export function resolveRoles(table: Table, given: Roles): RoleColumns {
  const roles = given.layout ? { ...given, factorA: null, factorB: null, wholePlot: [], subPlot: [] } : given;
  checkNotWide(table, roles);
  const found = Object.fromEntries(
    Object.keys(ROLE_NAMES).map((role) => [role, findRole(table, roles, role as ColumnRole)]),
  ) as Record<ColumnRole, Column[]>;
  const written = roles.layout ? stagesOfLayout(table, roles.layout) : null;
  checkChosen(table, roles);
  checkDistinct(found);
  if (written) checkLayout(written.stages, found);
  const { layout, stages } = written ?? stagesOfRoles(found);
  const { outcome, factorA, wholePlot, site, covariates } = found;
  const block = found.block.filter((column) => !site.includes(column));
  const labelling = [...stages.flatMap(({ factors, ids }) => [...factors, ...ids]), ...site, ...block, ...covariates];
  if (labelling.some(({ writtenOnce }) => writtenOnce)) {
    // Filling the outcome down would invent measurements.
    const { code, message, ...details } = fillDownQuestion(table.columns.filter((column) => column !== outcome[0]));
    throw new Refusal(code, message, details);
  }
  if (stages[0].eachRow) stages[0].ids = [rowNumbers(table)];
  const withinBlock = wholePlot.filter((column) => !block.includes(column) && !site.includes(column));
  return {
    outcome: outcome[0],
    layout,
    stages,
    a: stages[0].factors,
    b: stages.slice(1).flatMap(({ factors }) => factors),
    wholePlot: written ? null : wholePlot.length === 0 ? factorA : withinBlock.length > 0 ? withinBlock : wholePlot,
    site,
    block,
    covariates,
  };
}
