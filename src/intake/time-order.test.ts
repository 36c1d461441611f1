import { expect, test } from "vitest";
import { timeOrders } from "./time-order.ts";

test.each([
  [["12/1/21", "12/15/21", "1/26/22", "3/2/22"]],
  [["28.05.2024", "4.6.2024", "02.07.2024"]],
  [["2023-12-31", "2024-1-5", "2024-10-01"]],
  [["30-Apr-24", "2-May-24", "1-Jan-25"]],
  [["April 30, 2024", "May 2nd, 2024", "Aug. 1, 2024"]],
  [["April", "May", "August"]],
  [["Nov", "Dec", "Jan", "Feb"]],
  [["März", "Mai", "Juli", "Okt."]],
  [["3 de marzo de 2024", "1 de abril de 2024"]],
  [["Oct 2023", "Feb 2024", "Oct 2024"]],
  [["11/2023", "2/2024"]],
  [["28/5/2024 9:00 am", "28/5/2024 1:30 pm", "29/5/2024 8:00 am"]],
])("%j is in the order of time", (labels) => {
  expect(timeOrders(labels.toReversed()).map((order) => order.labels)).toEqual([labels]);
});

test.each([
  [["0-10", "10-20"]],
  [["1.5", "2.25"]],
  [["Mars", "Venus"]],
  [["V1", "V2"]],
  [["31/13/2024", "1/1/2024"]],
  [["ma", "ju"]],
])("%j are no dates", (labels) => expect(timeOrders(labels)).toEqual([]));

test("of two readings, the one that the file's order bears out comes first", () => {
  expect(timeOrders(["01/12/2024", "02/03/2024"]).map(({ spelling }) => spelling)).toEqual([
    "month first",
    "day first",
  ]);
});
