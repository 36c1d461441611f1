import { type ReactNode, useId } from "react";
import type { Overview } from "../../../analysis/overview.ts";
import type { Settings } from "../../../base/settings.ts";
import { countOf } from "../../../base/text.ts";
import type { Factor } from "../../../design/design.ts";
import { quote } from "../../../intake/wording.ts";
import { Icon } from "../../kit/Icon.tsx";
import { Section } from "../../kit/Section.tsx";
import { changeSettings, useStore } from "../../state/store.ts";

function LevelList({ factor, which, sizes }: { factor: Factor; which: "A" | "B"; sizes: string[] }): ReactNode {
  const group = useId();
  const order = useStore((state) => state.settings[`levels${which}`]);
  const chosen = useStore((state) => state.settings[`baseline${which}`]);
  // The settings lead the design by a moment, and a second click must start from the first one's result.
  const isCurrent = order.length === factor.levels.length && order.every((level) => factor.levels.includes(level));
  const levels = isCurrent ? order : factor.levels;
  const baseline = chosen !== null && levels.includes(chosen) ? chosen : factor.levels[factor.baseline];

  function moveButton(at: number, by: -1 | 1): ReactNode {
    const [level, other] = [levels[at], levels[at + by]];
    const move = (): void =>
      changeSettings({
        [`levels${which}`]: levels.with(at, other).with(at + by, level),
        [`baseline${which}`]: baseline,
      });
    return (
      <button
        type="button"
        className={by < 0 ? "button quiet up" : "button quiet down"}
        aria-label={`Move ${level} ${by < 0 ? "up" : "down"}`}
        aria-disabled={other === undefined}
        onClick={other === undefined ? undefined : move}
      >
        <Icon name="chevron" />
      </button>
    );
  }

  return (
    <fieldset className="levels">
      <legend>
        <strong>{factor.name}</strong>{" "}
        <span className="soft small">{which === "A" ? "whole-plot factor" : "sub-plot factor"}</span>
      </legend>
      <ol>
        {levels.map((level, at) => (
          <li key={level}>
            <label>
              <input
                type="radio"
                name={group}
                checked={level === baseline}
                onChange={() => changeSettings({ [`baseline${which}`]: level })}
              />
              <span>{level}</span>
              {level === baseline && <span className="badge accent">Baseline</span>}
            </label>
            <span className="soft">{sizes[factor.levels.indexOf(level)]}</span>
            {moveButton(at, -1)}
            {moveButton(at, 1)}
          </li>
        ))}
      </ol>
    </fieldset>
  );
}

export function Levels({ design }: { design: Overview }): ReactNode {
  const { armSize, groupSize, levelsB } = design.dimensions;
  const units = new Array<number>(levelsB).fill(0);
  for (let group = 0; group < groupSize.length; group++) units[group % levelsB] += groupSize[group];
  return (
    <Section title="Levels" lead="Effects compare each level with the baseline. Tables and charts follow this order.">
      <div className="pair">
        <LevelList
          factor={design.factorA}
          which="A"
          sizes={Array.from(armSize, (size) => countOf(size, "whole-plot"))}
        />
        <LevelList factor={design.factorB} which="B" sizes={units.map((size) => countOf(size, "unit"))} />
      </div>
    </Section>
  );
}

/** The answers that the user gave to questions about labels, each with its undoing. */
export function LabelChoices(): ReactNode {
  const { relabel, keepLabels } = useStore((state) => state.settings);
  const choices: [string, Partial<Settings>][] = [
    ...relabel.map((one): [string, Partial<Settings>] => [
      `In ${one.column}, ${quote(one.from)} is read as ${quote(one.to)}.`,
      { relabel: relabel.filter((other) => other !== one) },
    ]),
    ...keepLabels.map((label): [string, Partial<Settings>] => [
      `${quote(label)} is kept as written.`,
      { keepLabels: keepLabels.filter((other) => other !== label) },
    ]),
  ];
  if (choices.length === 0) return null;
  return (
    <Section title="Your changes to labels">
      {[...new Map(choices)].map(([text, change]) => (
        <p key={text} className="small">
          {text}{" "}
          <button type="button" className="link" aria-label={`Undo: ${text}`} onClick={() => changeSettings(change)}>
            Undo
          </button>
        </p>
      ))}
    </Section>
  );
}
