import { type ReactNode, useId, useState } from "react";
import type { TableModel } from "../../display/tables/table-model.ts";
import { Button } from "./Button.tsx";
import { DataTable } from "./DataTable.tsx";
import { ExportMenu } from "./export/ExportMenu.tsx";
import { Icon } from "./Icon.tsx";
import { type Chart, Plot } from "./Plot.tsx";
import "./figure.css";

interface FigureProps {
  title: string;
  /** How to read the chart. */
  caption: ReactNode;
  chart: Chart;
  /** The chart's numbers. Built only when they are shown. */
  table: () => TableModel;
  /** Controls, beside the title. */
  tools?: ReactNode;
  /** Shown between the chart and its caption. */
  children?: ReactNode;
}

/** Every chart goes through here. */
export function Figure({ title, caption, chart, table, tools, children }: FigureProps): ReactNode {
  const titleId = useId();
  const [showNumbers, setShowNumbers] = useState(false);
  return (
    <figure className="stack figure" aria-labelledby={titleId}>
      <div className="figure-head">
        <div className="row">
          <h3 id={titleId}>{title}</h3>
          {tools}
        </div>
        <div className="figure-buttons">
          <Button
            className="quiet"
            title="Show the numbers"
            aria-label={`Numbers of: ${title}`}
            aria-pressed={showNumbers}
            onClick={() => setShowNumbers(!showNumbers)}
          >
            <Icon name="table" />
          </Button>
          <ExportMenu title={title} chart={chart} table={table} />
        </div>
      </div>
      <Plot chart={chart} label={`Chart: ${title}`} />
      {children}
      {showNumbers && <DataTable table={table()} hideTitle />}
      <figcaption>{caption}</figcaption>
    </figure>
  );
}
