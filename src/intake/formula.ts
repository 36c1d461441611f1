// Arithmetic on columns. A formula is parsed into a tree of numbers, and is never run as code.
import { Refusal } from "../base/note.ts";
import { quote } from "./wording.ts";

export type Formula =
  { value: number } | { column: string } | { apply: (...values: number[]) => number; parts: Formula[] };

const FUNCTIONS = new Map<string, (...values: number[]) => number>([
  ["log", Math.log],
  ["ln", Math.log],
  ["log10", Math.log10],
  ["log2", Math.log2],
  ["exp", Math.exp],
  ["sqrt", Math.sqrt],
  ["abs", Math.abs],
  ["min", Math.min],
  ["max", Math.max],
  ["mean", (...values) => values.reduce((total, value) => total + value) / values.length],
]);
const OF_SEVERAL = ["min", "max", "mean"];

const SIGNS: Record<string, (left: number, right: number) => number> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "^": (left, right) => left ** right,
};

const TOKEN =
  /`((?:[^`]|``)*)`|((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?(?![\p{L}_]))|([\p{L}\p{N}_.%#$]+(?: +[\p{L}\p{N}_.%#$]+)*)|\S/giu;
const MOST_TOKENS = 400;
const HINT = `Use + - * / ^, brackets and ${[...FUNCTIONS.keys()].join(", ")}. Put a name with other signs in backticks, as in log(\`mass (g)\`).`;

/** Throws a `Refusal` that names the character at fault. */
export function parseFormula(text: string): Formula {
  const tokens = [...text.replace(/[−–]/g, "-").replaceAll("×", "*").matchAll(TOKEN)];
  let next = 0;
  const fail = (fault: string): Refusal => {
    const place = next < tokens.length ? `at character ${tokens[next].index + 1}` : "at its end";
    return new Refusal("bad-formula", `The formula ${quote(text)} cannot be read ${place}: ${fault}. ${HINT}`);
  };
  const take = (...signs: string[]): string | null => (signs.includes(tokens[next]?.[0]) ? tokens[next++][0] : null);
  const chain = (signs: string[], part: () => Formula): Formula => {
    let left = part();
    for (let sign = take(...signs); sign; sign = take(...signs)) left = { apply: SIGNS[sign], parts: [left, part()] };
    return left;
  };
  const bracketed = (most: number): Formula[] => {
    const parts = [sum()];
    while (parts.length < most && take(",")) parts.push(sum());
    if (!take(")")) throw fail("a closing bracket should stand here");
    return parts;
  };
  function atom(): Formula {
    if (take("(")) return bracketed(1)[0];
    const [, quoted, number, bare] = tokens[next] ?? [];
    if ((quoted ?? number ?? bare) === undefined) throw fail("a column or a number should stand here");
    const isCall = bare !== undefined && tokens[next + 1]?.[0] === "(";
    const apply = isCall ? FUNCTIONS.get(bare.toLowerCase()) : undefined;
    if (isCall && !apply) throw fail(`there is no function ${quote(bare)}`);
    next += isCall ? 2 : 1;
    if (apply) return { apply, parts: bracketed(OF_SEVERAL.includes(bare.toLowerCase()) ? MOST_TOKENS : 1) };
    return number === undefined ? { column: bare ?? quoted.replaceAll("``", "`") } : { value: Number(number) };
  }
  function signed(): Formula {
    if (take("-")) return { apply: (value) => -value, parts: [signed()] };
    const base = atom();
    return take("^") ? { apply: SIGNS["^"], parts: [base, signed()] } : base;
  }
  const sum = (): Formula => chain(["+", "-"], () => chain(["*", "/"], signed));
  if (tokens.length > MOST_TOKENS) throw fail("it is far too long");
  const formula = sum();
  if (next < tokens.length) throw fail("a sign such as + should stand here");
  return formula;
}

export function columnsIn(formula: Formula): string[] {
  return "parts" in formula ? formula.parts.flatMap(columnsIn) : "column" in formula ? [formula.column] : [];
}

/** For each row. */
export function evaluate(formula: Formula, rows: number, valuesOf: (column: string) => Float64Array): Float64Array {
  if ("value" in formula) return new Float64Array(rows).fill(formula.value);
  if ("column" in formula) return valuesOf(formula.column);
  const parts = formula.parts.map((part) => evaluate(part, rows, valuesOf));
  return parts[0].map((_, row) => formula.apply(...parts.map((part) => part[row])));
}
