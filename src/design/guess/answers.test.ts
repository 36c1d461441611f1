import { expect, test } from "vitest";
import { read } from "../../../test/tables.ts";
import { range } from "../../base/algebra.ts";
import { asksLayout, NO_ANSWERS, withAnswer } from "./answers.ts";
import { guessRoles } from "./guess-roles.ts";

const ROWS = [
  ["year", "block", "water", "seed", "mass"],
  ...range(54).map((at) => [
    2020 + Math.floor(at / 18),
    `B${Math.floor(at / 6) % 3}`,
    `w${Math.floor(at / 3) % 2}`,
    `s${at % 3}`,
    50 + Math.sin(at * at),
  ]),
];
const asStrips = (note) => ({
  note,
  at: note.fixes.findIndex(({ change }) => change.layout.startsWith("water * seed")),
});
const YEARS = (notes) => asStrips(notes.find(({ code }) => code === "same-plots-or-new"));
const STRIPS = (notes) => asStrips(notes.find(asksLayout));

// The answers about years name their layouts, so one of them settles both questions.
test.each([[[YEARS]], [[STRIPS, YEARS]]])(
  "answers give what they offered, and reach one reading in either order",
  async (steps) => {
    const table = await read(ROWS);
    let [guess, answers] = [guessRoles(table), NO_ANSWERS];
    for (const [done, step] of steps.entries()) {
      expect(guess.notes).toHaveLength(2 - done);
      const { note, at } = step(guess.notes);
      answers = withAnswer(answers, note, note.fixes[at].change, true);
      guess = guessRoles(table, {}, answers);
      expect(note.fixes[at].change).toMatchObject({ layout: guess.settings.layout, site: guess.settings.site ?? [] });
    }
    expect(guess).toMatchObject({ settings: { layout: "water * seed", site: ["year"] }, notes: [] });
  },
);
