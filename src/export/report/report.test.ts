import { expect, test } from "vitest";
import { analysed, LAYOUT_CASES } from "../../../test/layout-cases.ts";
import { overviewOf } from "../../analysis/pictures/overview.ts";
import { documentHtml } from "./html.ts";
import { reportDocument } from "./report.ts";

async function reported(name, changes = {}) {
  const { fitted, ...done } = await analysed(name, { draws: 199, ...changes });
  const html = documentHtml(
    reportDocument({ ...done, design: overviewOf(fitted), file: { name: "t.csv", size: 1, sha256: "0" } }),
  );
  const text = html
    .replace(/<style>.*<\/style>/s, "")
    .replace(/<[^>]+>/g, "")
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
  return { ...done, html, text, methods: text.match(/The experiment had .* Computations used/)[0] };
}

test.each(Object.keys(LAYOUT_CASES))("the report of %s has every term, and nothing broken", async (name) => {
  const { html, text, analysis } = await reported(name);
  expect(html).not.toMatch(/<script|<b>x|<b>é|NaN|undefined|(?<!sharp )null|Infinity|\[object|had not finished/);
  for (const { label, verdict } of analysis.terms) {
    expect(text).toContain(label);
    expect(text).toContain(verdict.words);
  }
});

test("the methods name the test that gave the verdicts, with draws and without", async () => {
  const cases = [
    [{ lead: "anova" }, "Each term was tested by a randomization test of its F ratio"],
    [{ lead: "anova", draws: 0 }, "Each term was tested by an F test against the error of its own stratum"],
    [{ lead: "classical" }, "Each term was tested by an F test against the error of its own stratum"],
    [{ lead: "classical", covariates: ["before"] }, "Each term was tested by an F test in the mixed model"],
    [{ lead: "studentized" }, "tested by a Fisher randomization test of the Wald statistic"],
    [{ lead: "studentized", draws: 0 }, "tested by a large-sample Wald test"],
  ];
  for (const [changes, words] of cases) {
    const { methods } = await reported("two factors", changes);
    expect(methods).toContain(words);
    expect(methods.includes("andomization tests used")).toBe(changes.draws !== 0);
    expect(methods.includes("As a check, randomization")).toBe(changes.lead === "classical");
  }
  expect((await reported("no replicates")).methods).toMatch(/No term could be tested. Computations/);
});

test("contrasts, means and letters are said to come from the fit that gave them", async () => {
  const sectionOf = (html, title) => html.split(`<h2>${title}</h2>`)[1].split("</section>")[0];
  const asked = { contrastSets: ["pairs-b"] };
  const paper = await reported("two factors", { ...asked, lead: "studentized" });
  expect(paper.methods).toMatch(/Effects and means, .* from the design-based regression. Contrasts .* design-based/);
  expect(sectionOf(paper.html, "Means")).not.toContain("assume normal errors");
  expect(sectionOf(paper.html, "Contrasts")).toContain(paper.analysis.terms[1].verdict.words);
  expect(sectionOf(paper.html, "Design-based estimates")).toMatch(/^(?!.*evidence).*All pairs of seed, design-based/s);
  const empty = await reported("an empty cell", asked);
  expect(empty.methods).toContain("Contrasts and their intervals came from the mixed model.");
  expect(sectionOf(empty.html, "Means")).toContain("assume normal errors");
  expect(sectionOf(empty.html, "Contrasts")).toMatch(/<th scope="row".*seed: 2 − 1.*There is no estimate of/s);
});

test("a term that was not randomized is named apart, and sequential sums of squares are labelled", async () => {
  const { methods, text } = await reported("unequal groups, measured again");
  expect(methods).toMatch(
    /The terms? [^.]*time[^.]* tested by an F test in the mixed model, with the Greenhouse–Geisser/,
  );
  expect(methods).toContain("with sequential sums of squares");
  expect(text.indexOf("F tests in the mixed model")).toBeLessThan(text.indexOf("time (sequential)"));
});

test("lost plots, sites and a smaller model are described", async () => {
  const lost = await reported("lost plots");
  expect(lost.methods).toMatch(/split-split-plot design in 4 blocks.*Of 72 plots, 3 were lost.*estimated afresh/);
  expect(lost.methods).not.toContain("Zhao");
  expect(lost.text).toContain("The paper’s estimators do not apply.");
  expect((await reported("sites")).methods).toMatch(
    /each level of farm \(2 levels\).*random intercepts for the blocks/,
  );
  expect((await reported("amounts in a smaller model")).methods).toMatch(/held the terms.*water².*entered as numbers/);
});
