import * as fc from "fast-check";
import { expect, test } from "vitest";
import { joinParts, parseLayout, parseTerm, stagesIn, strataAmong, writeLayout, writeTerm } from "./notation.ts";

const strataOf = (text) => {
  const stages = stagesIn(parseLayout(text));
  return strataAmong(stages).map((set) => set.flatMap((stage) => stages[stage].factors).join(""));
};

test.each([
  ["a+b", ["ab"]],
  ["a / b / c", ["a", "ab", "abc"]],
  ["a * b", ["a", "b", "ab"]],
  ["a * b / c", ["a", "b", "ab", "abc"]],
  ["a@id / b * c", ["a", "ab", "ac", "abc"]],
  ["(a / b) * c", ["a", "c", "ab", "ac", "abc"]],
])("%s has the strata %j", (text, strata) => expect(strataOf(text)).toEqual(strata));

test("names may hold spaces, and any sign inside backticks", () => {
  expect(parseLayout("sowing date+`N/ha`@plot no / `a``b`@#")).toEqual({
    sign: "/",
    parts: [
      { factors: ["sowing date", "N/ha"], ids: ["plot no"], eachRow: false },
      { factors: ["a`b"], ids: [], eachRow: true },
    ],
  });
});

const name = fc.string({ unit: fc.constantFrom(..."ab #:`/*+@()"), minLength: 1, maxLength: 4 });

test("any layout, and any term, is read back as it was written", () => {
  const stage = fc.record(
    {
      factors: fc.array(name, { minLength: 1, maxLength: 2 }),
      ids: fc.array(name, { maxLength: 2 }),
      eachRow: fc.constant(false),
    },
    { noNullPrototype: true },
  );
  const join = (part) =>
    fc
      .tuple(fc.constantFrom("*", "/"), fc.array(part, { minLength: 1, maxLength: 3 }))
      .map(([sign, parts]) => joinParts(sign, parts));
  fc.assert(
    fc.property(join(join(stage)), (layout) => void expect(parseLayout(writeLayout(layout))).toEqual(layout)),
    { numRuns: 200 },
  );
  fc.assert(
    fc.property(fc.array(name, { minLength: 1 }), (names) => void expect(parseTerm(writeTerm(names))).toEqual(names)),
  );
});

test.each([
  ["a / ", "at its end: the name of a column"],
  ["a // b", 'at character 4: the name of a column should stand here, not "/"'],
  ["(a / b * c", "at its end: a closing parenthesis"],
  ["a) / b", "at character 2: a / or a *"],
  ["a / `b", "at character 5: this backtick is never closed"],
  ["# / b", "at character 1"],
  ["(".repeat(5000), "far too long"],
])("a bad layout is refused at its place: %#", (text, message) => expect(() => parseLayout(text)).toThrow(message));
