// Edits of a layout. Stages are numbered from left to right, and each joins some of those before it.
import { joinParts, type Layout, stagesIn, type WrittenStage, withRowsAsUnits, writeLayout } from "./notation.ts";

/** A layout, and the columns that go with it. Null until it has a factor. */
export interface Description {
  layout: Layout | null;
  block: string[];
  site: string[];
  /** Factors, and the crossing blocks if they are periods. */
  notRandomized: string[];
  crossBlock?: string | null;
}

/** A stage splits or crosses the units of all the stages from `from` up to itself. */
export interface Join {
  sign: "*" | "/";
  from: number;
}

const stageOf = (factors: string[]): WrittenStage => ({ factors, ids: [], eachRow: false });

export function stagesOf(layout: Layout | null): WrittenStage[] {
  if (!layout) return [];
  return "sign" in layout ? layout.parts.flatMap(stagesOf) : [layout];
}

export function factorsIn(layout: Layout | null): string[] {
  return stagesOf(layout).flatMap(({ factors }) => factors);
}

/** The settings that go with a layout, without those that are empty. */
export function listedRoles({
  block,
  site,
  notRandomized,
  crossBlock,
}: Description): Partial<Omit<Description, "layout">> {
  const lists = Object.entries({ block, site, notRandomized }).filter(([, names]) => names.length > 0);
  return { ...Object.fromEntries(lists), ...(crossBlock && { crossBlock }) };
}

/** Puts what `edit` returns in the place of each stage. One that loses its factors goes, but one that never had any stays. */
export function mapStages(layout: Layout | null, edit: (stage: WrittenStage, at: number) => Layout): Layout | null {
  let next = 0;
  const visit = (node: Layout): Layout | null => {
    if (!("sign" in node)) {
      const edited = edit(node, next++);
      const namesUnits =
        node.factors.length === 0 && stagesOf(edited).some(({ ids, eachRow }) => ids.length > 0 || eachRow);
      return factorsIn(edited).length > 0 || namesUnits ? edited : null;
    }
    const parts = node.parts.flatMap((part) => visit(part) ?? []);
    return parts.length > 0 ? joinParts(node.sign, parts) : null;
  };
  return layout && visit(layout);
}

export function withoutFactors(layout: Layout | null, names: string[]): Layout | null {
  const rest = mapStages(layout, (stage) => ({
    ...stage,
    factors: stage.factors.filter((name) => !names.includes(name)),
  }));
  return factorsIn(rest).length > 0 ? rest : null;
}

/** Rows can be the units of the last stage alone, so that mark moves there, or goes if strips end the layout. */
function settled(edited: Layout | null, before: Layout | null): Layout | null {
  const plain = mapStages(edited, (stage) => ({ ...stage, eachRow: false }));
  const hadRows = stagesOf(before).some(({ eachRow }) => eachRow);
  return (plain && hadRows && stagesOf(plain).at(-1)?.ids.length === 0 && withRowsAsUnits(plain)) || plain;
}

/** Null where the stages from `from` on are not a whole that `stage` could join. */
function attached(layout: Layout, stage: WrittenStage, { sign, from }: Join): Layout | null {
  if (from === 0) return joinParts(sign, [layout, stage]);
  if (!("sign" in layout)) return null;
  let start = 0;
  for (const [at, part] of layout.parts.entries()) {
    if (start === from || at === layout.parts.length - 1) {
      const rest = joinParts(layout.sign, layout.parts.slice(at));
      const tail = from >= start && attached(rest, stage, { sign, from: from - start });
      return tail ? joinParts(layout.sign, [...layout.parts.slice(0, at), tail]) : null;
    }
    start += stagesOf(part).length;
  }
  return null;
}

function upTo(layout: Layout, count: number): Layout {
  return mapStages(layout, (stage, at) => (at < count ? stage : stageOf([]))) as Layout;
}

export interface JoinChoice extends Join {
  /** The layout as far as this stage. */
  gives: Layout;
  isChosen: boolean;
}

/** Every distinct way for a stage to join those before it. The first stage has none. */
export function joinsOf(layout: Layout, at: number): JoinChoice[] {
  const [stage, present] = [stagesOf(layout)[at], writeLayout(upTo(layout, at + 1))];
  const choices = new Map<string, JoinChoice>();
  for (const sign of ["/", "*"] as const) {
    for (const from of Array(at).keys()) {
      const gives = attached(upTo(layout, at), stage, { sign, from });
      const text = gives && writeLayout(gives);
      if (text && !choices.has(text)) choices.set(text, { sign, from, gives, isChosen: text === present });
    }
  }
  return [...choices.values()];
}

/** Later stages keep their joins, or take in more stages where theirs no longer form a whole. */
export function withJoin(layout: Layout, at: number, join: Join): Layout {
  let built = upTo(layout, at);
  for (const [index, stage] of [...stagesOf(layout).entries()].slice(at)) {
    const { sign, from } = index === at ? join : (joinsOf(layout, index).find(({ isChosen }) => isChosen) as Join);
    built = [...Array(from + 1).keys()].flatMap(
      (wider) => attached(built, stage, { sign, from: from - wider }) ?? [],
    )[0];
  }
  return settled(built, layout) as Layout;
}

function withoutId(stage: WrittenStage, name: string): WrittenStage {
  return { ...stage, ids: stage.ids.filter((id) => id !== name) };
}

/** Deals a factor out together with those of a stage. It may be new, or come from another stage. */
export function intoStage(layout: Layout, name: string, to: number): Layout {
  const edited = mapStages(layout, (stage, at) => ({
    ...withoutId(stage, name),
    factors: [...stage.factors.filter((other) => other !== name), ...(at === to ? [name] : [])],
  }));
  return settled(edited, layout) as Layout;
}

/**
 * Gives a factor a stage of its own, before stage `gap`. One that has its own already changes places with the others,
 * and the plots keep their shape and the columns that name them.
 */
export function asOwnStage(layout: Layout | null, name: string, gap: number): Layout {
  const lists = stagesOf(layout).map(({ factors }) => factors);
  const own = lists.findIndex((factors) => factors.length === 1 && factors[0] === name);
  if (own >= 0) {
    const moved = lists.toSpliced(own, 1).toSpliced(gap > own ? gap - 1 : gap, 0, [name]);
    return mapStages(layout, (stage, at) => ({ ...stage, factors: moved[at] })) as Layout;
  }
  const [stage, rest] = [stageOf([name]), mapStages(withoutFactors(layout, [name]), (one) => withoutId(one, name))];
  if (!rest) return stage;
  const edited =
    gap === 0 || gap >= lists.length
      ? joinParts("/", gap === 0 ? [stage, rest] : [rest, stage])
      : mapStages(rest, (one, at) => (at === gap - 1 ? joinParts("/", [one, stage]) : one));
  return settled(edited, layout) as Layout;
}

/** One step up or down: out of a shared stage, or past the next one. */
export function movedBy(layout: Layout, name: string, step: -1 | 1): Layout {
  const stages = stagesOf(layout);
  const at = stages.findIndex(({ factors }) => factors.includes(name));
  const gap = at + Number(step > 0) + (stages[at].factors.length === 1 ? step : 0);
  return asOwnStage(layout, name, Math.max(0, Math.min(stages.length, gap)));
}

export function removed(layout: Layout, name: string): Layout | null {
  return settled(withoutFactors(layout, [name]), layout);
}

/** Sets what tells a stage's units apart, besides its factors. */
export function withUnits(layout: Layout, to: number, units: Pick<WrittenStage, "ids" | "eachRow">): Layout {
  return mapStages(layout, (stage, at) => (at === to ? { ...stage, ...units } : stage)) as Layout;
}

/** The columns that name the stages with no factor. */
export function bareUnitsIn(layout: Layout | null): string[] {
  return stagesOf(layout).flatMap(({ factors, ids }) => (factors.length === 0 ? ids : []));
}

/** Keeps the stages with no factor that are named, and puts any new ones inside the plots of the first stage. */
export function withBareUnits(layout: Layout, names: string[]): Layout {
  const added = names.filter((name) => !bareUnitsIn(layout).includes(name));
  const kept = mapStages(layout, (stage) =>
    stage.factors.length === 0 ? { ...stage, ids: stage.ids.filter((id) => names.includes(id)) } : stage,
  );
  const stages = stagesOf(kept);
  const holder = Math.max(
    0,
    stages.findLastIndex(({ factors, eachRow }) => factors.length === 0 && !eachRow),
  );
  const inner = added.map((name) => ({ ...stageOf([]), ids: [name] }));
  const edited = mapStages(kept, (stage, at) => {
    const own = { ...stage, ids: stage.ids.filter((id) => !added.includes(id)) };
    return at === holder ? joinParts("/", [own, ...inner]) : own;
  });
  return settled(edited, layout) as Layout;
}

/** The stages whose units hold this one directly. */
export function holdersOf(layout: Layout, at: number): number[] {
  const stages = stagesIn(layout);
  const { within } = stages[at];
  return within.filter((outer) => !within.some((other) => stages[other].within.includes(outer)));
}

/** A factor is no block or site, and only a factor or a period can be marked as not randomized. */
export function withLayout(
  { block, site, notRandomized, crossBlock }: Description,
  layout: Layout | null,
): Description {
  const factors = factorsIn(layout);
  const others = (names: string[]): string[] => names.filter((name) => !factors.includes(name));
  const [across = null] = others(crossBlock ? [crossBlock] : []);
  return {
    layout,
    block: others(block),
    site: others(site),
    notRandomized: notRandomized.filter((name) => factors.includes(name) || name === across),
    crossBlock: across,
  };
}
