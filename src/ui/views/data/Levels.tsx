import { type ReactNode, useId } from "react";
import type { Overview } from "../../../analysis/pictures/overview.ts";
import type { Settings } from "../../../base/settings.ts";
import { countOf } from "../../../base/text.ts";
import type { Factor } from "../../../design/design.ts";
import { assignLevels } from "../../../design/roles/two-factor.ts";
import { quote } from "../../../intake/wording.ts";
import { Button, LinkButton } from "../../kit/Button.tsx";
import { Icon } from "../../kit/Icon.tsx";
import { Section } from "../../kit/Section.tsx";
import { chosenLevels } from "../../state/layout-changes.ts";
import { changeSettings, useStore } from "../../state/store.ts";

function LevelList({ factor, part, sizes }: { factor: Factor; part: string; sizes: string[] }): ReactNode {
  const group = useId();
  const settings = useStore((state) => state.settings);
  const { order, baseline: chosen } = chosenLevels(settings, factor.name);
  // The settings lead the design by a moment, and a second click must start from the first one's result.
  const isCurrent = order.length === factor.levels.length && order.every((level) => factor.levels.includes(level));
  const levels = isCurrent ? order : factor.levels;
  const baseline = chosen !== null && levels.includes(chosen) ? chosen : factor.levels[factor.baseline];

  function moveButton(at: number, by: -1 | 1): ReactNode {
    const [level, other] = [levels[at], levels[at + by]];
    const move = (): void =>
      changeSettings({
        ...assignLevels(settings, "levels", factor.name, levels.with(at, other).with(at + by, level)),
        ...assignLevels(settings, "baseline", factor.name, baseline),
      });
    return (
      <Button
        className="quiet"
        aria-label={`Move ${level} ${by < 0 ? "up" : "down"}`}
        aria-disabled={other === undefined}
        onClick={other === undefined ? undefined : move}
      >
        <Icon name={by < 0 ? "up" : "down"} />
      </Button>
    );
  }

  return (
    <fieldset className="levels">
      <legend>
        <strong>{factor.name}</strong> <span className="soft small">{part}</span>
      </legend>
      <ol>
        {levels.map((level, at) => (
          <li key={level}>
            <label>
              <input
                type="radio"
                name={group}
                checked={level === baseline}
                onChange={() => changeSettings(assignLevels(settings, "baseline", factor.name, level))}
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

export function Levels({ design: { layout, dimensions } }: { design: Overview }): ReactNode {
  const sizesOf = (factor: number): string[] => {
    if (layout.isClassic && factor === 0) return Array.from(dimensions.armSize, (size) => countOf(size, "whole-plot"));
    const units = layout.factors[factor].levels.map(() => 0);
    for (const cell of layout.cells) units[cell.levels[factor]] += cell.units;
    return units.map((size) => countOf(size, "unit"));
  };
  const partOf = (stage: number | null): string => {
    if (stage === null) return "site";
    return layout.isClassic ? ["whole-plot factor", "sub-plot factor"][stage] : `stage ${stage + 1}`;
  };
  return (
    <Section title="Levels" lead="Effects compare each level with the baseline. Tables and charts follow this order.">
      <div className="pair">
        {layout.factors.map(
          (factor, at) =>
            !factor.isAmount && (
              <LevelList key={factor.name} factor={factor} part={partOf(factor.stage)} sizes={sizesOf(at)} />
            ),
        )}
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
          <LinkButton aria-label={`Undo: ${text}`} onClick={() => changeSettings(change)}>
            Undo
          </LinkButton>
        </p>
      ))}
    </Section>
  );
}
