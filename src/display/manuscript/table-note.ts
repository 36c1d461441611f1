// The footnote of the usual table. It must let the table be read alone, in someone else's paper.

import type { Analysis } from "../../analysis/result.ts";
import type { TermMeans } from "../../base/means-results.ts";
import { countOf, listOf } from "../../base/text.ts";
import { covariatesIn } from "../../design/roles/accounts.ts";
import { comparedIn } from "../selection/terms.ts";
import { familyMarks, marksKey, runsKey } from "../words/letter-text.ts";
import { prose } from "../words/sentences.ts";
import { retitled, titleOf } from "./names.ts";
import { shownComparison, type Trait, type Wording } from "./traits.ts";

type Sentence = string | false | undefined;

const distinct = <Item>(items: Item[]): Item[] => [...new Set(items)];
const MOST_NAMED = 12;

function namesOf(traits: Trait[], wording: Wording): string {
  return listOf(
    traits.map(({ outcome }) => titleOf(wording, outcome)),
    MOST_NAMED,
  );
}

/** A sentence for each different answer, which is told whom it is for unless that is all. */
function byTraits(traits: Trait[], wording: Wording, answers: (trait: Trait) => Sentence[]): string[] {
  const all = traits.map(answers);
  return distinct(all.flat()).flatMap((answer) => {
    const own = traits.filter((_, at) => all[at].includes(answer));
    if (!answer) return [];
    return own.length === traits.length ? answer : `${namesOf(own, wording)}: ${answer}`;
  });
}

function letterSentences(traits: Trait[], listed: TermMeans[], wording: Wording): Sentence[] {
  if (listed.length === 0) return [];
  const shownOf = ({ analysis }: Trait): TermMeans[] =>
    analysis.terms.flatMap(({ label, means }) => (means && listed.some((one) => one.label === label) ? means : []));
  const marks = traits.flatMap(shownOf).flatMap((term) => shownComparison(term).families.flatMap(familyMarks));
  const within = listed.map((term) => {
    const { factor } = shownComparison(term);
    const others = term.factors.filter((other) => other !== factor).map((other) => titleOf(wording, other));
    return (
      factor !== null &&
      `Under ${retitled(wording, term.label, term.factors)}, levels of ${titleOf(wording, factor)} are compared at the same ${listOf(others)} only.`
    );
  });
  const key = marksKey(listed[0], wording.level).replace(/^./, (letter) => letter.toLowerCase());
  return [
    ...(marks.some(Boolean)
      ? [
          `Within a column and a heading, ${key}`,
          listed[0].compare === "dunnett" && "† marks the control.",
          ...within,
          runsKey(marks),
        ]
      : []),
    ...byTraits(traits, wording, (trait) => shownOf(trait).map((term) => shownComparison(term).lettersReason)),
  ];
}

/** The commonest test, and the exceptions to it. */
function testSentence(traits: Trait[], wording: Wording): Sentence {
  const tests = traits.flatMap((trait) =>
    trait.analysis.terms.flatMap(({ label, factors, verdict: { p, basis } }) =>
      p === null ? [] : [{ trait, basis, term: retitled(wording, label, factors) }],
    ),
  );
  const [usual, ...others] = distinct(tests.map(({ basis }) => basis))
    .map((basis) => tests.filter((test) => test.basis === basis))
    .sort((x, y) => y.length - x.length);
  const exceptions = others.map((own) => {
    const places = distinct(own.map(({ term }) => term)).map((term) => {
      const where = own.filter((test) => test.term === term).map(({ trait }) => trait);
      return { term, where: where.length < traits.length ? ` in ${namesOf(where, wording)}` : "" };
    });
    const named = distinct(places.map(({ where }) => where)).map((where) => {
      const terms = places.filter((place) => place.where === where).map(({ term }) => term);
      return listOf(terms, MOST_NAMED) + where;
    });
    return `; for ${named.join(", and ")}, from the ${own[0].basis}`;
  });
  return usual && `Each p-value is from the ${usual[0].basis}${exceptions.join("")}.`;
}

/** Their number sets the least p that can be shown. */
function drawsSentence({ frt, terms }: Analysis): Sentence {
  if (!frt || !terms.some(({ verdict }) => verdict.basis.includes("randomization"))) return undefined;
  return `Randomization tests used ${frt.exact ? `all ${countOf(frt.draws, "assignment")}` : countOf(frt.draws, "draw")}.`;
}

function cautions(traits: Trait[], wording: Wording): Sentence[] {
  const where = (holds: (trait: Trait) => unknown): string => namesOf(traits.filter(holds), wording);
  const noted = (code: string): string => where(({ analysis }) => analysis.notes.some((note) => note.code === code));
  const interacting = where(({ analysis: { terms, design }, tests }) =>
    terms.some((term) => comparedIn(term, design.factors).length > 1 && tests.get(term.label)?.found),
  );
  const [transformed, leftOut, wild] = [
    where(({ analysis }) => analysis.scale),
    noted("values-left-out"),
    noted("wild-value"),
  ];
  return [
    interacting &&
      `There is evidence of an interaction in ${interacting}, where the means of one factor alone are a poor summary.`,
    transformed &&
      `The means of ${transformed} are back-transformed; the next column has the scale of the analysis, to which errors of differences apply.`,
    ...byTraits(traits, wording, ({ analysis: { design } }) => [
      design.lostUnits > 0 && `The means allow for ${countOf(design.lostUnits, "lost plot")}.`,
    ]),
    leftOut && `Values of ${leftOut} were left out by choice.`,
    wild && `A wild value in ${wild} is still to be checked.`,
  ];
}

export function tableNote(traits: Trait[], listed: TermMeans[], wording: Wording): string {
  const { tableError, falseDiscovery } = wording;
  const { factors } = traits[0].analysis.design;
  const amounts = factors.filter(({ amount }) => amount).map(({ name }) => titleOf(wording, name));
  const isAveraged = listed.some(({ factors: own }) => own.length < factors.length - amounts.length);
  const kinds = traits.flatMap(({ analysis }) =>
    analysis.terms.flatMap(
      ({ label, means }) => (listed.some((one) => one.label === label) && means?.differences) || [],
    ),
  );
  const hasCv = traits.some(({ analysis }) => !analysis.scale && analysis.strata.some(({ cv }) => cv !== null));
  const keys = [
    kinds.length > 0 && tableError !== "lsd" && "SED, standard error of a difference",
    kinds.length > 0 &&
      tableError !== "sed" &&
      "LSD, least significant difference, with no allowance for many comparisons",
    hasCv && "CV, coefficient of variation of each size of unit",
  ].filter(Boolean);
  return prose([
    listed.length > 0 && `Values are means${isAveraged ? ", averaged equally over the other factors" : ""}.`,
    ...byTraits(traits, wording, ({ analysis: { terms, columns } }) => [
      terms.every(({ means }) => !means) && terms[0].meansReason,
      terms.some(({ means }) => means) &&
        covariatesIn(columns).length > 0 &&
        "The means are adjusted for the covariates.",
    ]),
    amounts.length > 0 &&
      listed.length > 0 &&
      `They hold at the middle of the range of ${listOf(amounts)}, which entered as a number.`,
    ...letterSentences(traits, listed, wording),
    keys.length > 0 && `${keys.join("; ")}.`,
    kinds.some(({ varies }) => varies) && "Where pairs of means differ in their errors, the average is given.",
    testSentence(traits, wording),
    ...byTraits(traits, wording, ({ analysis }) => [drawsSentence(analysis)]),
    falseDiscovery &&
      "Adjusted p-values control each term’s false-discovery rate over all the analyses (Benjamini and Hochberg).",
    ...cautions(traits, wording),
  ]);
}
