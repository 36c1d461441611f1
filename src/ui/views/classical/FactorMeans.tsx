import { type ReactNode, useState } from "react";
import type { Analysis, LayoutFactor } from "../../../analysis/result.ts";
import type { TermMeans } from "../../../base/means-results.ts";
import { lettersChart, MOST_NAMED_MEANS } from "../../../display/charts/letters.ts";
import {
  familyPairsTable,
  familyTable,
  letteredFamily,
  protectionRemark,
} from "../../../display/tables/means-tables.ts";
import { runsKey } from "../../../display/words/letter-text.ts";
import { DataTable } from "../../kit/DataTable.tsx";
import { SelectField } from "../../kit/Fields.tsx";
import { Figure } from "../../kit/Figure.tsx";
import { GlossaryLink } from "../../kit/GlossaryLink.tsx";
import { Disclosure, Section } from "../../kit/Section.tsx";
import { useStore } from "../../state/store.ts";
import { CurveOffer } from "./Curves.tsx";
import { familyAt, holdersOf, type Levels, termWith, withLevel } from "./means-choice.ts";
import { Remarks } from "./Remarks.tsx";
import { WithMeans } from "./WithMeans.tsx";

/** Up to this many pairs are shown without being asked for. */
const FEW_PAIRS = 15;

interface FactorProps {
  analysis: Analysis;
  factor: string;
}

function Family({ analysis, factor, means, at }: FactorProps & { means: TermMeans; at: Levels }): ReactNode {
  const { design, level } = analysis;
  const chosen = familyAt(means, factor, at);
  const names = design.factors.filter(({ amount }) => !amount).map(({ name }) => name);
  const family = letteredFamily(means, chosen.family, names);
  const coloured = design.factors.find(({ stage }) => stage === 0) ?? design.factors[0];
  const table = familyTable(family);
  const pairs = (): ReactNode => <DataTable table={familyPairsTable(family, level)} />;
  const isRanked = family.means.length > MOST_NAMED_MEANS;
  const { letters, control } = chosen.family;
  // Until the draws have come, the pairs hold plain t tests.
  const listed = means.compare === "randomization" && !chosen.comparison.redrawn ? [] : family.pairs;
  const reading = [
    "Bars reach one standard error either side.",
    isRanked && "The highest come first, and the table names them.",
    letters && isRanked && "Those that share a letter with the top one are coloured.",
    control && isRanked && "Those that differ from the control are coloured.",
    (letters || control) && `Judge differences by the ${control ? "stars" : "letters"}, not by whether bars overlap.`,
    protectionRemark(chosen.family, level),
    runsKey(family.means.map(({ letters }) => letters)),
  ];
  const reasons = [
    chosen.comparison.lettersReason,
    ...family.means.map(({ name, reason }) => reason && `No mean is given for ${name}. ${reason}`),
  ];
  return (
    <>
      <div className="pair">
        {family.means.some(({ estimate }) => estimate !== null) && (
          <Figure
            title={family.title}
            chart={(look) => lettersChart(family, coloured, design.outcome, look)}
            table={() => table}
            caption={reading.filter(Boolean).join(" ")}
          />
        )}
        <DataTable table={table} />
      </div>
      <Remarks remarks={[...new Set(reasons.flatMap((reason) => reason ?? []))].slice(0, 3)} />
      {listed === null && letters && <p className="hint">{chosen.comparison.pairsReason}</p>}
      {listed && listed.length > FEW_PAIRS && (
        <Disclosure summary={control ? `Every ${factor} against the control` : `Every pair of ${factor}`}>
          {pairs()}
        </Disclosure>
      )}
      {listed && listed.length > 0 && listed.length <= FEW_PAIRS && pairs()}
    </>
  );
}

/** One factor's means, averaged over each of the others or at one of its levels. */
export function FactorMeans({ analysis, factor }: FactorProps): ReactNode {
  const [at, setAt] = useState<Levels>(new Map());
  const hasControl = useStore(({ settings }) => settings.compare === "dunnett");
  const holders = holdersOf(analysis, factor);
  const canJoin = (other: string, among: Levels): boolean => termWith(analysis, [factor, other, ...among.keys()]) >= 0;
  const others = analysis.design.factors.filter(
    ({ name, amount, nestedIn }) =>
      name !== factor && !amount && !nestedIn.includes(factor) && canJoin(name, new Map()),
  );
  // Levels go by their place, since any text may be a level's name.
  const picker = ({ name, levels }: LayoutFactor): ReactNode => {
    const isHolder = holders.includes(name);
    const options = levels.map((label, place) => ({ value: `${place}`, label, disabled: !canJoin(name, at) }));
    const isFixedByAnother = [...at.keys()].some((other) => holdersOf(analysis, other).includes(name));
    const none = { value: "-1", label: isFixedByAnother ? "That of the level chosen" : "All levels, averaged" };
    const place = levels.indexOf(at.get(name) ?? "");
    return (
      <SelectField
        key={name}
        label={`At ${name}`}
        value={`${isHolder ? Math.max(0, place) : place}`}
        options={isHolder ? options : [none, ...options]}
        onChange={(value) => setAt(withLevel(analysis, at, name, levels[Number(value)] ?? null))}
      />
    );
  };
  return (
    <Section
      title={`Which levels of ${factor} differ${hasControl ? " from the control" : ""}?`}
      lead={
        hasControl ? (
          "A star marks those that do. The control is the factor’s baseline."
        ) : (
          <>
            Levels that <GlossaryLink id="letters">share a letter</GlossaryLink> are not shown to differ.
          </>
        )
      }
      tools={<div className="means-pickers">{others.map(picker)}</div>}
    >
      <WithMeans analysis={analysis} terms={[termWith(analysis, [factor, ...at.keys()])]}>
        {([means]) => <Family analysis={analysis} factor={factor} means={means} at={at} />}
      </WithMeans>
      <CurveOffer analysis={analysis} factor={factor} />
    </Section>
  );
}
