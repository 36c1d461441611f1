// A control outside a factorial, compared with all the rest.
import type { Note } from "../../base/note.ts";
import type { ControlResult, TermResult } from "../../base/term-results.ts";
import { asStatedP, digitsOfP, listOf, threeFigures } from "../../base/text.ts";
import { outsideControl } from "../../design/structure/outside-control.ts";
import { inferenceOn } from "../../estimation/fit.ts";
import type { Fits, FittedDesign } from "../fits/fitted-design.ts";
import { measureUnder } from "../fits/sources.ts";

/** Each combination of the other factors counts once, if it has both the control and some of the rest. */
export function controlResult(
  { design, estimands: { grid, present, hasAbsent } }: FittedDesign,
  fits: Fits,
  terms: TermResult[],
  level: number,
): { control?: ControlResult; notes: Note[] } {
  if (!hasAbsent) return { notes: [] };
  const control = outsideControl(design.factors);
  const [first] = control;
  if (!first) return { notes: [] };
  const levelsAt = (cell: number): number[] => grid.levelsAt(cell) as number[];
  const isControl = (cell: number): boolean => levelsAt(cell)[first[0]] === first[1];
  const beside = Map.groupBy(present, (cell) => String(levelsAt(cell).filter((_, factor) => !control.has(factor))));
  const groups = [...beside.values()].filter((cells) => cells.length > 1 && cells.some(isControl));
  const weights = groups.flatMap((cells) =>
    cells.map((cell) => (isControl(cell) ? -1 : 1 / (cells.length - 1)) / groups.length),
  );
  const { source } = terms[design.terms.findIndex((term) => term.includes(first[0]))].verdict;
  const measure = groups.length > 0 && measureUnder(fits[source], { cells: groups.flat(), weights, amounts: [] });
  if (!measure) return { notes: [] };
  const named = [...control].map(([at, own]) => [design.factors[at].name, design.factors[at].levels[own]]);
  const found = { levels: Object.fromEntries(named), ...inferenceOn(measure, level), source };
  const margin =
    found.ci && found.p !== null
      ? ` (${found.ci.map(threeFigures).join(" to ")}; ${asStatedP(digitsOfP(found.p))})`
      : "";
  const message = `${listOf(named.map((pair) => pair.join(" = ")))} occur only together, as a control outside the factorial. The verdicts on those factors compare the other treatments. On average, those differ from the control in ${design.outcomeName} by ${threeFigures(found.estimate)}${margin}.`;
  return { control: found, notes: [{ code: "outside-control", severity: "info", message }] };
}
