import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from "react";
import type { TableModel } from "../../../display/tables/table-model.ts";
import { notifyFailure } from "../../state/notice.ts";
import { Button } from "../Button.tsx";
import { Icon } from "../Icon.tsx";
import type { Chart } from "../Plot.tsx";
import type { TableFormat } from "./table-export.ts";
import "./export-menu.css";

interface Item {
  label: string;
  run: () => Promise<void>;
}

interface ExportMenuProps {
  title: string;
  table: () => TableModel;
  chart?: Chart;
}

function itemsOf({ title, table, chart }: ExportMenuProps): Item[] {
  const numbers = (label: string, format: TableFormat): Item => ({
    label,
    run: async () => (await import("./table-export.ts")).exportTable(table(), format),
  });
  if (!chart) {
    return [
      numbers("Copy for a spreadsheet", "clipboard"),
      numbers("Save as CSV", "csv"),
      numbers("Save as Markdown", "md"),
      numbers("Save as LaTeX", "tex"),
    ];
  }
  const pictures = (["svg", "png"] as const).map((format) => ({
    label: `Save as ${format.toUpperCase()}`,
    run: async () => (await import("./chart-export.ts")).exportChart(title, chart, format),
  }));
  return [...pictures, numbers("Save the numbers as CSV", "csv")];
}

/** The ways to take a table or a chart away. What writes them loads on first use. */
export function ExportMenu(props: ExportMenuProps): ReactNode {
  const [open, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const menu = useRef<HTMLDivElement>(null);
  const name = `Export ${props.chart ? "chart" : "table"}: ${props.title}`;

  useEffect(() => {
    if (!open) return;
    menu.current?.querySelector("button")?.focus({ preventScroll: true });
    menu.current?.scrollIntoView({ block: "nearest" });
    // A touch on plain text moves no focus.
    const onPress = ({ target }: PointerEvent): void => {
      if (!button.current?.parentElement?.contains(target as Node)) setOpen(false);
    };
    addEventListener("pointerdown", onPress);
    return () => removeEventListener("pointerdown", onPress);
  }, [open]);

  function close(): void {
    button.current?.focus();
    setOpen(false);
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>): void {
    // Tab then goes on from the menu's button.
    if (event.key === "Escape" || event.key === "Tab") close();
    const items = [...event.currentTarget.querySelectorAll("button")];
    const at = items.indexOf(event.target as HTMLButtonElement);
    const next = { ArrowDown: (at + 1) % items.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    items.at(next)?.focus();
  }

  return (
    <div className="screen-only export-menu">
      <Button
        ref={button}
        className="quiet"
        title="Export"
        aria-label={name}
        aria-haspopup="menu"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        <Icon name="download" />
      </Button>
      {open && (
        <div ref={menu} role="menu" aria-label={name} onKeyDown={onKeyDown}>
          {itemsOf(props).map(({ label, run }) => (
            <button
              key={label}
              type="button"
              role="menuitem"
              tabIndex={-1}
              onClick={() => {
                close();
                run().catch((error) => notifyFailure(`“${props.title}” could not be exported.`, error));
              }}
            >
              {label}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
