import type { ReactNode } from "react";
import type { Block } from "../../help/blocks.ts";
import { SECTIONS } from "../../help/sections.ts";
import { Formula, WithFormulas } from "./Formula.tsx";
import { LayoutKinds } from "./LayoutKinds.tsx";
import { LessonLink } from "./LessonLink.tsx";
import { anchorOf, useArrival } from "./use-arrival.ts";

function Table({ rows: [headings, ...rows] }: { rows: string[][] }): ReactNode {
  const cells = (row: string[], Tag: "th" | "td"): ReactNode =>
    row.map((cell) => (
      <Tag key={cell}>
        <WithFormulas>{cell}</WithFormulas>
      </Tag>
    ));
  return (
    <table className="methods-table">
      <thead>
        <tr>{cells(headings, "th")}</tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr key={row[0]}>{cells(row, "td")}</tr>
        ))}
      </tbody>
    </table>
  );
}

function Part({ block }: { block: Block }): ReactNode {
  if ("table" in block) return <Table rows={block.table} />;
  if ("kinds" in block) return <LayoutKinds kinds={block.kinds} />;
  if ("formulas" in block) {
    return (
      <div className="row methods-formulas">
        {block.formulas.map((source) => (
          <Formula key={source} source={source} display />
        ))}
      </div>
    );
  }
  return (
    <p>
      {block.extension && <span className="badge accent">Extension</span>} <WithFormulas>{block.text}</WithFormulas>
    </p>
  );
}

export function Manual({ target }: { target?: string }): ReactNode {
  useArrival(target);
  return SECTIONS.map(({ id, title, extension, lessons, blocks }) => (
    <section key={id} id={anchorOf(id)} className="stack methods-section" tabIndex={-1}>
      <div className="row">
        <h2>{title}</h2>
        {extension && <span className="badge accent">Extension</span>}
      </div>
      {[...blocks.entries()].map(([place, block]) => (
        <Part key={place} block={block} />
      ))}
      {lessons && (
        <p className="methods-links">
          {lessons.map((lesson) => (
            <LessonLink key={lesson} id={lesson} />
          ))}
        </p>
      )}
    </section>
  ));
}
