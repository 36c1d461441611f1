import { expect, test } from "vitest";
import { analysed, expectClose } from "../../../test/engine.ts";
import { factorial } from "../../../test/factorials.ts";
import { asText } from "../../../test/tables.ts";
import { CHART_COLOURS } from "./look.ts";
import { usualFigure } from "./usual-figure.ts";

async function drawn(settings, options = {}) {
  const table = asText(factorial({ block: 4, a: 2, b: 3 }, ({ b }) => 10 * b));
  const { terms } = await analysed(table, {
    outcome: "y",
    block: ["block"],
    layout: "a / b",
    modelBased: true,
    ...settings,
  });
  const figure = usualFigure(terms[2].means, { outcome: "y", level: 0.95, ...options });
  const { data, layout } = figure.chart({ ...CHART_COLOURS.light, width: 700 });
  return { ...figure, ...terms[2].means, data, layout, texts: layout.annotations.map(({ text }) => text) };
}

test("an interaction is grouped, with each mean's error and letters, in the user's words", async () => {
  const { title, means, data, layout, texts } = await drawn(
    {},
    { title: "Yield", axisTitle: "<b>Yield</b> (t/ha)", decimals: 3 },
  );
  expect([title, layout.yaxis.title.text]).toEqual(["Yield", "&lt;b&gt;Yield&lt;/b&gt; (t/ha)"]);
  expect([data.map(({ name }) => name), layout.xaxis.ticktext]).toEqual([
    ["b1", "b2", "b3", undefined],
    ["a1", "a2"],
  ]);
  expectClose(data[1].y, [means[1].estimate, means[4].estimate]);
  expectClose(
    data[3].error_y.array,
    means.map(({ se }) => se),
  );
  expect(texts).toEqual(means.flatMap(({ estimate }, at) => [estimate.toFixed(3), "cba"[at % 3]]));
});

test("Dunnett's test has stars, and names the control", async () => {
  const { texts, caption } = await drawn({ compare: "dunnett" });
  expect(texts.filter((text) => !/\d/.test(text))).toEqual(["C", "*", "*", "C", "*", "*"]);
  expect(caption).toMatch(/A star marks a mean that differs from the control/);
});

test("the means of a transformed outcome are drawn on the original scale, with their intervals", async () => {
  const { means, data, caption } = await drawn({ transform: "log" });
  expectClose(
    data[3].y,
    means.map(({ estimate }) => Math.exp(estimate)),
  );
  expectClose(
    data[3].error_y.array,
    means.map(({ estimate, ci }) => Math.exp(ci[1]) - Math.exp(estimate)),
  );
  expect(caption).toMatch(/95% confidence intervals/);
});
