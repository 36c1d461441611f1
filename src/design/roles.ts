import { type Fix, Refusal } from "../base/note.ts";
import type { Roles } from "../base/settings.ts";
import { nearestName } from "../base/spelling.ts";
import { listOf } from "../base/text.ts";
import type { Column } from "../intake/column.ts";
import { fillDownQuestion } from "../intake/fill-down.ts";
import { findColumn, indexOfName } from "../intake/find-column.ts";
import type { Table } from "../intake/table.ts";
import { quote } from "../intake/wording.ts";
import { stackingOffer } from "./guess/wide.ts";

export interface RoleColumns {
  outcome: Column;
  a: Column;
  b: Column;
  wholePlot: Column[];
  subPlot: Column[];
  block: Column[];
  covariates: Column[];
}

const ROLE_NAMES: Record<keyof Roles, string> = {
  outcome: "the outcome",
  factorA: "the whole-plot factor",
  factorB: "the sub-plot factor",
  wholePlot: "the whole-plots",
  subPlot: "the sub-plots",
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
  if (stacked.length === 0 || (roles.factorB && !isAbsent(roles.outcome))) return;
  const offer = stackingOffer(table, roles);
  if (!offer) return;
  const absent = stacked[0] ? `There is no column ${quote(stacked[0])}. ` : "";
  throw new Refusal("wide-table", absent + offer.message, { fixes: [offer.fix] });
}

function checkChosen(table: Table, roles: Roles): void {
  const open = (Object.keys(ROLE_QUESTIONS) as (keyof typeof ROLE_QUESTIONS)[]).filter((role) =>
    role === "wholePlot" ? roles.wholePlot.length + roles.block.length === 0 : !roles[role],
  );
  if (open.length === 0) return;
  const hint =
    table.columns.length < 3
      ? " The table has too few columns for that, so check the separator and the header row."
      : "";
  throw new Refusal("role-missing", `Choose a column for ${listOf(open.map((role) => ROLE_QUESTIONS[role]))}.${hint}`);
}

function checkDistinct(found: Record<keyof Roles, Column[]>): void {
  const roles = Object.keys(ROLE_NAMES) as (keyof Roles)[];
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

export function resolveRoles(table: Table, roles: Roles): RoleColumns {
  checkNotWide(table, roles);
  const find = (role: keyof Roles): Column[] => {
    const value = roles[role];
    const wanted = typeof value === "string" ? [value] : (value ?? []);
    const fixesFor = (name: string, nearest?: string): Fix[] => {
      if (nearest === undefined) return [];
      const mended = wanted.map((other) => (other === name ? nearest : other));
      return [{ label: `Use ${nearest}`, change: { [role]: typeof value === "string" ? nearest : mended } }];
    };
    return [...new Set(wanted.map((name) => findColumn(table.columns, name, (nearest) => fixesFor(name, nearest))))];
  };
  const found = Object.fromEntries(Object.keys(ROLE_NAMES).map((role) => [role, find(role as keyof Roles)])) as Record<
    keyof Roles,
    Column[]
  >;
  checkChosen(table, roles);
  checkDistinct(found);
  const { outcome, factorA, factorB, wholePlot, subPlot, block, covariates } = found;
  if ([factorA, factorB, wholePlot, subPlot, block, covariates].flat().some(({ writtenOnce }) => writtenOnce)) {
    // Filling the outcome down would invent measurements.
    const { code, message, ...details } = fillDownQuestion(table.columns.filter((column) => column !== outcome[0]));
    throw new Refusal(code, message, details);
  }
  const withinBlock = wholePlot.filter((column) => !block.includes(column));
  return {
    outcome: outcome[0],
    a: factorA[0],
    b: factorB[0],
    wholePlot: wholePlot.length === 0 ? factorA : withinBlock.length > 0 ? withinBlock : wholePlot,
    subPlot,
    block,
    covariates,
  };
}
