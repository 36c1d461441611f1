// The notation of layouts. From tightest to loosest: + deals factors out together, @ adds columns that name the
// units, * crosses, and / nests. A stage that begins with @ has no factor, and only adds a stratum.
import { Refusal } from "../../base/note.ts";
import { quote } from "../../intake/wording.ts";

export interface WrittenStage {
  factors: string[];
  /** Columns that, with the factors, name the stage's units. */
  ids: string[];
  /** Each row is a unit. */
  eachRow: boolean;
}

export type Layout = WrittenStage | { sign: "*" | "/"; parts: Layout[] };

export interface PlacedStage extends WrittenStage {
  /** The stages whose units it lies in, by index. */
  within: number[];
}

interface Token {
  text: string;
  isName: boolean;
  at: number;
}

const TOKEN = /`((?:[^`]|``)*)`|([()/*+@])|([^\s()/*+@`](?:[^()/*+@`]*[^\s()/*+@`])?)|`/g;
const MOST_SIGNS = 200;
const EXAMPLE = 'Write stages as in "water / variety", "water * variety" or "diet@mouse / gene@#".';

function unreadable(text: string, at: number, fault: string): Refusal {
  const place = at >= text.length ? "at its end" : `at character ${at + 1}`;
  return new Refusal("bad-layout", `The layout ${quote(text)} cannot be read ${place}: ${fault}. ${EXAMPLE}`);
}

function tokensOf(text: string): Token[] {
  const tokens = Array.from(text.matchAll(TOKEN), ({ 1: quoted, 2: sign, 3: bare, index: at }): Token => {
    if (sign || bare === "#") return { text: sign ?? bare, isName: false, at };
    if (quoted === undefined && bare === undefined) throw unreadable(text, at, "this backtick is never closed");
    return { text: quoted?.replaceAll("``", "`") ?? bare, isName: true, at };
  });
  if (tokens.length > MOST_SIGNS) throw unreadable(text, tokens[MOST_SIGNS].at, "it is far too long");
  return tokens;
}

/** Parts joined by one sign, with no needless nesting. */
export function joinParts(sign: "*" | "/", parts: Layout[]): Layout {
  const flat = parts.flatMap((part) => ("sign" in part && part.sign === sign ? part.parts : [part]));
  return flat.length === 1 ? flat[0] : { sign, parts: flat };
}

/** Throws a `Refusal` that names the character at fault. */
export function parseLayout(text: string): Layout {
  const tokens = tokensOf(text);
  let next = 0;
  const fail = (wanted: string): Refusal => {
    const token = tokens[next];
    return unreadable(text, token?.at ?? text.length, `${wanted}${token ? `, not ${quote(token.text)}` : ""}`);
  };
  const take = (sign: string): boolean => tokens[next]?.text === sign && !tokens[next].isName && ++next > 0;
  const series = <Item>(sign: string, item: () => Item): Item[] => {
    const items = [item()];
    while (take(sign)) items.push(item());
    return items;
  };
  const name = (): string => {
    if (!tokens[next]?.isName) throw fail("the name of a column should stand here");
    return tokens[next++].text;
  };
  const stage = (): Layout => {
    if (take("(")) {
      const inner = nested();
      if (!take(")")) throw fail("a closing parenthesis should stand here");
      return inner;
    }
    const isBare = tokens[next]?.text === "@" && !tokens[next].isName;
    const factors = isBare ? [] : series("+", name);
    const named = take("@") ? series("+", () => (take("#") ? null : name())) : [];
    return { factors, ids: named.filter((id) => id !== null), eachRow: named.includes(null) };
  };
  const nested = (): Layout =>
    joinParts(
      "/",
      series("/", () => joinParts("*", series("*", stage))),
    );
  const layout = nested();
  if (next < tokens.length) throw fail("a / or a * should stand here");
  return layout;
}

/** In backticks where the notation, or a list of terms, would take part of it for a sign. */
export function writeName(name: string): string {
  return /^[^\s()/*+@`#:]([^()/*+@`:]*[^\s()/*+@`:])?$/.test(name) ? name : `\`${name.replaceAll("`", "``")}\``;
}

export function writeLayout(layout: Layout): string {
  if ("sign" in layout) {
    const bracketed = (part: Layout): string =>
      layout.sign === "*" && "sign" in part ? `(${writeLayout(part)})` : writeLayout(part);
    return layout.parts.map(bracketed).join(` ${layout.sign} `);
  }
  const ids = layout.eachRow ? ["#"] : layout.ids.map(writeName);
  return layout.factors.map(writeName).join("+") + (ids.length > 0 ? `@${ids.join("+")}` : "");
}

/** The stages from left to right. */
export function stagesIn(layout: Layout): PlacedStage[] {
  const stages: PlacedStage[] = [];
  const place = (node: Layout, within: number[]): void => {
    if (!("sign" in node)) return void stages.push({ ...node, within });
    const first = stages.length;
    for (const part of node.parts)
      place(part, node.sign === "*" ? within : [...within, ...[...stages.keys()].slice(first)]);
  };
  place(layout, []);
  return stages;
}

/** Every size of unit, from the largest, as the stages that name it: a stage's own, or where crossed ones meet. */
export function strataAmong(stages: Pick<PlacedStage, "within">[]): number[][] {
  let sets: number[][] = [[]];
  for (const [index, { within }] of stages.entries()) {
    const holding = sets.filter((set) => within.every((outer) => set.includes(outer)));
    sets = [...sets, ...holding.map((set) => [...set, index])];
  }
  return sets.slice(1).sort((left, right) => left.length - right.length);
}

/** "A:B" → ["A", "B"]. */
export function parseTerm(text: string): string[] {
  return Array.from(text.matchAll(/`((?:[^`]|``)*)`|[^\s:`](?:[^:`]*[^\s:`])?/g), ([bare, quoted]) =>
    quoted === undefined ? bare : quoted.replaceAll("``", "`"),
  );
}

export function writeTerm(names: string[]): string {
  return names.map(writeName).join(":");
}

/** Null where the smallest units are the crossings of strips, which no stage deals out. */
export function withRowsAsUnits(layout: Layout): Layout | null {
  if (!("sign" in layout)) return { ...layout, ids: [], eachRow: true };
  const last = layout.sign === "/" ? withRowsAsUnits(layout.parts[layout.parts.length - 1]) : null;
  return last && { ...layout, parts: layout.parts.with(-1, last) };
}
