import type { ReactNode } from "react";
import { MAX_DRAWS, MAX_SEED, type Redraw } from "../../base/settings.ts";
import { formatCount, listOf } from "../../base/text.ts";
import { statedStages } from "../../design/roles/two-factor.ts";
import { SelectField } from "../kit/Fields.tsx";
import { GlossaryLink } from "../kit/GlossaryLink.tsx";
import { NumberField } from "../kit/TextField.tsx";
import { changeSettings, useStore } from "../state/store.ts";

function wholeNumberUpTo(limit: number): (value: number) => string | undefined {
  return (value) => {
    if (value > limit) return `The limit is ${formatCount(limit)}.`;
    return Number.isInteger(value) && value >= 0 ? undefined : "Enter a whole number, 0 or more.";
  };
}

export function TestControls(): ReactNode {
  const settings = useStore((state) => state.settings);
  const { draws, seed, redraw, layout } = settings;
  const [first, ...later] = statedStages(settings).map(({ factors }) => factors);
  const a = first?.length ? listOf(first) : "whole-plot factor";
  const b = later.flat().length > 0 ? listOf(later.flat()) : "sub-plot factor";
  const isSplit = !first || later.length > 0;
  const oneStage = (name: string, other: string): string =>
    `Exact for “${name} affects no unit”, whatever ${other} does. An extension of the paper.`;
  const redrawHints: Record<Redraw, ReactNode> = {
    both: (
      <>
        Repeats the whole randomization. Exact for “
        <GlossaryLink id="sharp-null">no treatment affects any unit</GlossaryLink>”.
      </>
    ),
    a: oneStage(a, b),
    b: oneStage(b, a),
  };
  return (
    <>
      <NumberField
        label="Draws"
        hint="More give a sharper p; 0 skips the test. Enough to cover every assignment make it exact."
        value={draws}
        format={formatCount}
        check={wholeNumberUpTo(MAX_DRAWS)}
        onChange={(value) => changeSettings({ draws: value })}
      />
      {(isSplit || redraw !== "both") && (
        <SelectField
          label="Redraw"
          hint={redrawHints[redraw]}
          value={redraw}
          options={[
            { value: "both", label: layout ? "All factors" : "Both factors" },
            { value: "a", label: `${a} only` },
            { value: "b", label: `${b} only` },
          ]}
          onChange={(value) => changeSettings({ redraw: value })}
        />
      )}
      <NumberField
        label="Seed"
        hint={
          <>
            The same <GlossaryLink id="seed">seed</GlossaryLink> gives the same draws anywhere.
          </>
        }
        value={seed}
        check={wholeNumberUpTo(MAX_SEED)}
        onChange={(value) => changeSettings({ seed: value })}
      />
    </>
  );
}
