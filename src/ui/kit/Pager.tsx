import { type ReactNode, useState } from "react";
import { formatCount } from "../../base/text.ts";
import { Button } from "./Button.tsx";

/** One page of `items`, and the buttons that turn it (null when all fit). */
export function usePages<Item>(items: readonly Item[], size: number, noun: string): [Item[], ReactNode] {
  const [turned, setTurned] = useState({ page: 0, count: 0 });
  const setPage = (page: number): void => setTurned({ page, count: items.length });
  const last = Math.max(0, Math.ceil(items.length / size) - 1);
  // A search or a new table starts again at the first page.
  const page = turned.count === items.length ? turned.page : 0;
  const shown = items.slice(page * size, (page + 1) * size);
  if (last === 0) return [shown, null];
  return [
    shown,
    <div className="row small" key="pager">
      <span className="soft" aria-live="polite">
        {formatCount(page * size + 1)}–{formatCount(page * size + shown.length)} of {formatCount(items.length)} {noun}
      </span>
      <Button disabled={page === 0} onClick={() => setPage(page - 1)}>
        Previous<span className="visually-hidden"> {noun}</span>
      </Button>
      <Button disabled={page === last} onClick={() => setPage(page + 1)}>
        Next<span className="visually-hidden"> {noun}</span>
      </Button>
    </div>,
  ];
}
