import { expect, test } from "vitest";
import { inBlocks, manyTrials, unblocked } from "../../../test/verdict-trials.ts";
import { reasonWords } from "../../display/words/term-words.ts";

const [C, F, S] = ["classical", "anova", "studentized"];
const leads = async (trial, given = {}) =>
  (await manyTrials(trial, 1, { draws: 0, ...given }))[0].terms.map(({ verdict }) => verdict.lead);

test.each([
  [inBlocks(2, 3, 3), [C, F, F]],
  [inBlocks(3, 2, 2), [C, C, C]],
  [inBlocks(3, 3, 4), [C, F, F]],
  [inBlocks(4, 3, 4), [F, F, F]],
  [inBlocks(7, 2, 2), [C, F, F]],
  [inBlocks(8, 2, 2), [F, F, F]],
  [inBlocks(18, 2, 3), [F, F, F]],
  [inBlocks(19, 2, 3), [S, F, F]],
  [inBlocks(29, 2, 3), [S, S, S]],
  [unblocked(4, 2, 2), [C, F, F]],
  [unblocked(9, 2, 2), [F, F, F]],
  [unblocked(10, 2, 2), [S, S, S]],
])("%j is led by %j", async (trial, wanted) => {
  expect(await leads(trial)).toEqual(wanted);
});

test("the outcome has no say in which test leads", async () => {
  const wild = { ...inBlocks(4, 2, 3), effect: ({ A, B }) => 100 * A * B, spread: ({ B }) => 10 ** B };
  expect(await leads(wild)).toEqual(await leads(inBlocks(4, 2, 3)));
});

test.each([0, 200])("with %i draws, the reason names the test that gave p", async (draws) => {
  const [{ terms }] = await manyTrials(inBlocks(4, 3, 4), 1, { draws });
  const added = draws === 0 ? " Here it has no draws, so p comes from the ANOVA's F test." : "";
  expect(reasonWords(terms[1].verdict)).toBe(terms[1].verdict.reason + added);
});

test("a factor that was not randomized gets the classical test, whatever is chosen", async () => {
  const [{ terms }] = await manyTrials(unblocked(12, 2, 2), 1, { draws: 0, notRandomized: ["A"], lead: F });
  expect(terms.map(({ verdict }) => verdict.lead)).toEqual([C, F, F]);
  expect(terms[0].verdict.reason).toMatch(/does not apply.*A was not randomized.*assumes a model/);
});

test.each([C, F, S])("the user can put the %s test in the lead", async (lead) => {
  expect(await leads(inBlocks(4, 2, 3), { lead })).toEqual([lead, lead, lead]);
});
