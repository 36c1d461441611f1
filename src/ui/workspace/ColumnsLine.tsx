import type { ReactNode } from "react";
import { listOf } from "../../base/text.ts";
import type { ColumnAccount } from "../../design/roles/accounts.ts";
import { isInUse } from "../../display/words/column-words.ts";
import { useStore } from "../state/store.ts";
import { latestValue } from "../state/task.ts";

/** Accounts for every column in one line. The Data page says what each seems to be. */
export function ColumnsLine(): ReactNode {
  const columns = useStore((state) => latestValue(state.design)?.columns);
  const outcomes = useStore((state) => state.settings.outcomes);
  const by = useStore((state) => state.settings.by);
  if (!columns) return null;
  const isInSeries = ({ name, part }: ColumnAccount): boolean =>
    by.includes(name) || (outcomes === "all" ? part === "measurement" : outcomes.includes(name));
  const idle = columns.filter((account) => !isInUse(account) && !isInSeries(account)).map(({ name }) => name);
  return (
    <p className="hint">
      {idle.length === 0
        ? `All ${columns.length} columns are used.`
        : `${columns.length - idle.length} of ${columns.length} columns are used: all but ${listOf(idle, 4)}.`}
    </p>
  );
}
