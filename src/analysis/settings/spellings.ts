// How the value of a setting is written after its flag, and read back.

import { joinList, splitList } from "../../base/lists.ts";
import { type ByOutcome, byOutcome, isTransform, OTHER_OUTCOMES, TRANSFORM_HINT } from "../../base/scale.ts";
import type { Correction, FactorSettings } from "../../base/settings.ts";
import {
  type ContrastInput,
  CURVE_SHAPES,
  type CurveShape,
  DECIMAL_NAMES,
  type Relabelling,
  type RowsByColumn,
  SEPARATOR_NAMES,
} from "../../base/settings.ts";
import { formatCount } from "../../base/text.ts";

/** What follows a flag cannot be read. The message says what to give. */
export class Misspelt extends Error {}

export interface Spelling<Value> {
  /** Stands for the value in the help. A switch has none. */
  placeholder?: string;
  choices?: readonly string[];
  /** `earlier` is what the flag has given so far, since it may be repeated. */
  read(text: string, earlier: Value | undefined): Value;
  /** The arguments that give the value, unquoted. */
  write(value: NonNullable<Value>, flag: string): string[];
}

export const AS_SWITCH: Spelling<boolean> = { read: () => true, write: (on, flag) => (on ? [flag] : []) };

export function asText(placeholder: string): Spelling<string | null> {
  return { placeholder, read: (text) => text, write: (text, flag) => [flag, text] };
}

export function asChoice<Name extends string>(placeholder: string, choices: readonly Name[]): Spelling<Name> {
  return { placeholder, choices, read: (text) => text as Name, write: (name, flag) => [flag, name] };
}

export function asNumber(placeholder: string, read: (text: string) => number): Spelling<number> {
  return { placeholder, read, write: (value, flag) => [flag, String(value)] };
}

export function asListOf<Item extends string | number>(
  placeholder: string,
  item: (text: string) => Item,
): Spelling<Item[]> {
  return {
    placeholder,
    read: (text, earlier = []) => [...earlier, ...splitList(text).map(item)],
    write: (items, flag) => (items.length > 0 ? [flag, joinList(items)] : []),
  };
}

export function asList(placeholder: string): Spelling<string[]> {
  return asListOf(placeholder, (text) => text);
}

/** Filling down no column is an answer, which differs from the default of asking. */
export const AS_COLUMNS_OR_NONE: Spelling<string[] | null> = {
  placeholder: "columns",
  read: (text, earlier) => [...(earlier ?? []), ...splitList(text)],
  write: (columns, flag) => [flag, joinList(columns)],
};

/** A lone column named "all" is written with a comma after it. */
export const AS_OUTCOMES: Spelling<"all" | string[]> = {
  placeholder: "columns",
  read: (text, earlier = []) => (text === "all" ? text : [...(earlier === "all" ? [] : earlier), ...splitList(text)]),
  write(outcomes, flag) {
    if (outcomes === "all") return [flag, outcomes];
    return outcomes.length > 0 ? [flag, joinList(outcomes).replace(/^all$/, "all,")] : [];
  },
};

/** Takes 1e6 and 1_000_000 too. */
export function readWholeNumber(least: number, most = Number.POSITIVE_INFINITY): (text: string) => number {
  return (text) => {
    const value = /^\d[\d_.e]*$/i.test(text) ? Number(text.replaceAll("_", "")) : Number.NaN;
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    const range = Number.isFinite(most) ? `from ${least} to ${formatCount(most)}` : `of ${least} or more`;
    throw new Misspelt(`Give a whole number ${range}.`);
  };
}

export function readAmong<Name extends string>(
  names: readonly Name[],
  hint = `Choose among ${names.join(", ")}.`,
): (text: string) => Name {
  return (text) => {
    if (names.includes(text as Name)) return text as Name;
    throw new Misspelt(`"${text}" is not known. ${hint}`);
  };
}

export function readRow(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new Misspelt("Give a row number.");
  return Number(text);
}

export function readShare(text: string): number {
  if (Number(text) > 0 && Number(text) < 1) return Number(text);
  throw new Misspelt("Give a number between 0 and 1, such as 0.95.");
}

const characterNamed = (names: Record<string, string>, text: string): string =>
  Object.keys(names).find((character) => names[character] === text) ?? text;

export const AS_SEPARATOR: Spelling<string | null> = {
  placeholder: "mark",
  read(text) {
    const character = text === "\\t" ? "\t" : characterNamed(SEPARATOR_NAMES, text);
    if (character.length === 1) return character;
    throw new Misspelt(`Give one character, or one of ${Object.values(SEPARATOR_NAMES).join(", ")}.`);
  },
  write: (character, flag) => [flag, SEPARATOR_NAMES[character] ?? character],
};

export const AS_DECIMAL_MARK: Spelling<"." | "," | null> = {
  placeholder: "point|comma",
  read(text) {
    const mark = characterNamed(DECIMAL_NAMES, text);
    if (mark === "." || mark === ",") return mark;
    throw new Misspelt("Give point or comma.");
  },
  write: (mark, flag) => [flag, DECIMAL_NAMES[mark]],
};

/** A blank is written as a space, since a list has no empty items. */
export const AS_CORRECTIONS: Spelling<Correction[]> = {
  placeholder: "column,row,from,to",
  read(text, earlier = []) {
    const [column, row, from, to, ...rest] = splitList(text);
    if (to === undefined || rest.length > 0)
      throw new Misspelt("Give a column, a row or *, the cell as it is and as it should be, such as yield,12,6O,60.");
    return [...earlier, { column, row: row === "*" ? null : readRow(row), from, to }];
  },
  write: (all, flag) =>
    all.flatMap(({ column, row, from, to }) => [flag, joinList([column, row ?? "*", from || " ", to || " "])]),
};

export const AS_RELABELLINGS: Spelling<Relabelling[]> = {
  placeholder: "column,from,to",
  read(text, earlier = []) {
    const [column, from, to, ...rest] = splitList(text);
    if (!to || rest.length > 0) throw new Misspelt("Give a column, a label and its new name, such as seed,S1,s1.");
    return [...earlier, { column, from, to }];
  },
  write: (all, flag) => all.flatMap(({ column, from, to }) => [flag, joinList([column, from, to])]),
};

/** Takes a contrast's name, and then two levels and a weight for each cell. */
export const CONTRAST_CELLS_FLAG = "--contrast-cells";

export function readContrastOnCells(text: string, earlier: ContrastInput[] = []): ContrastInput[] {
  const [name, ...items] = splitList(text);
  if (items.length === 0 || items.length % 3 !== 0)
    throw new Misspelt("Give a name, then two levels and a weight for each cell: gain,wet,new,1,dry,new,-1.");
  const weights = items.flatMap((a, at) => (at % 3 === 0 ? [{ a, b: items[at + 1], weight: items[at + 2] }] : []));
  return [...earlier, { name, weights }];
}

export const AS_CONTRASTS: Spelling<ContrastInput[]> = {
  placeholder: "name=weights",
  read(text, earlier = []) {
    const split = text.lastIndexOf("=");
    const name = text.slice(0, Math.max(split, 0)).trim() || `contrast ${earlier.length + 1}`;
    const weights = text.slice(split + 1).trim();
    return [...earlier, { name, weights: weights.split(weights.includes(",") ? "," : /\s+/) }];
  },
  write: (all, flag) =>
    all.flatMap(({ name, weights }) => {
      const cells = weights.filter((entry) => typeof entry === "object");
      if (cells.length === 0) return [flag, `${name}=${weights.join(",")}`];
      // A list has no empty items, and a blank weight is 0.
      const items = cells.flatMap(({ a, b, weight }) => [a, b, String(weight).trim() || 0]);
      return [CONTRAST_CELLS_FLAG, joinList([name.trim() || "contrast", ...items])];
    }),
};

/** A backslash makes the equals sign or backslash after it part of the column's name. */
function splitAtEquals(text: string, wanted = "a level, such as nitrogen=0"): [column: string, rest: string] {
  const [, column, rest] = /^((?:\\[\\=]|[^=])+)=(.+)$/s.exec(text) ?? [];
  if (!rest) throw new Misspelt(`Give a column, an equals sign and ${wanted}.`);
  return [column.replace(/\\([\\=])/g, "$1").trim(), rest];
}

const withEquals = (column: string, rest: string): string => `${column.replace(/[\\=]/g, "\\$&")}=${rest}`;

/** `wanted` names what follows the equals sign, with an example. */
export function asOneByColumn<Value extends string | number>(
  placeholder: string,
  wanted: string,
  value: (text: string) => Value,
): Spelling<Record<string, Value>> {
  return {
    placeholder,
    read(text, earlier) {
      const [column, rest] = splitAtEquals(text, wanted);
      return { ...earlier, [column]: value(rest) };
    },
    write: (all, flag) =>
      Object.entries(all).flatMap(([column, one]) => (one === "" ? [] : [flag, withEquals(column, String(one))])),
  };
}

export const AS_ROWS_BY_COLUMN: Spelling<RowsByColumn> = {
  placeholder: "column=rows",
  read(text, earlier = {}) {
    const [column, rest] = splitAtEquals(text, "rows of the file, such as yield=5,12");
    const before = Object.hasOwn(earlier, column) ? earlier[column] : [];
    return { ...earlier, [column]: [...new Set([...before, ...splitList(rest).map(readRow)])] };
  },
  write: (all, flag) =>
    Object.entries(all).flatMap(([column, rows]) => (rows.length > 0 ? [flag, withEquals(column, rows.join())] : [])),
};

/** `wanted` names what follows an outcome's equals sign, with an example. */
export function asByOutcome<Value extends string>(
  placeholder: string,
  wanted: string,
  value: (text: string) => Value,
): Spelling<ByOutcome<Value>> {
  return {
    placeholder: `[column=]${placeholder}`,
    read(text, earlier = {}) {
      const [column, chosen] = text.includes("=") ? splitAtEquals(text, wanted) : [OTHER_OUTCOMES, text];
      return { ...byOutcome(earlier), [column]: value(chosen) };
    },
    write: (all, flag) =>
      Object.entries(byOutcome(all)).flatMap(([column, chosen]) => [
        flag,
        column === OTHER_OUTCOMES && !chosen.includes("=") ? chosen : withEquals(column, chosen),
      ]),
  };
}

export const AS_TRANSFORMS = asByOutcome("scale", "a scale, such as yield=log", (text) => {
  if (!isTransform(text)) throw new Misspelt(`Give ${TRANSFORM_HINT}.`);
  return text;
});

export function readPositive(text: string): number {
  if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text);
  throw new Misspelt("Give a number above 0.");
}

export const AS_PREDICTIONS: Spelling<FactorSettings[]> = {
  placeholder: "column=value,…",
  read(text, earlier = []) {
    const pairs = splitList(text).map((item) => splitAtEquals(item, "a value, such as heat=180,time=20"));
    const read = (value: string): number | string => (String(Number(value)) === value ? Number(value) : value);
    return [...earlier, Object.fromEntries(pairs.map(([column, value]) => [column, read(value)]))];
  },
  write: (all, flag) =>
    all.flatMap((at) => [flag, joinList(Object.entries(at).map(([column, one]) => withEquals(column, String(one))))]),
};

export const AS_LEVEL_BY_COLUMN: Spelling<Record<string, string>> = {
  placeholder: "column=level",
  read: (text, earlier) => ({ ...earlier, ...Object.fromEntries([splitAtEquals(text)]) }),
  write: (all, flag) => Object.entries(all).flatMap(([column, level]) => [flag, withEquals(column, level)]),
};

export const AS_CURVES: Spelling<Record<string, CurveShape>> = {
  placeholder: "column[=shape]",
  read(text, earlier) {
    const [column, shape] = splitAtEquals(text.replace(/\\[\\=]/g, "").includes("=") ? text : `${text}=auto`);
    return { ...earlier, [column]: readAmong(CURVE_SHAPES)(shape) };
  },
  write: AS_LEVEL_BY_COLUMN.write,
};

export const AS_LEVELS_BY_COLUMN: Spelling<Record<string, string[]>> = {
  placeholder: "column=levels",
  read(text, earlier = {}) {
    const [column, rest] = splitAtEquals(text);
    return { ...earlier, [column]: [...(Object.hasOwn(earlier, column) ? earlier[column] : []), ...splitList(rest)] };
  },
  write: (all, flag) =>
    Object.entries(all).flatMap(([column, levels]) =>
      levels.length > 0 ? [flag, withEquals(column, joinList(levels))] : [],
    ),
};

function readLevelAndShare(item: string): [level: string, share: number] {
  const [, level, number, percent] = /^(.+)=\s*([\d.]+)\s*(%?)$/s.exec(item) ?? [];
  const share = Number(number) / (percent ? 100 : 1);
  if (share >= 0 && share <= 1) return [level.trim(), share];
  throw new Misspelt("Give each level, an equals sign and a share from 0 to 1, such as low=0.4,high=0.8.");
}

export const AS_SHARES: Spelling<Record<string, number>> = {
  placeholder: "level=share,…",
  read: (text, earlier) => ({ ...earlier, ...Object.fromEntries(splitList(text).map(readLevelAndShare)) }),
  write(shares, flag) {
    const items = Object.entries(shares).map(([level, share]) => `${level}=${share.toFixed(12).replace(/\.?0+$/, "")}`);
    return items.length > 0 ? [flag, joinList(items)] : [];
  },
};
