import { expect, test } from "vitest";
import { asOwnStage, intoStage, joinsOf, movedBy, removed, withJoin, withLayout } from "./layout-edits.ts";
import { parseLayout, writeLayout } from "./notation.ts";

const edited = (text, edit, ...inputs) => writeLayout(edit(parseLayout(text), ...inputs));

// Trees on n ordered leaves whose levels alternate between two signs are counted by the large Schröder numbers.
test.each([
  ["a / b", 2],
  ["a / b / c", 6],
  ["a / b / c / d", 22],
  ["a / b / c / d / e", 90],
])("one choice for each stage of %s reaches each of its %i layouts once", (text, count) => {
  let layouts = [parseLayout(text)];
  for (let at = 1; at < text.split("/").length; at++)
    layouts = layouts.flatMap((layout) => joinsOf(layout, at).map((join) => withJoin(layout, at, join)));
  expect(layouts).toHaveLength(count);
  expect(new Set(layouts.map(writeLayout)).size).toBe(count);
  for (const layout of layouts) {
    expect(parseLayout(writeLayout(layout))).toEqual(layout);
    expect(joinsOf(layout, 1).filter(({ isChosen }) => isChosen)).toHaveLength(1);
  }
});

test("a stage can cross one stage or several, and later stages keep their joins", () => {
  expect(edited("a / b / c", withJoin, 2, { sign: "*", from: 0 })).toBe("(a / b) * c");
  expect(edited("a / b / c", withJoin, 2, { sign: "*", from: 1 })).toBe("a / b * c");
  expect(edited("a / b / c", withJoin, 1, { sign: "*", from: 0 })).toBe("a * b / c");
  expect(edited("a / b * c / d", withJoin, 1, { sign: "*", from: 0 })).toBe("a * b * c / d");
});

test("factors move between stages, and the plots keep their shape and names", () => {
  expect(edited("a@plot / b@#", movedBy, "b", -1)).toBe("b@plot / a@#");
  expect(edited("a * b / c", asOwnStage, "c", 0)).toBe("c * a / b");
  expect(edited("a * b / c", movedBy, "c", 1)).toBe("a * b / c");
  expect(edited("a+b / c", movedBy, "a", 1)).toBe("b / a / c");
  expect(edited("a+b / c", movedBy, "b", -1)).toBe("b / a / c");
  expect(edited("a * b / c", intoStage, "c", 0)).toBe("a+c * b");
  expect(edited("a@plot / b", asOwnStage, "plot", 2)).toBe("a / b / plot");
  expect(writeLayout(asOwnStage(null, "a", 0))).toBe("a");
  expect(removed(parseLayout("a"), "a")).toBeNull();
});

test("rows are the units of the last stage alone", () => {
  expect(edited("a / b@#", asOwnStage, "c", 2)).toBe("a / b / c@#");
  expect(edited("a / b / c@#", removed, "c")).toBe("a / b@#");
  expect(edited("a / b@#", withJoin, 1, { sign: "*", from: 0 })).toBe("a * b");
});

test("a column that becomes a factor gives up its other part", () => {
  const before = { layout: null, block: ["rep"], site: ["year"], notRandomized: ["depth"] };
  expect(withLayout(before, parseLayout("a * year"))).toMatchObject({ block: ["rep"], site: [], notRandomized: [] });
});

test("a stage that only names units outlasts edits of the others, and goes with the last factor", () => {
  const layout = parseLayout("group@class / @pupil / time");
  expect(writeLayout(removed(layout, "time"))).toBe("group@class / @pupil");
  expect(joinsOf(layout, 2).filter(({ isChosen }) => isChosen)).toHaveLength(1);
  expect(removed(removed(layout, "time"), "group")).toBeNull();
});
