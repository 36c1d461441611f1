import { splitList } from "../../base/lists.ts";
import { type Fix, Refusal } from "../../base/note.ts";
import type { DesignOptions, Roles } from "../../base/settings.ts";
import { nearestName } from "../../base/spelling.ts";
import { listOf } from "../../base/text.ts";
import type { Column } from "../../intake/column.ts";
import { fillDownQuestion } from "../../intake/fill-down.ts";
import { columnNamed, findColumn, indexOfName } from "../../intake/find-column.ts";
import type { Table } from "../../intake/table.ts";
import { quote } from "../../intake/wording.ts";
import { stackingOffer } from "../guess/wide.ts";
import { rowNumbers, type StageColumns, stagesOfLayout, stagesOfSplit } from "./stage-roles.ts";
import { spellSplit, splitOf } from "./two-factor.ts";

export interface RoleColumns {
  outcome: Column;
  /** In the notation. */
  layout: string;
  stages: StageColumns[];
  /** The factors of the first stage, and those of the rest. */
  a: Column[];
  b: Column[];
  site: Column[];
  block: Column[];
  covariates: Column[];
  weights: Column | null;
  /** It also helps to name the units of the first stage. */
  crossBlock: Column | null;
}

/** One part that columns are chosen for. A layout's stages are not among these, since one text names them all. */
interface Choice {
  role: "outcome" | "factors" | "ids" | "site" | "block" | "covariates" | "weights" | "crossBlock";
  stage: number;
  title: string;
  columns: Column[];
}

const FACTOR_TITLES = ["the whole-plot factor", "the sub-plot factor"];
const UNIT_TITLES = ["the whole-plots", "the sub-plots"];

/** The change that chooses other columns for the part. */
function choosing({ role, stage }: Pick<Choice, "role" | "stage">, names: string[]): Fix["change"] {
  if (role === "factors" || role === "ids") return spellSplit(...(stage > 0 ? [{}] : []), { [role]: names });
  return { [role]: ["outcome", "weights", "crossBlock"].includes(role) ? (names[0] ?? null) : names };
}

type StatedRoles = Roles & Partial<Pick<DesignOptions, "weights" | "crossBlock">>;

function choicesOf(table: Table, roles: StatedRoles): Choice[] {
  const find = (role: Choice["role"], title: string, names: string[], stage = 0): Choice => {
    const fixesFor = (name: string, nearest?: string): Fix[] => {
      if (nearest === undefined) return [];
      const mended = names.map((other) => (other === name ? nearest : other));
      return [{ label: `Use ${nearest}`, change: choosing({ role, stage }, mended) }];
    };
    const columns = names.map((name) => findColumn(table.columns, name, (nearest) => fixesFor(name, nearest)));
    return { role, stage, title, columns: [...new Set(columns)] };
  };
  // "N,K" joins two factors in a stage, unless a column has that name.
  const parted = (name: string): string[] =>
    !columnNamed(table.columns, name) && splitList(name).length > 1 ? splitList(name) : [name];
  const split = roles.layout ? [] : splitOf(roles);
  return [
    find("outcome", "the outcome", roles.outcome === null ? [] : [roles.outcome]),
    ...split.map(({ factors }, at) => find("factors", FACTOR_TITLES[at], factors.flatMap(parted), at)),
    ...split.map(({ ids }, at) => find("ids", UNIT_TITLES[at], ids, at)),
    find("site", "the sites", roles.site),
    find("block", "the blocks", roles.block),
    find("covariates", "a covariate", roles.covariates),
    find("weights", "the weights", roles.weights ? [roles.weights] : []),
    find("crossBlock", "the crossing blocks", roles.crossBlock ? [roles.crossBlock] : []),
  ];
}

/** In a wide table, the outcome and one factor have no column until the outcome's columns are stacked. */
function checkNotWide(table: Table, roles: Roles): void {
  const names = table.columns.map(({ name }) => name);
  const [inner] = splitOf(roles)[1].factors;
  const isAbsent = (name: string | null): boolean => !name || indexOfName(name, names) < 0;
  const stacked = [inner, ...roles.block].filter((name) => isAbsent(name) && !(name && nearestName(name, names)));
  if (roles.layout || stacked.length === 0 || (inner && !isAbsent(roles.outcome))) return;
  const offer = stackingOffer(table, roles);
  if (!offer) return;
  const absent = stacked[0] ? `There is no column ${quote(stacked[0])}. ` : "";
  throw new Refusal("wide-table", absent + offer.message, { fixes: [offer.fix] });
}

function checkChosen(table: Table, roles: Roles): void {
  const [outer, inner] = splitOf(roles);
  const ofSplit = [
    outer.factors.length === 0 &&
      `${FACTOR_TITLES[0]} (the treatment given to whole groups, such as plots, animals or schools)`,
    inner.factors.length === 0 && `${FACTOR_TITLES[1]} (the treatment that varies inside each group)`,
    outer.ids.length + roles.block.length === 0 && `${UNIT_TITLES[0]} (which group each row belongs to)`,
  ];
  const open = [!roles.outcome && "the outcome (what was measured)", ...(roles.layout ? [] : ofSplit)].filter(
    (words) => words !== false,
  );
  if (open.length === 0) return;
  const hint =
    table.columns.length < 3
      ? " The table has too few columns for that, so check the separator and the header row."
      : "";
  throw new Refusal("role-missing", `Choose a column for ${listOf(open)}.${hint}`);
}

/** A factor may help to name its own units and those inside them, and whatever names units may name blocks too. */
function mayShare(first: Choice, second: Choice): boolean {
  if (second.role === "crossBlock") return first.role === "ids" && first.stage === 0;
  if (second.role === "weights") return first.role === "covariates";
  if (first.role === "factors") return second.role === "ids" && second.stage >= first.stage;
  return first.role === "ids" || first.role === "block" || (first.role === "site" && second.role === "block");
}

function namesBesides({ columns }: Choice, column: Column): string[] {
  return columns.filter((other) => other !== column).map(({ name }) => name);
}

function checkDistinct(choices: Choice[]): void {
  for (const [at, first] of choices.entries()) {
    for (const second of choices.slice(at + 1)) {
      const shared = first.columns.find((column) => second.columns.includes(column));
      if (!shared || mayShare(first, second)) continue;
      const rest = namesBesides(second, shared);
      const fixes: Fix[] = [];
      if (first.role === "factors" && second.role === "ids") {
        const [{ name }] = choices[at - 1].columns;
        fixes.push({
          label: `Name the whole-plots by ${name} instead`,
          change: choosing(second, [...new Set([name, ...rest])]),
        });
      } else if (second.role !== "factors") {
        fixes.push({ label: `Use it only for ${first.title}`, change: choosing(second, rest) });
      }
      const message = `${shared.name} is chosen for both ${first.title} and ${second.title}. It can be only one of them.`;
      throw new Refusal("role-twice", message, { place: { column: shared.name }, fixes });
    }
  }
}

/** A column has one part in a layout, though it may also name the blocks' units or be a covariate. */
function checkLayout(stages: StageColumns[], choices: Choice[]): void {
  const factors = stages.flatMap((stage) => stage.factors);
  for (const [at, column] of factors.entries()) {
    const other = choices.find(({ columns }) => columns.includes(column));
    if (!other && factors.indexOf(column) === at) continue;
    const message = other
      ? `${column.name} is both a factor of the layout and ${other.title}. It can be only one of them.`
      : `${column.name} stands twice in the layout. A factor is dealt out at one stage, so name it once.`;
    const change = other && other.role !== "outcome" && choosing(other, namesBesides(other, column));
    const fixes = change ? [{ label: "Use it only as a factor", change }] : [];
    throw new Refusal("role-twice", message, { place: { column: column.name }, fixes });
  }
}

function checkCrossable({ name }: Column, block: Column[], site: Column[]): void {
  if (block.length > 0 && site.length === 0) return;
  const fault =
    site.length > 0
      ? "which sites do not allow. Analyse each site by itself"
      : "and there are none. Choose the column of rows or subjects as the blocks";
  const fixes = [{ label: "Use no crossing blocks", change: { crossBlock: null } }];
  throw new Refusal("bad-cross-block", `${name} is to cross one set of fixed blocks, ${fault}.`, {
    place: { column: name },
    fixes,
  });
}

export function resolveRoles(table: Table, roles: StatedRoles): RoleColumns {
  checkNotWide(table, roles);
  const choices = choicesOf(table, roles);
  const written = roles.layout ? stagesOfLayout(table, roles.layout) : null;
  checkChosen(table, roles);
  checkDistinct(choices);
  if (written) checkLayout(written.stages, choices);
  const found = (role: Choice["role"]): Column[][] =>
    choices.filter((one) => one.role === role).map(({ columns }) => columns);
  const [outcome, site, blocks, covariates] = (["outcome", "site", "block", "covariates"] as const).flatMap(found);
  const { layout, stages } = written ?? stagesOfSplit(found("factors"), found("ids"), blocks, site);
  const block = blocks.filter((column) => !site.includes(column));
  const labelling = [...stages.flatMap(({ factors, ids }) => [...factors, ...ids]), ...site, ...block, ...covariates];
  if (labelling.some(({ writtenOnce }) => writtenOnce)) {
    // Filling the outcome down would invent measurements.
    const { code, message, ...details } = fillDownQuestion(table.columns.filter((column) => column !== outcome[0]));
    throw new Refusal(code, message, details);
  }
  if (stages[0].eachRow) stages[0].ids = [rowNumbers(table)];
  const [crossBlock = null] = found("crossBlock")[0];
  if (crossBlock) {
    checkCrossable(crossBlock, block, site);
    const withIt = (columns: Column[]): Column[] => [...new Set([...columns, crossBlock])];
    stages[0] = { ...stages[0], ids: withIt(stages[0].ids), namedBy: stages[0].namedBy && withIt(stages[0].namedBy) };
  }
  return {
    outcome: outcome[0],
    layout,
    stages,
    a: stages[0].factors,
    b: stages.slice(1).flatMap(({ factors }) => factors),
    site,
    block,
    covariates,
    crossBlock,
    weights: found("weights")[0][0] ?? null,
  };
}
